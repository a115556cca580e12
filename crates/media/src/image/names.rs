//! Gives each file of an image a path for people and a name for the machine, both its own.
//!
//! No Logo here knows folders, an Atari's names hold only capitals and digits, and names repeat
//! on tapes and damaged disks. A file that its own name would not reach gets another.

use std::collections::{BTreeMap, BTreeSet};

use super::Kind;
use super::format::StoredFile;
use crate::FileName;

const STEM_LENGTH: usize = 8;

/// What a file is called.
#[derive(Clone, Debug)]
pub(super) struct Names {
    /// Its folders and its name, with `/` between them.
    pub(super) path: String,
    pub(super) on_machine: FileName,
}

/// Returns the names of each file, in order.
pub(super) fn assign(kind: Kind, files: &[StoredFile]) -> Vec<Names> {
    let mut taken = BTreeSet::new();
    let mut chosen = vec![None; files.len()];
    // The files that need another name, by the name that they would like.
    let mut rivals: BTreeMap<FileName, Vec<usize>> = BTreeMap::new();
    for (index, file) in files.iter().enumerate() {
        let wish = kind.name_to_type(&file.name);
        if file.folder.is_empty() && wish == file.name && taken.insert(wish.clone()) {
            chosen[index] = Some(wish);
        } else {
            rivals.entry(wish).or_default().push(index);
        }
    }
    for (wish, indices) in &rivals {
        if let [only] = indices[..]
            && taken.insert(wish.clone())
        {
            chosen[only] = Some(wish.clone());
        }
    }
    taken.extend(files.iter().map(|file| file.name.clone()));
    // A number depends only on the file's place among its rivals, so that saving a new file never
    // hands one file's name to another.
    for (wish, indices) in &rivals {
        let has_first = |file: &StoredFile| file.folder.is_empty() && file.name == *wish;
        let is_repeat = has_first(&files[indices[0]]);
        let first_number = 1 + usize::from(is_repeat);
        for (place, &index) in indices.iter().enumerate() {
            let mut number = first_number + place;
            while chosen[index].is_none() {
                let name = numbered(wish, number);
                if taken.insert(name.clone()) {
                    chosen[index] = Some(name);
                }
                number += indices.len();
            }
        }
    }
    with_paths(files, chosen.into_iter().flatten())
}

/// A file whose path an earlier one has goes by its name on the machine there too.
fn with_paths(files: &[StoredFile], chosen: impl Iterator<Item = FileName>) -> Vec<Names> {
    let mut taken = BTreeSet::new();
    let mut names = Vec::new();
    for (file, on_machine) in files.iter().zip(chosen) {
        let mut path = format!("{}{}", file.folder, file.name);
        if !taken.insert(path.clone()) {
            path = format!("{}{on_machine}", file.folder);
        }
        names.push(Names { path, on_machine });
    }
    names
}

fn numbered(name: &FileName, number: usize) -> FileName {
    let digits = number.to_string();
    let kept = STEM_LENGTH.saturating_sub(digits.len());
    let stem: String = name.stem().chars().take(kept).collect();
    FileName::from_host(&format!("{stem}{digits}.{}", name.extension()))
}

/// Returns a path as [`Names::path`] would have it. Each machine's separator is taken.
pub(super) fn tidy_path(path: &str) -> String {
    let parts: Vec<&str> = path
        .split(['/', '\\', '>', ':'])
        .filter(|part| !part.is_empty())
        .map(|part| part.strip_suffix('.').unwrap_or(part))
        .collect();
    parts.join("/").to_uppercase()
}
