//! Power series in binary fixed point, behind the functions of any precision.

use dashu_base::{SquareRoot, UnsignedAbs};
use dashu_int::IBig;

use crate::long::{LongDecimal, long_ten_to};

/// How often an argument is halved, or its root taken, to make a series converge quickly.
const REDUCTIONS: usize = 16;

/// A calculator that works to a number of decimals. The last few of them may be wrong.
pub(super) struct Series {
    decimals: u32,
    bits: usize,
}

impl Series {
    pub(super) fn new(decimals: u32) -> Self {
        Self {
            decimals,
            bits: decimals as usize * 10 / 3 + 2 * REDUCTIONS,
        }
    }

    fn one(&self) -> IBig {
        IBig::ONE << self.bits
    }

    fn fixed(&self, value: &LongDecimal) -> IBig {
        (value.in_units(-(self.decimals as i32)) << self.bits) / long_ten_to(self.decimals)
    }

    fn decimal(&self, fixed: IBig) -> LongDecimal {
        let coefficient = (fixed * long_ten_to(self.decimals)) >> self.bits;
        LongDecimal::new(coefficient, -(self.decimals as i32))
    }

    /// Multiplies, and truncates towards zero so that the terms of a series die out whatever their
    /// sign.
    fn product(&self, left: &IBig, right: &IBig) -> IBig {
        let (sign, size) = (left * right).into_parts();
        sign * (size >> self.bits)
    }

    fn ratio(&self, dividend: &IBig, divisor: &IBig) -> IBig {
        (dividend << self.bits) / divisor
    }

    fn root(&self, value: &IBig) -> IBig {
        (value << self.bits).unsigned_abs().sqrt().into()
    }

    /// Sums terms that start at 1, each the last times `factor` and the fraction for its index.
    fn sum(&self, factor: &IBig, fraction: impl Fn(u64) -> (u64, u64)) -> IBig {
        let mut total = IBig::ZERO;
        let mut term = self.one();
        let mut index = 0;
        while !term.is_zero() {
            total += &term;
            index += 1;
            let (numerator, denominator) = fraction(index);
            term = self.product(&term, factor) * numerator / denominator;
        }
        total
    }

    /// Returns 1 + x/3 + x²/5 + …
    fn odd_reciprocals(&self, x: &IBig) -> IBig {
        self.sum(x, |index| (2 * index - 1, 2 * index + 1))
    }

    /// Returns the arc tangent in radians divided by the tangent, which keeps the digits of a tiny
    /// angle.
    fn arc_per_tangent(&self, mut tangent: IBig) -> IBig {
        let mut scale = self.one();
        for _ in 0..REDUCTIONS {
            let divisor = self.one() + self.root(&(self.one() + self.product(&tangent, &tangent)));
            tangent = self.ratio(&tangent, &divisor);
            scale = self.ratio(&(scale << 1), &divisor);
        }
        self.product(
            &scale,
            &self.odd_reciprocals(&-self.product(&tangent, &tangent)),
        )
    }

    fn radians_per_degree(&self) -> IBig {
        self.arc_per_tangent(self.one()) / 45
    }

    pub(super) fn pi(&self) -> LongDecimal {
        self.decimal(self.radians_per_degree() * 180)
    }

    /// Returns the arc tangent in degrees of a tangent from 0 to 1.
    pub(super) fn arctan(&self, tangent: &LongDecimal) -> LongDecimal {
        let arc = self.arc_per_tangent(self.fixed(tangent));
        tangent.times(&self.decimal(self.ratio(&arc, &self.radians_per_degree())))
    }

    /// Returns the sine and cosine of at most 45 degrees either way.
    pub(super) fn sine_and_cosine(&self, degrees: &LongDecimal) -> (LongDecimal, LongDecimal) {
        let scale = self.radians_per_degree();
        let radians = self.product(&self.fixed(degrees), &scale);
        let factor = -self.product(&radians, &radians);
        let sine_per_radian = self.sum(&factor, |index| (1, 2 * index * (2 * index + 1)));
        let cosine = self.sum(&factor, |index| (1, 2 * index * (2 * index - 1)));
        (
            degrees.times(&self.decimal(self.product(&sine_per_radian, &scale))),
            self.decimal(cosine),
        )
    }

    fn logarithm(&self, value: IBig) -> IBig {
        let near_one = (0..REDUCTIONS).fold(value, |value, _| self.root(&value));
        let ratio = self.ratio(&(&near_one - self.one()), &(&near_one + self.one()));
        let series = self.odd_reciprocals(&self.product(&ratio, &ratio));
        self.product(&ratio, &series) << (REDUCTIONS + 1)
    }

    /// Returns the natural logarithm of a positive number.
    pub(super) fn ln(&self, value: &LongDecimal) -> LongDecimal {
        let decades = value.magnitude();
        if (-1..=0).contains(&decades) {
            return self.decimal(self.logarithm(self.fixed(value)));
        }
        let rest = self.logarithm(self.fixed(&value.shifted(-decades)));
        self.decimal(rest + self.logarithm(self.one() * 10) * decades)
    }

    /// Returns e to a power of less than a million either way.
    pub(super) fn exp(&self, power: &LongDecimal) -> LongDecimal {
        let (power, decade) = (self.fixed(power), self.logarithm(self.one() * 10));
        let decades = i32::try_from(&power / &decade).unwrap_or(0);
        let small = self.sum(&((power % decade) >> REDUCTIONS), |index| (1, index));
        let rest = (0..REDUCTIONS).fold(small, |value, _| self.product(&value, &value));
        self.decimal(rest).shifted(decades)
    }
}
