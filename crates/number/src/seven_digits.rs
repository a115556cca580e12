//! Decimal floating point with seven digits, which rounds one digit at a time.

mod functions;

pub(crate) use self::functions::{cos, sin, sqrt};
use crate::decimal::Decimal;
use crate::floating::Floating;
use crate::number::{Number, NumberError, Outcome};
use crate::powers::{SHORT_DIGITS, short_ten_to};
use crate::rounding::Rounding;

pub(crate) const FORMAT: Floating = Floating::new(7, 126);

/// A dividend is scaled up to this and no further, so a long divisor gives few digits.
const DIVIDEND_FLOOR: i64 = 1 << 32;

/// Operands that are lined up stay below this, so some of them have an eighth digit.
const LINED_UP_LIMIT: i64 = 1 << 24;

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

/// Returns two operands that fit in one unit, and the exponent of that unit. The coarser one is
/// scaled up for as long as it stays below [`LINED_UP_LIMIT`], and the other is rounded there.
#[inline(always)]
fn lined_up(left: Decimal, right: Decimal) -> (i64, i64, i32) {
    if left.exponent >= right.exponent {
        lined_up_in_order(left, right)
    } else {
        let (right, left, exponent) = lined_up_in_order(right, left);
        (left, right, exponent)
    }
}

#[inline(always)]
fn lined_up_in_order(coarse: Decimal, fine: Decimal) -> (i64, i64, i32) {
    const MOST_DIGITS: u32 = LINED_UP_LIMIT.ilog10() + 1;
    let gap = coarse.exponent.abs_diff(fine.exponent);
    let scaled = coarse.coefficient * short_ten_to(gap.min(MOST_DIGITS));
    if scaled.abs() < LINED_UP_LIMIT {
        return (scaled, fine.coefficient, fine.exponent);
    }
    let mut shift = MOST_DIGITS - coarse.digits();
    shift -= u32::from(coarse.coefficient.abs() * short_ten_to(shift) >= LINED_UP_LIMIT);
    let unit = short_ten_to((gap - shift).min(SHORT_DIGITS));
    let half = unit / 2 * fine.coefficient.signum();
    (
        coarse.coefficient * short_ten_to(shift),
        (fine.coefficient + half) / unit,
        coarse.exponent - shift as i32,
    )
}

/// Returns the sum of two operands that fit, before it is rounded.
#[inline(always)]
pub(crate) fn raw_sum(left: Decimal, right: Decimal) -> Decimal {
    let (left, right, exponent) = lined_up(left, right);
    Decimal::new(left + right, exponent)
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

/// Returns the remainder, with the sign of the quotient. It is 0 if lining up loses the divisor.
pub(crate) fn remainder(dividend: &Number, divisor: &Number) -> Outcome {
    let divisor = operand(divisor)?;
    if divisor.coefficient == 0 {
        return Err(NumberError::DivisionByZero);
    }
    let (dividend, divisor, exponent) = lined_up(operand(dividend)?, divisor);
    let rest = dividend.checked_rem(divisor).unwrap_or(0) * divisor.signum();
    fit(rest.into(), exponent)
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
