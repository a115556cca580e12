//! Why some bytes cannot be opened as an image.

use std::fmt::Display;

use crate::{MAX_FILE_MIB, Notice};

/// Why some bytes cannot be opened as an image.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", Notice::from(self.clone()))]
#[non_exhaustive]
pub enum ImageError {
    /// The bytes have no known format. They may still be a workspace.
    NotAnImage,
    /// The bytes are, or unpack to, more than [`MAX_FILE_BYTES`](crate::MAX_FILE_BYTES).
    TooLarge,
    /// The format, which is named here in English, is known but cannot be read.
    Unsupported(&'static str),
    /// The format is known but cannot be read, and another tool can help.
    Foreign {
        /// What the file is.
        format: Box<Notice>,
        /// How to get at what it holds.
        advice: Box<Notice>,
    },
    /// The packing around the image is damaged.
    BadContainer {
        /// The name of the packing, such as `gzip`.
        container: &'static str,
        /// What is wrong with it, in English.
        cause: String,
    },
}

impl ImageError {
    /// Refuses a format, given the notice without fields that names it.
    pub(crate) fn unsupported(format: &Notice) -> Self {
        Self::Unsupported(format.template("en"))
    }

    pub(crate) fn foreign(format: Notice, advice: Notice) -> Self {
        Self::Foreign {
            format: Box::new(format),
            advice: Box::new(advice),
        }
    }

    pub(crate) fn bad_container(container: &'static str, cause: impl Display) -> Self {
        let cause = cause.to_string();
        Self::BadContainer { container, cause }
    }
}

impl From<ImageError> for Notice {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::NotAnImage => Self::NotAnImage,
            ImageError::TooLarge => Self::TooLargeUnpacked {
                limit_mib: MAX_FILE_MIB,
            },
            ImageError::Unsupported(format) => Self::UnsupportedImage {
                format: Box::new(Self::from_english(format)),
            },
            ImageError::Foreign { format, advice } => Self::ForeignImage { format, advice },
            ImageError::BadContainer { container, cause } => Self::DamagedContainer {
                container: container.to_owned(),
                cause: Box::new(Self::from_english(&cause)),
            },
        }
    }
}
