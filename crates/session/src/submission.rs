//! Text and files that a host gives to a machine.

use retrologo_media::{ImageError, Notice, TextError};

use crate::script::ScriptError;

/// How a submitted text is typed, at a machine that has a prompt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Typing {
    /// Each line is typed as by [`Session::type_line`](crate::Session::type_line).
    Lines,
    /// Each line is typed as by [`Session::type_keys`](crate::Session::type_keys).
    Keys,
    /// The text, which is in UTF-8, is typed as by [`Session::paste`](crate::Session::paste).
    Paste,
}

/// The arguments of [`Session::submit`](crate::Session::submit).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Submission<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
    pub typing: Typing,
}

/// What became of a submitted text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Submitted {
    /// The number of lines that are to be typed. A program that runs as a whole has none.
    pub lines: usize,
    /// The characters that the machine lacks, and that are typed as `?`.
    pub missing_characters: Vec<char>,
    /// What was tidied in a pasted text, and the words of later Logos in it.
    pub notices: Vec<Notice>,
}

/// Why a submitted text cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SubmitError {
    /// It is an archive that cannot be unpacked.
    #[error(transparent)]
    Packing(#[from] ImageError),
    /// It cannot be read as text, or as a program.
    #[error(transparent)]
    Load(#[from] LoadError),
    /// A line has a mistake between its braces. The lines before it are still typed.
    #[error("line {line}: {mistake}")]
    Keys {
        /// The line's number, counted from 1.
        line: usize,
        /// What is wrong with it.
        mistake: ScriptError,
    },
}

/// Why a file cannot be loaded.
#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    /// It cannot be read as text.
    #[error(transparent)]
    Text(#[from] TextError),
    /// The machine cannot take it, for this reason.
    #[error("{0}")]
    Unusable(String),
}

impl From<&LoadError> for Notice {
    fn from(error: &LoadError) -> Self {
        match error {
            LoadError::Text(cause) => Self::from(*cause),
            LoadError::Unusable(cause) => Self::from_english(cause),
        }
    }
}
