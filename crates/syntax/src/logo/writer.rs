//! Writes a value as text.

use retrologo_vm::{Fault, List, Value, Vm};
use rustc_hash::FxHashMap;

use super::lexer::Lexicon;

/// Lists may share their parts, so a small one can print longer than any memory.
pub const LONGEST_TEXT: usize = 32 << 20;
/// A list whose text gets longer than this is measured before any more of it is written.
const LONGEST_UNMEASURED_TEXT: usize = 16 << 10;
/// The number of characters that are written in the time of a call.
const CHARACTERS_PER_UNIT: usize = 4;

/// How a value is written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style<'a> {
    /// Whether the outermost list keeps its brackets.
    pub brackets: bool,
    /// The lexicon whose delimiters are to be escaped inside words, if any.
    pub escapes: Option<&'a Lexicon>,
    /// Whether parentheses have no space on their inner side.
    pub tight: bool,
}

impl Style<'_> {
    pub const PRINT: Self = Self {
        brackets: false,
        escapes: None,
        tight: false,
    };
    pub const SHOW: Self = Self {
        brackets: true,
        ..Self::PRINT
    };
}

/// Adds a value's text to `out`, or nothing if that would make it too long. No nesting is too deep
/// for it.
pub fn write_value(
    vm: &Vm,
    value: Value,
    style: Style<'_>,
    out: &mut Vec<u8>,
) -> Result<(), Fault> {
    let start = out.len();
    let room = LONGEST_TEXT.checked_sub(start).ok_or(Fault::OUT_OF_SPACE)?;
    let Some(list) = value.list() else {
        write_word(vm, value, style, usize::MAX, out);
        return Ok(());
    };
    if write_start(vm, value, style, LONGEST_UNMEASURED_TEXT, out) {
        return Ok(());
    }
    out.truncate(start);
    if may_fit(vm, list, room) && write_start(vm, value, style, room, out) {
        return Ok(());
    }
    out.truncate(start);
    Err(Fault::OUT_OF_SPACE)
}

/// Adds at most `longest` characters of a value's text to `out`. Returns whether that is all of it.
pub fn write_start(
    vm: &Vm,
    value: Value,
    style: Style<'_>,
    longest: usize,
    out: &mut Vec<u8>,
) -> bool {
    let start = out.len();
    let end = start.saturating_add(longest);
    match value.list() {
        Some(list) => write_list(vm, list, style, end, out),
        None => write_word(vm, value, style, end, out),
    }
    vm.count_work((out.len() - start) / CHARACTERS_PER_UNIT);
    let is_whole = out.len() <= end;
    out.truncate(end);
    is_whole
}

/// Returns false if a list's items and brackets alone are longer than `room`. A part that is shared
/// is measured once.
fn may_fit(vm: &Vm, list: List, room: usize) -> bool {
    let mut lengths: FxHashMap<List, usize> = FxHashMap::default();
    // Each open list has its items that are left, and the length at which it began.
    let mut open = vec![(list, vm.heap.items(list), 0)];
    let mut length = 0;
    while length <= room {
        vm.count_work(1);
        let Some((list, items, start)) = open.last_mut() else {
            return true;
        };
        let Some(item) = items.next() else {
            lengths.insert(*list, length - *start);
            open.pop();
            continue;
        };
        let Some(inner) = item.list() else {
            length += vm.heap.length(item).unwrap_or(1).max(1);
            continue;
        };
        length += "[]".len();
        match lengths.get(&inner) {
            Some(known) => length += known,
            None => open.push((inner, vm.heap.items(inner), length)),
        }
    }
    false
}

/// Writes a list, and stops once `out` is longer than `end`.
fn write_list(vm: &Vm, mut rest: List, style: Style<'_>, end: usize, out: &mut Vec<u8>) {
    let mut outer: Vec<List> = Vec::new();
    let mut previous = None;
    if style.brackets {
        out.push(b'[');
    }
    while out.len() <= end {
        let Some((item, after)) = vm.heap.split(rest) else {
            if style.brackets || !outer.is_empty() {
                out.push(b']');
            }
            let Some(after) = outer.pop() else {
                return;
            };
            rest = after;
            // Any list stands for the one that has ended, since all are spaced alike.
            previous = Some(Value::EMPTY_LIST);
            continue;
        };
        if previous.is_some_and(|previous| needs_space(previous, item, style)) {
            out.push(b' ');
        }
        if let Some(inner) = item.list() {
            out.push(b'[');
            outer.push(after);
            rest = inner;
            previous = None;
        } else {
            write_word(vm, item, style, end, out);
            rest = after;
            previous = Some(item);
        }
    }
}

fn needs_space(left: Value, right: Value, style: Style<'_>) -> bool {
    let is_signed = left == Value::SIGN && right.list().is_none();
    // A `)` is the text of an empty quoted word before it, and the input of an operator.
    let takes_word = |&code: &u8| left == Value::character(code);
    let closes = right == Value::character(b')') && !b"\"+-*/<=>".iter().any(takes_word);
    let opens = left == Value::character(b'(');
    let is_tight = style.tight && (opens || closes);
    !is_signed && !is_tight
}

/// Writes a word, or as much of it as makes `out` longer than `end`.
fn write_word(vm: &Vm, word: Value, style: Style<'_>, end: usize, out: &mut Vec<u8>) {
    let Some(text) = vm.text(word) else { return };
    let most = end.saturating_sub(out.len()).saturating_add(1);
    let part = &text[..text.len().min(most)];
    if let Some(lexicon) = style.escapes
        && word.is_text()
        && !lexicon.reads_whole(&text)
    {
        out.extend(lexicon.escaped(part));
    } else {
        out.extend_from_slice(part);
    }
}
