//! A text with a cursor, and what the editing keys do to it.

use retrologo_dialect::keys::{Edit, Named};
use retrologo_hardware::Key;
use retrologo_primitives::{Keystroke, Runtime, devices};

/// How many lines the keys for a page move.
const PAGE_LINES: usize = 22;

#[derive(Clone, Debug, Default)]
pub(super) struct Buffer {
    pub text: Vec<u8>,
    pub cursor: usize,
    line_end: u8,
    /// The greatest length that typing may give the text.
    limit: usize,
}

impl Buffer {
    pub fn new(text: Vec<u8>, line_end: u8, limit: usize) -> Self {
        Self {
            text,
            cursor: 0,
            line_end,
            limit,
        }
    }

    fn line_start(&self, at: usize) -> usize {
        self.text[..at]
            .iter()
            .rposition(|&code| code == self.line_end)
            .map_or(0, |end| end + 1)
    }

    fn line_end(&self, at: usize) -> usize {
        self.text[at..]
            .iter()
            .position(|&code| code == self.line_end)
            .map_or(self.text.len(), |length| at + length)
    }

    pub fn insert(&mut self, codes: &[u8]) {
        self.text
            .splice(self.cursor..self.cursor, codes.iter().copied());
        self.cursor += codes.len();
    }

    /// Types a key that has a character. One that is refused buzzes.
    pub fn type_key(&mut self, runtime: &mut Runtime, stroke: Keystroke) {
        let has_character = matches!(stroke.key, Key::Char(_) | Key::Return)
            || runtime.dialect.keys.types.contains_key(&Named(stroke.key));
        let codes = runtime.codes_of(stroke.key);
        let is_too_long = stroke.is_live && self.text.len() + codes.len() > self.limit;
        if has_character && !is_too_long {
            self.insert(&codes);
        } else {
            devices::beep(runtime);
        }
    }

    /// Does what a key is bound to. One that can do nothing here buzzes.
    pub fn edit(&mut self, runtime: &mut Runtime, edit: Edit, clipboard: &mut Vec<u8>) {
        if self.try_edit(edit, clipboard).is_none() {
            devices::beep(runtime);
        }
    }

    /// Makes an edit, or returns `None` if it can do nothing here.
    fn try_edit(&mut self, edit: Edit, clipboard: &mut Vec<u8>) -> Option<()> {
        let (at, length) = (self.cursor, self.text.len());
        let through_break = (self.line_end(at) + 1).min(length);
        match edit {
            Edit::Left => self.cursor = at.checked_sub(1)?,
            Edit::Right if at < length => self.cursor = at + 1,
            Edit::Up => self.cursor = self.above(at)?,
            Edit::Down => self.cursor = self.below(at)?,
            Edit::PageUp => self.move_by_page(Self::above),
            Edit::PageDown => self.move_by_page(Self::below),
            Edit::LineStart => self.cursor = self.line_start(at),
            Edit::LineEnd => self.cursor = self.line_end(at),
            Edit::TextStart => self.cursor = 0,
            Edit::TextEnd => self.cursor = length,
            Edit::DeleteBefore => drop(self.remove(at.checked_sub(1)?..at)?),
            Edit::DeleteUnder => drop(self.remove(at..(at + 1).min(length))?),
            Edit::Cut => *clipboard = self.remove(at..self.line_end(at))?,
            Edit::CutThroughBreak => *clipboard = self.remove(at..through_break)?,
            Edit::CutLine => *clipboard = self.remove(self.line_start(at)..through_break)?,
            Edit::Paste if length + clipboard.len() <= self.limit => self.insert(clipboard),
            Edit::OpenLine if length < self.limit => self.text.insert(at, self.line_end),
            Edit::Right | Edit::Paste | Edit::OpenLine | Edit::Prefix | Edit::Accept => {
                return None;
            }
        }
        Some(())
    }

    fn move_by_page(&mut self, next_line: fn(&Self, usize) -> Option<usize>) {
        for _ in 0..PAGE_LINES {
            let Some(next) = next_line(self, self.cursor) else {
                break;
            };
            self.cursor = next;
        }
    }

    fn remove(&mut self, range: std::ops::Range<usize>) -> Option<Vec<u8>> {
        self.cursor = range.start;
        if range.is_empty() {
            return None;
        }
        Some(self.text.drain(range).collect())
    }

    /// Returns the same column of the line before, or that line's end.
    fn above(&self, at: usize) -> Option<usize> {
        let start = self.line_start(at);
        let end_above = start.checked_sub(1)?;
        Some(end_above.min(self.line_start(end_above) + at - start))
    }

    /// Returns the same column of the next line, or that line's end.
    fn below(&self, at: usize) -> Option<usize> {
        let start_below = self.line_end(at) + 1;
        if start_below > self.text.len() {
            return None;
        }
        let column = at - self.line_start(at);
        Some(self.line_end(start_below).min(start_below + column))
    }
}
