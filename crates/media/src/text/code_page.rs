//! Guesses the code page of a file by which one makes plausible letters of its upper bytes.

use super::Encoding;
use crate::Charset;

/// Where the scores are equal, the earlier wins.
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

/// The most plausible code page. `origin` is the machine that the file probably belongs to.
pub(super) fn guess(bytes: &[u8], origin: Option<Charset>) -> Encoding {
    let own = origin
        .filter(|&charset| charset != Charset::Latin1)
        .map(Encoding::Machine);
    let candidates = own.into_iter().chain(CANDIDATES);
    let best = candidates.min_by_key(|&encoding| -total_score(bytes, encoding, origin));
    best.unwrap_or(Encoding::Windows1252)
}

fn total_score(bytes: &[u8], encoding: Encoding, origin: Option<Charset>) -> i32 {
    let at = |index: usize| bytes.get(index).map_or(' ', |&byte| encoding.char_of(byte));
    let is_own = origin.is_some_and(|charset| encoding == Encoding::Machine(charset));
    (0..bytes.len())
        .filter(|&index| !bytes[index].is_ascii())
        .take(MAX_SAMPLES)
        .map(|index| {
            let character = at(index);
            let is_on_machine = origin.is_some_and(|it| it.from_char(character).is_some());
            let is_native = if character.is_alphabetic() {
                is_on_machine
            } else {
                is_own
            };
            score(at(index.wrapping_sub(1)), character, at(index + 1)) + i32::from(is_native)
        })
        .sum()
}

fn score(before: char, character: char, after: char) -> i32 {
    match character {
        '\u{A0}' => 2,
        '’' if before.is_alphabetic() && after.is_alphabetic() => 4,
        '“' | '”' | '«' | '»' | '¿' | '¡' | '–' | '°' if !before.is_alphabetic() => 2,
        _ if character.is_alphabetic() => letter_score(before, character, after),
        _ if before.is_alphabetic() && after.is_alphabetic() => -2,
        _ => 0,
    }
}

fn letter_score(before: char, letter: char, after: char) -> i32 {
    let small = lower_case(letter);
    if !before.is_ascii() && !after.is_ascii() || before == letter && small != 'é' {
        return -2;
    }
    if !before.is_alphabetic() && !after.is_alphabetic() {
        return if WORDS_OF_ONE_LETTER.contains(small) {
            3
        } else {
            0
        };
    }
    let frequency = match small {
        _ if COMMON_LETTERS.contains(small) => 4,
        _ if RARER_LETTERS.contains(small) => 3,
        _ => 0,
    };
    frequency + case_score(before, letter, after) + spelling_score(before, small, after)
}

/// Capitals within lower case are unheard of. The reverse is common, for want of accented capitals.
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

/// The letters that code pages confuse are found only in certain company.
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
