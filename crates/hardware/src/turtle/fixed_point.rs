//! A turtle that keeps steps and degrees with 16 bits of fraction, and moves by whole degrees.

use std::sync::LazyLock;

use retrologo_number::Number;

use super::geometry::{Sines, divide_rounding, from_units, in_units};
use super::{Field, Geometry, Refusal};
use crate::canvas::{Line, Point};

const ONE: i64 = 1 << 16;
const FULL_TURN: i64 = 360 * ONE;
/// Inputs are cut to five decimals.
const DECIMAL_ONE: i64 = 100_000;
/// Coordinates must be smaller than this.
const LIMIT: i64 = 10_000;
/// An input may be no larger than this, before it is cut.
const LARGEST_INPUT: i64 = 9999;
/// A row must fit in 16 bits, however tall the aspect makes a step.
const ROW_LIMIT: i64 = 1 << 15;

/// The original's table is slightly high at some small angles.
static SINES: LazyLock<Sines<i64>> = LazyLock::new(|| {
    Sines::new(|degrees, sine| {
        let excess = match degrees {
            1 | 3 => 2,
            2 | 4..=8 | 11 | 12 | 15 | 17 | 23 => 1,
            _ => 0,
        };
        (sine * ONE as f64) as i64 + excess
    })
});

#[inline]
fn five_decimals(number: &Number) -> Result<i64, Refusal> {
    let units = in_units(number, 5, LARGEST_INPUT * DECIMAL_ONE)?;
    if units.abs() == LARGEST_INPUT * DECIMAL_ONE && number.to_integer().is_none() {
        return Err(Refusal::BadNumber);
    }
    Ok(units)
}

#[inline]
fn to_fixed_point(number: &Number) -> Result<i64, Refusal> {
    Ok(five_decimals(number)? * ONE / DECIMAL_ONE)
}

/// Returns a value with the three decimals that the original reports.
fn reported(value: i64) -> Number {
    from_units(divide_rounding(value * 1000, ONE), 3)
}

#[derive(Clone, Debug)]
pub(crate) struct Pose {
    field: Field,
    aspect: i64,
    /// Half the width and half the height of the drawing, in steps.
    half_size: [i64; 2],
    position: [i64; 2],
    heading: i64,
}

impl Pose {
    pub fn new(field: Field, aspect: f64) -> Self {
        let mut pose = Self {
            field,
            aspect: ONE,
            half_size: [0; 2],
            position: [0; 2],
            heading: 0,
        };
        pose.apply_aspect((aspect * DECIMAL_ONE as f64).round() as i64);
        pose
    }

    /// Sets the aspect, given in units of the fifth decimal. The edges follow the aspect as it was
    /// typed, not as it is stored.
    fn apply_aspect(&mut self, decimal_aspect: i64) {
        let aspect = decimal_aspect * ONE / DECIMAL_ONE;
        self.position[1] = self.position[1] * self.aspect / aspect;
        self.aspect = aspect;
        let size = self.field.size;
        self.half_size = [
            size.x * ONE / 2,
            size.y * ONE / 2 * DECIMAL_ONE / decimal_aspect,
        ];
    }

    #[inline]
    fn bounded(&self, [x, y]: [i64; 2]) -> Result<[i64; 2], Refusal> {
        let fits =
            x.abs().max(y.abs()) < LIMIT * ONE && y.abs() * self.aspect < ROW_LIMIT * ONE * ONE;
        if fits {
            Ok([x, y])
        } else {
            Err(Refusal::OutOfBounds)
        }
    }
}

impl Geometry for Pose {
    type Position = [i64; 2];

    fn position(&self) -> [i64; 2] {
        self.position
    }

    fn set_position(&mut self, position: [i64; 2]) {
        self.position = position;
    }

    fn reset(&mut self) {
        self.position = [0; 2];
        self.heading = 0;
    }

    #[inline(always)]
    fn position_ahead(&self, steps: &Number, backwards: bool) -> Result<[i64; 2], Refusal> {
        let steps = if backwards {
            -to_fixed_point(steps)?
        } else {
            to_fixed_point(steps)?
        };
        let [x, y] = self.position;
        let [sine, cosine] = SINES.of((self.heading / ONE) as usize);
        self.bounded([x + steps * sine / ONE, y + steps * cosine / ONE])
    }

    fn position_at(&self, x: Option<&Number>, y: Option<&Number>) -> Result<[i64; 2], Refusal> {
        let [old_x, old_y] = self.position;
        self.bounded([
            x.map_or(Ok(old_x), to_fixed_point)?,
            y.map_or(Ok(old_y), to_fixed_point)?,
        ])
    }

    fn coordinates(&self, position: [i64; 2]) -> [Number; 2] {
        position.map(reported)
    }

    #[inline]
    fn pixel(&self, [x, y]: [i64; 2]) -> Option<Point> {
        let right = divide_rounding(x, ONE);
        let up = divide_rounding(y * self.aspect / ONE, ONE);
        Some(Point {
            x: self.field.home.x + right,
            y: self.field.home.y - up,
        })
    }

    fn exact_pixel(&self, [x, y]: [i64; 2]) -> [f64; 2] {
        let home = self.field.home;
        [home.x * ONE + x, home.y * ONE - y * self.aspect / ONE].map(|at| at as f64 / ONE as f64)
    }

    #[inline]
    fn line(from: Point, to: Point) -> Line {
        Line::new(from, to, |longer, step| {
            let late = i64::from(step.x < 0 || step.y > 0);
            longer - (longer + 1 + late) / 2
        })
    }

    #[inline]
    fn is_inside(&self, [x, y]: [i64; 2], _: Point) -> bool {
        let [right, top] = self.half_size;
        -right < x && x <= right && -top < y && y <= top
    }

    fn wrapped(&self, position: [i64; 2], _: Point) -> [i64; 2] {
        [0, 1].map(|axis| {
            let half = self.half_size[axis];
            half - (half - position[axis]).rem_euclid(2 * half)
        })
    }

    fn heading(&self) -> Number {
        reported(self.heading)
    }

    fn set_heading(&mut self, degrees: &Number) -> Result<(), Refusal> {
        self.heading = to_fixed_point(degrees)?.rem_euclid(FULL_TURN);
        Ok(())
    }

    #[inline]
    fn turn(&mut self, degrees: &Number, clockwise: bool) -> Result<(), Refusal> {
        let angle = if clockwise {
            to_fixed_point(degrees)?
        } else {
            -to_fixed_point(degrees)?
        };
        self.heading = (self.heading + angle).rem_euclid(FULL_TURN);
        Ok(())
    }

    fn aspect(&self) -> Number {
        reported(self.aspect)
    }

    fn set_aspect(&mut self, aspect: &Number) -> Result<(), Refusal> {
        if to_fixed_point(aspect)? <= 0 {
            return Err(Refusal::BadNumber);
        }
        self.apply_aspect(five_decimals(aspect)?);
        // A very flat aspect can leave the turtle's pixel further away than any coordinate.
        self.position[1] = self.position[1].clamp(1 - LIMIT * ONE, LIMIT * ONE - 1);
        Ok(())
    }
}
