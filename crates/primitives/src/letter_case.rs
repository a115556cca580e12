//! Reads a workspace that was written in small letters as if it were in capitals.

use retrologo_dialect::Dialect;
use retrologo_media::Charset;

/// Turns a workspace to capitals if it was written in small letters throughout, and returns
/// whether it did.
///
/// The words that define things decide. In a text without any, the words that start its lines do.
pub fn fold_lower_case(dialect: &Dialect, lines: &mut [Vec<u8>]) -> bool {
    let every_id: Vec<&str> = dialect.words.keys().map(String::as_str).collect();
    let is_lower_case = starts_in_lower_case(dialect, lines, &["to", "end", "make"])
        .or_else(|| starts_in_lower_case(dialect, lines, &every_id))
        .unwrap_or(false);
    if is_lower_case {
        for code in lines.iter_mut().flatten() {
            *code = capital(dialect.charset, *code);
        }
    }
    is_lower_case
}

/// Returns whether all the lines that start with the word for one of `ids` have small letters in
/// that word, or `None` if no line starts with such a word.
fn starts_in_lower_case(dialect: &Dialect, lines: &[Vec<u8>], ids: &[&str]) -> Option<bool> {
    let charset = dialect.charset;
    let spellings = ids.iter().flat_map(|id| dialect.spellings(id));
    let known: Vec<Vec<u8>> = spellings.map(|word| charset.encode(word)).collect();
    let mut verdict = None;
    for line in lines {
        let mut words = line.split(|&code| code == b' ');
        let Some(word) = words.find(|word| !word.is_empty()) else {
            continue;
        };
        let capitals: Vec<u8> = word.iter().map(|&code| capital(charset, code)).collect();
        if !known.contains(&capitals) {
            continue;
        }
        if capitals == word {
            return Some(false);
        }
        verdict = Some(true);
    }
    verdict
}

/// Returns a letter's capital, or the code itself if the machine has no single code for that.
fn capital(charset: Charset, code: u8) -> u8 {
    let mut capitals = charset.to_char(code).to_uppercase();
    match (capitals.next(), capitals.next()) {
        (Some(capital), None) => charset.from_char(capital).unwrap_or(code),
        _ => code,
    }
}
