//! The names that a machine is shown for files whose own names it could not type.

use retrologo_media::{Charset, FileName};
use unicode_normalization::UnicodeNormalization;

const STEM_LENGTH: usize = 8;
/// A name keeps at most this number of its last digits when it is cut.
const MOST_KEPT_DIGITS: usize = 4;
/// This stands before a name that does not begin as the machine's names must.
const FIRST_LETTER: char = 'F';

/// The characters that a machine's file names may hold.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Alphabet {
    #[default]
    Any,
    Of(Charset),
    /// A name starts with a plain capital, and has only those and digits.
    LettersAndDigits,
}

impl Alphabet {
    fn has(self, character: char) -> bool {
        match self {
            Self::Any => true,
            Self::Of(charset) => charset.from_char(character).is_some(),
            Self::LettersAndDigits => character.is_ascii_alphanumeric(),
        }
    }

    fn may_begin(self, stem: &str) -> bool {
        match self {
            Self::LettersAndDigits => stem.starts_with(|first: char| first.is_ascii_alphabetic()),
            _ => !stem.is_empty(),
        }
    }

    /// Returns a text in capitals. A character that is lacking loses its accent, or is left out.
    fn spell(self, text: &str) -> String {
        let mut spelt = String::new();
        for capital in text.nfc().flat_map(char::to_uppercase) {
            if self.has(capital) {
                spelt.push(capital);
            } else {
                spelt.extend(capital.nfd().filter(|&part| self.has(part)));
            }
        }
        spelt
    }
}

/// The name of a host's file in a machine's alphabet, before it is cut to length.
#[derive(Debug)]
pub(super) struct SpeltName {
    stem: String,
    extension: String,
}

impl SpeltName {
    pub fn new(host_name: &str, alphabet: Alphabet) -> Self {
        let (stem, extension) = host_name.rsplit_once('.').unwrap_or((host_name, ""));
        let mut stem = alphabet.spell(stem).trim_start().to_owned();
        if !alphabet.may_begin(&stem) {
            stem.insert(0, FIRST_LETTER);
        }
        let extension = alphabet.spell(extension);
        Self { stem, extension }
    }

    /// Returns the name as the machine would cut it.
    pub fn cut(&self) -> FileName {
        FileName::from_host(&format!("{}.{}", self.stem, self.extension))
    }

    /// Returns the name cut in its middle, if it ends in a number. So `EXERCISE2` is `EXERCIS2`.
    pub fn keeping_number(&self) -> Option<FileName> {
        let letters = self.letters();
        let digits = &self.stem[letters.len()..];
        let digits = &digits[digits.len().saturating_sub(MOST_KEPT_DIGITS)..];
        (!digits.is_empty()).then(|| self.ending_in(digits))
    }

    /// Returns the name with another number at its end.
    pub fn numbered(&self, number: usize) -> FileName {
        self.ending_in(&number.to_string())
    }

    fn letters(&self) -> &str {
        self.stem
            .trim_end_matches(|last: char| last.is_ascii_digit())
    }

    fn ending_in(&self, digits: &str) -> FileName {
        let room = STEM_LENGTH.saturating_sub(digits.len());
        let start: String = self.letters().chars().take(room).collect();
        FileName::from_host(&format!("{start}{digits}.{}", self.extension))
    }
}
