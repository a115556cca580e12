//! How many small steps the originals' arithmetic took, which decides how long it took.

use crate::base100::{Base100, Multiplier};
use crate::decimal::Decimal;
use crate::model::Model;
use crate::number::Number;
use crate::seven_digits;

/// No number of the seven-digit model has more digits than this to drop.
const MOST_DROPPED_DIGITS: i32 = 14;
/// The seven-digit model has a short way to a cosine that is within ten degrees of zero's.
const SMALL_COSINE: f64 = 0.1736;

/// The steps of one operation whose number depends on the operands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effort {
    /// The multiplications inside a function, apart from those by zero.
    pub inner_products: usize,
    /// The sum of the multipliers' digits.
    pub multiplier_digits: usize,
    /// The sum of the quotient's digits.
    pub quotient_digits: usize,
    /// The number of times that a digit of one operand meets a digit of the other.
    pub digit_pairs: usize,
    /// The divisions by ten that round a binary integer and strip its trailing zeros.
    pub dropped_digits: usize,
    /// The number of times that a cosine is worked out from that of half the angle.
    pub doublings: usize,
}

impl Multiplier for Effort {
    fn multiply(&mut self, left: Base100, right: Base100) -> Base100 {
        if !left.is_zero() && !right.is_zero() {
            self.inner_products += 1;
            self.multiplier_digits += left.digit_sum();
        }
        left * right
    }
}

impl Decimal {
    pub(crate) fn digit_sum(self) -> usize {
        let mut rest = self.coefficient.unsigned_abs();
        let mut sum = 0;
        while rest > 0 {
            sum += rest % 10;
            rest /= 10;
        }
        sum as usize
    }
}

fn stripped(number: &Number) -> Decimal {
    number.to_short().without_trailing_zeros()
}

/// Counts the divisions by ten that lead from an integer with this exponent to a result. Only an
/// even integer is tried for one more zero.
fn dropped_digits(raw_exponent: i32, result: &Number) -> usize {
    if result.is_zero() {
        return 0;
    }
    let result = stripped(result);
    let dropped = result.exponent.saturating_sub(raw_exponent);
    dropped.clamp(0, MOST_DROPPED_DIGITS) as usize + usize::from(result.coefficient % 2 == 0)
}

/// An operation that fails takes no effort.
impl Model {
    pub fn sum_effort(&self, left: &Number, right: &Number) -> Effort {
        let mut effort = Effort::default();
        if *self == Self::SevenDigits
            && let Ok(sum) = self.add(left, right)
        {
            let exponent = stripped(left).exponent.min(stripped(right).exponent);
            effort.dropped_digits = dropped_digits(exponent, &sum);
        }
        effort
    }

    pub fn product_effort(&self, left: &Number, right: &Number) -> Effort {
        let mut effort = Effort::default();
        if left.is_zero() || right.is_zero() {
            return effort;
        }
        effort.multiplier_digits = left.to_short().digit_sum();
        effort.digit_pairs = left.digit_count() * right.digit_count();
        if *self == Self::SevenDigits
            && let Ok(product) = self.multiply(left, right)
        {
            let exponent = stripped(left).exponent + stripped(right).exponent;
            effort.dropped_digits = dropped_digits(exponent, &product);
        }
        effort
    }

    pub fn quotient_effort(&self, dividend: &Number, divisor: &Number) -> Effort {
        let mut effort = Effort::default();
        let Ok(quotient) = self.divide(dividend, divisor) else {
            return effort;
        };
        effort.quotient_digits = quotient.to_short().digit_sum();
        effort.digit_pairs = quotient.digit_count() * divisor.digit_count();
        if *self == Self::SevenDigits && !quotient.is_zero() {
            let [dividend, divisor] = [dividend, divisor].map(|number| stripped(&self.fit(number)));
            let raw = seven_digits::raw_quotient(dividend, divisor);
            effort.dropped_digits = raw.map_or(0, |raw| dropped_digits(raw.exponent, &quotient));
        }
        effort
    }

    /// Returns the effort of dropping a number's fraction.
    pub fn int_effort(&self, number: &Number) -> Effort {
        let mut effort = Effort::default();
        let exponent = stripped(number).exponent;
        if *self == Self::SevenDigits
            && exponent < 0
            && let Ok(whole) = self.int(number)
        {
            effort.dropped_digits = dropped_digits(exponent, &whole);
        }
        effort
    }

    pub fn cosine_effort(&self, degrees: &Number) -> Effort {
        let mut effort = Effort::default();
        match self {
            Self::Base100 => {
                Base100::from(degrees).cosine_by(&mut effort);
            }
            Self::SevenDigits if degrees.to_f64().to_radians().cos().abs() >= SMALL_COSINE => {
                effort.doublings = 4;
            }
            _ => {}
        }
        effort
    }

    pub fn sine_effort(&self, degrees: &Number) -> Effort {
        match self.subtract(&90.into(), degrees) {
            Ok(complement) => self.cosine_effort(&complement),
            Err(_) => Effort::default(),
        }
    }

    pub fn sqrt_effort(&self, number: &Number) -> Effort {
        let mut effort = Effort::default();
        if *self == Self::Base100 && Base100::from(number).sqrt_by(&mut effort).is_err() {
            return Effort::default();
        }
        effort
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exact_quotient_has_more_digits_to_drop() {
        let dropped = [(12, 3), (360, 8), (360, 7)].map(|(dividend, divisor)| {
            let effort = Model::SevenDigits.quotient_effort(&dividend.into(), &divisor.into());
            effort.dropped_digits
        });
        assert_eq!(dropped, [10, 8, 3]);
    }

    #[test]
    fn only_the_left_factors_digits_are_counted_out() {
        let digits = [(1234, 99), (99, 1234), (99, 0)].map(|(left, right)| {
            let effort = Model::Base100.product_effort(&left.into(), &right.into());
            effort.multiplier_digits
        });
        assert_eq!(digits, [10, 18, 0]);
    }

    #[test]
    fn the_cosine_of_a_right_angle_needs_no_multiplication() {
        assert_eq!(Model::Base100.cosine_effort(&90.into()), Effort::default());
    }
}
