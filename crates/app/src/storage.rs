//! The desktop's files and folders, as the rules in [`retrologo_storage`] need them.

mod draft;
mod file_io;
mod folder;
mod inputs;
mod lock;
mod store;
#[cfg(test)]
mod tests;

use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use directories::{ProjectDirs, UserDirs};
use retrologo_media::Image;
use retrologo_storage::{DriveRules, ImageFile, Mounted, Storage, StorageError};

pub use self::file_io::{check_writable, read_file, write_file, write_from};
pub(crate) use self::file_io::{create_private_folder, folder_of, follow_links};
pub(crate) use self::inputs::{is_input, read_input};
pub(crate) use self::store::FolderStore;

use self::folder::{DesktopFile, DesktopFolder};

const PRODUCT_FOLDER: &str = "retrologo";

/// Returns the folders where this platform keeps a program's own files, if the user has a home.
pub(crate) fn product_folders() -> Option<ProjectDirs> {
    ProjectDirs::from("", "", PRODUCT_FOLDER)
}

/// Returns the folder that is in a system's first drive when nothing else is mounted.
/// The folder is made when it is first written to.
pub fn default_folder(system: &str) -> PathBuf {
    let name = Path::new(system).file_stem().unwrap_or_default();
    parent_of_default_folders().join(name)
}

fn parent_of_default_folders() -> PathBuf {
    if let Some(user) = UserDirs::new()
        && let Some(documents) = user.document_dir()
    {
        return documents.join(PRODUCT_FOLDER);
    }
    match product_folders() {
        Some(folders) => folders.data_dir().join("drives"),
        None => env::temp_dir().join(PRODUCT_FOLDER),
    }
}

/// Returns drives that have `home`, which need not exist yet, in the first of them.
pub fn storage_in(home: &Path) -> Storage {
    Storage::new(Arc::new(DesktopFolder::new(home)))
}

/// Does as [`storage_in`], with the drives, the kinds of image and the names that a machine has.
pub fn storage_for(rules: DriveRules, home: &Path) -> Storage {
    Storage::with_rules(Arc::new(DesktopFolder::new(home)), rules)
}

/// Refuses to export to a path that holds a disk or a tape.
pub fn ensure_no_image(path: &Path) -> Result<(), StorageError> {
    retrologo_storage::ensure_no_image(&DesktopFile::to_be_replaced(path))
}

/// Puts a folder or an image in a drive. A tape without names goes in the cassette recorder.
pub fn mount(storage: &mut Storage, drive: usize, path: &Path) -> Result<Mounted, StorageError> {
    if path.is_dir() {
        storage.mount_folder(drive, Arc::new(DesktopFolder::new(path)))?;
        return Ok(Mounted::InDrive);
    }
    storage.mount_image(drive, Arc::new(DesktopFile::new(path)))
}

/// Opens the file of an image, and also returns the image that it holds now.
pub fn open_image(path: &Path) -> Result<(ImageFile, Image), StorageError> {
    ImageFile::open(Arc::new(DesktopFile::new(path)))
}
