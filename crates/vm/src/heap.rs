//! The arena that holds list cells, long words and long numbers.
//!
//! Allocation never collects: it only spends credit, and the VM collects between operations once
//! that is gone. So a half-built value is never freed.

use std::ops::Deref;

use retrologo_number::Number;

use crate::value::{List, Value};

/// Bytes of text that cost as much credit as one cell.
const BYTES_PER_CELL: usize = size_of::<Cell>();

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cell {
    pub first: Value,
    /// The rest of the list, or in a free cell the next free one.
    pub rest: List,
    /// Made by the reader. On the originals such an item has a number of its own.
    pub read: bool,
}

/// Where a long word's characters lie. Words may share them, so `BUTFIRST` copies nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    pub start: usize,
    pub length: usize,
}

/// Things addressed by index, with the indices of those that were freed.
#[derive(Clone, Debug)]
pub(crate) struct Slots<T> {
    pub items: Vec<T>,
    pub free: Vec<u32>,
}

impl<T> Slots<T> {
    const fn new() -> Self {
        Self {
            items: Vec::new(),
            free: Vec::new(),
        }
    }

    fn insert(&mut self, item: T) -> u32 {
        if let Some(index) = self.free.pop() {
            self.items[index as usize] = item;
            index
        } else {
            self.items.push(item);
            self.items.len() as u32 - 1
        }
    }
}

#[derive(Clone, Debug)]
pub struct Heap {
    pub(crate) cells: Vec<Cell>,
    pub(crate) free_cells: List,
    pub(crate) words: Slots<Span>,
    pub(crate) characters: Vec<u8>,
    pub(crate) numbers: Slots<Number>,
    /// Cells, or their worth in text, that may be allocated before memory is looked at again.
    pub(crate) credit: i64,
}

/// The characters of a word or of a printed number.
#[derive(Clone, Debug)]
pub enum Text<'a> {
    Short([u8; 8], usize),
    Long(&'a [u8]),
    Printed(Vec<u8>),
}

impl Deref for Text<'_> {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Short(codes, length) => &codes[..*length],
            Self::Long(codes) => codes,
            Self::Printed(codes) => codes,
        }
    }
}

/// The items of a list.
#[derive(Clone, Debug)]
pub struct Items<'a> {
    heap: &'a Heap,
    rest: List,
}

impl Iterator for Items<'_> {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        let (first, rest) = self.heap.split(self.rest)?;
        self.rest = rest;
        Some(first)
    }
}

impl Heap {
    pub(crate) fn new() -> Self {
        Self {
            // Cell 0 stands for the empty list.
            cells: vec![Cell::default()],
            free_cells: List::EMPTY,
            words: Slots::new(),
            characters: Vec::new(),
            numbers: Slots::new(),
            credit: 0,
        }
    }

    #[inline]
    fn allocate(&mut self, cell: Cell) -> List {
        self.credit -= 1;
        let list = self.free_cells;
        if list.is_empty() {
            self.cells.push(cell);
            return List(self.cells.len() as u32 - 1);
        }
        self.free_cells = std::mem::replace(&mut self.cells[list.0 as usize], cell).rest;
        list
    }

    #[inline]
    pub fn cons(&mut self, first: Value, rest: List) -> List {
        self.allocate(Cell {
            first,
            rest,
            read: false,
        })
    }

    /// The first item and the rest, unless the list is empty.
    #[inline]
    pub fn split(&self, list: List) -> Option<(Value, List)> {
        let cell = self.cells[list.0 as usize];
        (!list.is_empty()).then_some((cell.first, cell.rest))
    }

    pub fn items(&self, list: List) -> Items<'_> {
        Items {
            heap: self,
            rest: list,
        }
    }

    pub fn list(&mut self, items: &[Value]) -> List {
        self.prepend(items, List::EMPTY)
    }

    pub fn prepend(&mut self, items: &[Value], rest: List) -> List {
        items
            .iter()
            .rev()
            .fold(rest, |rest, &first| self.cons(first, rest))
    }

    /// A list of items that were read from text.
    pub fn read_list(&mut self, items: &[Value]) -> List {
        items.iter().rev().fold(List::EMPTY, |rest, &first| {
            self.allocate(Cell {
                first,
                rest,
                read: true,
            })
        })
    }

    /// A copy of `front` that goes on with `back`.
    pub fn append(&mut self, front: List, back: List) -> List {
        self.append_part(front, usize::MAX, back)
    }

    /// The same with at most `count` items of `front`.
    pub fn append_part(&mut self, front: List, count: usize, back: List) -> List {
        let Some((first, mut rest)) = self.split(front).filter(|_| count > 0) else {
            return back;
        };
        let head = self.cons(first, back);
        let mut last = head;
        for _ in 1..count {
            let Some((item, after)) = self.split(rest) else {
                break;
            };
            let cell = self.cons(item, back);
            self.cells[last.0 as usize].rest = cell;
            (last, rest) = (cell, after);
        }
        head
    }

    pub fn word(&mut self, text: &[u8]) -> Value {
        Value::from_short_word(text).unwrap_or_else(|| {
            let start = self.characters.len();
            self.characters.extend_from_slice(text);
            self.long_word(
                Span {
                    start,
                    length: text.len(),
                },
                text.len(),
            )
        })
    }

    fn long_word(&mut self, span: Span, new_bytes: usize) -> Value {
        self.credit -= 1 + (new_bytes / BYTES_PER_CELL) as i64;
        Value::from_long_word(self.words.insert(span))
    }

    fn span(&self, word: Value) -> Option<Span> {
        word.long_word()
            .map(|index| self.words.items[index as usize])
    }

    /// The characters of a value that is held as text.
    #[inline]
    pub fn characters(&self, word: Value) -> Option<Text<'_>> {
        if let Some((codes, length)) = word.packed() {
            return Some(Text::Short(codes.to_le_bytes(), length));
        }
        let Span { start, length } = self.span(word)?;
        Some(Text::Long(&self.characters[start..start + length]))
    }

    /// Whether two values are held as the same text.
    #[inline]
    pub fn same_characters(&self, left: Value, right: Value) -> Option<bool> {
        let is_long = |word: Value| word.long_word().is_some();
        if !(left.is_text() && right.is_text()) {
            None
        } else if is_long(left) && is_long(right) {
            Some(*self.characters(left)? == *self.characters(right)?)
        } else {
            Some(left.packed() == right.packed())
        }
    }

    /// The first character of a text that is not empty.
    #[inline]
    pub(crate) fn first_character(&self, word: Value) -> Option<Value> {
        match word.packed() {
            Some((codes, length)) => (length > 0).then(|| Value::character(codes as u8)),
            None => Some(Value::character(self.characters[self.span(word)?.start])),
        }
    }

    /// A text that is not empty, without its first character.
    #[inline]
    pub(crate) fn but_first_character(&mut self, word: Value) -> Option<Value> {
        match word.packed() {
            Some((codes, length)) => Some(Value::from_packed(codes >> 8, length.checked_sub(1)?)),
            None => self.part(word, 1, self.span(word)?.length - 1),
        }
    }

    /// `length` characters of a text, from the one at `from`. They must lie within it.
    pub fn part(&mut self, word: Value, from: usize, length: usize) -> Option<Value> {
        match self.span(word) {
            Some(span) if length > Value::SHORT_WORD_LENGTH => Some(self.long_word(
                Span {
                    start: span.start + from,
                    length,
                },
                0,
            )),
            _ => Value::from_short_word(&self.characters(word)?[from..from + length]),
        }
    }

    /// How many characters a text has.
    #[inline]
    pub fn length(&self, word: Value) -> Option<usize> {
        word.packed()
            .map(|(_, length)| length)
            .or_else(|| Some(self.span(word)?.length))
    }

    /// Two texts joined. The newest word grows in place, so adding to it again and again is linear.
    pub fn join(&mut self, left: Value, right: Value) -> Option<Value> {
        let (left_length, right_length) = (self.length(left)?, self.length(right)?);
        let length = left_length + right_length;
        if length <= Value::SHORT_WORD_LENGTH {
            let codes = left.packed()?.0 | right.packed()?.0 << (8 * left_length);
            return Some(Value::from_packed(codes, length));
        }
        let before = self.characters.len();
        let start = match self.span(left) {
            Some(span) if span.start + span.length == before => span.start,
            _ => {
                self.copy_to_end(left);
                before
            }
        };
        self.copy_to_end(right);
        Some(self.long_word(Span { start, length }, self.characters.len() - before))
    }

    #[inline]
    fn copy_to_end(&mut self, word: Value) {
        if let Some((codes, length)) = word.packed() {
            // Eight bytes are one store; a copy of unknown length would be a call.
            let end = self.characters.len() + length;
            self.characters.extend_from_slice(&codes.to_le_bytes());
            self.characters.truncate(end);
        } else if let Some(Span { start, length }) = self.span(word) {
            self.characters.extend_from_within(start..start + length);
        }
    }

    #[inline(always)]
    pub fn number(&mut self, number: Number) -> Value {
        Value::from_inline_number(&number).unwrap_or_else(|| self.long_number(number))
    }

    #[cold]
    fn long_number(&mut self, number: Number) -> Value {
        self.credit -= 2 + (number.digit_count() / BYTES_PER_CELL) as i64;
        Value::from_long_number(self.numbers.insert(number))
    }

    /// The number in a value that is held as one.
    #[inline]
    pub fn held_number(&self, value: Value) -> Option<Number> {
        value
            .inline_number()
            .or_else(|| Some(self.numbers.items[value.long_number()? as usize].clone()))
    }

    /// About how many bytes a copy of the heap takes.
    pub(crate) fn footprint(&self) -> usize {
        size_of_val(&self.cells[..])
            + size_of_val(&self.words.items[..])
            + size_of_val(&self.numbers.items[..])
            + self.characters.len()
    }
}
