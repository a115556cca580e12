//! Results taken from doubles, where their error cannot reach the last decimal digit.

use super::Floating;
use crate::decimal::{Rounding, quotient, scaled, ten_to};
use crate::number::{Number, Outcome};

/// Past this precision too few estimates would be sure enough to be worth making.
const MOST_DIGITS: u32 = 13;

/// Within this many powers of ten, no step of an estimate overflows or loses bits.
const MAGNITUDE_LIMIT: i32 = 100;

/// A generous bound on the relative error of conversion, a library function and scaling together.
const RELATIVE_ERROR: f64 = 16.0 * f64::EPSILON;

impl Floating {
    /// An operand as a double with all its bits.
    pub(super) fn moderate(self, number: &Number) -> Option<f64> {
        let value = self.short(number)?;
        (value.magnitude().abs() <= MAGNITUDE_LIMIT).then(|| value.to_f64())
    }

    /// Rounds `estimate`, unless it is too near a tie. `sensitivity` says how many times the
    /// function magnifies a relative error in its inputs.
    pub(super) fn settle(self, estimate: f64, sensitivity: f64) -> Option<Outcome> {
        let magnitude = estimate.abs().log10().floor();
        if self.digits > MOST_DIGITS || !magnitude.is_finite() {
            return None;
        }
        let exponent = magnitude as i32 + 1 - self.digits as i32;
        let units = scaled(estimate, -exponent);
        let error = units.abs() * RELATIVE_ERROR * (1.0 + sensitivity);
        // An error of a twentieth could hide a finer digit just below a power of ten.
        let is_sure =
            exponent.abs() <= MAGNITUDE_LIMIT && error < 0.04 && (units.abs().fract() - 0.5).abs() > error;
        is_sure.then(|| self.finish(units.round() as i128, exponent))
    }

    /// The sine of `degrees` plus a number of quarter turns.
    pub(super) fn estimate_sine(self, degrees: &Number, quarter_turns: u8) -> Option<Outcome> {
        const FINEST_EXPONENT: i32 = -30;
        let degrees = self.short(degrees).filter(|angle| angle.exponent >= FINEST_EXPONENT)?;
        let exponent = degrees.exponent.min(0);
        let units = degrees.in_units(exponent, Rounding::TowardsZero)?;
        let quarter = 90 * ten_to(exponent.unsigned_abs());
        let quarters = quotient(units + units.signum() * (quarter >> 1), quarter);
        let radians = scaled((units - quarters * quarter) as f64, exponent).to_radians();
        let estimate = match (quarters + i128::from(quarter_turns)) & 3 {
            0 => radians.sin(),
            1 => radians.cos(),
            2 => -radians.sin(),
            _ => -radians.cos(),
        };
        if estimate == 0.0 { Some(Ok(0.into())) } else { self.settle(estimate, 0.0) }
    }
}
