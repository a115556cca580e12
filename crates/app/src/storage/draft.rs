//! The file that is written in full before it takes another's place.

use std::collections::BTreeSet;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::NamedTempFile;

use super::file_io::{folder_of, sync_folder};

/// The dot hides a draft from people and from the machines.
const PREFIX: &str = ".retrologo-";
const RANDOM_CHARACTERS: usize = 6;

/// The folders that have been searched for abandoned drafts. Searching at every save would make
/// filling a large folder slow.
static SWEPT_FOLDERS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// A new file, which is locked for as long as its writer lives. Dropping it removes it.
pub(super) struct Draft(NamedTempFile);

impl Draft {
    /// Opens a draft as any new file would be opened, and not privately as temporary files are.
    pub fn new(folder: &Path) -> io::Result<Self> {
        let draft = tempfile::Builder::new()
            .prefix(PREFIX)
            .rand_bytes(RANDOM_CHARACTERS)
            .make_in(folder, create_locked)?;
        Ok(Self(draft))
    }

    /// Takes another file's owner and permissions, as far as the host lets it. A memory stick has
    /// neither, and only the superuser may give a file away, and that must not stop a save.
    pub fn imitate(&self, model: &Metadata) {
        let file = self.0.as_file();
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(file, None, Some(model.gid()));
            let _ = fchown(file, Some(model.uid()), None);
        }
        let _ = file.set_permissions(model.permissions());
    }

    /// Fills the draft, and makes it the file at `target`.
    pub fn replace(mut self, target: &Path, mut content: impl Read) -> io::Result<()> {
        let folder = folder_of(target);
        remove_abandoned(folder, self.0.path());
        let size = io::copy(&mut content, self.0.as_file_mut())?;
        self.0.as_file().sync_all()?;
        if has_other_names(target) {
            return overwrite(target, self.0.as_file(), size);
        }
        self.0.persist(target).map_err(|failure| failure.error)?;
        sync_folder(folder);
        Ok(())
    }
}

fn create_locked(path: &Path) -> io::Result<File> {
    let file = OpenOptions::new()
        .read(true)
        .write(true)
        .create_new(true)
        .open(path)?;
    // Where there are no locks, no draft is ever taken for abandoned.
    let _ = file.lock();
    if !path.exists() {
        // Another session found it before it was locked. This error makes the caller try another name.
        return Err(ErrorKind::AlreadyExists.into());
    }
    Ok(file)
}

/// Removes the drafts that killed processes have left in a folder, once in this process's life.
fn remove_abandoned(folder: &Path, own: &Path) {
    let mut swept = SWEPT_FOLDERS.lock().unwrap_or_else(PoisonError::into_inner);
    if !swept.insert(folder.to_owned()) {
        return;
    }
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let random = name.to_str().and_then(|name| name.strip_prefix(PREFIX));
        let is_draft = random.is_some_and(|random| random.len() == RANDOM_CHARACTERS)
            && entry.file_type().is_ok_and(|kind| kind.is_file());
        if is_draft
            && own.file_name() != Some(&name)
            && let Ok(file) = OpenOptions::new().write(true).open(entry.path())
            && file.try_lock().is_ok()
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

#[cfg(unix)]
fn has_other_names(path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    path.metadata().is_ok_and(|metadata| metadata.nlink() > 1)
}

#[cfg(not(unix))]
fn has_other_names(_path: &Path) -> bool {
    false
}

/// Copies a draft into a file that has hard links, which renaming would leave with the old bytes.
/// The part that makes the file longer goes first, so a full disk leaves it as it was.
fn overwrite(target: &Path, mut draft: &File, size: u64) -> io::Result<()> {
    let mut file = OpenOptions::new().write(true).open(target)?;
    let old_size = file.seek(SeekFrom::End(0))?;
    draft.seek(SeekFrom::Start(old_size))?;
    if let Err(error) = io::copy(&mut draft, &mut file) {
        file.set_len(old_size)?;
        return Err(error);
    }
    file.rewind()?;
    draft.rewind()?;
    io::copy(&mut draft.take(old_size), &mut file)?;
    file.set_len(size)?;
    file.sync_all()
}
