//! Integers of 16 bits that wrap round silently.

use crate::decimal::Decimal;
use crate::number::{Number, NumberError, Outcome};
use crate::rounding::Rounding;

/// Returns the low 16 bits of the whole part.
#[inline]
pub(crate) fn wrapped(number: &Number) -> i16 {
    let value = number.to_short();
    if value.exponent == 0 {
        return value.coefficient as i16;
    }
    // Each power of ten shifts one more zero into the low bits.
    let value = Decimal::new(value.coefficient, value.exponent.min(i16::BITS as i32));
    value.in_units(0, Rounding::TowardsZero).unwrap_or(0) as i16
}

#[inline]
pub(crate) fn number(value: i16) -> Number {
    i64::from(value).into()
}

#[inline]
pub(crate) fn apply(operation: fn(i16, i16) -> i16, left: &Number, right: &Number) -> Outcome {
    Ok(number(operation(wrapped(left), wrapped(right))))
}

pub(crate) fn divide(operation: fn(i16, i16) -> i16, left: &Number, right: &Number) -> Outcome {
    if wrapped(right) == 0 {
        Err(NumberError::DivisionByZero)
    } else {
        apply(operation, left, right)
    }
}

/// Raises a base to a power. A negative power is a division, which leaves nothing unless the base
/// is 1 or −1.
pub(crate) fn power(base: &Number, power: &Number) -> Outcome {
    match (wrapped(base), wrapped(power)) {
        (0, ..0) => Err(NumberError::DivisionByZero),
        (..=-2 | 2.., ..0) => Ok(0.into()),
        (base, power) => Ok(number(base.wrapping_pow(power.unsigned_abs().into()))),
    }
}
