//! The root, the sine and the cosine, with every step in the model's own arithmetic. Their last
//! digits are therefore wrong, as the original's were.

use super::{FORMAT, fit, lined_up, operand, raw_quotient, raw_sum, remainder};
use crate::decimal::Decimal;
use crate::number::{FIRST_INPUT_REFUSED, Number, Outcome};
use crate::powers::short_ten_to;
use crate::rounding::Rounding;

/// A radicand is scaled up to this and no further, so some roots have only six digits.
const RADICAND_FLOOR: i64 = 5 << 32;

const ONE: Decimal = Decimal::new(1, 0);
const RIGHT_ANGLE: Decimal = Decimal::new(90, 0);
const FULL_TURN: Decimal = Decimal::new(360, 0);
const RADIANS_PER_DEGREE: Decimal = Decimal::new(1_745_329, -8);
/// Beyond this angle the cosine is the sine of what is left to a right angle.
const STEEP_ANGLE: Decimal = Decimal::new(80, 0);
/// Any other angle is halved this often, and its cosine found by doubling it again.
const HALVINGS: u32 = 4;

pub(crate) fn sqrt(number: &Number) -> Outcome {
    let Decimal {
        mut coefficient,
        mut exponent,
    } = operand(number)?;
    if coefficient < 0 {
        return Err(FIRST_INPUT_REFUSED);
    }
    while coefficient > 0 && (coefficient < RADICAND_FLOOR || exponent % 2 != 0) {
        coefficient *= 10;
        exponent -= 1;
    }
    fit(coefficient.isqrt().into(), exponent / 2)
}

pub(crate) fn sin(degrees: &Number) -> Outcome {
    sine_ahead(degrees, 0)
}

pub(crate) fn cos(degrees: &Number) -> Outcome {
    sine_ahead(degrees, 1)
}

/// Returns the sine of the angle that is some quadrants further on.
fn sine_ahead(degrees: &Number, quadrants: i64) -> Outcome {
    let mut angle = operand(&remainder(degrees, &Number::Decimal(FULL_TURN))?)?;
    if angle.coefficient < 0 {
        angle = rounded(raw_sum(angle, FULL_TURN));
    }
    let (angle, right_angle, exponent) = lined_up(angle, RIGHT_ANGLE);
    let quadrant = angle / right_angle + quadrants;
    let rest = rounded(Decimal::new(angle % right_angle, exponent));
    let from_peak = if quadrant % 2 == 1 {
        rest
    } else {
        difference(RIGHT_ANGLE, rest)
    };
    let size = cosine_size(from_peak);
    let sign = if quadrant % 4 >= 2 { -1 } else { 1 };
    fit(size.wide_coefficient().abs() * sign, size.exponent)
}

/// Returns the cosine of an angle from 0 to 90 degrees, with either sign.
fn cosine_size(degrees: Decimal) -> Decimal {
    if degrees.compare(STEEP_ANGLE).is_gt() {
        return small_sine(difference(RIGHT_ANGLE, degrees));
    }
    let mut value = small_sine(quotient(degrees, 1 << HALVINGS));
    for _ in 0..HALVINGS {
        value = difference(ONE, product(Decimal::new(2, 0), product(value, value)));
    }
    value
}

/// Returns the first two terms of the sine's series.
fn small_sine(degrees: Decimal) -> Decimal {
    let radians = product(RADIANS_PER_DEGREE, degrees);
    let cube = product(radians, product(radians, radians));
    difference(radians, quotient(cube, 6))
}

/// Rounds the result of a step. No step leaves the model's range.
fn rounded(raw: Decimal) -> Decimal {
    let dropped = raw.digits().saturating_sub(FORMAT.digits());
    let unit = short_ten_to(dropped);
    let bias = Rounding::DigitByDigit.bias(unit as u64) as i64 * raw.coefficient.signum();
    let kept = (raw.coefficient + bias) / unit;
    Decimal::new(kept, raw.exponent + dropped as i32).without_trailing_zeros()
}

fn difference(left: Decimal, right: Decimal) -> Decimal {
    rounded(raw_sum(
        left,
        Decimal::new(-right.coefficient, right.exponent),
    ))
}

fn product(left: Decimal, right: Decimal) -> Decimal {
    rounded(Decimal::new(
        left.coefficient * right.coefficient,
        left.exponent + right.exponent,
    ))
}

fn quotient(dividend: Decimal, divisor: i64) -> Decimal {
    rounded(raw_quotient(dividend, Decimal::new(divisor, 0)).unwrap_or_default())
}
