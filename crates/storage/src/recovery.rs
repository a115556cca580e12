//! Keeps a session's work as it changes, and offers it back at a later start.

mod dir;
mod file;
mod notices;
mod record;
mod schedule;

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use retrologo_media::Notice;
use retrologo_session::{Enlarge, Memory, Session};

pub use self::dir::{Offer, UnreadableFile};
pub use self::record::{Record, RecordError};

use self::dir::RecoveryDir;
use self::file::{RecoveryFile, Status};
use self::schedule::LastLook;
use crate::{Clock, PendingWrite, StorageError, Store};

/// A file that cannot be read is named at each start for this long, and afterwards only on request.
const UNREADABLE_TOLD_FOR: Duration = Duration::from_secs(7 * 24 * 3600);

/// One session's copy of its work. Each session has a file of its own, which outlives it.
///
/// [`Self::offer`] finds earlier work, and [`Self::restore`] gives it to the session. The earlier
/// file stays on offer until all of it is back and this session's own file is written.
#[derive(Debug)]
pub struct Recovery {
    dir: RecoveryDir,
    clock: Arc<dyn Clock>,
    /// This session's file. It is `None` before the first save, and while the work is blank.
    file: Option<RecoveryFile>,
    /// The last write, until its outcome is known. Picture and sound do not wait for it.
    pending_write: Option<Box<dyn PendingWrite>>,
    /// The files of offers that are wholly back, which are set aside when `pending_write` has succeeded.
    confirmed_files: Vec<RecoveryFile>,
    /// What was last written, or else what the session held at the start.
    kept: Record,
    /// The session's count of changes at the last look. `None` forces the next look.
    seen_changes: Option<u64>,
    last_look: LastLook,
    /// The offer that the session has been given, until it is known what came of it.
    restoring: Option<Offer>,
    /// The source of earlier work that did not fit. It goes into this session's file too, so that
    /// newer work never hides it.
    left_out: String,
    /// Whether the last attempt to write failed.
    has_failed: bool,
    notices: VecDeque<Notice>,
}

impl Recovery {
    /// Starts to keep a session's work in the store of its system, and removes what has expired
    /// there. Nothing is written until the user changes the work, which loading a file does not.
    pub fn new(store: Arc<dyn Store>, clock: Arc<dyn Clock>, session: &mut Session) -> Self {
        session.watch_edits();
        let dir = RecoveryDir::new(store, clock.clone());
        dir.remove_expired();
        Self {
            dir,
            file: None,
            pending_write: None,
            confirmed_files: Vec::new(),
            kept: record_of(session, ""),
            seen_changes: Some(session.changes()),
            last_look: LastLook {
                began_at: clock.uptime(),
                took: Duration::ZERO,
            },
            clock,
            restoring: None,
            left_out: String::new(),
            has_failed: false,
            notices: VecDeque::new(),
        }
    }

    /// Returns the newest work that an ended session has left, and that was not declined.
    pub fn offer(&self) -> Option<Offer> {
        self.dir.newest_offer(Status::Offered)
    }

    /// Returns the same as [`Self::offer`], or else the newest work that was declined or erased.
    pub fn offer_even_declined(&self) -> Option<Offer> {
        self.offer()
            .or_else(|| self.dir.newest_offer(Status::SetAside))
    }

    /// Returns the files that [`Self::offer`] passes over because it cannot read them.
    pub fn unreadable_files(&self) -> Vec<UnreadableFile> {
        self.dir.unreadable_files()
    }

    /// Returns a notice for each file that cannot be read. Unless the user has asked for earlier
    /// work, old ones are left out.
    pub fn notices_of_unreadable(&self, is_asked: bool) -> Vec<Notice> {
        let mut files = self.unreadable_files();
        files.retain(|file| is_asked || file.age < UNREADABLE_TOLD_FOR);
        files.iter().map(notices::of_unreadable).collect()
    }

    /// Gives offered work to the session, in the memory that it was made in unless the user has
    /// `chosen` one. [`Self::save_when_due`] then names whatever has not come back.
    pub fn restore(&mut self, offer: Offer, session: &mut Session, chosen: Option<Memory>) {
        self.save(session);
        let enlarge = match chosen.or(offer.record().memory) {
            Some(Memory::Period) => Enlarge::Never,
            Some(Memory::Large) => Enlarge::Always,
            None => Enlarge::IfNeeded,
        };
        session.recover(offer.work(), enlarge);
        self.restoring = Some(offer);
        self.finish_restoring(session);
        self.wait_for_write();
    }

    fn finish_restoring(&mut self, session: &Session) {
        let Some(outcome) = session.recovered() else {
            return;
        };
        let Some(offer) = self.restoring.take() else {
            return;
        };
        self.notices.extend(notices::of_outcome(&offer, outcome));
        self.left_out.push_str(&outcome.left_out);
        let record = record_of(session, &self.left_out);
        if outcome.is_whole() {
            self.wait_for_write();
            self.confirmed_files.push(offer.file);
            self.keep(record);
        } else if self.file.is_none() {
            // Until the user changes something, the whole work stays the newest on offer.
            self.kept = record;
        }
    }

    /// Ends an offer that the user does not want. The file stays for a month.
    pub fn decline(&mut self, offer: Offer) {
        offer.file.set_aside();
    }

    /// Starts to write the work, if it has changed and the time has come. Call it after each frame.
    /// Returns the next notice: of what came of restoring, or that the work could not be kept, which
    /// is told once for each run of failures.
    pub fn save_when_due(&mut self, session: &Session) -> Option<Notice> {
        self.poll_write();
        self.finish_restoring(session);
        let now = self.clock.uptime();
        if self.pending_write.is_none() && self.last_look.is_next_due(now, session.wants_input()) {
            self.keep_if_changed(session);
        }
        self.notices.pop_front()
    }

    /// Writes the work now, and waits for that if the host can. The notice of a failure comes from
    /// the next [`Self::save_when_due`].
    pub fn save(&mut self, session: &Session) {
        self.finish_restoring(session);
        self.wait_for_write();
        self.seen_changes = None;
        self.keep_if_changed(session);
        self.wait_for_write();
    }

    /// Looks at the work. After a failure, it is written again even if it has not changed.
    fn keep_if_changed(&mut self, session: &Session) {
        let changes = Some(session.changes());
        if changes == self.seen_changes && !self.has_failed {
            return;
        }
        self.seen_changes = changes;

        let began_at = self.clock.uptime();
        let record = session
            .is_edited()
            .then(|| record_of(session, &self.left_out));
        let took = self.clock.uptime().saturating_sub(began_at);
        self.last_look = LastLook { began_at, took };
        if let Some(record) = record
            && (record != self.kept || self.has_failed)
        {
            self.keep(record);
        }
    }

    fn keep(&mut self, record: Record) {
        self.kept = record.clone();
        if record.is_blank() {
            // An erased workspace is not offered again, but `offer_even_declined` still finds it.
            if let Some(file) = self.file.take() {
                file.set_aside();
            }
            return;
        }
        if self.file.is_none() {
            match self.dir.create_file() {
                Ok(file) => self.file = Some(file),
                Err(error) => self.finish_write(Err(error)),
            }
        }
        if let Some(file) = &self.file {
            self.pending_write = Some(file.write(record));
        }
    }

    fn poll_write(&mut self) {
        if let Some(write) = &mut self.pending_write
            && let Some(outcome) = write.poll()
        {
            self.finish_write(outcome);
        }
    }

    fn wait_for_write(&mut self) {
        if let Some(write) = &mut self.pending_write
            && let Some(outcome) = write.wait()
        {
            self.finish_write(outcome);
        }
    }

    fn finish_write(&mut self, outcome: Result<(), StorageError>) {
        if let Err(error) = &outcome
            && !self.has_failed
        {
            let cause = Box::new(Notice::from(error));
            self.notices.push_back(Notice::RecoveryFailed { cause });
        }
        self.has_failed = outcome.is_err();
        self.pending_write = None;
        self.release_confirmed_files();
    }

    fn release_confirmed_files(&mut self) {
        for file in self.confirmed_files.drain(..) {
            if !self.has_failed {
                file.set_aside();
            }
        }
    }
}

fn record_of(session: &Session, left_out: &str) -> Record {
    let mut record = Record::new(session.work());
    record.work.workspace.push_str(left_out);
    record.memory = Some(session.memory());
    record.omitted = session.omitted_names();
    record
}

impl Drop for Recovery {
    /// Keeps the file locked until it is written.
    fn drop(&mut self) {
        self.wait_for_write();
    }
}
