//! A folder of the host as a disk.

use std::sync::Arc;

use retrologo_media::{DriveError, FileEntry, FileName, MAX_FILE_BYTES, Medium, Notice};

use super::folder_index::{Candidate, Fit, FolderIndex};
use super::names::Alphabet;
use super::volume::Volume;
use crate::{Cause, HostFile, HostFolder, Presence, StorageError};

#[derive(Debug)]
pub(super) struct FolderVolume {
    folder: Arc<dyn HostFolder>,
    alphabet: Alphabet,
    /// The last listing. Without it, using every file of a large folder would list it for each.
    index: Option<FolderIndex>,
}

impl FolderVolume {
    pub fn new(folder: Arc<dyn HostFolder>, alphabet: Alphabet) -> Self {
        Self {
            folder,
            alphabet,
            index: None,
        }
    }

    fn drop_stale_index(&mut self) {
        if let Some(index) = &self.index
            && !index.is_current(&*self.folder)
        {
            self.index = None;
        }
    }

    fn find(&mut self, name: &FileName) -> Result<Option<Candidate>, StorageError> {
        let exact = Candidate::exact(&*self.folder, name);
        if exact.file.presence() == Presence::PlainFile {
            return Ok(Some(exact));
        }
        self.drop_stale_index();
        if let Some(index) = &mut self.index {
            let Some(known) = index.best_fit(name) else {
                return Ok(None);
            };
            // Only a new listing checks where a link leads now.
            if known.file.presence() == Presence::PlainFile {
                return Ok(Some(known));
            }
        }
        let index = self
            .index
            .insert(FolderIndex::new(&*self.folder, self.alphabet)?);
        Ok(index.best_fit(name))
    }

    fn find_existing(&mut self, name: &FileName) -> Result<Candidate, StorageError> {
        self.find(name)?
            .ok_or_else(|| StorageError::new(self.folder.location(), DriveError::NotFound))
    }

    /// Writes or erases a file, and keeps the index in step. A failure drops the index.
    fn change_file(
        &mut self,
        name: &FileName,
        target: Candidate,
        change: impl FnOnce(&dyn HostFile) -> Result<(), StorageError>,
    ) -> Result<(), StorageError> {
        self.drop_stale_index();
        let index = self.index.take();
        change(&*target.file)?;
        if let Some(mut index) = index
            && index.survives_change_to(name)
        {
            index.note_change(&*self.folder, name, target);
            self.index = Some(index);
        }
        Ok(())
    }
}

impl Volume for FolderVolume {
    fn location(&self) -> String {
        self.folder.location()
    }

    fn medium(&self) -> Medium {
        Medium::Folder
    }

    fn list(&self) -> Result<Vec<FileEntry>, StorageError> {
        let index = FolderIndex::new(&*self.folder, self.alphabet)?;
        let mut entries = Vec::new();
        for (name, candidate) in index.best_fits() {
            if let Some(info) = candidate.file.info() {
                entries.push(FileEntry {
                    name: name.clone(),
                    size_bytes: info.size_bytes,
                    locked: info.is_read_only,
                });
            }
        }
        Ok(entries)
    }

    fn has(&mut self, name: &FileName) -> Result<bool, StorageError> {
        Ok(self.find(name)?.is_some())
    }

    fn read(&mut self, name: &FileName) -> Result<Vec<u8>, StorageError> {
        self.find_existing(name)?.file.read()
    }

    fn write(&mut self, name: &FileName, bytes: &[u8]) -> Result<Option<Notice>, StorageError> {
        let found = self.find(name)?;
        let new = Candidate::exact(&*self.folder, name);
        if bytes.len() > MAX_FILE_BYTES {
            return Err(StorageError::new(new.file.location(), DriveError::Full));
        }
        let target = if let Some(old) = found
            && old.fit != Fit::Alias
        {
            old
        } else if new.file.presence() == Presence::Absent {
            new
        } else {
            return Err(StorageError::new(new.file.location(), Cause::OutsideFolder));
        };
        self.folder.create()?;
        self.change_file(name, target, |file| file.write(bytes))?;
        Ok(None)
    }

    fn erase(&mut self, name: &FileName) -> Result<Option<Notice>, StorageError> {
        let target = self.find_existing(name)?;
        if target.fit == Fit::Alias {
            return Err(StorageError::new(target.file.location(), Cause::LongName));
        }
        self.change_file(name, target, |file| {
            file.ensure_writable()?;
            file.remove()
        })?;
        Ok(None)
    }

    fn free_bytes(&self) -> Result<Option<usize>, StorageError> {
        Ok(None)
    }
}
