//! What a recovery file holds, and its format.
//!
//! The format is TOML with a `version`. Version 1 has `workspace` and the optional `editor`, `memory` and
//! `omitted`. Keys
//! that a reader does not know are ignored, so an addition that an older program can do without
//! needs no new version. Any other change does: give it a struct of its own, and turn each version
//! into a [`Record`] in [`Record::from_bytes`].

use std::io;

use retrologo_session::{Memory, Work};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{Cause, StorageError};

const MEMORY_NAMES: [(Memory, &str); 2] = [(Memory::Period, "period"), (Memory::Large, "large")];
/// One of these closes a text of several lines, at the end of a file that was cut short.
const CLOSERS: [&str; 3] = ["", "\"\"\"", "'''"];

/// All that is kept of a session, whichever version of the format it was read from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    pub work: Work,
    /// The memory that the work was made in. The earliest files do not say.
    pub memory: Option<Memory>,
    /// The names whose values were too long to be kept.
    pub omitted: Vec<String>,
    /// Whether the file had lost its end, so that this is only the start of the work.
    pub is_cut_short: bool,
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
    memory: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    omitted: Vec<String>,
    workspace: String,
    editor: Option<String>,
}

impl Record {
    /// Makes a record that holds nothing but the work.
    pub fn new(work: Work) -> Self {
        Self {
            work,
            memory: None,
            omitted: Vec::new(),
            is_cut_short: false,
        }
    }

    /// Reads a recovery file of any known version. Of one that is cut short, it reads the whole lines.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, RecordError> {
        match Self::from_whole(bytes) {
            Err(error @ RecordError::Damaged(_)) => Self::from_start(bytes).ok_or(error),
            outcome => outcome,
        }
    }

    fn from_start(bytes: &[u8]) -> Option<Self> {
        let lines = &bytes[..=bytes.iter().rposition(|&byte| byte == b'\n')?];
        let closed = |closer: &&str| Self::from_whole(&[lines, closer.as_bytes()].concat()).ok();
        let mut record = CLOSERS.iter().find_map(closed)?;
        record.is_cut_short = true;
        (!record.is_blank()).then_some(record)
    }

    fn from_whole(bytes: &[u8]) -> Result<Self, RecordError> {
        let header: Header = parse(bytes)?;
        match header.version {
            1 => {
                let stored: Version1 = parse(bytes)?;
                let mut record = Self::new(Work {
                    workspace: stored.workspace,
                    editor: stored.editor,
                });
                let named = MEMORY_NAMES
                    .iter()
                    .find(|(_, name)| stored.memory.as_deref() == Some(name));
                record.memory = named.map(|&(memory, _)| memory);
                record.omitted = stored.omitted;
                Ok(record)
            }
            version => Err(RecordError::UnknownVersion(version)),
        }
    }

    /// Encodes the record in the newest version.
    pub fn into_bytes(self) -> Result<Vec<u8>, Cause> {
        let named = MEMORY_NAMES
            .iter()
            .find(|&&(memory, _)| self.memory == Some(memory));
        let stored = Version1 {
            version: 1,
            memory: named.map(|&(_, name)| name.to_owned()),
            omitted: self.omitted,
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
