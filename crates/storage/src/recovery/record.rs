//! What a recovery file holds, and its format.
//!
//! The format is TOML with a `version`. Version 1 has `workspace` and an optional `editor`. Keys
//! that a reader does not know are ignored, so an addition that an older program can do without
//! needs no new version. Any other change does: give it a struct of its own, and turn each version
//! into a [`Record`] in [`Record::from_bytes`].

use std::io;

use retrologo_session::Work;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{Cause, StorageError};

/// All that is kept of a session, whichever version of the format it was read from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    pub work: Work,
}

/// Why a recovery file gives no [`Record`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RecordError {
    /// The host could not read the file.
    #[error("{}", .0.cause())]
    Host(#[from] StorageError),
    /// The file is not what retrologo writes. The text is the parser's complaint.
    #[error("it is damaged: {0}")]
    Damaged(String),
    /// The file has this version. It is left alone, for the program that wrote it.
    #[error("it has version {0}, which this program cannot read")]
    UnknownVersion(u32),
}

/// The part that all versions have in common.
#[derive(Deserialize)]
struct Header {
    version: u32,
}

#[derive(Deserialize, Serialize)]
struct Version1 {
    version: u32,
    workspace: String,
    editor: Option<String>,
}

impl Record {
    /// Makes a record that holds nothing but the work.
    pub fn new(work: Work) -> Self {
        Self { work }
    }

    /// Reads a recovery file of any known version.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, RecordError> {
        let header: Header = parse(bytes)?;
        match header.version {
            1 => {
                let stored: Version1 = parse(bytes)?;
                Ok(Self::new(Work {
                    workspace: stored.workspace,
                    editor: stored.editor,
                }))
            }
            version => Err(RecordError::UnknownVersion(version)),
        }
    }

    /// Encodes the record in the newest version.
    pub fn into_bytes(self) -> Result<Vec<u8>, Cause> {
        let stored = Version1 {
            version: 1,
            workspace: self.work.workspace,
            editor: self.work.editor,
        };
        let text = toml::to_string(&stored).map_err(io::Error::other)?;
        Ok(text.into_bytes())
    }

    /// Returns true if there is nothing in it to bring back.
    pub(super) fn is_blank(&self) -> bool {
        let editor = self.work.editor.as_deref().unwrap_or_default();
        self.work.workspace.trim().is_empty() && editor.trim().is_empty()
    }
}

fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, RecordError> {
    toml::from_slice(bytes).map_err(|error| RecordError::Damaged(error.message().to_owned()))
}
