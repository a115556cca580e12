//! A disk or tape image in a file of the host.

use std::collections::BTreeMap;
use std::sync::Arc;

use retrologo_media::{
    Archive, DriveError, FileDetails, FileEntry, FileName, Image, ImageError, Medium, Notice,
};

use super::backup::Backups;
use super::volume::Volume;
use crate::{Cause, HostFile, StorageError};

/// How earlier exports begin. A plain image has no signature, so one of them could pass for that.
const EXPORT_SIGNATURES: [&[u8]; 4] = [b"\x89PNG", b"GIF8", b"RIFF", b"<svg"];

/// An image that is read afresh for each operation and written back after each change.
#[derive(Debug)]
pub struct ImageFile {
    file: Arc<dyn HostFile>,
    block_bytes: usize,
    backups: Backups,
    /// Whether the image is another machine's, and so is only read.
    is_foreign: bool,
}

impl ImageFile {
    /// Opens a file, and also returns the image that it holds now.
    pub fn open(file: Arc<dyn HostFile>) -> Result<(Self, Image), StorageError> {
        let image = read_image(&*file)?;
        let image_file = Self {
            file,
            block_bytes: image.block_bytes(),
            backups: Backups::default(),
            is_foreign: false,
        };
        Ok((image_file, image))
    }

    /// Changes the image and saves it, or else leaves it as it was. An image that is not as retrologo
    /// last wrote it is backed up first, and the notice of that is returned.
    pub fn change(
        &mut self,
        edit: impl FnOnce(&mut Image) -> Result<(), DriveError>,
    ) -> Result<Option<Notice>, StorageError> {
        // The lock keeps two sessions from undoing each other's changes. Where the host has no
        // locks, the change goes ahead without one.
        let lock = self.file.lock();
        let original = read_image(&*self.file)?;
        if let Some(packing) = original.container() {
            return Err(self.error(Cause::Packed(packing)));
        }
        if let Some(reason) = original.protection() {
            return Err(self.error(Cause::Protected(Box::new(reason))));
        }
        // An image inside a zip cannot be locked, but that is not why it stays unchanged.
        let _lock = lock?;
        if self.is_foreign {
            return Err(self.error(Cause::Foreign(original.kind())));
        }
        let mut changed = original.clone();
        edit(&mut changed).map_err(|cause| self.error(cause))?;
        self.file.ensure_writable()?;

        let backup = self.backups.secure(&*self.file, &original)?;
        self.file.write(changed.bytes())?;
        self.backups.note_write(&*self.file, &changed);
        Ok(backup)
    }

    /// Returns a notice of the other images in its zip, if there are any.
    pub(super) fn choice_notice(&self) -> Option<Notice> {
        let bytes = self.file.read().ok()?;
        Archive::of(&bytes).ok()??.choice_notice()
    }

    /// Refuses all changes from now on, because the image belongs to another machine.
    pub(super) fn mark_foreign(&mut self) {
        self.is_foreign = true;
    }

    fn error(&self, cause: impl Into<Cause>) -> StorageError {
        StorageError::new(self.file.location(), cause)
    }
}

/// Refuses a file that holds a disk or a tape, for a host that is about to export something to it.
pub fn ensure_no_image(file: &dyn HostFile) -> Result<(), StorageError> {
    // Only a file has a description. Reading a pipe instead could wait for ever.
    if file.info().is_none() {
        return Ok(());
    }
    // What is too large to be read is too large to be an image.
    let Ok(bytes) = file.read() else {
        return Ok(());
    };
    let is_export = EXPORT_SIGNATURES
        .iter()
        .any(|signature| bytes.starts_with(signature));
    if is_export || matches!(Image::open(&bytes), Err(ImageError::NotAnImage)) {
        return Ok(());
    }
    Err(StorageError::new(file.location(), Cause::IsImage))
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

    fn name_at(&self, path: &str) -> Option<FileName> {
        read_image(&*self.file).ok()?.name_at(path)
    }

    fn details(&self) -> Result<BTreeMap<FileName, FileDetails>, StorageError> {
        Ok(read_image(&*self.file)?.details())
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
