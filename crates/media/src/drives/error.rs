//! Why a file operation failed.

use crate::Notice;

/// What [`DriveError::Damaged`] has as its file when the directory is damaged.
pub(crate) const THE_DIRECTORY: &str = "the directory";
/// What [`DriveError::Damaged`] has as its file when the damage belongs to no file.
pub(crate) const THE_DISK: &str = "the disk";

/// Why a file operation failed. Whatever the cause, the old content is still whole.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", Notice::from(self.clone()))]
pub enum DriveError {
    /// The drive is empty, or there is no such drive.
    NoDisk,
    /// The disk has no file of that name.
    NotFound,
    /// The disk or its directory has no room for the file.
    Full,
    /// The file is locked, or its disk is protected.
    ReadOnly,
    /// The disk cannot hold a file of that name.
    BadName,
    /// A file, or the directory, cannot be read to its end.
    Damaged {
        /// The name of the file, or else `the directory` or `the disk`.
        file: String,
        /// What is wrong with it, in English.
        cause: String,
    },
    /// The host refused, or the change would have spoilt the image.
    Failed {
        /// The reason, in English.
        cause: String,
    },
}

impl From<DriveError> for Notice {
    fn from(error: DriveError) -> Self {
        match error {
            DriveError::NoDisk => Self::NoDisk,
            DriveError::NotFound => Self::NoSuchFile,
            DriveError::Full => Self::DiskFull,
            DriveError::ReadOnly => Self::FileOrDiskReadOnly,
            DriveError::BadName => Self::BadFileName,
            DriveError::Damaged { file, cause } => {
                let cause = Box::new(Self::from_english(&cause));
                match file.as_str() {
                    THE_DIRECTORY => Self::DamagedDirectory { cause },
                    THE_DISK => Self::DamagedDisk { cause },
                    _ => Self::DamagedFile { file, cause },
                }
            }
            DriveError::Failed { cause } => Self::from_english(&cause),
        }
    }
}
