//! Exact decimals of any length.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_base::{Signed, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::decimal::{Decimal, EXPONENT_CEILING, nearest_double};
use crate::number::Number;
use crate::powers::{SHORT_DIGITS, digits_in};

const TEN: UBig = UBig::from_word(10);

pub(crate) fn long_ten_to(power: u32) -> IBig {
    TEN.pow(power as usize).into()
}

/// A decimal with more digits than a [`Decimal`] holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LongDecimal {
    coefficient: IBig,
    exponent: i32,
}

impl From<Decimal> for LongDecimal {
    fn from(value: Decimal) -> Self {
        Self::new(
            value.coefficient,
            value.exponent.clamp(-EXPONENT_CEILING, EXPONENT_CEILING),
        )
    }
}

impl From<i64> for LongDecimal {
    fn from(value: i64) -> Self {
        Self::new(value, 0)
    }
}

impl From<LongDecimal> for Number {
    fn from(value: LongDecimal) -> Self {
        let value = value.without_trailing_zeros();
        match i64::try_from(&value.coefficient) {
            Ok(short) if digits_in(short.into()) <= SHORT_DIGITS => {
                Self::Decimal(Decimal::new(short, value.exponent).canonical())
            }
            _ => Self::Long(Arc::new(value)),
        }
    }
}

impl LongDecimal {
    pub(crate) fn new(coefficient: impl Into<IBig>, exponent: i32) -> Self {
        Self {
            coefficient: coefficient.into(),
            exponent,
        }
    }

    pub(crate) fn coefficient(&self) -> &IBig {
        &self.coefficient
    }

    pub(crate) fn exponent(&self) -> i32 {
        self.exponent
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficient.is_zero()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.coefficient.is_negative()
    }

    pub(crate) fn digits(&self) -> u32 {
        match i128::try_from(&self.coefficient) {
            Ok(short) => digits_in(short),
            Err(_) => self.coefficient.ilog(&TEN) as u32 + 1,
        }
    }

    /// Returns the power of ten of the first digit.
    pub(crate) fn magnitude(&self) -> i32 {
        self.exponent.saturating_add(self.digits() as i32 - 1)
    }

    pub(crate) fn negated(&self) -> Self {
        Self::new(-&self.coefficient, self.exponent)
    }

    pub(crate) fn abs(&self) -> Self {
        Self::new((&self.coefficient).unsigned_abs(), self.exponent)
    }

    /// Returns the value times ten to a power.
    pub(crate) fn shifted(&self, power: i32) -> Self {
        Self::new(self.coefficient.clone(), self.exponent + power)
    }

    fn without_trailing_zeros(self) -> Self {
        let (sign, mut size) = self.coefficient.into_parts();
        match size.remove(&TEN) {
            Some(zeros) => Self::new(sign * size, self.exponent + zeros as i32),
            None => Self::default(),
        }
    }

    /// Returns the value in units of 10^`exponent`, truncated towards zero.
    pub(crate) fn in_units(&self, exponent: i32) -> IBig {
        let shift = self.exponent.abs_diff(exponent);
        if self.exponent >= exponent {
            &self.coefficient * long_ten_to(shift)
        } else if shift > self.digits() {
            IBig::ZERO
        } else {
            &self.coefficient / long_ten_to(shift)
        }
    }

    /// Truncates towards zero to a whole number.
    pub(crate) fn truncated(&self) -> Self {
        let exponent = self.exponent.max(0);
        Self::new(self.in_units(exponent), exponent)
    }

    /// Returns the nearest multiple of 10^`exponent`, with a half going away from zero.
    pub(crate) fn rounded_at(&self, exponent: i32) -> Self {
        if self.exponent >= exponent {
            return self.clone();
        }
        let tenths = self.in_units(exponent - 1);
        Self::new((self.coefficient.signum() * 5 + tenths) / 10, exponent)
    }

    pub(crate) fn rounded_to(&self, digits: u32) -> Self {
        self.rounded_at(self.magnitude() + 1 - digits as i32)
    }

    /// Returns the first 18 digits.
    pub(crate) fn shortened(&self) -> Decimal {
        let exponent = self.magnitude() + 1 - SHORT_DIGITS as i32;
        Decimal::new(self.in_units(exponent).try_into().unwrap_or(0), exponent)
    }

    fn aligned(&self, other: &Self) -> (IBig, IBig, i32) {
        let exponent = self.exponent.min(other.exponent);
        (self.in_units(exponent), other.in_units(exponent), exponent)
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let (left, right, exponent) = self.aligned(other);
        Self::new(left + right, exponent)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::new(
            &self.coefficient * &other.coefficient,
            self.exponent + other.exponent,
        )
    }

    /// Returns the quotient by a divisor other than zero, truncated after more than `digits`
    /// digits.
    pub(crate) fn over(&self, divisor: &Self, digits: u32) -> Self {
        let shift = (digits + 1 + divisor.digits()).saturating_sub(self.digits());
        let quotient = &self.coefficient * long_ten_to(shift) / &divisor.coefficient;
        Self::new(quotient, self.exponent - divisor.exponent - shift as i32)
    }

    /// Returns what is left of a division towards zero by a divisor other than zero.
    pub(crate) fn remainder(&self, divisor: &Self) -> Self {
        if self.magnitude() < divisor.magnitude() {
            return self.clone();
        }
        let (left, right, exponent) = self.aligned(divisor);
        Self::new(left % right, exponent)
    }

    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        let signs = self.coefficient.signum().cmp(&other.coefficient.signum());
        if signs.is_ne() || self.is_zero() {
            return signs;
        }
        let sizes = self.magnitude().cmp(&other.magnitude());
        if sizes.is_ne() {
            return if self.is_negative() {
                sizes.reverse()
            } else {
                sizes
            };
        }
        let (left, right, _) = self.aligned(other);
        left.cmp(&right)
    }

    pub(crate) fn to_f64(&self) -> f64 {
        nearest_double(&self.coefficient, self.exponent)
    }
}
