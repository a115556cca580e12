//! Writing numbers as text.

use std::io::Write;
use std::iter::repeat_n;

use dashu_base::UnsignedAbs;

use crate::decimal::Decimal;
use crate::model::{HIGHEST_PRECISION, Model};
use crate::number::{Number, NumberError};
use crate::powers::SHORT_DIGITS;

/// Doubles of these sizes print without an exponent.
const PLAIN_DOUBLES: std::ops::Range<f64> = 1e-7..1e21;

/// Appends formatted text, and ignores the result because writing to a vector cannot fail.
fn append(out: &mut Vec<u8>, text: std::fmt::Arguments<'_>) {
    let _ = out.write_fmt(text);
}

/// A decimal taken apart for printing. Zero has no digits.
struct Digits<'a> {
    negative: bool,
    /// The significant digits, without trailing zeros.
    digits: &'a [u8],
    /// The power of ten of the first digit.
    magnitude: i32,
}

impl Digits<'_> {
    /// Calls `print` with a number's digits. They are lent, so that short numbers need no
    /// allocation.
    fn with(number: &Number, print: impl FnOnce(Digits<'_>)) {
        let negative = number.is_negative();
        if let Number::Long(value) = number {
            let digits = value.coefficient().unsigned_abs().to_string();
            let magnitude = value.magnitude();
            print(Digits {
                negative,
                digits: digits.as_bytes(),
                magnitude,
            });
            return;
        }
        let value: Decimal = number.to_short().without_trailing_zeros();
        let mut buffer = [0; SHORT_DIGITS as usize + 1];
        let digits = &mut buffer[..value.digits() as usize];
        let mut rest = value.coefficient.unsigned_abs();
        for digit in digits.iter_mut().rev() {
            *digit = b'0' + (rest % 10) as u8;
            rest /= 10;
        }
        let magnitude = if digits.is_empty() {
            0
        } else {
            value.magnitude()
        };
        print(Digits {
            negative,
            digits,
            magnitude,
        });
    }

    /// Returns the digit for a power of ten, which is a zero outside the significant ones.
    fn digit_at(&self, power: i32) -> u8 {
        match usize::try_from(self.magnitude - power) {
            Ok(index) if index < self.digits.len() => self.digits[index],
            _ => b'0',
        }
    }

    fn decimals(&self) -> i32 {
        (self.digits.len() as i32 - 1 - self.magnitude).max(0)
    }

    /// Writes the sign and the digits for the powers from `first` to `last`, with a point after the
    /// one for `point` if more follow.
    fn write_digits(&self, first: i32, point: i32, last: i32, out: &mut Vec<u8>) {
        if self.negative {
            out.push(b'-');
        }
        for power in (last..=first).rev() {
            if power == point - 1 {
                out.push(b'.');
            }
            out.push(self.digit_at(power));
        }
    }

    fn write_plain(&self, decimals: i32, out: &mut Vec<u8>) {
        self.write_digits(self.magnitude.max(0), 0, -decimals, out);
    }

    fn write_mantissa(&self, digits: usize, out: &mut Vec<u8>) {
        self.write_digits(
            self.magnitude,
            self.magnitude,
            self.magnitude + 1 - digits as i32,
            out,
        );
    }

    /// Writes a space or a minus, exactly `digits` digits, and an exponent of four digits.
    fn write_in_columns(&self, digits: usize, out: &mut Vec<u8>) {
        if !self.negative {
            out.push(b' ');
        }
        self.write_mantissa(digits, out);
        append(out, format_args!("E{:+05}", self.magnitude));
    }

    fn write_base_100(&self, out: &mut Vec<u8>) {
        if (-2..10).contains(&self.magnitude) {
            self.write_plain(self.decimals(), out);
            return;
        }
        // With an odd exponent the first digit of base 100 gives two decimal ones.
        let least_digits = if self.magnitude % 2 == 0 { 1 } else { 2 };
        self.write_mantissa(self.digits.len().max(least_digits), out);
        append(out, format_args!("E{:+03}", self.magnitude));
    }

    fn write_to_precision(&self, precision: u32, out: &mut Vec<u8>) {
        if self.decimals().max(self.magnitude + 1) <= precision as i32 {
            self.write_plain(self.decimals(), out);
        } else {
            self.write_in_columns(precision as usize, out);
        }
    }

    fn write_tersely(&self, precision: u32, out: &mut Vec<u8>) {
        if (-1..precision as i32).contains(&self.magnitude) {
            self.write_digits(self.magnitude, 0, -self.decimals(), out);
        } else {
            self.write_mantissa(self.digits.len(), out);
            append(out, format_args!("E{}", self.magnitude));
        }
    }
}

fn write_double(value: f64, out: &mut Vec<u8>) {
    if value == 0.0 {
        out.push(b'0');
    } else if PLAIN_DOUBLES.contains(&value.abs()) {
        append(out, format_args!("{value}"));
    } else {
        append(out, format_args!("{value:E}"));
    }
}

/// Checks a count of columns or digits. An error names it as input number `input`.
fn field_size(size: usize, least: usize, input: usize) -> Result<i32, NumberError> {
    let is_accepted = (least..=HIGHEST_PRECISION as usize).contains(&size);
    if is_accepted {
        Ok(size as i32)
    } else {
        Err(NumberError::Domain { input })
    }
}

impl Model {
    /// Appends the number as the machine printed it.
    pub fn write(&self, number: &Number, out: &mut Vec<u8>) {
        if *self == Self::Double {
            write_double(number.to_f64(), out);
            return;
        }
        Digits::with(&self.fit(number), |parts| match self {
            Self::Base100 => parts.write_base_100(out),
            Self::SevenDigits => parts.write_tersely(self.precision(), out),
            _ => parts.write_to_precision(self.precision(), out),
        });
    }

    /// Returns the number rounded to `after` decimals, with spaces to make `before` columns before
    /// the point.
    pub fn form(
        &self,
        number: &Number,
        before: usize,
        after: Option<usize>,
    ) -> Result<Vec<u8>, NumberError> {
        let columns = field_size(before, 0, 1)?;
        let decimals = field_size(after.unwrap_or(0), 0, 2)?;
        let mut out = Vec::new();
        let rounded = self.fit(number).to_long().rounded_at(-decimals);
        Digits::with(&rounded.into(), |mut parts| {
            // A number that rounds to zero keeps its sign.
            parts.negative = number.is_negative();
            let used = parts.magnitude.max(0) + 1 + i32::from(parts.negative);
            out.extend(repeat_n(b' ', (columns - used).max(0) as usize));
            parts.write_plain(decimals, &mut out);
        });
        Ok(out)
    }

    /// Returns the number with `field` significant digits and an exponent.
    pub fn eform(&self, number: &Number, field: usize) -> Result<Vec<u8>, NumberError> {
        let digits = field_size(field, 1, 1)?;
        let rounded = self.fit(number).to_long().rounded_to(digits as u32);
        let mut out = Vec::new();
        Digits::with(&rounded.into(), |parts| {
            parts.write_in_columns(field, &mut out)
        });
        Ok(out)
    }
}
