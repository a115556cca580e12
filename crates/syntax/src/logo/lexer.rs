//! Cuts a line into words, by a dialect's rules.

use std::borrow::Cow;
use std::ops::Range;

use crate::SyntaxTables;
use crate::logo::rules::{AfterQuote, Reading, Sign};
use retrologo_number::{Model, Number};

/// A dialect's reading rules, in the machine's code.
#[derive(Clone, Debug)]
pub struct Lexicon {
    pub(super) rules: Reading,
    /// For each code, whether it ends a word.
    ends_word: [bool; 256],
    pub(super) escape: Option<u8>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Lexeme<'a> {
    Open,
    Close,
    /// A `-` that negates what follows.
    Sign,
    Number(Number),
    /// With its `"` or `:`, and without its escapes.
    Word(Cow<'a, [u8]>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Token<'a> {
    pub lexeme: Lexeme<'a>,
    /// Where it stands in the line.
    pub span: Range<usize>,
}

impl Lexicon {
    pub fn new(dialect: &dyn SyntaxTables) -> Self {
        let mut ends_word = [false; 256];
        for code in dialect
            .encode(&dialect.reading_rules().delimiters)
            .into_iter()
            .chain(*b" []")
        {
            ends_word[usize::from(code)] = true;
        }
        let escape = dialect
            .reading_rules()
            .escape
            .and_then(|escape| dialect.code_of(escape));
        Self {
            rules: dialect.reading_rules().clone(),
            ends_word,
            escape,
        }
    }

    pub(super) fn ends_word(&self, code: u8) -> bool {
        self.ends_word[usize::from(code)]
    }

    /// Whether a code is a word by itself.
    pub(super) fn is_delimiter(&self, code: u8) -> bool {
        self.ends_word(code) && !b" []".contains(&code)
    }

    pub fn tokens<'a>(&'a self, numbers: Model, line: &'a [u8]) -> impl Iterator<Item = Token<'a>> {
        Lexer {
            lexicon: self,
            numbers,
            line,
            at: 0,
            after_operand: false,
        }
    }
}

struct Lexer<'a> {
    lexicon: &'a Lexicon,
    numbers: Model,
    line: &'a [u8],
    at: usize,
    /// Whether a word or a `)` ends just where the next token may start.
    after_operand: bool,
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        while *self.line.get(self.at)? == b' ' {
            self.at += 1;
            self.after_operand = false;
        }
        let start = self.at;
        let first = self.line[start];
        let (lexeme, end) = match first {
            b'[' => (Lexeme::Open, start + 1),
            b']' => (Lexeme::Close, start + 1),
            b'"' | b':' => self.marked_word(start),
            b'-' if self.lexicon.is_delimiter(first) => self.minus(start),
            _ if self.lexicon.is_delimiter(first) => self.word(start, start + 1),
            _ => self
                .number(start, start)
                .unwrap_or_else(|| self.word(start, self.word_end(start))),
        };
        self.at = end;
        self.after_operand = first == b')' || !self.lexicon.ends_word(first) || end > start + 1;
        Some(Token {
            lexeme,
            span: start..end,
        })
    }
}

impl<'a> Lexer<'a> {
    fn word_end(&self, mut at: usize) -> usize {
        while let Some(&code) = self
            .line
            .get(at)
            .filter(|&&code| !self.lexicon.ends_word(code))
        {
            at += if Some(code) == self.lexicon.escape {
                2
            } else {
                1
            };
        }
        at.min(self.line.len())
    }

    fn word(&self, start: usize, end: usize) -> (Lexeme<'a>, usize) {
        let written = &self.line[start..end];
        let Some(escape) = self
            .lexicon
            .escape
            .filter(|escape| written.contains(escape))
        else {
            return (Lexeme::Word(written.into()), end);
        };
        let mut text = Vec::new();
        let mut codes = written.iter().copied();
        while let Some(code) = codes.next() {
            // An escape at the end of a line stood before a space that an editor has trimmed.
            text.push(if code == escape {
                codes.next().unwrap_or(b' ')
            } else {
                code
            });
        }
        (Lexeme::Word(text.into()), end)
    }

    /// The number that starts at `start` and has its digits from `digits` on.
    fn number(&self, start: usize, digits: usize) -> Option<(Lexeme<'a>, usize)> {
        let end = self.word_end(digits);
        let has_signed_exponent = self.line[digits..end].ends_with(b"E")
            && matches!(self.line.get(end), Some(b'+' | b'-'));
        let longer = has_signed_exponent.then(|| self.word_end(end + 1));
        let read = |end| {
            Some((
                Lexeme::Number(self.numbers.read(&self.line[start..end])?),
                end,
            ))
        };
        longer.and_then(read).or_else(|| read(end))
    }

    fn minus(&self, start: usize) -> (Lexeme<'a>, usize) {
        let signed = match self.lexicon.rules.sign {
            Sign::BeforeNumber => {
                let may_be_sign = start == 0 || b" [".contains(&self.line[start - 1]);
                may_be_sign.then(|| self.number(start, start + 1)).flatten()
            }
            Sign::BeforeAnything => {
                let is_sign = !self.after_operand
                    && self
                        .line
                        .get(start + 1)
                        .is_some_and(|next| !b" ]".contains(next));
                is_sign.then(|| {
                    self.number(start, start + 1)
                        .unwrap_or((Lexeme::Sign, start + 1))
                })
            }
        };
        signed.unwrap_or_else(|| self.word(start, start + 1))
    }

    fn marked_word(&self, start: usize) -> (Lexeme<'a>, usize) {
        let rules = &self.lexicon.rules;
        let before_delimiter = self
            .line
            .get(start + 1)
            .is_some_and(|&next| self.lexicon.is_delimiter(next));
        let end = match rules.delimiter_after_quote {
            AfterQuote::StartsWord if before_delimiter => self.word_end(start + 2),
            AfterQuote::IsWord if before_delimiter => start + 2,
            _ => self.word_end(start + 1),
        };
        let may_be_number = rules.quoted_numbers && self.line[start] == b'"';
        may_be_number
            .then(|| self.number(start + 1, start + 1))
            .flatten()
            .unwrap_or_else(|| self.word(start, end))
    }
}
