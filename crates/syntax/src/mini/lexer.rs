//! Cuts a program into tokens.

use std::collections::HashMap;

use crate::SyntaxTables;
use retrologo_vm::Message;

use super::mistake::{Mistake, Position};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Def,
    Begin,
    End,
    If,
    Then,
    Else,
    Repeat,
    Call,
    Move,
    Jump,
    Rotate,
    Color,
    Fill,
    NoFill,
    Cos,
    Sin,
    Tan,
    Not,
    Plus,
    Minus,
    Times,
    Divide,
    Open,
    Close,
    Comma,
    Equal,
    Less,
    Greater,
    AtMost,
    AtLeast,
    And,
    Or,
    Name,
    Number(f64),
    EndOfFile,
}

/// The reserved words, by their ids in the dialect's table.
const KEYWORDS: [(&str, Kind); 18] = [
    ("def", Kind::Def),
    ("begin", Kind::Begin),
    ("end", Kind::End),
    ("if", Kind::If),
    ("then", Kind::Then),
    ("else", Kind::Else),
    ("repeat", Kind::Repeat),
    ("call", Kind::Call),
    ("move", Kind::Move),
    ("jump", Kind::Jump),
    ("rotate", Kind::Rotate),
    ("color", Kind::Color),
    ("fill", Kind::Fill),
    ("nofill", Kind::NoFill),
    ("cos", Kind::Cos),
    ("sin", Kind::Sin),
    ("tan", Kind::Tan),
    ("not", Kind::Not),
];

/// The longer come first, so that the longest match wins.
const SIGNS: [(&str, Kind); 14] = [
    ("<=", Kind::AtMost),
    (">=", Kind::AtLeast),
    ("&&", Kind::And),
    ("||", Kind::Or),
    ("+", Kind::Plus),
    ("-", Kind::Minus),
    ("*", Kind::Times),
    ("/", Kind::Divide),
    ("(", Kind::Open),
    (")", Kind::Close),
    (",", Kind::Comma),
    ("=", Kind::Equal),
    ("<", Kind::Less),
    (">", Kind::Greater),
];

const COMMENT_START: &str = "(*";
const COMMENT_END: &str = "*)";

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub at: Position,
}

impl Token<'_> {
    /// The mistake of finding this token where the grammar has no place for it.
    pub fn unexpected(self) -> Mistake {
        self.mistake(Message::Syntax)
    }

    pub fn mistake(self, message: Message) -> Mistake {
        let detail = (self.kind == Kind::EndOfFile).then_some(Message::EndOfFile);
        Mistake {
            detail,
            ..Mistake::new(message, self.at)
        }
        .with_field("token", self.text)
    }
}

/// Reads a token only when it is asked for, so that the first mistake in the file is the one found.
pub(super) struct Lexer<'a> {
    keywords: HashMap<&'a str, Kind>,
    rest: &'a str,
    at: Position,
    next: Option<Token<'a>>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str, dialect: &'a dyn SyntaxTables) -> Self {
        let spelt = |(id, kind)| {
            dialect
                .spellings_of(id)
                .into_iter()
                .map(move |spelling| (spelling, kind))
        };
        let keywords = KEYWORDS.into_iter().flat_map(spelt).collect();
        Self {
            keywords,
            rest: source,
            at: Position::default(),
            next: None,
        }
    }

    pub fn peek(&mut self) -> Result<Token<'a>, Mistake> {
        let token = self.take()?;
        Ok(*self.next.insert(token))
    }

    pub fn take(&mut self) -> Result<Token<'a>, Mistake> {
        self.next.take().map_or_else(|| self.read(), Ok)
    }

    pub fn expect(&mut self, kind: Kind) -> Result<Token<'a>, Mistake> {
        let token = self.take()?;
        if token.kind == kind {
            Ok(token)
        } else {
            Err(token.unexpected())
        }
    }

    /// Takes the next token if it is of this kind.
    pub fn accept(&mut self, kind: Kind) -> Result<bool, Mistake> {
        self.peek()?;
        Ok(self.next.take_if(|token| token.kind == kind).is_some())
    }

    fn read(&mut self) -> Result<Token<'a>, Mistake> {
        let after_last_token = self.at;
        self.skip_blanks()?;
        if self.rest.is_empty() {
            return Ok(Token {
                kind: Kind::EndOfFile,
                text: "",
                at: after_last_token,
            });
        }
        let at = self.at;
        let found = self
            .word()
            .or_else(|| self.number())
            .or_else(|| self.sign());
        let (length, kind) = found.ok_or_else(|| Mistake::new(Message::UnknownCharacter, at))?;
        Ok(Token {
            kind,
            text: self.advance(length),
            at,
        })
    }

    fn skip_blanks(&mut self) -> Result<(), Mistake> {
        loop {
            self.advance(run_length(self.rest, char::is_whitespace));
            let Some(comment) = self.rest.strip_prefix(COMMENT_START) else {
                return Ok(());
            };
            let length = comment
                .find(COMMENT_END)
                .ok_or_else(|| Mistake::new(Message::OpenComment, self.at))?;
            self.advance(COMMENT_START.len() + length + COMMENT_END.len());
        }
    }

    /// Names are ASCII, but a table may spell a keyword with any letters.
    fn word(&self) -> Option<(usize, Kind)> {
        let keyword = |length| {
            self.keywords
                .get(&self.rest[..length])
                .map(|&kind| (length, kind))
        };
        self.rest.starts_with(char::is_alphabetic).then_some(())?;
        keyword(run_length(self.rest, char::is_alphanumeric)).or_else(|| {
            let length = run_length(self.rest, |letter| letter.is_ascii_alphanumeric());
            keyword(length).or((length > 0).then_some((length, Kind::Name)))
        })
    }

    fn number(&self) -> Option<(usize, Kind)> {
        let digits = |text| run_length(text, |digit| digit.is_ascii_digit());
        let whole = digits(self.rest);
        let length = whole
            + self.rest[whole..]
                .strip_prefix('.')
                .map_or(0, |fraction| 1 + digits(fraction));
        Some((length, Kind::Number(self.rest[..length].parse().ok()?)))
    }

    fn sign(&self) -> Option<(usize, Kind)> {
        SIGNS
            .iter()
            .find(|(sign, _)| self.rest.starts_with(sign))
            .map(|&(sign, kind)| (sign.len(), kind))
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let passed;
        (passed, self.rest) = self.rest.split_at(bytes);
        for character in passed.chars() {
            self.at = match character {
                '\n' => Position {
                    line: self.at.line + 1,
                    column: 0,
                },
                _ => Position {
                    column: self.at.column + 1,
                    ..self.at
                },
            };
        }
        passed
    }
}

/// How many bytes at the start of a text are characters of one sort.
fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(belongs).len()
}
