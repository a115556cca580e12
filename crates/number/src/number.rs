//! The value that every model computes with.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::decimal::Decimal;
use crate::long::LongDecimal;
use crate::rounding::Rounding;

/// A number of any model.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    /// A decimal that fits in a machine word.
    Decimal(Decimal),
    /// A decimal of more than 18 significant digits.
    Long(Arc<LongDecimal>),
    Double(f64),
}

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NumberError {
    #[error("the result is too big")]
    TooBig,
    #[error("the divisor is zero")]
    DivisionByZero,
    /// An input is outside the function's domain. `input` counts from 0.
    #[error("input {} is out of range", input + 1)]
    Domain { input: usize },
    #[error("the precision is too high for this function")]
    PrecisionTooHigh,
}

pub(crate) type Outcome = Result<Number, NumberError>;

pub(crate) const FIRST_INPUT_REFUSED: NumberError = NumberError::Domain { input: 0 };

impl From<i64> for Number {
    #[inline]
    fn from(value: i64) -> Self {
        Self::Decimal(Decimal::new(value, 0))
    }
}

impl Number {
    /// Returns the value, if it is exactly whole and fits.
    #[inline]
    pub fn to_integer(&self) -> Option<i64> {
        let is_whole = match self {
            Self::Decimal(value) if value.exponent == 0 => return Some(value.coefficient),
            Self::Decimal(value) => value.without_trailing_zeros().exponent >= 0,
            Self::Long(value) => value.exponent() >= 0,
            Self::Double(value) => value.fract() == 0.0,
        };
        if is_whole { self.truncated() } else { None }
    }

    /// Returns the whole part, if it fits.
    pub fn truncated(&self) -> Option<i64> {
        self.whole(Rounding::TowardsZero).fitting_integer()
    }

    /// Returns the nearest whole number, a half going away from zero, if it fits.
    pub fn rounded(&self) -> Option<i64> {
        self.whole(Rounding::Nearest).fitting_integer()
    }

    /// Returns the nearest double, which is infinite for a number beyond its range.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Decimal(value) if value.exponent == 0 => value.coefficient as f64,
            Self::Decimal(value) => value.to_f64(),
            Self::Long(value) => value.to_f64(),
            Self::Double(value) => *value,
        }
    }

    pub fn is_zero(&self) -> bool {
        match self {
            Self::Decimal(value) => value.coefficient == 0,
            Self::Long(value) => value.is_zero(),
            Self::Double(value) => *value == 0.0,
        }
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Decimal(value) => value.coefficient < 0,
            Self::Long(value) => value.is_negative(),
            Self::Double(value) => *value < 0.0,
        }
    }

    /// Returns the exact opposite, which a model of 16 bits may still have to wrap.
    pub fn negated(&self) -> Self {
        match self {
            Self::Decimal(value) if value.coefficient != i64::MIN => {
                Self::Decimal(Decimal::new(-value.coefficient, value.exponent))
            }
            Self::Double(value) => Self::Double(-value),
            _ => self.to_long().negated().into(),
        }
    }

    /// Returns how many digits are stored, as a measure of the memory that the number takes.
    pub fn digit_count(&self) -> usize {
        let digits = match self {
            Self::Decimal(value) => value.digits().max(1),
            Self::Long(value) => value.digits(),
            Self::Double(_) => f64::DIGITS,
        };
        digits as usize
    }

    pub(crate) fn whole(&self, rounding: Rounding) -> Self {
        match (self, rounding) {
            (Self::Decimal(value), _) if value.exponent >= 0 => self.clone(),
            (Self::Decimal(value), _) => {
                let dropped = value.exponent.unsigned_abs();
                Self::from(rounding.drop_digits(value.wide_coefficient(), dropped) as i64)
            }
            (Self::Long(value), Rounding::TowardsZero) => value.truncated().into(),
            (Self::Long(value), _) => value.rounded_at(0).into(),
            (Self::Double(value), Rounding::TowardsZero) => Self::Double(value.trunc()),
            (Self::Double(value), _) => Self::Double(value.round()),
        }
    }

    /// Converts a whole number to an integer, if it fits.
    fn fitting_integer(&self) -> Option<i64> {
        const LIMIT: f64 = -(i64::MIN as f64);
        match self {
            Self::Decimal(value) => value.in_units(0, Rounding::TowardsZero)?.try_into().ok(),
            Self::Long(value) if value.exponent() == 0 => value.coefficient().try_into().ok(),
            Self::Long(_) => None,
            Self::Double(value) => (-LIMIT..LIMIT).contains(value).then_some(*value as i64),
        }
    }

    /// Returns the number as a decimal, cut to its first 18 digits.
    #[inline]
    pub(crate) fn to_short(&self) -> Decimal {
        match self {
            Self::Decimal(value) => *value,
            Self::Long(value) => value.shortened(),
            Self::Double(value) => Decimal::from_f64(*value),
        }
    }

    pub(crate) fn to_long(&self) -> LongDecimal {
        match self {
            Self::Long(value) => LongDecimal::clone(value),
            _ => self.to_short().into(),
        }
    }

    /// Compares as decimals, without rounding.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Decimal(left), Self::Decimal(right)) => left.compare(*right),
            _ => self.to_long().compare(&other.to_long()),
        }
    }
}
