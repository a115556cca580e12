//! The evidence for and against a text being written in a dialect.

use std::collections::HashSet;

/// The different words of a text's code, sorted by whether a dialect knows them.
#[derive(Debug, Default)]
pub(crate) struct Tally {
    pub known: HashSet<String>,
    /// The words that neither the dialect nor the text defines.
    pub unknown: HashSet<String>,
    /// Whether some value stands where the dialect has no use for it.
    pub has_leftovers: bool,
}
