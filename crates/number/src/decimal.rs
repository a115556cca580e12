//! Decimals that fit in machine words.

use crate::powers::{
    LAST_EXACT_POWER, POWERS_OF_TEN, SHORT_DIGITS, least_digits, scaled, short_ten_to, ten_to,
};
use crate::rounding::Rounding;
use std::cmp::Ordering;

/// Exponents stop growing here, far outside every range and far inside `i32`.
pub(crate) const EXPONENT_CEILING: i32 = 1_000_000_000;

/// The number `coefficient` × 10^`exponent`.
///
/// Results have one form for each value: whole numbers of up to 18 digits have exponent 0, and all
/// others have no trailing zeros. Inputs may have any form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    pub coefficient: i64,
    pub exponent: i32,
}

impl Decimal {
    pub(crate) const fn new(coefficient: i64, exponent: i32) -> Self {
        Self {
            coefficient,
            exponent,
        }
    }

    /// Takes a double to 15 digits, which hides its binary noise. Infinities go past every model's
    /// range.
    pub(crate) fn from_f64(value: f64) -> Self {
        const RELIABLE_DIGITS: i32 = f64::DIGITS as i32;
        if value.is_infinite() {
            return Self::new(value.signum() as i64, EXPONENT_CEILING);
        }
        if value.is_nan() || value == 0.0 {
            return Self::default();
        }
        let exponent = value.abs().log10().floor() as i32 + 1 - RELIABLE_DIGITS;
        Self::new(scaled(value, -exponent).round() as i64, exponent)
    }

    /// Returns the coefficient in two machine words.
    pub(crate) const fn wide_coefficient(self) -> i128 {
        self.coefficient as i128
    }

    #[inline]
    pub(crate) const fn digits(self) -> u32 {
        let size = self.coefficient.unsigned_abs();
        let at_least = least_digits((size | 1).ilog2() + 1);
        at_least + (size >= POWERS_OF_TEN[at_least as usize] as u64) as u32
    }

    /// Returns the power of ten of the first digit.
    #[inline]
    pub(crate) const fn magnitude(self) -> i32 {
        self.exponent.saturating_add(self.digits() as i32 - 1)
    }

    #[inline]
    pub(crate) fn without_trailing_zeros(self) -> Self {
        if self.coefficient % 10 == 0 {
            self.strip_zeros()
        } else {
            self
        }
    }

    fn strip_zeros(self) -> Self {
        if self.coefficient == 0 {
            return Self::default();
        }
        let mut size = self.coefficient.unsigned_abs();
        let mut zeros = 0;
        for (unit, count) in [
            (100_000_000, 8),
            (100_000_000, 8),
            (10_000, 4),
            (100, 2),
            (10, 1),
        ] {
            if size.is_multiple_of(unit) {
                size /= unit;
                zeros += count;
            }
        }
        Self::new(
            (size as i64).wrapping_mul(self.coefficient.signum()),
            self.exponent.saturating_add(zeros),
        )
    }

    /// Returns the same value in the form that results have.
    #[inline]
    pub(crate) fn canonical(self) -> Self {
        if self.exponent == 0 {
            return self;
        }
        let short = self.without_trailing_zeros();
        if short.exponent > 0 && short.magnitude() < SHORT_DIGITS as i32 {
            Self::new(short.coefficient * short_ten_to(short.exponent as u32), 0)
        } else {
            short
        }
    }

    /// Returns the value in units of 10^`exponent`, or `None` if that may take more than 37 digits.
    pub(crate) fn in_units(self, exponent: i32, rounding: Rounding) -> Option<i128> {
        const ROOM_DIGITS: u32 = 37;
        let shift = self.exponent.abs_diff(exponent);
        if self.exponent < exponent {
            Some(rounding.drop_digits(self.wide_coefficient(), shift))
        } else if self.coefficient == 0 || shift == 0 {
            Some(self.wide_coefficient())
        } else {
            (shift <= ROOM_DIGITS - self.digits()).then(|| self.wide_coefficient() * ten_to(shift))
        }
    }

    /// Returns both values in the finer one's units, and the exponent of that unit.
    #[inline(always)]
    pub(crate) fn aligned(self, other: Self) -> Option<(i128, i128, i32)> {
        let exponent = self.exponent.min(other.exponent);
        if self.exponent.abs_diff(other.exponent) <= SHORT_DIGITS {
            // One machine word times another is a single instruction, and cannot overflow.
            let units = |value: Self| {
                value.wide_coefficient()
                    * i128::from(short_ten_to(value.exponent.abs_diff(exponent)))
            };
            return Some((units(self), units(other), exponent));
        }
        let units = |value: Self| value.in_units(exponent, Rounding::TowardsZero);
        Some((units(self)?, units(other)?, exponent))
    }

    #[inline]
    pub(crate) fn compare(self, other: Self) -> Ordering {
        match self.aligned(other) {
            Some((left, right, _)) => left.cmp(&right),
            None if self.exponent > other.exponent => self.coefficient.cmp(&0),
            None => 0.cmp(&other.coefficient),
        }
    }

    pub(crate) fn to_f64(self) -> f64 {
        let is_exact = self.coefficient.unsigned_abs() >> f64::MANTISSA_DIGITS == 0;
        if is_exact && self.exponent.unsigned_abs() <= LAST_EXACT_POWER {
            scaled(self.coefficient as f64, self.exponent)
        } else {
            nearest_double(self.coefficient, self.exponent)
        }
    }
}

/// Converts through text, because the standard library's parser rounds correctly however many
/// digits there are.
#[cold]
pub(crate) fn nearest_double(coefficient: impl std::fmt::Display, exponent: i32) -> f64 {
    format!("{coefficient}e{exponent}")
        .parse()
        .unwrap_or(f64::NAN)
}
