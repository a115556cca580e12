//! The files that are embedded in the program.

use std::collections::BTreeMap;

/// The tables, fonts and other files that retrologo carries with it.
///
/// Each file is known by its path from the top of the project, such as `dialects/thomson.toml`. The
/// tables are under `dialects/`, and all that stands in for a machine's ROM is under `roms/`. The
/// contents are static, so a clone copies only the paths.
///
/// `retrologo::built_in()` returns the full set, and the default value is empty. A set of your own
/// is collected from pairs of a path and its contents.
#[derive(Clone, Debug, Default)]
pub struct BuiltIn {
    files: BTreeMap<String, &'static [u8]>,
}

impl FromIterator<(String, &'static [u8])> for BuiltIn {
    fn from_iter<I: IntoIterator<Item = (String, &'static [u8])>>(files: I) -> Self {
        Self {
            files: files.into_iter().collect(),
        }
    }
}

impl BuiltIn {
    /// Returns the contents of the file at a path, such as `dialects/thomson.toml`.
    pub fn file(&self, path: &str) -> Option<&'static [u8]> {
        self.files.get(path).copied()
    }

    /// Returns the contents of a file by its path inside `roms/`.
    pub fn rom(&self, path: &str) -> Option<&'static [u8]> {
        self.file(&format!("roms/{path}"))
    }

    /// Returns the names and contents of the files directly in a folder, in alphabetical order. The
    /// folder's path has no `/` at its end.
    pub fn folder<'a>(&'a self, folder: &'a str) -> impl Iterator<Item = (&'a str, &'static [u8])> {
        self.files.iter().filter_map(move |(path, &bytes)| {
            let name = path.strip_prefix(folder)?.strip_prefix('/')?;
            let is_directly_inside = !name.contains('/');
            is_directly_inside.then_some((name, bytes))
        })
    }

    /// Returns the names of the systems, such as `atari-fr`, in alphabetical order.
    pub fn systems(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self
            .folder("dialects")
            .filter_map(|(name, _)| name.strip_suffix(".toml"))
            .collect();
        names.sort_unstable();
        names
    }
}
