//! Words and lists.

use retrologo_dialect::Cost;
use retrologo_syntax::logo::Form;
use retrologo_vm::{Fault, Intrinsic, List, Message, Value};

use crate::engine::{Call, Flow};
use crate::library::{MANY, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::operation("first", 1, first).quick(Intrinsic::First),
    Primitive::operation("last", 1, last).quick(Intrinsic::Last),
    Primitive::operation("butfirst", 1, butfirst).quick(Intrinsic::ButFirst),
    Primitive::operation("butlast", 1, butlast),
    Primitive::operation("item", 2, item).quick(Intrinsic::Item),
    Primitive::number("count", 1, count).quick(Intrinsic::Length),
    Primitive::operation("fput", 2, fput).quick(Intrinsic::PutFirst),
    Primitive::operation("lput", 2, lput),
    Primitive::operation("list", 2, list)
        .taking(1, MANY)
        .quick(Intrinsic::Pair),
    Primitive::operation("sentence", 2, sentence)
        .taking(1, MANY)
        .form(Form::Fold),
    Primitive::operation("word", 2, word)
        .taking(1, MANY)
        .form(Form::Fold)
        .quick(Intrinsic::Join),
    Primitive::operation("emptyp", 1, |call| {
        call.give_truth(call.input(0).is_empty())
    })
    .quick(Intrinsic::IsEmpty),
    Primitive::operation("listp", 1, |call| {
        call.give_truth(call.input(0).list().is_some())
    })
    .quick(Intrinsic::IsList),
    Primitive::operation("wordp", 1, |call| {
        call.give_truth(call.input(0).list().is_none())
    })
    .quick(Intrinsic::IsWord),
    Primitive::operation("numberp", 1, |call| {
        call.give_truth(call.vm().number(call.input(0)).is_some())
    }),
    Primitive::number("ascii", 1, ascii).quick(Intrinsic::Code),
    Primitive::operation("char", 1, char),
];

/// The host copies this much text in the time of a call.
const BYTES_COPIED_PER_UNIT: usize = 1024;

/// A list or a word, as something that has parts.
#[derive(Clone, Copy)]
enum Sequence {
    List(List),
    /// A value that is held as text, and its length.
    Word(Value, usize),
}

impl Sequence {
    #[inline]
    fn of(call: &mut Call<'_>, value: Value) -> Result<Self, Fault> {
        if let Some(list) = value.list() {
            return Ok(Self::List(list));
        }
        let word = as_text(call, value)?;
        Ok(Self::Word(word, call.vm().heap.length(word).unwrap_or(0)))
    }

    /// Converts the first input, which must have at least one part.
    fn not_empty(call: &mut Call<'_>) -> Result<Self, Fault> {
        let value = call.input(0);
        if value.is_empty() {
            Err(Fault::bad_input(value))
        } else {
            Self::of(call, value)
        }
    }

    /// Converts a list, or a word too in a dialect that counts characters.
    fn countable(call: &mut Call<'_>, value: Value) -> Result<Self, Fault> {
        if call.dialect().rules.counts_characters {
            Self::of(call, value)
        } else {
            call.list(value).map(Self::List)
        }
    }

    fn length(self, call: &mut Call<'_>) -> usize {
        match self {
            Self::Word(_, length) => length,
            Self::List(list) => count_and_charge(call, list),
        }
    }

    #[inline]
    fn nth(self, call: &mut Call<'_>, index: usize) -> Option<Value> {
        match self {
            Self::Word(word, _) => call
                .vm()
                .heap
                .characters(word)?
                .get(index)
                .copied()
                .map(Value::character),
            Self::List(list) => {
                let item = call.vm().heap.items(list).nth(index)?;
                call.charge(Cost::Item, index);
                Some(item)
            }
        }
    }
}

/// Returns the number of items in a list, and charges for stepping over them.
#[inline]
fn count_and_charge(call: &mut Call<'_>, list: List) -> usize {
    let length = call.vm().heap.items(list).count();
    call.charge(Cost::Item, length);
    length
}

/// Returns a word, or a number as the word that it prints as.
#[inline]
fn as_text(call: &mut Call<'_>, value: Value) -> Result<Value, Fault> {
    if value.is_text() {
        return Ok(value);
    }
    let text = call.word(value)?;
    Ok(call.vm_mut().heap.word(&text))
}

fn give_part(call: &mut Call<'_>, word: Value, from: usize, length: usize) -> Result<Flow, Fault> {
    // The original copies the characters, but the host need not.
    call.charge_original(Cost::Character, length);
    let part = call.vm_mut().heap.part(word, from, length);
    call.give(part.unwrap_or(Value::EMPTY_WORD))
}

fn first(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let first = Sequence::not_empty(call)?.nth(call, 0);
    call.give(first.ok_or(Fault::bad_input(call.input(0)))?)
}

fn last(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let last = match Sequence::not_empty(call)? {
        word @ Sequence::Word(_, length) => word.nth(call, length - 1),
        Sequence::List(list) => {
            let last = call.vm().heap.items(list).enumerate().last();
            let (index, item) = last.ok_or(Fault::bad_input(call.input(0)))?;
            call.charge(Cost::Item, index);
            Some(item)
        }
    };
    call.give(last.ok_or(Fault::bad_input(call.input(0)))?)
}

fn butfirst(call: &mut Call<'_>) -> Result<Flow, Fault> {
    match Sequence::not_empty(call)? {
        Sequence::List(list) => call.give(call.vm().heap.split(list).unwrap_or_default().1),
        Sequence::Word(word, length) => give_part(call, word, 1, length - 1),
    }
}

fn butlast(call: &mut Call<'_>) -> Result<Flow, Fault> {
    match Sequence::not_empty(call)? {
        Sequence::List(list) => {
            let items = call.items(list.into())?;
            call.charge(Cost::Item, items.len());
            call.give_list(&items[..items.len() - 1])
        }
        Sequence::Word(word, length) => give_part(call, word, 0, length - 1),
    }
}

fn item(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let sequence = Sequence::countable(call, call.input(1))?;
    let rules = &call.dialect().rules;
    if rules.item_refuses_empty && call.input(1) == Value::EMPTY_LIST {
        return Err(Fault::bad_input(Value::EMPTY_LIST));
    }
    call.check_index(call.input(0))?;
    let position = call.whole(call.input(0), 1..=i64::from(u32::MAX))?;
    let item = sequence.nth(call, position as usize - 1);
    call.give(item.ok_or(Fault::new(Message::TooFewItems).with_value(call.input(1)))?)
}

fn count(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let length = Sequence::countable(call, call.input(0))?.length(call);
    call.give_number(length as i64)
}

fn fput(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let first = call.input(0);
    let rest = call.list(call.input(1))?;
    let list = call.vm_mut().heap.cons(first, rest);
    call.give(list)
}

fn lput(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let last = call.input(0);
    let front = call.list(call.input(1))?;
    count_and_charge(call, front);
    let back = call.vm_mut().heap.cons(last, List::EMPTY);
    let list = call.vm_mut().heap.append(front, back);
    call.give(list)
}

fn list(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let mut list = List::EMPTY;
    for index in (0..call.inputs().len()).rev() {
        let item = call.input(index);
        list = call.vm_mut().heap.cons(item, list);
    }
    call.give(list)
}

fn sentence(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let mut sentence = List::EMPTY;
    let mut copied = 0;
    for index in (0..call.inputs().len()).rev() {
        let input = call.input(index);
        sentence = match input.list() {
            Some(list) if sentence.is_empty() => list,
            Some(list) => {
                copied += count_and_charge(call, list);
                call.vm().could_hold(copied, 0)?;
                call.vm_mut().heap.append(list, sentence)
            }
            None => call.vm_mut().heap.cons(input, sentence),
        };
    }
    call.give(sentence)
}

fn word(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let lists = call.inputs().iter().filter(|input| input.list().is_some());
    if let Some(&list) = call.first_checked(lists) {
        return Err(Fault::bad_input(list));
    }
    let mut word = Value::EMPTY_WORD;
    let mut length = 0;
    for index in 0..call.inputs().len() {
        let more = as_text(call, call.input(index))?;
        length += call.vm().heap.length(more).unwrap_or(0);
        call.vm().could_hold(0, length)?;
        word = if index == 0 {
            more
        } else {
            call.vm_mut().heap.join(word, more).unwrap_or(word)
        };
    }
    call.charge_original(Cost::Character, length);
    call.charge_host(length / BYTES_COPIED_PER_UNIT);
    let longest = call
        .runtime()
        .period_limit(call.dialect().rules.longest_word);
    if length > longest {
        give_part(call, word, 0, longest)
    } else {
        call.give(word)
    }
}

fn ascii(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let word = call.input(0);
    let text = call.vm().text(word).ok_or(Fault::bad_input(word))?;
    let code = match text.first() {
        Some(&code) => code,
        None if call.dialect().rules.character_codes_wrap => 0,
        None => return Err(Fault::bad_input(word)),
    };
    call.give(i32::from(code))
}

fn char(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let wraps = call.dialect().rules.character_codes_wrap;
    let highest = if wraps { u16::MAX } else { u8::MAX.into() };
    let code = call.whole(call.input(0), 0..=highest.into())? as u8;
    if wraps && code == 0 {
        return call.give(Value::EMPTY_WORD);
    }
    call.give(Value::character(code))
}
