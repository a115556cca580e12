//! A line as tokens that can be changed one by one, keeping the writer's own spacing.

use std::ops::Range;

use retrologo_dialect::Dialect;
use retrologo_syntax::logo::{Lexeme, Lexicon};

use super::Translator;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// With the index of its closing bracket, or the line's length.
    Open(usize),
    Close,
    Sign,
    Number,
    /// With its `"` or `:`, and without its escapes.
    Word(String),
}

#[derive(Clone, Debug)]
struct Token {
    kind: Kind,
    spaces_before: usize,
    before: String,
    text: String,
    /// A shorter spelling of `text`.
    short: Option<String>,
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
        let (mut tokens, mut open_lists, mut end) = (Vec::<Token>::new(), Vec::new(), 0);
        for token in lexicon.tokens(dialect.numbers, codes) {
            let kind = match token.lexeme {
                Lexeme::Open => {
                    open_lists.push(tokens.len());
                    Kind::Open(0)
                }
                Lexeme::Close => {
                    if let Some(open) = open_lists.pop() {
                        tokens[open].kind = Kind::Open(tokens.len());
                    }
                    Kind::Close
                }
                Lexeme::Sign => Kind::Sign,
                Lexeme::Number(_) => Kind::Number,
                Lexeme::Word(word) => Kind::Word(dialect.charset.decode(&word)),
            };
            let spaces_before = token.span.start - std::mem::replace(&mut end, token.span.end);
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
        open_lists
            .into_iter()
            .for_each(|open| tokens[open].kind = Kind::Open(length));
        Self {
            tokens,
            source_length: codes.len(),
        }
    }

    /// The same words, escaped and set apart so that the other dialect reads them as these.
    pub fn for_target(mut self, translator: &Translator<'_>) -> Self {
        if translator.has_same_syntax() {
            return self;
        }
        let mut joins_next = true;
        let mut is_empty_word = false;
        for token in &mut self.tokens {
            if let Kind::Word(word) = &token.kind
                && (token.text.chars().count() > 1
                    || !token.text.starts_with(|it: char| it.is_ascii_punctuation()))
            {
                token.text = translator.escaped(word);
            }
            let joins_previous = token.kind == Kind::Close || token.text == ")" && !is_empty_word;
            if !joins_next && !joins_previous {
                token.spaces_before = token.spaces_before.max(1);
            }
            joins_next = matches!(token.kind, Kind::Open(_) | Kind::Sign) || token.text == "(";
            is_empty_word = token.text == "\"";
        }
        self
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    pub fn source_length(&self) -> usize {
        self.source_length
    }

    pub fn kind(&self, index: usize) -> Option<&Kind> {
        self.tokens.get(index).map(|token| &token.kind)
    }

    pub fn word(&self, index: usize) -> Option<&str> {
        match self.kind(index)? {
            Kind::Word(word) => Some(word),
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
        (self.tokens[index].text, self.tokens[index].short) = (text.to_owned(), None);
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
        last.after
            .push_str(if last.text == "\"" && last.after.is_empty() {
                " )"
            } else {
                ")"
            });
    }

    pub fn write(&self, length: Length) -> String {
        let mut line = String::new();
        for token in &self.tokens {
            let text = token
                .short
                .as_ref()
                .filter(|_| length == Length::Short)
                .unwrap_or(&token.text);
            line.extend(std::iter::repeat_n(' ', token.spaces_before));
            line.extend([token.before.as_str(), text, &token.after]);
        }
        line
    }
}
