//! The sorts of media, and the text that each holds.

use std::collections::BTreeSet;
use std::fmt;

use unicode_normalization::UnicodeNormalization;

use super::fat12::CODE_PAGES;
use crate::text::{Encoding, TextError, UnicodeText, read_text, read_unicode};
use crate::{Charset, FileName, Notice, TextLayout};

/// The extension of the files in which Mikro-Logo keeps its records.
const RECORD_FILE_EXTENSION: &str = "LOG";

/// What is put before a name that must start with a letter and does not.
const FIRST_LETTER: char = 'F';

/// A sort of disk or tape. Each belongs to one machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// An Atari disk under DOS 2.0, DOS 2.5, MyDOS or SpartaDOS.
    AtariDisk,
    /// An Atari cassette, whose files have no names.
    AtariTape,
    /// An IBM PC floppy under FAT12.
    PcDisk,
    /// A PICCOLINE disk under Concurrent CP/M-86.
    PiccolineDisk,
    /// The PICCOLINE's format, with the Partner's boot sector.
    PartnerDisk,
    /// A Thomson disk of up to four sides.
    ThomsonDisk,
    /// A Thomson MO5 cassette.
    ThomsonTape,
}

impl Kind {
    /// Returns the code of its text and file names.
    pub fn charset(self) -> Charset {
        match self {
            Self::AtariDisk | Self::AtariTape => Charset::Atascii,
            Self::PcDisk => Charset::Cp437,
            Self::PiccolineDisk | Self::PartnerDisk => Charset::Danish7Bit,
            Self::ThomsonDisk | Self::ThomsonTape => Charset::Thomson,
        }
    }

    /// Returns whether its files have names. Files without names are called `1`, `2` and so on.
    pub fn has_names(self) -> bool {
        self != Self::AtariTape
    }

    /// Returns the name under which a file of the host is stored: its own, cut to length, and
    /// without the characters that the disk cannot hold or the machine's Logo cannot take.
    pub fn name_for(self, host_name: &str) -> FileName {
        let host_name: String = host_name.nfc().flat_map(char::to_uppercase).collect();
        let (stem, extension) = host_name.rsplit_once('.').unwrap_or((&host_name, ""));
        let storable = |part: &str| -> String {
            let characters = part.chars();
            characters.flat_map(|found| self.storable(found)).collect()
        };
        let name = format!("{}.{}", storable(stem), storable(extension));
        self.name_to_type(&FileName::from_host(&name))
    }

    /// Returns what stands for a character in a name on the disk.
    fn storable(self, character: char) -> Vec<char> {
        let has_code = |page: &Charset| page.from_char(character).is_some();
        if self == Self::PcDisk && character.is_alphabetic() && CODE_PAGES.iter().any(has_code) {
            return vec![character];
        }
        let punctuation = match self {
            Self::AtariDisk | Self::AtariTape => "",
            Self::PcDisk => "-_!#$%&'()@^`{}~",
            Self::PiccolineDisk | Self::PartnerDisk => "-_!$%&'()+@ÆØÅ",
            Self::ThomsonDisk | Self::ThomsonTape => "-_!#$%&'()+,;=@ ",
        };
        if punctuation.contains(character) {
            return vec![character];
        }
        plain_letters(&character.to_string()).chars().collect()
    }

    /// Returns the nearest name that the machine's Logo can be given. Atari Logo and Mikro-Logo
    /// take only letters and digits, with a letter first.
    pub(super) fn name_to_type(self, name: &FileName) -> FileName {
        let is_strict = match self {
            Self::AtariDisk => true,
            _ => self.text_layout(name) == TextLayout::Records,
        };
        if !is_strict {
            return name.clone();
        }
        let mut stem = plain_letters(name.stem());
        if !stem.starts_with(|first: char| first.is_ascii_alphabetic()) {
            stem.insert(0, FIRST_LETTER);
        }
        FileName::from_host(&format!("{stem}.{}", plain_letters(name.extension())))
    }

    /// Returns a text file of the host as this machine would have written it, with notices of what
    /// changed. A file that is already in the machine's form stays as it is.
    pub fn import_text(
        self,
        name: &FileName,
        bytes: &[u8],
    ) -> Result<(Vec<u8>, Vec<Notice>), TextError> {
        let UnicodeText {
            lines, encoding, ..
        } = read_unicode(bytes)?;
        let charset = self.charset_for(&lines);
        let mut text = read_text(bytes, charset)?;
        let layout = self.text_layout(name);
        let last_byte = layout.end_mark().or(layout.line_end().last().copied());
        let ends_natively = bytes.last().copied() == last_byte || bytes.contains(&0);
        let is_unicode = matches!(encoding, Encoding::Utf8 | Encoding::Utf16);
        if ends_natively && !is_unicode && text.notices.is_empty() {
            return Ok((bytes.to_vec(), text.notices));
        }
        if layout == TextLayout::Records {
            // The original spends no record on a gap between procedures.
            text.lines.retain(|line| !line.is_empty());
        }
        Ok((layout.write(&text.lines, charset), text.notices))
    }

    /// A PC disk does not say which code page it uses, so a text gets the one that loses least.
    fn charset_for(self, lines: &[String]) -> Charset {
        if self != Self::PcDisk {
            return self.charset();
        }
        let used: BTreeSet<char> = lines.iter().flat_map(|line| line.chars()).collect();
        let losses = |page: &Charset| {
            let is_lost = |&&character: &&char| page.from_char(character).is_none();
            used.iter().filter(is_lost).count()
        };
        // No Logo here has code page 850, so it serves only a text that is recognised as such.
        let is_recognised = |page: &Charset| {
            let codes = || page.encode(&lines.join(" "));
            *page != Charset::Cp850
                || read_unicode(&codes())
                    .is_ok_and(|text| text.encoding == Encoding::Machine(*page))
        };
        let pages = CODE_PAGES.into_iter().filter(is_recognised);
        let best = pages.min_by_key(losses);
        best.unwrap_or(self.charset())
    }

    fn text_layout(self, name: &FileName) -> TextLayout {
        match self {
            Self::AtariDisk | Self::AtariTape => TextLayout::Atari,
            Self::PiccolineDisk | Self::PartnerDisk
                if name.extension() == RECORD_FILE_EXTENSION =>
            {
                TextLayout::Records
            }
            Self::PcDisk | Self::PiccolineDisk | Self::PartnerDisk => TextLayout::Dos,
            Self::ThomsonDisk | Self::ThomsonTape => TextLayout::Thomson,
        }
    }
}

/// Returns the letters and digits of a name in capitals, without their accents.
fn plain_letters(text: &str) -> String {
    let spelt_out = text
        .replace('Æ', "AE")
        .replace('Ø', "OE")
        .replace('Å', "AA");
    spelt_out
        .nfd()
        .filter(char::is_ascii_alphanumeric)
        .collect()
}

impl From<Kind> for Notice {
    /// Returns the name of a kind of image.
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::AtariDisk => Self::AtariDisk,
            Kind::AtariTape => Self::AtariTape,
            Kind::PcDisk => Self::PcDisk,
            Kind::PiccolineDisk => Self::PiccolineDisk,
            Kind::PartnerDisk => Self::PartnerDisk,
            Kind::ThomsonDisk => Self::ThomsonDisk,
            Kind::ThomsonTape => Self::ThomsonTape,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        Notice::from(*self).fmt(formatter)
    }
}
