//! What recovery needs of a session: whether the user has changed anything, and bringing earlier
//! work back beside what is there.

use std::sync::Arc;

use retrologo_primitives::Memory;

use super::Session;
use crate::shell::{Activity, Recovered, Work};

/// When recovery may give the machine the large memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Enlarge {
    /// It leaves out what does not fit.
    Never,
    /// It does so if something would not fit otherwise.
    IfNeeded,
    /// The work was made in the large memory.
    Always,
}

/// Whether the work is more than what files hold anyway.
#[derive(Clone, Copy, Debug, Default)]
enum Edits {
    /// Nobody wants to know, so no time is spent on it.
    #[default]
    Unwatched,
    /// The work has this stamp, and has only come from files.
    AsLoaded(u64),
    Made,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Recovering {
    edits: Edits,
    /// Whether a file has been read since the machine last waited for the keyboard.
    has_read_file: bool,
    /// Whether a file of the host is among those.
    is_opening: bool,
    /// Earlier work that waits for that file, so that it can give way to it.
    waiting: Option<(Arc<Work>, Enlarge)>,
    outcome: Option<Arc<Recovered>>,
}

impl Recovering {
    pub fn note_opening(&mut self) {
        self.has_read_file = true;
        self.is_opening = true;
    }
}

/// These methods are for retrologo's own recovery, and are no supported interface.
#[doc(hidden)]
impl Session {
    /// Starts to tell the user's own changes from the loading of files, for [`Session::is_edited`].
    pub fn watch_edits(&mut self) {
        if let Edits::Unwatched = self.recovering.edits {
            self.recovering.edits = Edits::AsLoaded(self.shell.stamp(&self.engine));
        }
    }

    /// Returns whether the work has changed in any other way than by lines that read a file.
    pub fn is_edited(&self) -> bool {
        match self.recovering.edits {
            Edits::AsLoaded(stamp) => {
                !self.recovering.has_read_file && stamp != self.shell.stamp(&self.engine)
            }
            Edits::Unwatched | Edits::Made => true,
        }
    }

    /// Returns the names that [`Session::work`] leaves out, because their values are too long.
    pub fn omitted_names(&self) -> Vec<String> {
        self.shell.omitted_names(&self.engine)
    }

    /// Brings earlier work back without running any of it, and without replacing what is there. If
    /// a file is being opened, that happens once it has loaded.
    pub fn recover(&mut self, work: &Work, enlarge: Enlarge) {
        self.recovering.outcome = None;
        if self.recovering.is_opening {
            self.recovering.waiting = Some((Arc::new(work.clone()), enlarge));
        } else {
            self.recover_now(work, enlarge);
        }
    }

    /// Returns what came of the last [`Session::recover`], once that has happened.
    pub fn recovered(&self) -> Option<&Recovered> {
        self.recovering.outcome.as_deref()
    }

    fn recover_now(&mut self, work: &Work, enlarge: Enlarge) {
        let could_grow = self.memory() == Memory::Period;
        let mut too_large = Vec::new();
        if could_grow && enlarge == Enlarge::IfNeeded {
            let mut trial = self.clone();
            too_large = trial.shell.recover(&mut trial.engine, work).did_not_fit;
        }
        let grows = could_grow && (enlarge == Enlarge::Always || !too_large.is_empty());
        if grows {
            self.engine.enlarge_memory();
        }
        let mut outcome = self.shell.recover(&mut self.engine, work);
        outcome.enlarged_for = grows.then_some(too_large);
        self.recovering.outcome = Some(Arc::new(outcome));
        self.recovering.edits = Edits::Made;
        self.has_new_input = true;
        self.changes += 1;
    }

    /// Notes keys that were typed ahead while a file is read. What they do cannot be told from it.
    pub(super) fn note_typing_ahead(&mut self) {
        if self.recovering.has_read_file && !self.engine.console().keys.is_empty() {
            self.recovering.has_read_file = false;
        }
    }

    /// Follows up a stretch in which the shell has done something.
    pub(super) fn note_progress(&mut self, has_read_file: bool) {
        self.recovering.has_read_file |= has_read_file;
        if !matches!(self.activity, Activity::AwaitsKeyboard | Activity::Ended) {
            return;
        }
        if let Edits::AsLoaded(earlier) = self.recovering.edits {
            let stamp = self.shell.stamp(&self.engine);
            let is_as_loaded = self.recovering.has_read_file || stamp == earlier;
            self.recovering.edits = if is_as_loaded {
                Edits::AsLoaded(stamp)
            } else {
                Edits::Made
            };
        }
        self.recovering.has_read_file = false;
        self.recovering.is_opening = false;
        if let Some((work, enlarge)) = self.recovering.waiting.take() {
            self.recover_now(&work, enlarge);
        }
    }
}
