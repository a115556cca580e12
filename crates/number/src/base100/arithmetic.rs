//! The four operations of the base-100 model.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Base100, HIGHEST_EXPONENT, LOWEST_EXPONENT, MANTISSA_LIMIT, MANTISSA_ONE};
use crate::number::NumberError;

/// Below this the original's exponent byte wraps round, which it takes for an overflow.
const LOWEST_UNWRAPPED_EXPONENT: i32 = -65;

impl Base100 {
    /// Brings a mantissa of at most six digits of base 100 back to five.
    #[inline(always)]
    fn normalised(mut mantissa: i64, mut exponent: i32) -> Result<Self, NumberError> {
        if mantissa.unsigned_abs() >= MANTISSA_LIMIT {
            mantissa /= 100;
            exponent += 1;
        } else if mantissa == 0 {
            return Ok(Self::ZERO);
        } else {
            while mantissa.unsigned_abs() < MANTISSA_ONE {
                mantissa *= 100;
                exponent -= 1;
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

    /// Gives a size the sign that the product or the quotient of two numbers has.
    #[inline(always)]
    fn signed(self, other: Self, size: u64) -> i64 {
        if (self.mantissa ^ other.mantissa) < 0 {
            -(size as i64)
        } else {
            size as i64
        }
    }

    /// Adds. The smaller operand first loses the digits past the larger one's last.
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
        // The product is taken in two parts, because the whole can pass 64 bits.
        let size = left * (right / MANTISSA_ONE) + left * (right % MANTISSA_ONE) / MANTISSA_ONE;
        let exponent = self.exponent + other.exponent;
        if size != 0 && exponent < LOWEST_UNWRAPPED_EXPONENT {
            return Err(NumberError::TooBig);
        }
        Self::normalised(self.signed(other, size), exponent)
    }

    /// Divides. An overflow is reported as a division by zero, since the original did not tell them
    /// apart.
    #[inline]
    pub fn checked_div(self, divisor: Self) -> Result<Self, NumberError> {
        let top = self.mantissa.unsigned_abs();
        let bottom = divisor.mantissa.unsigned_abs();
        if bottom == 0 {
            return Err(NumberError::DivisionByZero);
        }
        let mut size = top * MANTISSA_ONE / bottom;
        let rest = top * MANTISSA_ONE % bottom;
        let mut exponent = self.exponent - divisor.exponent;
        if top < bottom {
            size = size * 100 + rest * 100 / bottom;
            exponent -= 1;
        }
        if size != 0 && exponent < LOWEST_UNWRAPPED_EXPONENT {
            return Err(NumberError::TooBig);
        }
        Self::normalised(self.signed(divisor, size), exponent)
            .map_err(|_| NumberError::DivisionByZero)
    }

    /// Returns what an operator gives where a product or quotient fails: zero or the largest
    /// number.
    #[cold]
    fn out_of_range(self, other: Self, exponent: i32) -> Self {
        if exponent < 0 {
            Self::ZERO
        } else {
            Self::largest(self.is_negative() != other.is_negative())
        }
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
