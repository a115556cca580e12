//! The copy that is kept of an image before its first change.

use std::path::{Path, PathBuf};

use retrologo_media::Image;

use super::host_file::{StorageError, read_file, write_file};

/// Copies an image to `NAME.bak`, unless an earlier session did. Whatever else has that name is
/// left alone, in favour of `NAME.2.bak` and so on. Returns the path of a new backup.
pub(super) fn keep(path: &Path, image: &Image) -> Result<Option<PathBuf>, StorageError> {
    let mut number = 1;
    loop {
        let backup = backup_path(path, number);
        if backup.symlink_metadata().is_err() {
            write_file(&backup, image.bytes())?;
            return Ok(Some(backup));
        }
        if is_earlier_state(&backup, image) {
            return Ok(None);
        }
        number += 1;
    }
}

fn backup_path(path: &Path, number: usize) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    if number > 1 {
        name.push(format!(".{number}"));
    }
    name.push(".bak");
    name.into()
}

/// Another disk may have been copied over the image since. A backup too many does no harm, so any
/// old file that is missing is taken as a sign of that.
fn is_earlier_state(backup: &Path, image: &Image) -> bool {
    let bytes = backup.is_file().then(|| read_file(backup).ok()).flatten();
    let Some(earlier) = bytes.and_then(|bytes| Image::open(&bytes).ok()) else {
        return false;
    };
    let (old_files, files) = (earlier.list(), image.list());
    let is_kept = |name| files.iter().any(|file| file.name == name);
    earlier.kind() == image.kind() && old_files.iter().all(|old| is_kept(old.name.clone()))
}
