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
    pub fn put(&mut self, code: u8) {
        let end = self.text.text_columns.end;
        if self.text.cursor.0 >= end {
            self.continue_below();
        }
        self.finish_scrolling();
        let (column, row) = self.text.cursor;
        let cell = self.text.styled(code);
        self.set_cell(column, row, cell);
        if self.text.letter_size != [1, 1] {
            self.enlarge_cell(column, row, cell);
        }
        self.text.cursor.0 += self.text.letter_size[0];
        self.revision += 1;
        let goes_on_at_once = self.text.continuation.is_none() || self.spec.text.continues_at_once;
        if self.text.cursor.0 >= end && goes_on_at_once {
            self.continue_below();
        }
    }

    /// Leaves a full row whose line goes on.
    fn continue_below(&mut self) {
        if let Some(sign) = self.text.continuation {
            let end = self.text.text_columns.end;
            self.set_cell(end, self.text.cursor.1, self.text.styled(sign));
        }
        self.next_row();
    }

    /// Ends a line.
    pub fn new_line(&mut self) {
        self.finish_scrolling();
        if self.spec.text.line_end_blanks {
            self.blank_rest_of_row();
        }
        self.next_row();
    }

    /// Goes to the start of the next row, scrolling if there is none.
    fn next_row(&mut self) {
        let (start, below) = (self.text.text_columns.start, self.text.cursor.1 + 1);
        if below == self.text.rows() && self.spec.text.scrolling_waits {
            self.text.cursor = (start, below);
            self.revision += 1;
        } else if below == self.text.scroll_rows.end {
            self.scroll();
            self.set_cursor(start, below - 1);
        } else {
            self.set_cursor(start, below);
        }
    }

    /// Does the scrolling that has waited, if any, so that the cursor is on the screen.
    pub fn finish_scrolling(&mut self) {
        let (column, row) = self.text.cursor;
        if row >= self.text.rows() {
            self.scroll();
            self.set_cursor(column, row);
        }
    }

    /// Blanks the cursor's row from the cursor on.
    pub fn blank_rest_of_row(&mut self) {
        let (column, row) = self.text.cursor;
        self.blank_row_from(column, row);
    }

    /// Blanks the cursor's row from the cursor on, and the rows that continue it.
    pub fn blank_rest_of_line(&mut self) {
        let (mut column, first_row) = self.text.cursor;
        for row in first_row..self.text.rows() {
            let last = self.text.cell(self.text.text_columns.end, row);
            let continues = last.is_some_and(|cell| Some(cell.code) == self.text.continuation);
            self.blank_row_from(column, row);
            if !continues {
                break;
            }
            column = self.text.text_columns.start;
        }
    }

    fn blank_row_from(&mut self, first: usize, row: usize) {
        let blank = self.text.blank();
        for column in first..self.text.text_columns.start + self.text.width() {
            self.set_cell(column, row, blank);
        }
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

    /// Hides the cursor even while the machine waits for keys, or allows it again.
    pub fn suppress_cursor(&mut self, suppressed: bool) {
        self.text.cursor_suppressed = suppressed;
        self.revision += 1;
    }

    /// Changes one cell, if it is on the screen, and leaves the cursor alone.
    pub fn set_cell(&mut self, column: usize, row: usize, cell: Cell) {
        let has_changed = self.text.replace(column, row, cell);
        self.revision += u64::from(has_changed);
        if self.spec.text.layer == TextLayer::Bitmap && self.text.cell(column, row).is_some() {
            self.paint_cell(column, row, cell, [1, 1]);
        }
        let is_over_drawing = self.mode != ScreenMode::Text && row < self.text.split_top();
        if self.spec.text.layer == TextLayer::ExclusiveOr && is_over_drawing {
            self.text.inscribe(column, row, cell);
            self.revision += 1;
        }
    }

    /// Sets the cells that a character takes, across and up. Only text in a bitmap can grow.
    pub fn set_letter_size(&mut self, size: [usize; 2]) {
        if self.spec.text.layer == TextLayer::Bitmap {
            self.text.letter_size = size.map(|cells| cells.clamp(1, 2));
        }
    }

    /// Lets a character grow over the cells to its right and above it.
    fn enlarge_cell(&mut self, column: usize, row: usize, cell: Cell) {
        let [across, up] = self.text.letter_size;
        for covered_row in (row + 1).saturating_sub(up)..=row {
            for covered_column in column..column + across {
                self.text
                    .replace(covered_column, covered_row, self.text.blank());
            }
        }
        self.text.replace(column, row, cell);
        self.paint_cell(column, row, cell, [across, up]);
    }

    fn paint_cell(&mut self, column: usize, row: usize, cell: Cell, [across, up]: [usize; 2]) {
        let (width, height) = (self.art.cell_width, self.art.cell_height);
        let top = ((row + 1) * height) as i64 - (up * height) as i64;
        let glyph = self.glyph(cell.code);
        let [ink, paper] = [cell.ink, cell.paper].map(|colour| self.spec.colours.wrapped(colour));
        let in_drawing = top < self.drawing_rows() as i64;
        let area = self.canvas.area();
        let mut painter = self.canvas.painter(Brush::Paper(paper));
        for (x, y) in (0..up * height).flat_map(|y| (0..across * width).map(move |x| (x, y))) {
            painter.brush = Brush::Group {
                lit: glyph.is_lit(x / across, y / up) != cell.inverse,
                ink,
                paper,
            };
            let pixel = Point {
                x: (column * width + x) as i64,
                y: top + y as i64,
            };
            if area.contains(pixel) {
                painter.plot(pixel);
            }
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
        for (row, codes) in rows.iter_mut().enumerate() {
            for column in 0..self.text.columns() {
                if let Some(cell) = self.visible_cell(column, row) {
                    codes.resize(column, b' ');
                    codes.push(cell.code);
                }
            }
        }
        rows
    }

    /// Returns the character that is seen at a cell, on the page or on the drawing.
    pub(super) fn visible_cell(&self, column: usize, row: usize) -> Option<Cell> {
        let is_shown = self.visible_text_rows().contains(&row);
        let on_page = self.text.cell(column, row).filter(|_| is_shown);
        if self.mode == ScreenMode::Text || on_page.is_some_and(|cell| !cell.is_blank()) {
            return on_page;
        }
        self.text.inscribed(column, row).or(on_page)
    }

    /// Returns the rows of the page that are shown.
    pub(super) fn visible_text_rows(&self) -> Range<usize> {
        let rows = self.text.rows();
        match (self.mode, self.spec.text.layer) {
            (ScreenMode::Text, _) | (_, TextLayer::Bitmap) => 0..rows,
            (ScreenMode::Full, _) => rows..rows,
            (ScreenMode::Split, TextLayer::Overlay) => 0..rows,
            (ScreenMode::Split, _) => self.text.split_top()..rows,
        }
    }
}
