//! A folder of retrologo's own files, for settings and recovery.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::thread::{self, JoinHandle};
use std::time::SystemTime;

use retrologo_storage::{Content, Lock, PendingWrite, StorageError, Store, StoreEntry};

use super::file_io::{create_private_folder, naming, read_at_most, write_file};
use super::folder::{changed_at, entries_of};

/// A [`Store`] that has a file in one folder for each name.
#[derive(Debug)]
pub(crate) struct FolderStore {
    folder: PathBuf,
}

impl FolderStore {
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self {
            folder: folder.into(),
        }
    }

    /// Makes the folder, unless it exists. A write does not do this, but [`Store::lock_new`] does.
    pub fn create(&self) -> Result<(), StorageError> {
        naming(&self.folder, || Ok(create_private_folder(&self.folder)?))
    }
}

impl Store for FolderStore {
    fn location(&self, name: &str) -> String {
        self.folder.join(name).display().to_string()
    }

    fn list(&self) -> Result<Vec<StoreEntry>, StorageError> {
        let mut entries = Vec::new();
        for entry in entries_of(&self.folder)? {
            if let Ok(name) = entry.file_name().into_string() {
                let changed_at = changed_at(&entry.path());
                entries.push(StoreEntry { name, changed_at });
            }
        }
        Ok(entries)
    }

    fn read(&self, name: &str, max_bytes: usize) -> Result<Vec<u8>, StorageError> {
        read_at_most(&self.folder.join(name), max_bytes)
    }

    fn write(&self, name: &str, content: Content) -> Box<dyn PendingWrite> {
        let path = self.folder.join(name);
        let thread = thread::spawn(move || {
            let bytes = naming(&path, content)?;
            write_file(&path, &bytes)
        });
        Box::new(BackgroundWrite {
            location: self.location(name),
            thread: Some(thread),
        })
    }

    fn rename(&self, name: &str, new_name: &str) -> Result<(), StorageError> {
        let path = self.folder.join(name);
        let new_path = self.folder.join(new_name);
        naming(&path, || {
            fs::rename(&path, &new_path)?;
            let file = File::options().write(true).open(&new_path)?;
            Ok(file.set_modified(SystemTime::now())?)
        })
    }

    fn remove(&self, name: &str) -> Result<(), StorageError> {
        let path = self.folder.join(name);
        naming(&path, || Ok(fs::remove_file(&path)?))
    }

    fn lock(&self, name: &str) -> Result<Option<Lock>, StorageError> {
        let path = self.folder.join(name);
        let file = naming(&path, || Ok(File::create(&path)?))?;
        Ok(try_lock(file))
    }

    fn lock_new(&self, name: &str) -> Result<Option<Lock>, StorageError> {
        self.create()?;
        match File::create_new(self.folder.join(name)) {
            Ok(file) => Ok(try_lock(file)),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(None),
            Err(error) => Err(StorageError::new(self.folder.display(), error)),
        }
    }
}

/// A write on a thread of its own, so that picture and sound need not wait for the disk.
#[derive(Debug)]
struct BackgroundWrite {
    location: String,
    thread: Option<JoinHandle<Result<(), StorageError>>>,
}

impl PendingWrite for BackgroundWrite {
    fn poll(&mut self) -> Option<Result<(), StorageError>> {
        if self.thread.as_ref()?.is_finished() {
            self.wait()
        } else {
            None
        }
    }

    fn wait(&mut self) -> Option<Result<(), StorageError>> {
        let outcome = self.thread.take()?.join().unwrap_or_else(|_| {
            let cause = io::Error::from(ErrorKind::Interrupted);
            Err(StorageError::new(&self.location, cause))
        });
        Some(outcome)
    }
}

/// Takes a lock that the operating system releases however the process ends.
fn try_lock(file: File) -> Option<Lock> {
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => None,
        // On a file system without locks, keeping the work matters more than keeping it private.
        Ok(()) | Err(TryLockError::Error(_)) => Some(Lock::new(LockedFile(file))),
    }
}

#[derive(Debug)]
struct LockedFile(File);

impl Drop for LockedFile {
    /// Closing the file would not release the lock while a starting child process has a copy of it.
    fn drop(&mut self) {
        let _ = self.0.unlock();
    }
}
