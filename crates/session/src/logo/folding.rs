//! How a text is folded into the editor's rows. A row is known by the index of its start.

use super::text::Text;

/// A line break takes a cell like any character, so a line that fills a row has another after it.
#[derive(Clone, Copy)]
pub(super) struct Folding<'a> {
    pub text: &'a Text,
    /// The number of characters in a full row.
    pub width: usize,
}

impl Folding<'_> {
    /// Returns the index after a row's last character.
    pub fn end(self, row: usize) -> usize {
        let full_end = (row + self.width).min(self.text.len());
        let line_break = (row..full_end).find(|&index| self.text.is_break(index));
        line_break.unwrap_or(full_end)
    }

    pub fn is_full(self, row: usize) -> bool {
        self.end(row) - row == self.width
    }

    /// Returns the last index on a row at which the cursor can stand.
    pub fn last_place(self, row: usize) -> usize {
        self.end(row).min(row + self.width - 1)
    }

    pub fn below(self, row: usize) -> Option<usize> {
        let next = self.last_place(row) + 1;
        (next <= self.text.len()).then_some(next)
    }

    /// Returns the rows from one on.
    pub fn rows_from(self, row: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(row), move |&row| self.below(row))
    }

    /// Returns the row of an index, when its line is folded from the start.
    pub fn row_of(self, index: usize) -> usize {
        let line_start = self.text.line_start(index);
        index - (index - line_start) % self.width
    }

    /// Returns the row that is some rows above one, or else the first.
    pub fn above(self, mut row: usize, count: usize) -> usize {
        for _ in 0..count {
            row = self.row_of(row.saturating_sub(1));
        }
        row
    }

    /// Goes back from an index over some row ends, and returns the index after the last. Rows are
    /// counted backwards here, so the result may be anywhere in a long line.
    pub fn back_over_row_ends(self, from: usize, count: usize) -> usize {
        let (mut ends, mut characters) = (0, 0);
        for index in (0..from).rev() {
            characters += 1;
            if self.text.is_break(index) || characters == self.width {
                ends += 1;
                characters = 0;
            }
            if ends == count {
                return index + 1;
            }
        }
        0
    }
}
