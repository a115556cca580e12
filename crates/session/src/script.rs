//! Text that is typed into a session for the user: a script, or what was pasted.

use std::collections::VecDeque;

use retrologo_dialect::keys::{Named, key_names};
use retrologo_dialect::nearest;
use retrologo_hardware::{Control, ExtraKey, Key, Stick};

/// An example of each device, to suggest in place of a misspelt name.
const DEVICES: [&str; 5] = [
    "STICK 0 UP",
    "FIRE 0 ON",
    "PADDLE 0 128",
    "CONSOLE START ON",
    "WAIT 50",
];
const CONSOLE_KEYS: [&str; 3] = ["START", "SELECT", "OPTION"];
const STICKS: u8 = 4;
const PADDLES: u8 = 8;

/// A mistake between a script's braces.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ScriptError {
    /// A brace is opened and never closed.
    #[error("a {{ is not closed; write {{{{ for a brace itself")]
    Unclosed,
    /// The braces hold nothing that is known.
    #[error("{{{name}}} names no key or device; the nearest is {{{nearest}}}")]
    Unknown {
        /// What the braces hold.
        name: String,
        /// The known name that is most like it.
        nearest: String,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Text(String),
    Key(Key),
    ExtraKey(ExtraKey),
    Control(Control),
    Wait(u32),
}

/// When an event is delivered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cue {
    /// It is delivered when the machine waits for the keyboard.
    KeyboardAwaited,
    /// It is delivered as soon as the one before it has been.
    Now,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Script {
    events: VecDeque<(Cue, Event)>,
}

impl Script {
    pub fn is_empty(&self) -> bool {
        self.events.is_empty()
    }

    pub fn clear(&mut self) {
        self.events.clear();
    }

    /// Adds text that is typed as it stands.
    pub fn add_text(&mut self, text: &str) {
        self.events
            .push_back((Cue::KeyboardAwaited, Event::Text(text.to_owned())));
    }

    /// Adds text that is typed as it stands, and a Return.
    pub fn add_line(&mut self, line: &str) {
        self.add_text(line);
        self.events.push_back((Cue::Now, Event::Key(Key::Return)));
    }

    /// Adds a line that may name keys and devices in braces.
    pub fn add_keys(&mut self, line: &str) -> Result<(), ScriptError> {
        let mut events = parse(line)?;
        if events.is_empty() || events.iter().any(|event| matches!(event, Event::Text(_))) {
            events.push(Event::Key(Key::Return));
        }
        let mut has_waited = false;
        let mut follows_typing = false;
        for event in events {
            has_waited |= matches!(event, Event::Wait(_));
            // Keys come together, as from a fast typist, but a break waits for them to be read.
            let is_typing = match event {
                Event::Text(_) => true,
                Event::Key(key) => key != Key::Break,
                Event::ExtraKey(extra) => extra.plain() != Key::Break,
                Event::Control(_) | Event::Wait(_) => false,
            };
            let cue = if has_waited || (is_typing && follows_typing) {
                Cue::Now
            } else {
                Cue::KeyboardAwaited
            };
            follows_typing = matches!(event, Event::Text(_) | Event::Key(Key::Char(' ')));
            self.events.push_back((cue, event));
        }
        Ok(())
    }

    /// Returns the next event, if it is due on a cue.
    pub fn take(&mut self, cue: Cue) -> Option<Event> {
        while self.events.front()?.1 == Event::Wait(0) {
            self.events.pop_front();
        }
        let (own_cue, event) = self.events.front()?;
        let is_due = *own_cue == Cue::Now || *own_cue == cue;
        if !is_due || matches!(event, Event::Wait(_)) {
            return None;
        }
        self.events.pop_front().map(|(_, event)| event)
    }

    pub fn end_frame(&mut self) {
        if let Some((_, Event::Wait(frames))) = self.events.front_mut() {
            *frames = frames.saturating_sub(1);
        }
    }
}

fn parse(line: &str) -> Result<Vec<Event>, ScriptError> {
    let mut events = Vec::new();
    let mut rest = line;
    while let Some((text, after_brace)) = rest.split_once('{') {
        if !text.is_empty() {
            events.push(Event::Text(text.to_owned()));
        }
        if let Some(after) = after_brace.strip_prefix('{') {
            events.push(Event::Text("{".to_owned()));
            rest = after;
        } else {
            let (name, after) = after_brace.split_once('}').ok_or(ScriptError::Unclosed)?;
            events.push(event_named(&name.to_uppercase()).ok_or_else(|| unknown_name(name))?);
            rest = after;
        }
    }
    if !rest.is_empty() {
        events.push(Event::Text(rest.to_owned()));
    }
    Ok(events)
}

fn unknown_name(name: &str) -> ScriptError {
    const LONGEST_SHOWN: usize = 40;
    let nearest = nearest(name, key_names().chain(DEVICES))
        .unwrap_or_default()
        .to_owned();
    ScriptError::Unknown {
        name: name.chars().take(LONGEST_SHOWN).collect(),
        nearest,
    }
}

fn event_named(name: &str) -> Option<Event> {
    let below = |text: &str, count| text.parse().ok().filter(|&number: &u8| number < count);
    let is_on = |text| match text {
        "ON" => Some(true),
        "OFF" => Some(false),
        _ => None,
    };
    let control = match name.split_whitespace().collect::<Vec<_>>()[..] {
        [name] => {
            return Some(match Named::find(name)? {
                Named::Key(key) => Event::Key(key),
                Named::Extra(extra) => Event::ExtraKey(extra),
            });
        }
        ["WAIT", frames] => return frames.parse().ok().map(Event::Wait),
        ["STICK", port, direction] => Control::Stick {
            port: below(port, STICKS)?,
            stick: stick(direction)?,
        },
        ["FIRE", port, state] => Control::Fire {
            port: below(port, STICKS)?,
            down: is_on(state)?,
        },
        ["PADDLE", paddle, position] => Control::Paddle {
            paddle: below(paddle, PADDLES)?,
            position: position.parse().ok()?,
        },
        ["CONSOLE", key, state] => Control::ConsoleKey {
            key: CONSOLE_KEYS.iter().position(|&known| known == key)? as u8,
            down: is_on(state)?,
        },
        _ => return None,
    };
    Some(Event::Control(control))
}

fn stick(direction: &str) -> Option<Stick> {
    let mut stick = Stick::default();
    for part in direction.split('-') {
        match part {
            "UP" => stick.up = true,
            "DOWN" => stick.down = true,
            "LEFT" => stick.left = true,
            "RIGHT" => stick.right = true,
            "CENTRE" | "CENTER" => {}
            _ => return None,
        }
    }
    Some(stick)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_braces_are_one() {
        let text = |text: &str| Event::Text(text.to_owned());
        assert_eq!(
            parse("A{{B}{esc}"),
            Ok(vec![
                text("A"),
                text("{"),
                text("B}"),
                Event::Key(Key::Escape)
            ])
        );
    }

    #[test]
    fn a_misspelt_key_is_named_with_the_nearest() {
        let error = parse("{RETRUN}").unwrap_err();
        assert_eq!(
            error.to_string(),
            "{RETRUN} names no key or device; the nearest is {RETURN}"
        );
    }
}
