//! A text with a cursor, and what the editing keys do to it.

use retrologo_dialect::keys::Edit;
use retrologo_hardware::Key;
use retrologo_primitives::{Keystroke, Runtime, devices};

/// How many lines the keys for a page move.
const PAGE_LINES: usize = 22;

#[derive(Clone, Debug, Default)]
pub(super) struct Buffer {
    pub text: Vec<u8>,
    pub cursor: usize,
    line_end: u8,
    /// How many characters the keyboard may bring it to.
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
            || runtime
                .dialect
                .keys
                .types
                .contains_key(&retrologo_dialect::keys::Named(stroke.key));
        let codes = runtime.codes_of(stroke.key);
        if has_character && !(stroke.is_live && self.text.len() + codes.len() > self.limit) {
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

    fn try_edit(&mut self, edit: Edit, clipboard: &mut Vec<u8>) -> Option<()> {
        let (at, length) = (self.cursor, self.text.len());
        let through_break = (self.line_end(at) + 1).min(length);
        match edit {
            Edit::Left => self.cursor = at.checked_sub(1)?,
            Edit::Right => self.cursor = (at < length).then_some(at + 1)?,
            Edit::Up => self.cursor = self.above(at)?,
            Edit::Down => self.cursor = self.below(at)?,
            Edit::PageUp => {
                self.cursor = std::iter::successors(Some(at), |&at| self.above(at))
                    .take(PAGE_LINES + 1)
                    .last()?
            }
            Edit::PageDown => {
                self.cursor = std::iter::successors(Some(at), |&at| self.below(at))
                    .take(PAGE_LINES + 1)
                    .last()?
            }
            Edit::LineStart => self.cursor = self.line_start(at),
            Edit::LineEnd => self.cursor = self.line_end(at),
            Edit::TextStart => self.cursor = 0,
            Edit::TextEnd => self.cursor = length,
            Edit::DeleteBefore => drop(self.remove(at.checked_sub(1)?..at)?),
            Edit::DeleteUnder => drop(self.remove(at..(at + 1).min(length))?),
            Edit::Cut => *clipboard = self.remove(at..self.line_end(at))?,
            Edit::CutThroughBreak => *clipboard = self.remove(at..through_break)?,
            Edit::CutLine => *clipboard = self.remove(self.line_start(at)..through_break)?,
            Edit::Paste => {
                (length + clipboard.len() <= self.limit).then(|| self.insert(clipboard))?
            }
            Edit::OpenLine => (length < self.limit).then(|| self.text.insert(at, self.line_end))?,
            Edit::Prefix | Edit::Accept => return None,
        }
        Some(())
    }

    fn remove(&mut self, range: std::ops::Range<usize>) -> Option<Vec<u8>> {
        self.cursor = range.start;
        (!range.is_empty()).then(|| self.text.drain(range).collect())
    }

    /// The same column of the line before, or that line's end.
    fn above(&self, at: usize) -> Option<usize> {
        let start = self.line_start(at);
        let end_above = start.checked_sub(1)?;
        Some(end_above.min(self.line_start(end_above) + at - start))
    }

    fn below(&self, at: usize) -> Option<usize> {
        let start_below = Some(self.line_end(at) + 1).filter(|&start| start <= self.text.len())?;
        Some(
            self.line_end(start_below)
                .min(start_below + at - self.line_start(at)),
        )
    }
}
