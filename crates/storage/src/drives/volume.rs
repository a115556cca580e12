//! What a drive can hold.

use std::collections::BTreeMap;
use std::fmt::Debug;

use retrologo_media::{FileDetails, FileEntry, FileName, Medium, Notice};

use crate::StorageError;

/// A folder or an image. It caches no content, so changes by other programs are seen and kept.
pub(super) trait Volume: Debug + Send {
    fn location(&self) -> String;

    fn medium(&self) -> Medium;

    fn list(&self) -> Result<Vec<FileEntry>, StorageError>;

    /// Returns the details of the files that have any. Those of a folder have none.
    fn details(&self) -> Result<BTreeMap<FileName, FileDetails>, StorageError> {
        Ok(BTreeMap::new())
    }

    fn has(&mut self, name: &FileName) -> Result<bool, StorageError> {
        Ok(self.list()?.iter().any(|entry| entry.name == *name))
    }

    /// Returns the listed name of the file that an image knows by a path.
    fn name_at(&self, _path: &str) -> Option<FileName> {
        None
    }

    fn read(&mut self, name: &FileName) -> Result<Vec<u8>, StorageError>;

    /// Creates or replaces a file. Returns the notice of a backup, if one was made.
    fn write(&mut self, name: &FileName, bytes: &[u8]) -> Result<Option<Notice>, StorageError>;

    /// Removes a file. Returns the notice of a backup, if one was made.
    fn erase(&mut self, name: &FileName) -> Result<Option<Notice>, StorageError>;

    fn free_bytes(&self) -> Result<Option<usize>, StorageError>;
}
