//! Text files as people really save them, in any encoding and with any line end.

mod code_page;
mod decoding;
mod encoding;
mod error;
mod framing;
mod layout;
mod notices;
mod records;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

pub use encoding::Encoding;
pub use error::TextError;
pub use layout::TextLayout;

use crate::{Charset, MAX_FILE_BYTES, Notice};
use notices::{guess_notice, replacement_notice};

/// A text file in a machine's code.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    /// The lines, without their ends.
    pub lines: Vec<Vec<u8>>,
    /// What the user should know: a guessed encoding, replaced characters.
    pub notices: Vec<Notice>,
}

/// A text file in composed Unicode, with plain spaces in place of tabs and no-break spaces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnicodeText {
    /// The lines, without their ends.
    pub lines: Vec<String>,
    /// What the file was written in, which hints at where it came from.
    pub encoding: Encoding,
}

/// Reads a text file for a machine. Its own code is preferred where the encoding is in doubt.
pub fn read_text(bytes: &[u8], machine: Charset) -> Result<Text, TextError> {
    let UnicodeText { lines, encoding } = read_lines(bytes, Some(machine))?;
    let mut replaced = BTreeMap::new();
    let mut note_replacement = |character: char, codes: &[u8]| {
        replaced
            .entry(character)
            .or_insert_with(|| machine.decode(codes));
    };
    let lines = lines
        .iter()
        .map(|line| machine.encode_noting(line, &mut note_replacement));
    let lines = lines.collect();
    let notices = [
        guess_notice(encoding, machine),
        replacement_notice(&replaced),
    ];
    Ok(Text {
        lines,
        notices: notices.into_iter().flatten().collect(),
    })
}

/// Reads a text file whose machine is not known yet.
pub fn read_unicode(bytes: &[u8]) -> Result<UnicodeText, TextError> {
    read_lines(bytes, None)
}

/// Returns a machine's text file as a modern editor should show it, with `\n` after each line.
pub fn to_unicode(bytes: &[u8], machine: Charset) -> Result<String, TextError> {
    let (text, encoding) = decode(bytes, Some(machine))?;
    let is_national = encoding == Encoding::Ascii && machine == Charset::Danish7Bit;
    let shown = |character: char| match u8::try_from(character) {
        Ok(code) if is_national && code.is_ascii_graphic() => machine.to_char(code),
        _ => character,
    };
    let lines = framing::split_lines(&text);
    Ok(lines
        .flat_map(|line| line.chars().map(shown).chain(['\n']))
        .collect())
}

fn decode(bytes: &[u8], machine: Option<Charset>) -> Result<(String, Encoding), TextError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(TextError::TooLarge);
    }
    let plain_text = records::to_plain_text(bytes);
    decoding::decode(plain_text.as_deref().unwrap_or(bytes), machine)
}

fn read_lines(bytes: &[u8], machine: Option<Charset>) -> Result<UnicodeText, TextError> {
    let (text, encoding) = decode(bytes, machine)?;
    let lines = framing::split_lines(&text).map(normalise).collect();
    Ok(UnicodeText { lines, encoding })
}

/// Composes accents, drops byte order marks, and turns every kind of space into a plain one.
fn normalise(line: &str) -> String {
    line.nfc()
        .filter(|&character| character != '\u{FEFF}')
        .map(|character| {
            if character.is_whitespace() {
                ' '
            } else {
                character
            }
        })
        .collect()
}
