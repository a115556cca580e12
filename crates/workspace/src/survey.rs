//! What a text holds if it is read as a workspace of some dialect, and how well that fits.

use retrologo_dialect::Dialect;
use retrologo_media::{NumberedLines, TextError};

use crate::language::language_of;
use crate::outline::{Outline, Procedure};
use crate::tidy::{Purpose, tidy};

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
    let lines = tidy(dialect, bytes, Purpose::Loading, &|_| false)?.lines;
    let outline = Outline::read(dialect, &lines);
    let written = lines.iter().filter(|line| !line.is_blank());
    let judged: NumberedLines = written.take(MOST_LINES_JUDGED).collect();
    let tally = language_of(dialect).tally(dialect, &outline, &judged);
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
