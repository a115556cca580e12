//! Arithmetic on values that need no heap. `None` leaves the operation to its primitive.

use std::cmp::Ordering;

use retrologo_number::{Model, Number, NumberError};

use crate::value::Value;

trait Operation: FnOnce(&Model, &Number, &Number) -> Result<Number, NumberError> {}

impl<F: FnOnce(&Model, &Number, &Number) -> Result<Number, NumberError>> Operation for F {}

/// A number model, and the range in which it agrees with plain integers.
#[derive(Clone, Copy)]
pub(super) struct Arithmetic<'a> {
    model: &'a Model,
    /// The largest whole number of that range, or -1 if it is empty.
    largest: i64,
    /// How many whole numbers the range has.
    count: u64,
}

impl<'a> Arithmetic<'a> {
    #[inline]
    pub fn new(model: &'a Model) -> Self {
        let largest = model.integer_limit() - 1;
        Self { model, largest, count: (2 * largest + 1).max(0) as u64 }
    }

    /// One comparison tells both that the bits are a whole number and that it is in range.
    #[inline(always)]
    fn is_small(self, raw: i64) -> bool {
        (raw.wrapping_add(self.largest) as u64) < self.count
    }

    #[inline(always)]
    fn apply(
        self,
        a: Value,
        b: Value,
        whole: impl FnOnce(i64, i64) -> Option<i64>,
        other: impl Operation,
    ) -> Option<Value> {
        if self.is_small(a.raw())
            && self.is_small(b.raw())
            && let Some(result) = whole(a.raw(), b.raw())
            && self.is_small(result)
        {
            return Some(Value::from_small(result));
        }
        std::hint::cold_path();
        in_model(self.model, other, a, b)
    }

    #[inline(always)]
    pub fn add(self, a: Value, b: Value) -> Option<Value> {
        self.apply(a, b, |a, b| Some(a + b), Model::add)
    }

    #[inline(always)]
    pub fn subtract(self, a: Value, b: Value) -> Option<Value> {
        self.apply(a, b, |a, b| Some(a - b), Model::subtract)
    }

    #[inline(always)]
    pub fn multiply(self, a: Value, b: Value) -> Option<Value> {
        self.apply(a, b, i64::checked_mul, Model::multiply)
    }

    #[inline(always)]
    pub fn divide(self, a: Value, b: Value) -> Option<Value> {
        self.apply(a, b, |a, b| (a.checked_rem(b)? == 0).then(|| a / b), Model::divide)
    }

    #[inline(always)]
    pub fn remainder(self, a: Value, b: Value) -> Option<Value> {
        // The models disagree about the sign where the divisor is negative.
        self.apply(a, b, |a, b| (b > 0).then(|| a % b), Model::remainder)
    }

    #[inline(always)]
    pub fn less(self, a: Value, b: Value) -> Option<bool> {
        if self.is_small(a.raw()) && self.is_small(b.raw()) {
            return Some(a.raw() < b.raw());
        }
        Some(order_in_model(self.model, a, b)? == Ordering::Less)
    }

    #[inline(always)]
    pub fn greater(self, a: Value, b: Value) -> Option<bool> {
        if self.is_small(a.raw()) && self.is_small(b.raw()) {
            return Some(a.raw() > b.raw());
        }
        Some(order_in_model(self.model, a, b)? == Ordering::Greater)
    }

    #[inline(always)]
    pub fn equal_numbers(self, a: Value, b: Value) -> Option<bool> {
        if self.is_small(a.raw()) && self.is_small(b.raw()) {
            return Some(a == b);
        }
        Some(a.double()? == b.double()?)
    }

    /// Only the cases in which every dialect's idea of equality agrees.
    #[inline(always)]
    pub fn equal(self, a: Value, b: Value) -> Option<bool> {
        self.equal_numbers(a, b).or_else(|| {
            let is_name_and_word = |name: Value, word: Value| name.is_short_name() && word.is_text();
            let is_empty_and_other = |empty: Value, other: Value| empty.is_empty() && !other.is_nothing();
            (is_name_and_word(a, b)
                || is_name_and_word(b, a)
                || is_empty_and_other(a, b)
                || is_empty_and_other(b, a))
            .then_some(a == b)
        })
    }
}

#[inline(never)]
fn in_model(model: &Model, operation: impl Operation, a: Value, b: Value) -> Option<Value> {
    // The result is read where it lies: moving what has only just been stored stalls the processor.
    Value::from_inline_number(operation(model, &a.inline_number()?, &b.inline_number()?).as_ref().ok()?)
}

#[cold]
#[inline(never)]
fn order_in_model(model: &Model, a: Value, b: Value) -> Option<Ordering> {
    model.compare(&a.inline_number()?, &b.inline_number()?)
}
