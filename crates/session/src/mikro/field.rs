//! One line that is being typed. Typing overwrites.

use retrologo_dialect::command_line::KeyAction;
use retrologo_dialect::keys::Named;
use retrologo_hardware::Key;
use retrologo_primitives::devices::is_escape;
use retrologo_primitives::devices::panel::write_row;
use retrologo_primitives::{Keystroke, Runtime};

pub(super) fn action_of(runtime: &Runtime, key: Key) -> Option<KeyAction> {
    runtime
        .dialect
        .command_line
        .keys
        .get(&Named::Key(key))
        .copied()
}

/// How the typing of a line has ended.
pub(super) enum Entry {
    Line(Vec<u8>),
    Escape,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Field {
    pub codes: Vec<u8>,
    /// The cursor's column. In the editor it may stand well past the last character.
    pub cursor: usize,
}

impl Field {
    /// Makes a field with the cursor at its end.
    pub fn new(codes: Vec<u8>) -> Self {
        Self {
            cursor: codes.len(),
            codes,
        }
    }

    /// Takes the keys that wait, until one ends the line.
    pub fn take_keys(&mut self, runtime: &mut Runtime) -> Option<Entry> {
        while let Some(stroke) = runtime.console.keys.pop_front() {
            if let Some(entry) = self.take_key(runtime, stroke) {
                return Some(entry);
            }
        }
        None
    }

    pub fn take_key(&mut self, runtime: &Runtime, stroke: Keystroke) -> Option<Entry> {
        match (stroke.key, action_of(runtime, stroke.key)) {
            (Key::Return, _) => return Some(Entry::Line(std::mem::take(self).codes)),
            (key, _) if is_escape(runtime, key) => {
                *self = Self::default();
                return Some(Entry::Escape);
            }
            (_, Some(KeyAction::Left)) => self.cursor = self.cursor.saturating_sub(1),
            (_, Some(KeyAction::Right)) => self.cursor = self.codes.len().min(self.cursor + 1),
            (_, Some(KeyAction::Up)) => self.cursor = 0,
            (_, Some(KeyAction::Down)) => self.cursor = self.codes.len(),
            _ => self.change(runtime, stroke, runtime.dialect.command_line.longest_line),
        }
        None
    }

    /// Does what a key does to the characters. Only a person's keys are held to the limit.
    pub fn change(&mut self, runtime: &Runtime, stroke: Keystroke, limit: usize) {
        let limit = if stroke.is_live { limit } else { usize::MAX };
        let (at, length) = (self.cursor, self.codes.len());
        match (stroke.key, action_of(runtime, stroke.key)) {
            (_, Some(KeyAction::InsertBlank)) if at < length && length < limit => {
                self.codes.insert(at, b' ')
            }
            (_, Some(KeyAction::DeleteUnder)) => self.delete(),
            (_, Some(KeyAction::DeleteBefore)) if at > 0 => {
                self.cursor -= 1;
                self.delete();
            }
            (_, Some(KeyAction::DeleteRest)) => self.codes.truncate(at),
            (Key::Tab, None) => self.overwrite(b' ', limit),
            (Key::Char(_), None) => {
                // A tab or another control character in a script would be an unseen part of a word.
                for code in runtime.codes_of(stroke.key) {
                    self.overwrite(code.max(b' '), limit);
                }
            }
            _ => {}
        }
    }

    fn delete(&mut self) {
        if self.cursor < self.codes.len() {
            self.codes.remove(self.cursor);
        }
    }

    fn overwrite(&mut self, code: u8, limit: usize) {
        if self.cursor < limit.max(self.codes.len()) {
            self.codes
                .resize(self.codes.len().max(self.cursor + 1), b' ');
            self.codes[self.cursor] = code;
            self.cursor += 1;
        }
    }

    /// Shows it from a column on, with the cursor, and slid sideways if that would be out of sight.
    pub fn show(&self, runtime: &mut Runtime, (column, row): (usize, usize)) {
        let room = runtime
            .machine
            .text()
            .columns()
            .saturating_sub(column)
            .max(1);
        let first = (self.cursor + 1).saturating_sub(room);
        write_row(
            &mut runtime.machine,
            (column, row),
            self.codes.get(first..).unwrap_or_default(),
        );
        runtime
            .machine
            .set_cursor(column + self.cursor - first, row);
        runtime.machine.show_cursor(true);
    }

    /// Shows it on the bottom row, after a prompt.
    pub fn show_below(&self, runtime: &mut Runtime, prompt: &[u8]) {
        let row = runtime.machine.text().rows() - 1;
        write_row(&mut runtime.machine, (0, row), prompt);
        self.show(runtime, (prompt.len(), row));
    }
}
