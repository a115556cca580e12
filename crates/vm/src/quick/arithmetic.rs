//! Arithmetic on values that need no heap. `None` leaves the operation to its primitive.

use std::cmp::Ordering;

use retrologo_number::{Decimal, Model, Number, NumberError, ShortArithmetic};

use crate::value::Value;

/// Beyond this precision arithmetic is slow, and only a primitive takes fuel for it.
const MOST_DIGITS: u32 = 18;

/// An operation of the number model, which takes numbers of any size.
type ModelOperation = fn(&Model, &Number, &Number) -> Result<Number, NumberError>;

/// A number model, and the range in which it agrees with plain integers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arithmetic {
    pub model: Model,
    short: ShortArithmetic,
    /// The largest whole number of that range, or -1 if it is empty.
    largest: i64,
    /// The number of whole numbers in the range.
    count: u64,
}

impl Arithmetic {
    pub fn new(model: Model) -> Self {
        let largest = model.integer_limit() - 1;
        Self {
            model,
            short: ShortArithmetic::new(model),
            largest,
            count: (2 * largest + 1).max(0) as u64,
        }
    }

    /// Whether the bits are a whole number within the range. One comparison checks both.
    #[inline(always)]
    fn is_small(&self, raw: i64) -> bool {
        (raw.wrapping_add(self.largest) as u64) < self.count
    }

    /// Tries `whole` on two small whole numbers, and otherwise falls back on `other`.
    #[inline(always)]
    fn apply(
        &self,
        [a, b]: [Value; 2],
        whole: impl FnOnce(i64, i64) -> Option<i64>,
        other: impl FnOnce(&Self, Value, Value) -> Option<Value>,
    ) -> Option<Value> {
        if self.is_small(a.raw())
            && self.is_small(b.raw())
            && let Some(result) = whole(a.raw(), b.raw())
            && self.is_small(result)
        {
            return Some(Value::from_small(result));
        }
        std::hint::cold_path();
        other(self, a, b)
    }

    #[inline(always)]
    pub fn add(&self, a: Value, b: Value) -> Option<Value> {
        self.apply([a, b], |a, b| Some(a + b), Self::add_fractions)
    }

    #[inline(always)]
    pub fn subtract(&self, a: Value, b: Value) -> Option<Value> {
        self.apply([a, b], |a, b| Some(a - b), Self::subtract_fractions)
    }

    #[inline(always)]
    pub fn multiply(&self, a: Value, b: Value) -> Option<Value> {
        self.apply([a, b], i64::checked_mul, Self::multiply_fractions)
    }

    #[inline(always)]
    pub fn divide(&self, a: Value, b: Value) -> Option<Value> {
        self.apply(
            [a, b],
            |a, b| (a.checked_rem(b)? == 0).then(|| a / b),
            Self::divide_fractions,
        )
    }

    /// Returns the whole part of a quotient.
    #[inline(always)]
    pub fn divide_whole(&self, a: Value, b: Value) -> Option<Value> {
        // With a digit to spare in the dividend, no model rounds the quotient up to a whole number.
        let whole = |a, b| (a >= 0 && b > 0 && self.is_small(a * 10)).then(|| a / b);
        self.apply([a, b], whole, |this, a, b| {
            this.int_of_fraction(this.divide_fractions(a, b)?)
        })
    }

    #[inline(always)]
    pub fn remainder(&self, a: Value, b: Value) -> Option<Value> {
        // The models disagree about the sign where the divisor is negative.
        let whole = |a, b| (b > 0).then(|| a % b);
        self.apply([a, b], whole, |this, a, b| {
            this.in_model(Model::remainder, a, b)
        })
    }

    #[inline(always)]
    pub fn int(&self, a: Value) -> Option<Value> {
        if self.is_small(a.raw()) {
            Some(a)
        } else {
            self.int_of_fraction(a)
        }
    }

    #[inline(always)]
    fn is_ordered(&self, a: Value, b: Value, order: Ordering) -> Option<bool> {
        if self.is_small(a.raw()) && self.is_small(b.raw()) {
            return Some(a.raw().cmp(&b.raw()) == order);
        }
        std::hint::cold_path();
        Some(self.order_of_fractions(a, b)? == order)
    }

    #[inline(always)]
    pub fn less(&self, a: Value, b: Value) -> Option<bool> {
        self.is_ordered(a, b, Ordering::Less)
    }

    #[inline(always)]
    pub fn greater(&self, a: Value, b: Value) -> Option<bool> {
        self.is_ordered(a, b, Ordering::Greater)
    }

    #[inline(always)]
    pub fn equal(&self, a: Value, b: Value) -> Option<bool> {
        self.is_ordered(a, b, Ordering::Equal)
    }
}

/// The operations on all other numbers. None of them is inlined, which keeps the loop short.
impl Arithmetic {
    #[inline(never)]
    fn add_fractions(&self, a: Value, b: Value) -> Option<Value> {
        self.of_fractions(
            [a, b],
            |a, b| self.short.add(a, b),
            |a, b| a + b,
            Model::add,
        )
    }

    #[inline(never)]
    fn subtract_fractions(&self, a: Value, b: Value) -> Option<Value> {
        self.of_fractions(
            [a, b],
            |a, b| self.short.subtract(a, b),
            |a, b| a - b,
            Model::subtract,
        )
    }

    #[inline(never)]
    fn multiply_fractions(&self, a: Value, b: Value) -> Option<Value> {
        self.of_fractions(
            [a, b],
            |a, b| self.short.multiply(a, b),
            |a, b| a * b,
            Model::multiply,
        )
    }

    #[inline(never)]
    fn divide_fractions(&self, a: Value, b: Value) -> Option<Value> {
        self.of_fractions(
            [a, b],
            |a, b| self.short.divide(a, b),
            |a, b| a / b,
            Model::divide,
        )
    }

    #[inline(always)]
    fn of_fractions(
        &self,
        [a, b]: [Value; 2],
        short: impl FnOnce(Decimal, Decimal) -> Option<Decimal>,
        of_doubles: impl FnOnce(f64, f64) -> f64,
        general: ModelOperation,
    ) -> Option<Value> {
        if let Some((left, right)) = a.decimal().zip(b.decimal()) {
            if let Some(result) = short(left, right) {
                return Value::from_decimal(result);
            }
        } else if let (Model::Double, Some(a), Some(b)) = (self.model, a.double(), b.double()) {
            return Some(Value::from_double(of_doubles(a, b)));
        }
        self.in_model(general, a, b)
    }

    #[inline(never)]
    fn in_model(&self, operation: ModelOperation, a: Value, b: Value) -> Option<Value> {
        if self.model.precision() > MOST_DIGITS {
            return None;
        }
        // The result is borrowed, because moving what has only just been stored stalls the
        // processor.
        let result = operation(&self.model, &a.inline_number()?, &b.inline_number()?);
        Value::from_inline_number(result.as_ref().ok()?)
    }

    #[inline(never)]
    fn int_of_fraction(&self, a: Value) -> Option<Value> {
        match self.short.int(a.decimal()?) {
            Some(whole) => Some(Value::from_small(whole)),
            None => self.in_model(|model, a, _| model.int(a), a, a),
        }
    }

    #[inline(never)]
    fn order_of_fractions(&self, a: Value, b: Value) -> Option<Ordering> {
        if let (Model::Double, Some(a), Some(b)) = (self.model, a.double(), b.double()) {
            return a.partial_cmp(&b);
        }
        self.short.compare(a.decimal()?, b.decimal()?)
    }
}
