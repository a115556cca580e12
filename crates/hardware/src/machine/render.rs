//! The screen as it is shown.

use std::ops::Range;

use super::Machine;
use crate::canvas::Point;
use crate::spec::{CursorShape, Figure, PixelKind, ScreenMode, TextLayer};
use crate::{Cell, Picture, Rgb, Tiles};

/// A picture whose coordinates start inside its border.
struct Screen<'a> {
    picture: &'a mut Picture,
    border: [usize; 2],
}

impl Screen<'_> {
    fn row(&mut self, y: usize, columns: Range<usize>) -> &mut [Rgb] {
        let start = (y + self.border[1]) * self.picture.width + self.border[0];
        &mut self.picture.pixels[start + columns.start..start + columns.end]
    }

    /// Paints a rectangle, which may reach into the border or past it.
    fn block(&mut self, corner: Point, [width, height]: [usize; 2], colour: Rgb) {
        let span = |start: i64, border: usize, length: usize, limit: usize| {
            let clip = |at: i64| (at + border as i64).clamp(0, limit as i64) as usize;
            clip(start)..clip(start + length as i64)
        };
        let columns = span(corner.x, self.border[0], width, self.picture.width);
        for y in span(corner.y, self.border[1], height, self.picture.height) {
            self.picture.pixels[y * self.picture.width..][columns.clone()].fill(colour);
        }
    }
}

/// Fills a row with colours, each so many pixels wide.
#[inline(always)]
fn widen(row: &mut [Rgb], across: usize, colours: impl Iterator<Item = Rgb>) {
    match across {
        1 => row
            .iter_mut()
            .zip(colours)
            .for_each(|(pixel, colour)| *pixel = colour),
        _ => row
            .chunks_mut(across)
            .zip(colours)
            .for_each(|(pixels, colour)| pixels.fill(colour)),
    }
}

impl Machine {
    /// Paints the whole screen, reusing the picture's memory.
    pub fn render(&self, picture: &mut Picture) {
        let stretch = self.text.columns() / self.spec.text.size[0];
        let ([width, height], [side, top]) = (self.spec.screen.size, self.spec.screen.border);
        (picture.width, picture.height) = ((width + 2 * side) * stretch, height + 2 * top);
        picture.pixel_aspect = self.spec.screen.pixel_aspect * stretch as f64;
        picture.pixels.clear();
        picture.pixels.reserve_exact(picture.width * picture.height);
        picture.pixels.resize(picture.width, self.border_rgb());
        (1..picture.height).for_each(|_| picture.pixels.extend_from_within(..picture.width));
        let mut screen = Screen {
            picture,
            border: [side * stretch, top],
        };
        self.render_drawing(&mut screen);
        if self.mode != ScreenMode::Text {
            (0..self.turtles.len())
                .rev()
                .for_each(|number| self.render_turtle(&mut screen, number));
        }
        if self.spec.text.layer != TextLayer::Bitmap {
            self.render_text(&mut screen);
        }
        match &self.text.tiles {
            Some(tiles) => self.render_tiles(&mut screen, tiles),
            None => self.render_cursor(&mut screen),
        }
    }

    fn render_tiles(&self, screen: &mut Screen, tiles: &Tiles) {
        const BLACK: Rgb = [0; 3];
        let [width, height] = [2 * self.art.cell_width, self.art.cell_height];
        let places = tiles
            .rows
            .clone()
            .flat_map(|row| tiles.columns.clone().step_by(2).map(move |at| (at, row)));
        for (column, row) in places {
            let Some(cell) = self.text.cell(column, row) else {
                continue;
            };
            let [ink, paper] = self.cell_rgb(cell);
            let corner = Point {
                x: (column * self.art.cell_width) as i64,
                y: self.row_top(row) as i64,
            };
            screen.block(
                corner,
                [width, height],
                if self.text.cursor == (column, row) {
                    BLACK
                } else {
                    ink
                },
            );
            let inner = [width.saturating_sub(4), height.saturating_sub(2)];
            screen.block(
                corner + Point { x: 2, y: 1 },
                inner,
                if cell.inverse { ink } else { paper },
            );
        }
    }

    fn border_rgb(&self) -> Rgb {
        let own_paper = self.mode == ScreenMode::Text && self.spec.colours.luminances.is_none();
        let behind = if own_paper {
            self.spec.text.paper
        } else {
            self.colours.background
        };
        self.spec.colours.rgb(self.colours.border.unwrap_or(behind))
    }

    /// The lines of the screen, from the top, that show the drawing's pixels.
    pub(super) fn seen_drawing_lines(&self) -> usize {
        match (self.mode, self.spec.text.layer) {
            (ScreenMode::Text, TextLayer::Separate | TextLayer::Overlay) => 0,
            (ScreenMode::Split, TextLayer::Separate) => {
                self.text.split_top() * self.art.cell_height
            }
            _ => self.spec.screen.size[1],
        }
    }

    fn render_drawing(&self, screen: &mut Screen) {
        let kind = self.spec.drawing.pixels;
        let palette: [Rgb; 256] = std::array::from_fn(|number| match kind {
            PixelKind::GroupsOfEight => self.spec.colours.rgb(number as u8),
            _ => self.value_rgb(number as u8),
        });
        let [across, down] = self.drawing_scale();
        for y in 0..self.seen_drawing_lines() {
            let row = screen.row(y, 0..self.spec.screen.size[0]);
            let start = y / down * self.spec.drawing.size[0];
            match kind {
                PixelKind::Indexed => {
                    widen(
                        row,
                        across,
                        self.canvas
                            .values_from(start)
                            .iter()
                            .map(|&value| palette[usize::from(value)]),
                    );
                }
                PixelKind::GroupsOfEight => {
                    let colours = (start..).map(|index| self.canvas.group_colour(index, false));
                    widen(
                        row,
                        across,
                        colours.map(|colour| palette[usize::from(colour)]),
                    );
                }
                PixelKind::TrueColour if across == 1 => {
                    row.copy_from_slice(&self.canvas.colours()[start..][..row.len()])
                }
                PixelKind::TrueColour => {
                    widen(row, across, self.canvas.colours()[start..].iter().copied())
                }
            }
        }
    }

    fn render_turtle(&self, screen: &mut Screen, number: usize) {
        if self.spec.turtle.figure == Figure::Sprite {
            return self.render_sprite(screen, number);
        }
        let scale = self.drawing_scale();
        for pixel in self.figure(number) {
            let corner = Point {
                x: pixel.x * scale[0] as i64,
                y: pixel.y * scale[1] as i64,
            };
            if let Some(index) = self.canvas.index(pixel) {
                screen.block(corner, scale, self.figure_rgb(number, index));
            }
        }
    }

    fn figure_rgb(&self, number: usize, index: usize) -> Rgb {
        match (self.spec.drawing.pixels, self.spec.turtle.figure) {
            (PixelKind::GroupsOfEight, Figure::Inverted) if self.canvas.value(index) != 0 => {
                self.spec.colours.rgb(self.canvas.group_colour(index, true))
            }
            (PixelKind::GroupsOfEight, _) => self.spec.colours.rgb(self.pen_ink(number)),
            (PixelKind::Indexed, Figure::Inverted) if self.canvas.value(index) != 0 => {
                self.value_rgb(0)
            }
            (PixelKind::Indexed, _) => self.value_rgb(self.visible_value(self.pen_ink(number))),
            (PixelKind::TrueColour, _) => self.turtles[number].pen_rgb,
        }
    }

    /// A pen's value for a colour number, never that of the background.
    fn visible_value(&self, colour: u8) -> u8 {
        let highest = self.highest_value();
        let value = (u16::from(colour) % (u16::from(highest) + 1)) as u8;
        if value == 0 { highest } else { value }
    }

    fn render_sprite(&self, screen: &mut Screen, number: usize) {
        let Some(sprite) = self.placed_sprite(number) else {
            return;
        };
        let colour = self.spec.colours.rgb(self.turtles[number].colour);
        let across = self.drawing_scale()[0];
        let end = if self.mode == ScreenMode::Split {
            self.seen_drawing_lines() as i64
        } else {
            i64::MAX
        };
        for Point { x, y } in sprite.pixels().filter(|pixel| pixel.y < end) {
            screen.block(
                Point {
                    x: x * across as i64,
                    y,
                },
                [across, 1],
                colour,
            );
        }
    }

    fn render_text(&self, screen: &mut Screen) {
        let overlaid = self.spec.text.layer == TextLayer::Overlay && self.mode != ScreenMode::Text;
        for row in self.seen_text_rows() {
            let see_through = overlaid && !self.spec.text.opaque_rows.contains(&row);
            for column in 0..self.text.columns() {
                if let Some(cell) = self
                    .text
                    .cell(column, row)
                    .filter(|cell| !(see_through && cell.is_blank()))
                {
                    self.render_cell(screen, (column, row), cell);
                }
            }
        }
    }

    fn render_cell(&self, screen: &mut Screen, (column, row): (usize, usize), cell: Cell) {
        let (glyph, [ink, paper]) = (self.glyph(cell.code), self.cell_rgb(cell));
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

    fn render_cursor(&self, screen: &mut Screen) {
        let (column, row) = self.text.cursor;
        let seen = self.is_cursor_lit() && self.seen_text_rows().contains(&row);
        let Some(cell) = self.text.cell(column, row).filter(|_| seen) else {
            return;
        };
        match self.spec.text.cursor {
            CursorShape::Block => {
                self.render_cell(
                    screen,
                    (column, row),
                    Cell {
                        inverse: !cell.inverse,
                        ..cell
                    },
                );
            }
            CursorShape::Underline => {
                let (left, bottom) = (
                    column * self.art.cell_width,
                    self.row_top(row) + self.art.cell_height - 1,
                );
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

    /// Ink and paper.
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
        [colours.rgb(cell.ink), colours.rgb(cell.paper)]
    }
}
