//! What a machine's drives take.

use retrologo_dialect::Dialect;
use retrologo_media::{Charset, Kind};

use super::names::Alphabet;

/// The drives, the kinds of image and the file names that a machine has. By default there is no
/// limit on any.
#[derive(Clone, Debug, Default)]
pub struct DriveRules {
    pub(super) drive_count: Option<usize>,
    /// The codes of the machine's own kinds of image. There are none if its table names no kind.
    image_charsets: Vec<Charset>,
    pub(super) alphabet: Alphabet,
}

impl DriveRules {
    /// Returns the rules of a system.
    pub fn of(dialect: &Dialect) -> Self {
        let files = &dialect.files;
        let alphabet = if files.strict_names {
            Alphabet::LettersAndDigits
        } else {
            Alphabet::Of(dialect.charset)
        };
        Self {
            drive_count: Some(files.drives.len()),
            image_charsets: files.media.iter().map(|kind| kind.charset()).collect(),
            alphabet,
        }
    }

    /// Returns whether the machine may write to a kind of image. Kinds that share their code, as
    /// the PICCOLINE's and the Partner's disks do, could be passed between their machines.
    pub(super) fn takes(&self, kind: Kind) -> bool {
        self.image_charsets.is_empty() || self.image_charsets.contains(&kind.charset())
    }
}
