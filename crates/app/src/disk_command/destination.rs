//! Writes extracted files so that none replaces another or lands outside its folder.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// The characters that some host forbids in a name.
const FORBIDDEN: &str = "/\\:*?\"<>|";
/// Windows takes these names for devices, with any extension and any digit after them.
const DEVICES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "COM", "LPT"];
/// Even at four bytes a character, a numbered name stays within every host's limit of 255.
const LONGEST_NAME: usize = 60;

/// A folder that receives files. Every folder inside it is new, so no link can be in the way.
pub struct Destination {
    root: PathBuf,
    /// The folders that have been made, by their parent and the name that was asked for.
    made: BTreeMap<(PathBuf, String), PathBuf>,
}

impl Destination {
    /// Makes a new folder in `parent`, with a number after its name if that is taken.
    pub fn create(parent: &Path, name: &str) -> Result<Self> {
        let (root, ()) = create_new(parent, name, |path| fs::create_dir(path))?;
        let made = BTreeMap::new();
        Ok(Self { root, made })
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Makes the folders of a path that has `/` between its parts. Returns the innermost folder,
    /// and the path's last part.
    pub fn make_folders<'a>(&mut self, path: &'a str) -> Result<(PathBuf, &'a str)> {
        let (folders, name) = path.rsplit_once('/').unwrap_or(("", path));
        let mut folder = self.root.clone();
        for part in folders.split('/').filter(|part| !part.is_empty()) {
            let key = (folder, part.to_owned());
            folder = match self.made.get(&key) {
                Some(made) => made.clone(),
                None => Self::create(&key.0, part)?.root,
            };
            self.made.insert(key, folder.clone());
        }
        Ok((folder, name))
    }

    /// Writes a new file whole, or else leaves none.
    pub fn write(&mut self, path: &str, bytes: &[u8]) -> Result<()> {
        let (folder, name) = self.make_folders(path)?;
        let (path, mut file) = create_file(&folder, name)?;
        let written = file.write_all(bytes);
        drop(file);
        if written.is_err() {
            // The failure to write is the one that the user needs to hear of.
            let _ = fs::remove_file(&path);
        }
        written.with_context(|| path.display().to_string())
    }
}

/// Makes a new file in a folder, with a number after its name if that is taken.
pub fn create_file(folder: &Path, name: &str) -> Result<(PathBuf, File)> {
    create_new(folder, name, |path| File::create_new(path))
}

fn create_new<T>(
    folder: &Path,
    name: &str,
    create: impl Fn(&Path) -> io::Result<T>,
) -> Result<(PathBuf, T)> {
    let name = host_name(name);
    let (stem, extension) = name.split_at(name.rfind('.').unwrap_or(name.len()));
    let mut path = folder.join(&name);
    let mut number = 1;
    loop {
        match create(&path) {
            Ok(created) => return Ok((path, created)),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            Err(error) => return Err(error).context(path.display().to_string()),
        }
        path = folder.join(format!("{stem}-{number}{extension}"));
    }
}

/// Returns a name that is one plain file or folder on every host.
fn host_name(name: &str) -> String {
    let is_forbidden = |character: char| character.is_control() || FORBIDDEN.contains(character);
    let cut: String = name.chars().take(LONGEST_NAME).collect();
    let name = cut.trim_matches(['.', ' ']).replace(is_forbidden, "_");
    let stem = name.split('.').next().unwrap_or_default();
    let letters = stem.trim_end_matches(|last: char| last.is_ascii_digit());
    if stem.is_empty() || DEVICES.contains(&letters.to_uppercase().as_str()) {
        return format!("_{name}");
    }
    name
}

#[cfg(test)]
mod tests {
    use super::host_name;

    #[test]
    fn a_name_is_never_a_path_or_a_device() {
        let names = ["..", "C:\\A", ".profile", "aux.lgo", "COM3", "CONE.LF"];
        let expected = ["_", "C__A", "profile", "_aux.lgo", "_COM3", "CONE.LF"];
        assert_eq!(names.map(host_name), expected);
    }
}
