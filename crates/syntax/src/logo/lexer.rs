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
    escape: Option<u8>,
}

/// The meaning of one token.
#[derive(Clone, Debug, PartialEq)]
pub enum Lexeme<'a> {
    Open,
    Close,
    /// A `-` that negates what follows.
    Sign,
    Number(Number),
    /// A word, with its `"` or `:` and without its escapes.
    Word(Cow<'a, [u8]>),
}

/// A bracket, sign, number or word of a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Token<'a> {
    pub lexeme: Lexeme<'a>,
    /// The bytes of the line that it was read from.
    pub span: Range<usize>,
}

impl Lexicon {
    pub fn new(tables: &dyn SyntaxTables) -> Self {
        let rules = tables.reading_rules();
        let mut ends_word = [false; 256];
        for &code in tables.encode(&rules.delimiters).iter().chain(b" []") {
            ends_word[usize::from(code)] = true;
        }
        Self {
            rules: rules.clone(),
            ends_word,
            escape: rules.escape.and_then(|escape| tables.code_of(escape)),
        }
    }

    /// Returns a text with an escape before each character that would end a word.
    pub fn escaped(&self, text: &[u8]) -> Vec<u8> {
        let mut escaped = Vec::with_capacity(text.len());
        for &code in text {
            if let Some(escape) = self.escape
                && (self.ends_word(code) || code == escape)
            {
                escaped.push(escape);
            }
            escaped.push(code);
        }
        escaped
    }

    /// Whether a word is a lone delimiter, perhaps quoted, that needs no escape.
    pub(super) fn reads_whole(&self, word: &[u8]) -> bool {
        match *word {
            [code] => self.is_delimiter(code),
            [b'"', code] => {
                self.is_delimiter(code) && self.rules.delimiter_after_quote != AfterQuote::Delimits
            }
            _ => false,
        }
    }

    fn ends_word(&self, code: u8) -> bool {
        self.ends_word[usize::from(code)]
    }

    /// Whether a code is a word by itself.
    fn is_delimiter(&self, code: u8) -> bool {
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
        let (lexeme, end) = self.lexeme_at(start);
        self.at = end;
        self.after_operand = first == b')' || !self.lexicon.ends_word(first) || end > start + 1;
        Some(Token {
            lexeme,
            span: start..end,
        })
    }
}

impl<'a> Lexer<'a> {
    /// Returns the lexeme that starts at an offset, and the offset of its end. So do the functions
    /// for each kind of lexeme.
    fn lexeme_at(&self, start: usize) -> (Lexeme<'a>, usize) {
        let first = self.line[start];
        let is_delimiter = self.lexicon.is_delimiter(first);
        match (first, is_delimiter) {
            (b'[', _) => (Lexeme::Open, start + 1),
            (b']', _) => (Lexeme::Close, start + 1),
            (b'"' | b':', _) => self.marked_word(start),
            (b'-', true) => self.minus(start),
            (_, true) => self.word(start, start + 1),
            (_, false) => self
                .number(start, start)
                .unwrap_or_else(|| self.word(start, self.end_past_exponent(start))),
        }
    }

    fn word_end(&self, mut at: usize) -> usize {
        while let Some(&code) = self.line.get(at)
            && !self.lexicon.ends_word(code)
        {
            let is_escape = Some(code) == self.lexicon.escape;
            at += if is_escape { 2 } else { 1 };
        }
        at.min(self.line.len())
    }

    /// Returns the end of a word, which in some dialects goes on past the sign of an exponent.
    fn end_past_exponent(&self, start: usize) -> usize {
        let end = self.word_end(start);
        let is_digit = |code: &u8| code.is_ascii_digit() || *code == b'.';
        let goes_on = self.lexicon.rules.exponent_signs_join
            && matches!(self.line.get(end), Some(b'+' | b'-'))
            && matches!(&self.line[start..end], [digits @ .., b'0'..=b'9', b'E'] if digits.iter().all(is_digit));
        if goes_on { self.word_end(end + 1) } else { end }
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
            if code == escape {
                // An escape at the end of a line stood before a space that an editor has trimmed.
                text.push(codes.next().unwrap_or(b' '));
            } else {
                text.push(code);
            }
        }
        (Lexeme::Word(text.into()), end)
    }

    /// Reads the number that starts at `start` and has its digits from `digits` on.
    fn number(&self, start: usize, digits: usize) -> Option<(Lexeme<'a>, usize)> {
        let end = self.word_end(digits);
        let has_signed_exponent = self.line[digits..end].ends_with(b"E")
            && matches!(self.line.get(end), Some(b'+' | b'-'));
        let read_until = |end| {
            let number = self.numbers.read(&self.line[start..end])?;
            Some((Lexeme::Number(number), end))
        };
        if has_signed_exponent && let Some(longer) = read_until(self.word_end(end + 1)) {
            return Some(longer);
        }
        read_until(end)
    }

    fn minus(&self, start: usize) -> (Lexeme<'a>, usize) {
        let after = start + 1;
        match self.lexicon.rules.sign {
            Sign::BeforeNumber => {
                let may_be_sign = start == 0 || b" [".contains(&self.line[start - 1]);
                if may_be_sign && let Some(number) = self.number(start, after) {
                    return number;
                }
            }
            Sign::BeforeAnything => {
                let touches_next = self
                    .line
                    .get(after)
                    .is_some_and(|next| !b" ]-".contains(next));
                if touches_next && !self.after_operand {
                    return self.number(start, after).unwrap_or((Lexeme::Sign, after));
                }
            }
        }
        self.word(start, after)
    }

    /// Reads a word that starts with `"` or `:`.
    fn marked_word(&self, start: usize) -> (Lexeme<'a>, usize) {
        let rules = &self.lexicon.rules;
        let before_delimiter = self
            .line
            .get(start + 1)
            .is_some_and(|&next| self.lexicon.is_delimiter(next));
        let end = match rules.delimiter_after_quote {
            AfterQuote::StartsWord if before_delimiter => self.word_end(start + 2),
            AfterQuote::IsWord if before_delimiter => start + 2,
            _ => self.end_past_exponent(start + 1),
        };
        if rules.quoted_numbers
            && let Some((Lexeme::Number(number), end)) = self.number(start + 1, start + 1)
        {
            let mut tidied = vec![self.line[start]];
            self.numbers.write(&number, &mut tidied);
            return (Lexeme::Word(tidied.into()), end);
        }
        self.word(start, end)
    }
}
