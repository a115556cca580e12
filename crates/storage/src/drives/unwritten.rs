//! The open files whose last bytes have not reached a drive.

use std::collections::BTreeSet;
use std::mem;

use retrologo_media::{FileName, Notice};

/// Where a write goes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Destination {
    File { drive: usize, name: FileName },
    Cassette,
}

/// The failed writes that no program has heard of. One that a program asks for is its own error.
#[derive(Debug, Default)]
pub(super) struct Unwritten {
    last_failed: Option<Destination>,
    lost: BTreeSet<Destination>,
}

impl Unwritten {
    pub fn note_write(&mut self, destination: Destination, has_succeeded: bool) {
        if !has_succeeded {
            self.last_failed = Some(destination);
        } else if destination != Destination::Cassette {
            // A file is written whole, so this write has made up for any earlier one.
            self.lost.remove(&destination);
        }
    }

    /// Listens for the notice that the machine gives after a failure that it could tell no program.
    pub fn note_notice(&mut self, notice: &Notice) {
        match notice {
            Notice::About { notice, .. } => self.note_notice(notice),
            Notice::WriteNotTaken | Notice::CassetteFileNotTaken => {
                self.lost.extend(self.last_failed.take());
            }
            _ => {}
        }
    }

    /// Returns the notice of all that is lost, if anything is, and forgets it.
    pub fn take_loss(&mut self) -> Option<Notice> {
        let mut names = Vec::new();
        for destination in mem::take(&mut self.lost) {
            names.push(match destination {
                Destination::File { name, .. } => Notice::verbatim(name),
                Destination::Cassette => Notice::CassetteFileNotTaken,
            });
        }
        (!names.is_empty()).then_some(Notice::DataLost { names })
    }
}
