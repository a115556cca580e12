//! Floating point with five digits of base 100, in which nothing rounds.

mod arithmetic;
mod functions;

use std::cmp::Ordering;

pub(crate) use self::functions::Multiplier;
use crate::decimal::Decimal;
use crate::number::{Number, NumberError};
use crate::powers::short_ten_to;

/// The mantissa of 1, and the smallest of any number but zero.
const MANTISSA_ONE: u64 = 100_000_000;
const MANTISSA_LIMIT: u64 = 100 * MANTISSA_ONE;
/// The number of digits of base 100 after the first.
const FRACTION_PLACES: i32 = 4;
const LOWEST_EXPONENT: i32 = -49;
const HIGHEST_EXPONENT: i32 = 48;

/// The number `d0.d1 d2 d3 d4` × 100^`exponent`. Every result is truncated towards zero.
///
/// The `checked_` methods report what the original reported. The operators stop at the largest
/// number instead, for work whose range is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Base100 {
    mantissa: i64,
    exponent: i32,
}

impl Base100 {
    /// Zero. Its exponent is so low that it is always the operand to be shifted.
    pub const ZERO: Self = Self {
        mantissa: 0,
        exponent: 2 * LOWEST_EXPONENT,
    };
    const LARGEST: Self = Self {
        mantissa: MANTISSA_LIMIT as i64 - 1,
        exponent: HIGHEST_EXPONENT,
    };

    /// Returns `coefficient` × 10^`exponent`, truncated, and no larger than the largest number.
    pub const fn new(coefficient: i64, exponent: i32) -> Self {
        match Self::checked_from(Decimal::new(coefficient, exponent)) {
            Ok(value) => value,
            Err(_) => Self::largest(coefficient < 0),
        }
    }

    #[inline]
    pub(crate) const fn checked_from(value: Decimal) -> Result<Self, NumberError> {
        let exponent = value.magnitude().div_euclid(2);
        if value.coefficient == 0 || exponent < LOWEST_EXPONENT {
            return Ok(Self::ZERO);
        }
        if exponent > HIGHEST_EXPONENT {
            return Err(NumberError::TooBig);
        }
        let shift = value.exponent - 2 * (exponent - FRACTION_PLACES);
        let scale = short_ten_to(shift.unsigned_abs());
        let mantissa = if shift < 0 {
            value.coefficient / scale
        } else {
            value.coefficient * scale
        };
        Ok(Self { mantissa, exponent })
    }

    const fn largest(negative: bool) -> Self {
        let Self { mantissa, exponent } = Self::LARGEST;
        Self {
            mantissa: if negative { -mantissa } else { mantissa },
            exponent,
        }
    }

    /// Returns whether the number is below 10,000 in size, as angles and distances must be.
    #[inline]
    pub fn has_four_digits_at_most(self) -> bool {
        self.exponent < 2
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    pub fn is_negative(self) -> bool {
        self.mantissa < 0
    }

    pub fn abs(self) -> Self {
        Self {
            mantissa: self.mantissa.abs(),
            ..self
        }
    }

    pub fn to_f64(self) -> f64 {
        self.to_decimal().to_f64()
    }

    #[inline]
    pub(crate) fn to_decimal(self) -> Decimal {
        Decimal::new(self.mantissa, 2 * (self.exponent - FRACTION_PLACES)).canonical()
    }

    /// Returns the mantissa without its last digits of base 100. Constant divisors need no
    /// division.
    #[inline]
    fn mantissa_without(self, places: i32) -> i64 {
        match places {
            0 => self.mantissa,
            1 => self.mantissa / 100,
            2 => self.mantissa / 10_000,
            3 => self.mantissa / 1_000_000,
            4 => self.mantissa / 100_000_000,
            _ => 0,
        }
    }

    /// Returns the whole part.
    pub fn truncated(self) -> Self {
        match FRACTION_PLACES - self.exponent {
            ..=0 => self,
            places @ 1..=FRACTION_PLACES => {
                let unit = short_ten_to(2 * places as u32);
                Self {
                    mantissa: self.mantissa_without(places) * unit,
                    ..self
                }
            }
            _ => Self::ZERO,
        }
    }

    /// Returns the pixel of a coordinate: the floor of its first four decimals. The result stops at
    /// the ends of `i32`.
    #[inline(always)]
    pub fn pixel(self) -> i32 {
        match (self.mantissa as u64, self.exponent) {
            (size @ ..MANTISSA_LIMIT, 0) => (size / MANTISSA_ONE) as i32,
            (size @ ..MANTISSA_LIMIT, 1) => (size / (MANTISSA_ONE / 100)) as i32,
            _ => self.pixel_off_screen(),
        }
    }

    fn pixel_off_screen(self) -> i32 {
        let ten_thousandths = match FRACTION_PLACES - 2 - self.exponent {
            places @ 0.. => self.mantissa_without(places),
            places => self.mantissa * 100_i64.pow(places.unsigned_abs().min(3)),
        };
        ten_thousandths
            .div_euclid(10_000)
            .clamp(i32::MIN.into(), i32::MAX.into()) as i32
    }

    /// Returns the same digits as a number from 0.01 to just under 1.
    pub(crate) fn digits_as_fraction(self) -> Self {
        if self.is_zero() {
            self
        } else {
            Self {
                exponent: -1,
                ..self
            }
        }
    }
}

impl Default for Base100 {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Base100 {
    fn from(value: i64) -> Self {
        Self::new(value, 0)
    }
}

impl From<&Number> for Base100 {
    #[inline(always)]
    fn from(number: &Number) -> Self {
        if let Number::Decimal(Decimal {
            coefficient: whole @ -9999..=9999,
            exponent: 0,
        }) = *number
        {
            return match whole {
                0 => Self::ZERO,
                -99..=99 => Self {
                    mantissa: whole * MANTISSA_ONE as i64,
                    exponent: 0,
                },
                _ => Self {
                    mantissa: whole * (MANTISSA_ONE / 100) as i64,
                    exponent: 1,
                },
            };
        }
        let value = number.to_short();
        Self::new(value.coefficient, value.exponent)
    }
}

impl From<Base100> for Number {
    fn from(value: Base100) -> Self {
        Self::Decimal(value.to_decimal())
    }
}

impl Ord for Base100 {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |value: &Self| {
            let sign = value.mantissa.signum() as i32;
            (sign, sign * value.exponent, value.mantissa)
        };
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Base100 {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
