//! A folder of the host as a disk.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use retrologo_media::{DriveError, FileEntry, FileName, MAX_FILE_BYTES, Medium};

use super::host_file::{Cause, StorageError, at, ensure_writable, is_plain_file, read_file, write_file};
use super::{Volume, make_folder};

#[derive(Debug)]
pub(super) struct Folder {
    path: PathBuf,
    /// Kept so that reading every file of a large folder does not search it for each.
    last_search: Option<Search>,
}

/// The host file behind each name.
#[derive(Debug)]
struct Search {
    files: BTreeMap<FileName, (Fit, PathBuf)>,
    folder_changed_at: Option<SystemTime>,
}

/// How well the name of a host file fits the name that a machine sees. Better is less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    OtherCase,
    /// Such a file can be read, but saving must not replace it: another was perhaps meant.
    Shortened,
}

impl Folder {
    pub(super) fn new(path: PathBuf) -> Self {
        Self { path, last_search: None }
    }

    fn changed_at(&self) -> Option<SystemTime> {
        self.path.metadata().and_then(|it| it.modified()).ok()
    }

    fn search(&mut self) -> Result<&Search, StorageError> {
        let folder_changed_at = self.changed_at();
        Ok(self.last_search.insert(Search { files: self.index()?, folder_changed_at }))
    }

    /// A plain file that the last search found, unless the folder has changed since.
    fn remembered(&self, name: &FileName) -> Option<(Fit, PathBuf)> {
        let search = self.last_search.as_ref().filter(|it| it.folder_changed_at == self.changed_at())?;
        search.files.get(name).filter(|(_, path)| is_plain_file(path)).cloned()
    }

    /// A folder that has not been made yet is empty.
    fn index(&self) -> Result<BTreeMap<FileName, (Fit, PathBuf)>, StorageError> {
        let entries = match fs::read_dir(&self.path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(BTreeMap::new()),
            entries => entries.map_err(|error| StorageError::new(&self.path, error))?,
        };
        let mut index = BTreeMap::new();
        for entry in entries.flatten() {
            let host_name = entry.file_name().to_string_lossy().into_owned();
            if host_name.starts_with('.') || !self.is_own_file(&entry) {
                continue;
            }
            let name = FileName::from_host(&host_name);
            let candidate = (fit(&host_name, &name), entry.path());
            if index.get(&name).is_none_or(|best| candidate < *best) {
                index.insert(name, candidate);
            }
        }
        Ok(index)
    }

    /// A symbolic link counts only if it leads to a file inside the folder.
    fn is_own_file(&self, entry: &fs::DirEntry) -> bool {
        let leads_inside = || {
            let (target, folder) = (entry.path().canonicalize().ok()?, self.path.canonicalize().ok()?);
            Some(target.starts_with(folder) && target.is_file())
        };
        entry.file_type().is_ok_and(|it| it.is_file() || (it.is_symlink() && leads_inside() == Some(true)))
    }

    fn find(&mut self, name: &FileName) -> Result<Option<(Fit, PathBuf)>, StorageError> {
        let exact = self.path.join(name.to_string());
        if is_plain_file(&exact) {
            return Ok(Some((Fit::Exact, exact)));
        }
        match self.remembered(name) {
            None => Ok(self.search()?.files.get(name).cloned()),
            found => Ok(found),
        }
    }

    fn find_existing(&mut self, name: &FileName) -> Result<(Fit, PathBuf), StorageError> {
        self.find(name)?.ok_or_else(|| StorageError::new(&self.path, DriveError::NotFound))
    }
}

fn fit(host_name: &str, name: &FileName) -> Fit {
    if host_name == name.to_string() {
        Fit::Exact
    } else if name.is_whole_of(host_name) {
        Fit::OtherCase
    } else {
        Fit::Shortened
    }
}

impl Volume for Folder {
    fn path(&self) -> &Path {
        &self.path
    }

    fn medium(&self) -> Medium {
        Medium::Folder
    }

    fn list(&self) -> Result<Vec<FileEntry>, StorageError> {
        let entries = self.index()?.into_iter().filter_map(|(name, (_, path))| {
            let metadata = path.metadata().ok()?;
            let size_bytes = usize::try_from(metadata.len()).unwrap_or(usize::MAX);
            Some(FileEntry { name, size_bytes, locked: metadata.permissions().readonly() })
        });
        Ok(entries.collect())
    }

    fn read(&mut self, name: &FileName) -> Result<Vec<u8>, StorageError> {
        read_file(&self.find_existing(name)?.1)
    }

    fn write(&mut self, name: &FileName, bytes: &[u8]) -> Result<Option<PathBuf>, StorageError> {
        let new_path = self.path.join(name.to_string());
        let path = match self.find(name)? {
            _ if bytes.len() > MAX_FILE_BYTES => {
                return Err(StorageError::new(&new_path, DriveError::Full));
            }
            Some((Fit::Exact | Fit::OtherCase, path)) => path,
            _ if new_path.symlink_metadata().is_ok() => {
                return Err(StorageError::new(&new_path, Cause::OutsideFolder));
            }
            _ => new_path,
        };
        make_folder(&self.path)?;
        write_file(&path, bytes).map(|()| None)
    }

    fn erase(&mut self, name: &FileName) -> Result<Option<PathBuf>, StorageError> {
        let (fit, path) = self.find_existing(name)?;
        at(&path, || {
            if fit == Fit::Shortened {
                return Err(Cause::LongName);
            }
            ensure_writable(&path)?;
            fs::remove_file(&path)?;
            Ok(None)
        })
    }

    fn free_bytes(&self) -> Result<Option<usize>, StorageError> {
        Ok(None)
    }
}
