//! A host that keeps everything in memory.

mod folder;
mod state;
mod store;

use std::time::Duration;

pub use self::folder::MemoryFolder;
pub use self::store::MemoryStore;

use self::state::SharedState;
use crate::Clock;

/// Folders, stores and a clock that exist only in memory.
///
/// A clone is the same host, so two sessions can share it as two programs share a computer. Its
/// [`Clock`] starts at zero, and moves only through [`Self::advance_clock`].
#[derive(Clone, Debug, Default)]
pub struct MemoryHost {
    state: SharedState,
}

impl MemoryHost {
    /// Returns the folder of this name. Every name is a folder, which starts empty.
    pub fn folder(&self, name: &str) -> MemoryFolder {
        MemoryFolder::new(self.state.clone(), name)
    }

    /// Returns a store that keeps its files in the folder of this name.
    pub fn store(&self, name: &str) -> MemoryStore {
        MemoryStore::new(self.state.clone(), name)
    }

    /// Limits the total size of the files in all folders. `None`, as at the start, is no limit.
    /// A write that would add bytes beyond the limit fails as on a full disk.
    pub fn set_capacity(&self, bytes: Option<usize>) {
        self.state.lock().capacity_bytes = bytes;
    }

    /// Lets time pass.
    pub fn advance_clock(&self, time: Duration) {
        self.state.lock().now += time;
    }

    /// Makes the stores withhold the outcome of their writes, as a browser does for a while.
    pub fn hold_writes(&self) {
        self.state.lock().holds_writes = true;
    }

    /// Ends [`Self::hold_writes`], also for the writes that are pending.
    pub fn release_writes(&self) {
        self.state.lock().holds_writes = false;
    }
}

impl Clock for MemoryHost {
    fn date(&self) -> Duration {
        self.state.lock().now
    }

    fn uptime(&self) -> Duration {
        self.state.lock().now
    }
}
