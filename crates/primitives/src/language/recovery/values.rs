//! Builds a value from the expression that recovery wrote for it.
//!
//! The expression is a quoted word, a number, a list, or `FPUT` with two such expressions. Unlike
//! the machine's own reader, this keeps every digit of a number, and keeps `007` a word.

use retrologo_number::{Model, Number};
use retrologo_syntax::logo::{Lexeme, Token};
use retrologo_vm::{List, Symbol, Value, without_mark};
use rustc_hash::FxHashMap;

use super::items::text_of;
use crate::engine::Runtime;

/// This reads more digits than any model of fixed precision holds.
const EXACT_READER: Model = Model::VariablePrecision { digits: 12 };

/// How lists are laid out in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    /// They take the room that they would take if they were typed.
    AsRead,
    /// Equal parts are shared, as they may have been in a list that a program built.
    Shared,
}

/// Why an expression gives no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unbuilt {
    /// It would have to be run.
    NotLiteral,
    NoRoom,
}

pub(super) fn build_value(
    runtime: &mut Runtime,
    text: &[u8],
    layout: Layout,
) -> Result<Value, Unbuilt> {
    let lexicon = runtime.lexicon().clone();
    let tokens = lexicon.tokens(*runtime.vm.numbers(), text);
    let mut builder = Builder {
        runtime,
        text,
        layout,
        words: FxHashMap::default(),
        cells: FxHashMap::default(),
    };
    // The terms outside all brackets. `None` stands for `FPUT`.
    let mut terms: Vec<Option<Value>> = Vec::new();
    let mut items: Vec<Value> = Vec::new();
    let mut open_lists: Vec<usize> = Vec::new();
    for token in tokens {
        let value = match token.lexeme {
            Lexeme::Open => {
                open_lists.push(items.len());
                continue;
            }
            Lexeme::Close => {
                let start = open_lists.pop().ok_or(Unbuilt::NotLiteral)?;
                builder.list(&items.split_off(start)).into()
            }
            _ if open_lists.is_empty() => {
                terms.push(builder.term(&token)?);
                continue;
            }
            _ => builder.item(&token)?,
        };
        if open_lists.is_empty() {
            terms.push(Some(value));
        } else {
            items.push(value);
        }
    }
    if !open_lists.is_empty() {
        return Err(Unbuilt::NotLiteral);
    }
    builder.join(&terms).ok_or(Unbuilt::NotLiteral)
}

struct Builder<'a> {
    runtime: &'a mut Runtime,
    text: &'a [u8],
    layout: Layout,
    /// The items and the cells that have been made so far, if they are shared.
    words: FxHashMap<&'a [u8], Value>,
    cells: FxHashMap<(Value, List), List>,
}

impl Builder<'_> {
    /// Returns the value of a word outside brackets, or `None` for `FPUT`.
    fn term(&mut self, token: &Token<'_>) -> Result<Option<Value>, Unbuilt> {
        let written = text_of(token, self.text).ok_or(Unbuilt::NotLiteral)?;
        let is_number = matches!(token.lexeme, Lexeme::Number(_));
        let word = match written.strip_prefix(b"\"") {
            Some(word) => word,
            None if is_number => written,
            None if self.runtime.dialect.spells("fput", written) => return Ok(None),
            None => return Err(Unbuilt::NotLiteral),
        };
        let may_be_number = is_number || self.runtime.dialect.listing.quotes_numbers;
        self.atom(word, may_be_number).map(Some)
    }

    fn item(&mut self, token: &Token<'_>) -> Result<Value, Unbuilt> {
        let Some(word) = text_of(token, self.text) else {
            return Ok(Value::SIGN);
        };
        let written = &self.text[token.span.clone()];
        if let Some(&known) = self.words.get(written) {
            return Ok(known);
        }
        let item = self.atom(word, matches!(token.lexeme, Lexeme::Number(_)))?;
        if self.layout == Layout::Shared {
            self.words.insert(written, item);
        }
        Ok(item)
    }

    fn atom(&mut self, word: &[u8], may_be_number: bool) -> Result<Value, Unbuilt> {
        if may_be_number && let Some(number) = number_printed_as(self.runtime.vm.numbers(), word) {
            return Ok(self.runtime.vm.heap.number(number));
        }
        if self.layout == Layout::AsRead && self.runtime.dialect.reading.makes_names {
            make_name(self.runtime, without_mark(word))?;
        }
        Ok(self.runtime.vm.heap.word(word))
    }

    fn list(&mut self, items: &[Value]) -> List {
        let heap = &mut self.runtime.vm.heap;
        if self.layout == Layout::AsRead {
            return heap.read_list(items);
        }
        let mut list = List::EMPTY;
        for &item in items.iter().rev() {
            list = *self
                .cells
                .entry((item, list))
                .or_insert_with(|| heap.cons(item, list));
        }
        list
    }

    /// Works out the `FPUT`s among the terms, from the last to the first.
    fn join(&mut self, terms: &[Option<Value>]) -> Option<Value> {
        let mut values = Vec::new();
        for &term in terms.iter().rev() {
            let value = match term {
                Some(value) => value,
                None => {
                    let first = values.pop()?;
                    let rest = values.pop().and_then(Value::list)?;
                    self.runtime.vm.heap.cons(first, rest).into()
                }
            };
            values.push(value);
        }
        values.pop().filter(|_| values.is_empty())
    }
}

/// Makes a name known, as reading it would.
pub(super) fn make_name(runtime: &mut Runtime, name: &[u8]) -> Result<Symbol, Unbuilt> {
    let vm = &mut runtime.vm;
    if vm.symbols.find(name).is_none() && !vm.has_room_for_name(name.len()) {
        return Err(Unbuilt::NoRoom);
    }
    let word = vm.heap.word(name);
    runtime.symbol(word).map_err(|_| Unbuilt::NoRoom)
}

/// Returns the number that prints as this text, if there is one.
fn number_printed_as(numbers: &Model, text: &[u8]) -> Option<Number> {
    let prints_so = |number: &Number| {
        let mut printed = Vec::new();
        numbers.write(number, &mut printed);
        // One model prints a space before a number that has an exponent.
        printed == text || printed.trim_ascii_start() == text
    };
    if let Some(number) = numbers.read(text).filter(prints_so) {
        return Some(number);
    }
    // One model reads fewer digits than it computes and prints.
    let Number::Decimal(exact) = EXACT_READER.read(text)? else {
        return None;
    };
    Some(numbers.from_decimal(exact)).filter(prints_so)
}
