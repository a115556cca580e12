//! What settings and recovery need of a host: somewhere to keep retrologo's own files.

use std::fmt::Debug;
use std::time::Duration;

use crate::{Cause, Lock, StorageError};

/// Makes the bytes of a file. Encoding a large workspace takes time, so a host that has threads
/// calls this on the one that writes.
pub type Content = Box<dyn FnOnce() -> Result<Vec<u8>, Cause> + Send>;

/// A set of named files that outlive the program, and that sessions share.
///
/// The settings have one store, and each system's recovery files have another.
pub trait Store: Debug + Send + Sync {
    /// Returns what messages call a file, such as its path.
    fn location(&self, name: &str) -> String;

    /// Lists the files, in any order. A store that was never written to is empty.
    fn list(&self) -> Result<Vec<StoreEntry>, StorageError>;

    /// Returns the bytes of a file. One of more than `max_bytes` is refused.
    fn read(&self, name: &str, max_bytes: usize) -> Result<Vec<u8>, StorageError>;

    /// Starts to create or replace a file, which holds the old bytes or the new whatever happens.
    fn write(&self, name: &str, content: Content) -> Box<dyn PendingWrite>;

    /// Renames a file, replacing any that has the new name. The file counts as changed now.
    fn rename(&self, name: &str, new_name: &str) -> Result<(), StorageError>;

    /// Removes a file.
    fn remove(&self, name: &str) -> Result<(), StorageError>;

    /// Locks an empty file, which is created if need be and stays after the lock is released.
    /// It never waits, and returns `None` while another holds the lock.
    fn lock(&self, name: &str) -> Result<Option<Lock>, StorageError>;

    /// Does as [`Self::lock`], but also returns `None` if the file exists.
    fn lock_new(&self, name: &str) -> Result<Option<Lock>, StorageError>;
}

/// A file in a [`Store`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoreEntry {
    pub name: String,
    /// The [`Clock::date`](crate::Clock::date) of the last change, if the host knows it.
    pub changed_at: Option<Duration>,
}

/// A write that a [`Store`] has started. Dropping it does not cancel the write.
#[must_use = "the write may still fail"]
pub trait PendingWrite: Debug + Send {
    /// Returns the outcome once the write has ended, and `None` before. It gives the outcome once.
    fn poll(&mut self) -> Option<Result<(), StorageError>>;

    /// Waits for the outcome. A host that cannot wait, such as a browser, returns `None` instead.
    /// Either way, whatever is next asked of the store happens after this write.
    fn wait(&mut self) -> Option<Result<(), StorageError>>;
}
