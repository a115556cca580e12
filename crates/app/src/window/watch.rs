//! Notices when a program's file has been saved again.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

const FRAMES_BETWEEN_LOOKS: u32 = 10;

type Stamp = Option<(SystemTime, u64)>;

#[derive(Debug)]
pub struct Watch {
    path: PathBuf,
    loaded: Stamp,
    seen: Stamp,
    frames: u32,
}

impl Watch {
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

    /// Tells whether to load the file again. An editor may first remove or empty it, so a change
    /// counts once it has been seen twice.
    pub fn end_frame(&mut self) -> bool {
        self.frames = (self.frames + 1) % FRAMES_BETWEEN_LOOKS;
        if self.frames != 0 {
            return false;
        }
        let before = std::mem::replace(&mut self.seen, stamp(&self.path));
        self.seen.is_some()
            && self.seen == before
            && std::mem::replace(&mut self.loaded, self.seen) != self.seen
    }
}

fn stamp(path: &Path) -> Stamp {
    let facts = path.metadata().ok()?;
    Some((facts.modified().ok()?, facts.len()))
}
