//! Why a part of an image cannot be read.

use std::fmt::Display;

use crate::drives::{THE_DIRECTORY, THE_DISK};
use crate::{DriveError, Notice};

/// Why a file, or the directory, cannot be read to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", Notice::from(*self))]
#[non_exhaustive]
pub enum Damage {
    /// The image ends too early.
    CutShort,
    /// The tool that made the image could not read one of its sectors.
    BadSector,
    /// Its chain leads back to this block.
    ChainLoops(usize),
    /// Its chain leads to this block, which is outside the disk's room for files.
    ChainLeaves(usize),
    /// Its chain leads to this block, which belongs to another file.
    ChainStrays(usize),
    /// A part of it is not on the image.
    PartMissing,
    /// One of its blocks differs from its checksum.
    Checksum,
    /// Its bytes break the format's rules.
    Garbled,
}

impl Damage {
    /// Returns the error for a file that has this damage.
    pub(crate) fn in_file(self, file: impl Display) -> DriveError {
        DriveError::Damaged {
            file: file.to_string(),
            cause: self.to_string(),
        }
    }

    /// Returns the error for a directory that has this damage.
    pub(crate) fn in_directory(self) -> DriveError {
        self.in_file(THE_DIRECTORY)
    }
}

impl From<Damage> for DriveError {
    fn from(damage: Damage) -> Self {
        damage.in_file(THE_DISK)
    }
}

impl From<Damage> for Notice {
    fn from(damage: Damage) -> Self {
        match damage {
            Damage::CutShort => Self::ImageCutShort,
            Damage::BadSector => Self::BadSector,
            Damage::ChainLoops(block) => Self::ChainLoops { block },
            Damage::ChainLeaves(block) => Self::ChainLeaves { block },
            Damage::ChainStrays(block) => Self::ChainStrays { block },
            Damage::PartMissing => Self::PartMissing,
            Damage::Checksum => Self::BadChecksum,
            Damage::Garbled => Self::Garbled,
        }
    }
}
