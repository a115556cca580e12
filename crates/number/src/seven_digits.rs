//! Decimal floating point with seven digits, which rounds one digit at a time.

use crate::decimal::Decimal;
use crate::floating::Floating;
use crate::number::{Number, NumberError, Outcome};
use crate::powers::{SHORT_DIGITS, short_ten_to};
use crate::rounding::Rounding;

pub(crate) const FORMAT: Floating = Floating::new(7, 126);

/// A dividend is scaled up to this and no further, so a long divisor gives few digits.
const DIVIDEND_FLOOR: i64 = 1 << 32;

pub(crate) fn fit(coefficient: i128, exponent: i32) -> Outcome {
    let value = FORMAT.fit_wide(coefficient, exponent, Rounding::DigitByDigit)?;
    Ok(Number::Decimal(value.canonical()))
}

fn operand(number: &Number) -> Result<Decimal, NumberError> {
    let value = number.to_short();
    // Rounding up a row of nines leaves an eighth digit, which is a zero.
    Ok(FORMAT
        .fit_wide(
            value.wide_coefficient(),
            value.exponent,
            Rounding::DigitByDigit,
        )?
        .without_trailing_zeros())
}

/// Returns the sum of two operands that fit, before it is rounded. The smaller is first rounded at
/// the larger one's last digit.
#[inline(always)]
pub(crate) fn raw_sum(left: Decimal, right: Decimal) -> Decimal {
    if left.coefficient == 0 || right.coefficient == 0 {
        return if left.coefficient == 0 { right } else { left };
    }
    let end = |value: Decimal| value.exponent + value.digits() as i32;
    let (left_end, right_end) = (end(left), end(right));
    let (large, small, end) = if left_end < right_end {
        (right, left, right_end)
    } else {
        (left, right, left_end)
    };
    let mut exponent = end - FORMAT.digits() as i32;
    let mut units = large.coefficient * short_ten_to((large.exponent - exponent) as u32);
    // Just below a power of ten, seven digits reach one place further: 1 - .9999999 is 1E-7.
    if units.abs() == short_ten_to(FORMAT.digits() - 1) && (units ^ small.coefficient) < 0 {
        units *= 10;
        exponent -= 1;
    }
    let unit = short_ten_to(small.exponent.abs_diff(exponent).min(SHORT_DIGITS));
    let added = if small.exponent >= exponent {
        small.coefficient * unit
    } else {
        let half = if small.coefficient < 0 {
            -unit / 2
        } else {
            unit / 2
        };
        (small.coefficient + half) / unit
    };
    Decimal::new(units + added, exponent)
}

pub(crate) fn add(left: &Number, right: &Number) -> Outcome {
    let sum = raw_sum(operand(left)?, operand(right)?);
    fit(sum.wide_coefficient(), sum.exponent)
}

pub(crate) fn multiply(left: &Number, right: &Number) -> Outcome {
    let (left, right) = (operand(left)?, operand(right)?);
    fit(
        left.wide_coefficient() * right.wide_coefficient(),
        left.exponent + right.exponent,
    )
}

/// Returns the quotient of two operands that fit, before it is rounded, unless the divisor is zero.
#[inline]
pub(crate) fn raw_quotient(dividend: Decimal, divisor: Decimal) -> Option<Decimal> {
    let divisor = divisor.without_trailing_zeros();
    let mut shift = DIVIDEND_FLOOR.ilog10() + 1 - dividend.digits();
    shift += u32::from(dividend.coefficient.abs() * short_ten_to(shift) < DIVIDEND_FLOOR);
    let digits = (dividend.coefficient * short_ten_to(shift)).checked_div(divisor.coefficient)?;
    Some(Decimal::new(
        digits,
        dividend.exponent - shift as i32 - divisor.exponent,
    ))
}

pub(crate) fn divide(dividend: &Number, divisor: &Number) -> Outcome {
    let quotient =
        raw_quotient(operand(dividend)?, operand(divisor)?).ok_or(NumberError::DivisionByZero)?;
    fit(quotient.wide_coefficient(), quotient.exponent)
}

/// Returns the remainder, with the sign of the quotient.
pub(crate) fn remainder(dividend: &Number, divisor: &Number) -> Outcome {
    let rest = FORMAT.remainder(dividend, divisor)?;
    Ok(if divisor.is_negative() {
        rest.negated()
    } else {
        rest
    })
}

pub(crate) fn floor(number: &Number) -> Outcome {
    let value = Number::Decimal(operand(number)?.canonical());
    let whole = value.whole(Rounding::TowardsZero);
    if value.compare(&whole).is_lt() {
        add(&whole, &(-1).into())
    } else {
        Ok(whole)
    }
}
