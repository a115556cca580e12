//! Finds the encoding of a file from its bytes, and decodes it.

use super::framing::{self, ACCENT_SHIFT, THOMSON_END};
use super::{Encoding, TextError, code_page};
use crate::charset::{ATASCII_LINE_END, windows_1252_char};
use crate::{CONTROL_Z, Charset};

const UTF8_BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
/// The character that stands for a Ctrl-Z that is part of a line.
const CONTROL_Z_SYMBOL: &str = "␚";

/// Returns the text of a file, without padding or end mark, and the encoding that it had.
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
    let (mut text, encoding) = match str::from_utf8(body) {
        Ok(text) if text.is_ascii() && is_from_thomson => (text.to_owned(), thomson),
        Ok(text) if text.is_ascii() => (text.to_owned(), Encoding::Ascii),
        Ok(text) => (text.to_owned(), Encoding::Utf8),
        Err(_) if is_mostly_utf8(body) => (decode_mixed_utf8(body), Encoding::MixedUtf8),
        Err(_) => {
            let origin = if is_from_thomson {
                Some(Charset::Thomson)
            } else {
                machine
            };
            let encoding = code_page::guess(body, origin);
            let text = body.iter().map(|&byte| encoding.char_of(byte)).collect();
            (text, encoding)
        }
    };
    if body.contains(&CONTROL_Z) {
        text = text.replace(char::from(CONTROL_Z), CONTROL_Z_SYMBOL);
    }
    (with_combining_accents(text), encoding)
}

/// Returns whether there are as many accented letters in UTF-8 as there are stray bytes. Only
/// letters count, because a code page's box drawing can pass for other UTF-8.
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
    let mut text = String::with_capacity(body.len());
    for chunk in body.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(windows_1252_char));
    }
    text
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
    let mut converted = Vec::with_capacity(body.len());
    for chunk in body.utf8_chunks() {
        converted.extend(chunk.valid().bytes());
        converted.extend(chunk.invalid().iter().map(to_line_feed));
    }
    converted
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
        if let Some(accent) = characters.next().and_then(combining_accent)
            && let Some(letter) = characters.next()
            && letter.is_ascii_alphabetic()
        {
            result.extend([letter, accent]);
            result.extend(characters);
        } else {
            result.push(shift);
            result.push_str(piece);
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

/// Decodes UTF-16, or returns `None` if the bytes are in another encoding.
fn decode_utf16(bytes: &[u8]) -> Option<String> {
    let read_unit = match bytes {
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ => [u16::from_le_bytes, u16::from_be_bytes]
            .into_iter()
            .find(|&read_unit| is_mostly_ascii(units(bytes, read_unit)))?,
    };
    let characters = char::decode_utf16(units(bytes, read_unit));
    let characters = characters.map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
    Some(characters.collect())
}

/// Returns the 16-bit units before any padding that was added byte by byte.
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
