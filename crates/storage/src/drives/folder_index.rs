//! Which files of a host folder a machine's names stand for.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use retrologo_media::FileName;

use super::names::{Alphabet, SpeltName};
use super::{cassette, printer};
use crate::{FolderEntry, HostFile, HostFolder, StorageError};

/// A folder's revision is coarse, so it can hide what another program did just after a listing.
/// An index therefore gives only one answer for each group of this size among its files. A small
/// folder is listed for every question, and a large one at the same average cost.
const FILES_PER_ANSWER: usize = 32;

/// How well the name of a host file fits the name that a machine sees, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Exact,
    OtherCase,
    /// The name was made for the machine. Such a file can be read, but saving must not replace it:
    /// another was perhaps meant.
    Alias,
}

/// A host file that a machine's name can stand for.
#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub fit: Fit,
    host_name: String,
    pub file: Arc<dyn HostFile>,
    /// Whether the directory shows the file under this name.
    is_listed: bool,
}

impl Candidate {
    /// Returns the file that has exactly the machine's name. It need not exist.
    pub fn exact(folder: &dyn HostFolder, name: &FileName) -> Self {
        let host_name = name.to_string();
        Self {
            fit: Fit::Exact,
            file: folder.file(&host_name),
            host_name,
            is_listed: true,
        }
    }

    fn new(entry: &FolderEntry, fit: Fit, is_listed: bool) -> Self {
        Self {
            fit,
            host_name: entry.name.clone(),
            file: entry.file.clone(),
            is_listed,
        }
    }

    /// Orders the candidates for one name. The least is the one that the machine gets.
    fn rank(&self) -> (Fit, &str) {
        (self.fit, &self.host_name)
    }
}

/// One listing of a folder, by the names that a machine sees.
#[derive(Debug)]
pub(super) struct FolderIndex {
    candidates: BTreeMap<FileName, Vec<Candidate>>,
    folder_revision: Option<u128>,
    answers_given: usize,
    /// Whether two files have asked for one name, so that a change to one can rename the other.
    has_clashes: bool,
}

impl FolderIndex {
    /// Lists a folder. Files whose names begin with a dot stay hidden from the machine.
    pub fn new(folder: &dyn HostFolder, alphabet: Alphabet) -> Result<Self, StorageError> {
        let mut index = Self {
            candidates: BTreeMap::new(),
            folder_revision: folder.revision(),
            answers_given: 0,
            has_clashes: false,
        };
        let mut unnamed: BTreeMap<FileName, Vec<(SpeltName, FolderEntry)>> = BTreeMap::new();
        for entry in folder.list()? {
            if entry.name.starts_with('.') {
                continue;
            }
            let own = FileName::from_host(&entry.name);
            let fit = fit(&entry.name, &own);
            if printer::is_output(&entry.name) || cassette::is_spare(&entry.name) {
                // These only lie in the disk's folder. A program that names one can still read it.
                if fit != Fit::Alias {
                    index.add(own, Candidate::new(&entry, Fit::Alias, false));
                }
                continue;
            }
            let spelt = SpeltName::new(&entry.name, alphabet);
            let cut = spelt.cut();
            let keeps_name = fit != Fit::Alias && cut == own;
            if fit != Fit::Alias {
                index.add(own, Candidate::new(&entry, fit, keeps_name));
            }
            if !keeps_name {
                unnamed.entry(cut).or_default().push((spelt, entry));
            }
        }
        index.add_aliases(unnamed);
        Ok(index)
    }

    fn add(&mut self, name: FileName, candidate: Candidate) {
        self.candidates.entry(name).or_default().push(candidate);
    }

    /// Names the files that cannot keep their own names, which are grouped by what those are cut to.
    /// If several share a cut name, none gets it, so that it never loads the wrong one.
    fn add_aliases(&mut self, unnamed: BTreeMap<FileName, Vec<(SpeltName, FolderEntry)>>) {
        let cut_names: BTreeSet<FileName> = unnamed.keys().cloned().collect();
        let mut clashing = Vec::new();
        for (cut, files) in unnamed {
            match &files[..] {
                [(_, entry)] if !self.candidates.contains_key(&cut) => self.add_alias(cut, entry),
                _ => clashing.extend(files),
            }
        }
        self.has_clashes = !clashing.is_empty();
        let is_free = |index: &Self, name: &FileName| {
            !index.candidates.contains_key(name) && !cut_names.contains(name)
        };
        let mut unnumbered = Vec::new();
        for (spelt, entry) in clashing {
            match spelt.keeping_number() {
                Some(name) if is_free(self, &name) => self.add_alias(name, &entry),
                _ => unnumbered.push((spelt, entry)),
            }
        }
        let mut last_numbers: BTreeMap<FileName, usize> = BTreeMap::new();
        for (spelt, entry) in unnumbered {
            let number = last_numbers.entry(spelt.numbered(1)).or_default();
            *number += 1;
            while !is_free(self, &spelt.numbered(*number)) {
                *number += 1;
            }
            self.add_alias(spelt.numbered(*number), &entry);
        }
    }

    fn add_alias(&mut self, name: FileName, entry: &FolderEntry) {
        self.add(name, Candidate::new(entry, Fit::Alias, true));
    }

    /// Returns true if the index can still be asked instead of the folder.
    pub fn is_current(&self, folder: &dyn HostFolder) -> bool {
        self.answers_given < self.candidates.len() / FILES_PER_ANSWER
            && self.folder_revision == folder.revision()
    }

    pub fn best_fit(&mut self, name: &FileName) -> Option<Candidate> {
        self.answers_given += 1;
        best_of(self.candidates.get(name)?).cloned()
    }

    /// Returns each name of the directory, in order, with the file that fits it best.
    pub fn best_fits(&self) -> impl Iterator<Item = (&FileName, &Candidate)> {
        self.candidates
            .iter()
            .filter_map(|(name, candidates)| Some((name, best_of(candidates)?)))
            .filter(|(_, candidate)| candidate.is_listed)
    }

    /// Returns whether writing or erasing the file of a name leaves all other names as they are.
    pub fn survives_change_to(&self, name: &FileName) -> bool {
        let Some(candidates) = self.candidates.get(name) else {
            return true;
        };
        !self.has_clashes
            && candidates
                .iter()
                .all(|candidate| candidate.fit != Fit::Alias)
    }

    /// Notes that one file has just been written or erased, and that nothing else has changed.
    pub fn note_change(&mut self, folder: &dyn HostFolder, name: &FileName, changed: Candidate) {
        let candidates = self.candidates.entry(name.clone()).or_default();
        candidates.retain(|candidate| candidate.host_name != changed.host_name);
        if changed.file.info().is_some() {
            candidates.push(changed);
        }
        self.folder_revision = folder.revision();
    }
}

fn best_of(candidates: &[Candidate]) -> Option<&Candidate> {
    candidates.iter().min_by_key(|candidate| candidate.rank())
}

fn fit(host_name: &str, name: &FileName) -> Fit {
    if host_name == name.to_string() {
        Fit::Exact
    } else if name.is_whole_of(host_name) {
        Fit::OtherCase
    } else {
        Fit::Alias
    }
}
