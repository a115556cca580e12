//! Why a file of the host could not be used.

use std::fmt::Display;
use std::io::{self, ErrorKind};

use retrologo_media::{DriveError, ImageError, Kind, MAX_FILE_MIB, Notice};

/// What went wrong, and with which file or folder.
#[derive(Debug, thiserror::Error)]
#[error("{location}: {cause}")]
pub struct StorageError {
    location: String,
    cause: Cause,
}

/// The reason for a [`StorageError`].
#[derive(Debug, thiserror::Error)]
#[error("{}", Notice::from(self))]
#[non_exhaustive]
pub enum Cause {
    /// The host refused. The error's kind decides which of the machine's messages is shown.
    #[error(transparent)]
    Host(#[from] io::Error),
    #[error(transparent)]
    Drive(#[from] DriveError),
    #[error(transparent)]
    Image(#[from] ImageError),
    /// The file is larger than [`retrologo_media::MAX_FILE_BYTES`].
    TooLarge,
    /// The file or its folder is marked read-only.
    ReadOnly,
    /// The image came in this container, such as gzip, which is never written.
    Packed(&'static str),
    /// The image is never written, for the reason that the notice gives.
    Protected(Box<Notice>),
    /// A path leads into a zip, which has no file of this name, or has several.
    NoSuchMember(String),
    /// The name belongs to a link, a folder or a device, and not to a plain file.
    OutsideFolder,
    /// The machine asked to erase a file that it knows only by a shortened name.
    LongName,
    /// The image is of this kind, which belongs to another machine.
    Foreign(Kind),
    /// The machine has only this number of drives.
    NoFreeDrive(usize),
    /// Another session has held the file's lock for too long.
    Busy,
    /// An export was aimed at a disk or tape image.
    IsImage,
}

impl StorageError {
    /// Makes an error about the file or folder that the user knows as `location`.
    pub fn new(location: impl Display, cause: impl Into<Cause>) -> Self {
        Self {
            location: location.to_string(),
            cause: cause.into(),
        }
    }

    /// Returns what went wrong.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// Returns the nearest thing that could go wrong on the machine.
    pub(crate) fn to_drive_error(&self) -> DriveError {
        let failed = || DriveError::Failed {
            cause: self.to_string(),
        };
        match &self.cause {
            Cause::Drive(error) => error.clone(),
            Cause::ReadOnly
            | Cause::Packed(_)
            | Cause::Protected(_)
            | Cause::LongName
            | Cause::Foreign(_)
            | Cause::IsImage => DriveError::ReadOnly,
            Cause::NoFreeDrive(_) => DriveError::NoDisk,
            Cause::OutsideFolder => DriveError::BadName,
            Cause::Image(_) | Cause::NoSuchMember(_) | Cause::TooLarge | Cause::Busy => failed(),
            Cause::Host(error) => match error.kind() {
                ErrorKind::NotFound => DriveError::NotFound,
                ErrorKind::ReadOnlyFilesystem | ErrorKind::PermissionDenied => DriveError::ReadOnly,
                ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                    DriveError::Full
                }
                _ => failed(),
            },
        }
    }
}

impl From<&Cause> for Notice {
    fn from(cause: &Cause) -> Self {
        match cause {
            Cause::Host(error) => Self::verbatim(error),
            Cause::Drive(error) => error.clone().into(),
            Cause::Image(error) => error.clone().into(),
            Cause::TooLarge => Self::TooLarge {
                limit_mib: MAX_FILE_MIB,
            },
            Cause::ReadOnly => Self::ReadOnly,
            Cause::Packed(container) => Self::PackedImageReadOnly {
                container: container.to_string(),
            },
            Cause::Protected(reason) => (**reason).clone(),
            Cause::NoSuchMember(name) => Self::NoSuchMember { name: name.clone() },
            Cause::OutsideFolder => Self::OutsideFolder,
            Cause::LongName => Self::LongName,
            Cause::Foreign(kind) => Self::ForeignDisk {
                kind: Box::new((*kind).into()),
            },
            Cause::NoFreeDrive(drives) => Self::NoFreeDrive { drives: *drives },
            Cause::Busy => Self::ImageBusy,
            Cause::IsImage => Self::WouldReplaceImage,
        }
    }
}

impl From<&StorageError> for Notice {
    fn from(error: &StorageError) -> Self {
        Self::from(&error.cause).about(&error.location)
    }
}
