//! What the drives need of a host: the user's own folders and files.

use std::fmt::Debug;
use std::sync::Arc;

use crate::{Cause, Lock, StorageError};

/// A folder of the host. It need not exist yet.
pub trait HostFolder: Debug + Send + Sync {
    /// Returns what messages call the folder, such as its path.
    fn location(&self) -> String;

    /// Returns the file that has exactly this name, or that would have it.
    fn file(&self, name: &str) -> Arc<dyn HostFile>;

    /// Lists the files, leaving out folders and links that lead outside.
    /// A folder that does not exist yet is empty.
    fn list(&self) -> Result<Vec<FolderEntry>, StorageError>;

    /// Returns a number that changes when a file is added, renamed or removed. It may miss a
    /// change that comes just after another, as a file system's time stamps do.
    fn revision(&self) -> Option<u128>;

    /// Creates the folder, unless it exists.
    fn create(&self) -> Result<(), StorageError>;
}

/// A file of the host. It need not exist yet, and only the host knows where it is.
pub trait HostFile: Debug + Send + Sync {
    /// Returns what messages call the file, such as its path.
    fn location(&self) -> String;

    /// Returns the file that has this one's name between `prefix` and `suffix`. It lies beside this
    /// file, or beside the one that this links to, and is made no more public than that.
    fn sibling(&self, prefix: &str, suffix: &str) -> Arc<dyn HostFile>;

    /// Returns what has the file's name, without following a link.
    fn presence(&self) -> Presence;

    /// Describes the file, or the one that it links to. Anything else gives `None`.
    fn info(&self) -> Option<FileInfo>;

    /// Returns the bytes. A file of more than [`retrologo_media::MAX_FILE_BYTES`] is refused.
    fn read(&self) -> Result<Vec<u8>, StorageError>;

    /// Creates or replaces the file in one step, so that it holds the old bytes or the new
    /// whatever happens. A read-only file is refused.
    fn write(&self, bytes: &[u8]) -> Result<(), StorageError>;

    /// Fails if the file or its folder is read-only, and changes nothing.
    fn ensure_writable(&self) -> Result<(), StorageError>;

    /// Adds to the file's end, creating it if need be. Call [`Self::ensure_writable`] first.
    fn append(&self, bytes: &[u8]) -> Result<(), StorageError>;

    /// Removes the file. Call [`Self::ensure_writable`] first.
    fn remove(&self) -> Result<(), StorageError>;

    /// Waits until no other session is changing the file, and keeps the others waiting meanwhile.
    /// After a short wait it fails with [`Cause::Busy`]. A host that has no locks returns `None`.
    fn lock(&self) -> Result<Option<Lock>, StorageError>;
}

/// A file in the listing of a [`HostFolder`].
#[derive(Clone, Debug)]
pub struct FolderEntry {
    /// The host's name for the file. Whatever is not Unicode in it has been replaced.
    pub name: String,
    pub file: Arc<dyn HostFile>,
}

/// What a name in a folder belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Absent,
    PlainFile,
    /// A link, a folder or a device.
    Other,
}

/// What a directory listing shows of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileInfo {
    pub size_bytes: usize,
    pub is_read_only: bool,
}

/// Refuses a name that belongs to a link or a folder. It guards the files that retrologo names
/// itself in a mounted folder, where a link could lead outside.
pub(crate) fn ensure_plain_or_absent(file: &dyn HostFile) -> Result<(), StorageError> {
    if file.presence() == Presence::Other {
        return Err(StorageError::new(file.location(), Cause::OutsideFolder));
    }
    Ok(())
}
