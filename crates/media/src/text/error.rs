//! Why some bytes cannot be read as text.

use crate::{MAX_FILE_MIB, Notice};

/// Why some bytes cannot be read as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", Notice::from(*self))]
pub enum TextError {
    /// There are more of them than [`MAX_FILE_BYTES`](crate::MAX_FILE_BYTES).
    TooLarge,
    /// They are binary data.
    Binary,
}

impl From<TextError> for Notice {
    fn from(error: TextError) -> Self {
        match error {
            TextError::TooLarge => Self::TooLarge {
                limit_mib: MAX_FILE_MIB,
            },
            TextError::Binary => Self::NotText,
        }
    }
}
