//! The models, their precision, and how a value is fitted to one.

use crate::base100::Base100;
use crate::decimal::Decimal;
use crate::floating::Floating;
use crate::number::{FIRST_INPUT_REFUSED, Number, NumberError};
use crate::powers::ten_to;
use crate::{seven_digits, sixteen_bits};

const LOWEST_PRECISION: u32 = 5;
const STARTING_PRECISION: u32 = 10;
pub(crate) const HIGHEST_PRECISION: u32 = 1000;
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

impl Model {
    /// The variable-precision model as it is at switch-on.
    pub const VARIABLE_PRECISION: Self = Self::VariablePrecision {
        digits: STARTING_PRECISION,
    };

    /// Returns the size below which this model agrees with plain integers.
    ///
    /// Where whole operands and a whole result are all smaller, that holds for sums, products,
    /// exact quotients, comparisons and printing. It holds for remainders too, except by a negative
    /// divisor in the seven-digit model.
    #[inline]
    pub fn integer_limit(&self) -> i64 {
        match self {
            Self::SixteenBit => 1 << (i16::BITS - 1),
            Self::Double => 0,
            _ => ten_to(self.precision().min(INTEGER_DIGITS_LIMIT)) as i64,
        }
    }

    /// Returns the most significant digits that a number has.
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

    /// Sets the number of significant digits. A model of fixed precision accepts only the one that
    /// it has.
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

    /// Returns the general arithmetic that stands behind this model. The models that truncate get
    /// spare digits, so that a result is not rounded up first.
    #[inline]
    pub(crate) fn floating(&self) -> Floating {
        const DIGITS_BEFORE_TRUNCATING: u32 = 12;
        match self {
            Self::VariablePrecision { .. } => Floating::new(self.precision(), MAGNITUDE_LIMIT),
            Self::SevenDigits => seven_digits::FORMAT,
            _ => Floating::new(DIGITS_BEFORE_TRUNCATING, MAGNITUDE_LIMIT),
        }
    }

    /// Returns the model's own number for a number of any model.
    pub(crate) fn fit(&self, number: &Number) -> Number {
        match self {
            Self::Base100 => Base100::from(number).into(),
            Self::VariablePrecision { .. } | Self::SevenDigits => self.floating().fit(number),
            Self::SixteenBit => sixteen_bits::number(sixteen_bits::wrapped(number)),
            Self::Double => Number::Double(number.to_f64()),
        }
    }

    /// Returns the model's number for a double. The decimal models stop at their largest, and take
    /// NaN as 0.
    pub fn from_f64(&self, value: f64) -> Number {
        match self {
            Self::Double => Number::Double(value),
            _ => self.from_decimal(Decimal::from_f64(value)),
        }
    }

    /// Returns the model's number for a decimal. The decimal models stop at their largest.
    pub fn from_decimal(&self, value: Decimal) -> Number {
        self.fit(&Number::Decimal(value))
    }
}
