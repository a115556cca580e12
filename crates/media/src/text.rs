//! Text files as people really save them, in any encoding and with any line end.

mod code_page;
mod decoding;
mod encoding;
mod error;
mod foreign;
mod framing;
mod layout;
mod notices;
mod numbered;
mod records;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

pub use encoding::Encoding;
pub use error::TextError;
pub use foreign::foreign_file;
pub use layout::TextLayout;
pub use numbered::{NumberedLine, NumberedLines};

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

/// A text file in Unicode that is not cut up, so that its lines take no memory of their own.
#[derive(Clone, Debug)]
pub struct DecodedText {
    text: String,
    encoding: Encoding,
}

impl DecodedText {
    /// Reads a text file. A machine's own code is preferred where the encoding is in doubt.
    pub fn read(bytes: &[u8], machine: Option<Charset>) -> Result<Self, TextError> {
        let (text, encoding) = decode(bytes, machine)?;
        Ok(Self { text, encoding })
    }

    /// Returns what the file was written in.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Returns whether some text stands anywhere in it.
    pub fn contains(&self, part: &str) -> bool {
        self.text.contains(part)
    }

    /// Returns the lines, as [`UnicodeText`] has them.
    pub fn lines(&self) -> impl Iterator<Item = Cow<'_, str>> {
        framing::split_lines(&self.text).map(normalise)
    }
}

/// Turns Unicode into a machine's code, and remembers the characters that the machine lacks.
#[derive(Clone, Debug)]
pub struct Encoder {
    machine: Charset,
    replaced: BTreeMap<char, String>,
}

impl Encoder {
    /// Makes an encoder that has replaced nothing yet.
    pub fn new(machine: Charset) -> Self {
        Self {
            machine,
            replaced: BTreeMap::new(),
        }
    }

    /// Returns a line in the machine's code.
    pub fn encode(&mut self, line: &str) -> Vec<u8> {
        self.machine.encode_noting(line, |character, codes| {
            self.replaced
                .entry(character)
                .or_insert_with(|| self.machine.decode(codes));
        })
    }

    /// Returns what the user should know of a text that had this encoding.
    pub fn notices(&self, encoding: Encoding) -> Vec<Notice> {
        let notices = [
            guess_notice(encoding, self.machine),
            replacement_notice(&self.replaced),
        ];
        notices.into_iter().flatten().collect()
    }
}

/// Reads a text file for a machine. Its own code is preferred where the encoding is in doubt.
pub fn read_text(bytes: &[u8], machine: Charset) -> Result<Text, TextError> {
    let text = DecodedText::read(bytes, Some(machine))?;
    let mut encoder = Encoder::new(machine);
    let lines = text.lines().map(|line| encoder.encode(&line)).collect();
    Ok(Text {
        lines,
        notices: encoder.notices(text.encoding),
    })
}

/// Reads a text file whose machine is not known yet.
pub fn read_unicode(bytes: &[u8]) -> Result<UnicodeText, TextError> {
    let text = DecodedText::read(bytes, None)?;
    Ok(UnicodeText {
        lines: text.lines().map(Cow::into_owned).collect(),
        encoding: text.encoding,
    })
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

/// Composes accents, drops byte order marks, and turns every kind of space into a plain one.
fn normalise(line: &str) -> Cow<'_, str> {
    if line.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return Cow::Borrowed(line);
    }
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
