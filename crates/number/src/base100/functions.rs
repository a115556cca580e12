//! The functions of the base-100 model. The order of the steps decides the last digits.

use super::Base100;
use crate::number::{FIRST_INPUT_REFUSED, NumberError};

const fn whole(value: i64) -> Base100 {
    Base100::new(value, 0)
}

/// Makes a polynomial from coefficients that are given to ten decimals, the highest power first.
const fn polynomial<const TERMS: usize>(coefficients: [i64; TERMS]) -> [Base100; TERMS] {
    let mut terms = [Base100::ZERO; TERMS];
    let mut index = 0;
    while index < TERMS {
        terms[index] = Base100::new(coefficients[index], -10);
        index += 1;
    }
    terms
}

const HALF: Base100 = Base100::new(5, -1);
const ONE: Base100 = whole(1);
const EIGHTH_TURN: Base100 = whole(45);
const QUARTER_TURN: Base100 = whole(90);
const HALF_TURN: Base100 = whole(180);
const THREE_QUARTER_TURN: Base100 = whole(270);
const FULL_TURN: Base100 = whole(360);
const RADIANS_PER_DEGREE: Base100 = Base100::new(174_532_925, -10);
const ROOT_OF_TEN: Base100 = Base100::new(316_227_766, -8);
/// This is added to a root, so that one that falls just short of a whole number reaches it.
const ROOT_NUDGE: Base100 = Base100::new(1, -6);

const COSINE: [Base100; 5] = polynomial([416_666_667, 0, -5_000_000_000, 0, 10_000_000_000]);
const SINE: [Base100; 6] = polynomial([83_333_333, 0, -1_666_666_667, 0, 10_000_000_000, 0]);
const LOGARITHM: [Base100; 10] = polynomial([
    4_915_571_108,
    -5_170_494_708,
    3_920_576_195,
    -439_630_355,
    1_009_301_264,
    939_080_460,
    1_242_584_742,
    1_737_120_608,
    2_895_297_117,
    8_685_889_644,
]);
const ROOT_OF_POWER_OF_TEN: [Base100; 10] = polynomial([
    179_419,
    573_305,
    5_547_662,
    32_196_227,
    168_603_036,
    732_032_741,
    2_543_345_675,
    6_627_373_050,
    11_512_925_500,
    9_999_999_999,
]);

/// Does the multiplications inside a function, which are most of the original's time.
pub(crate) trait Multiplier {
    fn multiply(&mut self, left: Base100, right: Base100) -> Base100;
}

/// A multiplier that keeps no account.
struct Plain;

impl Multiplier for Plain {
    #[inline(always)]
    fn multiply(&mut self, left: Base100, right: Base100) -> Base100 {
        left * right
    }
}

impl Base100 {
    fn evaluate(self, coefficients: &[Self], by: &mut impl Multiplier) -> Self {
        coefficients.iter().fold(Self::ZERO, |sum, &coefficient| {
            by.multiply(sum, self) + coefficient
        })
    }

    /// Returns the sum of the decimal digits. The original multiplies and divides by repeated
    /// addition, once for each unit of this.
    pub fn digit_sum(self) -> usize {
        self.to_decimal().digit_sum()
    }

    /// Keeps the digits of the mantissa down to `unit`.
    fn shortened(self, unit: i64) -> Self {
        Self {
            mantissa: self.mantissa / unit * unit,
            ..self
        }
    }

    /// Returns the nearest whole number, as far as adding a half can tell.
    pub fn rounded(self) -> Self {
        let moved = if self.is_negative() {
            self - HALF
        } else {
            self + HALF
        };
        moved.truncated()
    }

    pub(crate) fn modulo(self, divisor: Self) -> Result<Self, NumberError> {
        let quotient = self.checked_div(divisor)?.truncated();
        self.checked_sub(quotient.checked_mul(divisor)?)
    }

    /// Brings an angle in degrees into one turn. The original goes by way of a negative angle,
    /// which costs the last decimals.
    pub fn normalised_angle(self) -> Self {
        let below_zero = if self.is_negative() {
            self
        } else {
            self - FULL_TURN
        };
        let rest = if below_zero.abs() < FULL_TURN {
            below_zero
        } else {
            below_zero.modulo(FULL_TURN).unwrap_or_default()
        };
        if rest.is_negative() {
            rest + FULL_TURN
        } else {
            rest
        }
    }

    /// Returns the cosine of an angle in degrees with all its digits, as the turtle uses it.
    pub fn raw_cosine(self) -> Self {
        self.cosine_by(&mut Plain)
    }

    pub(crate) fn cosine_by(self, by: &mut impl Multiplier) -> Self {
        let angle = self.normalised_angle();
        if angle < QUARTER_TURN {
            angle.acute_cosine(by)
        } else if angle < HALF_TURN {
            -(HALF_TURN - angle).acute_cosine(by)
        } else if angle < THREE_QUARTER_TURN {
            -(angle - HALF_TURN).acute_cosine(by)
        } else {
            (FULL_TURN - angle).acute_cosine(by)
        }
    }

    fn acute_cosine(self, by: &mut impl Multiplier) -> Self {
        if self < EIGHTH_TURN {
            by.multiply(self, RADIANS_PER_DEGREE).evaluate(&COSINE, by)
        } else {
            by.multiply(QUARTER_TURN - self, RADIANS_PER_DEGREE)
                .evaluate(&SINE, by)
        }
    }

    fn shown_cosine(self) -> Self {
        self.raw_cosine().shortened(100_000)
    }

    fn accepted_angle(self) -> Result<Self, NumberError> {
        if self.has_four_digits_at_most() {
            Ok(self)
        } else {
            Err(FIRST_INPUT_REFUSED)
        }
    }

    pub(crate) fn cos(self) -> Result<Self, NumberError> {
        Ok(self.accepted_angle()?.shown_cosine())
    }

    pub(crate) fn sin(self) -> Result<Self, NumberError> {
        Ok((QUARTER_TURN - self.accepted_angle()?).shown_cosine())
    }

    pub(crate) fn sqrt(self) -> Result<Self, NumberError> {
        self.sqrt_by(&mut Plain)
    }

    pub(crate) fn sqrt_by(self, by: &mut impl Multiplier) -> Result<Self, NumberError> {
        if self.is_negative() {
            return Err(FIRST_INPUT_REFUSED);
        }
        let root = if self.is_zero() {
            self
        } else {
            (self.log10(by) / whole(2)).exp10(by)
        };
        Ok((root + ROOT_NUDGE).shortened(100))
    }

    fn log10(self, by: &mut impl Multiplier) -> Self {
        let value = self.to_decimal();
        let decades = value.magnitude();
        let mantissa = Self::new(value.coefficient, value.exponent - decades);
        let ratio = (mantissa - ROOT_OF_TEN) / (mantissa + ROOT_OF_TEN);
        let series = by.multiply(ratio, ratio).evaluate(&LOGARITHM, by);
        by.multiply(series, ratio) + HALF + whole(decades.into())
    }

    fn exp10(self, by: &mut impl Multiplier) -> Self {
        let size = self.abs();
        let decades = if size < ONE {
            Self::ZERO
        } else {
            size.rounded()
        };
        let root = (size - decades).evaluate(&ROOT_OF_POWER_OF_TEN, by);
        let power = by.multiply(root, root) * Self::new(1, decades.pixel());
        if self.is_negative() {
            ONE / power
        } else {
            power
        }
    }
}
