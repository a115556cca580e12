//! Recovery for a session without a window.

use anyhow::Result;
use retrologo_media::Drives;
use retrologo_session::Session;
use retrologo_storage::{Offer, Recovery};

use super::line_source::{LineSource, Supply};
use crate::launch::{Computer, SessionOptions};
use crate::recovery::usual_recovery;
use crate::report::{ask, notice};

/// A source of lines whose work is saved for recovery as it goes.
pub(super) struct Autosave {
    source: Box<dyn LineSource>,
    recovery: Recovery,
}

impl Autosave {
    /// Offers earlier work back. With `--recover`, it is taken without asking.
    pub fn start(
        source: Box<dyn LineSource>,
        session: &mut Session,
        options: &SessionOptions,
    ) -> Self {
        let mut recovery = usual_recovery(session);
        let unreadable = recovery.notices_of_unreadable(options.recover);
        unreadable.iter().for_each(notice);
        let mut accepted = None;
        if options.recover {
            accepted = recovery.offer_even_declined();
            if accepted.is_none() && unreadable.is_empty() {
                notice("there is no work to recover");
            }
        } else if let Some(offer) = recovery.offer() {
            if source.is_person() {
                accepted = ask_about(offer, &mut recovery);
            } else {
                notice(format_args!(
                    "{}; --recover brings it back",
                    describe(&offer)
                ));
            }
        }
        if let Some(offer) = accepted {
            recovery.restore(offer, session, options.memory);
        }
        Self { source, recovery }
    }

    /// Writes the work now, and tells all that recovery has to say.
    pub fn save(&mut self, session: &Session) {
        self.recovery.save(session);
        while let Some(text) = self.recovery.save_when_due(session) {
            notice(text);
        }
    }
}

/// Returns the offer if the user takes it. Without an answer it stays for a later start.
fn ask_about(offer: Offer, recovery: &mut Recovery) -> Option<Offer> {
    let answer = ask(&format!("{}. Bring it back? [Y/n]", describe(&offer)))?;
    if !answer.starts_with(['n', 'N']) {
        return Some(offer);
    }
    recovery.decline(offer);
    notice("it is kept for a month; --recover brings it back");
    None
}

fn describe(offer: &Offer) -> String {
    let work = offer.work();
    let lines = work
        .workspace
        .lines()
        .chain(work.editor.iter().flat_map(|text| text.lines()));
    let first = lines
        .map(str::trim)
        .find(|line| !line.is_empty())
        .unwrap_or_default();
    format!(
        "there is work from {} ago, which begins {first:.40}",
        indicatif::HumanDuration(offer.age())
    )
}

impl LineSource for Autosave {
    fn type_more(&mut self, computer: &mut Computer) -> Result<Supply> {
        self.save(&computer.session);
        self.source.type_more(computer)
    }

    fn poll(&mut self, computer: &mut Computer) -> Result<()> {
        if let Some(text) = self.recovery.save_when_due(&computer.session) {
            computer.storage.report(text);
        }
        self.source.poll(computer)
    }

    fn is_person(&self) -> bool {
        self.source.is_person()
    }
}
