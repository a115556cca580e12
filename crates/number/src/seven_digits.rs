//! Decimal floating point with seven digits, which rounds one digit at a time.

use crate::decimal::{Decimal, Rounding};
use crate::floating::Floating;
use crate::number::{Number, NumberError, Outcome};

pub(crate) const FORMAT: Floating = Floating::new(7, 126);

/// A dividend is scaled up to this and no further, so a long divisor gives few digits.
const DIVIDEND_FLOOR: u64 = 1 << 32;

pub(crate) fn fit(coefficient: i128, exponent: i32) -> Outcome {
    let value = FORMAT.fit_wide(coefficient, exponent, Rounding::DigitByDigit)?;
    Ok(Number::Decimal(value.canonical()))
}

fn operand(number: &Number) -> Result<Decimal, NumberError> {
    let value = number.to_short();
    FORMAT.fit_wide(value.wide(), value.exponent, Rounding::DigitByDigit)
}

/// The smaller operand is first rounded at the larger one's last digit.
pub(crate) fn add(left: &Number, right: &Number) -> Outcome {
    let operands = [operand(left)?, operand(right)?];
    let magnitudes = operands.iter().filter(|value| value.coefficient != 0);
    let magnitude = magnitudes.map(|value| value.magnitude()).max().unwrap_or(0);
    // Just below a power of ten, seven digits reach one place further: 1 - .9999999 is 1E-7.
    let is_lone_one = |value: &Decimal| value.without_trailing_zeros().coefficient.abs() == 1;
    let falls_below_power = (operands[0].coefficient < 0) != (operands[1].coefficient < 0)
        && operands.iter().all(|value| value.magnitude() < magnitude || is_lone_one(value));
    let exponent = magnitude + 1 - FORMAT.digits() as i32 - i32::from(falls_below_power);
    let units = operands.iter().filter_map(|value| value.in_units(exponent, Rounding::Nearest));
    fit(units.sum(), exponent)
}

pub(crate) fn multiply(left: &Number, right: &Number) -> Outcome {
    let (left, right) = (operand(left)?, operand(right)?);
    fit(left.wide() * right.wide(), left.exponent + right.exponent)
}

pub(crate) fn divide(dividend: &Number, divisor: &Number) -> Outcome {
    let mut dividend = operand(dividend)?.without_trailing_zeros();
    let divisor = operand(divisor)?.without_trailing_zeros();
    while (1..DIVIDEND_FLOOR).contains(&dividend.coefficient.unsigned_abs()) {
        dividend = Decimal::new(dividend.coefficient * 10, dividend.exponent - 1);
    }
    let digits = dividend.coefficient.checked_div(divisor.coefficient);
    fit(digits.ok_or(NumberError::DivisionByZero)?.into(), dividend.exponent - divisor.exponent)
}

/// Has the sign of the quotient.
pub(crate) fn remainder(dividend: &Number, divisor: &Number) -> Outcome {
    let rest = FORMAT.remainder(dividend, divisor)?;
    Ok(if divisor.is_negative() { rest.negated() } else { rest })
}

pub(crate) fn floor(number: &Number) -> Outcome {
    let value = Number::Decimal(operand(number)?.canonical());
    let whole = value.whole(Rounding::TowardsZero);
    if value.compare(&whole).is_lt() { add(&whole, &(-1).into()) } else { Ok(whole) }
}
