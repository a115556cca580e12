//! Guesses the code page of a file by which one makes plausible letters of its upper bytes.

use super::Encoding;
use crate::Charset;

/// The code pages that are tried. Where their scores are equal, the earlier wins.
const CANDIDATES: [Encoding; 5] = [
    Encoding::Machine(Charset::Cp437),
    Encoding::Windows1252,
    Encoding::Machine(Charset::Cp850),
    Encoding::Machine(Charset::Cp860),
    Encoding::Machine(Charset::Thomson),
];

/// More evidence than this changes no verdict.
const MAX_SAMPLES: usize = 4096;

const COMMON_LETTERS: &str = "éèàçãõáíóúêæøåñ";
const RARER_LETTERS: &str = "âîôûùëïüäöœß";
const WORDS_OF_ONE_LETTER: &str = "àéøå";
const VOWELS: &str = "aeiouáéíóúàèãõ";

/// Returns the most plausible code page. `origin` is the machine that the file probably belongs to.
pub(super) fn guess(bytes: &[u8], origin: Option<Charset>) -> Encoding {
    let own = origin
        .filter(|&charset| charset != Charset::Latin1)
        .map(Encoding::Machine);
    let candidates = own.into_iter().chain(CANDIDATES);
    let best = candidates.min_by_key(|&encoding| -total_score(bytes, encoding, origin));
    best.unwrap_or(Encoding::Windows1252)
}

fn total_score(bytes: &[u8], encoding: Encoding, origin: Option<Charset>) -> i32 {
    let char_at = |index: usize| bytes.get(index).map_or(' ', |&byte| encoding.char_of(byte));
    let is_own = origin.is_some_and(|charset| encoding == Encoding::Machine(charset));
    let upper_indices = (0..bytes.len()).filter(|&index| !bytes[index].is_ascii());
    let mut total = 0;
    for index in upper_indices.take(MAX_SAMPLES) {
        let character = char_at(index);
        let is_native = if character.is_alphabetic() {
            origin.is_some_and(|charset| charset.from_char(character).is_some())
        } else {
            is_own
        };
        total += score(
            char_at(index.wrapping_sub(1)),
            character,
            char_at(index + 1),
        );
        total += i32::from(is_native);
    }
    total
}

/// Returns how plausible a character is between its two neighbours. Higher is likelier.
fn score(before: char, character: char, after: char) -> i32 {
    if character.is_alphabetic() {
        return letter_score(before, character, after);
    }
    let is_inside_word = before.is_alphabetic() && after.is_alphabetic();
    match character {
        '\u{A0}' => 2,
        '’' if is_inside_word => 4,
        '“' | '”' | '«' | '»' | '¿' | '¡' | '–' | '°' if !before.is_alphabetic() => 2,
        _ => {
            if is_inside_word {
                -2
            } else {
                0
            }
        }
    }
}

fn letter_score(before: char, letter: char, after: char) -> i32 {
    let small = lower_case(letter);
    if (!before.is_ascii() && !after.is_ascii()) || (before == letter && small != 'é') {
        return -2;
    }
    if !before.is_alphabetic() && !after.is_alphabetic() {
        return if WORDS_OF_ONE_LETTER.contains(small) {
            3
        } else {
            0
        };
    }
    let frequency = if COMMON_LETTERS.contains(small) {
        4
    } else if RARER_LETTERS.contains(small) {
        3
    } else {
        0
    };
    frequency + case_score(before, letter, after) + spelling_score(before, small, after)
}

/// Marks down a capital after a small letter, which people hardly write. A small letter among
/// capitals costs little, because many keyboards had no accented capitals.
fn case_score(before: char, letter: char, after: char) -> i32 {
    let is_among_capitals = before.is_uppercase() && !after.is_lowercase() || after.is_uppercase();
    if letter.is_uppercase() && before.is_lowercase() {
        -5
    } else if letter.is_lowercase() && is_among_capitals {
        -1
    } else {
        0
    }
}

/// Scores the letters that code pages confuse, each of which is found only beside certain others.
fn spelling_score(before: char, small: char, after: char) -> i32 {
    let (before, after) = (lower_case(before), lower_case(after));
    match small {
        'ã' if after == 'o' || after == 'e' => 2,
        'õ' if after == 'e' => 2,
        'ã' if after == 's' || !after.is_alphabetic() => 0,
        'ã' | 'õ' => -3,
        'ç' if !"aouãõâ".contains(after) => -4,
        'à' if after.is_alphabetic() && before.is_alphabetic() => -3,
        'ñ' if !VOWELS.contains(after) => -3,
        _ => 0,
    }
}

fn lower_case(character: char) -> char {
    character.to_lowercase().next().unwrap_or(character)
}
