//! The desktop's side of recovery: its folders, its clock, and the rescue from a panic.

use std::env;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant, UNIX_EPOCH};

use retrologo_session::Session;
use retrologo_storage::{Clock, Recovery};

use crate::storage::{FolderStore, product_folders};

/// Returns the folder where work is kept, if the user has a home.
pub fn usual_folder() -> Option<PathBuf> {
    let folders = product_folders()?;
    let parent = folders.state_dir().unwrap_or(folders.data_local_dir());
    Some(parent.join("recovery"))
}

/// Starts to keep a session's work in the usual folder, or else among the temporary files.
pub fn usual_recovery(session: &mut Session) -> Recovery {
    let folder = usual_folder().unwrap_or_else(|| env::temp_dir().join("retrologo-recovery"));
    recovery_in(&folder, session)
}

/// Starts to keep a session's work beneath `folder`, where each system has a folder of its own.
pub fn recovery_in(folder: &Path, session: &mut Session) -> Recovery {
    // The name of a user's own system is the path of its table.
    let system = Path::new(&session.dialect().name);
    let store = FolderStore::new(folder.join(system.file_name().unwrap_or_default()));
    let clock = SystemClock {
        started_at: Instant::now(),
    };
    Recovery::new(Arc::new(store), Arc::new(clock), session)
}

/// Runs `body`. If that panics, it runs `rescue` and then lets the panic go on.
pub(crate) fn surviving_panic<S, T>(
    state: &mut S,
    body: impl FnOnce(&mut S) -> T,
    rescue: impl FnOnce(&mut S),
) -> T {
    match catch_unwind(AssertUnwindSafe(|| body(state))) {
        Ok(value) => value,
        Err(panic) => {
            rescue(state);
            resume_unwind(panic)
        }
    }
}

#[derive(Debug)]
struct SystemClock {
    started_at: Instant,
}

impl Clock for SystemClock {
    fn date(&self) -> Duration {
        UNIX_EPOCH.elapsed().unwrap_or_default()
    }

    fn uptime(&self) -> Duration {
        self.started_at.elapsed()
    }
}
