//! What the turtle geometries have in common.

use retrologo_number::{Decimal, Number};

use super::Refusal;
use crate::canvas::{Line, Point};
use crate::spec::MachineSpec;

/// The drawing's size, and where its origin is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub home: Point,
    pub size: Point,
    /// The column just past the drawing, if the turtle's stated reach ends there. What falls on it
    /// is shown in the last column.
    pub hidden_edge: Option<i64>,
}

impl Field {
    pub fn new(spec: &MachineSpec) -> Self {
        let [x, y] = spec.turtle.home;
        let [width, height] = spec.drawing.size;
        let right_edge = spec
            .turtle
            .reach
            .map(|[across, _]| i64::from(x) + i64::from(across));
        Self {
            hidden_edge: right_edge.filter(|&column| column == width as i64),
            home: Point {
                x: x.into(),
                y: y.into(),
            },
            size: Point {
                x: width as i64,
                y: height as i64,
            },
        }
    }

    pub fn contains(self, pixel: Point) -> bool {
        (0..self.size.x).contains(&pixel.x) && (0..self.size.y).contains(&pixel.y)
    }

    /// Returns how many whole drawings a pixel lies to the right of the real one, and below it.
    pub fn tile(self, pixel: Point) -> Point {
        Point {
            x: pixel.x.div_euclid(self.size.x),
            y: pixel.y.div_euclid(self.size.y),
        }
    }
}

/// A position and a heading, kept in one machine's arithmetic.
pub(crate) trait Geometry {
    type Position: Copy;

    fn position(&self) -> Self::Position;
    fn set_position(&mut self, position: Self::Position);
    /// Goes to the origin and to heading 0.
    fn reset(&mut self);

    /// Returns where a move along the heading would end.
    fn position_ahead(&self, steps: &Number, backwards: bool) -> Result<Self::Position, Refusal>;
    /// Returns the position with these coordinates, or with the present ones where they are
    /// missing.
    fn position_at(
        &self,
        x: Option<&Number>,
        y: Option<&Number>,
    ) -> Result<Self::Position, Refusal>;
    fn coordinates(&self, position: Self::Position) -> [Number; 2];

    /// Returns a position's pixel, or `None` if the position is not finite.
    fn pixel(&self, position: Self::Position) -> Option<Point>;
    /// Returns a position in pixels before rounding. Whole numbers are the pixels' centres.
    fn exact_pixel(&self, position: Self::Position) -> [f64; 2];
    fn line(from: Point, to: Point) -> Line;

    fn is_inside(&self, position: Self::Position, pixel: Point) -> bool;
    /// Returns the position that this one becomes on a drawing whose opposite edges are joined.
    fn wrapped(&self, position: Self::Position, pixel: Point) -> Self::Position;
    /// Returns where a move to `target` ends at a fence, if this geometry's turtle goes as far as
    /// that. `last_drawn` is the last pixel of its line, unless the pen is up.
    fn stopped_short_of(
        &self,
        _target: Self::Position,
        _last_drawn: Option<Point>,
    ) -> Option<Self::Position> {
        None
    }

    fn heading(&self) -> Number;
    fn set_heading(&mut self, degrees: &Number) -> Result<(), Refusal>;
    fn turn(&mut self, degrees: &Number, clockwise: bool) -> Result<(), Refusal>;
    /// Returns the direction in degrees clockwise from straight up.
    fn bearing(&self) -> f64 {
        self.heading().to_f64()
    }

    fn aspect(&self) -> Number {
        Number::from(1)
    }
    fn set_aspect(&mut self, _aspect: &Number) -> Result<(), Refusal> {
        Err(Refusal::BadNumber)
    }
}

/// Cuts a number to `decimals` decimals, and returns it in units of the last one. It is refused if
/// that is more than `limit` in size.
#[inline]
pub(super) fn in_units(number: &Number, decimals: i32, limit: i64) -> Result<i64, Refusal> {
    let units = match *number {
        Number::Decimal(whole) if whole.exponent == 0 => {
            whole.coefficient.checked_mul(10_i64.pow(decimals as u32))
        }
        Number::Decimal(mut shifted) => {
            shifted.exponent += decimals;
            Number::Decimal(shifted).truncated()
        }
        _ => Number::Double(number.to_f64() * 10_f64.powi(decimals)).truncated(),
    };
    units
        .filter(|units| (-limit..=limit).contains(units))
        .ok_or(Refusal::BadNumber)
}

/// Returns `units` × 10^−`decimals`, without trailing zeros.
pub(super) fn from_units(mut units: i64, mut decimals: i32) -> Number {
    while decimals > 0 && units % 10 == 0 {
        units /= 10;
        decimals -= 1;
    }
    Number::Decimal(Decimal {
        coefficient: units,
        exponent: -decimals,
    })
}

/// Divides to the nearest whole number, halves going away from zero.
#[inline]
pub(super) fn divide_rounding(dividend: i64, divisor: i64) -> i64 {
    (dividend + dividend.signum() * (divisor / 2)) / divisor
}

/// A value for each whole degree of a turn, mirrored from those for 0° to 90°.
pub(super) struct Sines<T>([T; 360]);

impl<T: Copy + std::ops::Neg<Output = T>> Sines<T> {
    /// Builds the table. `of_quadrant` is given each angle from 0° to 90° and its true sine.
    pub fn new(of_quadrant: impl Fn(usize, f64) -> T) -> Self {
        Self(std::array::from_fn(|degrees| {
            let acute = (degrees % 180).min(180 - degrees % 180);
            // The only rational sine inside the quadrant must not fall just short.
            let sine = if acute == 30 {
                0.5
            } else {
                (acute as f64).to_radians().sin()
            };
            let value = of_quadrant(acute, sine);
            if degrees > 180 { -value } else { value }
        }))
    }

    /// Returns the sine and the cosine.
    #[inline]
    pub fn of(&self, degrees: usize) -> [T; 2] {
        [self.0[degrees % 360], self.0[(degrees + 90) % 360]]
    }
}
