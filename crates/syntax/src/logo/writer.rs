//! Writes a value as text.

use retrologo_vm::{Fault, List, Value, Vm};

use super::lexer::Lexicon;

/// Lists may share their parts, so a small one can print longer than any memory.
const LONGEST_TEXT: usize = 32 << 20;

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

/// Adds a value's text to `out`. No nesting is too deep for it.
pub fn write_value(
    vm: &Vm,
    value: Value,
    style: Style<'_>,
    out: &mut Vec<u8>,
) -> Result<(), Fault> {
    let Some(mut rest) = value.list() else {
        write_word(vm, value, style, out);
        return Ok(());
    };
    let mut outer: Vec<List> = Vec::new();
    let mut previous = None;
    if style.brackets {
        out.push(b'[');
    }
    while out.len() <= LONGEST_TEXT {
        let Some((item, after)) = vm.heap.split(rest) else {
            if style.brackets || !outer.is_empty() {
                out.push(b']');
            }
            let Some(after) = outer.pop() else {
                return Ok(());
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
            write_word(vm, item, style, out);
            rest = after;
            previous = Some(item);
        }
    }
    Err(Fault::OUT_OF_SPACE)
}

fn needs_space(left: Value, right: Value, style: Style<'_>) -> bool {
    let is_signed = left == Value::SIGN && right.list().is_none();
    // A `)` would become the text of an empty quoted word before it.
    let closes = right == Value::character(b')') && left != Value::character(b'"');
    let opens = left == Value::character(b'(');
    let is_tight = style.tight && (opens || closes);
    !is_signed && !is_tight
}

fn write_word(vm: &Vm, word: Value, style: Style<'_>, out: &mut Vec<u8>) {
    let Some(text) = vm.text(word) else { return };
    if let Some(lexicon) = style.escapes
        && word.is_text()
        && !lexicon.reads_whole(&text)
    {
        out.extend(lexicon.escaped(&text));
    } else {
        out.extend_from_slice(&text);
    }
}
