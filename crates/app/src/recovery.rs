//! Keeps a session's work on the host as it changes, and offers it back at a later start.

mod shelf;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use anyhow::Result;
use directories::ProjectDirs;
use retrologo_session::{Session, Work};

use self::shelf::{Claim, Shelf};

/// The least time between two looks at a session's work.
const LOOK_INTERVAL: Duration = Duration::from_millis(300);
/// A program that keeps changing its variables is written out less often.
const BUSY_LOOK_INTERVAL: Duration = Duration::from_secs(3);
/// Listing a large workspace takes time, and gets at most this part of it.
const REST_PER_LOOK: u32 = 20;

/// Where the user's work is kept, if the user has a home.
pub fn usual_folder() -> Option<PathBuf> {
    let folders = ProjectDirs::from("", "", "retrologo")?;
    Some(
        folders
            .state_dir()
            .unwrap_or(folders.data_local_dir())
            .join("recovery"),
    )
}

/// Runs `rescue` if `body` panics, and then lets the panic go on.
pub(crate) fn surviving_panic<S, T>(
    state: &mut S,
    body: impl FnOnce(&mut S) -> T,
    rescue: impl FnOnce(&mut S),
) -> T {
    catch_unwind(AssertUnwindSafe(|| body(state))).unwrap_or_else(|panic| {
        rescue(state);
        resume_unwind(panic)
    })
}

/// The work of a session that has ended. No other session is offered it while this lives.
#[derive(Debug)]
pub struct Offer {
    work: Work,
    claim: Claim,
}

impl Offer {
    pub fn work(&self) -> &Work {
        &self.work
    }

    /// How long ago it last changed.
    pub fn age(&self) -> Duration {
        self.claim.age()
    }
}

/// One session's copy of its work. Each has a file of its own, which stays when it is dropped.
#[derive(Debug)]
pub struct Recovery {
    shelf: Shelf,
    /// Is made when there first is work, and is lent to `writer`.
    own: Option<Claim>,
    /// Waits for the disk, so that picture and sound need not.
    writer: Option<JoinHandle<(Claim, Result<()>)>>,
    kept: Work,
    changes: u64,
    looked_at: Instant,
    look_took: Duration,
    /// Recovered work is still being read in, so the session shows only a part of it.
    is_restoring: bool,
    has_failed: bool,
    notice: Option<String>,
}

impl Recovery {
    pub fn new(session: &Session) -> Self {
        Self::in_folder(
            &usual_folder().unwrap_or_else(|| std::env::temp_dir().join("retrologo-recovery")),
            session,
        )
    }

    pub fn in_folder(folder: &Path, session: &Session) -> Self {
        let system = Path::new(&session.dialect().name)
            .file_name()
            .unwrap_or_default();
        Self {
            shelf: Shelf::open(folder.join(system)),
            own: None,
            writer: None,
            kept: session.work(),
            changes: session.changes(),
            looked_at: Instant::now(),
            look_took: Duration::ZERO,
            is_restoring: false,
            has_failed: false,
            notice: None,
        }
    }

    /// The newest work that an ended session of this system has left, and that was not declined.
    pub fn offer(&self) -> Option<Offer> {
        self.shelf
            .newest(false)
            .map(|(claim, work)| Offer { work, claim })
    }

    /// The same, or failing that the newest work that was declined or erased.
    pub fn offer_even_declined(&self) -> Option<Offer> {
        self.offer().or_else(|| {
            self.shelf
                .newest(true)
                .map(|(claim, work)| Offer { work, claim })
        })
    }

    pub fn accept(&mut self, offer: Offer, session: &mut Session) {
        self.save(session);
        session.restore(&offer.work);
        self.is_restoring = true;
        if is_blank(&self.kept) || self.own.is_none() {
            self.keep(offer.work);
            self.wait_for_writer();
        }
        if !self.has_failed {
            offer.claim.set_aside();
        }
    }

    /// The work is not offered again, but its file stays for a month.
    pub fn decline(&mut self, offer: Offer) {
        offer.claim.set_aside();
    }

    /// Is called after each frame. Gives a notice the first time that the work cannot be kept.
    pub fn follow(&mut self, session: &Session) -> Option<String> {
        if self.writer.as_ref().is_none_or(JoinHandle::is_finished) {
            self.wait_for_writer();
            let interval = if session.wants_input() {
                LOOK_INTERVAL
            } else {
                BUSY_LOOK_INTERVAL
            };
            if self.looked_at.elapsed() >= interval.max(self.look_took * REST_PER_LOOK) {
                self.look(session);
            }
        }
        self.notice.take()
    }

    /// Writes the work now.
    pub fn save(&mut self, session: &Session) {
        self.wait_for_writer();
        self.changes = session.changes().wrapping_sub(1);
        self.look(session);
        self.wait_for_writer();
    }

    fn look(&mut self, session: &Session) {
        self.is_restoring &= !session.wants_input();
        if self.is_restoring || session.changes() == self.changes && !self.has_failed {
            return;
        }
        (self.changes, self.looked_at) = (session.changes(), Instant::now());
        let work = session.work();
        self.look_took = self.looked_at.elapsed();
        if work != self.kept || self.has_failed {
            self.keep(work);
        }
    }

    fn keep(&mut self, work: Work) {
        self.kept = work.clone();
        let own = self.own.take();
        if is_blank(&work) {
            return own.into_iter().for_each(Claim::set_aside);
        }
        match own.map_or_else(|| self.shelf.claim_new(), Ok) {
            Ok(claim) => {
                self.writer = Some(thread::spawn(move || {
                    let outcome = claim.write(work);
                    (claim, outcome)
                }));
            }
            Err(error) => self.note(Err(error)),
        }
    }

    fn wait_for_writer(&mut self) {
        if let Some(Ok((claim, outcome))) = self.writer.take().map(JoinHandle::join) {
            self.own = Some(claim);
            self.note(outcome);
        }
    }

    fn note(&mut self, outcome: Result<()>) {
        if let (Err(error), false) = (&outcome, self.has_failed) {
            self.notice = Some(format!(
                "your work cannot be kept for recovery, so save it yourself: {error:#}"
            ));
        }
        self.has_failed = outcome.is_err();
    }
}

impl Drop for Recovery {
    fn drop(&mut self) {
        self.wait_for_writer();
    }
}

fn is_blank(work: &Work) -> bool {
    work.workspace.trim().is_empty()
        && work
            .editor
            .as_deref()
            .is_none_or(|text| text.trim().is_empty())
}
