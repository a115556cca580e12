//! Roots, powers, logarithms and the functions of angles in degrees.

use dashu_base::{SquareRoot, UnsignedAbs};

use super::Floating;
use super::series::Series;
use crate::long::LongDecimal;
use crate::number::{FIRST_INPUT_REFUSED, Number, NumberError, Outcome};
use crate::powers::SHORT_DIGITS;

/// The number of digits that are computed beyond the precision.
const GUARD_DIGITS: u32 = 30;

/// The guard digits that are trusted. Rounding to them first makes an exact tie round as one.
const TRUSTED_GUARD_DIGITS: u32 = 15;

/// A power with more digits than this before its point takes e outside every range.
const EXP_DIGITS_LIMIT: i32 = 6;

/// Larger whole powers go by logarithms, so that no exponent overflows on the way.
const WHOLE_POWER_LIMIT: u64 = 100_000;

impl Floating {
    fn working_digits(self) -> u32 {
        self.digits + GUARD_DIGITS
    }

    fn series(self) -> Series {
        Series::new(self.working_digits())
    }

    fn fit_approximation(self, value: &LongDecimal) -> Outcome {
        self.fit_long(&value.rounded_to(self.digits + TRUSTED_GUARD_DIGITS))
    }

    pub(crate) fn pi(self) -> Outcome {
        self.round_estimate(std::f64::consts::PI, 0.0)
            .unwrap_or_else(|| self.fit_approximation(&self.series().pi()))
    }

    pub(crate) fn sqrt(self, number: &Number) -> Outcome {
        if number.is_negative() {
            return Err(FIRST_INPUT_REFUSED);
        }
        if let Some(value) = self.to_safe_double(number)
            && let Some(root) = self.round_estimate(value.sqrt(), 0.0)
        {
            return root;
        }
        let value = self.long(number);
        let exponent = value.magnitude().div_euclid(2) - self.digits as i32;
        let root = value.in_units(2 * exponent).unsigned_abs().sqrt();
        self.fit_long(&LongDecimal::new(root, exponent))
    }

    /// Returns the sine and the cosine. The angle is reduced exactly, so that whole quarter turns
    /// give exactly 0 and 1.
    fn sine_and_cosine(self, degrees: &Number) -> (LongDecimal, LongDecimal) {
        let angle = self.long(degrees).remainder(&360.into());
        let quarters = Number::from(angle.over(&90.into(), SHORT_DIGITS))
            .rounded()
            .unwrap_or(0);
        let rest = if quarters == 0 {
            angle
        } else {
            angle.minus(&(quarters * 90).into())
        };
        let (sine, cosine) = self.series().sine_and_cosine(&rest);
        match quarters.rem_euclid(4) {
            0 => (sine, cosine),
            1 => (cosine, sine.negated()),
            2 => (sine.negated(), cosine.negated()),
            _ => (cosine.negated(), sine),
        }
    }

    pub(crate) fn sin(self, degrees: &Number) -> Outcome {
        self.estimate_sine(degrees, 0)
            .unwrap_or_else(|| self.fit_approximation(&self.sine_and_cosine(degrees).0))
    }

    pub(crate) fn cos(self, degrees: &Number) -> Outcome {
        self.estimate_sine(degrees, 1)
            .unwrap_or_else(|| self.fit_approximation(&self.sine_and_cosine(degrees).1))
    }

    pub(crate) fn tan(self, degrees: &Number) -> Outcome {
        let (sine, cosine) = self.sine_and_cosine(degrees);
        if cosine.is_zero() {
            return Err(FIRST_INPUT_REFUSED);
        }
        self.fit_approximation(&sine.over(&cosine, self.working_digits()))
    }

    /// Returns the direction of the point (`x`, `y`), above −180 and up to 180 degrees.
    pub(crate) fn arctan(self, y: &Number, x: &Number) -> Outcome {
        if let (Some(y), Some(x)) = (self.to_safe_double(y), self.to_safe_double(x))
            && let Some(angle) = self.round_estimate(y.atan2(x).to_degrees(), 0.0)
        {
            return angle;
        }
        self.long_arctan(&self.long(y), &self.long(x))
    }

    fn long_arctan(self, y: &LongDecimal, x: &LongDecimal) -> Outcome {
        if y.is_zero() && x.is_zero() {
            return Err(FIRST_INPUT_REFUSED);
        }
        let digits = self.working_digits();
        let short_of = |degrees: i64, angle: LongDecimal| {
            LongDecimal::from(degrees).minus(&angle.rounded_at(-(digits as i32)))
        };
        let (rise, run) = (y.abs(), x.abs());
        let acute = if rise.compare(&run).is_le() {
            self.series().arctan(&rise.over(&run, digits))
        } else {
            short_of(90, self.series().arctan(&run.over(&rise, digits)))
        };
        let angle = if x.is_negative() {
            short_of(180, acute)
        } else {
            acute
        };
        let signed = if y.is_negative() {
            angle.negated()
        } else {
            angle
        };
        self.fit_approximation(&signed)
    }

    pub(crate) fn exp(self, power: &Number) -> Outcome {
        if let Some(power) = self.to_safe_double(power)
            && let Some(result) = self.round_estimate(power.exp(), power.abs())
        {
            return result;
        }
        self.long_exp(&self.long(power))
    }

    fn long_exp(self, power: &LongDecimal) -> Outcome {
        if power.is_zero() {
            Ok(1.into())
        } else if power.magnitude() < EXP_DIGITS_LIMIT {
            self.fit_approximation(&self.series().exp(power))
        } else if power.is_negative() {
            Ok(0.into())
        } else {
            Err(NumberError::TooBig)
        }
    }

    pub(crate) fn ln(self, number: &Number) -> Outcome {
        let number = self.fit(number);
        if number.is_negative() || number.is_zero() {
            return Err(FIRST_INPUT_REFUSED);
        }
        if let Some(estimate) = self.to_safe_double(&number).map(f64::ln)
            && let Some(logarithm) = self.round_estimate(estimate, estimate.abs().recip())
        {
            return logarithm;
        }
        self.fit_approximation(&self.long_ln(&number.to_long()))
    }

    /// Computes a logarithm by its series. Near 1 the logarithm starts with zeros, which take
    /// decimals of their own.
    fn long_ln(self, value: &LongDecimal) -> LongDecimal {
        let is_near_one = (-1..=0).contains(&value.magnitude());
        let zeros = if is_near_one {
            value.minus(&1.into()).magnitude().unsigned_abs()
        } else {
            0
        };
        if value.compare(&1.into()).is_eq() {
            return LongDecimal::default();
        }
        Series::new(self.working_digits() + zeros).ln(value)
    }

    pub(crate) fn power(self, base: &Number, power: &Number) -> Outcome {
        let (base, power) = (self.fit(base), self.fit(power));
        if base.is_zero() {
            let is_defined = !power.is_zero() && !power.is_negative();
            return if is_defined {
                Ok(base)
            } else {
                Err(FIRST_INPUT_REFUSED)
            };
        }
        if let Some(result) = self.estimate_power(&base, &power) {
            return result;
        }
        match power.to_integer() {
            Some(count) if count.unsigned_abs() < WHOLE_POWER_LIMIT => {
                self.whole_power(&base.to_long(), count)
            }
            _ => self.general_power(&base.to_long(), &power.to_long()),
        }
    }

    fn estimate_power(self, base: &Number, power: &Number) -> Option<Outcome> {
        // A negative base has a real power only where the power is whole, as the double is too.
        let (base, power) = (self.to_safe_double(base)?, self.to_safe_double(power)?);
        self.round_estimate(
            base.powf(power),
            power.abs() * (1.0 + base.abs().ln().abs()),
        )
    }

    fn whole_power(self, base: &LongDecimal, count: i64) -> Outcome {
        let (digits, size) = (self.working_digits(), count.unsigned_abs());
        let mut product = LongDecimal::from(1);
        for bit in (0..u64::BITS - size.leading_zeros()).rev() {
            product = product.times(&product).rounded_to(digits);
            if size >> bit & 1 == 1 {
                product = product.times(base);
            }
        }
        if count < 0 {
            product = LongDecimal::from(1).over(&product, digits);
        }
        self.fit_approximation(&product)
    }

    fn general_power(self, base: &LongDecimal, power: &LongDecimal) -> Outcome {
        if base.is_negative() && power.exponent() < 0 {
            return Err(FIRST_INPUT_REFUSED);
        }
        let size = self.long_exp(&self.long_ln(&base.abs()).times(power))?;
        let is_odd = power.exponent() == 0 && power.coefficient() % 2 != 0;
        Ok(if base.is_negative() && is_odd {
            size.negated()
        } else {
            size
        })
    }
}
