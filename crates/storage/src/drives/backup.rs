//! The copy that is kept of an image whenever it is not as retrologo last wrote it.
//!
//! What was last written is known by its fingerprint, which lies in a hidden file beside the image.
//! So all sessions and users that share the image share that knowledge too.

use std::sync::Arc;

use retrologo_media::{Image, Notice};

use crate::{HostFile, Presence, StorageError};

/// One session's keeper of the backups of an image.
#[derive(Debug, Default)]
pub(super) struct Backups {
    /// The fingerprint of this session's last write, in case the hidden file could not be written.
    last_written: Option<String>,
}

impl Backups {
    /// Copies an image that is about to change, unless it is empty and new or as it was last
    /// written. Returns the notice of a new backup.
    pub fn secure(
        &self,
        file: &dyn HostFile,
        image: &Image,
    ) -> Result<Option<Notice>, StorageError> {
        let fingerprint = fingerprint(image.bytes());
        let is_own = self.last_written.as_ref() == Some(&fingerprint)
            || holds(&*fingerprint_file(file), fingerprint.as_bytes());
        let is_blank = image.is_home_made() && image.list().is_empty();
        if is_own || is_blank {
            return Ok(None);
        }
        back_up(file, image.bytes())
    }

    /// Remembers what has just been written to the image's file.
    pub fn note_write(&mut self, file: &dyn HostFile, image: &Image) {
        let fingerprint = fingerprint(image.bytes());
        let note = fingerprint_file(file);
        if note.presence() != Presence::Other {
            // Without the note, the next session merely makes one backup too many.
            let _ = note.write(fingerprint.as_bytes());
        }
        self.last_written = Some(fingerprint);
    }
}

fn fingerprint_file(image: &dyn HostFile) -> Arc<dyn HostFile> {
    image.sibling(".", ".retrologo")
}

/// Returns the text of the hidden file. It is only ever compared whole, so a file of another version
/// causes a backup and no harm.
fn fingerprint(bytes: &[u8]) -> String {
    let (size, checksum) = (bytes.len(), crc32fast::hash(bytes));
    format!("version = 1\nbytes = {size}\ncrc32 = 0x{checksum:08x}\n")
}

/// Writes `NAME.bak`, or else `NAME.2.bak` and so on, unless one of them already has these bytes.
fn back_up(file: &dyn HostFile, bytes: &[u8]) -> Result<Option<Notice>, StorageError> {
    let mut backup = file.sibling("", ".bak");
    let mut number = 1;
    while backup.presence() != Presence::Absent {
        if holds(&*backup, bytes) {
            return Ok(None);
        }
        number += 1;
        backup = file.sibling("", &format!(".{number}.bak"));
    }
    backup.write(bytes)?;
    let path = backup.location();
    Ok(Some(Notice::BackupKept { path }))
}

/// Returns whether a plain file has these bytes. A link could lead to the image itself, and reading
/// a pipe could wait for ever.
fn holds(file: &dyn HostFile, bytes: &[u8]) -> bool {
    file.presence() == Presence::PlainFile && file.read().is_ok_and(|held| held == bytes)
}
