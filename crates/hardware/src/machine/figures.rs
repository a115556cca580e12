//! The pixels of a turtle that is no sprite: its picture, a character or an outline.

use super::Machine;
use crate::Glyph;
use crate::canvas::{Line, Point};
use crate::spec::Figure;

/// The corners of the outline after its tip, in steps ahead and to the right.
const ARROW: [[f64; 2]; 3] = [[-12.0, 5.0], [-9.0, 0.0], [-12.0, -5.0]];

impl Machine {
    /// Returns the pixels of the drawing that a turtle covers, which are none if it is hidden.
    pub(super) fn figure(&self, number: usize) -> Vec<Point> {
        let turtle = &self.turtles[number];
        if !turtle.is_shown() {
            return Vec::new();
        }
        let Some(centre) = self.figure_centre(number) else {
            return Vec::new();
        };
        let offsets = match (turtle.shape(), self.spec.turtle.figure) {
            (Some(code), _) => {
                let snapped = self.snapped.get(&code).copied();
                let glyph = snapped.unwrap_or_else(|| self.glyph(code));
                glyph
                    .lit_pixels()
                    .map(|(x, y)| self.character_offset(x, y))
                    .collect()
            }
            (None, Figure::Outline) => self.outline(turtle.bearing()),
            (None, _) => self.art.turtle(turtle.bearing()).to_vec(),
        };
        let placed = offsets
            .into_iter()
            .map(|offset| self.wrapped_pixel(centre + offset));
        placed.filter(|&pixel| self.reach.contains(pixel)).collect()
    }

    fn figure_centre(&self, number: usize) -> Option<Point> {
        let turtle = &self.turtles[number];
        let pen_pixel = turtle.pixel()?;
        if !self.spec.turtle.figure_rounds_down {
            return Some(pen_pixel);
        }
        let [x, y] = turtle.exact_pixel().map(|at| at.floor() as i64);
        Some(Point { x, y })
    }

    /// Returns where a pixel of a character shape lies, seen from the turtle.
    fn character_offset(&self, x: usize, y: usize) -> Point {
        let (left, top) = ((self.art.cell_width - 1) / 2, self.art.cell_height / 2);
        Point {
            x: x as i64 - left as i64,
            y: y as i64 - top as i64,
        }
    }

    fn outline(&self, bearing: f64) -> Vec<Point> {
        let (sine, cosine) = bearing.to_radians().sin_cos();
        let [right, notch, left] = ARROW.map(|[ahead, aside]| Point {
            x: (ahead * sine + aside * cosine).round() as i64,
            y: ((aside * sine - ahead * cosine) * self.spec.turtle.aspect).round() as i64,
        });
        let tip = Point { x: 0, y: 0 };
        let sides = [(tip, right), (right, notch), (notch, left), (left, tip)];
        sides
            .into_iter()
            .flat_map(|(from, to)| Line::symmetric(from, to).points())
            .collect()
    }

    /// Leaves a turtle's figure in the drawing, if it is shown, and counts the pixels.
    pub fn stamp(&mut self, number: usize) -> u32 {
        let pixels = self.figure(number);
        if pixels.is_empty() {
            return 0;
        }
        let Some(brush) = self.brush(number, self.lowered_pen(number)) else {
            return 0;
        };
        let mut painter = self.canvas.painter(brush);
        for &pixel in &pixels {
            painter.plot(pixel);
        }
        self.strokes.abandon();
        self.revision += 1;
        pixels.len() as u32
    }

    /// Makes the drawing under a turtle the shape of a character's code.
    pub fn snap(&mut self, number: usize, code: u8) {
        let Some(centre) = self.turtles[number].pixel() else {
            return;
        };
        let lit = |x, y| {
            let pixel = self.wrapped_pixel(centre + self.character_offset(x, y));
            self.canvas.value_at(pixel) != 0
        };
        let glyph = Glyph::from_fn(self.art.cell_width, self.art.cell_height, lit);
        self.snapped.insert(code, glyph);
        self.revision += 1;
    }
}
