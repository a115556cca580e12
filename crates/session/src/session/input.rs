//! Keys, controllers, scripts and pasted text.

use retrologo_hardware::{Control, Key};
use retrologo_primitives::{Keystroke, devices};

use super::Session;
use crate::script::{Event, ScriptError};
use crate::shell::Activity;

/// Past this many unread keys, a key that is held down stops repeating.
const TYPE_AHEAD: usize = 16;

impl Session {
    /// Presses a key, as a person at the keyboard does.
    pub fn press(&mut self, key: Key) {
        let console = self.engine.console();
        let key = match key {
            Key::Char(letter) if console.capitals => Key::Char(self.capital(letter)),
            key => key,
        };
        let is_unread_repeat = console
            .keys
            .iter()
            .rev()
            .take_while(|stroke| stroke.key == key)
            .count()
            >= TYPE_AHEAD;
        if is_unread_repeat && self.activity != Activity::AwaitsKeyboard {
            return;
        }
        if self.is_break(key) {
            self.pasted.clear();
            self.leave_step();
        }
        if self.dialect().editing.clicks {
            devices::click(self.engine.runtime_mut());
        }
        self.strike(Keystroke { key, is_live: true });
    }

    fn is_break(&self, key: Key) -> bool {
        use retrologo_dialect::keys::{Interrupt, Named};
        key == Key::Break || self.dialect().keys.always.get(&Named(key)) == Some(&Interrupt::Break)
    }

    /// A letter's capital, unless the machine has only the small one.
    fn capital(&self, letter: char) -> char {
        let has = |character| self.dialect().charset.from_char(character).is_some();
        let mut capitals = letter.to_uppercase();
        capitals
            .next()
            .filter(|&capital| capitals.len() == 0 && (has(capital) || !has(letter)))
            .unwrap_or(letter)
    }

    fn strike(&mut self, stroke: Keystroke) {
        self.has_news = true;
        self.engine.machine_mut().note_key(stroke.key);
        self.shell.press(&mut self.engine, stroke);
    }

    /// Moves a stick, a paddle, a button or the light pen.
    pub fn control(&mut self, control: Control) {
        self.engine.machine_mut().control(control);
    }

    /// Adds a line to be typed, as it is written, when the machine next waits for the keyboard.
    pub fn type_line(&mut self, line: &str) {
        self.script.add_text(line, true);
    }

    /// As [`Session::type_line`], for a line that may name keys and devices in braces.
    pub fn type_keys(&mut self, line: &str) -> Result<(), ScriptError> {
        self.script.add_keys(line)
    }

    /// Types a text at the machine's pace, until the break key drops the rest. A text without any
    /// capital is typed as the keyboard would. Tells which characters the machine has nothing for;
    /// they are typed as `?`.
    pub fn paste(&mut self, text: &str) -> Vec<char> {
        let folds = self.engine.console().capitals && !text.chars().any(char::is_uppercase);
        let text: String = text
            .replace("\r\n", "\n")
            .chars()
            .map(|character| match character {
                '\r' => '\n',
                '\t' => ' ',
                letter if folds => self.capital(letter),
                other => other,
            })
            .collect();
        for line in text.split_inclusive('\n') {
            self.pasted
                .add_text(line.trim_end_matches('\n'), line.ends_with('\n'));
        }
        self.missing_characters(&text)
    }

    /// The characters of a text for which the machine has not even a look-alike, each once.
    pub fn missing_characters(&self, text: &str) -> Vec<char> {
        let charset = self.dialect().charset;
        let missing = text
            .chars()
            .filter(|&character| character != '\n' && charset.look_alike(character).is_none());
        missing
            .collect::<std::collections::BTreeSet<char>>()
            .into_iter()
            .collect()
    }

    /// Delivers what is due of the script and of pasted text. Tells whether anything was.
    pub(super) fn deliver(&mut self, mut is_awaited: bool) -> bool {
        let mut has_delivered = false;
        while let Some(event) = self
            .pasted
            .take(&mut is_awaited)
            .or_else(|| self.script.take(&mut is_awaited))
        {
            has_delivered = true;
            match event {
                Event::Text(text) => text.chars().for_each(|character| {
                    self.strike(Keystroke {
                        key: Key::Char(character),
                        is_live: false,
                    })
                }),
                Event::Key(key) => self.strike(Keystroke {
                    key,
                    is_live: false,
                }),
                Event::Control(control) => self.control(control),
                Event::Wait(_) => {}
            }
        }
        has_delivered
    }
}
