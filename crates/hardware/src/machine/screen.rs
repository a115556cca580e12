//! The screen's modes and colours, and the drawing as a whole.

use super::Machine;
use crate::canvas::{Brush, Canvas};
use crate::spec::{PixelKind, ScreenMode, TextLayer};
use crate::{Colours, Drawing, Pixels, Rgb, TextGrid};

/// The text screen put aside, for instance while an editor is open.
#[derive(Clone, Debug)]
pub struct Page {
    text: TextGrid,
    mode: ScreenMode,
    border: Option<u8>,
    /// Only where the text is part of it.
    canvas: Option<Canvas>,
}

impl Machine {
    pub fn screen_mode(&self) -> ScreenMode {
        self.mode
    }

    /// Switches screens as the machine does. Wide text allows only the text screen.
    pub fn set_screen_mode(&mut self, mode: ScreenMode) {
        if mode == self.mode || self.is_text_wide() {
            return;
        }
        let from_text = std::mem::replace(&mut self.mode, mode) == ScreenMode::Text;
        self.lay_out_rows();
        let shares_pixels = self.spec.text.layer == TextLayer::Bitmap;
        if shares_pixels || from_text && self.spec.text.split_clears {
            self.clear_both_parts();
        } else if mode == ScreenMode::Split && self.text.cursor.1 < self.text.split_top() {
            self.set_cursor(self.text.cursor.0, self.text.split_top());
        }
        self.revision += 1;
    }

    /// Sets the rows of text in the split screen. Where text is part of the drawing, clears both.
    pub fn set_split_rows(&mut self, rows: usize) {
        self.text.split_rows = rows.clamp(1, self.text.rows());
        self.lay_out_rows();
        if self.spec.text.layer == TextLayer::Bitmap {
            self.clear_both_parts();
        }
        self.revision += 1;
    }

    pub(super) fn lay_out_rows(&mut self) {
        let whole = self.mode == ScreenMode::Text || self.spec.text.layer == TextLayer::Separate;
        self.set_scroll_rows(if whole { 0 } else { self.text.split_top() }..self.text.rows());
    }

    fn clear_both_parts(&mut self) {
        if self.spec.text.layer == TextLayer::Bitmap {
            self.clear_drawing();
        }
        self.clear_text();
    }

    pub fn save_page(&self) -> Page {
        let canvas = (self.spec.text.layer == TextLayer::Bitmap).then(|| self.canvas.clone());
        Page {
            text: self.text.clone(),
            mode: self.mode,
            border: self.colours.border,
            canvas,
        }
    }

    /// Brings back the text, its cursor and colours, the border and the screen's mode.
    pub fn restore_page(&mut self, page: Page) {
        (self.text, self.mode, self.colours.border) = (page.text, page.mode, page.border);
        if let Some(canvas) = page.canvas {
            self.canvas = canvas;
            self.strokes.abandon();
        }
        self.revision += 1;
    }

    pub fn colours(&self) -> &Colours {
        &self.colours
    }

    pub fn set_background(&mut self, colour: u8) {
        self.colours.background = self.spec.colours.wrapped(colour);
        if self.spec.drawing.pixels == PixelKind::GroupsOfEight {
            self.canvas
                .set_paper(0..self.drawing_rows(), self.colours.background);
        }
        self.revision += 1;
    }

    /// Does nothing on a machine whose border follows the background.
    pub fn set_border(&mut self, colour: u8) {
        self.colours.border = self
            .colours
            .border
            .map(|_| self.spec.colours.wrapped(colour));
        self.revision += 1;
    }

    /// Recolours a pen, counted from 0, and all that it has drawn.
    pub fn set_pen_register(&mut self, pen: usize, colour: u8) {
        if let Some(register) = self.colours.pens.get_mut(pen) {
            *register = self.spec.colours.wrapped(colour);
            self.revision += 1;
        }
    }

    /// Recolours all the pens from one of the machine's sets.
    pub fn select_pen_set(&mut self, set: u8) {
        if let Some(pens) = self.spec.colours.pens.get(usize::from(set)) {
            self.colours.pens.clone_from(pens);
            self.colours.pen_set = set;
            self.revision += 1;
        }
    }

    /// The rows of pixels, from the top, that belong to the drawing rather than to text.
    pub(super) fn drawing_rows(&self) -> usize {
        match (self.spec.text.layer, self.mode) {
            (TextLayer::Bitmap, ScreenMode::Text) => 0,
            (TextLayer::Bitmap, _) => self.text.split_top() * self.art.cell_height,
            _ => self.spec.drawing.size[1],
        }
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
        self.canvas.painter(brush).paint_rows(rows);
        self.strokes.clear();
        self.revision += 1;
    }

    pub(super) fn eraser(&self) -> Brush {
        match self.spec.drawing.pixels {
            PixelKind::Indexed => Brush::Value(0),
            PixelKind::GroupsOfEight => Brush::Paper(self.colours.background),
            PixelKind::TrueColour => Brush::Rgb(self.value_rgb(0)),
        }
    }

    pub(super) fn value_rgb(&self, value: u8) -> Rgb {
        self.spec.colours.rgb(self.colours.of_value(value))
    }

    /// The drawing without turtles or rows of text.
    pub fn drawing(&self) -> Drawing {
        let [width, height] = self.spec.drawing.size;
        let [across, down] = self.drawing_scale();
        let all = 0..width * height;
        let pixels = match self.spec.drawing.pixels {
            PixelKind::TrueColour => Pixels::TrueColour(self.canvas.colours().to_vec()),
            PixelKind::Indexed => self.indexed(self.canvas.values_from(0).to_vec()),
            PixelKind::GroupsOfEight => {
                let seen = |at| {
                    self.colours
                        .swap_background(self.canvas.group_colour(at, false))
                };
                let end = width * self.drawing_rows();
                self.indexed(all.map(|at| if at < end { seen(at) } else { 0 }).collect())
            }
        };
        let pixel_aspect = self.spec.screen.pixel_aspect * down as f64 / across as f64;
        Drawing {
            width,
            height,
            pixel_aspect,
            pixels,
        }
    }

    fn indexed(&self, values: Vec<u8>) -> Pixels {
        let palette = (0..=self.highest_value())
            .map(|value| self.value_rgb(value))
            .collect();
        Pixels::Indexed { values, palette }
    }

    /// The highest value that a pixel of the drawing can have.
    pub fn highest_value(&self) -> u8 {
        let pens = self.colours.pens.len();
        (if pens == 0 {
            self.spec.colours.palette.len() - 1
        } else {
            pens
        }) as u8
    }

    /// How many of the screen's pixels one of the drawing's covers, across and down.
    pub(super) fn drawing_scale(&self) -> [usize; 2] {
        [0, 1].map(|axis| self.spec.screen.size[axis] / self.spec.drawing.size[axis])
    }
}
