//! Recovery for a session without a window.

use anyhow::Result;
use retrologo_media::Drives;
use retrologo_session::Session;
use retrologo_storage::{Offer, Recovery};

use super::Typist;
use crate::launch::Computer;
use crate::recovery::usual_recovery;
use crate::report::{ask, notice};

/// A typist whose work is kept.
pub(super) struct Keeper {
    pub typist: Box<dyn Typist>,
    pub recovery: Recovery,
}

impl Keeper {
    /// Offers earlier work back. With `recovers`, it is taken without asking.
    pub fn start(typist: Box<dyn Typist>, session: &mut Session, recovers: bool) -> Self {
        let mut recovery = usual_recovery(session);
        match if recovers {
            recovery.offer_even_declined()
        } else {
            recovery.offer()
        } {
            None if recovers => notice("there is no work to recover"),
            None => {}
            Some(offer) if recovers => {
                recovery.restore(&offer, session);
                recovery.confirm(offer);
            }
            Some(offer) if !typist.is_person() => {
                notice(format_args!(
                    "{}; --recover brings it back",
                    describe(&offer)
                ));
            }
            Some(offer) => match ask(&format!("{}. Bring it back? [Y/n]", describe(&offer))) {
                Some(answer) if answer.starts_with(['n', 'N']) => {
                    recovery.decline(offer);
                    notice("it is kept for a month; --recover brings it back");
                }
                Some(_) => {
                    recovery.restore(&offer, session);
                    recovery.confirm(offer);
                }
                None => {}
            },
        }
        Self { typist, recovery }
    }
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

impl Typist for Keeper {
    fn type_more(&mut self, computer: &mut Computer) -> Result<bool> {
        self.recovery.save(&computer.session);
        if let Some(failure) = self.recovery.save_when_due(&computer.session) {
            notice(failure);
        }
        self.typist.type_more(computer)
    }

    fn watch(&mut self, computer: &mut Computer) -> Result<()> {
        if let Some(failure) = self.recovery.save_when_due(&computer.session) {
            computer.storage.report(failure);
        }
        self.typist.watch(computer)
    }

    fn is_person(&self) -> bool {
        self.typist.is_person()
    }
}
