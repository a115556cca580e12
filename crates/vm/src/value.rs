//! A Logo value in one machine word.

use crate::ids::Symbol;
use retrologo_number::{Decimal, Number};

/// A number, a word, a list, or the absence of one.
///
/// The top 16 bits tell the kind. A whole number is stored as itself, so that its top bits are all
/// equal and arithmetic needs no decoding. A double is stored with an offset that moves it clear
/// of the tags. `==` compares bits, not meanings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(u64);

/// A list: the index of its first cell, or 0 for the empty list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct List(pub(crate) u32);

const TAG_SHIFT: u32 = 48;
const DECIMAL: u64 = 1;
const LONG_NUMBER: u64 = 2;
const SHORT_WORD: u64 = 3;
const SIGN: u64 = 4;
const LONG_WORD: u64 = 5;
const LIST: u64 = 6;
const NOTHING: u64 = 7;
const FIRST_DOUBLE: u64 = 14;
const NEGATIVE_INTEGER: u64 = 0xFFFF;

const INTEGER_BOUND: i64 = 1 << 47;
const EXPONENT_BITS: u32 = 10;
const COEFFICIENT_BOUND: i64 = 1 << (47 - EXPONENT_BITS);
const EXPONENT_BOUND: i32 = 1 << (EXPONENT_BITS - 1);
const LENGTH_SHIFT: u32 = 40;

impl List {
    pub const EMPTY: Self = Self(0);

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl From<List> for Value {
    fn from(list: List) -> Self {
        Self::tagged(LIST, list.0.into())
    }
}

impl From<i32> for Value {
    fn from(integer: i32) -> Self {
        Self::from_small(integer.into())
    }
}

impl Default for Value {
    fn default() -> Self {
        Self::NOTHING
    }
}

impl Value {
    /// The result of a command, and the content of a variable without a value.
    pub const NOTHING: Self = Self::tagged(NOTHING, 0);
    pub const EMPTY_LIST: Self = Self::tagged(LIST, 0);
    pub const EMPTY_WORD: Self = Self::tagged(SHORT_WORD, 0);
    /// The word `-` where it is the sign of what follows, and not an operator.
    pub const SIGN: Self = Self::tagged(SIGN, 1 << LENGTH_SHIFT | b'-' as u64);
    /// A word of up to this many characters is always held in the value itself.
    pub(crate) const SHORT_WORD_LENGTH: usize = 5;

    const fn tagged(tag: u64, payload: u64) -> Self {
        Self(tag << TAG_SHIFT | payload)
    }

    const fn tag(self) -> u64 {
        self.0 >> TAG_SHIFT
    }

    fn index_if(self, tag: u64) -> Option<u32> {
        (self.tag() == tag).then_some(self.0 as u32)
    }

    pub fn is_nothing(self) -> bool {
        self.tag() == NOTHING
    }

    /// Returns a nothing that remembers the index of the symbol that failed to output.
    pub(crate) fn nothing_from(symbol: u32) -> Self {
        Self::tagged(NOTHING, u64::from(symbol) + 1)
    }

    /// Returns the index that was given to [`Self::nothing_from`].
    pub(crate) fn blamed(self) -> Option<u32> {
        self.index_if(NOTHING)?.checked_sub(1)
    }

    /// Returns the result of a call that has failed to output, which a message will blame.
    pub fn nothing_from_call(name: Symbol) -> Self {
        Self::nothing_from(name.0)
    }

    /// Returns the call that has failed to output, if this result remembers one.
    pub fn blamed_call(self) -> Option<Symbol> {
        self.blamed().map(Symbol)
    }

    pub fn list(self) -> Option<List> {
        self.index_if(LIST).map(List)
    }

    /// Whether this is the empty word or the empty list.
    pub fn is_empty(self) -> bool {
        self == Self::EMPTY_LIST || self == Self::EMPTY_WORD
    }

    /// Whether this is held as text. It may still read as a number.
    pub fn is_text(self) -> bool {
        (SHORT_WORD..=LONG_WORD).contains(&self.tag())
    }

    /// Whether this is held as a number.
    pub fn is_number(self) -> bool {
        !(SHORT_WORD..FIRST_DOUBLE).contains(&self.tag())
    }

    /// Makes the value of an integer, which must be below 2^47 in size.
    pub(crate) const fn from_small(integer: i64) -> Self {
        Self(integer as u64)
    }

    /// Returns the bits as an integer. That is the value itself if it is whole, and otherwise 2^48
    /// or more in size.
    pub(crate) const fn raw(self) -> i64 {
        self.0 as i64
    }

    /// Returns the number, if it is held as a whole one.
    pub fn integer(self) -> Option<i64> {
        (-INTEGER_BOUND..INTEGER_BOUND)
            .contains(&self.raw())
            .then_some(self.raw())
    }

    pub fn from_double(double: f64) -> Self {
        let canonical = if double.is_nan() { f64::NAN } else { double };
        Self(canonical.to_bits() + (FIRST_DOUBLE << TAG_SHIFT))
    }

    pub fn double(self) -> Option<f64> {
        (FIRST_DOUBLE..NEGATIVE_INTEGER)
            .contains(&self.tag())
            .then(|| f64::from_bits(self.0 - (FIRST_DOUBLE << TAG_SHIFT)))
    }

    /// Makes the value of a number, if it needs no room in the heap.
    #[inline(always)]
    pub(crate) fn from_inline_number(number: &Number) -> Option<Self> {
        match *number {
            Number::Decimal(decimal) => Self::from_decimal(decimal),
            Number::Double(double) => Some(Self::from_double(double)),
            Number::Long(_) => None,
        }
    }

    #[inline(always)]
    pub(crate) fn from_decimal(decimal: Decimal) -> Option<Self> {
        let Decimal {
            coefficient,
            exponent,
        } = decimal;
        let whole = match exponent {
            ..0 => None,
            0 => Some(coefficient),
            _ => 10_i64
                .checked_pow(exponent as u32)
                .and_then(|unit| unit.checked_mul(coefficient)),
        };
        if let Some(whole) = whole.filter(|whole| (-INTEGER_BOUND..INTEGER_BOUND).contains(whole)) {
            return Some(Self::from_small(whole));
        }
        let fits = (-COEFFICIENT_BOUND..COEFFICIENT_BOUND).contains(&coefficient)
            && (-EXPONENT_BOUND..EXPONENT_BOUND).contains(&exponent);
        if !fits {
            return None;
        }
        let coefficient = (coefficient + COEFFICIENT_BOUND) as u64;
        let exponent = (exponent + EXPONENT_BOUND) as u64;
        Some(Self::tagged(
            DECIMAL,
            coefficient << EXPONENT_BITS | exponent,
        ))
    }

    /// Returns the number, if the value holds it as a whole one or as a decimal.
    #[inline(always)]
    pub(crate) fn decimal(self) -> Option<Decimal> {
        if self.tag() != DECIMAL {
            return self.integer().map(|coefficient| Decimal {
                coefficient,
                exponent: 0,
            });
        }
        let payload = self.0 & ((1 << TAG_SHIFT) - 1);
        Some(Decimal {
            coefficient: (payload >> EXPONENT_BITS) as i64 - COEFFICIENT_BOUND,
            exponent: (payload & ((1 << EXPONENT_BITS) - 1)) as i32 - EXPONENT_BOUND,
        })
    }

    #[inline(always)]
    pub(crate) fn inline_number(self) -> Option<Number> {
        self.decimal()
            .map(Number::Decimal)
            .or_else(|| self.double().map(Number::Double))
    }

    /// Makes the word of one character.
    pub const fn character(code: u8) -> Self {
        Self::tagged(SHORT_WORD, 1 << LENGTH_SHIFT | code as u64)
    }

    pub(crate) fn from_short_word(text: &[u8]) -> Option<Self> {
        if text.len() > Self::SHORT_WORD_LENGTH {
            return None;
        }
        let mut codes = 0;
        for &code in text.iter().rev() {
            codes = codes << 8 | u64::from(code);
        }
        Some(Self::from_packed(codes, text.len()))
    }

    /// Makes a short word from its codes, the first in the lowest byte.
    pub(crate) fn from_packed(codes: u64, length: usize) -> Self {
        Self::tagged(SHORT_WORD, (length as u64) << LENGTH_SHIFT | codes)
    }

    /// Returns the codes of a short word, the first in the lowest byte, and how many there are.
    pub(crate) fn packed(self) -> Option<(u64, usize)> {
        let codes = self.0 & ((1 << LENGTH_SHIFT) - 1);
        let length = (self.0 >> LENGTH_SHIFT) as usize & 7;
        (SHORT_WORD..=SIGN)
            .contains(&self.tag())
            .then_some((codes, length))
    }

    /// Whether this is a short word that cannot be a number, so that it equals only its own bits.
    pub(crate) fn is_short_name(self) -> bool {
        self.tag() == SHORT_WORD && self.0 as u8 > b'9'
    }

    pub(crate) fn from_long_word(index: u32) -> Self {
        Self::tagged(LONG_WORD, index.into())
    }

    pub(crate) fn long_word(self) -> Option<u32> {
        self.index_if(LONG_WORD)
    }

    pub(crate) fn from_long_number(index: u32) -> Self {
        Self::tagged(LONG_NUMBER, index.into())
    }

    pub(crate) fn long_number(self) -> Option<u32> {
        self.index_if(LONG_NUMBER)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_one_machine_word() {
        assert_eq!(size_of::<Value>(), 8);
    }

    #[test]
    fn every_kind_of_double_comes_back_unchanged() {
        for double in [
            0.0,
            -0.0,
            1.5,
            f64::MIN,
            f64::MAX,
            f64::INFINITY,
            f64::NEG_INFINITY,
            5e-324,
        ] {
            let value = Value::from_double(double);
            assert_eq!(value.double().map(f64::to_bits), Some(double.to_bits()));
            assert_eq!(
                (value.integer(), value.list(), value.is_number()),
                (None, None, true)
            );
        }
        assert!(
            Value::from_double(-f64::NAN)
                .double()
                .is_some_and(f64::is_nan)
        );
    }

    #[test]
    fn a_whole_decimal_is_held_as_an_integer() {
        let thousand = Number::Decimal(Decimal {
            coefficient: -1,
            exponent: 3,
        });
        assert_eq!(
            Value::from_inline_number(&thousand),
            Some(Value::from(-1000))
        );
    }

    #[test]
    fn a_fraction_of_ten_digits_needs_no_heap() {
        let fraction = Number::Decimal(Decimal {
            coefficient: -9_999_999_999,
            exponent: -107,
        });
        let value = Value::from_inline_number(&fraction).unwrap();
        assert_eq!(value.inline_number(), Some(fraction));
    }
}
