//! The files that are embedded in the program.

use std::collections::BTreeMap;

/// Everything under `dialects/` and `roms/`, by its path from the top of the project.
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
    pub fn file(&self, path: &str) -> Option<&'static [u8]> {
        self.files.get(path).copied()
    }

    /// A file under `roms/`.
    pub fn rom(&self, path: &str) -> Option<&'static [u8]> {
        self.file(&format!("roms/{path}"))
    }

    /// The names and contents of the files directly in a folder, in alphabetical order.
    pub fn folder<'a>(&'a self, folder: &'a str) -> impl Iterator<Item = (&'a str, &'static [u8])> {
        self.files.iter().filter_map(move |(path, &bytes)| {
            let name = path.strip_prefix(folder)?.strip_prefix('/')?;
            (!name.contains('/')).then_some((name, bytes))
        })
    }

    /// The names of the systems, in alphabetical order.
    pub fn systems(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self
            .folder("dialects")
            .filter_map(|(name, _)| name.strip_suffix(".toml"))
            .collect();
        names.sort_unstable();
        names
    }
}
