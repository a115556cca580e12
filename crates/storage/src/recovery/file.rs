//! One session's recovery file.
//!
//! A session's work is in `TIME.toml`, and whoever uses that file holds a lock on `TIME.lock`.
//! Work that was declined, taken back or erased is set aside as `TIME.old`.

use std::sync::Arc;

use super::record::{Record, RecordError};
use crate::{Lock, PendingWrite, StorageError, Store};

/// Whether the work in a file is still offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Offered,
    SetAside,
}

impl Status {
    fn extension(self) -> &'static str {
        match self {
            Self::Offered => ".toml",
            Self::SetAside => ".old",
        }
    }

    pub fn file_name(self, stem: &str) -> String {
        format!("{stem}{}", self.extension())
    }

    /// Returns a file's name without its extension, if the file has this status.
    pub fn stem_of(self, file_name: &str) -> Option<&str> {
        let stem = file_name.strip_suffix(self.extension())?;
        if stem.is_empty() { None } else { Some(stem) }
    }
}

pub(super) fn lock_name(stem: &str) -> String {
    format!("{stem}.lock")
}

/// A recovery file that no other session can use until this is dropped.
#[derive(Debug)]
pub(super) struct RecoveryFile {
    store: Arc<dyn Store>,
    stem: String,
    status: Status,
    _lock: Lock,
}

impl RecoveryFile {
    /// Locks a file that exists. Returns `None` if another session is using it.
    pub fn open(
        store: &Arc<dyn Store>,
        stem: &str,
        status: Status,
    ) -> Result<Option<Self>, StorageError> {
        let lock = store.lock(&lock_name(stem))?;
        Ok(lock.map(|lock| Self::new(store, stem, status, lock)))
    }

    /// Locks a new name, or returns `None` if it is taken. The file appears at the first write.
    pub fn create(store: &Arc<dyn Store>, stem: &str) -> Result<Option<Self>, StorageError> {
        let lock = store.lock_new(&lock_name(stem))?;
        Ok(lock.map(|lock| Self::new(store, stem, Status::Offered, lock)))
    }

    fn new(store: &Arc<dyn Store>, stem: &str, status: Status, lock: Lock) -> Self {
        Self {
            store: store.clone(),
            stem: stem.to_owned(),
            status,
            _lock: lock,
        }
    }

    fn name(&self) -> String {
        self.status.file_name(&self.stem)
    }

    pub fn location(&self) -> String {
        self.store.location(&self.name())
    }

    pub fn read(&self) -> Result<Record, RecordError> {
        // Work of any size is written, so a limit on reading could only lose some.
        let bytes = self.store.read(&self.name(), usize::MAX)?;
        Record::from_bytes(&bytes)
    }

    pub fn write(&self, record: Record) -> Box<dyn PendingWrite> {
        self.store
            .write(&self.name(), Box::new(|| record.into_bytes()))
    }

    /// Ends the offer of this file. The time for which it is still kept counts from now.
    pub fn set_aside(self) {
        let new_name = Status::SetAside.file_name(&self.stem);
        // If this fails, the work is merely offered once more.
        let _ = self.store.rename(&self.name(), &new_name);
    }
}
