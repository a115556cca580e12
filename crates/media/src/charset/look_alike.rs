//! Substitutes for the characters that a machine lacks.

use std::iter;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Charset;

/// Returns the codes nearest to a character that has none of its own.
pub(super) fn find(charset: Charset, character: char) -> Option<Vec<u8>> {
    if let Some(plain) = plain_spelling(character) {
        return Some(plain.into());
    }
    if character.is_whitespace() && !matches!(character, '\n' | '\r') {
        return Some(vec![b' ']);
    }
    if character.is_ascii() {
        return Some(vec![character as u8]);
    }
    let shown_as = (0..=u8::MAX).find(|&code| charset.printed(code) == character);
    shown_as
        .map(|code| vec![code])
        .or_else(|| without_accents(charset, character))
}

fn without_accents(charset: Charset, character: char) -> Option<Vec<u8>> {
    iter::once(character)
        .nfkd()
        .filter(|&part| !is_combining_mark(part))
        .map(|part| charset.exact_or_ascii(part))
        .collect()
}

/// Returns the ASCII spelling of a character that Unicode's decomposition does not simplify.
fn plain_spelling(character: char) -> Option<&'static str> {
    Some(match character {
        '“' | '”' | '„' | '‟' | '«' | '»' | '″' | '¨' => "\"",
        '‘' | '’' | '‚' | '‛' | '′' | '´' | 'ʼ' => "'",
        '\u{2010}'..='\u{2015}' | '−' => "-",
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => "",
        '×' | '∗' => "*",
        '÷' | '⁄' | '∕' => "/",
        '‹' => "<",
        '›' => ">",
        '¡' => "!",
        '¿' => "?",
        '·' => ".",
        'ˆ' => "^",
        '˜' => "~",
        '°' => "o",
        '€' => "EUR",
        'ß' => "ss",
        'æ' => "ae",
        'Æ' => "AE",
        'œ' => "oe",
        'Œ' => "OE",
        'ø' => "o",
        'Ø' => "O",
        _ => return None,
    })
}
