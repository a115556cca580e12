//! Arithmetic in machine words, for the decimals that programs mostly have.

use std::cmp::Ordering;

use crate::base100::Base100;
use crate::decimal::Decimal;
use crate::model::Model;
use crate::number::NumberError;
use crate::powers::{SHORT_DIGITS, digits_in, short_ten_to};
use crate::rounding::Rounding;
use crate::seven_digits;

/// Up to this precision, rounding needs no division of two words.
const MOST_DIGITS: u32 = 11;
/// With exponents up to this size, no result leaves the range of any model.
const EXPONENT_LIMIT: u32 = 32;

/// A model made ready for short operands. Each operation returns what the model's own would, or
/// `None` if the caller must ask the model.
#[derive(Clone, Copy, Debug)]
pub struct ShortArithmetic {
    model: Model,
    digits: u32,
    /// The largest coefficient that needs no rounding.
    largest: u64,
    /// The number of coefficients that count as short. A model without decimals has none.
    count: u64,
}

impl ShortArithmetic {
    pub fn new(model: Model) -> Self {
        let digits = model.precision().min(MOST_DIGITS);
        let largest = short_ten_to(digits) as u64 - 1;
        let is_served =
            digits == model.precision() && !matches!(model, Model::SixteenBit | Model::Double);
        Self {
            model,
            digits,
            largest,
            count: if is_served { 2 * largest + 1 } else { 0 },
        }
    }

    #[inline(always)]
    fn fits(&self, value: Decimal) -> bool {
        (value.coefficient as u64).wrapping_add(self.largest) < self.count
            && (value.exponent as u32).wrapping_add(EXPONENT_LIMIT) <= 2 * EXPONENT_LIMIT
    }

    /// Cuts a result of at most twice [`MOST_DIGITS`] digits to the precision.
    #[inline(always)]
    fn rounded(&self, exact: i128, exponent: i32, rounding: Rounding) -> Decimal {
        if exact.unsigned_abs() <= self.largest.into() {
            return Decimal::new(exact as i64, exponent).canonical();
        }
        shortened(exact, exponent, digits_in(exact) - self.digits, rounding)
    }

    #[inline(always)]
    pub fn add(&self, left: Decimal, right: Decimal) -> Option<Decimal> {
        if !(self.fits(left) && self.fits(right)) {
            return None;
        }
        match self.model {
            Model::Base100 => {
                in_base_100(Base100::checked_add, left, right).map(Base100::to_decimal)
            }
            Model::SevenDigits => Some(self.in_seven_digits(seven_digits::raw_sum(left, right))),
            _ => {
                let (coarse, fine) = if left.exponent > right.exponent {
                    (left, right)
                } else {
                    (right, left)
                };
                let shift = (coarse.exponent - fine.exponent) as u32;
                if shift > SHORT_DIGITS {
                    return None;
                }
                let aligned = coarse.coefficient.checked_mul(short_ten_to(shift))?;
                let sum = aligned.checked_add(fine.coefficient)?;
                Some(self.rounded(sum.into(), fine.exponent, Rounding::Nearest))
            }
        }
    }

    #[inline(always)]
    pub fn subtract(&self, left: Decimal, right: Decimal) -> Option<Decimal> {
        self.add(
            left,
            Decimal::new(right.coefficient.wrapping_neg(), right.exponent),
        )
    }

    #[inline(always)]
    pub fn multiply(&self, left: Decimal, right: Decimal) -> Option<Decimal> {
        if !(self.fits(left) && self.fits(right)) {
            return None;
        }
        let exponent = left.exponent.wrapping_add(right.exponent);
        match self.model {
            Model::Base100 if !(is_in_base_100(left) && is_in_base_100(right)) => None,
            Model::Base100 => {
                let exact = left.wide_coefficient() * right.wide_coefficient();
                // The last digit that is kept ends a pair.
                let excess = digits_in(exact) as i32 - self.digits as i32;
                let dropped = (excess + ((exponent + excess) & 1)).max(0) as u32;
                Some(shortened(exact, exponent, dropped, Rounding::TowardsZero))
            }
            Model::SevenDigits => Some(
                self.in_seven_digits(Decimal::new(left.coefficient * right.coefficient, exponent)),
            ),
            _ => Some(self.rounded(
                left.wide_coefficient() * right.wide_coefficient(),
                exponent,
                Rounding::Nearest,
            )),
        }
    }

    #[inline(always)]
    pub fn divide(&self, dividend: Decimal, divisor: Decimal) -> Option<Decimal> {
        if !(self.fits(dividend) && self.fits(divisor)) {
            return None;
        }
        match self.model {
            Model::Base100 => {
                in_base_100(Base100::checked_div, dividend, divisor).map(Base100::to_decimal)
            }
            Model::SevenDigits => {
                Some(self.in_seven_digits(seven_digits::raw_quotient(dividend, divisor)?))
            }
            _ => {
                // One digit more than the precision is all that rounding needs.
                let filling = self.digits - dividend.digits();
                let more = divisor.digits() + 1;
                let filled = dividend.coefficient.unsigned_abs() * short_ten_to(filling) as u64;
                let scaled = u128::from(filled) * u128::from(short_ten_to(more) as u64);
                let size = scaled.checked_div(divisor.coefficient.unsigned_abs().into())? as i64;
                let quotient = if (dividend.coefficient ^ divisor.coefficient) < 0 {
                    -size
                } else {
                    size
                };
                let exponent = dividend.exponent - divisor.exponent - (filling + more) as i32;
                Some(self.rounded(quotient.into(), exponent, Rounding::Nearest))
            }
        }
    }

    #[inline(always)]
    pub fn compare(&self, left: Decimal, right: Decimal) -> Option<Ordering> {
        if !(self.fits(left) && self.fits(right)) {
            return None;
        }
        match self.model {
            Model::Base100 => {
                Some(in_base_100(Base100::checked_sub, left, right)?.cmp(&Base100::ZERO))
            }
            _ => Some(left.compare(right)),
        }
    }

    /// Does what [`Model::int`] does, for a fraction that is not negative.
    #[inline(always)]
    pub fn int(&self, value: Decimal) -> Option<i64> {
        let decimals = value.exponent.unsigned_abs().min(SHORT_DIGITS);
        let is_short = self.fits(value) && value.coefficient >= 0 && value.exponent < 0;
        is_short.then(|| value.coefficient / short_ten_to(decimals))
    }

    #[inline(always)]
    fn in_seven_digits(&self, raw: Decimal) -> Decimal {
        self.rounded(raw.wide_coefficient(), raw.exponent, Rounding::DigitByDigit)
    }
}

/// Drops the last digits of a result, which must leave at most [`MOST_DIGITS`].
#[inline(always)]
fn shortened(exact: i128, exponent: i32, dropped: u32, rounding: Rounding) -> Decimal {
    let unit = short_ten_to(dropped) as u64;
    // Ten is two times five, and the shift makes room in one word for the division.
    let halved =
        ((exact.unsigned_abs() + u128::from(rounding.bias(unit))) >> (dropped % u64::BITS)) as u64;
    let kept = (halved / (unit >> dropped)) as i64;
    let coefficient = if exact < 0 { -kept } else { kept };
    Decimal::new(coefficient, exponent + dropped as i32).canonical()
}

/// Returns whether five pairs of digits hold all of a value that has ten digits at most.
#[inline(always)]
fn is_in_base_100(value: Decimal) -> bool {
    value.exponent & 1 == 0 || value.coefficient.abs() < short_ten_to(9)
}

#[inline(always)]
fn in_base_100(
    operation: impl FnOnce(Base100, Base100) -> Result<Base100, NumberError>,
    left: Decimal,
    right: Decimal,
) -> Option<Base100> {
    operation(
        Base100::checked_from(left).ok()?,
        Base100::checked_from(right).ok()?,
    )
    .ok()
}
