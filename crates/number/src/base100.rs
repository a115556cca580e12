//! Floating point with five digits of base 100, in which nothing rounds.

mod functions;

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::decimal::{Decimal, short_ten_to};
use crate::number::{Number, NumberError};

/// The mantissa of 1, and the smallest of any number but zero.
const MANTISSA_ONE: u64 = 100_000_000;
const MANTISSA_LIMIT: u64 = 100 * MANTISSA_ONE;
/// Digits of base 100 after the first.
const FRACTION_PLACES: i32 = 4;
const LOWEST_EXPONENT: i32 = -49;
const HIGHEST_EXPONENT: i32 = 48;
/// Below this the original's exponent byte wraps round, which it takes for an overflow.
const LOWEST_UNWRAPPED_EXPONENT: i32 = -65;

/// `d0.d1 d2 d3 d4` × 100^`exponent`. Every result is truncated towards zero.
///
/// The `checked_` methods report what the original reported. The operators stop at the largest
/// number instead, for work whose range is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Base100 {
    mantissa: i64,
    exponent: i32,
}

impl Base100 {
    /// Its exponent is so low that zero is always the operand to be shifted.
    pub const ZERO: Self = Self {
        mantissa: 0,
        exponent: 2 * LOWEST_EXPONENT,
    };
    const LARGEST: Self = Self {
        mantissa: MANTISSA_LIMIT as i64 - 1,
        exponent: HIGHEST_EXPONENT,
    };

    /// `coefficient` × 10^`exponent`, truncated, and no larger than the largest number.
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

    /// Brings a mantissa of at most six digits of base 100 back to five.
    #[inline(always)]
    fn normalised(mut mantissa: i64, mut exponent: i32) -> Result<Self, NumberError> {
        if mantissa.unsigned_abs() >= MANTISSA_LIMIT {
            (mantissa, exponent) = (mantissa / 100, exponent + 1);
        } else if mantissa == 0 {
            return Ok(Self::ZERO);
        } else {
            while mantissa.unsigned_abs() < MANTISSA_ONE {
                (mantissa, exponent) = (mantissa * 100, exponent - 1);
            }
        }
        if (LOWEST_EXPONENT..=HIGHEST_EXPONENT).contains(&exponent) {
            return Ok(Self { mantissa, exponent });
        }
        std::hint::cold_path();
        if exponent < 0 {
            Ok(Self::ZERO)
        } else {
            Err(NumberError::TooBig)
        }
    }

    /// A size with the sign that a product or a quotient of two numbers has.
    #[inline(always)]
    fn signed(self, other: Self, size: u64) -> i64 {
        if (self.mantissa ^ other.mantissa) < 0 {
            -(size as i64)
        } else {
            size as i64
        }
    }

    /// Whether it is below 10,000 in size, as angles and distances must be.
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

    /// The mantissa without its last digits of base 100. Constant divisors need no division.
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

    /// The smaller operand first loses the digits past the larger one's last.
    #[inline]
    pub fn checked_add(self, other: Self) -> Result<Self, NumberError> {
        let (large, small) = if self.exponent >= other.exponent {
            (self, other)
        } else {
            (other, self)
        };
        let sum = large.mantissa + small.mantissa_without(large.exponent - small.exponent);
        Self::normalised(sum, large.exponent)
    }

    #[inline]
    pub fn checked_sub(self, other: Self) -> Result<Self, NumberError> {
        self.checked_add(-other)
    }

    #[inline]
    pub fn checked_mul(self, other: Self) -> Result<Self, NumberError> {
        let (left, right) = (self.mantissa.unsigned_abs(), other.mantissa.unsigned_abs());
        // In two parts, because the whole product can pass 64 bits.
        let size = left * (right / MANTISSA_ONE) + left * (right % MANTISSA_ONE) / MANTISSA_ONE;
        let exponent = self.exponent + other.exponent;
        if size != 0 && exponent < LOWEST_UNWRAPPED_EXPONENT {
            return Err(NumberError::TooBig);
        }
        Self::normalised(self.signed(other, size), exponent)
    }

    /// An overflow is reported as a division by zero, since the original did not tell them apart.
    #[inline]
    pub fn checked_div(self, divisor: Self) -> Result<Self, NumberError> {
        let (top, bottom) = (
            self.mantissa.unsigned_abs(),
            divisor.mantissa.unsigned_abs(),
        );
        if bottom == 0 {
            return Err(NumberError::DivisionByZero);
        }
        let (mut size, rest) = (top * MANTISSA_ONE / bottom, top * MANTISSA_ONE % bottom);
        let mut exponent = self.exponent - divisor.exponent;
        if top < bottom {
            (size, exponent) = (size * 100 + rest * 100 / bottom, exponent - 1);
        }
        if size != 0 && exponent < LOWEST_UNWRAPPED_EXPONENT {
            return Err(NumberError::TooBig);
        }
        Self::normalised(self.signed(divisor, size), exponent)
            .map_err(|_| NumberError::DivisionByZero)
    }

    /// What an operator gives where a product or quotient fails: zero or the largest number.
    #[cold]
    fn out_of_range(self, other: Self, exponent: i32) -> Self {
        if exponent < 0 {
            Self::ZERO
        } else {
            Self::largest(self.is_negative() != other.is_negative())
        }
    }

    /// The whole part.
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

    /// The pixel of a coordinate: the floor of its first four decimals. Stops at the ends of `i32`.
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

    /// The same digits as a number from 0.01 to just under 1.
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

impl Neg for Base100 {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self {
            mantissa: -self.mantissa,
            ..self
        }
    }
}

impl Add for Base100 {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.checked_add(other)
            .unwrap_or(Self::largest(self.is_negative()))
    }
}

impl Sub for Base100 {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Base100 {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        self.checked_mul(other).unwrap_or_else(|_| {
            self.out_of_range(other, self.exponent.saturating_add(other.exponent))
        })
    }
}

impl Div for Base100 {
    type Output = Self;

    fn div(self, divisor: Self) -> Self {
        self.checked_div(divisor).unwrap_or_else(|_| {
            self.out_of_range(divisor, self.exponent.saturating_sub(divisor.exponent))
        })
    }
}
