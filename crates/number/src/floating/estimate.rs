//! Results taken from doubles, where their error cannot reach the last decimal digit.

use super::Floating;
use crate::number::{Number, Outcome};
use crate::powers::{scaled, short_ten_to, ten_to};
use crate::rounding::{Rounding, quotient};

/// Past this precision too few estimates would be sure enough to be worth making.
const MOST_DIGITS: u32 = 13;

/// Within this many powers of ten, no step of an estimate overflows or loses bits.
const MAGNITUDE_LIMIT: i32 = 100;

/// A generous bound on the relative error of conversion, a library function and scaling together.
const RELATIVE_ERROR: f64 = 16.0 * f64::EPSILON;

const LOG_OF_TWO_IN_2_TO_18THS: i32 = 78_913;

impl Floating {
    /// Returns an operand as a double, if it is of a size at which a double keeps all its bits.
    pub(super) fn to_safe_double(self, number: &Number) -> Option<f64> {
        let value = self.short(number)?;
        (value.magnitude().abs() <= MAGNITUDE_LIMIT).then(|| value.to_f64())
    }

    /// Rounds `estimate`, unless it is too near a tie. `sensitivity` says how many times the
    /// function magnifies a relative error in its inputs.
    pub(super) fn round_estimate(self, estimate: f64, sensitivity: f64) -> Option<Outcome> {
        let size = estimate.abs();
        if self.digits > MOST_DIGITS || !size.is_normal() {
            return None;
        }
        // The power of two tells the power of ten, or the one below it.
        let power_of_two = (size.to_bits() >> (f64::MANTISSA_DIGITS - 1)) as i32 + 1 - f64::MAX_EXP;
        let mut exponent =
            ((power_of_two * LOG_OF_TWO_IN_2_TO_18THS) >> 18) + 1 - self.digits as i32;
        exponent += i32::from(scaled(size, -exponent) >= short_ten_to(self.digits) as f64);
        let units = scaled(size, -exponent);
        let whole = units as i64;
        let error = units * RELATIVE_ERROR * (1.0 + sensitivity);
        let past_half = units - whole as f64 - 0.5;
        // An error of a twentieth could hide a finer digit just below a power of ten.
        let is_sure = exponent.abs() <= MAGNITUDE_LIMIT && error < 0.04 && past_half.abs() > error;
        let nearest = (whole + i64::from(past_half > 0.0)) * if estimate < 0.0 { -1 } else { 1 };
        is_sure.then(|| self.finish(nearest.into(), exponent))
    }

    /// Returns the sine of `degrees` plus a number of quarter turns.
    pub(super) fn estimate_sine(self, degrees: &Number, quarter_turns: u8) -> Option<Outcome> {
        const FINEST_EXPONENT: i32 = -30;
        let degrees = self
            .short(degrees)
            .filter(|angle| angle.exponent >= FINEST_EXPONENT)?;
        let exponent = degrees.exponent.min(0);
        let units = degrees.in_units(exponent, Rounding::TowardsZero)?;
        let quarter = 90 * ten_to(exponent.unsigned_abs());
        let quarters = quotient(units + units.signum() * (quarter >> 1), quarter);
        let radians = scaled(to_double(units - quarters * quarter), exponent).to_radians();
        let estimate = match (quarters + i128::from(quarter_turns)) & 3 {
            0 => radians.sin(),
            1 => radians.cos(),
            2 => -radians.sin(),
            _ => -radians.cos(),
        };
        if estimate == 0.0 {
            Some(Ok(0.into()))
        } else {
            self.round_estimate(estimate, 0.0)
        }
    }
}

/// Converts by way of one word where it can: that takes an instruction, and two words take a call
/// to a library.
fn to_double(integer: i128) -> f64 {
    match i64::try_from(integer) {
        Ok(short) => short as f64,
        Err(_) => integer as f64,
    }
}
