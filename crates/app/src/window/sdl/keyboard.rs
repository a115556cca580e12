//! The host's keyboard. Characters come from text events alone, so every layout works.

use retrologo_hardware::Key;
use sdl2::event::Event;
use sdl2::keyboard::{Keycode, Mod, Scancode};

use crate::window::action::{Action, REWIND_LETTER, Setting, shortcut};
use crate::window::input::{Holder, Input, Switch};

const CONTROL: Mod = Mod::LCTRLMOD.union(Mod::RCTRLMOD);
const SHIFT: Mod = Mod::LSHIFTMOD.union(Mod::RSHIFTMOD);
const COMMAND: Mod = Mod::LGUIMOD.union(Mod::RGUIMOD);
const ALT_GR: Mod = Mod::RALTMOD.union(Mod::MODEMOD);

/// The modifier that makes a key something other than typing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Chord {
    #[default]
    None,
    Control,
    /// The left Alt key, which is the frame's.
    Frame,
    /// The usual companions of C and V: Command, or Ctrl with Shift.
    Clipboard,
}

impl Chord {
    /// AltGr only ever types. Windows reports it as Ctrl with Alt.
    fn of(held: Mod) -> Self {
        match (held.intersects(CONTROL), held.contains(Mod::LALTMOD)) {
            _ if held.intersects(ALT_GR) => Self::None,
            (true, true) => Self::None,
            (false, true) => Self::Frame,
            (true, false) if held.intersects(SHIFT) => Self::Clipboard,
            (true, false) => Self::Control,
            (false, false) if held.intersects(COMMAND) => Self::Clipboard,
            (false, false) => Self::None,
        }
    }
}

#[derive(Debug, Default)]
pub struct Keyboard {
    /// That of the last key to go down. A chord makes a text event too, which is dropped.
    chord: Chord,
    held: Vec<(Scancode, Switch)>,
}

impl Keyboard {
    pub fn translate(&mut self, event: &Event, inputs: &mut Vec<Input>) {
        let switched = |switch, is_down| Input::Switch {
            holder: Holder::Keyboard,
            switch,
            is_down,
        };
        match *event {
            Event::TextInput { ref text, .. } if self.chord == Chord::None => {
                inputs.extend(
                    text.chars()
                        .map(|character| Input::Key(Key::Char(character))),
                );
            }
            Event::KeyDown {
                keycode: Some(code),
                scancode: Some(place),
                keymod,
                repeat,
                ..
            } => {
                self.chord = Chord::of(keymod);
                let sign = sign(code, place);
                if let Some(switch) = switch(self.chord, code, sign).filter(|_| !repeat) {
                    self.held.push((place, switch));
                    inputs.push(switched(switch, true));
                }
                inputs.extend(match meaning(self.chord, code, sign, keymod) {
                    Some(Input::Key(key)) if repeat => Some(Input::Repeat(key)),
                    Some(Input::Shortcut(action))
                        if repeat && !matches!(action, Action::Step(_)) =>
                    {
                        None
                    }
                    other => other,
                });
            }
            Event::KeyUp {
                scancode: Some(place),
                keymod,
                ..
            } => {
                self.chord = Chord::of(keymod);
                let released = self.held.extract_if(.., |(held, _)| *held == place);
                inputs.extend(released.map(|(_, switch)| switched(switch, false)));
            }
            _ => {}
        }
    }
}

/// The capital or digit on a key. Digits go by their place, as a French keyboard shifts them.
fn sign(code: Keycode, place: Scancode) -> Option<char> {
    let row = "1234567890".chars().zip(Scancode::Num1 as i32..);
    let digit = row
        .into_iter()
        .find(|&(_, at)| at == place as i32)
        .map(|(digit, _)| digit);
    let letter = u8::try_from(code.into_i32())
        .ok()
        .filter(u8::is_ascii_alphabetic);
    digit.or(letter.map(|letter| letter.to_ascii_uppercase().into()))
}

fn switch(chord: Chord, code: Keycode, sign: Option<char>) -> Option<Switch> {
    Some(match (chord, code, sign) {
        (Chord::Frame, _, Some(REWIND_LETTER)) => Switch::Rewind,
        (Chord::Frame, _, Some(digit @ '5'..='7')) => Switch::Console(digit as u8 - b'5'),
        (_, Keycode::UP, _) => Switch::Up,
        (_, Keycode::DOWN, _) => Switch::Down,
        (_, Keycode::LEFT, _) => Switch::Left,
        (_, Keycode::RIGHT, _) => Switch::Right,
        (_, Keycode::LCTRL | Keycode::RCTRL, _) => Switch::Fire,
        _ => return None,
    })
}

fn meaning(chord: Chord, code: Keycode, sign: Option<char>, held: Mod) -> Option<Input> {
    let is_shifted = held.intersects(SHIFT);
    let action = match (chord, code, sign) {
        (_, Keycode::PAUSE | Keycode::CANCEL, _) => Action::Press(Key::Break),
        (_, Keycode::APPLICATION | Keycode::MENU, _) => shortcut('M')?,
        (Chord::Frame, Keycode::RETURN | Keycode::KP_ENTER, _) => {
            Action::Change(Setting::FullScreen)
        }
        (Chord::Frame, _, Some(digit @ '1'..='4')) => {
            return Some(Input::Key(Key::Auxiliary(digit as u8 - b'0')));
        }
        (Chord::Frame, ..) | (Chord::Clipboard, _, Some('C' | 'V')) => shortcut(sign?)?,
        (_, Keycode::INSERT, _) if is_shifted => Action::Paste,
        (_, Keycode::DELETE, _) if is_shifted => return Some(Input::Key(Key::ShiftDelete)),
        (Chord::Control | Chord::Clipboard, _, Some(sign)) if held.intersects(CONTROL) => {
            return Some(Input::Key(Key::Control(sign)));
        }
        _ => return named_key(code).map(Input::Key),
    };
    Some(Input::Shortcut(action))
}

fn named_key(code: Keycode) -> Option<Key> {
    Some(match code {
        Keycode::RETURN | Keycode::KP_ENTER => Key::Return,
        Keycode::ESCAPE => Key::Escape,
        Keycode::TAB => Key::Tab,
        Keycode::BACKSPACE => Key::Backspace,
        Keycode::DELETE => Key::Delete,
        Keycode::INSERT => Key::Insert,
        Keycode::HOME => Key::Home,
        Keycode::END => Key::End,
        Keycode::PAGEUP => Key::PageUp,
        Keycode::PAGEDOWN => Key::PageDown,
        Keycode::UP => Key::Up,
        Keycode::DOWN => Key::Down,
        Keycode::LEFT => Key::Left,
        Keycode::RIGHT => Key::Right,
        _ => Key::Function(
            (1..=12)
                .zip(Keycode::F1.into_i32()..)
                .find(|&(_, at)| at == code.into_i32())?
                .0,
        ),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn down(code: Keycode, place: Scancode, keymod: Mod) -> Event {
        Event::KeyDown {
            timestamp: 0,
            window_id: 0,
            keycode: Some(code),
            scancode: Some(place),
            keymod,
            repeat: false,
        }
    }

    fn text(text: &str) -> Event {
        Event::TextInput {
            timestamp: 0,
            window_id: 0,
            text: text.to_owned(),
        }
    }

    fn translated(events: &[Event]) -> Vec<Input> {
        let (mut keyboard, mut inputs) = (Keyboard::default(), Vec::new());
        events
            .iter()
            .for_each(|event| keyboard.translate(event, &mut inputs));
        inputs
    }

    #[test]
    fn alt_gr_types_and_fires_no_shortcut_however_it_is_reported() {
        for held in [
            Mod::RALTMOD,
            Mod::MODEMOD,
            Mod::LCTRLMOD | Mod::RALTMOD,
            Mod::LCTRLMOD | Mod::LALTMOD,
        ] {
            let events = [
                down(Keycode::NUM_5, Scancode::Num5, held),
                text("["),
                down(Keycode::M, Scancode::M, held),
                text("µ"),
            ];
            assert_eq!(
                translated(&events),
                ['[', 'µ'].map(|sign| Input::Key(Key::Char(sign)))
            );
        }
    }

    #[test]
    fn a_chord_types_nothing_and_finds_digits_by_their_place() {
        let events = [
            down(Keycode::AMPERSAND, Scancode::Num1, Mod::LALTMOD),
            text("&"),
            down(Keycode::AMPERSAND, Scancode::Num1, Mod::LCTRLMOD),
            text("&"),
            down(Keycode::A, Scancode::Q, Mod::LCTRLMOD),
            down(Keycode::F12, Scancode::F12, Mod::NOMOD),
        ];
        let keys = [
            Key::Auxiliary(1),
            Key::Control('1'),
            Key::Control('A'),
            Key::Function(12),
        ];
        assert_eq!(translated(&events), keys.map(Input::Key));
    }

    #[test]
    fn an_arrow_is_both_a_stick_and_a_key() {
        let pushed = Input::Switch {
            holder: Holder::Keyboard,
            switch: Switch::Left,
            is_down: true,
        };
        assert_eq!(
            translated(&[down(Keycode::LEFT, Scancode::Left, Mod::NOMOD)]),
            [pushed, Input::Key(Key::Left)]
        );
    }
}
