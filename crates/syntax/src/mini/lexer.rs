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

/// The signs. The longer ones come first, so that the longest match wins.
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
    /// Makes the mistake of finding this token where the grammar has no place for it.
    pub fn unexpected(self) -> Mistake {
        self.mistake(Message::Syntax)
    }

    pub fn mistake(self, message: Message) -> Mistake {
        let mut mistake = Mistake::new(message, self.at).with_field("token", self.text);
        if self.kind == Kind::EndOfFile {
            mistake.detail = Some(Message::EndOfFile);
        }
        mistake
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
    pub fn new(source: &'a str, tables: &'a dyn SyntaxTables) -> Self {
        let mut keywords = HashMap::new();
        for (id, kind) in KEYWORDS {
            for spelling in tables.spellings_of(id) {
                keywords.insert(spelling, kind);
            }
        }
        Self {
            keywords,
            rest: source,
            at: Position::default(),
            next: None,
        }
    }

    pub fn peek(&mut self) -> Result<Token<'a>, Mistake> {
        let token = self.take()?;
        self.next = Some(token);
        Ok(token)
    }

    pub fn take(&mut self) -> Result<Token<'a>, Mistake> {
        match self.next.take() {
            Some(token) => Ok(token),
            None => self.read(),
        }
    }

    pub fn expect(&mut self, kind: Kind) -> Result<Token<'a>, Mistake> {
        let token = self.take()?;
        if token.kind == kind {
            Ok(token)
        } else {
            Err(token.unexpected())
        }
    }

    /// Takes the next token if it is of this kind, and returns whether it was.
    pub fn accept(&mut self, kind: Kind) -> Result<bool, Mistake> {
        let is_of_kind = self.peek()?.kind == kind;
        if is_of_kind {
            self.next = None;
        }
        Ok(is_of_kind)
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

    /// Returns the length and kind of the keyword or name that comes next. Names are ASCII, but a
    /// table may spell a keyword with any letters.
    fn word(&self) -> Option<(usize, Kind)> {
        if !self.rest.starts_with(char::is_alphabetic) {
            return None;
        }
        let whole_length = run_length(self.rest, char::is_alphanumeric);
        let ascii_length = run_length(self.rest, |letter| letter.is_ascii_alphanumeric());
        for length in [whole_length, ascii_length] {
            if let Some(&kind) = self.keywords.get(&self.rest[..length]) {
                return Some((length, kind));
            }
        }
        (ascii_length > 0).then_some((ascii_length, Kind::Name))
    }

    fn number(&self) -> Option<(usize, Kind)> {
        let digits = |text| run_length(text, |digit| digit.is_ascii_digit());
        let mut length = digits(self.rest);
        if let Some(fraction) = self.rest[length..].strip_prefix('.') {
            length += 1 + digits(fraction);
        }
        Some((length, Kind::Number(self.rest[..length].parse().ok()?)))
    }

    fn sign(&self) -> Option<(usize, Kind)> {
        SIGNS
            .iter()
            .find(|(sign, _)| self.rest.starts_with(sign))
            .map(|&(sign, kind)| (sign.len(), kind))
    }

    /// Passes over some bytes of the source, and returns them.
    fn advance(&mut self, bytes: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        for character in passed.chars() {
            if character == '\n' {
                self.at.line += 1;
                self.at.column = 0;
            } else {
                self.at.column += 1;
            }
        }
        passed
    }
}

/// Counts the bytes of the run of characters of one sort that a text starts with.
fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(belongs).len()
}
