//! What each code of each character set means and looks like.

use std::array;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use oem_cp::code_table::{DECODING_TABLE_CP437, DECODING_TABLE_CP850, DECODING_TABLE_CP860};

use super::{ATASCII_LINE_END, Charset, INVERSE_VIDEO};

const DELETE: u8 = 0x7F;
const PRIVATE_USE_START: u32 = 0xE000;
const CONTROL_PICTURES_START: u32 = 0x2400;
const THOMSON_FIRST_ACCENTED: u8 = 243;

const ATASCII_GRAPHICS: &str = "♥├▕┘┤┐╱╲◢▗◣▝▘▔▂▖♣┌─┼•▄▎┬┴▌└␛↑↓←→";
const PC_CONTROL_GLYPHS: &str = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
const THOMSON_ACCENTED: &str = "éèêëçàâïîùûüô";
const WINDOWS_PUNCTUATION: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

pub(super) struct Table {
    pub(super) chars: [char; 256],
    pub(super) glyphs: [char; 256],
    pub(super) codes: BTreeMap<char, u8>,
}

pub(super) fn of(charset: Charset) -> &'static Table {
    static TABLES: LazyLock<[Table; Charset::ALL.len()]> =
        LazyLock::new(|| Charset::ALL.map(build));
    &TABLES[charset as usize]
}

/// Windows-1252 is Latin-1 with punctuation in place of the upper control codes.
pub(crate) fn windows_1252_char(code: u8) -> char {
    let punctuation = code
        .checked_sub(0x80)
        .and_then(|index| WINDOWS_PUNCTUATION.get(usize::from(index)));
    punctuation.copied().unwrap_or(char::from(code))
}

fn build(charset: Charset) -> Table {
    let chars: [char; 256] = array::from_fn(|code| meaning(charset, code as u8));
    Table {
        chars,
        glyphs: array::from_fn(|code| glyph(charset, code as u8)),
        codes: chars.into_iter().zip(0..=u8::MAX).collect(),
    }
}

fn meaning(charset: Charset, code: u8) -> char {
    match (charset, code) {
        (Charset::Atascii, ATASCII_LINE_END) => '\n',
        _ => shape(charset, code).unwrap_or_else(|| stand_in(code)),
    }
}

/// Returns the character that represents a code which Unicode lacks.
fn stand_in(code: u8) -> char {
    let from = |start: u32| char::from_u32(start + u32::from(code));
    let character = match code {
        b'\n' | b'\r' => Some(char::from(code)),
        ..b' ' => from(CONTROL_PICTURES_START),
        DELETE => Some('␡'),
        _ => from(PRIVATE_USE_START),
    };
    character.unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn glyph(charset: Charset, code: u8) -> char {
    if charset == Charset::Atascii {
        return shape(charset, code & !INVERSE_VIDEO).unwrap_or(' ');
    }
    let is_pc = matches!(charset, Charset::Cp437 | Charset::Cp850 | Charset::Cp860);
    let glyph = match code {
        ..b' ' if is_pc => nth(PC_CONTROL_GLYPHS, code),
        DELETE if is_pc => Some('⌂'),
        _ => shape(charset, code),
    };
    glyph.unwrap_or(' ')
}

/// Returns the Unicode character that a code is meant as, if there is one.
fn shape(charset: Charset, code: u8) -> Option<char> {
    let upper_half = |table: &[char; 128]| Some(table[usize::from(code - 0x80)]);
    match (charset, code) {
        (Charset::Atascii, ..b' ') => nth(ATASCII_GRAPHICS, code),
        (Charset::Atascii, b'`') => Some('♦'),
        (Charset::Atascii, b'{') => Some('♠'),
        (Charset::Atascii, b'}'..=DELETE) => nth("↰◀▶", code - b'}'),
        (Charset::Danish7Bit, b'#') => Some('§'),
        (Charset::Danish7Bit, b'['..=b'^') => nth("ÆØÅÜ", code - b'['),
        (Charset::Danish7Bit, b'{'..=b'~') => nth("æøåü", code - b'{'),
        (Charset::Thomson, DELETE) => Some('█'),
        (Charset::Thomson, THOMSON_FIRST_ACCENTED..) => {
            nth(THOMSON_ACCENTED, code - THOMSON_FIRST_ACCENTED)
        }
        (Charset::Cp437, 0x80..) => upper_half(&DECODING_TABLE_CP437),
        (Charset::Cp850, 0x80..) => upper_half(&DECODING_TABLE_CP850),
        (Charset::Cp860, 0x80..) => upper_half(&DECODING_TABLE_CP860),
        (Charset::Latin1, 0xA0..) | (_, b' '..=b'~') => Some(char::from(code)),
        _ => None,
    }
}

fn nth(characters: &str, index: u8) -> Option<char> {
    characters.chars().nth(usize::from(index))
}
