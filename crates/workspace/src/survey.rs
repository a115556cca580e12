//! What a text holds if it is read as a workspace of some dialect, and how well that fits.

use retrologo_dialect::Dialect;
use retrologo_media::{TextError, read_text};

use crate::language::language_of;
use crate::outline::{Outline, Procedure};

/// This number of lines is enough to tell which dialect a text is written in.
const MOST_LINES_JUDGED: usize = 2000;
/// A definition that opens and closes in the dialect's words counts as this number of primitives.
const DEFINITION_WEIGHT: usize = 3;

/// What a text holds when it is read in one dialect.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Survey {
    /// How much more of the text makes sense in the dialect than does not. It is 0 for a text in
    /// another language.
    pub fit: usize,
    /// The procedures that the text defines, in its order.
    pub procedures: Vec<Procedure>,
}

/// Reads a text, in any encoding, as a workspace of a dialect, without running it.
pub fn survey(dialect: &Dialect, bytes: &[u8]) -> Result<Survey, TextError> {
    let mut lines = read_text(bytes, dialect.charset)?.lines;
    let outline = Outline::read(dialect, &lines);
    lines.truncate(MOST_LINES_JUDGED);
    let tally = language_of(dialect).tally(dialect, &outline, lines);
    let definitions = outline.whole_definitions.min(MOST_LINES_JUDGED);
    let evidence = tally.known.len() + definitions * DEFINITION_WEIGHT;
    let doubts = tally.unknown.len() + usize::from(tally.has_leftovers);
    // A whole definition shows that the text can be the dialect's, however many doubts there are.
    let least_fit = usize::from(definitions > 0);
    Ok(Survey {
        fit: evidence.saturating_sub(doubts).max(least_fit),
        procedures: outline.procedures,
    })
}
