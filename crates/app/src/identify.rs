//! Reads a file or a folder of the host, to tell its system and how to start what it holds.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use retrologo_dialect::{BuiltIn, Dialect};
use retrologo_media::Drives;
use retrologo_storage::DriveRules;
pub use retrologo_workspace::Introduction;
use retrologo_workspace::{Content, ContentError};

use crate::launch::read_dialect;
use crate::storage::{read_file, storage_for};

/// At most this number of a folder's files are read.
const MOST_FOLDER_FILES: usize = 200;
/// A larger file in a folder is taken not to be a workspace.
const LARGEST_FOLDER_FILE_BYTES: usize = 1 << 16;

/// Returns the systems that a workspace, an image or a folder fits best. There is at least one.
pub fn systems_for(built_in: &BuiltIn, path: &Path) -> Result<Vec<String>> {
    let content = read_content(path, DriveRules::default())?;
    let dialects: Vec<Arc<Dialect>> = built_in
        .systems()
        .into_iter()
        .map(|system| read_dialect(built_in, system))
        .collect::<Result<_>>()?;
    let systems = content.systems(dialects.iter().map(Arc::as_ref));
    ensure!(
        !systems.is_empty(),
        "{}: it holds no Logo that is known; name its system before it",
        path.display()
    );
    Ok(systems)
}

/// Lists what a workspace, an image or a folder holds, and the lines that start it.
pub fn introduce(dialect: &Dialect, path: &Path) -> Result<Introduction> {
    Ok(read_content(path, DriveRules::of(dialect))?.introduce(dialect)?)
}

fn read_content(path: &Path, rules: DriveRules) -> Result<Content> {
    let name = path.display().to_string();
    if path.is_dir() {
        return read_folder(path, rules);
    }
    match Content::of_file(&read_file(path)?) {
        Err(ContentError::Text(error)) => {
            Err(error).context(format!("{name} is no image and no workspace"))
        }
        outcome => outcome.context(name),
    }
}

/// Reads a folder as a machine's drive does, so that its files have the names that can load them.
fn read_folder(folder: &Path, rules: DriveRules) -> Result<Content> {
    let mut drives = storage_for(rules, folder);
    let mut entries = drives
        .list(0)
        .with_context(|| folder.display().to_string())?;
    entries.retain(|entry| entry.size_bytes <= LARGEST_FOLDER_FILE_BYTES);
    let mut files = Vec::new();
    for entry in entries.iter().take(MOST_FOLDER_FILES) {
        if let Ok(bytes) = drives.read(0, &entry.name) {
            files.push((entry.name.to_string(), bytes));
        }
    }
    Ok(Content::of_folder(files))
}
