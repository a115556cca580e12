//! Decimals that fit in machine words.

use std::cmp::Ordering;

/// The most digits that a [`Decimal`] is sure to hold.
pub(crate) const SHORT_DIGITS: u32 = 18;

/// Exponents stop growing here, far outside every range and far inside `i32`.
pub(crate) const EXPONENT_CEILING: i32 = 1_000_000_000;

/// The largest power of ten that a double holds exactly.
const LAST_EXACT_POWER: u32 = 22;

const POWERS_OF_TEN: [u128; 39] = {
    let mut powers = [1; 39];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10;
        index += 1;
    }
    powers
};

const DOUBLE_POWERS_OF_TEN: [f64; LAST_EXACT_POWER as usize + 1] = {
    let mut powers = [1.0; LAST_EXACT_POWER as usize + 1];
    let mut index = 0;
    while index < powers.len() {
        powers[index] = POWERS_OF_TEN[index] as f64;
        index += 1;
    }
    powers
};

/// Ten to a power of at most 38.
#[inline]
pub(crate) const fn ten_to(power: u32) -> i128 {
    POWERS_OF_TEN[power as usize] as i128
}

/// Ten to a power of at most 18.
#[inline]
pub(crate) const fn short_ten_to(power: u32) -> i64 {
    debug_assert!(power <= SHORT_DIGITS);
    // The remainder changes nothing, but spares a check of the index.
    POWERS_OF_TEN[power as usize % 32] as i64
}

/// The number of digits in `value`; none for zero.
#[inline]
pub(crate) const fn digits_in(value: i128) -> u32 {
    let size = value.unsigned_abs();
    let at_least = least_digits(u128::BITS - size.leading_zeros());
    at_least + (size >= POWERS_OF_TEN[at_least as usize]) as u32
}

/// A number of so many bits has this many digits, or one more.
#[inline]
const fn least_digits(bits: u32) -> u32 {
    // 1233 / 4096 is just under the logarithm of two.
    (bits * 1233) >> 12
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

/// `value` times ten to a power, with a single rounding where the power is small.
pub(crate) fn scaled(value: f64, power: i32) -> f64 {
    match DOUBLE_POWERS_OF_TEN.get(power.unsigned_abs() as usize) {
        Some(factor) if power < 0 => value / factor,
        Some(factor) => value * factor,
        None => {
            let step = LAST_EXACT_POWER as i32 * power.signum();
            scaled(scaled(value, step), power - step)
        }
    }
}

/// What becomes of the digits that do not fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    TowardsZero,
    /// To the nearest, and a half away from zero.
    Nearest,
    /// To the nearest for each digit in turn, from the last, so that 0.445 becomes 1.
    DigitByDigit,
}

impl Rounding {
    /// What is added to a size before it is cut to whole units.
    #[inline]
    pub(crate) fn bias(self, unit: u64) -> u64 {
        match self {
            Self::TowardsZero => 0,
            Self::Nearest => unit / 2,
            Self::DigitByDigit => unit / 9 * 5,
        }
    }

    /// `value`, which has at most 38 digits, without its last `count` digits.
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

/// `coefficient` × 10^`exponent`.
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

    /// A double to 15 digits, which hides its binary noise. Infinities go past every model's range.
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

    pub(crate) const fn wide(self) -> i128 {
        self.coefficient as i128
    }

    #[inline]
    pub(crate) const fn digits(self) -> u32 {
        let size = self.coefficient.unsigned_abs();
        let at_least = least_digits((size | 1).ilog2() + 1);
        at_least + (size >= POWERS_OF_TEN[at_least as usize] as u64) as u32
    }

    /// The power of ten of the first digit.
    #[inline]
    pub(crate) const fn magnitude(self) -> i32 {
        self.exponent.saturating_add(self.digits() as i32 - 1)
    }

    #[inline]
    pub(crate) fn without_trailing_zeros(self) -> Self {
        if self.coefficient % 10 == 0 {
            self.stripped()
        } else {
            self
        }
    }

    fn stripped(self) -> Self {
        if self.coefficient == 0 {
            return Self::default();
        }
        let (mut size, mut zeros) = (self.coefficient.unsigned_abs(), 0);
        for (unit, count) in [
            (100_000_000, 8),
            (100_000_000, 8),
            (10_000, 4),
            (100, 2),
            (10, 1),
        ] {
            if size % unit == 0 {
                (size, zeros) = (size / unit, zeros + count);
            }
        }
        Self::new(
            (size as i64).wrapping_mul(self.coefficient.signum()),
            self.exponent.saturating_add(zeros),
        )
    }

    /// The form in which results are given.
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

    /// The value in units of 10^`exponent`, or `None` if that may take more than 37 digits.
    pub(crate) fn in_units(self, exponent: i32, rounding: Rounding) -> Option<i128> {
        const ROOM_DIGITS: u32 = 37;
        let shift = self.exponent.abs_diff(exponent);
        if self.exponent < exponent {
            Some(rounding.drop_digits(self.wide(), shift))
        } else if self.coefficient == 0 || shift == 0 {
            Some(self.wide())
        } else {
            (shift <= ROOM_DIGITS - self.digits()).then(|| self.wide() * ten_to(shift))
        }
    }

    /// Both values in the finer one's units, and the exponent of that unit.
    #[inline(always)]
    pub(crate) fn aligned(self, other: Self) -> Option<(i128, i128, i32)> {
        let exponent = self.exponent.min(other.exponent);
        if self.exponent.abs_diff(other.exponent) <= SHORT_DIGITS {
            // One machine word times another is a single instruction, and cannot overflow.
            let units = |value: Self| {
                value.wide() * i128::from(short_ten_to(value.exponent.abs_diff(exponent)))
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

/// The standard library's parser rounds correctly however many digits there are.
#[cold]
pub(crate) fn nearest_double(coefficient: impl std::fmt::Display, exponent: i32) -> f64 {
    format!("{coefficient}e{exponent}")
        .parse()
        .unwrap_or(f64::NAN)
}
