//! Writes text files as the machines do.

use super::framing::{RECORD_BYTES, THOMSON_END};
use super::records::LINE_BYTES;
use crate::charset::ATASCII_LINE_END;
use crate::{CONTROL_Z, Charset};

/// How lines are laid out in a file. [`read_text`](crate::read_text) reads them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum TextLayout {
    /// Byte 155 after each line.
    Atari,
    /// CR LF after each line, and one Ctrl-Z at the end.
    Dos,
    /// Each line filled with blanks to 80 characters, then CR LF; Ctrl-Z to a multiple of 128.
    Records,
    /// CR after each line, and byte 1 at the end.
    Thomson,
    /// UTF-8 with LF, for the host's editors.
    #[serde(rename = "utf-8")]
    Utf8,
}

impl TextLayout {
    /// Returns the file that holds these lines, which are in a machine's code.
    pub fn write(self, lines: &[impl AsRef<[u8]>], charset: Charset) -> Vec<u8> {
        let mut file = Vec::new();
        for line in lines.iter().map(AsRef::as_ref) {
            match self {
                Self::Utf8 => file.extend(charset.decode(line).bytes()),
                _ => file.extend(line),
            }
            if self == Self::Records {
                file.resize(file.len() + LINE_BYTES.saturating_sub(line.len()), b' ');
            }
            file.extend(self.line_end());
        }
        match self {
            Self::Records => file.resize(file.len().next_multiple_of(RECORD_BYTES), CONTROL_Z),
            _ => file.extend(self.end_mark()),
        }
        file
    }

    /// Returns the bytes that follow each line.
    pub fn line_end(self) -> &'static [u8] {
        match self {
            Self::Atari => &[ATASCII_LINE_END],
            Self::Dos | Self::Records => b"\r\n",
            Self::Thomson => b"\r",
            Self::Utf8 => b"\n",
        }
    }

    /// Returns the byte that follows the last line.
    pub fn end_mark(self) -> Option<u8> {
        match self {
            Self::Dos | Self::Records => Some(CONTROL_Z),
            Self::Thomson => Some(THOMSON_END),
            Self::Atari | Self::Utf8 => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_layout_has_its_line_end_and_end_mark() {
        let layouts = [
            TextLayout::Atari,
            TextLayout::Dos,
            TextLayout::Thomson,
            TextLayout::Utf8,
        ];
        let files = layouts.map(|layout| layout.write(&[b"A", b"\xF3"], Charset::Thomson));
        let expected: [&[u8]; 4] = [
            b"A\x9B\xF3\x9B",
            b"A\r\n\xF3\r\n\x1A",
            b"A\r\xF3\r\x01",
            "A\né\n".as_bytes(),
        ];
        assert_eq!(files, expected);
    }

    #[test]
    fn records_take_the_sizes_in_the_manual() {
        let size = |count| {
            TextLayout::Records
                .write(&vec![b"a"; count], Charset::Danish7Bit)
                .len()
        };
        assert_eq!([13, 20, 26, 79].map(size), [1152, 1664, 2176, 6528]);
    }
}
