//! Reads files within the size limit, and writes them so that no failure leaves half of one.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use retrologo_media::{DriveError, ImageError, MAX_FILE_BYTES};
use tempfile::NamedTempFile;

/// The dot hides a draft that a killed process left behind, from people and from the machines.
const DRAFT_PREFIX: &str = ".retrologo-";

/// What went wrong, and with which file.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct StorageError {
    path: PathBuf,
    cause: Cause,
}

/// Why a file of the host could not be used.
#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error(transparent)]
    Host(#[from] io::Error),
    #[error(transparent)]
    Drive(#[from] DriveError),
    #[error(transparent)]
    Image(#[from] ImageError),
    #[error("it is larger than the limit of 16 MiB")]
    TooLarge,
    #[error("it is read-only")]
    ReadOnly,
    #[error("an image packed as {0} is read-only; save to another disk or to a folder")]
    Packed(&'static str),
    #[error("it is not a plain file inside the mounted folder")]
    OutsideFolder,
    #[error("its name is longer than the machine's, so it can only be erased on the host")]
    LongName,
}

impl StorageError {
    pub(crate) fn new(path: &Path, cause: impl Into<Cause>) -> Self {
        Self {
            path: path.to_owned(),
            cause: cause.into(),
        }
    }

    /// What went wrong.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// The nearest thing that could go wrong on the machine.
    pub(super) fn to_drive_error(&self) -> DriveError {
        let failed = || DriveError::Failed {
            cause: self.to_string(),
        };
        match &self.cause {
            Cause::Drive(error) => error.clone(),
            Cause::ReadOnly | Cause::Packed(_) | Cause::LongName => DriveError::ReadOnly,
            Cause::OutsideFolder => DriveError::BadName,
            Cause::Image(_) | Cause::TooLarge => failed(),
            Cause::Host(error) => match error.kind() {
                ErrorKind::NotFound => DriveError::NotFound,
                ErrorKind::ReadOnlyFilesystem | ErrorKind::PermissionDenied => DriveError::ReadOnly,
                ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                    DriveError::Full
                }
                _ => failed(),
            },
        }
    }
}

/// Runs `action`, and names `path` if it fails.
pub(super) fn at<T>(
    path: &Path,
    action: impl FnOnce() -> Result<T, Cause>,
) -> Result<T, StorageError> {
    action().map_err(|cause| StorageError::new(path, cause))
}

/// The bytes of a file of at most 16 MiB. [`retrologo_media::unpack`] takes off gzip or zip.
pub fn read_file(path: &Path) -> Result<Vec<u8>, StorageError> {
    at(path, || {
        let mut bytes = Vec::new();
        File::open(path)?
            .take(MAX_FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)?;
        if bytes.len() > MAX_FILE_BYTES {
            Err(Cause::TooLarge)
        } else {
            Ok(bytes)
        }
    })
}

/// Creates or replaces a file in one step: whatever happens, it holds the old bytes or the new.
///
/// A read-only file is refused, a symbolic link is followed, and a device or a pipe is written to.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), StorageError> {
    write_from(path, bytes)
}

/// As [`write_file`], for content that need not fit in memory.
pub fn write_from(path: &Path, mut content: impl Read) -> Result<(), StorageError> {
    at(path, || {
        let old = fs::metadata(path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            io::copy(
                &mut content,
                &mut OpenOptions::new().write(true).open(path)?,
            )?;
            return Ok(());
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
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
    at(path, || match fs::metadata(path) {
        Ok(old) if old.is_dir() => Err(io::Error::from(ErrorKind::IsADirectory).into()),
        Ok(old) if !old.is_file() => Ok(()),
        _ => {
            let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
            ensure_writable(&target)?;
            Ok(new_draft(folder_of(&target), None)?.close()?)
        }
    })
}

/// Neither a link, nor a folder, nor a device.
pub(super) fn is_plain_file(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|it| it.is_file())
}

/// For the files that retrologo names itself in a mounted folder, where a link could lead out.
pub(super) fn ensure_plain_or_absent(path: &Path) -> Result<(), StorageError> {
    let is_odd = path.symlink_metadata().is_ok_and(|it| !it.is_file());
    if is_odd {
        Err(StorageError::new(path, Cause::OutsideFolder))
    } else {
        Ok(())
    }
}

/// Renaming over a file needs no permission on the file, and the superuser needs none at all, so
/// both the mode bits and the host's own verdict are asked for.
pub(super) fn ensure_writable(path: &Path) -> Result<(), Cause> {
    let is_marked = |path: &Path| fs::metadata(path).is_ok_and(|it| it.permissions().readonly());
    // On Windows the mark on a folder has another meaning.
    if is_marked(path) || (cfg!(unix) && is_marked(folder_of(path))) {
        return Err(Cause::ReadOnly);
    }
    match OpenOptions::new().write(true).open(path) {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(error.into()),
        _ => Ok(()),
    }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|it| !it.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// The draft is opened as any new file would be, not privately as temporary files are.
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
