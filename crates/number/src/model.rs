//! The models, and which arithmetic each of them uses for each operation.

use std::cmp::Ordering;

use crate::base100::Base100;
use crate::decimal::{Decimal, Rounding, ten_to};
use crate::floating::Floating;
use crate::number::{FIRST_INPUT_REFUSED, Number, NumberError, Outcome};
use crate::{seven_digits, sixteen_bits};

const LOWEST_PRECISION: u32 = 5;
const STARTING_PRECISION: u32 = 10;
pub(crate) const HIGHEST_PRECISION: u32 = 1000;
/// The original held its constants to this many digits, and refused functions that needed more.
const HIGHEST_FUNCTION_PRECISION: u32 = 100;
/// The largest power of ten in the variable-precision model.
pub(crate) const MAGNITUDE_LIMIT: i32 = 9999;
/// Integers of more digits are not worth a caller's own fast path.
const INTEGER_DIGITS_LIMIT: u32 = 14;

/// How a system reads, computes and prints numbers.
///
/// Every model answers every operation, whether or not its machine had it. Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(from = "ModelName")]
pub enum Model {
    /// Nine or ten decimal digits, truncated.
    Base100,
    /// Correctly rounded decimals of 5 to 1000 digits.
    VariablePrecision { digits: u32 },
    /// Seven decimal digits, rounded one at a time.
    SevenDigits,
    /// Integers that wrap round.
    SixteenBit,
    /// IEEE doubles, for which nothing is an error.
    Double,
}

#[derive(serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
enum ModelName {
    #[serde(rename = "base-100")]
    Base100,
    VariablePrecision,
    SevenDigits,
    #[serde(rename = "16-bit")]
    SixteenBit,
    Double,
}

impl From<ModelName> for Model {
    fn from(name: ModelName) -> Self {
        match name {
            ModelName::Base100 => Self::Base100,
            ModelName::VariablePrecision => Self::VARIABLE_PRECISION,
            ModelName::SevenDigits => Self::SevenDigits,
            ModelName::SixteenBit => Self::SixteenBit,
            ModelName::Double => Self::Double,
        }
    }
}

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
    /// The variable-precision model as it is at switch-on.
    pub const VARIABLE_PRECISION: Self = Self::VariablePrecision {
        digits: STARTING_PRECISION,
    };

    /// Where whole operands and a whole result are all smaller than this in size, sums, products,
    /// exact quotients, comparisons and printing agree with plain integers. So do remainders,
    /// except by a negative divisor in the seven-digit model.
    #[inline]
    pub fn integer_limit(&self) -> i64 {
        match self {
            Self::SixteenBit => 1 << (i16::BITS - 1),
            Self::Double => 0,
            _ => ten_to(self.precision().min(INTEGER_DIGITS_LIMIT)) as i64,
        }
    }

    /// The most significant digits that a number has.
    #[inline]
    pub fn precision(&self) -> u32 {
        match *self {
            Self::Base100 => 10,
            Self::VariablePrecision { digits } => digits.clamp(LOWEST_PRECISION, HIGHEST_PRECISION),
            Self::SevenDigits => seven_digits::FORMAT.digits(),
            Self::SixteenBit => 5,
            Self::Double => f64::DIGITS,
        }
    }

    /// A model of fixed precision accepts only the one that it has.
    pub fn set_precision(&mut self, digits: i64) -> Result<(), NumberError> {
        let wanted = u32::try_from(digits).map_err(|_| FIRST_INPUT_REFUSED)?;
        let changed = match *self {
            Self::VariablePrecision { .. } => Self::VariablePrecision { digits: wanted },
            fixed => fixed,
        };
        if changed.precision() != wanted {
            return Err(FIRST_INPUT_REFUSED);
        }
        *self = changed;
        Ok(())
    }

    /// The general arithmetic that stands behind this model. The models that truncate get spare
    /// digits, so that a result is not rounded up first.
    #[inline]
    pub(crate) fn floating(&self) -> Floating {
        const DIGITS_BEFORE_TRUNCATING: u32 = 12;
        match self {
            Self::VariablePrecision { .. } => Floating::new(self.precision(), MAGNITUDE_LIMIT),
            Self::SevenDigits => seven_digits::FORMAT,
            _ => Floating::new(DIGITS_BEFORE_TRUNCATING, MAGNITUDE_LIMIT),
        }
    }

    /// Fits a result of the general arithmetic.
    fn narrow(&self, result: Outcome) -> Outcome {
        match self {
            Self::Base100 => Base100::checked_from(result?.to_short()).map(Number::from),
            Self::SixteenBit => Ok(self.fit(&result?)),
            _ => result,
        }
    }

    pub(crate) fn fit(&self, number: &Number) -> Number {
        match self {
            Self::Base100 => Base100::from(number).into(),
            Self::VariablePrecision { .. } | Self::SevenDigits => self.floating().fit(number),
            Self::SixteenBit => sixteen_bits::number(sixteen_bits::wrapped(number)),
            Self::Double => Number::Double(number.to_f64()),
        }
    }

    /// The model's number for a double. The decimal models stop at their largest, and take NaN as 0.
    pub fn from_f64(&self, value: f64) -> Number {
        match self {
            Self::Double => Number::Double(value),
            _ => self.from_decimal(Decimal::from_f64(value)),
        }
    }

    /// The model's number for a decimal. The decimal models stop at their largest.
    pub fn from_decimal(&self, value: Decimal) -> Number {
        self.fit(&Number::Decimal(value))
    }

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

    /// The base-100 model first drops the operands' fractions.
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

    /// The quotient truncated towards zero.
    pub fn whole_quotient(&self, dividend: &Number, divisor: &Number) -> Outcome {
        match self {
            Self::VariablePrecision { .. } | Self::SevenDigits => {
                self.floating().whole_quotient(dividend, divisor)
            }
            _ => Ok(self.divide(dividend, divisor)?.whole(Rounding::TowardsZero)),
        }
    }

    /// Where the pair of inputs has no result, the first is named as refused.
    pub fn power(&self, base: &Number, power: &Number) -> Outcome {
        match self {
            Self::SixteenBit => sixteen_bits::power(base, power),
            Self::Double => in_doubles(f64::powf, base, power),
            _ => self.narrow(self.floating().power(base, power)),
        }
    }

    /// `None` only for NaN.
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

    pub fn sqrt(&self, number: &Number) -> Outcome {
        match self {
            Self::Base100 => Base100::from(number).sqrt().map(Number::from),
            Self::Double => Ok(Number::Double(number.to_f64().sqrt())),
            _ => self.narrow(self.floating().sqrt(number)),
        }
    }

    /// A function that is computed by series, in doubles or in the general arithmetic.
    fn function(
        &self,
        of_doubles: impl FnOnce() -> f64,
        general: impl FnOnce(Floating) -> Outcome,
    ) -> Outcome {
        match self {
            Self::Double => Ok(Number::Double(of_doubles())),
            _ if self.precision() > HIGHEST_FUNCTION_PRECISION => {
                Err(NumberError::PrecisionTooHigh)
            }
            _ => self.narrow(general(self.floating())),
        }
    }

    pub fn sin(&self, degrees: &Number) -> Outcome {
        match self {
            Self::Base100 => Base100::from(degrees).sin().map(Number::from),
            _ => self.function(
                || degrees.to_f64().to_radians().sin(),
                |format| format.sin(degrees),
            ),
        }
    }

    pub fn cos(&self, degrees: &Number) -> Outcome {
        match self {
            Self::Base100 => Base100::from(degrees).cos().map(Number::from),
            _ => self.function(
                || degrees.to_f64().to_radians().cos(),
                |format| format.cos(degrees),
            ),
        }
    }

    pub fn tan(&self, degrees: &Number) -> Outcome {
        self.function(
            || degrees.to_f64().to_radians().tan(),
            |format| format.tan(degrees),
        )
    }

    pub fn exp(&self, power: &Number) -> Outcome {
        self.function(|| power.to_f64().exp(), |format| format.exp(power))
    }

    pub fn ln(&self, number: &Number) -> Outcome {
        self.function(|| number.to_f64().ln(), |format| format.ln(number))
    }

    /// The direction of the point (`x`, `y`), where `x` is 1 if not given. The origin is refused.
    pub fn arctan(&self, y: &Number, x: Option<&Number>) -> Outcome {
        let one = Number::from(1);
        let x = x.unwrap_or(&one);
        self.function(
            || y.to_f64().atan2(x.to_f64()).to_degrees(),
            |format| format.arctan(y, x),
        )
    }

    pub fn pi(&self) -> Outcome {
        self.function(|| std::f64::consts::PI, Floating::pi)
    }
}
