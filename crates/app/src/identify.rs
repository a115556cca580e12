//! Reads a file or a folder of the host, to tell its system and how to start what it holds.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use retrologo_dialect::{BuiltIn, Dialect};
pub use retrologo_workspace::Introduction;
use retrologo_workspace::{Content, ContentError};

use crate::launch::read_dialect;
use crate::storage::read_file;

/// At most this number of a folder's files are read.
const MOST_FOLDER_FILES: usize = 200;
/// A larger file in a folder is taken not to be a workspace.
const LARGEST_FOLDER_FILE_BYTES: u64 = 1 << 16;

/// Returns the systems that a workspace, an image or a folder fits best. There is at least one.
pub fn systems_for(built_in: &BuiltIn, path: &Path) -> Result<Vec<String>> {
    let content = read_content(path)?;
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
    Ok(read_content(path)?.introduce(dialect)?)
}

fn read_content(path: &Path) -> Result<Content> {
    let name = path.display().to_string();
    if path.is_dir() {
        return read_folder(path).context(name);
    }
    match Content::of_file(&read_file(path)?) {
        Err(ContentError::Text(error)) => {
            Err(error).context(format!("{name} is no image and no workspace"))
        }
        outcome => outcome.context(name),
    }
}

fn read_folder(folder: &Path) -> Result<Content> {
    let mut paths: Vec<_> = folder
        .read_dir()?
        .flatten()
        .map(|entry| entry.path())
        .collect();
    paths.sort();
    let files = paths.iter().filter_map(|path| read_small_file(path));
    Ok(Content::of_folder(files.take(MOST_FOLDER_FILES)))
}

/// Returns a file's name and bytes, unless it is hidden, large or unreadable.
fn read_small_file(path: &Path) -> Option<(String, Vec<u8>)> {
    let name = path.file_name()?.to_str()?;
    let metadata = path.metadata().ok()?;
    if name.starts_with('.') || !metadata.is_file() || metadata.len() > LARGEST_FOLDER_FILE_BYTES {
        return None;
    }
    Some((name.to_owned(), read_file(path).ok()?))
}
