//! The strokes of a picture, kept so that it can be drawn again or taken back.

use std::sync::Arc;

use retrologo_hardware::{Machine, Motion, Pen, Pixels, SharedList};
use retrologo_number::Number;

/// Past this number of strokes, the pixels are kept in their place.
const MOST_STROKES: usize = 1 << 16;

#[derive(Clone, Copy, Debug)]
pub(super) struct Stroke {
    pub ends: [[f64; 2]; 2],
    pub erases: bool,
}

impl Stroke {
    /// Draws the stroke, and leaves the turtle at its end.
    pub fn draw(self, machine: &mut Machine) {
        let pen = if self.erases { Pen::Erase } else { Pen::Down };
        go_to(machine, self.ends[0], Pen::Up);
        go_to(machine, self.ends[1], pen);
    }
}

pub(super) fn go_to(machine: &mut Machine, point: [f64; 2], pen: Pen) {
    let [x, y] = point.map(Number::Double);
    // Only a fence refuses a move, and then it refused the stroke's first drawing too.
    let _ = machine.move_with(0, Motion::To(Some(&x), Some(&y)), pen);
}

/// Returns whether each pixel of the drawing is lit, in rows from the top.
pub(super) fn lit_pixels(machine: &Machine) -> Vec<bool> {
    match machine.drawing().pixels {
        Pixels::Indexed { values, .. } => values.into_iter().map(|value| value != 0).collect(),
        Pixels::TrueColour(colours) => colours.into_iter().map(|colour| colour != [0; 3]).collect(),
    }
}

/// A picture as the strokes that drew it.
#[derive(Clone, Debug, Default)]
pub(super) struct Trail {
    /// What was drawn before the first stroke, if that is too much to keep as strokes. Each byte
    /// has eight pixels, the first in its lowest bit.
    pixels: Arc<[u8]>,
    pub strokes: SharedList<Stroke>,
}

impl Trail {
    pub fn from_pixels(pixels: &[bool]) -> Self {
        let packed = |eight: &[bool]| {
            eight
                .iter()
                .rfold(0, |byte, &is_lit| (byte << 1) | u8::from(is_lit))
        };
        Self {
            pixels: pixels.chunks(8).map(packed).collect(),
            ..Self::default()
        }
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.strokes.length() > MOST_STROKES
    }

    /// Draws the whole picture afresh. The turtle is left anywhere.
    pub fn draw(&self, machine: &mut Machine) {
        machine.clear_drawing();
        let spec = machine.spec().clone();
        let width = spec.drawing.size[0];
        let [left, top] = spec.turtle.home.map(f64::from);
        for index in 0..8 * self.pixels.len() {
            let is_lit = (self.pixels[index / 8] >> (index % 8)) & 1 == 1;
            if is_lit {
                let x = (index % width) as f64 - left;
                let y = (top - (index / width) as f64) / spec.turtle.aspect;
                let dot = Stroke {
                    ends: [[x, y]; 2],
                    erases: false,
                };
                dot.draw(machine);
            }
        }
        for stroke in self.strokes.iter() {
            stroke.draw(machine);
        }
    }
}
