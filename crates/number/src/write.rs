//! Numbers to text.

use std::io::Write;
use std::iter::repeat_n;

use dashu_base::UnsignedAbs;

use crate::decimal::{Decimal, SHORT_DIGITS};
use crate::model::{HIGHEST_PRECISION, Model};
use crate::number::{Number, NumberError};

/// Doubles of these sizes print without an exponent.
const PLAIN_DOUBLES: std::ops::Range<f64> = 1e-7..1e21;

/// Writing to a vector cannot fail.
fn append(out: &mut Vec<u8>, text: std::fmt::Arguments<'_>) {
    let _ = out.write_fmt(text);
}

/// A decimal taken apart for printing. Zero has no digits.
struct Spelling<'a> {
    negative: bool,
    /// Without trailing zeros.
    digits: &'a [u8],
    /// The power of ten of the first digit.
    magnitude: i32,
}

impl Spelling<'_> {
    /// Lends the spelling of a number, so that short ones need no allocation.
    fn lend(number: &Number, print: impl FnOnce(Spelling<'_>)) {
        let negative = number.is_negative();
        if let Number::Long(value) = number {
            let digits = value.coefficient().unsigned_abs().to_string();
            let magnitude = value.magnitude();
            return print(Spelling {
                negative,
                digits: digits.as_bytes(),
                magnitude,
            });
        }
        let value: Decimal = number.to_short().without_trailing_zeros();
        let mut buffer = [0; SHORT_DIGITS as usize + 1];
        let digits = &mut buffer[..value.digits() as usize];
        let mut rest = value.coefficient.unsigned_abs();
        for digit in digits.iter_mut().rev() {
            (*digit, rest) = (b'0' + (rest % 10) as u8, rest / 10);
        }
        let magnitude = if digits.is_empty() {
            0
        } else {
            value.magnitude()
        };
        print(Spelling {
            negative,
            digits,
            magnitude,
        });
    }

    fn digit_at(&self, power: i32) -> u8 {
        let index = usize::try_from(self.magnitude - power).ok();
        index
            .and_then(|index| self.digits.get(index))
            .copied()
            .unwrap_or(b'0')
    }

    fn decimals(&self) -> i32 {
        (self.digits.len() as i32 - 1 - self.magnitude).max(0)
    }

    /// Writes the sign and the digits for the powers from `first` to `last`, with a point after the
    /// one for `point` if more follow.
    fn write_digits(&self, first: i32, point: i32, last: i32, out: &mut Vec<u8>) {
        out.extend(self.negative.then_some(b'-'));
        for power in (last..=first).rev() {
            out.extend((power == point - 1).then_some(b'.'));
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

    /// A space or a minus, exactly `digits` digits, and an exponent of four.
    fn write_in_columns(&self, digits: usize, out: &mut Vec<u8>) {
        out.extend((!self.negative).then_some(b' '));
        self.write_mantissa(digits, out);
        append(out, format_args!("E{:+05}", self.magnitude));
    }

    fn write_base_100(&self, out: &mut Vec<u8>) {
        if (-2..10).contains(&self.magnitude) {
            return self.write_plain(self.decimals(), out);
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

/// A count of columns or digits given as input number `input`.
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
            return write_double(number.to_f64(), out);
        }
        Spelling::lend(&self.fit(number), |spelling| match self {
            Self::Base100 => spelling.write_base_100(out),
            Self::SevenDigits => spelling.write_tersely(self.precision(), out),
            _ => spelling.write_to_precision(self.precision(), out),
        });
    }

    /// The number rounded to `after` decimals, with spaces to make `before` columns before the point.
    pub fn form(
        &self,
        number: &Number,
        before: usize,
        after: Option<usize>,
    ) -> Result<Vec<u8>, NumberError> {
        let columns = field_size(before, 0, 1)?;
        let decimals = field_size(after.unwrap_or(0), 0, 2)?;
        let mut out = Vec::new();
        Spelling::lend(
            &self.fit(number).to_long().rounded_at(-decimals).into(),
            |spelling| {
                let used = spelling.magnitude.max(0) + 1 + i32::from(spelling.negative);
                out.extend(repeat_n(b' ', (columns - used).max(0) as usize));
                spelling.write_plain(decimals, &mut out);
            },
        );
        Ok(out)
    }

    /// The number with `field` significant digits and an exponent.
    pub fn eform(&self, number: &Number, field: usize) -> Result<Vec<u8>, NumberError> {
        let digits = field_size(field, 1, 1)?;
        let rounded = self.fit(number).to_long().rounded_to(digits as u32);
        let mut out = Vec::new();
        Spelling::lend(&rounded.into(), |spelling| {
            spelling.write_in_columns(field, &mut out)
        });
        Ok(out)
    }
}
