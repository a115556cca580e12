//! Dropping the last digits of an integer.

use crate::powers::{digits_in, ten_to};

/// What becomes of the digits that do not fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    /// The digits are cut off.
    TowardsZero,
    /// The result is the nearest, and a half goes away from zero.
    Nearest,
    /// Each digit is rounded off in turn, from the last, so that 0.445 becomes 1.
    DigitByDigit,
}

impl Rounding {
    /// Returns what is added to a size before it is cut to whole units.
    #[inline]
    pub(crate) fn bias(self, unit: u64) -> u64 {
        match self {
            Self::TowardsZero => 0,
            Self::Nearest => unit / 2,
            Self::DigitByDigit => unit / 9 * 5,
        }
    }

    /// Drops the last `count` digits of `value`, which has at most 38.
    pub(crate) fn drop_digits(self, value: i128, count: u32) -> i128 {
        if count > digits_in(value) {
            return 0;
        }
        let unit = ten_to(count);
        let bias = match self {
            Self::TowardsZero => 0,
            Self::Nearest => unit >> 1,
            Self::DigitByDigit => quotient(unit, 9) * 5,
        };
        quotient(value + bias * value.signum(), unit)
    }
}

/// Divides towards zero, in one machine word where that is enough.
pub(crate) const fn quotient(dividend: i128, divisor: i128) -> i128 {
    let (top, bottom) = (dividend.unsigned_abs(), divisor.unsigned_abs());
    let size = if (top | bottom) >> u64::BITS == 0 {
        (top as u64 / bottom as u64) as i128
    } else {
        (top / bottom) as i128
    };
    if (dividend < 0) == (divisor < 0) {
        size
    } else {
        -size
    }
}
