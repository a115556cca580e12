//! Notices when a program's file has been saved again.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

const FRAMES_BETWEEN_LOOKS: u32 = 10;

/// A file's time of change and its length, or `None` if it is missing.
type Stamp = Option<(SystemTime, u64)>;

#[derive(Debug)]
pub struct FileWatch {
    path: PathBuf,
    /// The stamp of the version that the machine has.
    loaded: Stamp,
    /// The stamp at the last look.
    seen: Stamp,
    frames: u32,
}

impl FileWatch {
    pub fn new(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            loaded: stamp(path),
            seen: None,
            frames: 0,
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Counts a frame, and returns whether the file has a new version to load.
    ///
    /// An editor may first remove or empty the file, so a change counts once it has been seen twice.
    pub fn poll_for_change(&mut self) -> bool {
        self.frames = (self.frames + 1) % FRAMES_BETWEEN_LOOKS;
        if self.frames != 0 {
            return false;
        }
        let now = stamp(&self.path);
        let has_settled = now.is_some() && now == self.seen;
        self.seen = now;
        let is_new = has_settled && now != self.loaded;
        if is_new {
            self.loaded = now;
        }
        is_new
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
