//! The encodings that a text file can have.

use std::fmt;

use crate::charset::windows_1252_char;
use crate::{Charset, Notice};

/// What a text file was written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Seven bits only, which includes the Danish code.
    Ascii,
    /// UTF-8, with or without a byte order mark.
    Utf8,
    /// UTF-8 with a few bytes of Windows-1252, as pasting between editors leaves.
    MixedUtf8,
    /// UTF-16 in either byte order.
    Utf16,
    /// Windows-1252, or Latin-1, which it includes.
    Windows1252,
    /// The code of one of the machines.
    Machine(Charset),
}

impl Encoding {
    /// Returns the character of one byte, taking the lower half as ASCII.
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
