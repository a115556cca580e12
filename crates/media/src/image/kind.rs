//! The sorts of media, and the text that each holds.

use std::fmt;

use crate::text::{Encoding, TextError, read_text, read_unicode};
use crate::{Charset, FileName, Notice, TextLayout};

/// The extension of the files in which Mikro-Logo keeps its records.
const RECORD_FILE_EXTENSION: &str = "LOG";

/// A sort of disk or tape. Each belongs to one machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    /// An Atari disk under DOS 2.0, DOS 2.5 or MyDOS.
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

    /// Returns a text file of the host as this machine would have written it, with notices of what
    /// changed. A file that is already in the machine's form stays as it is.
    pub fn import_text(
        self,
        name: &FileName,
        bytes: &[u8],
    ) -> Result<(Vec<u8>, Vec<Notice>), TextError> {
        let encoding = read_unicode(bytes)?.encoding;
        let mut text = read_text(bytes, self.charset())?;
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
        Ok((layout.write(&text.lines, self.charset()), text.notices))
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
