//! Keeps a session's work as it changes, and offers it back at a later start.

mod dir;
mod file;
mod record;
mod schedule;

use std::sync::Arc;
use std::time::Duration;

use retrologo_media::Notice;
use retrologo_session::Session;

pub use self::dir::{Offer, UnreadableFile};
pub use self::record::{Record, RecordError};

use self::dir::RecoveryDir;
use self::file::{RecoveryFile, Status};
use self::schedule::LastLook;
use crate::{Clock, PendingWrite, StorageError, Store};

/// One session's copy of its work. Each session has a file of its own, which outlives it.
///
/// Earlier work comes back in three steps. [`Self::offer`] finds it, [`Self::restore`] gives it to
/// the session, and [`Self::confirm`] ends the offer. Until that last step, the earlier file stays
/// as it was.
#[derive(Debug)]
pub struct Recovery {
    dir: RecoveryDir,
    clock: Arc<dyn Clock>,
    /// This session's file. It is `None` before the first save, and while the work is blank.
    file: Option<RecoveryFile>,
    /// The last write, until its outcome is known. Picture and sound do not wait for it.
    pending_write: Option<Box<dyn PendingWrite>>,
    /// The files of confirmed offers, which are set aside when `pending_write` has succeeded.
    confirmed_files: Vec<RecoveryFile>,
    /// What was last written, or else what the session held at the start.
    kept: Record,
    /// The session's count of changes at the last look. `None` forces the next look.
    seen_changes: Option<u64>,
    last_look: LastLook,
    /// Whether restored work is still being read in, so that the session shows only a part of it.
    is_restoring: bool,
    /// Whether the last attempt to write failed.
    has_failed: bool,
    notice: Option<Notice>,
}

impl Recovery {
    /// Starts to keep a session's work in the store of its system, and removes what has expired
    /// there. Nothing is written until the work changes.
    pub fn new(store: Arc<dyn Store>, clock: Arc<dyn Clock>, session: &Session) -> Self {
        let dir = RecoveryDir::new(store, clock.clone());
        dir.remove_expired();
        Self {
            dir,
            file: None,
            pending_write: None,
            confirmed_files: Vec::new(),
            kept: Record::new(session.work()),
            seen_changes: Some(session.changes()),
            last_look: LastLook {
                began_at: clock.uptime(),
                took: Duration::ZERO,
            },
            clock,
            is_restoring: false,
            has_failed: false,
            notice: None,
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

    /// Gives offered work to the session, which reads it in during its next frames.
    pub fn restore(&mut self, offer: &Offer, session: &mut Session) {
        self.save(session);
        session.restore(offer.work());
        self.is_restoring = true;
        // The copy protects the work from a second crash. It never replaces the session's own work.
        if self.file.is_none() {
            self.keep(offer.record().clone());
            self.wait_for_write();
        }
    }

    /// Ends the offer of work that was restored. If this session cannot write its own file, the
    /// work stays on offer.
    pub fn confirm(&mut self, offer: Offer) {
        self.confirmed_files.push(offer.file);
        if self.pending_write.is_none() {
            self.release_confirmed_files();
        }
    }

    /// Ends an offer that the user does not want. The file stays for a month.
    pub fn decline(&mut self, offer: Offer) {
        offer.file.set_aside();
    }

    /// Starts to write the work, if it has changed and the time has come. Call it after each frame.
    /// Returns a notice when the work could not be kept, once for each run of failures.
    pub fn save_when_due(&mut self, session: &Session) -> Option<Notice> {
        self.poll_write();
        let now = self.clock.uptime();
        if self.pending_write.is_none() && self.last_look.is_next_due(now, session.wants_input()) {
            self.keep_if_changed(session);
        }
        self.notice.take()
    }

    /// Writes the work now, and waits for that if the host can. The notice of a failure comes from
    /// the next [`Self::save_when_due`].
    pub fn save(&mut self, session: &Session) {
        self.wait_for_write();
        self.seen_changes = None;
        self.keep_if_changed(session);
        self.wait_for_write();
    }

    /// Looks at the work. After a failure, it is written again even if it has not changed.
    fn keep_if_changed(&mut self, session: &Session) {
        if session.wants_input() {
            self.is_restoring = false;
        }
        if self.is_restoring {
            return;
        }
        let changes = Some(session.changes());
        if changes == self.seen_changes && !self.has_failed {
            return;
        }
        self.seen_changes = changes;

        let began_at = self.clock.uptime();
        let record = Record::new(session.work());
        let took = self.clock.uptime().saturating_sub(began_at);
        self.last_look = LastLook { began_at, took };
        if record != self.kept || self.has_failed {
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
            self.notice = Some(Notice::RecoveryFailed { cause });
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

impl Drop for Recovery {
    /// Keeps the file locked until it is written.
    fn drop(&mut self) {
        self.wait_for_write();
    }
}
