//! Which files of a host folder a machine's names stand for.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use retrologo_media::FileName;

/// A folder's time of change is coarse, so it can hide what another program did just after a
/// search. An index therefore answers only once for each so many files that it holds: a small folder
/// is searched every time, and a large one at the same cost for each question.
const FILES_PER_ANSWER: usize = 32;

/// How well the name of a host file fits the name that a machine sees. Better is less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Exact,
    OtherCase,
    /// Such a file can be read, but saving must not replace it: another was perhaps meant.
    Shortened,
}

pub(super) type HostFile = (Fit, PathBuf);

#[derive(Debug)]
pub(super) struct Index {
    files: BTreeMap<FileName, BTreeSet<HostFile>>,
    folder_changed_at: Option<SystemTime>,
    answers: usize,
}

impl Index {
    /// A folder that has not been made yet is empty.
    pub fn of(folder: &Path) -> io::Result<Self> {
        let mut index = Self {
            files: BTreeMap::new(),
            folder_changed_at: changed_at(folder),
            answers: 0,
        };
        let entries = match fs::read_dir(folder) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(index),
            entries => entries?,
        };
        for entry in entries.flatten() {
            let host_name = entry.file_name().to_string_lossy().into_owned();
            if !host_name.starts_with('.') && is_own_file(folder, &entry) {
                let name = FileName::from_host(&host_name);
                let file = (fit(&host_name, &name), entry.path());
                index.files.entry(name).or_default().insert(file);
            }
        }
        Ok(index)
    }

    /// Whether it can still be asked instead of the folder.
    pub fn is_current(&self, folder: &Path) -> bool {
        self.answers < self.files.len() / FILES_PER_ANSWER
            && self.folder_changed_at == changed_at(folder)
    }

    pub fn best_fit(&mut self, name: &FileName) -> Option<HostFile> {
        self.answers += 1;
        self.files.get(name)?.first().cloned()
    }

    /// Each name with the path that fits it best.
    pub fn into_paths(self) -> impl Iterator<Item = (FileName, PathBuf)> {
        self.files
            .into_iter()
            .filter_map(|(name, mut files)| Some((name, files.pop_first()?.1)))
    }

    /// Notes that a file has just been written or erased, and that nothing else has changed.
    pub fn follow(&mut self, folder: &Path, name: &FileName, file: HostFile) {
        let files = self.files.entry(name.clone()).or_default();
        if file.1.is_file() {
            files.insert(file);
        } else {
            files.remove(&file);
        }
        self.folder_changed_at = changed_at(folder);
    }
}

fn changed_at(folder: &Path) -> Option<SystemTime> {
    folder.metadata().and_then(|it| it.modified()).ok()
}

/// A symbolic link counts only if it leads to a file inside the folder.
fn is_own_file(folder: &Path, entry: &fs::DirEntry) -> bool {
    let leads_inside = || {
        let (target, folder) = (
            entry.path().canonicalize().ok()?,
            folder.canonicalize().ok()?,
        );
        Some(target.starts_with(folder) && target.is_file())
    };
    entry
        .file_type()
        .is_ok_and(|it| it.is_file() || (it.is_symlink() && leads_inside() == Some(true)))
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
