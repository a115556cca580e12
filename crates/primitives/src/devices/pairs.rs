//! Inputs that are lists of two numbers, such as positions.

use retrologo_dialect::devices::Pairs;
use retrologo_number::Number;
use retrologo_vm::{Fault, Value, without_mark};

use super::choice;
use crate::engine::{Call, Flow};

/// Two items of a list, and what to complain of if either is wrong.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    items: [Value; 2],
    /// The list from this pair on, in a dialect that blames that instead of the item.
    culprit: Option<Value>,
}

impl Pair {
    /// Converts both items. `convert` is given the index and the value of each.
    pub fn convert<T>(
        self,
        convert: impl Fn(usize, Value) -> Result<T, Fault>,
    ) -> Result<[T; 2], Fault> {
        let item = |index| {
            convert(index, self.items[index]).map_err(|_| Fault::bad_input(self.blamed(index)))
        };
        Ok([item(0)?, item(1)?])
    }

    pub fn numbers(self, call: &Call<'_>) -> Result<[Number; 2], Fault> {
        let limit = call.dialect().devices.coordinate_limit;
        self.convert(|_, item| {
            let number = call.number(item)?;
            if limit.is_some_and(|limit| number.to_f64().abs() >= limit) {
                return Err(Fault::bad_input(item));
            }
            Ok(number)
        })
    }

    /// Returns the value to complain of if the item at an index is wrong.
    pub fn blamed(self, index: usize) -> Value {
        self.culprit.unwrap_or(self.items[index])
    }
}

/// Returns the pair that a list starts with, and the rest of the list if more pairs are to follow.
fn split(call: &mut Call<'_>, input: Value) -> Result<(Pair, Option<Value>), Fault> {
    let rule = call.dialect().devices.pairs;
    if rule == Pairs::Loose {
        return Ok((loose_pair(call, input)?, None));
    }
    let too_short = Fault::bad_input(input);
    let heap = &call.vm().heap;
    let (first, rest) = heap.split(call.list(input)?).ok_or(too_short)?;
    let (second, rest) = heap.split(rest).ok_or(too_short)?;
    let pair = Pair {
        items: [first, second],
        culprit: (rule == Pairs::Chained).then_some(input),
    };
    match rule {
        Pairs::Exact if !rest.is_empty() => Err(Fault::bad_input(input)),
        Pairs::Chained if !rest.is_empty() => Ok((pair, Some(rest.into()))),
        _ => Ok((pair, None)),
    }
}

fn loose_pair(call: &mut Call<'_>, input: Value) -> Result<Pair, Fault> {
    let mut rest = call.list(input)?;
    let mut items = [Value::EMPTY_LIST; 2];
    for item in &mut items {
        if let Some((first, after)) = call.vm().heap.split(rest) {
            *item = unmarked(call, first);
            rest = after;
        }
    }
    Ok(Pair {
        items,
        culprit: None,
    })
}

/// Returns an item of a list without its `"` or `:`.
fn unmarked(call: &mut Call<'_>, item: Value) -> Value {
    let heap = &mut call.vm_mut().heap;
    let Some(text) = heap.characters(item) else {
        return item;
    };
    let length = without_mark(&text).len();
    let start = text.len() - length;
    heap.part(item, start, length).unwrap_or(item)
}

/// Returns an item as a dialect that needs true numbers sees it: without its mark, and as the empty
/// list if it is a word that reads as a number.
pub(super) fn true_number(call: &mut Call<'_>, item: Value) -> Value {
    if !call.dialect().devices.needs_true_numbers {
        return item;
    }
    let item = unmarked(call, item);
    if item.is_text() && call.vm().number(item).is_some() {
        return Value::EMPTY_LIST;
    }
    item
}

/// Returns the position of the cursor in the first input. Each item must be below its count.
pub(super) fn cursor_pair(call: &mut Call<'_>, counts: [usize; 2]) -> Result<[u8; 2], Fault> {
    let mut pair = pair(call)?;
    pair.items = pair.items.map(|item| true_number(call, item));
    let position = pair.convert(|index, item| choice(call, item, counts[index]))?;
    let heap = &call.vm().heap;
    if call.dialect().devices.pairs == Pairs::Loose
        && let Some((_, rest)) = heap.split(call.list(call.input(0))?)
        && heap.items(rest).nth(1).is_some()
    {
        return Err(Fault::bad_input(rest.into()));
    }
    Ok(position)
}

/// Returns the one pair in the first input. Where pairs can be chained, a fraction of its second
/// item is rounded up.
pub(super) fn pair(call: &mut Call<'_>) -> Result<Pair, Fault> {
    let (mut pair, rest) = split(call, call.input(0))?;
    if rest.is_some() {
        return Err(Fault::bad_input(call.input(0)));
    }
    if call.dialect().devices.pairs == Pairs::Chained
        && let Some(second) = call.vm().number(pair.items[1])
        && !second.is_negative()
    {
        pair.items[1] = Value::from(second.to_f64().ceil() as i32);
    }
    Ok(pair)
}

/// Acts on each pair in the only input, checking each when its turn comes. A long chain gives way
/// whenever the fuel is spent, so that it can be watched and stopped.
pub(super) fn each_pair(
    call: &mut Call<'_>,
    mut act: impl FnMut(&mut Call<'_>, Pair) -> Result<(), Fault>,
) -> Result<Flow, Fault> {
    loop {
        let (pair, rest) = split(call, call.input(0))?;
        act(call, pair)?;
        let Some(rest) = rest else {
            return Ok(Flow::DONE);
        };
        call.vm_mut().replace_input(rest);
        if !call.runtime().has_fuel() {
            return Ok(Flow::Again);
        }
    }
}
