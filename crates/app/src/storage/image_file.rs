//! A disk or tape image in a file of the host.

use std::fs::File;
use std::path::{Path, PathBuf};

use retrologo_media::{DriveError, FileEntry, FileName, Image, Medium};

use super::host_file::{
    Cause, StorageError, at, ensure_writable, folder_of, read_file, write_file,
};
use super::{Volume, backup};

/// An image that is read afresh for each operation and written back after each change.
#[derive(Debug)]
pub struct ImageFile {
    path: PathBuf,
    block_bytes: usize,
    is_backed_up: bool,
}

impl ImageFile {
    /// The file, and the image that it holds now.
    pub fn open(path: &Path) -> Result<(Self, Image), StorageError> {
        let image = load(path)?;
        let file = Self {
            path: path.to_owned(),
            block_bytes: image.block_bytes(),
            is_backed_up: false,
        };
        Ok((file, image))
    }

    /// Changes the image and saves it, or else leaves it as it was. Returns the path of the
    /// backup, if this is the first change to an image that was made elsewhere.
    pub fn change(
        &mut self,
        edit: impl FnOnce(&mut Image) -> Result<(), DriveError>,
    ) -> Result<Option<PathBuf>, StorageError> {
        let _turn = self.wait_for_turn();
        let original = load(&self.path)?;
        let mut changed = original.clone();
        at(&self.path, || {
            original
                .container()
                .map_or(Ok(()), |it| Err(Cause::Packed(it)))?;
            edit(&mut changed)?;
            ensure_writable(&self.path)
        })?;
        let needs_backup = !self.is_backed_up && !original.is_home_made();
        let backup = if needs_backup {
            backup::keep(&self.path, &original)?
        } else {
            None
        };
        self.is_backed_up = true;
        write_file(&self.path, changed.bytes())?;
        Ok(backup)
    }

    /// Keeps two sessions from undoing each other's changes. The lock is on the folder, because
    /// each change replaces the file. Where folders cannot be locked, the change goes ahead.
    fn wait_for_turn(&self) -> Option<File> {
        let folder = File::open(folder_of(&self.path.canonicalize().ok()?)).ok()?;
        folder.lock().ok().map(|()| folder)
    }
}

fn load(path: &Path) -> Result<Image, StorageError> {
    Image::open(&read_file(path)?).map_err(|error| StorageError::new(path, error))
}

impl Volume for ImageFile {
    fn path(&self) -> &Path {
        &self.path
    }

    fn medium(&self) -> Medium {
        Medium::Image {
            block_bytes: self.block_bytes,
        }
    }

    fn list(&self) -> Result<Vec<FileEntry>, StorageError> {
        Ok(load(&self.path)?.list())
    }

    fn read(&mut self, name: &FileName) -> Result<Vec<u8>, StorageError> {
        load(&self.path)?
            .read(name)
            .map_err(|error| StorageError::new(&self.path, error))
    }

    fn write(&mut self, name: &FileName, bytes: &[u8]) -> Result<Option<PathBuf>, StorageError> {
        self.change(|image| image.write(name, bytes))
    }

    fn erase(&mut self, name: &FileName) -> Result<Option<PathBuf>, StorageError> {
        self.change(|image| image.erase(name))
    }

    fn free_bytes(&self) -> Result<Option<usize>, StorageError> {
        Ok(load(&self.path)?.shown_free_bytes())
    }
}
