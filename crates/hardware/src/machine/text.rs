//! Printing, and direct access to the text screen.

use std::ops::Range;

use super::Machine;
use crate::canvas::{Brush, Point};
use crate::spec::{ScreenMode, TextLayer};
use crate::{Cell, TextGrid, Tiles};

impl Machine {
    pub fn text(&self) -> &TextGrid {
        &self.text
    }

    /// Returns how many times the text has moved up a row since power-on.
    pub fn rows_scrolled(&self) -> u64 {
        self.rows_scrolled
    }

    /// Shows a code's glyph at the cursor and moves on. No code is a control character.
    ///
    /// With a continuation sign, a full row is left only when another character arrives.
    pub fn put(&mut self, code: u8) {
        let end = self.text.text_columns.end;
        if self.text.cursor.0 >= end {
            if let Some(sign) = self.text.continuation {
                self.set_cell(end, self.text.cursor.1, self.text.styled(sign));
            }
            self.new_line();
        }
        let (column, row) = self.text.cursor;
        self.set_cell(column, row, self.text.styled(code));
        self.text.cursor.0 += 1;
        self.revision += 1;
        if column + 1 == end && self.text.continuation.is_none() {
            self.new_line();
        }
    }

    /// Goes to the start of the next row, scrolling if there is none.
    pub fn new_line(&mut self) {
        let mut row = self.text.cursor.1;
        if row + 1 == self.text.scroll_rows.end {
            self.scroll();
        } else {
            row += 1;
        }
        self.set_cursor(self.text.text_columns.start, row);
    }

    /// Moves the scrolling rows up by one, and leaves the cursor where it is.
    pub fn scroll(&mut self) {
        let rows = self.text.scroll_rows();
        self.text.shift_up();
        if self.spec.text.layer == TextLayer::Bitmap {
            let pixel_rows = self.pixel_rows(&rows);
            self.canvas.shift_up(pixel_rows, self.art.cell_height);
        }
        self.clear_rows(rows.end - 1..rows.end);
        self.rows_scrolled += 1;
    }

    /// Moves the cursor to a cell, or to the nearest one on the screen.
    pub fn set_cursor(&mut self, column: usize, row: usize) {
        let cursor = (
            column.min(self.text.columns() - 1),
            row.min(self.text.rows() - 1),
        );
        self.revision += u64::from(self.text.cursor != cursor);
        self.text.cursor = cursor;
    }

    pub fn show_cursor(&mut self, shown: bool) {
        self.revision += u64::from(self.text.cursor_shown != shown);
        self.text.cursor_shown = shown;
    }

    /// Changes one cell, if it is on the screen, and leaves the cursor alone.
    pub fn set_cell(&mut self, column: usize, row: usize, cell: Cell) {
        let has_changed = self.text.replace(column, row, cell);
        self.revision += u64::from(has_changed);
        if self.spec.text.layer == TextLayer::Bitmap && self.text.cell(column, row).is_some() {
            self.paint_cell(column, row, cell);
        }
    }

    fn paint_cell(&mut self, column: usize, row: usize, cell: Cell) {
        let (width, height) = (self.art.cell_width, self.art.cell_height);
        let glyph = self.glyph(cell.code);
        let [ink, paper] = [cell.ink, cell.paper].map(|colour| self.spec.colours.wrapped(colour));
        let in_drawing = row * height < self.drawing_rows();
        let mut painter = self.canvas.painter(Brush::Paper(paper));
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            painter.brush = Brush::Group {
                lit: glyph.is_lit(x, y) != cell.inverse,
                ink,
                paper,
            };
            painter.plot(Point {
                x: (column * width + x) as i64,
                y: (row * height + y) as i64,
            });
        }
        if in_drawing {
            self.strokes.abandon();
        }
        self.revision += 1;
    }

    /// Blanks some rows in the present colours, and leaves the cursor alone.
    pub fn clear_rows(&mut self, rows: Range<usize>) {
        let end = rows.end.min(self.text.rows());
        let rows = rows.start.min(end)..end;
        self.text.clear(&rows);
        if self.spec.text.layer == TextLayer::Bitmap {
            let pixel_rows = self.pixel_rows(&rows);
            let (ink, paper) = self.text.colours();
            let brush = Brush::Group {
                lit: false,
                ink,
                paper,
            };
            self.canvas.painter(brush).paint_rows(pixel_rows);
        }
        self.revision += 1;
    }

    /// Clears the text, and puts the cursor on the first row that is meant for it.
    pub fn clear_text(&mut self) {
        let top = if self.mode == ScreenMode::Text {
            0
        } else {
            self.text.split_top()
        };
        let shares_pixels = self.spec.text.layer == TextLayer::Bitmap;
        let first_cleared = if shares_pixels { top } else { 0 };
        self.clear_rows(first_cleared..self.text.rows());
        self.set_cursor(self.text.text_columns.start, top);
    }

    fn pixel_rows(&self, rows: &Range<usize>) -> Range<usize> {
        rows.start * self.art.cell_height..rows.end * self.art.cell_height
    }

    /// Sets the colours of what is printed or cleared next.
    pub fn set_text_colours(&mut self, ink: u8, paper: u8) {
        self.text.ink = self.spec.colours.wrapped(ink);
        self.text.paper = self.spec.colours.wrapped(paper);
    }

    /// Shows some cells as tiles, until another page is restored.
    pub fn show_tiles(&mut self, tiles: Tiles) {
        self.revision += u64::from(self.text.tiles.as_ref() != Some(&tiles));
        self.text.tiles = Some(tiles);
    }

    /// Confines scrolling to some rows, until the screen's mode changes.
    pub fn set_scroll_rows(&mut self, rows: Range<usize>) {
        let end = rows.end.clamp(1, self.text.rows());
        self.text.scroll_rows = rows.start.min(end - 1)..end;
    }

    /// Sets [`TextGrid::width`]. A change between the usual text and the wide one clears the text.
    pub fn set_text_width(&mut self, width: usize) {
        let usual = self.spec.text.size[0];
        let columns = match self.spec.text.wide_columns {
            Some(wide) if width > usual => wide,
            _ => usual,
        };
        if columns != self.text.columns() {
            self.set_screen_mode(ScreenMode::Text);
            self.text.resize(columns);
            self.revision += 1;
        }
        let left = self.text.text_columns.start;
        let sign = usize::from(self.text.continuation.is_some());
        self.set_margins(left, left.saturating_add(width).saturating_sub(sign));
    }

    /// Sets the text columns, keeping at least one and room for the continuation sign.
    pub(super) fn set_margins(&mut self, start: usize, end: usize) {
        let last_end = self.text.columns() - usize::from(self.text.continuation.is_some());
        let start = start.min(last_end - 1);
        self.text.text_columns = start..end.clamp(start + 1, last_end);
    }

    /// Returns whether the text has its narrow pixels, which leave no room for a drawing.
    pub fn is_text_wide(&self) -> bool {
        self.text.columns() != self.spec.text.size[0]
    }

    /// Returns the codes in every row of text. A row that the drawing hides is empty.
    pub fn screen_text(&self) -> Vec<Vec<u8>> {
        let mut rows = vec![Vec::new(); self.text.rows()];
        for row in self.visible_text_rows() {
            rows[row] = self.text.row(row).iter().map(|cell| cell.code).collect();
        }
        rows
    }

    pub(super) fn visible_text_rows(&self) -> Range<usize> {
        let rows = self.text.rows();
        match (self.mode, self.spec.text.layer) {
            (ScreenMode::Split, TextLayer::Separate) => self.text.split_top()..rows,
            (ScreenMode::Full, TextLayer::Separate | TextLayer::Overlay) => rows..rows,
            _ => 0..rows,
        }
    }
}
