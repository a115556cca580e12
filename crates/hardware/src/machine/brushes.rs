//! The brushes that a turtle's pen stands for on each kind of drawing.

use super::Machine;
use crate::Pen;
use crate::canvas::Brush;
use crate::spec::{PixelKind, Reverse};

impl Machine {
    /// Returns a turtle's pen, or `Pen::Down` if that is up.
    pub(super) fn lowered_pen(&self, number: usize) -> Pen {
        let pen = self.turtles[number].pen;
        if pen == Pen::Up { Pen::Down } else { pen }
    }

    /// Returns the pixel value, or with groups of eight the colour, that a turtle's pen stands for.
    #[inline]
    pub(super) fn pen_ink(&self, number: usize) -> u8 {
        let colour = self.turtles[number].pen_colour;
        let ink = if colour < 0 { !colour } else { colour };
        ink.min(self.highest_value().into()) as u8
    }

    /// Returns the brush of a turtle that holds `pen`, or `None` if the pen is up.
    #[inline(always)]
    pub(super) fn brush(&self, number: usize, pen: Pen) -> Option<Brush> {
        let (turtle, ink) = (&self.turtles[number], self.pen_ink(number));
        Some(match (pen, self.spec.drawing.pixels) {
            (Pen::Up, _) => return None,
            (Pen::Erase, _) => self.eraser(),
            (_, PixelKind::TrueColour) => Brush::Rgb(turtle.pen_rgb),
            (_, PixelKind::GroupsOfEight) if turtle.pen_colour < 0 => Brush::Group {
                lit: false,
                ink: turtle.last_ink.min(self.highest_value()),
                paper: ink,
            },
            (_, PixelKind::GroupsOfEight) => Brush::Group {
                lit: true,
                ink,
                paper: self.colours.background,
            },
            (Pen::Down, PixelKind::Indexed) => Brush::Value(ink),
            (Pen::Reverse, PixelKind::Indexed) => match self.spec.turtle.reverse {
                Reverse::Toggle => Brush::Toggle(ink),
                Reverse::ExclusiveOr => Brush::ExclusiveOr(ink),
            },
        })
    }

    pub(super) fn eraser(&self) -> Brush {
        match self.spec.drawing.pixels {
            PixelKind::Indexed => Brush::Value(0),
            PixelKind::GroupsOfEight => Brush::Paper(self.colours.background),
            PixelKind::TrueColour => Brush::Rgb(self.value_rgb(0)),
        }
    }
}
