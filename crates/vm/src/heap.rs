//! The arena that holds list cells, long words and long numbers.
//!
//! Allocation never collects: it only spends credit, and the VM collects between operations once
//! that is gone. So a half-built value is never freed.

use std::ops::Deref;

use retrologo_number::Number;

use crate::ids::Era;
use crate::value::{List, Value};
use crate::work::Work;

/// The number of bytes of text that cost as much credit as one cell.
const BYTES_PER_CELL: usize = size_of::<Cell>();

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cell {
    pub first: Value,
    /// The rest of the list, or in a free cell the next free one.
    pub rest: List,
    /// Whether the reader made the cell. The originals never share the number in such a cell.
    pub read: bool,
    /// The table of names that the item belongs to.
    pub era: Era,
}

/// The range of a long word's characters. Words may share characters, so `BUTFIRST` copies nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    pub start: usize,
    pub length: usize,
}

/// Items that are addressed by index, with the indices of those that were freed.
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

/// The list cells, and the words and numbers that are too long to lie in a [`Value`].
#[derive(Clone, Debug)]
pub struct Heap {
    pub(crate) cells: Vec<Cell>,
    pub(crate) free_cells: List,
    pub(crate) words: Slots<Span>,
    pub(crate) characters: Vec<u8>,
    pub(crate) numbers: Slots<Number>,
    /// The number of cells, or their worth in text, that may be allocated before memory is checked
    /// again.
    pub(crate) credit: i64,
    pub(crate) work: Work,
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
    index: usize,
}

impl Iterator for Items<'_> {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        let (first, rest) = self.heap.split(self.rest)?;
        self.rest = rest;
        self.heap.work.add_step(self.index);
        self.index += 1;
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
            work: Work::default(),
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
        let slot = &mut self.cells[list.0 as usize];
        self.free_cells = slot.rest;
        *slot = cell;
        list
    }

    /// Makes a list of an item followed by `rest`.
    #[inline]
    pub fn cons(&mut self, first: Value, rest: List) -> List {
        self.allocate(Cell {
            first,
            rest,
            read: false,
            era: Era::PRESENT,
        })
    }

    /// Returns the first item and the rest, unless the list is empty.
    #[inline]
    pub fn split(&self, list: List) -> Option<(Value, List)> {
        let cell = self.cells[list.0 as usize];
        (!list.is_empty()).then_some((cell.first, cell.rest))
    }

    pub fn items(&self, list: List) -> Items<'_> {
        Items {
            heap: self,
            rest: list,
            index: 0,
        }
    }

    pub fn list(&mut self, items: &[Value]) -> List {
        self.prepend(items, List::EMPTY)
    }

    /// Makes a list of `items` followed by `rest`.
    pub fn prepend(&mut self, items: &[Value], rest: List) -> List {
        let mut list = rest;
        for &item in items.iter().rev() {
            list = self.cons(item, list);
        }
        list
    }

    /// Makes a list of items that were read from text.
    pub fn read_list(&mut self, items: &[Value]) -> List {
        let mut list = List::EMPTY;
        for &item in items.iter().rev() {
            list = self.allocate(Cell {
                first: item,
                rest: list,
                read: true,
                era: Era::PRESENT,
            });
        }
        list
    }

    /// Makes a copy of `front` that goes on with `back`.
    pub fn append(&mut self, front: List, back: List) -> List {
        self.append_part(front, usize::MAX, back)
    }

    /// Makes a copy of at most `count` items of `front` that goes on with `back`.
    pub fn append_part(&mut self, front: List, count: usize, back: List) -> List {
        if count == 0 {
            return back;
        }
        let Some((first, mut rest)) = self.split(front) else {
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
            last = cell;
            rest = after;
        }
        head
    }

    /// Makes a word. A short one lies in the value and takes no room in the heap.
    pub fn word(&mut self, text: &[u8]) -> Value {
        if let Some(word) = Value::from_short_word(text) {
            return word;
        }
        let span = Span {
            start: self.characters.len(),
            length: text.len(),
        };
        self.characters.extend_from_slice(text);
        self.long_word(span, text.len())
    }

    fn long_word(&mut self, span: Span, new_bytes: usize) -> Value {
        self.credit -= 1 + (new_bytes / BYTES_PER_CELL) as i64;
        Value::from_long_word(self.words.insert(span))
    }

    fn span(&self, word: Value) -> Option<Span> {
        word.long_word()
            .map(|index| self.words.items[index as usize])
    }

    /// Returns the characters of a value that is held as text.
    #[inline]
    pub fn characters(&self, word: Value) -> Option<Text<'_>> {
        if let Some((codes, length)) = word.packed() {
            return Some(Text::Short(codes.to_le_bytes(), length));
        }
        let Span { start, length } = self.span(word)?;
        Some(Text::Long(&self.characters[start..start + length]))
    }

    /// Returns the characters of a value that is held as text, and counts the work of reading all.
    #[inline]
    pub(crate) fn characters_to_read(&self, word: Value) -> Option<Text<'_>> {
        let text = self.characters(word)?;
        self.work.add_characters(text.len());
        Some(text)
    }

    /// Compares the characters of two values. Returns `None` unless both are held as text.
    #[inline]
    pub fn same_characters(&self, left: Value, right: Value) -> Option<bool> {
        let is_long = |word: Value| word.long_word().is_some();
        if !(left.is_text() && right.is_text()) {
            None
        } else if is_long(left) && is_long(right) {
            Some(*self.characters_to_read(left)? == *self.characters(right)?)
        } else {
            Some(left.packed() == right.packed())
        }
    }

    /// Returns the first character of a text, unless it is empty.
    #[inline]
    pub(crate) fn first_character(&self, word: Value) -> Option<Value> {
        match word.packed() {
            Some((codes, length)) => (length > 0).then(|| Value::character(codes as u8)),
            None => Some(Value::character(self.characters[self.span(word)?.start])),
        }
    }

    /// Returns a text without its first character, unless it is empty.
    #[inline]
    pub(crate) fn but_first_character(&mut self, word: Value) -> Option<Value> {
        match word.packed() {
            Some((codes, length)) => Some(Value::from_packed(codes >> 8, length.checked_sub(1)?)),
            None => self.part(word, 1, self.span(word)?.length - 1),
        }
    }

    /// Returns `length` characters of a text, from the one at `from`. They must lie within the
    /// text.
    pub fn part(&mut self, word: Value, from: usize, length: usize) -> Option<Value> {
        match self.span(word) {
            Some(span) if length > Value::SHORT_WORD_LENGTH => {
                let start = span.start + from;
                Some(self.long_word(Span { start, length }, 0))
            }
            _ => Value::from_short_word(&self.characters(word)?[from..from + length]),
        }
    }

    /// Returns the number of characters in a text.
    #[inline]
    pub fn length(&self, word: Value) -> Option<usize> {
        word.packed()
            .map(|(_, length)| length)
            .or_else(|| Some(self.span(word)?.length))
    }

    /// Joins two texts. The newest word grows in place, so adding to it again and again takes
    /// linear time.
    pub fn join(&mut self, left: Value, right: Value) -> Option<Value> {
        let left_length = self.length(left)?;
        let length = left_length + self.length(right)?;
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

    /// Makes the value of a number. Only a long one takes room in the heap.
    #[inline(always)]
    pub fn number(&mut self, number: Number) -> Value {
        Value::from_inline_number(&number).unwrap_or_else(|| self.long_number(number))
    }

    #[cold]
    fn long_number(&mut self, number: Number) -> Value {
        self.credit -= 2 + (number.digit_count() / BYTES_PER_CELL) as i64;
        Value::from_long_number(self.numbers.insert(number))
    }

    /// Returns the number in a value that is held as a number.
    #[inline]
    pub fn held_number(&self, value: Value) -> Option<Number> {
        value
            .inline_number()
            .or_else(|| Some(self.numbers.items[value.long_number()? as usize].clone()))
    }

    /// Returns roughly how many bytes a copy of the heap takes.
    pub(crate) fn footprint(&self) -> usize {
        size_of_val(&self.cells[..])
            + size_of_val(&self.words.items[..])
            + size_of_val(&self.numbers.items[..])
            + self.characters.len()
    }
}
