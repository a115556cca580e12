//! Tells the encoding of a file from its bytes, and decodes it.

use std::fmt;

use super::framing::{self, THOMSON_END};
use super::{TextError, code_page};
use crate::charset::{ATASCII_LINE_END, windows_1252_char};
use crate::{CONTROL_Z, Charset, Notice};

/// In Thomson's BASIC and word processors, this byte, an accent and a letter make one character.
pub(super) const ACCENT_SHIFT: u8 = 0x16;

const UTF8_BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// What a text file was written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Seven bits only, which includes the Danish code.
    Ascii,
    Utf8,
    /// With a few bytes of Windows-1252, as pasting between editors leaves.
    MixedUtf8,
    Utf16,
    /// Also stands for Latin-1, which it includes.
    Windows1252,
    Machine(Charset),
}

impl Encoding {
    /// The character of one byte, taking the lower half as ASCII.
    pub(super) fn char_of(self, byte: u8) -> char {
        match self {
            Self::Machine(charset) if !byte.is_ascii() => charset.to_char(byte),
            _ => windows_1252_char(byte),
        }
    }
}

impl From<Encoding> for Notice {
    /// Returns the name of an encoding.
    fn from(encoding: Encoding) -> Self {
        match encoding {
            Encoding::Ascii => Self::verbatim("ASCII"),
            Encoding::Utf8 => Self::verbatim("UTF-8"),
            Encoding::MixedUtf8 => Self::MixedUtf8,
            Encoding::Utf16 => Self::verbatim("UTF-16"),
            Encoding::Windows1252 => Self::verbatim("Windows-1252"),
            Encoding::Machine(Charset::Atascii) => Self::verbatim("ATASCII"),
            Encoding::Machine(Charset::Cp437) => Self::CodePage { number: 437 },
            Encoding::Machine(Charset::Cp850) => Self::CodePage { number: 850 },
            Encoding::Machine(Charset::Cp860) => Self::CodePage { number: 860 },
            Encoding::Machine(Charset::Danish7Bit) => Self::DanishCode,
            Encoding::Machine(Charset::Thomson) => Self::ThomsonCode,
            Encoding::Machine(Charset::Latin1) => Self::verbatim("Latin-1"),
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        Notice::from(*self).fmt(formatter)
    }
}

/// The text of a file, without padding or end mark.
pub(super) fn decode(
    bytes: &[u8],
    machine: Option<Charset>,
) -> Result<(String, Encoding), TextError> {
    if let Some(text) = decode_utf16(bytes) {
        let body = framing::body(text.as_bytes())?;
        return Ok((String::from_utf8_lossy(body).into(), Encoding::Utf16));
    }
    let bytes = bytes.strip_prefix(UTF8_BYTE_ORDER_MARK).unwrap_or(bytes);
    if !framing::has_atari_line_ends(bytes) {
        return Ok(decode_body(framing::body(bytes)?, machine));
    }
    let body = framing::atari_body(bytes)?;
    if machine.is_none_or(|machine| machine == Charset::Atascii) {
        return Ok((decode_atascii(body), Encoding::Machine(Charset::Atascii)));
    }
    Ok(decode_body(&with_line_feeds(body), machine))
}

fn decode_body(body: &[u8], machine: Option<Charset>) -> (String, Encoding) {
    let thomson = Encoding::Machine(Charset::Thomson);
    let (body, is_from_thomson) = match body.strip_suffix(&[THOMSON_END]) {
        Some(body) => (body, true),
        None => (body, false),
    };
    let (text, encoding) = match str::from_utf8(body) {
        Ok(text) if text.is_ascii() && is_from_thomson => (text.to_owned(), thomson),
        Ok(text) if text.is_ascii() => (text.to_owned(), Encoding::Ascii),
        Ok(text) => (text.to_owned(), Encoding::Utf8),
        Err(_) if is_mostly_utf8(body) => (decode_mixed_utf8(body), Encoding::MixedUtf8),
        Err(_) => {
            let origin = is_from_thomson.then_some(Charset::Thomson).or(machine);
            let encoding = code_page::guess(body, origin);
            (
                body.iter().map(|&byte| encoding.char_of(byte)).collect(),
                encoding,
            )
        }
    };
    (with_combining_accents(text), encoding)
}

/// A code page's box drawing can pass for UTF-8, but not for its Latin letters.
fn is_mostly_utf8(body: &[u8]) -> bool {
    let is_accented = |character: &char| matches!(character, 'À'..='ÿ' | '\u{300}'..='\u{327}');
    let letter_count = body
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(is_accented)
        .count();
    letter_count >= body.utf8_chunks().map(|chunk| chunk.invalid().len()).sum()
}

fn decode_mixed_utf8(body: &[u8]) -> String {
    let stray_char = |&byte: &u8| windows_1252_char(byte);
    body.utf8_chunks()
        .flat_map(|chunk| {
            chunk
                .valid()
                .chars()
                .chain(chunk.invalid().iter().map(stray_char))
        })
        .collect()
}

/// A tab is a graphic character in ATASCII, but at the start of a line it is surely indentation.
fn decode_atascii(body: &[u8]) -> String {
    let mut text = String::with_capacity(body.len());
    for line in body.split_inclusive(|&byte| byte == ATASCII_LINE_END) {
        let indent = line.iter().take_while(|byte| b" \t".contains(byte)).count();
        text.extend(std::iter::repeat_n(' ', indent));
        text.push_str(&Charset::Atascii.decode(&line[indent..]));
    }
    text
}

/// Turns Atari line ends into line feeds, sparing those that are part of a UTF-8 character.
fn with_line_feeds(body: &[u8]) -> Vec<u8> {
    let to_line_feed = |&byte: &u8| {
        if byte == ATASCII_LINE_END {
            b'\n'
        } else {
            byte
        }
    };
    let is_utf8 = body
        .utf8_chunks()
        .all(|chunk| matches!(chunk.invalid(), [] | [ATASCII_LINE_END]));
    if !is_utf8 {
        return body.iter().map(to_line_feed).collect();
    }
    body.utf8_chunks()
        .flat_map(|chunk| {
            chunk
                .valid()
                .bytes()
                .chain(chunk.invalid().iter().map(to_line_feed))
        })
        .collect()
}

/// Rewrites each shift, accent and letter as the letter and a combining accent.
fn with_combining_accents(text: String) -> String {
    let shift = char::from(ACCENT_SHIFT);
    if !text.contains(shift) {
        return text;
    }
    let mut pieces = text.split(shift);
    let mut result = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let mut characters = piece.chars();
        match (
            characters.next().and_then(combining_accent),
            characters.next(),
        ) {
            (Some(accent), Some(letter)) if letter.is_ascii_alphabetic() => {
                result.extend([letter, accent].into_iter().chain(characters));
            }
            _ => result.extend(std::iter::once(shift).chain(piece.chars())),
        }
    }
    result
}

fn combining_accent(videotex_code: char) -> Option<char> {
    match videotex_code {
        'A' => Some('\u{300}'),
        'B' => Some('\u{301}'),
        'C' => Some('\u{302}'),
        'H' => Some('\u{308}'),
        'K' => Some('\u{327}'),
        _ => None,
    }
}

fn decode_utf16(bytes: &[u8]) -> Option<String> {
    let read_unit = match bytes {
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ => [u16::from_le_bytes, u16::from_be_bytes]
            .into_iter()
            .find(|&read_unit| is_mostly_ascii(units(bytes, read_unit)))?,
    };
    let characters = char::decode_utf16(units(bytes, read_unit));
    Some(
        characters
            .map(|it| it.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect(),
    )
}

/// The 16-bit units before any padding that was added byte by byte.
fn units(bytes: &[u8], read_unit: fn([u8; 2]) -> u16) -> impl Iterator<Item = u16> + Clone {
    let (pairs, _) = bytes.as_chunks();
    let pairs = pairs.iter().take_while(|&&pair| pair != [CONTROL_Z; 2]);
    pairs.map(move |&pair| read_unit(pair))
}

fn is_mostly_ascii(units: impl Iterator<Item = u16> + Clone) -> bool {
    let is_ascii = |unit: &u16| (1..0x80).contains(unit);
    let ascii_count = units.clone().filter(is_ascii).count();
    ascii_count > 1 && ascii_count * 2 > units.count()
}
