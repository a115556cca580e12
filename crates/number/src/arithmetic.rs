//! The four operations, comparison and whole parts, and which arithmetic each model uses for them.

use std::cmp::Ordering;

use crate::base100::Base100;
use crate::model::Model;
use crate::number::{Number, NumberError, Outcome};
use crate::rounding::Rounding;
use crate::{seven_digits, sixteen_bits};

#[inline]
fn in_base_100(
    operation: impl FnOnce(Base100, Base100) -> Result<Base100, NumberError>,
    left: &Number,
    right: &Number,
) -> Outcome {
    operation(left.into(), right.into()).map(Number::from)
}

#[inline]
fn in_doubles(operation: impl FnOnce(f64, f64) -> f64, left: &Number, right: &Number) -> Outcome {
    Ok(Number::Double(operation(left.to_f64(), right.to_f64())))
}

impl Model {
    #[inline]
    pub fn add(&self, left: &Number, right: &Number) -> Outcome {
        match self {
            Self::Base100 => in_base_100(Base100::checked_add, left, right),
            Self::VariablePrecision { .. } => self.floating().add(left, right),
            Self::SevenDigits => seven_digits::add(left, right),
            Self::SixteenBit => sixteen_bits::apply(i16::wrapping_add, left, right),
            Self::Double => in_doubles(|left, right| left + right, left, right),
        }
    }

    #[inline]
    pub fn subtract(&self, left: &Number, right: &Number) -> Outcome {
        self.add(left, &right.negated())
    }

    #[inline]
    pub fn multiply(&self, left: &Number, right: &Number) -> Outcome {
        match self {
            Self::Base100 => in_base_100(Base100::checked_mul, left, right),
            Self::VariablePrecision { .. } => self.floating().multiply(left, right),
            Self::SevenDigits => seven_digits::multiply(left, right),
            Self::SixteenBit => sixteen_bits::apply(i16::wrapping_mul, left, right),
            Self::Double => in_doubles(|left, right| left * right, left, right),
        }
    }

    pub fn divide(&self, dividend: &Number, divisor: &Number) -> Outcome {
        match self {
            Self::Base100 => in_base_100(Base100::checked_div, dividend, divisor),
            Self::VariablePrecision { .. } => self.floating().divide(dividend, divisor),
            Self::SevenDigits => seven_digits::divide(dividend, divisor),
            Self::SixteenBit => sixteen_bits::divide(i16::wrapping_div, dividend, divisor),
            Self::Double => in_doubles(|left, right| left / right, dividend, divisor),
        }
    }

    /// Returns the remainder of a division. The base-100 model first drops the operands' fractions.
    pub fn remainder(&self, dividend: &Number, divisor: &Number) -> Outcome {
        let of_whole_parts =
            |left: Base100, right: Base100| left.truncated().modulo(right.truncated());
        match self {
            Self::Base100 => in_base_100(of_whole_parts, dividend, divisor),
            Self::VariablePrecision { .. } => self.floating().remainder(dividend, divisor),
            Self::SevenDigits => seven_digits::remainder(dividend, divisor),
            Self::SixteenBit => sixteen_bits::divide(i16::wrapping_rem, dividend, divisor),
            Self::Double => in_doubles(|left, right| left % right, dividend, divisor),
        }
    }

    /// Returns the quotient truncated towards zero.
    pub fn whole_quotient(&self, dividend: &Number, divisor: &Number) -> Outcome {
        match self {
            Self::VariablePrecision { .. } => self.floating().whole_quotient(dividend, divisor),
            _ => Ok(self.divide(dividend, divisor)?.whole(Rounding::TowardsZero)),
        }
    }

    /// Compares two numbers. The result is `None` only if one of them is NaN.
    pub fn compare(&self, left: &Number, right: &Number) -> Option<Ordering> {
        match self {
            Self::Base100 => Some((Base100::from(left) - right.into()).cmp(&Base100::ZERO)),
            Self::SixteenBit => {
                Some(sixteen_bits::wrapped(left).cmp(&sixteen_bits::wrapped(right)))
            }
            Self::Double => left.to_f64().partial_cmp(&right.to_f64()),
            _ => Some(self.floating().compare(left, right)),
        }
    }

    /// Truncates towards zero, except that the seven-digit model rounds down.
    pub fn int(&self, number: &Number) -> Outcome {
        match self {
            Self::SevenDigits => seven_digits::floor(number),
            _ => Ok(self.fit(number).whole(Rounding::TowardsZero)),
        }
    }

    pub fn round(&self, number: &Number) -> Outcome {
        match self {
            Self::Base100 => Ok(Base100::from(number).rounded().into()),
            _ => Ok(self.fit(number).whole(Rounding::Nearest)),
        }
    }
}
