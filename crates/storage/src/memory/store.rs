//! The stores of an in-memory host.

use super::state::{FileId, SharedState};
use crate::{Content, Lock, PendingWrite, StorageError, Store, StoreEntry};

/// A store of a [`MemoryHost`](super::MemoryHost). The host's folder of the same name shows its
/// files.
#[derive(Clone, Debug)]
pub struct MemoryStore {
    state: SharedState,
    folder: String,
}

impl MemoryStore {
    pub(super) fn new(state: SharedState, folder: &str) -> Self {
        Self {
            state,
            folder: folder.to_owned(),
        }
    }

    fn id(&self, name: &str) -> FileId {
        FileId::new(&self.folder, name)
    }
}

impl Store for MemoryStore {
    fn location(&self, name: &str) -> String {
        self.id(name).location()
    }

    fn list(&self) -> Result<Vec<StoreEntry>, StorageError> {
        let mut state = self.state.lock();
        let mut entries = Vec::new();
        for (name, file) in &state.folder(&self.folder).files {
            entries.push(StoreEntry {
                name: name.clone(),
                changed_at: Some(file.changed_at),
            });
        }
        Ok(entries)
    }

    fn read(&self, name: &str, max_bytes: usize) -> Result<Vec<u8>, StorageError> {
        self.state.lock().read(&self.id(name), max_bytes)
    }

    fn write(&self, name: &str, content: Content) -> Box<dyn PendingWrite> {
        let id = self.id(name);
        let outcome = match content() {
            Ok(bytes) => self.state.lock().write(&id, &bytes),
            Err(cause) => Err(id.error(cause)),
        };
        Box::new(MemoryWrite {
            state: self.state.clone(),
            outcome: Some(outcome),
        })
    }

    fn rename(&self, name: &str, new_name: &str) -> Result<(), StorageError> {
        let new_id = self.id(new_name);
        let mut state = self.state.lock();
        state.ensure_writable(&new_id)?;
        let bytes = state.remove(&self.id(name))?;
        state.insert(&new_id, &bytes);
        Ok(())
    }

    fn remove(&self, name: &str) -> Result<(), StorageError> {
        self.state.lock().remove(&self.id(name))?;
        Ok(())
    }

    fn lock(&self, name: &str) -> Result<Option<Lock>, StorageError> {
        let id = self.id(name);
        let mut state = self.state.lock();
        if state.locked_files.contains(&id) {
            return Ok(None);
        }
        if state.file(&id).is_none() {
            state.write(&id, &[])?;
        }
        state.locked_files.insert(id.clone());
        let state = self.state.clone();
        Ok(Some(Lock::new(MemoryLock { state, id })))
    }

    fn lock_new(&self, name: &str) -> Result<Option<Lock>, StorageError> {
        let id = self.id(name);
        if self.state.lock().file(&id).is_some() {
            return Ok(None);
        }
        self.lock(name)
    }
}

/// A write that is already done, but whose outcome the host may withhold.
#[derive(Debug)]
struct MemoryWrite {
    state: SharedState,
    outcome: Option<Result<(), StorageError>>,
}

impl PendingWrite for MemoryWrite {
    fn poll(&mut self) -> Option<Result<(), StorageError>> {
        if self.state.lock().holds_writes {
            return None;
        }
        self.outcome.take()
    }

    fn wait(&mut self) -> Option<Result<(), StorageError>> {
        self.poll()
    }
}

#[derive(Debug)]
struct MemoryLock {
    state: SharedState,
    id: FileId,
}

impl Drop for MemoryLock {
    fn drop(&mut self) {
        self.state.lock().locked_files.remove(&self.id);
    }
}
