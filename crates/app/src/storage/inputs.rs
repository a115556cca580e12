//! Remembers the files that are read without being named on the command line, such as a table that
//! another extends or a file that a program loads, so that no output replaces them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use retrologo_storage::StorageError;

use super::read_file;

static INPUTS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

fn inputs() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Reads a file, and remembers it as an input.
pub(crate) fn read_input(path: &Path) -> Result<Vec<u8>, StorageError> {
    let bytes = read_file(path)?;
    if path.is_file() {
        inputs().insert(path.to_owned());
    }
    Ok(bytes)
}

/// Returns whether a path leads to a file that [`read_input`] has read, however it is spelt.
pub(crate) fn is_input(path: &Path) -> bool {
    // Comparing opens the files, which for a pipe could wait for ever.
    path.is_file()
        && inputs()
            .iter()
            .any(|input| same_file::is_same_file(input, path).unwrap_or(false))
}
