//! A disk or tape image in a file of the host.

use std::sync::Arc;

use retrologo_media::{DriveError, FileEntry, FileName, Image, Medium, Notice};

use super::backup::back_up;
use super::volume::Volume;
use crate::{Cause, HostFile, StorageError};

/// An image that is read afresh for each operation and written back after each change.
#[derive(Debug)]
pub struct ImageFile {
    file: Arc<dyn HostFile>,
    block_bytes: usize,
    is_backed_up: bool,
}

impl ImageFile {
    /// Opens a file, and also returns the image that it holds now.
    pub fn open(file: Arc<dyn HostFile>) -> Result<(Self, Image), StorageError> {
        let image = read_image(&*file)?;
        let image_file = Self {
            file,
            block_bytes: image.block_bytes(),
            is_backed_up: false,
        };
        Ok((image_file, image))
    }

    /// Changes the image and saves it, or else leaves it as it was. The first change to an image
    /// that was made elsewhere makes a backup, and returns the notice of that.
    pub fn change(
        &mut self,
        edit: impl FnOnce(&mut Image) -> Result<(), DriveError>,
    ) -> Result<Option<Notice>, StorageError> {
        // The lock keeps two sessions from undoing each other's changes. Where the host has no
        // locks, the change goes ahead without one.
        let _lock = self.file.lock();
        let original = read_image(&*self.file)?;
        if let Some(packing) = original.container() {
            return Err(self.error(Cause::Packed(packing)));
        }
        let mut changed = original.clone();
        edit(&mut changed).map_err(|cause| self.error(cause))?;
        self.file.ensure_writable()?;

        let mut backup = None;
        if !self.is_backed_up && !original.is_home_made() {
            backup = back_up(&*self.file, &original)?;
        }
        self.is_backed_up = true;
        self.file.write(changed.bytes())?;
        Ok(backup)
    }

    fn error(&self, cause: impl Into<Cause>) -> StorageError {
        StorageError::new(self.file.location(), cause)
    }
}

fn read_image(file: &dyn HostFile) -> Result<Image, StorageError> {
    Image::open(&file.read()?).map_err(|cause| StorageError::new(file.location(), cause))
}

impl Volume for ImageFile {
    fn location(&self) -> String {
        self.file.location()
    }

    fn medium(&self) -> Medium {
        Medium::Image {
            block_bytes: self.block_bytes,
        }
    }

    fn list(&self) -> Result<Vec<FileEntry>, StorageError> {
        Ok(read_image(&*self.file)?.list())
    }

    fn read(&mut self, name: &FileName) -> Result<Vec<u8>, StorageError> {
        let image = read_image(&*self.file)?;
        image.read(name).map_err(|cause| self.error(cause))
    }

    fn write(&mut self, name: &FileName, bytes: &[u8]) -> Result<Option<Notice>, StorageError> {
        self.change(|image| image.write(name, bytes))
    }

    fn erase(&mut self, name: &FileName) -> Result<Option<Notice>, StorageError> {
        self.change(|image| image.erase(name))
    }

    fn free_bytes(&self) -> Result<Option<usize>, StorageError> {
        Ok(read_image(&*self.file)?.shown_free_bytes())
    }
}
