//! Powers, roots, logarithms and the functions of angles, and how each model computes them.

use crate::base100::Base100;
use crate::floating::Floating;
use crate::model::Model;
use crate::number::{Number, NumberError, Outcome};
use crate::{seven_digits, sixteen_bits};

/// The original held its constants to this many digits, and refused functions that needed more.
const HIGHEST_FUNCTION_PRECISION: u32 = 100;

impl Model {
    /// Fits a result of the general arithmetic to this model.
    fn narrow(&self, result: Outcome) -> Outcome {
        match self {
            Self::Base100 => Base100::checked_from(result?.to_short()).map(Number::from),
            Self::SixteenBit => Ok(self.fit(&result?)),
            _ => result,
        }
    }

    /// Computes a function that needs a series, in doubles or in the general arithmetic.
    fn by_series(
        &self,
        in_doubles: impl FnOnce() -> f64,
        general: impl FnOnce(Floating) -> Outcome,
    ) -> Outcome {
        if *self == Self::Double {
            return Ok(Number::Double(in_doubles()));
        }
        if self.precision() > HIGHEST_FUNCTION_PRECISION {
            return Err(NumberError::PrecisionTooHigh);
        }
        self.narrow(general(self.floating()))
    }

    /// Raises a base to a power. If the pair has no result, the error names the first input.
    pub fn power(&self, base: &Number, power: &Number) -> Outcome {
        match self {
            Self::SixteenBit => sixteen_bits::power(base, power),
            Self::Double => Ok(Number::Double(base.to_f64().powf(power.to_f64()))),
            _ => self.narrow(self.floating().power(base, power)),
        }
    }

    pub fn sqrt(&self, number: &Number) -> Outcome {
        match self {
            Self::Base100 => Base100::from(number).sqrt().map(Number::from),
            Self::SevenDigits => seven_digits::sqrt(number),
            Self::Double => Ok(Number::Double(number.to_f64().sqrt())),
            _ => self.narrow(self.floating().sqrt(number)),
        }
    }

    pub fn sin(&self, degrees: &Number) -> Outcome {
        match self {
            Self::Base100 => Base100::from(degrees).sin().map(Number::from),
            Self::SevenDigits => seven_digits::sin(degrees),
            _ => self.by_series(
                || degrees.to_f64().to_radians().sin(),
                |format| format.sin(degrees),
            ),
        }
    }

    pub fn cos(&self, degrees: &Number) -> Outcome {
        match self {
            Self::Base100 => Base100::from(degrees).cos().map(Number::from),
            Self::SevenDigits => seven_digits::cos(degrees),
            _ => self.by_series(
                || degrees.to_f64().to_radians().cos(),
                |format| format.cos(degrees),
            ),
        }
    }

    pub fn tan(&self, degrees: &Number) -> Outcome {
        self.by_series(
            || degrees.to_f64().to_radians().tan(),
            |format| format.tan(degrees),
        )
    }

    pub fn exp(&self, power: &Number) -> Outcome {
        self.by_series(|| power.to_f64().exp(), |format| format.exp(power))
    }

    pub fn ln(&self, number: &Number) -> Outcome {
        self.by_series(|| number.to_f64().ln(), |format| format.ln(number))
    }

    /// Returns the direction of the point (`x`, `y`), where `x` is 1 if not given. The origin is
    /// refused.
    pub fn arctan(&self, y: &Number, x: Option<&Number>) -> Outcome {
        let one = Number::from(1);
        let x = x.unwrap_or(&one);
        self.by_series(
            || y.to_f64().atan2(x.to_f64()).to_degrees(),
            |format| format.arctan(y, x),
        )
    }

    pub fn pi(&self) -> Outcome {
        self.by_series(|| std::f64::consts::PI, Floating::pi)
    }
}
