//! Changing the colours, and finding the colour of a pixel's value.

use super::Machine;
use crate::spec::PixelKind;
use crate::{Colours, Rgb};

impl Machine {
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

    /// Sets the border's colour, unless the border follows the background.
    pub fn set_border(&mut self, colour: u8) {
        if let Some(border) = &mut self.colours.border {
            *border = self.spec.colours.wrapped(colour);
        }
        self.revision += 1;
    }

    /// Recolours a pen, counted from 0, and all that it has drawn.
    pub fn set_pen_register(&mut self, pen: usize, colour: u8) {
        if let Some(register) = self.colours.pens.get_mut(pen) {
            *register = self.spec.colours.wrapped(colour);
            self.colours.shown_pens[pen] = *register;
            self.revision += 1;
        }
    }

    /// Recolours all the pens from one of the machine's sets.
    pub fn select_pen_set(&mut self, set: u8) {
        if let Some(pens) = self.spec.colours.pens.get(usize::from(set)) {
            self.colours.pens.clone_from(pens);
            self.colours.shown_pens.clone_from(pens);
            self.colours.pen_set = set;
            self.revision += 1;
        }
    }

    /// Undoes what has been deposited in the pens' registers.
    pub fn restore_pens(&mut self) {
        self.colours.shown_pens.clone_from(&self.colours.pens);
        self.revision += 1;
    }

    pub(super) fn value_rgb(&self, value: u8) -> Rgb {
        self.spec.colours.rgb(self.colours.of_value(value))
    }

    /// Returns the highest value that a pixel of the drawing can have.
    pub fn highest_value(&self) -> u8 {
        match self.colours.pens.len() {
            0 => (self.spec.colours.palette.len() - 1) as u8,
            pens => pens as u8,
        }
    }
}
