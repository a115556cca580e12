//! Correctly rounded decimal floating point of any precision.
//!
//! This is the whole of the variable-precision model, and it supplies the other decimal models with
//! the operations that their machines lacked. Each operation tries machine words first.

mod estimate;
mod functions;
mod series;

use std::cmp::Ordering;

use crate::decimal::Decimal;
use crate::long::LongDecimal;
use crate::number::{Number, NumberError, Outcome};
use crate::powers::{SHORT_DIGITS, digits_in, ten_to};
use crate::rounding::{Rounding, quotient};

/// A count of significant digits and a range of exponents.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Floating {
    digits: u32,
    /// The first digit's power of ten goes this far up, and as far down.
    magnitude_limit: i32,
}

impl Floating {
    pub(crate) const fn new(digits: u32, magnitude_limit: i32) -> Self {
        Self {
            digits,
            magnitude_limit,
        }
    }

    pub(crate) const fn digits(self) -> u32 {
        self.digits
    }

    /// Fits `coefficient` × 10^`exponent`, for a precision of at most 18 digits.
    #[inline]
    pub(crate) fn fit_wide(
        self,
        coefficient: i128,
        exponent: i32,
        rounding: Rounding,
    ) -> Result<Decimal, NumberError> {
        let excess = digits_in(coefficient).saturating_sub(self.digits);
        let kept = if excess == 0 {
            coefficient
        } else {
            rounding.drop_digits(coefficient, excess)
        };
        let value = Decimal::new(kept as i64, exponent.saturating_add(excess as i32));
        let magnitude = value.magnitude();
        if kept == 0 || magnitude < -self.magnitude_limit {
            Ok(Decimal::default())
        } else if magnitude > self.magnitude_limit {
            Err(NumberError::TooBig)
        } else {
            Ok(value)
        }
    }

    #[inline(always)]
    fn finish(self, coefficient: i128, exponent: i32) -> Outcome {
        let value = self.fit_wide(coefficient, exponent, Rounding::Nearest)?;
        Ok(Number::Decimal(value.canonical()))
    }

    pub(crate) fn fit_long(self, value: &LongDecimal) -> Outcome {
        let value = value.rounded_to(self.digits);
        let magnitude = value.magnitude();
        if value.is_zero() || magnitude < -self.magnitude_limit {
            Ok(0.into())
        } else if magnitude > self.magnitude_limit {
            Err(NumberError::TooBig)
        } else {
            Ok(value.into())
        }
    }

    /// Rounds a number to the precision. One beyond the range becomes the largest number of its
    /// sign.
    pub(crate) fn fit(self, number: &Number) -> Number {
        if let Some(value) = self.short(number) {
            return Number::Decimal(value.canonical());
        }
        let value = number.to_long();
        if value.is_zero() || value.magnitude() < -self.magnitude_limit - 1 {
            return 0.into();
        }
        if value.magnitude() <= self.magnitude_limit
            && let Ok(fitted) = self.fit_long(&value)
        {
            return fitted;
        }
        self.largest(value.is_negative())
    }

    fn largest(self, negative: bool) -> Number {
        let limit = LongDecimal::new(1, self.magnitude_limit + 1);
        let largest = limit.minus(&limit.shifted(-(self.digits as i32)));
        (if negative { largest.negated() } else { largest }).into()
    }

    /// Returns an operand rounded to the precision, if machine words are enough for the work.
    #[inline(always)]
    fn short(self, number: &Number) -> Option<Decimal> {
        let Number::Decimal(value) = *number else {
            return None;
        };
        if self.digits > SHORT_DIGITS {
            return None;
        }
        let safe_exponent = (self.magnitude_limit as u32).saturating_sub(SHORT_DIGITS);
        let fits = value.coefficient != 0
            && value.wide_coefficient().abs() < ten_to(self.digits)
            && value.exponent.unsigned_abs() < safe_exponent;
        if fits {
            return Some(value);
        }
        self.fit_wide(value.wide_coefficient(), value.exponent, Rounding::Nearest)
            .ok()
    }

    #[inline(always)]
    fn both_short(self, left: &Number, right: &Number) -> Option<(Decimal, Decimal)> {
        Some((self.short(left)?, self.short(right)?))
    }

    #[inline(always)]
    fn aligned(self, left: &Number, right: &Number) -> Option<(i128, i128, i32)> {
        self.short(left)?.aligned(self.short(right)?)
    }

    fn long(self, number: &Number) -> LongDecimal {
        self.fit(number).to_long()
    }

    pub(crate) fn add(self, left: &Number, right: &Number) -> Outcome {
        if let Some((left, right, exponent)) = self.aligned(left, right) {
            return self.finish(left + right, exponent);
        }
        let (left, right) = (self.long(left), self.long(right));
        let hides = |large: &LongDecimal, small: &LongDecimal| {
            small.is_zero()
                || (!large.is_zero()
                    && large.magnitude() - small.magnitude() > self.digits as i32 + 1)
        };
        if hides(&left, &right) {
            Ok(left.into())
        } else if hides(&right, &left) {
            Ok(right.into())
        } else {
            self.fit_long(&left.plus(&right))
        }
    }

    pub(crate) fn multiply(self, left: &Number, right: &Number) -> Outcome {
        match self.both_short(left, right) {
            Some((left, right)) => self.finish(
                left.wide_coefficient() * right.wide_coefficient(),
                left.exponent + right.exponent,
            ),
            None => self.fit_long(&self.long(left).times(&self.long(right))),
        }
    }

    pub(crate) fn divide(self, dividend: &Number, divisor: &Number) -> Outcome {
        match self.both_short(dividend, divisor) {
            Some((dividend, divisor)) if divisor.coefficient != 0 => {
                let shift = self.digits + 1 + divisor.digits() - dividend.digits().max(1);
                let digits = quotient(
                    dividend.wide_coefficient() * ten_to(shift),
                    divisor.wide_coefficient(),
                );
                self.finish(digits, dividend.exponent - divisor.exponent - shift as i32)
            }
            _ => {
                let divisor = self.divisor(divisor)?;
                self.fit_long(&self.long(dividend).over(&divisor, self.digits))
            }
        }
    }

    fn divisor(self, number: &Number) -> Result<LongDecimal, NumberError> {
        let divisor = self.long(number);
        if divisor.is_zero() {
            return Err(NumberError::DivisionByZero);
        }
        Ok(divisor)
    }

    /// Returns the exact remainder, with the sign of the dividend.
    pub(crate) fn remainder(self, dividend: &Number, divisor: &Number) -> Outcome {
        match self.aligned(dividend, divisor) {
            Some((dividend, divisor, exponent)) if divisor != 0 => {
                self.finish(dividend - quotient(dividend, divisor) * divisor, exponent)
            }
            _ => self.fit_long(&self.long(dividend).remainder(&self.divisor(divisor)?)),
        }
    }

    pub(crate) fn whole_quotient(self, dividend: &Number, divisor: &Number) -> Outcome {
        match self.aligned(dividend, divisor) {
            Some((dividend, divisor, _)) if divisor != 0 => {
                self.finish(quotient(dividend, divisor), 0)
            }
            _ => {
                let exact = self
                    .long(dividend)
                    .over(&self.divisor(divisor)?, self.digits);
                self.fit_long(&exact.truncated())
            }
        }
    }

    pub(crate) fn compare(self, left: &Number, right: &Number) -> Ordering {
        match self.both_short(left, right) {
            Some((left, right)) => left.compare(right),
            None => self.fit(left).compare(&self.fit(right)),
        }
    }
}
