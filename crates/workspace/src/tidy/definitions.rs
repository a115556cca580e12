//! Definitions whose title or end shares a line with their body.

use std::ops::Range;

use retrologo_media::NumberedLines;
use retrologo_syntax::logo::{Lexeme, Token};

use super::Tidier;
use super::changes::Change;
use super::words::{first_word, spaced_words, trim, trim_end};

impl Tidier<'_> {
    /// Gives each title and each end a line of its own.
    pub(super) fn split_definitions(&mut self, lines: NumberedLines) -> NumberedLines {
        let mut tidied = NumberedLines::default();
        let mut is_open = false;
        for (line, ends_later) in lines.iter().zip(self.ends_later(&lines)) {
            if !is_open && !ends_later && self.is_sentence(line.codes) {
                self.changes.note(Change::OtherText, line.number);
                continue;
            }
            let mut rest = line.codes;
            loop {
                let (part, after) = rest.split_at(self.part_length(rest, is_open, ends_later));
                is_open = if is_open {
                    !self.words.is_end(part)
                } else {
                    self.words.is_title(part)
                };
                if trim(after).is_empty() {
                    tidied.push(line.number, rest);
                    break;
                }
                self.changes.note(Change::Split, line.number);
                tidied.push(line.number, trim_end(part));
                rest = trim(after);
            }
        }
        tidied
    }

    /// Returns, for each line, whether a line that ends a definition comes before the next title.
    fn ends_later(&self, lines: &NumberedLines) -> Vec<bool> {
        let mut answers = Vec::with_capacity(lines.len());
        let mut ends_later = false;
        for line in lines.iter().rev() {
            answers.push(ends_later);
            if self.words.is_end(line.codes) {
                ends_later = true;
            } else if self.words.is_title(line.codes) {
                ends_later = false;
            }
        }
        answers.reverse();
        answers
    }

    /// Returns whether a line is prose that happens to start as a title does: "To draw it, type".
    fn is_sentence(&self, line: &[u8]) -> bool {
        let is_capitalised = matches!(
            first_word(line),
            [first, second, ..] if first.is_ascii_uppercase() && second.is_ascii_lowercase()
        );
        let is_plain = |word: &[u8]| !word.starts_with(b":") && !self.words.is_end(word);
        is_capitalised
            && self.words.is_title(line)
            && spaced_words(line).count() > 3
            && spaced_words(line).all(is_plain)
    }

    /// Returns the length of the title, the instructions or the end that a text starts with.
    fn part_length(&self, text: &[u8], is_open: bool, ends_later: bool) -> usize {
        let length = if !is_open {
            self.title_length(text, ends_later)
        } else if self.words.is_end(text) {
            self.find_end(text).map(|end| end.end).filter(|&end| {
                // Some writers repeat the procedure's name there, which is no call.
                let after = &text[end..];
                let mut words = spaced_words(after);
                let is_name = self
                    .words
                    .is_own_procedure(words.next().unwrap_or_default());
                !ends_later
                    && self.words.starts_known(after)
                    && (!is_name || words.next().is_some())
                    || self.words.is_title(after)
            })
        } else if ends_later {
            None
        } else {
            self.find_end(text).map(|end| end.start)
        };
        length.filter(|&length| length > 0).unwrap_or(text.len())
    }

    fn tokens<'t>(&'t self, text: &'t [u8]) -> impl Iterator<Item = Token<'t>> {
        self.words.lexicon.tokens(self.words.dialect.numbers, text)
    }

    /// Returns the length of a title that instructions follow on its line.
    fn title_length(&self, text: &[u8], ends_later: bool) -> Option<usize> {
        if !self.words.is_title(text) {
            return None;
        }
        let mut after_name = self.tokens(text).skip(2);
        let first = after_name.find(|token| text[token.span.start] != b':')?;
        let body = &text[first.span.start..];
        if text[first.span.start - 1] != b' ' {
            return None;
        }
        // Inputs may be written without colons, so bare words alone prove nothing.
        let is_value = |token: Token<'_>| match token.lexeme {
            Lexeme::Word(word) => word.starts_with(b"\""),
            _ => true,
        };
        let is_body = (!ends_later && self.find_end(body).is_some())
            || (self.words.starts_known(body) && self.tokens(body).any(is_value));
        is_body.then_some(first.span.start)
    }

    /// Finds the first word outside any list that ends a definition.
    fn find_end(&self, text: &[u8]) -> Option<Range<usize>> {
        let mut depth = 0_usize;
        for token in self.tokens(text) {
            match token.lexeme {
                Lexeme::Open => depth += 1,
                Lexeme::Close => depth = depth.saturating_sub(1),
                Lexeme::Word(word) if depth == 0 && self.words.is_end(&word) => {
                    return Some(token.span);
                }
                _ => {}
            }
        }
        None
    }
}
