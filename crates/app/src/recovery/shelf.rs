//! One system's recovery files.
//!
//! A session's work is `TIME.toml`. The session holds a lock on `TIME.lock`, which the operating
//! system releases however the process ends. Work that was declined, taken back or erased is
//! `TIME.old`, and is deleted after a month.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use anyhow::{Context, Result};
use retrologo_session::Work;
use serde::{Deserialize, Serialize};

use crate::storage::write_file;

/// A file of a later version is left alone, for the program that wrote it.
const VERSION: u32 = 1;
const OFFERED: &str = "toml";
const SET_ASIDE: &str = "old";
const LOCK: &str = "lock";
const KEPT_ASIDE_FOR: Duration = Duration::from_secs(31 * 24 * 3600);

#[derive(Deserialize, Serialize)]
struct Stored {
    version: u32,
    workspace: String,
    editor: Option<String>,
}

#[derive(Debug)]
pub(super) struct Shelf {
    folder: PathBuf,
}

/// The sole right to a file.
#[derive(Debug)]
pub(super) struct Claim {
    path: PathBuf,
    lock: File,
}

impl Shelf {
    /// The folder is made when it is first written to.
    pub fn open(folder: PathBuf) -> Self {
        let shelf = Self { folder };
        for path in shelf
            .newest_first(SET_ASIDE)
            .into_iter()
            .filter(|path| age(path) > KEPT_ASIDE_FOR)
        {
            // What cannot be deleted now is tried again at the next start.
            let _ = (
                fs::remove_file(&path),
                fs::remove_file(path.with_extension(LOCK)),
            );
        }
        shelf
    }

    fn newest_first(&self, extension: &str) -> Vec<PathBuf> {
        let entries = fs::read_dir(&self.folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        let mut paths: Vec<_> = entries
            .filter(|path| path.extension().is_some_and(|it| it == extension))
            .collect();
        paths.sort_by_cached_key(|path| std::cmp::Reverse((changed_at(path), path.clone())));
        paths
    }

    /// The newest readable work that no running session has.
    pub fn newest(&self, is_set_aside: bool) -> Option<(Claim, Work)> {
        self.newest_first(if is_set_aside { SET_ASIDE } else { OFFERED })
            .into_iter()
            .find_map(|path| {
                let claim = Claim::take(File::create(path.with_extension(LOCK)).ok()?, path)?;
                let stored: Stored = toml::from_str(&fs::read_to_string(&claim.path).ok()?).ok()?;
                (stored.version == VERSION).then_some((
                    claim,
                    Work {
                        workspace: stored.workspace,
                        editor: stored.editor,
                    },
                ))
            })
    }

    pub fn claim_new(&self) -> Result<Claim> {
        let name = || self.folder.display().to_string();
        fs::create_dir_all(&self.folder).with_context(name)?;
        let mut stamp = SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .unwrap_or_default()
            .as_micros();
        loop {
            let path = self.folder.join(format!("{stamp}.{OFFERED}"));
            match File::create_new(path.with_extension(LOCK)) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => stamp += 1,
                lock => return Claim::take(lock.with_context(name)?, path).with_context(name),
            }
        }
    }
}

impl Claim {
    /// On a file system without locks, keeping the work matters more than keeping it private.
    fn take(lock: File, path: PathBuf) -> Option<Self> {
        let is_held = matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock));
        (!is_held).then_some(Self { path, lock })
    }

    pub fn age(&self) -> Duration {
        age(&self.path)
    }

    pub fn write(&self, Work { workspace, editor }: Work) -> Result<()> {
        let text = toml::to_string(&Stored {
            version: VERSION,
            workspace,
            editor,
        })?;
        Ok(write_file(&self.path, text.as_bytes())?)
    }

    /// The month counts from now. If this fails, the work is merely offered once more.
    pub fn set_aside(self) {
        let aside = self.path.with_extension(SET_ASIDE);
        let touch = |()| {
            File::options()
                .write(true)
                .open(&aside)?
                .set_modified(SystemTime::now())
        };
        let _ = fs::rename(&self.path, &aside).and_then(touch);
    }
}

impl Drop for Claim {
    /// Closing the file would not do while a child process that is starting holds a copy of it.
    fn drop(&mut self) {
        let _ = self.lock.unlock();
    }
}

fn changed_at(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|it| it.modified()).ok()
}

fn age(path: &Path) -> Duration {
    changed_at(path)
        .and_then(|time| time.elapsed().ok())
        .unwrap_or_default()
}
