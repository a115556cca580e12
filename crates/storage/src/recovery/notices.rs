//! What the user is told when earlier work does not come back as it was.

use retrologo_media::Notice;
use retrologo_session::Recovered;

use super::dir::{Offer, UnreadableFile};

/// A notice names at most this number of items, and counts the rest.
const MOST_NAMED: usize = 20;
/// A name or a line is cut after this number of characters.
const LONGEST_NAME: usize = 40;

pub(super) fn of_outcome(offer: &Offer, outcome: &Recovered) -> Vec<Notice> {
    let path = offer.file.location();
    let mut notices = Vec::new();
    match outcome.enlarged_for.as_deref() {
        Some([]) => notices.push(Notice::RecoveryEnlargedMemory),
        Some([first, ..]) => notices.push(Notice::RecoveryEnlargedMemory.about(first)),
        None => {}
    }
    if offer.record().is_cut_short {
        notices.push(Notice::RecoveryCutShort.about(&path));
    }
    notices.extend(listed(&offer.record().omitted).map(|names| Notice::RecoveryOmitted { names }));
    notices.extend(listed(&outcome.did_not_fit).map(|names| Notice::RecoveryDidNotFit { names }));
    notices.extend(listed(&outcome.gave_way).map(|names| Notice::RecoveryGaveWay { names }));
    notices.extend(listed(&outcome.not_run).map(|lines| Notice::RecoveryRanNothing { lines }));
    if !outcome.is_whole() {
        notices.push(Notice::RecoveryStaysOnOffer { path });
    }
    notices
}

pub(super) fn of_unreadable(file: &UnreadableFile) -> Notice {
    let cause = Box::new(Notice::from_english(&file.error.to_string()));
    Notice::RecoveryUnreadable { cause }.about(&file.location)
}

/// Returns the items of a list in a notice, unless there are none.
fn listed(names: &[String]) -> Option<Vec<Notice>> {
    let mut items = Vec::new();
    for name in names.iter().take(MOST_NAMED) {
        items.push(Notice::verbatim(format_args!("{name:.LONGEST_NAME$}")));
    }
    if names.len() > MOST_NAMED {
        let count = names.len() - MOST_NAMED;
        items.push(Notice::AndMore { count });
    }
    (!items.is_empty()).then_some(items)
}
