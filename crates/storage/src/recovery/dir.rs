//! One system's recovery files: which of them is offered, and which have expired.

use std::sync::Arc;
use std::time::Duration;

use retrologo_session::Work;

use super::file::{RecoveryFile, Status, lock_name};
use super::record::{Record, RecordError};
use crate::{Clock, StorageError, Store};

/// How long work that was set aside is kept.
const KEPT_ASIDE_FOR: Duration = Duration::from_secs(31 * 24 * 3600);
/// How long work stays on offer behind newer work. The newest stays until it is answered.
const OFFERED_FOR: Duration = Duration::from_secs(366 * 24 * 3600);

/// The work of a session that has ended. No other session is offered it until this is dropped.
/// Dropping an offer leaves the work for a later start.
#[derive(Debug)]
pub struct Offer {
    record: Record,
    age: Duration,
    pub(super) file: RecoveryFile,
}

impl Offer {
    /// Returns all that was kept.
    pub fn record(&self) -> &Record {
        &self.record
    }

    /// Returns the workspace and the editor's text.
    pub fn work(&self) -> &Work {
        &self.record.work
    }

    /// Returns how long before the offer the work last changed.
    pub fn age(&self) -> Duration {
        self.age
    }
}

/// A recovery file that cannot be offered.
#[derive(Debug)]
#[non_exhaustive]
pub struct UnreadableFile {
    /// What the host calls the file.
    pub location: String,
    pub error: RecordError,
    /// How long ago the file last changed.
    pub age: Duration,
}

/// A line of the listing of a [`RecoveryDir`].
struct Entry {
    stem: String,
    age: Duration,
}

#[derive(Debug)]
pub(super) struct RecoveryDir {
    store: Arc<dyn Store>,
    clock: Arc<dyn Clock>,
}

impl RecoveryDir {
    pub fn new(store: Arc<dyn Store>, clock: Arc<dyn Clock>) -> Self {
        Self { store, clock }
    }

    /// Removes the work that was set aside more than a month ago, and sets aside what has waited
    /// behind newer work for a year.
    pub fn remove_expired(&self) {
        for entry in self.list_newest_first(Status::Offered).iter().skip(1) {
            if entry.age > OFFERED_FOR
                && let Ok(Some(file)) =
                    RecoveryFile::open(&self.store, &entry.stem, Status::Offered)
                && file.read().is_ok()
            {
                file.set_aside();
            }
        }
        for entry in self.list_newest_first(Status::SetAside) {
            if entry.age > KEPT_ASIDE_FOR {
                // What cannot be removed now is tried again at the next start.
                let _ = self.store.remove(&Status::SetAside.file_name(&entry.stem));
                let _ = self.store.remove(&lock_name(&entry.stem));
            }
        }
    }

    /// Returns the newest readable work of this status that no running session is using.
    pub fn newest_offer(&self, status: Status) -> Option<Offer> {
        for entry in self.list_newest_first(status) {
            if let Ok(Some(file)) = RecoveryFile::open(&self.store, &entry.stem, status)
                && let Ok(record) = file.read()
            {
                let age = entry.age;
                return Some(Offer { record, age, file });
            }
        }
        None
    }

    /// Returns the files that would be offered if they could be read, the newest first.
    pub fn unreadable_files(&self) -> Vec<UnreadableFile> {
        let status = Status::Offered;
        let mut unreadable = Vec::new();
        for entry in self.list_newest_first(status) {
            let location = self.store.location(&status.file_name(&entry.stem));
            let outcome = match RecoveryFile::open(&self.store, &entry.stem, status) {
                Ok(Some(file)) => file.read(),
                Ok(None) => continue,
                Err(error) => Err(error.into()),
            };
            if let Err(error) = outcome {
                unreadable.push(UnreadableFile {
                    location,
                    error,
                    age: entry.age,
                });
            }
        }
        unreadable
    }

    /// Locks a new file, which is named for the present date in microseconds.
    pub fn create_file(&self) -> Result<RecoveryFile, StorageError> {
        let mut stamp = self.clock.date().as_micros();
        loop {
            if let Some(file) = RecoveryFile::create(&self.store, &stamp.to_string())? {
                return Ok(file);
            }
            stamp += 1;
        }
    }

    fn list_newest_first(&self, status: Status) -> Vec<Entry> {
        // A store that cannot be listed has nothing to offer. The first write reports its fault.
        let mut files = self.store.list().unwrap_or_default();
        files.sort_by(|a, b| (b.changed_at, &b.name).cmp(&(a.changed_at, &a.name)));
        let now = self.clock.date();
        let mut entries = Vec::new();
        for file in files {
            if let Some(stem) = status.stem_of(&file.name) {
                entries.push(Entry {
                    stem: stem.to_owned(),
                    age: now.saturating_sub(file.changed_at.unwrap_or(now)),
                });
            }
        }
        entries
    }
}
