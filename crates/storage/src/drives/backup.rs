//! The copy that is kept of an image before its first change.

use retrologo_media::{Image, Notice};

use crate::{HostFile, Presence, StorageError};

/// Copies an image to `NAME.bak`, unless an earlier session did. Whatever else has that name is
/// left alone, in favour of `NAME.2.bak` and so on. Returns the notice of a new backup.
pub(super) fn back_up(file: &dyn HostFile, image: &Image) -> Result<Option<Notice>, StorageError> {
    let mut backup = file.with_suffix(".bak");
    let mut number = 1;
    while backup.presence() != Presence::Absent {
        if is_earlier_state(&*backup, image) {
            return Ok(None);
        }
        number += 1;
        backup = file.with_suffix(&format!(".{number}.bak"));
    }
    backup.write(image.bytes())?;
    let path = backup.location();
    Ok(Some(Notice::BackupKept { path }))
}

/// Returns true if `backup` looks like an earlier state of `image`, and not like another disk that
/// once had the same name. One backup too many does no harm, so any file of the backup that the
/// image lacks counts as a sign of another disk.
fn is_earlier_state(backup: &dyn HostFile, image: &Image) -> bool {
    let Some(earlier) = open_image(backup) else {
        return false;
    };
    if earlier.kind() != image.kind() {
        return false;
    }
    let files = image.list();
    let old_files = earlier.list();
    old_files
        .iter()
        .all(|old| files.iter().any(|file| file.name == old.name))
}

fn open_image(file: &dyn HostFile) -> Option<Image> {
    // Only a file has a description. Reading a pipe instead could wait for ever.
    file.info()?;
    let bytes = file.read().ok()?;
    Image::open(&bytes).ok()
}
