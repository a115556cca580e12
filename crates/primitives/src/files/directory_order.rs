//! The order of a directory, which a folder of the host does not keep.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use retrologo_media::FileEntry;

use super::target::DiskFile;

/// The places that a disk's directory would have given the files written since power-on. A new
/// file takes the first place that is free.
#[derive(Clone, Debug, Default)]
pub(super) struct DirectoryOrder {
    /// The places are shared with snapshots until they change.
    places: Arc<BTreeMap<DiskFile, usize>>,
    freed: Arc<BTreeSet<usize>>,
}

impl DirectoryOrder {
    pub fn add(&mut self, file: &DiskFile) {
        if self.places.contains_key(file) {
            return;
        }
        let freed = Arc::make_mut(&mut self.freed).pop_first();
        let place = freed.unwrap_or(self.places.len());
        Arc::make_mut(&mut self.places).insert(file.clone(), place);
    }

    pub fn remove(&mut self, file: &DiskFile) {
        if let Some(place) = Arc::make_mut(&mut self.places).remove(file) {
            Arc::make_mut(&mut self.freed).insert(place);
        }
    }

    /// Sorts the files of a drive. Those that the machine has not written stay in front.
    pub fn sort(&self, drive: usize, files: &mut [FileEntry]) {
        files.sort_by_cached_key(|file| {
            let name = file.name.clone();
            self.places.get(&DiskFile { drive, name }).copied()
        });
    }
}
