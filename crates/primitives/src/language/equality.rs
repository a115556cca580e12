//! When two values are the same.

use std::cmp::Ordering;

use retrologo_dialect::Cost;
use retrologo_vm::{Fault, Intrinsic, List, Value, without_mark};
use rustc_hash::FxHashMap;

use crate::engine::{Call, Flow};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::operation("=", 2, equalp).quick(Intrinsic::Equal),
    Primitive::operation("equalp", 2, equalp).quick(Intrinsic::Equal),
    Primitive::operation("memberp", 2, memberp),
];

/// After this number of units of work a comparison remembers where it has been, because lists that
/// share their parts can have more items than could ever be visited.
const WORK_WITHOUT_MEMORY: usize = 1 << 16;
/// After this number of units of work a search leaves the rest of its list for the next frame.
const WORK_OF_ONE_SEARCH: usize = 1 << 17;

/// The values that one comparison has taken to be equal, as a forest of classes. Each pair that is
/// really compared joins two classes, so there are fewer such pairs than there are values.
#[derive(Default)]
struct Classes {
    parents: FxHashMap<Value, Value>,
}

impl Classes {
    fn root(&mut self, mut value: Value) -> Value {
        while let Some(&parent) = self.parents.get(&value) {
            let Some(&grandparent) = self.parents.get(&parent) else {
                return parent;
            };
            self.parents.insert(value, grandparent);
            value = grandparent;
        }
        value
    }

    /// Puts two values into one class. Returns false if they were in one already.
    fn join(&mut self, left: Value, right: Value) -> bool {
        let left = self.root(left);
        let right = self.root(right);
        if left != right {
            self.parents.insert(left, right);
        }
        left != right
    }
}

impl Call<'_> {
    fn are_equal(&mut self, left: Value, right: Value) -> bool {
        match (left.list(), right.list()) {
            (Some(left), Some(right)) => self.are_equal_lists(left, right),
            (None, None) => self.are_equal_words(left, right, false),
            _ => false,
        }
    }

    fn are_equal_words(&self, left: Value, right: Value, ignores_marks: bool) -> bool {
        let is_textual =
            self.dialect().rules.equality_is_textual && (left.is_text() || right.is_text());
        if !is_textual
            && let Some(left) = self.vm().number(left)
            && let Some(right) = self.vm().number(right)
        {
            return self.vm().numbers().compare(&left, &right) == Some(Ordering::Equal);
        }
        if self.vm().are_same_truth(left, right) {
            return true;
        }
        let (Some(left), Some(right)) = (self.vm().text(left), self.vm().text(right)) else {
            return false;
        };
        if ignores_marks {
            without_mark(&left) == without_mark(&right)
        } else {
            *left == *right
        }
    }

    /// Returns whether the first item of a list is a word with a quote or a colon before it.
    fn starts_marked(&self, list: List) -> bool {
        self.vm()
            .heap
            .split(list)
            .and_then(|(first, _)| self.vm().heap.characters(first))
            .is_some_and(|text| without_mark(&text).len() < text.len())
    }

    fn are_equal_lists(&mut self, left: List, right: List) -> bool {
        let mut pending = vec![(left, right, self.dialect().rules.equality_ignores_marks)];
        let mut classes = Classes::default();
        let work_before = self.vm().unpaid_work();
        let mut steps = 0;
        let mut are_equal = true;
        while are_equal && let Some((mut left, mut right, may_ignore_marks)) = pending.pop() {
            let ignores_marks =
                may_ignore_marks && !self.starts_marked(left) && !self.starts_marked(right);
            while are_equal && left != right {
                let remembers = self.vm().unpaid_work() - work_before >= WORK_WITHOUT_MEMORY;
                if remembers && !classes.join(left.into(), right.into()) {
                    break;
                }
                steps += 1;
                self.vm().count_work(1);
                let Some(((left_item, left_rest), (right_item, right_rest))) =
                    self.vm().heap.split(left).zip(self.vm().heap.split(right))
                else {
                    are_equal = false;
                    break;
                };
                match (left_item.list(), right_item.list()) {
                    (Some(left), Some(right)) => pending.push((left, right, ignores_marks)),
                    (None, None) if remembers && !classes.join(left_item, right_item) => {}
                    (None, None) => {
                        are_equal = self.are_equal_words(left_item, right_item, ignores_marks)
                    }
                    _ => are_equal = false,
                }
                left = left_rest;
                right = right_rest;
            }
        }
        self.charge_original(Cost::Item, steps);
        are_equal
    }
}

fn equalp(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let are_equal = call.are_equal(call.input(0), call.input(1));
    call.give_truth(are_equal)
}

fn memberp(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (sought, sequence) = (call.input(0), call.input(1));
    if call.dialect().rules.finds_characters && sequence.list().is_none() {
        let sought = call.word(sought).map_err(|_| Fault::bad_input(sequence))?;
        let text = call.word(sequence)?;
        call.charge(Cost::Character, text.len());
        return call.give_truth(sought.first().is_some_and(|first| text.contains(first)));
    }
    let mut rest = call.list(sequence)?;
    while let Some((item, after)) = call.vm().heap.split(rest) {
        if call.vm().unpaid_work() > WORK_OF_ONE_SEARCH {
            call.vm_mut().replace_input(rest.into());
            return Ok(Flow::Again);
        }
        call.charge(Cost::Item, 1);
        if call.are_equal(sought, item) {
            return call.give_truth(true);
        }
        rest = after;
    }
    call.give_truth(false)
}
