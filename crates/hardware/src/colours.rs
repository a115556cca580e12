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
    /// The pens as they are shown. These differ from `pens` after a deposit in their registers.
    pub(crate) shown_pens: Vec<u8>,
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
            shown_pens: pens.clone(),
            pens,
        }
    }

    pub fn background(&self) -> u8 {
        self.background
    }

    /// Returns the border's colour, on a machine where it has one of its own.
    pub fn border(&self) -> Option<u8> {
        self.border
    }

    pub fn pen_set(&self) -> u8 {
        self.pen_set
    }

    /// Returns the colours of the pixel values from 1 up.
    pub fn pens(&self) -> &[u8] {
        &self.pens
    }

    /// Returns the colour that a value of the drawing is shown in.
    pub(crate) fn of_value(&self, value: u8) -> u8 {
        if self.pens.is_empty() {
            return self.swap_background(value);
        }
        if value == 0 {
            return self.background;
        }
        let pen = self.shown_pens.get(usize::from(value) - 1);
        pen.copied().unwrap_or(self.background)
    }

    /// Exchanges the background's number with 0. Where pixels hold colours, this makes the
    /// background value 0, as it is on other machines.
    pub(crate) fn swap_background(&self, number: u8) -> u8 {
        if number == 0 {
            self.background
        } else if number == self.background {
            0
        } else {
            number
        }
    }
}

impl ColourSpec {
    /// Brings a colour's number into the palette. Numbers past its end go round again, as in a
    /// register of few bits.
    pub(crate) fn wrapped(&self, colour: u8) -> u8 {
        (usize::from(colour) % self.palette.len()) as u8
    }

    pub(crate) fn rgb(&self, colour: u8) -> Rgb {
        self.palette[usize::from(self.wrapped(colour))].0
    }
}
