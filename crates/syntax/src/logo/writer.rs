//! Writes a value as text.

use crate::logo::rules::AfterQuote;
use retrologo_vm::{Fault, List, Value, Vm};

use super::lexer::Lexicon;

/// Lists may share their parts, so a small one can print longer than any memory.
const LONGEST_TEXT: usize = 32 << 20;

#[derive(Clone, Copy, Debug, Default)]
pub struct Style<'a> {
    /// Whether the outermost list keeps its brackets.
    pub brackets: bool,
    /// Escapes what this lexicon would otherwise read as the end of a word.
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
    out.extend(style.brackets.then_some(b'['));
    while out.len() <= LONGEST_TEXT {
        let Some((item, after)) = vm.heap.split(rest) else {
            let Some(after) = outer.pop() else {
                out.extend(style.brackets.then_some(b']'));
                return Ok(());
            };
            out.push(b']');
            (rest, previous) = (after, Some(Value::EMPTY_LIST));
            continue;
        };
        out.extend(
            previous
                .is_some_and(|previous| stand_apart(previous, item, style))
                .then_some(b' '),
        );
        if let Some(inner) = item.list() {
            out.push(b'[');
            outer.push(after);
            (rest, previous) = (inner, None);
        } else {
            write_word(vm, item, style, out);
            (rest, previous) = (after, Some(item));
        }
    }
    Err(Fault::OUT_OF_SPACE)
}

fn stand_apart(left: Value, right: Value, style: Style<'_>) -> bool {
    let is_signed = left == Value::SIGN && right.list().is_none();
    // A `)` would become the text of an empty quoted word before it.
    let closes = right == Value::character(b')') && left != Value::character(b'"');
    !(is_signed || style.tight && (left == Value::character(b'(') || closes))
}

fn write_word(vm: &Vm, word: Value, style: Style<'_>, out: &mut Vec<u8>) {
    let Some(text) = vm.text(word) else { return };
    match style
        .escapes
        .filter(|lexicon| word.is_text() && !lexicon.reads_whole(&text))
    {
        Some(lexicon) => out.extend(lexicon.escaped(&text)),
        None => out.extend_from_slice(&text),
    }
}

impl Lexicon {
    /// A text with an escape before each character that would end a word.
    pub fn escaped(&self, text: &[u8]) -> Vec<u8> {
        let escape = |code| {
            self.escape
                .filter(|&escape| self.ends_word(code) || code == escape)
        };
        text.iter()
            .flat_map(|&code| escape(code).into_iter().chain([code]))
            .collect()
    }

    /// Whether a word is a lone delimiter, perhaps quoted, that needs no escape.
    fn reads_whole(&self, word: &[u8]) -> bool {
        match *word {
            [code] => self.is_delimiter(code),
            [b'"', code] => {
                self.is_delimiter(code) && self.rules.delimiter_after_quote != AfterQuote::Delimits
            }
            _ => false,
        }
    }
}
