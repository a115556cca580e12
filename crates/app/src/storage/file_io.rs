//! Reads files within the size limit, and writes them so that no failure leaves half of one.

use std::fs::{self, DirBuilder, File, OpenOptions};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use retrologo_media::{Archive, Image, MAX_FILE_BYTES};
use retrologo_storage::{Cause, StorageError};

use super::draft::Draft;

/// A longer chain of links is taken to be a circle.
const MOST_LINKS: usize = 40;

/// Runs `action`, and names `path` in the error if it fails.
pub(super) fn naming<T>(
    path: &Path,
    action: impl FnOnce() -> Result<T, Cause>,
) -> Result<T, StorageError> {
    action().map_err(|cause| StorageError::new(path.display(), cause))
}

/// Returns the bytes of a file of at most 16 MiB. [`retrologo_media::unpack`] takes off gzip or zip.
///
/// A path may lead into a zip, as `disks.zip/side-b.atr` does. That gives a zip of the one file, so
/// that it stays read-only like all that is packed.
pub fn read_file(path: &Path) -> Result<Vec<u8>, StorageError> {
    if !path.exists()
        && let Some(zip_path) = path.ancestors().find(|ancestor| ancestor.is_file())
        && let Ok(member) = path.strip_prefix(zip_path)
    {
        let zip = read_at_most(zip_path, MAX_FILE_BYTES)?;
        if let Some(narrowed) = naming(zip_path, || only_member(&zip, member))? {
            return Ok(narrowed);
        }
    }
    read_at_most(path, MAX_FILE_BYTES)
}

/// Returns a zip of one member of a file, or `None` if the file is no zip.
fn only_member(bytes: &[u8], member: &Path) -> Result<Option<Vec<u8>>, Cause> {
    let Some(zip) = Archive::of(bytes)?.filter(|archive| archive.has_names()) else {
        return Ok(None);
    };
    let name = member.to_string_lossy().replace('\\', "/");
    match zip.narrowed_to(&name)? {
        Some(narrowed) => Ok(Some(narrowed)),
        None => Err(Cause::NoSuchMember(name)),
    }
}

pub(super) fn read_at_most(path: &Path, max_bytes: usize) -> Result<Vec<u8>, StorageError> {
    naming(path, || {
        let one_too_many = (max_bytes as u64).saturating_add(1);
        let mut bytes = Vec::new();
        File::open(path)?
            .take(one_too_many)
            .read_to_end(&mut bytes)?;
        if bytes.len() > max_bytes {
            Image::check_start(&bytes)?;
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
pub fn write_from(path: &Path, content: impl Read) -> Result<(), StorageError> {
    write_like(path, path, content)
}

/// Does as [`write_from`], and gives the file the owner and the permissions of `model`, if that exists.
pub(super) fn write_like(
    path: &Path,
    model: &Path,
    mut content: impl Read,
) -> Result<(), StorageError> {
    naming(path, || {
        if fs::metadata(path).is_ok_and(|old| !old.is_file()) {
            let mut device = OpenOptions::new().write(true).open(path)?;
            io::copy(&mut content, &mut device)?;
            return Ok(());
        }
        let target = follow_links(path);
        ensure_writable(&target)?;
        let draft = Draft::new(folder_of(&target))?;
        if let Ok(model) = fs::metadata(model) {
            draft.imitate(&model);
        }
        Ok(draft.replace(&target, content)?)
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
        Draft::new(folder_of(&target))?;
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

/// Returns the file that a path leads to, whether or not that exists.
pub(crate) fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else {
            break;
        };
        path.pop();
        path.push(target);
    }
    path
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    }
}

/// Makes a change of a folder's names outlast a power cut. Windows cannot open a folder, and some
/// file systems cannot sync one. The change has been made all the same, so that is no failure.
pub(super) fn sync_folder(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}

/// Makes a folder for retrologo's own files, and those above it, so that only the user can look in.
pub(crate) fn create_private_folder(folder: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    builder.recursive(true);
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.create(folder)
}
