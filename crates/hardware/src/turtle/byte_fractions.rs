//! A turtle that keeps 256ths of a pixel and tenths of a degree, and moves by whole degrees.

use std::sync::LazyLock;

use retrologo_number::Number;

use super::geometry::{Sines, divide_rounding, from_units, in_units};
use super::{Field, Geometry, Refusal};
use crate::canvas::{Line, Point};

pub(super) const UNSCALED: [u8; 2] = [100, 100];

const ONE: i64 = 256;
/// What the original takes for a tenth of a pixel.
const TENTH: i64 = 25;
const FULL_TURN_TENTHS: i64 = 3600;
/// The largest angle that still rounds to a full turn.
const MOST_HUNDREDTHS: i64 = FULL_TURN_TENTHS * 10 + 4;
const MOST_TENTHS: i64 = 327_679;
/// A coordinate that is given may be as large as an unsigned word.
const MOST_TENTHS_GIVEN: i64 = 655_359;
/// A coordinate is a word and a byte, and wraps round beyond that.
const COORDINATE_BITS: u32 = 24;

/// The original's table is one off at a few angles.
static SINES: LazyLock<Sines<i64>> = LazyLock::new(|| {
    Sines::new(|degrees, sine| match degrees {
        2 => 10,
        3 => 14,
        5 => 21,
        43 => 174,
        77 => 251,
        79 => 252,
        85 => 254,
        88 => 255,
        _ => (sine * ONE as f64).round() as i64,
    })
});

#[inline]
fn angle_in_tenths(degrees: &Number) -> Result<i64, Refusal> {
    let hundredths = in_units(degrees, 2, MOST_HUNDREDTHS)?;
    Ok(divide_rounding(hundredths, 10))
}

fn coordinate(number: &Number) -> Result<i64, Refusal> {
    let tenths = in_units(number, 1, MOST_TENTHS_GIVEN)?;
    Ok(wrapped_coordinate(tenths / 10 * ONE + tenths % 10 * TENTH))
}

#[inline]
fn wrapped_coordinate(value: i64) -> i64 {
    const SPARE_BITS: u32 = i64::BITS - COORDINATE_BITS;
    value << SPARE_BITS >> SPARE_BITS
}

/// Returns a coordinate with the digits that the original reports.
fn reported(value: i64) -> Number {
    let (whole, rest) = (value.abs() / ONE, value.abs() % ONE);
    let twentieth = if rest % TENTH > TENTH / 2 { 5 } else { 0 };
    from_units(
        value.signum() * (whole * 100 + rest / TENTH * 10 + twentieth),
        2,
    )
}

#[derive(Clone, Debug)]
pub(crate) struct Pose {
    field: Field,
    pub scale: [u8; 2],
    position: [i64; 2],
    heading_tenths: i64,
}

impl Pose {
    pub fn new(field: Field) -> Self {
        Self {
            field,
            scale: UNSCALED,
            position: [0; 2],
            heading_tenths: 0,
        }
    }
}

impl Geometry for Pose {
    type Position = [i64; 2];

    fn position(&self) -> [i64; 2] {
        self.position
    }

    fn set_position(&mut self, position: [i64; 2]) {
        self.position = position.map(wrapped_coordinate);
    }

    fn reset(&mut self) {
        self.position = [0; 2];
        self.heading_tenths = 0;
    }

    #[inline(always)]
    fn position_ahead(&self, steps: &Number, backwards: bool) -> Result<[i64; 2], Refusal> {
        let tenths = in_units(steps, 1, MOST_TENTHS)? * if backwards { -1 } else { 1 };
        let direction = SINES.of((self.heading_tenths as usize + 5) / 10);
        let along = |axis: usize| {
            let scaled = direction[axis].abs() * i64::from(self.scale[axis]);
            // Both round their halves down.
            let (per_step, per_tenth) = ((scaled + 49) / 100, (scaled + 499) / 1000);
            let distance = tenths / 10 * per_step + tenths % 10 * per_tenth;
            self.position[axis] + direction[axis].signum() * distance
        };
        Ok([along(0), along(1)])
    }

    fn position_at(&self, x: Option<&Number>, y: Option<&Number>) -> Result<[i64; 2], Refusal> {
        let [old_x, old_y] = self.position;
        Ok([
            x.map_or(Ok(old_x), coordinate)?,
            y.map_or(Ok(old_y), coordinate)?,
        ])
    }

    fn coordinates(&self, position: [i64; 2]) -> [Number; 2] {
        position.map(reported)
    }

    #[inline]
    fn pixel(&self, [x, y]: [i64; 2]) -> Option<Point> {
        let nearest = |value: i64| (value + ONE / 2).div_euclid(ONE);
        Some(Point {
            x: self.field.home.x + nearest(x),
            y: self.field.home.y + nearest(-y),
        })
    }

    fn exact_pixel(&self, [x, y]: [i64; 2]) -> [f64; 2] {
        let home = self.field.home;
        [home.x * ONE + x, home.y * ONE - y].map(|at| at as f64 / ONE as f64)
    }

    #[inline]
    fn line(from: Point, to: Point) -> Line {
        Line::new(from, to, |longer, _| longer / 2)
    }

    fn is_inside(&self, _: [i64; 2], pixel: Point) -> bool {
        self.field.contains(pixel)
    }

    fn wrapped(&self, [x, y]: [i64; 2], pixel: Point) -> [i64; 2] {
        let (tile, size) = (self.field.tile(pixel), self.field.size);
        [x - tile.x * size.x * ONE, y + tile.y * size.y * ONE]
    }

    fn stopped_short_of(&self, target: [i64; 2], last_drawn: Option<Point>) -> Option<[i64; 2]> {
        let home = self.field.home;
        let start = last_drawn.unwrap_or(Point {
            x: home.x + self.position[0].div_euclid(ONE),
            y: home.y + (-self.position[1]).div_euclid(ONE),
        });
        // The original undoes the rounding of the target, though it has not got there.
        let rounding = |value: i64| i64::from(value.rem_euclid(ONE) >= ONE / 2);
        let stepped = Point {
            x: start.x - rounding(target[0]),
            y: start.y - rounding(-target[1]),
        };
        let stop = if self.field.contains(stepped) {
            stepped
        } else {
            start
        };
        Some([(stop.x - home.x) * ONE, (home.y - stop.y) * ONE])
    }

    fn heading(&self) -> Number {
        from_units(self.heading_tenths, 1)
    }

    fn set_heading(&mut self, degrees: &Number) -> Result<(), Refusal> {
        self.heading_tenths = angle_in_tenths(degrees)?.rem_euclid(FULL_TURN_TENTHS);
        Ok(())
    }

    #[inline]
    fn turn(&mut self, degrees: &Number, clockwise: bool) -> Result<(), Refusal> {
        let tenths = angle_in_tenths(degrees)? * if clockwise { 1 } else { -1 };
        self.heading_tenths = (self.heading_tenths + tenths).rem_euclid(FULL_TURN_TENTHS);
        Ok(())
    }
}
