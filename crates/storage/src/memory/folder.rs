//! The folders and files of an in-memory host.

use std::sync::Arc;

use retrologo_media::MAX_FILE_BYTES;

use super::state::{FileId, SharedState};
use crate::{FileInfo, FolderEntry, HostFile, HostFolder, Lock, Presence, StorageError};

/// A folder of a [`MemoryHost`](super::MemoryHost). A clone is the same folder.
///
/// Its own methods are for whoever fills it or reads it back, and never fail. Read-only marks and
/// the host's capacity apply only to what goes through [`HostFolder`] or a store.
#[derive(Clone, Debug)]
pub struct MemoryFolder {
    state: SharedState,
    name: String,
}

impl MemoryFolder {
    pub(super) fn new(state: SharedState, name: &str) -> Self {
        Self {
            state,
            name: name.to_owned(),
        }
    }

    fn id(&self, name: &str) -> FileId {
        FileId::new(&self.name, name)
    }

    /// Creates or replaces a file. The new file is not read-only.
    pub fn insert(&self, name: &str, bytes: impl AsRef<[u8]>) {
        self.state.lock().insert(&self.id(name), bytes.as_ref());
    }

    /// Returns the bytes of a file.
    pub fn get(&self, name: &str) -> Option<Vec<u8>> {
        let state = self.state.lock();
        state.file(&self.id(name)).map(|file| file.bytes.clone())
    }

    /// Removes a file, and returns its bytes.
    pub fn take(&self, name: &str) -> Option<Vec<u8>> {
        self.state.lock().take(&self.id(name))
    }

    /// Returns the names of all files, in order.
    pub fn names(&self) -> Vec<String> {
        let mut state = self.state.lock();
        state.folder(&self.name).files.keys().cloned().collect()
    }

    /// Forbids or allows all changes in the folder.
    pub fn set_read_only(&self, is_read_only: bool) {
        self.state.lock().folder(&self.name).is_read_only = is_read_only;
    }

    /// Forbids or allows changes to one file, if it exists.
    pub fn set_file_read_only(&self, name: &str, is_read_only: bool) {
        let mut state = self.state.lock();
        if let Some(file) = state.folder(&self.name).files.get_mut(name) {
            file.is_read_only = is_read_only;
        }
    }
}

impl HostFolder for MemoryFolder {
    fn location(&self) -> String {
        self.name.clone()
    }

    fn file(&self, name: &str) -> Arc<dyn HostFile> {
        Arc::new(MemoryFile {
            state: self.state.clone(),
            id: self.id(name),
        })
    }

    fn list(&self) -> Result<Vec<FolderEntry>, StorageError> {
        let mut files = Vec::new();
        for name in self.names() {
            let file = self.file(&name);
            files.push(FolderEntry { name, file });
        }
        Ok(files)
    }

    fn revision(&self) -> Option<u128> {
        Some(self.state.lock().folder(&self.name).revision)
    }

    fn create(&self) -> Result<(), StorageError> {
        Ok(())
    }
}

#[derive(Debug)]
struct MemoryFile {
    state: SharedState,
    id: FileId,
}

impl HostFile for MemoryFile {
    fn location(&self) -> String {
        self.id.location()
    }

    fn sibling(&self, prefix: &str, suffix: &str) -> Arc<dyn HostFile> {
        let name = format!("{prefix}{}{suffix}", self.id.name);
        Arc::new(Self {
            state: self.state.clone(),
            id: FileId::new(&self.id.folder, &name),
        })
    }

    fn presence(&self) -> Presence {
        match self.info() {
            Some(_) => Presence::PlainFile,
            None => Presence::Absent,
        }
    }

    fn info(&self) -> Option<FileInfo> {
        let state = self.state.lock();
        let file = state.file(&self.id)?;
        Some(FileInfo {
            size_bytes: file.bytes.len(),
            is_read_only: file.is_read_only,
        })
    }

    fn read(&self) -> Result<Vec<u8>, StorageError> {
        self.state.lock().read(&self.id, MAX_FILE_BYTES)
    }

    fn write(&self, bytes: &[u8]) -> Result<(), StorageError> {
        self.state.lock().write(&self.id, bytes)
    }

    fn ensure_writable(&self) -> Result<(), StorageError> {
        self.state.lock().ensure_writable(&self.id)
    }

    fn append(&self, bytes: &[u8]) -> Result<(), StorageError> {
        self.state.lock().append(&self.id, bytes)
    }

    fn remove(&self) -> Result<(), StorageError> {
        self.state.lock().remove(&self.id)?;
        Ok(())
    }

    /// Sessions that share this host take turns on one thread, so their changes never overlap.
    fn lock(&self) -> Result<Option<Lock>, StorageError> {
        Ok(None)
    }
}
