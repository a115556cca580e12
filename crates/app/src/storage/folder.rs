//! A folder of the host as a disk.

use std::fs;
use std::path::{Path, PathBuf};

use retrologo_media::{DriveError, FileEntry, FileName, MAX_FILE_BYTES, Medium};

use super::folder_index::{Fit, HostFile, Index};
use super::host_file::{
    Cause, StorageError, at, ensure_writable, is_plain_file, read_file, write_file,
};
use super::{Volume, make_folder};

#[derive(Debug)]
pub(super) struct Folder {
    path: PathBuf,
    /// Kept so that using every file of a large folder does not search it for each.
    index: Option<Index>,
}

impl Folder {
    pub(super) fn new(path: PathBuf) -> Self {
        Self { path, index: None }
    }

    fn search(&self) -> Result<Index, StorageError> {
        Index::of(&self.path).map_err(|error| StorageError::new(&self.path, error))
    }

    fn take_current_index(&mut self) -> Option<Index> {
        self.index
            .take()
            .filter(|index| index.is_current(&self.path))
    }

    fn find(&mut self, name: &FileName) -> Result<Option<HostFile>, StorageError> {
        let exact = self.path.join(name.to_string());
        if is_plain_file(&exact) {
            return Ok(Some((Fit::Exact, exact)));
        }
        self.index = self.take_current_index();
        // Where a link leads is checked only by a search.
        let known = self.index.as_mut().map(|index| index.best_fit(name));
        match known.filter(|file| file.as_ref().is_none_or(|(_, path)| is_plain_file(path))) {
            Some(file) => Ok(file),
            None => Ok(self.index.insert(self.search()?).best_fit(name)),
        }
    }

    fn find_existing(&mut self, name: &FileName) -> Result<HostFile, StorageError> {
        self.find(name)?
            .ok_or_else(|| StorageError::new(&self.path, DriveError::NotFound))
    }

    /// Writes or erases a file, and keeps the index in step.
    fn change(
        &mut self,
        name: &FileName,
        file: HostFile,
        act: impl FnOnce(&Path) -> Result<(), StorageError>,
    ) -> Result<Option<PathBuf>, StorageError> {
        let index = self.take_current_index();
        act(&file.1)?;
        if let Some(index) = index {
            self.index.insert(index).follow(&self.path, name, file);
        }
        Ok(None)
    }
}

impl Volume for Folder {
    fn path(&self) -> &Path {
        &self.path
    }

    fn medium(&self) -> Medium {
        Medium::Folder
    }

    fn list(&self) -> Result<Vec<FileEntry>, StorageError> {
        let entries = self.search()?.into_paths().filter_map(|(name, path)| {
            let metadata = path.metadata().ok()?;
            let size_bytes = usize::try_from(metadata.len()).unwrap_or(usize::MAX);
            Some(FileEntry {
                name,
                size_bytes,
                locked: metadata.permissions().readonly(),
            })
        });
        Ok(entries.collect())
    }

    fn has(&mut self, name: &FileName) -> Result<bool, StorageError> {
        Ok(self.find(name)?.is_some())
    }

    fn read(&mut self, name: &FileName) -> Result<Vec<u8>, StorageError> {
        read_file(&self.find_existing(name)?.1)
    }

    fn write(&mut self, name: &FileName, bytes: &[u8]) -> Result<Option<PathBuf>, StorageError> {
        let new_path = self.path.join(name.to_string());
        let file = match self.find(name)? {
            _ if bytes.len() > MAX_FILE_BYTES => {
                return Err(StorageError::new(&new_path, DriveError::Full));
            }
            Some(file @ (Fit::Exact | Fit::OtherCase, _)) => file,
            _ if new_path.symlink_metadata().is_ok() => {
                return Err(StorageError::new(&new_path, Cause::OutsideFolder));
            }
            _ => (Fit::Exact, new_path),
        };
        make_folder(&self.path)?;
        self.change(name, file, |path| write_file(path, bytes))
    }

    fn erase(&mut self, name: &FileName) -> Result<Option<PathBuf>, StorageError> {
        let file = self.find_existing(name)?;
        if file.0 == Fit::Shortened {
            return Err(StorageError::new(&file.1, Cause::LongName));
        }
        self.change(name, file, |path| {
            at(path, || {
                ensure_writable(path).and_then(|()| Ok(fs::remove_file(path)?))
            })
        })
    }

    fn free_bytes(&self) -> Result<Option<usize>, StorageError> {
        Ok(None)
    }
}
