//! The lock that keeps two sessions from changing one image at once.
//!
//! It is a hidden file beside the image, because each change replaces the image's own file, and
//! because neither Windows nor a network share can lock a folder.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use retrologo_storage::{Cause, Lock};
use same_file::Handle;

/// A change takes a moment, so a session that holds the lock for this long is stuck.
const PATIENCE: Duration = Duration::from_secs(3);
const BETWEEN_TRIES: Duration = Duration::from_millis(1);

/// Creates and locks a file, which goes when the lock is dropped. Returns `None` where that cannot
/// be done at all, as in a read-only folder.
pub(super) fn lock_briefly(path: &Path) -> Result<Option<Lock>, Cause> {
    let started = Instant::now();
    while started.elapsed() < PATIENCE {
        let Ok(file) = open(path) else {
            return Ok(None);
        };
        match file.try_lock() {
            // The last holder may have removed the file between the opening and the locking.
            Ok(()) if is_at(&file, path) => {
                let path = path.to_owned();
                return Ok(Some(Lock::new(LockFile { file, path })));
            }
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => thread::sleep(BETWEEN_TRIES),
            Err(TryLockError::Error(_)) => {
                let _ = fs::remove_file(path);
                return Ok(None);
            }
        }
    }
    Err(Cause::Busy)
}

fn open(path: &Path) -> io::Result<File> {
    if path.symlink_metadata().is_ok_and(|found| !found.is_file()) {
        return Err(io::ErrorKind::InvalidInput.into());
    }
    // Another user's file can only be opened for reading, which is enough on a local disk.
    let for_writing = OpenOptions::new().append(true).create(true).open(path);
    for_writing.or_else(|_| File::open(path))
}

fn is_at(file: &File, path: &Path) -> bool {
    let own = file.try_clone().and_then(Handle::from_file);
    matches!((own, Handle::from_path(path)), (Ok(own), Ok(named)) if own == named)
}

#[derive(Debug)]
struct LockFile {
    file: File,
    path: PathBuf,
}

impl Drop for LockFile {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
        let _ = self.file.unlock();
    }
}
