//! The files of an in-memory host, which all its folders and stores share.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::{Cause, StorageError};

#[derive(Clone, Debug, Default)]
pub(super) struct SharedState(Arc<Mutex<State>>);

impl SharedState {
    pub fn lock(&self) -> MutexGuard<'_, State> {
        // No change is made before all its checks have passed, so a panic leaves the state whole.
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The name of a file together with that of its folder.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FileId {
    pub folder: String,
    pub name: String,
}

impl FileId {
    pub fn new(folder: &str, name: &str) -> Self {
        Self {
            folder: folder.to_owned(),
            name: name.to_owned(),
        }
    }

    pub fn location(&self) -> String {
        format!("{}/{}", self.folder, self.name)
    }

    pub fn error(&self, cause: impl Into<Cause>) -> StorageError {
        StorageError::new(self.location(), cause)
    }

    fn not_found(&self) -> StorageError {
        self.error(io::Error::from(ErrorKind::NotFound))
    }
}

#[derive(Debug, Default)]
pub(super) struct StoredFile {
    pub bytes: Vec<u8>,
    pub is_read_only: bool,
    pub changed_at: Duration,
}

#[derive(Debug, Default)]
pub(super) struct StoredFolder {
    pub files: BTreeMap<String, StoredFile>,
    pub is_read_only: bool,
    /// The number of changes to the files so far.
    pub revision: u128,
}

#[derive(Debug, Default)]
pub(super) struct State {
    folders: BTreeMap<String, StoredFolder>,
    /// The total size of all files.
    used_bytes: usize,
    pub capacity_bytes: Option<usize>,
    pub locked_files: BTreeSet<FileId>,
    pub holds_writes: bool,
    pub now: Duration,
}

impl State {
    pub fn folder(&mut self, name: &str) -> &mut StoredFolder {
        self.folders.entry(name.to_owned()).or_default()
    }

    pub fn file(&self, id: &FileId) -> Option<&StoredFile> {
        self.folders.get(&id.folder)?.files.get(&id.name)
    }

    /// Creates or replaces a file, whatever its marks and the capacity.
    pub fn insert(&mut self, id: &FileId, bytes: &[u8]) {
        self.take(id);
        self.extend(id, bytes);
    }

    /// Removes a file, whatever its marks.
    pub fn take(&mut self, id: &FileId) -> Option<Vec<u8>> {
        let folder = self.folder(&id.folder);
        let file = folder.files.remove(&id.name)?;
        folder.revision += 1;
        self.used_bytes -= file.bytes.len();
        Some(file.bytes)
    }

    fn extend(&mut self, id: &FileId, bytes: &[u8]) {
        let now = self.now;
        self.used_bytes += bytes.len();
        let folder = self.folder(&id.folder);
        folder.revision += 1;
        let file = folder.files.entry(id.name.clone()).or_default();
        file.bytes.extend_from_slice(bytes);
        file.changed_at = now;
    }

    pub fn ensure_writable(&self, id: &FileId) -> Result<(), StorageError> {
        let folder = self.folders.get(&id.folder);
        if folder.is_some_and(|folder| folder.is_read_only)
            || self.file(id).is_some_and(|file| file.is_read_only)
        {
            return Err(id.error(Cause::ReadOnly));
        }
        Ok(())
    }

    fn ensure_room(&self, id: &FileId, added_bytes: usize) -> Result<(), StorageError> {
        if let Some(capacity) = self.capacity_bytes
            && added_bytes > capacity.saturating_sub(self.used_bytes)
        {
            return Err(id.error(io::Error::from(ErrorKind::StorageFull)));
        }
        Ok(())
    }

    pub fn read(&self, id: &FileId, max_bytes: usize) -> Result<Vec<u8>, StorageError> {
        let file = self.file(id).ok_or_else(|| id.not_found())?;
        if file.bytes.len() > max_bytes {
            return Err(id.error(Cause::TooLarge));
        }
        Ok(file.bytes.clone())
    }

    pub fn write(&mut self, id: &FileId, bytes: &[u8]) -> Result<(), StorageError> {
        self.ensure_writable(id)?;
        let old_size = self.file(id).map_or(0, |file| file.bytes.len());
        self.ensure_room(id, bytes.len().saturating_sub(old_size))?;
        self.insert(id, bytes);
        Ok(())
    }

    pub fn append(&mut self, id: &FileId, bytes: &[u8]) -> Result<(), StorageError> {
        self.ensure_writable(id)?;
        self.ensure_room(id, bytes.len())?;
        self.extend(id, bytes);
        Ok(())
    }

    /// Removes a file that is not read-only, and returns its bytes.
    pub fn remove(&mut self, id: &FileId) -> Result<Vec<u8>, StorageError> {
        self.ensure_writable(id)?;
        self.take(id).ok_or_else(|| id.not_found())
    }
}
