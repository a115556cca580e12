//! Reads files within the size limit, and writes them so that no failure leaves half of one.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use retrologo_media::MAX_FILE_BYTES;
use retrologo_storage::{Cause, StorageError};
use tempfile::NamedTempFile;

/// The dot hides a draft that a killed process left behind, from people and from the machines.
const DRAFT_PREFIX: &str = ".retrologo-";

/// Runs `action`, and names `path` in the error if it fails.
pub(super) fn naming<T>(
    path: &Path,
    action: impl FnOnce() -> Result<T, Cause>,
) -> Result<T, StorageError> {
    action().map_err(|cause| StorageError::new(path.display(), cause))
}

/// Returns the bytes of a file of at most 16 MiB. [`retrologo_media::unpack`] takes off gzip or zip.
pub fn read_file(path: &Path) -> Result<Vec<u8>, StorageError> {
    read_at_most(path, MAX_FILE_BYTES)
}

pub(super) fn read_at_most(path: &Path, max_bytes: usize) -> Result<Vec<u8>, StorageError> {
    naming(path, || {
        let one_too_many = (max_bytes as u64).saturating_add(1);
        let mut bytes = Vec::new();
        File::open(path)?
            .take(one_too_many)
            .read_to_end(&mut bytes)?;
        if bytes.len() > max_bytes {
            return Err(Cause::TooLarge);
        }
        Ok(bytes)
    })
}

/// Creates or replaces a file in one step: whatever happens, it holds the old bytes or the new.
///
/// A read-only file is refused, a symbolic link is followed, and a device or a pipe is written to.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), StorageError> {
    write_from(path, bytes)
}

/// Does as [`write_file`], for content that need not fit in memory.
pub fn write_from(path: &Path, mut content: impl Read) -> Result<(), StorageError> {
    naming(path, || {
        let old = fs::metadata(path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            let mut device = OpenOptions::new().write(true).open(path)?;
            io::copy(&mut content, &mut device)?;
            return Ok(());
        }
        let target = follow_links(path);
        ensure_writable(&target)?;
        let mut draft = new_draft(folder_of(&target), old.map(|old| old.permissions()))?;
        io::copy(&mut content, draft.as_file_mut())?;
        draft.as_file().sync_all()?;
        draft.persist(&target).map_err(|failure| failure.error)?;
        Ok(())
    })
}

/// Refuses a path that [`write_file`] would refuse, and changes nothing.
pub fn check_writable(path: &Path) -> Result<(), StorageError> {
    naming(path, || {
        if let Ok(old) = fs::metadata(path) {
            if old.is_dir() {
                return Err(io::Error::from(ErrorKind::IsADirectory).into());
            }
            if !old.is_file() {
                return Ok(());
            }
        }
        let target = follow_links(path);
        ensure_writable(&target)?;
        new_draft(folder_of(&target), None)?.close()?;
        Ok(())
    })
}

/// Refuses a file that is read-only, or whose folder is.
///
/// Renaming over a file needs no permission on the file, and the superuser needs none at all, so
/// this asks for both the mode bits and the host's own verdict.
pub(super) fn ensure_writable(path: &Path) -> Result<(), Cause> {
    // On Windows the mark on a folder has another meaning.
    if is_marked_read_only(path) || (cfg!(unix) && is_marked_read_only(folder_of(path))) {
        return Err(Cause::ReadOnly);
    }
    match OpenOptions::new().write(true).open(path) {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(error.into()),
        _ => Ok(()),
    }
}

fn is_marked_read_only(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| metadata.permissions().readonly())
}

/// Returns the file that a path leads to, or the path itself if there is no such file.
fn follow_links(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

pub(super) fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    }
}

/// Opens a draft as any new file would be opened, and not privately as temporary files are.
fn new_draft(folder: &Path, permissions: Option<Permissions>) -> io::Result<NamedTempFile> {
    let draft = tempfile::Builder::new()
        .prefix(DRAFT_PREFIX)
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(permissions) = permissions {
        // A FAT memory stick has no permissions to set, and that must not stop a save.
        let _ = draft.as_file().set_permissions(permissions);
    }
    Ok(draft)
}
