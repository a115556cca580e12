//! Which files of a host folder a machine's names stand for.

use std::collections::BTreeMap;
use std::sync::Arc;

use retrologo_media::FileName;

use crate::{HostFile, HostFolder, StorageError};

/// A folder's revision is coarse, so it can hide what another program did just after a listing.
/// An index therefore gives only one answer for each group of this size among its files. A small
/// folder is listed for every question, and a large one at the same average cost.
const FILES_PER_ANSWER: usize = 32;

/// How well the name of a host file fits the name that a machine sees, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Exact,
    OtherCase,
    /// Such a file can be read, but saving must not replace it: another was perhaps meant.
    Shortened,
}

/// A host file that a machine's name can stand for.
#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub fit: Fit,
    host_name: String,
    pub file: Arc<dyn HostFile>,
}

impl Candidate {
    /// Returns the file that has exactly the machine's name. It need not exist.
    pub fn exact(folder: &dyn HostFolder, name: &FileName) -> Self {
        let host_name = name.to_string();
        Self {
            fit: Fit::Exact,
            file: folder.file(&host_name),
            host_name,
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
}

impl FolderIndex {
    /// Lists a folder. Files whose names begin with a dot stay hidden from the machine.
    pub fn new(folder: &dyn HostFolder) -> Result<Self, StorageError> {
        let folder_revision = folder.revision();
        let mut candidates: BTreeMap<FileName, Vec<Candidate>> = BTreeMap::new();
        for entry in folder.list()? {
            if entry.name.starts_with('.') {
                continue;
            }
            let name = FileName::from_host(&entry.name);
            let candidate = Candidate {
                fit: fit(&entry.name, &name),
                host_name: entry.name,
                file: entry.file,
            };
            candidates.entry(name).or_default().push(candidate);
        }
        Ok(Self {
            candidates,
            folder_revision,
            answers_given: 0,
        })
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

    /// Returns each name, in order, with the file that fits it best.
    pub fn best_fits(&self) -> impl Iterator<Item = (&FileName, &Candidate)> {
        self.candidates
            .iter()
            .filter_map(|(name, candidates)| Some((name, best_of(candidates)?)))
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
        Fit::Shortened
    }
}
