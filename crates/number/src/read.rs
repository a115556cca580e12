//! Reading numbers from text.

use dashu_int::IBig;

use crate::base100::Base100;
use crate::decimal::Decimal;
use crate::floating::Floating;
use crate::long::LongDecimal;
use crate::model::{MAGNITUDE_LIMIT, Model};
use crate::number::Number;
use crate::powers::SHORT_DIGITS;
use crate::rounding::Rounding;
use crate::{seven_digits, sixteen_bits};

const EXPONENT_CEILING: i64 = crate::decimal::EXPONENT_CEILING as i64;

/// The base-100 model ignores typed digits after the ninth, though it can hold ten.
const BASE_100_TYPED_DIGITS: usize = 9;
const BASE_100_EXPONENT_DIGITS: usize = 2;

/// A run of digits and the sign before it.
#[derive(Clone, Copy)]
struct SignedDigits<'a> {
    sign: Option<u8>,
    digits: &'a [u8],
}

impl<'a> SignedDigits<'a> {
    /// Reads a sign and digits, and also returns the text that follows them.
    fn scan(text: &'a [u8]) -> (Self, &'a [u8]) {
        let sign = text.first().copied().filter(|byte| b"+- ".contains(byte));
        let (digits, rest) = split_digits(&text[usize::from(sign.is_some())..]);
        (Self { sign, digits }, rest)
    }

    fn apply_sign<T: std::ops::Neg<Output = T>>(self, size: T) -> T {
        if self.sign == Some(b'-') { -size } else { size }
    }

    fn value(self) -> i64 {
        let append =
            |size: i64, digit: &u8| (size * 10 + i64::from(digit - b'0')).min(EXPONENT_CEILING);
        self.apply_sign(self.digits.iter().fold(0, append))
    }
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    let end = text.iter().position(|byte| !byte.is_ascii_digit());
    text.split_at(end.unwrap_or(text.len()))
}

/// The parts of anything that some model reads as a number.
struct Literal<'a> {
    whole: SignedDigits<'a>,
    fraction: Option<&'a [u8]>,
    exponent: Option<SignedDigits<'a>>,
}

impl<'a> Literal<'a> {
    fn scan(text: &'a [u8]) -> Option<Self> {
        let (whole, rest) = SignedDigits::scan(text);
        let (fraction, rest) = match rest.strip_prefix(b".").map(split_digits) {
            Some((fraction, rest)) => (Some(fraction), rest),
            None => (None, rest),
        };
        let exponent = match rest.strip_prefix(b"E").map(SignedDigits::scan) {
            Some((power, [])) if !power.digits.is_empty() && power.sign != Some(b' ') => {
                Some(power)
            }
            None if rest.is_empty() => None,
            _ => return None,
        };
        let has_digits = !whole.digits.is_empty() || !fraction.unwrap_or_default().is_empty();
        has_digits.then_some(Self {
            whole,
            fraction,
            exponent,
        })
    }

    fn has_point_before_exponent(&self) -> bool {
        self.exponent.is_some() && self.fraction.is_some_and(<[u8]>::is_empty)
    }

    /// Returns the first `limit` significant digits as a signed integer, and the exponent of the
    /// last.
    fn leading_digits<T>(&self, limit: usize) -> (T, i32)
    where
        T: From<u8> + std::ops::Neg<Output = T>,
        T: std::ops::Mul<Output = T> + std::ops::Add<Output = T>,
    {
        let fraction = self.fraction.unwrap_or_default();
        let all_digits = self.whole.digits.iter().chain(fraction);
        let mut digits = all_digits.skip_while(|&&byte| byte == b'0');
        let append = |size: T, digit: &u8| size * T::from(10) + T::from(digit - b'0');
        let size = digits.by_ref().take(limit).fold(T::from(0), append);
        let written_exponent = self.exponent.map_or(0, SignedDigits::value);
        let exponent = written_exponent + digits.count() as i64 - fraction.len() as i64;
        (
            self.whole.apply_sign(size),
            exponent.clamp(-EXPONENT_CEILING, EXPONENT_CEILING) as i32,
        )
    }

    fn base_100(&self) -> Option<Number> {
        let is_refused = |power: SignedDigits<'_>| {
            power.digits.len() > BASE_100_EXPONENT_DIGITS || power.value() == 0
        };
        if self.exponent.is_some_and(is_refused) {
            return None;
        }
        let (coefficient, exponent) = self.leading_digits(BASE_100_TYPED_DIGITS);
        Base100::checked_from(Decimal::new(coefficient, exponent))
            .ok()
            .map(Number::from)
    }

    fn floating(&self, format: Floating) -> Option<Number> {
        if self
            .exponent
            .is_some_and(|power| power.value().abs() > MAGNITUDE_LIMIT.into())
        {
            return None;
        }
        let deciding_digits = format.digits() as usize + 1;
        if format.digits() <= SHORT_DIGITS {
            let (coefficient, exponent) = self.leading_digits(deciding_digits);
            let value = format
                .fit_wide(coefficient, exponent, Rounding::Nearest)
                .ok()?;
            return Some(Number::Decimal(value.canonical()));
        }
        let (coefficient, exponent) = self.leading_digits::<IBig>(deciding_digits);
        format
            .fit_long(&LongDecimal::new(coefficient, exponent))
            .ok()
    }

    fn seven_digits(&self) -> Option<Number> {
        if self.exponent.is_some_and(|power| power.sign == Some(b'+')) {
            return None;
        }
        let (coefficient, exponent) = self.leading_digits(2 * SHORT_DIGITS as usize);
        seven_digits::fit(coefficient, exponent).ok()
    }

    fn sixteen_bits(&self) -> Option<Number> {
        if self.fraction.is_some() || self.exponent.is_some() {
            return None;
        }
        let value = i16::try_from(self.whole.value()).ok()?;
        Some(sixteen_bits::number(value))
    }
}

impl Model {
    /// Reads the whole of `text` as a number, or returns `None` if this model takes it for a word.
    pub fn read(&self, text: &[u8]) -> Option<Number> {
        let literal = Literal::scan(text)?;
        match (self, literal.whole.sign) {
            // This model prints a space where a number with an exponent has no minus.
            (Self::VariablePrecision { .. }, Some(b'+')) => None,
            (Self::VariablePrecision { .. }, _) if literal.has_point_before_exponent() => None,
            (Self::VariablePrecision { .. }, _) => literal.floating(self.floating()),
            (_, Some(b' ')) => None,
            (Self::Base100, _) => literal.base_100(),
            (Self::SevenDigits, _) => literal.seven_digits(),
            (Self::SixteenBit, _) => literal.sixteen_bits(),
            (Self::Double, _) => str::from_utf8(text).ok()?.parse().ok().map(Number::Double),
        }
    }
}
