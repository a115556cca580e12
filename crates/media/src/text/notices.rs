//! What the user is told about a text that has been read.

use std::collections::BTreeMap;

use super::Encoding;
use crate::{Charset, Notice};

/// The most replaced characters that a notice names.
const MAX_NAMED_REPLACEMENTS: usize = 12;

/// Returns a notice if the encoding was a guess, and is not the machine's own.
pub(super) fn guess_notice(encoding: Encoding, machine: Charset) -> Option<Notice> {
    let is_guess = match encoding {
        Encoding::Machine(charset) => charset != machine,
        Encoding::Windows1252 => machine != Charset::Latin1,
        Encoding::MixedUtf8 => true,
        Encoding::Ascii | Encoding::Utf8 | Encoding::Utf16 => false,
    };
    is_guess.then(|| Notice::GuessedEncoding {
        encoding: Box::new(encoding.into()),
    })
}

/// Returns a notice of the characters that were replaced, if there are any.
pub(super) fn replacement_notice(replaced: &BTreeMap<char, String>) -> Option<Notice> {
    if replaced.is_empty() {
        return None;
    }
    let mut replacements: Vec<Notice> = replaced
        .iter()
        .take(MAX_NAMED_REPLACEMENTS)
        .map(|(&character, substitute)| describe_replacement(character, substitute))
        .collect();
    let count = replaced.len() - replacements.len();
    if count > 0 {
        replacements.push(Notice::AndMore { count });
    }
    Some(Notice::ReplacedCharacters { replacements })
}

/// Says what became of a character. One that cannot be seen is named by its number.
fn describe_replacement(character: char, substitute: &str) -> Notice {
    let escaped = character.escape_unicode().to_string();
    if substitute.is_empty() {
        return Notice::CharacterLeftOut { character: escaped };
    }
    Notice::CharacterReplaced {
        character: if character.is_control() {
            escaped
        } else {
            character.to_string()
        },
        substitute: substitute.to_owned(),
    }
}
