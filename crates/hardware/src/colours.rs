//! The colour registers, which say what each pixel value looks like.

use crate::Rgb;
use crate::spec::ColourSpec;

/// The colours in use, by their numbers in the palette.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Colours {
    pub(crate) background: u8,
    pub(crate) border: Option<u8>,
    pub(crate) pen_set: u8,
    pub(crate) pens: Vec<u8>,
}

impl Colours {
    pub(crate) fn new(spec: &ColourSpec) -> Self {
        let pens = spec
            .pens
            .get(usize::from(spec.pen_set))
            .cloned()
            .unwrap_or_default();
        Self {
            background: spec.background,
            border: spec.border,
            pen_set: spec.pen_set,
            pens,
        }
    }

    pub fn background(&self) -> u8 {
        self.background
    }

    /// The border's colour, on a machine where it has one of its own.
    pub fn border(&self) -> Option<u8> {
        self.border
    }

    pub fn pen_set(&self) -> u8 {
        self.pen_set
    }

    /// The colours of the pixel values from 1 up.
    pub fn pens(&self) -> &[u8] {
        &self.pens
    }

    /// The colour that a value of the drawing is shown in.
    pub(crate) fn of_value(&self, value: u8) -> u8 {
        if self.pens.is_empty() {
            return self.swap_background(value);
        }
        let pen = usize::from(value)
            .checked_sub(1)
            .and_then(|pen| self.pens.get(pen));
        pen.copied().unwrap_or(self.background)
    }

    /// Where pixels hold colours, the background trades numbers with colour 0 to become value 0.
    pub(crate) fn swap_background(&self, number: u8) -> u8 {
        match number {
            0 => self.background,
            _ if number == self.background => 0,
            _ => number,
        }
    }
}

impl ColourSpec {
    /// Numbers past the palette's end go round again, as in a register of few bits.
    pub(crate) fn wrapped(&self, colour: u8) -> u8 {
        (usize::from(colour) % self.palette.len()) as u8
    }

    pub(crate) fn rgb(&self, colour: u8) -> Rgb {
        self.palette[usize::from(self.wrapped(colour))].0
    }
}
