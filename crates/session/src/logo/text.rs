//! A text with a cursor, which is cheap to change there.

use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub(super) struct Text {
    /// The codes before the cursor.
    before: Vec<u8>,
    /// The codes from the cursor on, the last first.
    after: Vec<u8>,
    /// The code that ends a line.
    pub line_break: u8,
}

impl Text {
    /// Returns a text with the cursor at its start.
    pub fn new(mut codes: Vec<u8>, line_break: u8) -> Self {
        codes.reverse();
        Self {
            before: Vec::new(),
            after: codes,
            line_break,
        }
    }

    pub fn len(&self) -> usize {
        self.before.len() + self.after.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn cursor(&self) -> usize {
        self.before.len()
    }

    pub fn get(&self, index: usize) -> Option<u8> {
        if index < self.before.len() {
            return Some(self.before[index]);
        }
        Some(self.after[self.len().checked_sub(index + 1)?])
    }

    pub fn codes(&self, range: Range<usize>) -> impl Iterator<Item = u8> {
        range.map_while(|index| self.get(index))
    }

    pub fn to_vec(&self) -> Vec<u8> {
        self.codes(0..self.len()).collect()
    }

    pub fn is_break(&self, index: usize) -> bool {
        self.get(index) == Some(self.line_break)
    }

    pub fn line_start(&self, at: usize) -> usize {
        let break_before = (0..at).rfind(|&index| self.is_break(index));
        break_before.map_or(0, |index| index + 1)
    }

    pub fn line_end(&self, at: usize) -> usize {
        let next_break = (at..self.len()).find(|&index| self.is_break(index));
        next_break.unwrap_or(self.len())
    }

    /// Moves the cursor to an index, or to the end if there is none such.
    pub fn move_to(&mut self, index: usize) {
        if index < self.cursor() {
            self.after.extend(self.before.drain(index..).rev());
        } else {
            let kept = self.len().saturating_sub(index);
            self.before.extend(self.after.drain(kept..).rev());
        }
    }

    /// Inserts codes before the cursor.
    pub fn insert(&mut self, codes: &[u8]) {
        self.before.extend_from_slice(codes);
    }

    /// Takes out some codes, if there are any, and leaves the cursor in their place.
    pub fn remove(&mut self, range: Range<usize>) -> Option<Vec<u8>> {
        if range.start >= range.end.min(self.len()) {
            return None;
        }
        self.move_to(range.end);
        Some(self.before.split_off(range.start))
    }
}
