//! The built-in file chooser's view of a folder.

use std::path::{Path, PathBuf};

/// A larger folder shows only so many; a name can still be typed.
const MOST_ENTRIES: usize = 5000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub name: String,
    pub path: PathBuf,
    /// A folder has none.
    pub bytes: Option<u64>,
}

/// The folders and then the files whose names hold `part`, in any case. Hidden ones are left out.
pub fn list(folder: &Path, part: &str) -> std::io::Result<Vec<Entry>> {
    let part = part.to_lowercase();
    let entry = |found: std::fs::DirEntry| {
        let (name, path) = (
            found.file_name().to_string_lossy().into_owned(),
            found.path(),
        );
        let is_wanted = !name.starts_with('.') && name.to_lowercase().contains(&part);
        let facts = is_wanted
            .then(|| path.metadata().ok())?
            .filter(|it| it.is_dir() || it.is_file())?;
        Some(Entry {
            name,
            path,
            bytes: facts.is_file().then_some(facts.len()),
        })
    };
    let mut entries: Vec<Entry> = folder
        .read_dir()?
        .flatten()
        .filter_map(entry)
        .take(MOST_ENTRIES)
        .collect();
    entries.sort_by_cached_key(|entry| (entry.bytes.is_some(), entry.name.to_lowercase()));
    Ok(entries)
}

/// What a typed name stands for. It may be a whole path, or start with `~` for the home folder.
pub fn resolve(folder: &Path, typed: &str) -> PathBuf {
    match (Path::new(typed).strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => folder.join(typed),
    }
}

/// A path as [`resolve`] reads it, with `~` for the home folder.
pub fn brief(path: &Path) -> String {
    let below_home = std::env::home_dir().and_then(|home| path.strip_prefix(home).ok());
    below_home
        .map_or(path.to_owned(), |rest| Path::new("~").join(rest))
        .display()
        .to_string()
}

pub fn name_of(path: &Path) -> String {
    path.file_name()
        .unwrap_or(path.as_os_str())
        .to_string_lossy()
        .into_owned()
}
