//! The reasons for which an export fails.

use std::io;

/// The reason for which a picture, an animation or a sound could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// A still picture could not be encoded, for example because it has no pixels.
    #[error(transparent)]
    Picture(io::Error),
    /// An animation could not be encoded, or its writer failed.
    #[error("cannot record the animation")]
    Animation(#[source] io::Error),
    /// A sound track could not be encoded, or its writer failed.
    #[error("cannot record the sound")]
    Sound(#[source] io::Error),
    /// A sound track has reached the greatest length that its format allows.
    #[error("cannot record the sound: a WAV file holds at most {hours} hours")]
    SoundTooLong {
        /// The greatest length.
        hours: u32,
    },
}

/// An encoder's own error. It is wrapped so that no encoder's types become part of the interface.
type Cause = Box<dyn std::error::Error + Send + Sync>;

impl ExportError {
    pub(crate) fn picture(cause: impl Into<Cause>) -> Self {
        Self::Picture(io::Error::other(cause))
    }

    pub(crate) fn animation(cause: impl Into<Cause>) -> Self {
        Self::Animation(io::Error::other(cause))
    }

    pub(crate) fn sound(cause: impl Into<Cause>) -> Self {
        Self::Sound(io::Error::other(cause))
    }
}
