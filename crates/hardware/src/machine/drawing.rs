//! The drawing as a whole: clearing it, and handing it out as pixels or as strokes.

use super::Machine;
use crate::canvas::{Area, Brush};
use crate::spec::{PixelKind, ScreenMode, TextLayer, TurtleSpec};
use crate::{Drawing, Pixels, Rgb, Stroke};

/// Returns the part of the whole drawing that lines reach.
pub(super) fn reach_of(spec: &TurtleSpec, whole: Area) -> Area {
    let Some([across, up]) = spec.reach else {
        return whole;
    };
    let [x, y] = spec.home.map(i64::from);
    let across = i64::from(across);
    let up = (f64::from(up) * spec.aspect).round() as i64;
    Area {
        columns: (x - across).max(0)..(x + across + 1).min(whole.columns.end),
        rows: (y - up).max(0)..(y + up + 1).min(whole.rows.end),
    }
}

impl Machine {
    /// Returns the number of rows of pixels, from the top, that belong to the drawing rather than
    /// to text.
    pub(super) fn drawing_rows(&self) -> usize {
        match (self.spec.text.layer, self.mode) {
            (TextLayer::Bitmap, ScreenMode::Text) => 0,
            (TextLayer::Bitmap, _) => self.text.split_top() * self.art.cell_height,
            _ => self.spec.drawing.size[1],
        }
    }

    /// Returns how many of the screen's pixels one of the drawing's covers, across and down.
    pub(super) fn drawing_scale(&self) -> [usize; 2] {
        [0, 1].map(|axis| self.spec.screen.size[axis] / self.spec.drawing.size[axis])
    }

    /// Wipes the drawing, and leaves the turtles where they are.
    pub fn clear_drawing(&mut self) {
        let rows = 0..self.drawing_rows();
        let paper = self.colours.background;
        let brush = match self.spec.drawing.pixels {
            PixelKind::GroupsOfEight => Brush::Group {
                lit: false,
                ink: self.pen_ink(0),
                paper,
            },
            _ => self.eraser(),
        };
        if self.spec.text.layer == TextLayer::Bitmap {
            self.text.clear(&(0..rows.end / self.art.cell_height));
        } else if self.spec.text.split_clears && self.mode != ScreenMode::Text {
            // Such a machine draws its characters as pixels, so those above the text rows go too.
            self.text.clear(&(0..self.text.split_top()));
        }
        self.text.clear_inscribed();
        self.canvas.painter(brush).paint_rows(rows);
        self.strokes.clear();
        self.revision += 1;
    }

    /// Returns the drawing without turtles or rows of text.
    pub fn drawing(&self) -> Drawing {
        let [width, height] = self.spec.drawing.size;
        let [across, down] = self.drawing_scale();

        let pixels = match self.spec.drawing.pixels {
            PixelKind::TrueColour => Pixels::TrueColour(self.canvas.colours().to_vec()),
            PixelKind::Indexed => self.with_palette(self.canvas.values_from(0).to_vec()),
            PixelKind::GroupsOfEight => self.with_palette(self.values_of_groups()),
        };
        let pixel_aspect = self.spec.screen.pixel_aspect * down as f64 / across as f64;
        Drawing {
            width,
            height,
            pixel_aspect,
            pixels,
        }
    }

    /// Returns the value of each pixel of a drawing in groups of eight. Rows of text count as background.
    fn values_of_groups(&self) -> Vec<u8> {
        let [width, height] = self.spec.drawing.size;
        let mut values = vec![0; width * height];
        let drawn = values.iter_mut().take(width * self.drawing_rows());
        for (index, value) in drawn.enumerate() {
            let colour = self.canvas.group_colour(index, false);
            *value = self.colours.swap_background(colour);
        }
        values
    }

    fn with_palette(&self, values: Vec<u8>) -> Pixels {
        let palette = (0..=self.highest_value())
            .map(|value| self.value_rgb(value))
            .collect();
        Pixels::Indexed { values, palette }
    }

    /// Starts to record the drawing as strokes. The drawing should be empty.
    pub fn record_strokes(&mut self) {
        self.strokes.start();
    }

    /// Returns a count that grows whenever a long record of strokes is dropped.
    pub fn lost_strokes(&self) -> u64 {
        self.strokes.losses
    }

    /// Drops the record of strokes if it is long. The pixels stay.
    pub fn shed_strokes(&mut self) {
        self.strokes.abandon_if_heavy();
    }

    /// Returns the drawing as strokes on its background, unless they were not recorded or cannot
    /// show it: after a fill, a stamp or a reversing pen, or when there are too many.
    pub fn strokes(&self) -> Option<Vec<Stroke>> {
        let marks = self.strokes.marks()?;
        let strokes = marks.map(|(mark, brush)| Stroke {
            mark,
            colour: self.brush_rgb(brush),
        });
        Some(strokes.collect())
    }

    fn brush_rgb(&self, brush: Brush) -> Rgb {
        match brush {
            Brush::Value(value) | Brush::ExclusiveOr(value) | Brush::Toggle(value) => {
                self.value_rgb(value)
            }
            Brush::Group { .. } => self.brush_rgb(brush.for_point()),
            Brush::Ink(colour) | Brush::Paper(colour) => self.spec.colours.rgb(colour),
            Brush::Rgb(rgb) => rgb,
        }
    }
}
