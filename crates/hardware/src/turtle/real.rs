//! A turtle of doubles, whose heading 0 points right and grows anticlockwise.

use std::sync::LazyLock;

use retrologo_number::Number;

use super::geometry::Sines;
use super::{Field, Geometry, Refusal};
use crate::canvas::{Line, Point};
use crate::spec::Halves;

/// Pixels further out than this are pulled in, which keeps the arithmetic of lines in 64 bits.
const FAR: f64 = (1 << 29) as f64;
/// Beside a far coordinate, one below this makes no visible slope.
const NEAR: f64 = (1 << 16) as f64;

/// The sines of whole degrees. Besides being quick, they are exact along the axes.
static SINES: LazyLock<Sines<f64>> = LazyLock::new(|| Sines::new(|_, sine| sine));

/// Returns a point in the same direction, as seen from the drawing, but no further out than `FAR`.
#[cold]
fn pulled_in(point: [f64; 2]) -> Option<[f64; 2]> {
    let shrink = FAR / point[0].abs().max(point[1].abs());
    let finite = point.iter().all(|coordinate| coordinate.is_finite());
    finite.then(|| point.map(|at| if at.abs() < NEAR { at } else { at * shrink }))
}

#[derive(Clone, Debug)]
pub(crate) struct Pose {
    field: Field,
    aspect: f64,
    halves: Halves,
    position: [f64; 2],
    heading: f64,
    /// The sine and cosine of the heading.
    direction: [f64; 2],
}

impl Pose {
    pub fn new(field: Field, aspect: f64, halves: Halves) -> Self {
        Self {
            field,
            aspect,
            halves,
            position: [0.0; 2],
            heading: 0.0,
            direction: [0.0, 1.0],
        }
    }

    #[inline]
    fn face(&mut self, degrees: f64) {
        // Whole degrees are reduced as integers, which needs no branch that is hard to predict.
        let whole = degrees as i32;
        if f64::from(whole) == degrees {
            let whole = whole.rem_euclid(360);
            self.heading = whole.into();
            self.direction = SINES.of(whole as usize);
        } else {
            self.face_between_degrees(degrees);
        }
    }

    #[inline(never)]
    fn face_between_degrees(&mut self, degrees: f64) {
        self.heading = match degrees {
            0.0..360.0 => degrees,
            360.0..720.0 => degrees - 360.0,
            -360.0..0.0 => degrees + 360.0,
            _ => degrees.rem_euclid(360.0).abs(),
        };
        // Reducing may have rounded it to a whole degree, and then it is exact along the axes too.
        let whole = self.heading as u16;
        self.direction = if f64::from(whole) == self.heading {
            SINES.of(whole.into())
        } else {
            self.heading.to_radians().sin_cos().into()
        };
    }

    /// Rounds to the nearest integer. It uses casts, because `round` and `ceil` are calls to a
    /// library on most processors.
    #[inline]
    fn nearest(&self, value: f64) -> i64 {
        let whole = value as i64;
        let rest = value - whole as f64;
        let up = rest > 0.5 || (rest == 0.5 && self.halves == Halves::AwayFromZero);
        whole + i64::from(up) - i64::from(rest <= -0.5)
    }
}

impl Geometry for Pose {
    type Position = [f64; 2];

    fn position(&self) -> [f64; 2] {
        self.position
    }

    fn set_position(&mut self, position: [f64; 2]) {
        self.position = position;
    }

    fn reset(&mut self) {
        self.position = [0.0; 2];
        self.face(0.0);
    }

    #[inline(always)]
    fn position_ahead(&self, steps: &Number, backwards: bool) -> Result<[f64; 2], Refusal> {
        let steps = if backwards {
            -steps.to_f64()
        } else {
            steps.to_f64()
        };
        let [x, y] = self.position;
        let [sine, cosine] = self.direction;
        Ok([x + steps * cosine, y + steps * sine])
    }

    fn position_at(&self, x: Option<&Number>, y: Option<&Number>) -> Result<[f64; 2], Refusal> {
        Ok([
            x.map_or(self.position[0], Number::to_f64),
            y.map_or(self.position[1], Number::to_f64),
        ])
    }

    fn coordinates(&self, position: [f64; 2]) -> [Number; 2] {
        position.map(Number::Double)
    }

    #[inline]
    fn pixel(&self, [x, y]: [f64; 2]) -> Option<Point> {
        let y = y * self.aspect;
        let [x, y] = if x.abs() <= FAR && y.abs() <= FAR {
            [x, y]
        } else {
            pulled_in([x, y])?
        };
        let column = self.field.home.x + self.nearest(x);
        Some(Point {
            x: column - i64::from(Some(column) == self.field.hidden_edge),
            y: self.field.home.y - self.nearest(y),
        })
    }

    fn exact_pixel(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [
            self.field.home.x as f64 + x,
            self.field.home.y as f64 - y * self.aspect,
        ]
    }

    #[inline]
    fn line(from: Point, to: Point) -> Line {
        Line::symmetric(from, to)
    }

    fn is_inside(&self, _: [f64; 2], pixel: Point) -> bool {
        self.field.contains(pixel)
    }

    fn wrapped(&self, [x, y]: [f64; 2], pixel: Point) -> [f64; 2] {
        let (tile, size) = (self.field.tile(pixel), self.field.size);
        [
            x - (tile.x * size.x) as f64,
            y + (tile.y * size.y) as f64 / self.aspect,
        ]
    }

    fn heading(&self) -> Number {
        Number::Double(self.heading)
    }

    fn set_heading(&mut self, degrees: &Number) -> Result<(), Refusal> {
        self.face(degrees.to_f64());
        Ok(())
    }

    #[inline]
    fn turn(&mut self, degrees: &Number, clockwise: bool) -> Result<(), Refusal> {
        let degrees = degrees.to_f64();
        let change = if clockwise { -degrees } else { degrees };
        self.face(self.heading + change);
        Ok(())
    }

    fn bearing(&self) -> f64 {
        (90.0 - self.heading).rem_euclid(360.0)
    }

    fn aspect(&self) -> Number {
        Number::Double(self.aspect)
    }
}
