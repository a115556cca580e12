//! Recovery for a session without a window.

use anyhow::Result;
use retrologo_media::Drives;
use retrologo_session::Session;
use retrologo_storage::{Offer, Recovery};

use super::line_source::{LineSource, Supply};
use crate::launch::Computer;
use crate::recovery::usual_recovery;
use crate::report::{ask, notice};

/// A source of lines whose work is saved for recovery as it goes.
pub(super) struct Autosave {
    source: Box<dyn LineSource>,
    pub recovery: Recovery,
}

impl Autosave {
    /// Offers earlier work back. With `recovers`, it is taken without asking.
    pub fn start(source: Box<dyn LineSource>, session: &mut Session, recovers: bool) -> Self {
        let mut recovery = usual_recovery(session);
        if recovers {
            match recovery.offer_even_declined() {
                Some(offer) => accept(offer, &mut recovery, session),
                None => notice("there is no work to recover"),
            }
        } else if let Some(offer) = recovery.offer() {
            if source.is_person() {
                ask_about(offer, &mut recovery, session);
            } else {
                notice(format_args!(
                    "{}; --recover brings it back",
                    describe(&offer)
                ));
            }
        }
        Self { source, recovery }
    }
}

/// Lets the user take earlier work back or decline it. Without an answer it stays on offer.
fn ask_about(offer: Offer, recovery: &mut Recovery, session: &mut Session) {
    let Some(answer) = ask(&format!("{}. Bring it back? [Y/n]", describe(&offer))) else {
        return;
    };
    if answer.starts_with(['n', 'N']) {
        recovery.decline(offer);
        notice("it is kept for a month; --recover brings it back");
    } else {
        accept(offer, recovery, session);
    }
}

fn accept(offer: Offer, recovery: &mut Recovery, session: &mut Session) {
    recovery.restore(&offer, session);
    recovery.confirm(offer);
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
        self.recovery.save(&computer.session);
        if let Some(failure) = self.recovery.save_when_due(&computer.session) {
            notice(failure);
        }
        self.source.type_more(computer)
    }

    fn poll(&mut self, computer: &mut Computer) -> Result<()> {
        if let Some(failure) = self.recovery.save_when_due(&computer.session) {
            computer.storage.report(failure);
        }
        self.source.poll(computer)
    }

    fn is_person(&self) -> bool {
        self.source.is_person()
    }
}
