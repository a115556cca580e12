//! The user's own folders and files, for the drives.

use std::ffi::OsString;
use std::fs::{self, DirEntry, Metadata, OpenOptions};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, UNIX_EPOCH};

use retrologo_storage::{
    FileInfo, FolderEntry, HostFile, HostFolder, Lock, Presence, StorageError,
};

use super::file_io::{
    ensure_writable, folder_of, follow_links, naming, read_file, sync_folder, write_like,
};
use super::inputs::read_input;
use super::lock::lock_briefly;

/// Returns what a folder holds. A folder that has not been made yet is empty.
pub(super) fn entries_of(folder: &Path) -> Result<Vec<DirEntry>, StorageError> {
    match fs::read_dir(folder) {
        Ok(entries) => Ok(entries.flatten().collect()),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Vec::new()),
        Err(error) => Err(StorageError::new(folder.display(), error)),
    }
}

/// Returns the date of a file's or folder's last change, as the time since 1970.
pub(super) fn changed_at(path: &Path) -> Option<Duration> {
    let time = path.metadata().ok()?.modified().ok()?;
    Some(time.duration_since(UNIX_EPOCH).unwrap_or_default())
}

#[derive(Debug)]
pub(super) struct DesktopFolder {
    path: PathBuf,
}

impl DesktopFolder {
    pub fn new(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
        }
    }

    /// Returns true for a plain file, and for a link that leads to a file inside this folder.
    fn is_own_file(&self, entry: &DirEntry) -> bool {
        let Ok(file_type) = entry.file_type() else {
            return false;
        };
        if file_type.is_symlink()
            && let Ok(target) = entry.path().canonicalize()
            && let Ok(folder) = self.path.canonicalize()
        {
            return target.starts_with(folder) && target.is_file();
        }
        file_type.is_file()
    }
}

impl HostFolder for DesktopFolder {
    fn location(&self) -> String {
        self.path.display().to_string()
    }

    fn file(&self, name: &str) -> Arc<dyn HostFile> {
        Arc::new(DesktopFile::new(self.path.join(name)))
    }

    fn list(&self) -> Result<Vec<FolderEntry>, StorageError> {
        let mut entries = entries_of(&self.path)?;
        entries.retain(|entry| self.is_own_file(entry));
        // Two names that are not Unicode can read alike, and the same one must always come first.
        entries.sort_by_cached_key(DirEntry::file_name);
        let mut files = Vec::new();
        for entry in entries {
            let name = entry.file_name().to_string_lossy().into_owned();
            let file = Arc::new(DesktopFile::new(entry.path()));
            files.push(FolderEntry { name, file });
        }
        Ok(files)
    }

    fn revision(&self) -> Option<u128> {
        Some(changed_at(&self.path)?.as_nanos())
    }

    fn create(&self) -> Result<(), StorageError> {
        naming(&self.path, || Ok(fs::create_dir_all(&self.path)?))
    }
}

#[derive(Debug)]
pub(super) struct DesktopFile {
    path: PathBuf,
    /// The file that this one accompanies, whose owner and permissions it takes.
    model: Option<PathBuf>,
    /// Whether reading the file makes it an input, which no output may replace.
    becomes_input: bool,
}

impl DesktopFile {
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            model: None,
            becomes_input: true,
        }
    }

    /// Returns a file that is read only to see whether an output may replace it.
    pub fn to_be_replaced(path: &Path) -> Self {
        Self {
            becomes_input: false,
            ..Self::new(path)
        }
    }

    fn sibling_path(&self, prefix: &str, suffix: &str) -> PathBuf {
        let target = follow_links(&self.path);
        let mut name = OsString::from(prefix);
        name.push(target.file_name().unwrap_or_default());
        name.push(suffix);
        target.with_file_name(name)
    }
}

impl HostFile for DesktopFile {
    fn location(&self) -> String {
        self.path.display().to_string()
    }

    fn sibling(&self, prefix: &str, suffix: &str) -> Arc<dyn HostFile> {
        Arc::new(Self {
            path: self.sibling_path(prefix, suffix),
            model: Some(self.path.clone()),
            becomes_input: self.becomes_input,
        })
    }

    fn presence(&self) -> Presence {
        match self.path.symlink_metadata() {
            Ok(metadata) if metadata.is_file() => Presence::PlainFile,
            Ok(_) => Presence::Other,
            Err(_) => Presence::Absent,
        }
    }

    fn info(&self) -> Option<FileInfo> {
        let metadata = self.path.metadata().ok().filter(Metadata::is_file)?;
        Some(FileInfo {
            size_bytes: usize::try_from(metadata.len()).unwrap_or(usize::MAX),
            is_read_only: metadata.permissions().readonly(),
        })
    }

    fn read(&self) -> Result<Vec<u8>, StorageError> {
        if self.becomes_input {
            read_input(&self.path)
        } else {
            read_file(&self.path)
        }
    }

    fn write(&self, bytes: &[u8]) -> Result<(), StorageError> {
        let model = self.model.as_ref().unwrap_or(&self.path);
        write_like(&self.path, model, bytes)
    }

    fn ensure_writable(&self) -> Result<(), StorageError> {
        naming(&self.path, || ensure_writable(&self.path))
    }

    fn append(&self, bytes: &[u8]) -> Result<(), StorageError> {
        naming(&self.path, || {
            let mut file = OpenOptions::new()
                .append(true)
                .create(true)
                .open(&self.path)?;
            Ok(file.write_all(bytes)?)
        })
    }

    fn remove(&self) -> Result<(), StorageError> {
        naming(&self.path, || Ok(fs::remove_file(&self.path)?))?;
        sync_folder(folder_of(&self.path));
        Ok(())
    }

    fn lock(&self) -> Result<Option<Lock>, StorageError> {
        naming(&self.path, || {
            lock_briefly(&self.sibling_path(".", ".lock"))
        })
    }
}
