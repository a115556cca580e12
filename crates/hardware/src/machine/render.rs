//! The screen as it is shown.

mod text;
mod turtles;

use std::ops::Range;

use super::Machine;
use crate::canvas::Point;
use crate::spec::{PixelKind, ScreenMode, TextLayer};
use crate::{Picture, Rgb};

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

/// Fills a row with colours, each of which is `across` pixels wide.
#[inline(always)]
fn widen(row: &mut [Rgb], across: usize, colours: impl Iterator<Item = Rgb>) {
    if across == 1 {
        for (pixel, colour) in row.iter_mut().zip(colours) {
            *pixel = colour;
        }
    } else {
        for (pixels, colour) in row.chunks_mut(across).zip(colours) {
            pixels.fill(colour);
        }
    }
}

impl Machine {
    /// Paints the whole screen, reusing the picture's memory.
    pub fn render(&self, picture: &mut Picture) {
        let stretch = self.text.columns() / self.spec.text.size[0];
        let [width, height] = self.spec.screen.size;
        let [side, top] = self.spec.screen.border;
        picture.width = (width + 2 * side) * stretch;
        picture.height = height + 2 * top;
        picture.pixel_aspect = self.spec.screen.pixel_aspect * stretch as f64;
        picture.pixels.clear();
        picture.pixels.reserve_exact(picture.width * picture.height);
        picture.pixels.resize(picture.width, self.border_rgb());
        for _ in 1..picture.height {
            picture.pixels.extend_from_within(..picture.width);
        }
        let mut screen = Screen {
            picture,
            border: [side * stretch, top],
        };
        self.render_drawing(&mut screen);
        if self.mode != ScreenMode::Text {
            for number in (0..self.turtles.len()).rev() {
                self.render_turtle(&mut screen, number);
            }
        }
        if self.spec.text.layer != TextLayer::Bitmap {
            self.render_text(&mut screen);
        }
        match &self.text.tiles {
            Some(tiles) => self.render_tiles(&mut screen, tiles),
            None => self.render_cursor(&mut screen),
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

    /// Returns the number of the screen's lines, from the top, that show the drawing's pixels.
    pub(super) fn visible_drawing_lines(&self) -> usize {
        match (self.mode, self.spec.text.layer) {
            (ScreenMode::Text, layer) if layer != TextLayer::Bitmap => 0,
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
        for y in 0..self.visible_drawing_lines() {
            let row = screen.row(y, 0..self.spec.screen.size[0]);
            let start = y / down * self.spec.drawing.size[0];
            match kind {
                PixelKind::Indexed => {
                    let values = self.canvas.values_from(start).iter();
                    widen(
                        row,
                        across,
                        values.map(|&value| palette[usize::from(value)]),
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

    /// Returns a pen's value for a colour number, never that of the background.
    fn visible_value(&self, colour: u8) -> u8 {
        let highest = self.highest_value();
        let value = (u16::from(colour) % (u16::from(highest) + 1)) as u8;
        if value == 0 { highest } else { value }
    }
}
