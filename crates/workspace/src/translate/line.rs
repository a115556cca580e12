//! A line as tokens that can be changed one by one, keeping the writer's own spacing.

use std::ops::Range;

use retrologo_dialect::Dialect;
use retrologo_syntax::logo::{Lexeme, Lexicon};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    /// An opening bracket, with the index of its closing bracket, or else the line's length.
    Open(usize),
    Close,
    Sign,
    Number,
    /// A word with its `"` or `:`, and without its escapes.
    Word(String),
}

#[derive(Clone, Debug)]
struct Token {
    kind: TokenKind,
    spaces_before: usize,
    /// What the translation adds in front of the token.
    before: String,
    text: String,
    /// A shorter spelling of `text`.
    short: Option<String>,
    /// What the translation adds behind the token.
    after: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Length {
    AsWritten,
    Short,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    tokens: Vec<Token>,
    source_length: usize,
}

impl Line {
    pub fn read(dialect: &Dialect, lexicon: &Lexicon, codes: &[u8]) -> Self {
        let mut tokens: Vec<Token> = Vec::new();
        let mut open_lists = Vec::new();
        let mut previous_end = 0;
        for token in lexicon.tokens(dialect.numbers, codes) {
            let kind = match token.lexeme {
                Lexeme::Open => {
                    open_lists.push(tokens.len());
                    TokenKind::Open(0)
                }
                Lexeme::Close => {
                    if let Some(open) = open_lists.pop() {
                        tokens[open].kind = TokenKind::Open(tokens.len());
                    }
                    TokenKind::Close
                }
                Lexeme::Sign => TokenKind::Sign,
                Lexeme::Number(_) => TokenKind::Number,
                Lexeme::Word(word) => TokenKind::Word(dialect.charset.decode(&word)),
            };
            let spaces_before = token.span.start - previous_end;
            previous_end = token.span.end;
            let text = dialect.charset.decode(&codes[token.span]);
            tokens.push(Token {
                kind,
                spaces_before,
                before: String::new(),
                text,
                short: None,
                after: String::new(),
            });
        }
        let length = tokens.len();
        for open in open_lists {
            tokens[open].kind = TokenKind::Open(length);
        }
        Self {
            tokens,
            source_length: codes.len(),
        }
    }

    /// Escapes the words and sets them apart, so that the other dialect reads the same ones.
    pub fn separate_words(&mut self, escape: impl Fn(&str) -> String) {
        let mut joins_next = true;
        let mut is_empty_word = false;
        for token in &mut self.tokens {
            let is_punctuation =
                matches!(token.text.as_bytes(), [byte] if byte.is_ascii_punctuation());
            if let TokenKind::Word(word) = &token.kind
                && !is_punctuation
            {
                token.text = escape(word);
            }
            let joins_previous =
                token.kind == TokenKind::Close || token.text == ")" && !is_empty_word;
            if !joins_next && !joins_previous {
                token.spaces_before = token.spaces_before.max(1);
            }
            joins_next =
                matches!(token.kind, TokenKind::Open(_) | TokenKind::Sign) || token.text == "(";
            is_empty_word = token.text == "\"";
        }
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    pub fn source_length(&self) -> usize {
        self.source_length
    }

    pub fn kind(&self, index: usize) -> Option<&TokenKind> {
        self.tokens.get(index).map(|token| &token.kind)
    }

    pub fn word(&self, index: usize) -> Option<&str> {
        match self.kind(index)? {
            TokenKind::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).filter_map(|index| self.word(index))
    }

    pub fn text(&self, index: usize) -> &str {
        &self.tokens[index].text
    }

    pub fn replace(&mut self, index: usize, text: &str) {
        self.tokens[index].text = text.to_owned();
        self.tokens[index].short = None;
    }

    pub fn offer_short(&mut self, index: usize, text: &str) {
        self.tokens[index].short = Some(text.to_owned());
    }

    /// Takes a token out, and leaves its spaces to the next.
    pub fn remove(&mut self, index: usize) {
        self.replace(index, "");
        self.set_spaces_before(index + 1, 0);
    }

    pub fn set_spaces_before(&mut self, index: usize, spaces: usize) {
        if let Some(token) = self.tokens.get_mut(index) {
            token.spaces_before = spaces;
        }
    }

    pub fn append(&mut self, index: usize, text: &str) {
        self.tokens[index].after.push_str(text);
    }

    pub fn parenthesise(&mut self, range: &Range<usize>) {
        self.tokens[range.start].before.push('(');
        let last = &mut self.tokens[range.end - 1];
        // A parenthesis would become the text of an empty quoted word.
        if last.text == "\"" && last.after.is_empty() {
            last.after.push(' ');
        }
        last.after.push(')');
    }

    pub fn write(&self, length: Length) -> String {
        let mut line = String::new();
        for token in &self.tokens {
            let text = match (length, &token.short) {
                (Length::Short, Some(short)) => short,
                _ => &token.text,
            };
            line.extend(std::iter::repeat_n(' ', token.spaces_before));
            line.extend([token.before.as_str(), text, &token.after]);
        }
        line
    }
}
