//! The text, its tiles and its cursor as they are shown.

use super::Screen;
use crate::canvas::Point;
use crate::spec::{CursorShape, ScreenMode, TextLayer};
use crate::{Cell, Machine, Rgb, Tiles};

const BLACK: Rgb = [0; 3];

impl Machine {
    pub(super) fn render_text(&self, screen: &mut Screen) {
        if self.is_text_combined() {
            self.render_combined_text(screen);
            return;
        }
        let overlaid = self.spec.text.layer == TextLayer::Overlay && self.mode != ScreenMode::Text;
        for row in self.visible_text_rows() {
            let see_through = overlaid && !self.spec.text.opaque_rows.contains(&row);
            for (column, &cell) in self.text.row(row).iter().enumerate() {
                if !(see_through && cell.is_blank()) {
                    self.render_cell(screen, (column, row), cell);
                }
            }
        }
    }

    /// Returns whether the text is now combined with the drawing's pixels.
    fn is_text_combined(&self) -> bool {
        self.spec.text.layer == TextLayer::ExclusiveOr && self.mode != ScreenMode::Text
    }

    fn render_combined_text(&self, screen: &mut Screen) {
        for row in 0..self.text.rows() {
            for column in 0..self.text.columns() {
                match self.visible_cell(column, row) {
                    Some(cell) if !cell.is_blank() => {
                        self.combine_cell(screen, (column, row), cell)
                    }
                    _ => {}
                }
            }
        }
    }

    fn combine_cell(&self, screen: &mut Screen, (column, row): (usize, usize), cell: Cell) {
        let glyph = self.glyph(cell.code);
        let ink = self.visible_value(cell.ink);
        let [across, down] = self.drawing_scale();
        let (left, top) = (column * self.art.cell_width, self.row_top(row));
        for y in 0..self.art.cell_height {
            let pixels = screen.row(top + y, left..left + self.art.cell_width);
            for (x, pixel) in pixels.iter_mut().enumerate() {
                let behind = self.canvas.value_at(Point {
                    x: ((left + x) / across) as i64,
                    y: ((top + y) / down) as i64,
                });
                if glyph.is_lit(x, y) != cell.inverse {
                    *pixel = self.value_rgb(behind ^ ink);
                } else if cell.inverse {
                    *pixel = self.value_rgb(behind);
                }
            }
        }
    }

    fn render_cell(&self, screen: &mut Screen, (column, row): (usize, usize), cell: Cell) {
        let glyph = self.glyph(cell.code);
        let [ink, paper] = self.cell_rgb(cell);
        let (left, top) = (column * self.art.cell_width, self.row_top(row));
        for y in 0..self.art.cell_height {
            let pixels = screen.row(top + y, left..left + self.art.cell_width);
            for (x, pixel) in pixels.iter_mut().enumerate() {
                *pixel = if glyph.is_lit(x, y) == cell.inverse {
                    paper
                } else {
                    ink
                };
            }
        }
    }

    pub(super) fn render_tiles(&self, screen: &mut Screen, tiles: &Tiles) {
        for row in tiles.rows.clone() {
            for column in tiles.columns.clone().step_by(2) {
                if let Some(cell) = self.text.cell(column, row) {
                    self.render_tile(screen, (column, row), cell);
                }
            }
        }
    }

    fn render_tile(&self, screen: &mut Screen, (column, row): (usize, usize), cell: Cell) {
        let [width, height] = [2 * self.art.cell_width, self.art.cell_height];
        let [_, paper] = self.cell_rgb(cell);
        let [ink, cursor] = self.tile_rgb(cell);
        let corner = Point {
            x: (column * self.art.cell_width) as i64,
            y: self.row_top(row) as i64,
        };
        let has_cursor = self.text.cursor == (column, row);
        let outline = if has_cursor { cursor } else { ink };
        screen.block(corner, [width, height], outline);
        let inner_size = [width.saturating_sub(4), height.saturating_sub(2)];
        let inside = if cell.inverse { ink } else { paper };
        screen.block(corner + Point { x: 2, y: 1 }, inner_size, inside);
    }

    /// Returns the colours of a tile and of the cursor. A light background gets the darkest and the
    /// lightest grey.
    fn tile_rgb(&self, cell: Cell) -> [Rgb; 2] {
        let colours = &self.spec.colours;
        match colours.luminances {
            Some(shades) if self.colours.background % shades >= shades / 2 => {
                [colours.rgb(0), colours.rgb(shades - 1)]
            }
            _ => [self.cell_rgb(cell)[0], BLACK],
        }
    }

    pub(super) fn render_cursor(&self, screen: &mut Screen) {
        let (column, row) = self.text.cursor;
        if !self.is_cursor_lit() || !self.visible_text_rows().contains(&row) {
            return;
        }
        let Some(mut cell) = self.text.cell(column, row) else {
            return;
        };
        match self.spec.text.cursor {
            CursorShape::Block if self.is_text_combined() => {
                cell.inverse = !cell.inverse;
                self.combine_cell(screen, (column, row), cell);
            }
            CursorShape::Block => {
                cell.inverse = !cell.inverse;
                self.render_cell(screen, (column, row), cell);
            }
            CursorShape::Underline => {
                let left = column * self.art.cell_width;
                let bottom = self.row_top(row) + self.art.cell_height - 1;
                let [ink, _] = self.cell_rgb(self.text.blank());
                screen
                    .row(bottom, left..left + self.art.cell_width)
                    .fill(ink);
            }
        }
    }

    fn row_top(&self, row: usize) -> usize {
        let gap = if self.mode == ScreenMode::Split {
            self.spec.text.split_gap
        } else {
            0
        };
        row * self.art.cell_height + gap
    }

    /// Returns the ink and the paper that a cell is shown in.
    fn cell_rgb(&self, cell: Cell) -> [Rgb; 2] {
        let (colours, background) = (&self.spec.colours, self.colours.background);
        if let Some(shades) = colours.luminances {
            let darkest = background - background % shades;
            let lift = if background % shades < shades / 2 {
                shades - 1
            } else {
                0
            };
            return [
                colours.rgb(darkest.wrapping_add(lift)),
                colours.rgb(background),
            ];
        }
        if self.spec.text.layer == TextLayer::Overlay && self.mode != ScreenMode::Text {
            return [
                self.value_rgb(self.visible_value(cell.ink)),
                self.value_rgb(0),
            ];
        }
        let (mut ink, mut paper) = (cell.ink, cell.paper);
        if let Some(first) = self.spec.text.blinking_from
            && paper >= first
        {
            paper -= first;
            if !self.is_blinking_ink_lit() {
                ink = paper;
            }
        }
        [colours.rgb(ink), colours.rgb(paper)]
    }
}
