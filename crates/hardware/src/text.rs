//! The grid of characters and its cursor.

use std::ops::Range;

use crate::spec::{ScreenMode, TextLayer, TextSpec};

/// The code of a space in every machine's character set.
const SPACE: u8 = b' ';

/// One character on the text screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub code: u8,
    pub inverse: bool,
    pub ink: u8,
    pub paper: u8,
}

impl Cell {
    /// Returns whether the cell shows nothing but its paper.
    pub fn is_blank(self) -> bool {
        self.code == SPACE && !self.inverse
    }
}

/// Cells that are shown as a board of tiles, each two cells wide: solid where the cells are
/// inverse and hollow elsewhere, with the cursor as an outline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tiles {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

/// The text on the screen. Columns and rows count from the top left, margins included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextGrid {
    columns: usize,
    cells: Vec<Cell>,
    /// The characters that stay on the drawing, in the text's usual size. Only
    /// [`TextLayer::ExclusiveOr`] has them.
    inscribed: Vec<Cell>,
    /// The row is one past the last while scrolling waits.
    pub(crate) cursor: (usize, usize),
    pub(crate) cursor_shown: bool,
    /// Whether a program has hidden the cursor. It overrides `cursor_shown`.
    pub(crate) cursor_suppressed: bool,
    pub(crate) text_columns: Range<usize>,
    pub(crate) scroll_rows: Range<usize>,
    pub(crate) split_rows: usize,
    pub(crate) continuation: Option<u8>,
    pub(crate) tiles: Option<Tiles>,
    pub(crate) ink: u8,
    pub(crate) paper: u8,
    /// The cells that a character takes, across and up.
    pub(crate) letter_size: [usize; 2],
    /// The screen on which the drawing was last shown.
    pub(crate) drawing_mode: ScreenMode,
}

impl TextGrid {
    pub(crate) fn new(spec: &TextSpec, continuation: Option<u8>) -> Self {
        let [columns, rows] = spec.size;
        let [left, right] = spec.margins;
        let blank = Cell {
            code: SPACE,
            inverse: false,
            ink: spec.ink,
            paper: spec.paper,
        };
        let cells = vec![blank; columns * rows];
        let inscribed = match spec.layer {
            TextLayer::ExclusiveOr => cells.clone(),
            _ => Vec::new(),
        };
        Self {
            columns,
            cells,
            inscribed,
            cursor: (left, 0),
            cursor_shown: true,
            cursor_suppressed: false,
            text_columns: left..columns - right - usize::from(continuation.is_some()),
            scroll_rows: 0..rows,
            split_rows: spec.split_rows,
            continuation,
            tiles: None,
            ink: spec.ink,
            paper: spec.paper,
            letter_size: [1, 1],
            drawing_mode: ScreenMode::Split,
        }
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn rows(&self) -> usize {
        self.cells.len() / self.columns
    }

    /// Returns the columns that printing fills before it goes on below.
    pub fn text_columns(&self) -> Range<usize> {
        self.text_columns.clone()
    }

    /// Returns the columns that printing uses, that of the continuation sign included.
    pub fn width(&self) -> usize {
        self.text_columns.len() + usize::from(self.continuation.is_some())
    }

    /// Returns the code of the sign that stands just after the text columns when a line goes on
    /// below.
    pub fn continuation(&self) -> Option<u8> {
        self.continuation
    }

    /// Returns the rows that move up when printing passes the last of them.
    pub fn scroll_rows(&self) -> Range<usize> {
        self.scroll_rows.clone()
    }

    /// Returns the first row of text in the split screen.
    pub fn split_top(&self) -> usize {
        self.rows() - self.split_rows
    }

    /// Returns the cursor's column and row.
    pub fn cursor(&self) -> (usize, usize) {
        self.cursor
    }

    /// Returns the ink and paper of what is printed next.
    pub fn colours(&self) -> (u8, u8) {
        (self.ink, self.paper)
    }

    /// Returns a cell that shows a code in the present colours.
    pub fn styled(&self, code: u8) -> Cell {
        Cell {
            code,
            inverse: false,
            ink: self.ink,
            paper: self.paper,
        }
    }

    /// Returns an empty cell in the present colours.
    pub fn blank(&self) -> Cell {
        self.styled(SPACE)
    }

    pub fn cell(&self, column: usize, row: usize) -> Option<Cell> {
        self.index(column, row).map(|index| self.cells[index])
    }

    /// Returns the character that stays on the drawing at a cell, if there is one.
    pub(crate) fn inscribed(&self, column: usize, row: usize) -> Option<Cell> {
        let cell = *self.inscribed.get(self.index(column, row)?)?;
        (!cell.is_blank()).then_some(cell)
    }

    pub(crate) fn inscribe(&mut self, column: usize, row: usize, cell: Cell) {
        if let Some(index) = self.index(column, row)
            && let Some(inscribed) = self.inscribed.get_mut(index)
        {
            *inscribed = cell;
        }
    }

    pub(crate) fn clear_inscribed(&mut self) {
        let blank = self.blank();
        self.inscribed.fill(blank);
    }

    /// Returns whether any cell has a paper of this number or above.
    pub(crate) fn has_paper_from(&self, first: u8) -> bool {
        self.cells.iter().any(|cell| cell.paper >= first)
    }

    pub(crate) fn row(&self, row: usize) -> &[Cell] {
        &self.cells[row * self.columns..][..self.columns]
    }

    /// Returns the column and row of a cell that is counted in reading order.
    pub(crate) fn column_and_row(&self, index: usize) -> (usize, usize) {
        (index % self.columns, index / self.columns)
    }

    fn index(&self, column: usize, row: usize) -> Option<usize> {
        (column < self.columns && row < self.rows()).then(|| row * self.columns + column)
    }

    /// Replaces a cell, and returns true if it is on the screen and held something else.
    pub(crate) fn replace(&mut self, column: usize, row: usize, cell: Cell) -> bool {
        let Some(index) = self.index(column, row) else {
            return false;
        };
        let has_changed = self.cells[index] != cell;
        self.cells[index] = cell;
        has_changed
    }

    pub(crate) fn clear(&mut self, rows: &Range<usize>) {
        let blank = self.blank();
        self.cells[rows.start * self.columns..rows.end * self.columns].fill(blank);
    }

    /// Moves all but the first of the scrolling rows up, and leaves the last as it was.
    pub(crate) fn shift_up(&mut self) {
        let top = self.scroll_rows.start * self.columns;
        let end = self.scroll_rows.end * self.columns;
        self.cells.copy_within(top + self.columns..end, top);
    }

    /// Changes the number of columns, which empties the grid.
    pub(crate) fn resize(&mut self, columns: usize) {
        self.cells = vec![self.blank(); columns * self.rows()];
        self.columns = columns;
        self.cursor = (self.text_columns.start, 0);
    }
}
