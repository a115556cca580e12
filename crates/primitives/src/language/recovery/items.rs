//! Cuts the source of a workspace into the things that it holds.

use retrologo_hardware::SpriteShape;
use retrologo_syntax::logo::{Lexeme, Token};

use crate::engine::Runtime;

/// One thing in a workspace, which comes back on its own.
#[derive(Debug)]
pub(super) struct Item<'a> {
    pub name: Vec<u8>,
    pub kind: Kind<'a>,
    /// All its lines in the source.
    pub lines: &'a [Vec<u8>],
}

/// What an item is. A value is still the text of its expression.
#[derive(Debug)]
pub(super) enum Kind<'a> {
    Precision(i64),
    CopiedPrimitive {
        original: Vec<u8>,
    },
    ErasedPrimitive,
    Procedure {
        title: &'a [u8],
        body: &'a [Vec<u8>],
    },
    /// A procedure that is given as a list of its inputs and its lines.
    Defined {
        value: &'a [u8],
    },
    Variable {
        value: &'a [u8],
    },
    Property {
        property: Vec<u8>,
        value: &'a [u8],
    },
    Shape {
        number: u8,
        rows: SpriteShape,
    },
    /// A line that would have to be run.
    Other,
}

impl Item<'_> {
    pub fn is_procedure(&self) -> bool {
        matches!(
            self.kind,
            Kind::CopiedPrimitive { .. }
                | Kind::ErasedPrimitive
                | Kind::Procedure { .. }
                | Kind::Defined { .. }
        )
    }
}

pub(super) fn items_in<'a>(runtime: &Runtime, mut source: &'a [Vec<u8>]) -> Vec<Item<'a>> {
    let mut items = Vec::new();
    while let Some(line) = source.first() {
        if line.trim_ascii().is_empty() {
            source = &source[1..];
            continue;
        }
        let item = procedure(runtime, source).unwrap_or_else(|| {
            let (name, kind) = statement(runtime, line).unwrap_or((line.clone(), Kind::Other));
            let lines = &source[..1];
            Item { name, kind, lines }
        });
        source = &source[item.lines.len()..];
        items.push(item);
    }
    items
}

fn tokens<'a>(runtime: &'a Runtime, line: &'a [u8]) -> impl Iterator<Item = Token<'a>> {
    runtime.lexicon().tokens(*runtime.vm.numbers(), line)
}

/// Returns a word or a number as it is written, without its escapes.
pub(super) fn text_of<'a>(token: &'a Token<'_>, line: &'a [u8]) -> Option<&'a [u8]> {
    match &token.lexeme {
        Lexeme::Word(word) => Some(word),
        Lexeme::Number(_) => Some(&line[token.span.clone()]),
        _ => None,
    }
}

/// Reads the definition that the source starts with. The source's end closes it too.
fn procedure<'a>(runtime: &Runtime, source: &'a [Vec<u8>]) -> Option<Item<'a>> {
    let (title, rest) = source.split_first()?;
    let mut words = tokens(runtime, title);
    if !runtime
        .dialect
        .spells("to", text_of(&words.next()?, title)?)
    {
        return None;
    }
    let name_token = words.next()?;
    let name = text_of(&name_token, title)?;
    let length = rest
        .iter()
        .position(|line| is_end(runtime, line))
        .unwrap_or(rest.len());
    Some(Item {
        name: name.strip_prefix(b"\"").unwrap_or(name).to_vec(),
        kind: Kind::Procedure {
            title: &title[name_token.span.end..],
            body: &rest[..length],
        },
        lines: &source[..source.len().min(length + 2)],
    })
}

fn is_end(runtime: &Runtime, line: &[u8]) -> bool {
    let mut words = tokens(runtime, line);
    let first = words.next();
    let is_end_word = first
        .is_some_and(|first| text_of(&first, line).is_some_and(|word| runtime.is_end_word(word)));
    is_end_word && (words.next().is_none() || !runtime.dialect.rules.end_stands_alone)
}

/// Reads an item of one line, and returns its name and its kind.
fn statement<'a>(runtime: &Runtime, line: &'a [u8]) -> Option<(Vec<u8>, Kind<'a>)> {
    let mut words = tokens(runtime, line);
    let first = words.next()?;
    let command = text_of(&first, line)?;
    let is = |id| runtime.dialect.spells(id, command);
    if is("setprecision") || is("putsh") {
        let mut numbers = Vec::new();
        for token in words {
            match token.lexeme {
                Lexeme::Number(number) => numbers.push(number.to_integer()?),
                Lexeme::Open | Lexeme::Close => {}
                _ => return None,
            }
        }
        return match numbers[..] {
            [digits] if is("setprecision") => Some((line.to_vec(), Kind::Precision(digits))),
            _ if is("putsh") => shape(command, &numbers),
            _ => None,
        };
    }
    // Each name comes with the rest of the line.
    let mut next_name = || {
        let token = words.next()?;
        let name = text_of(&token, line)?.strip_prefix(b"\"")?;
        Some((name.to_vec(), &line[token.span.end..]))
    };
    let (name, value) = next_name()?;
    let kind = if is("make") {
        Kind::Variable { value }
    } else if is("define") {
        Kind::Defined { value }
    } else if is("pprop") {
        let (property, value) = next_name()?;
        Kind::Property { property, value }
    } else if is("copydef") {
        let (original, _) = next_name().filter(|(_, rest)| rest.is_empty())?;
        Kind::CopiedPrimitive { original }
    } else if is("erase") && value.is_empty() {
        Kind::ErasedPrimitive
    } else {
        return None;
    };
    Some((name, kind))
}

fn shape<'a>(command: &[u8], numbers: &[i64]) -> Option<(Vec<u8>, Kind<'a>)> {
    let bytes: Vec<u8> = numbers
        .iter()
        .map(|&number| u8::try_from(number).ok())
        .collect::<Option<_>>()?;
    let (&number, rows) = bytes.split_first()?;
    let rows = rows.try_into().ok()?;
    let name = [command, format!(" {number}").as_bytes()].concat();
    Some((name, Kind::Shape { number, rows }))
}
