//! Operations on words and lists. `None` leaves the operation to its primitive.

use super::arithmetic::Arithmetic;
use crate::heap::Heap;
use crate::value::Value;
use crate::vm::has_synonyms;

/// Longer words and lists are left to the primitives, which take fuel for their length.
const LONGEST_FREE_WORD: usize = 256;
const LONGEST_FREE_LIST: usize = 32;

#[inline(always)]
pub(super) fn first(heap: &Heap, value: Value) -> Option<Value> {
    match value.list() {
        Some(list) => Some(heap.split(list)?.0),
        None => heap.first_character(value),
    }
}

#[inline(always)]
pub(super) fn but_first(heap: &mut Heap, value: Value) -> Option<Value> {
    match value.list() {
        Some(list) => Some(heap.split(list)?.1.into()),
        None if heap.credit > 0 => heap.but_first_character(value),
        None => None,
    }
}

#[inline(never)]
pub(super) fn join(
    heap: &mut Heap,
    left: Value,
    right: Value,
    longest_word: usize,
) -> Option<Value> {
    let length = heap.length(left)? + heap.length(right)?;
    if heap.credit <= 0 || length > longest_word.min(LONGEST_FREE_WORD) {
        return None;
    }
    heap.join(left, right)
}

#[inline(never)]
pub(super) fn last(heap: &Heap, value: Value) -> Option<Value> {
    let Some(list) = value.list() else {
        let code = *heap.characters(value)?.last()?;
        return Some(Value::character(code));
    };
    let mut items = heap.items(list);
    let last = items.by_ref().take(LONGEST_FREE_LIST).last();
    if items.next().is_some() {
        return None;
    }
    last
}

#[inline(never)]
pub(super) fn length(heap: &Heap, list: Value) -> Option<Value> {
    let length = heap.items(list.list()?).take(LONGEST_FREE_LIST + 1).count();
    (length <= LONGEST_FREE_LIST).then(|| Value::from_small(length as i64))
}

#[inline(never)]
pub(super) fn item(heap: &Heap, position: Value, list: Value) -> Option<Value> {
    let position = usize::try_from(position.raw()).ok()?;
    if !(1..=LONGEST_FREE_LIST).contains(&position) {
        return None;
    }
    heap.items(list.list()?).nth(position - 1)
}

#[inline(never)]
pub(super) fn pair(heap: &mut Heap, first: Value, second: Value) -> Option<Value> {
    (heap.credit > 1).then(|| heap.list(&[first, second]).into())
}

#[inline(always)]
pub(super) fn code_of(heap: &Heap, word: Value) -> Option<Value> {
    let (code, _) = heap.first_character(word)?.packed()?;
    Some(i32::from(code as u8).into())
}

/// Compares two values, in those cases where no rule of a dialect can change the answer.
#[inline(always)]
pub(super) fn equal(
    arithmetic: &Arithmetic,
    heap: &Heap,
    truth_words: &[(Value, bool)],
    a: Value,
    b: Value,
) -> Option<bool> {
    if a.is_short_name() && b.is_text() && !has_synonyms(truth_words) {
        return Some(a == b);
    }
    arithmetic
        .equal(a, b)
        .or_else(|| equal_others(heap, truth_words, a, b))
}

#[inline(never)]
fn equal_others(heap: &Heap, truth_words: &[(Value, bool)], a: Value, b: Value) -> Option<bool> {
    if a.is_nothing() || b.is_nothing() {
        return None;
    }
    if a.is_empty() || b.is_empty() || a.list().is_some() != b.list().is_some() {
        return Some(a == b);
    }
    let is_truth = |word| {
        let mut known = truth_words.iter();
        known.any(|&(known, _)| heap.same_characters(known, word) == Some(true))
    };
    // Two words for one truth are equal, which the primitive knows.
    if has_synonyms(truth_words) && a != b && is_truth(a) && is_truth(b) {
        return None;
    }
    let a = heap.characters(a)?;
    let b = heap.characters(b)?;
    // No number starts with a character that comes after the digits.
    (a[0].max(b[0]) > b'9' && a.len() <= LONGEST_FREE_WORD).then(|| *a == *b)
}
