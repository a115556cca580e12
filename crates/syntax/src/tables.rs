//! What the front ends read of a dialect.

use std::fmt::Debug;

use crate::logo::Reading;
use crate::mikro::StatementRules;

/// The parts of a dialect's tables that the front ends read. They know nothing of its machine.
pub trait SyntaxTables: Debug + Send + Sync {
    /// Returns every spelling of an id, with the one that is shown first.
    fn spellings_of(&self, id: &str) -> Vec<&str>;

    /// Returns a text in the machine's code, with look-alikes for characters that it lacks.
    fn encode(&self, text: &str) -> Vec<u8>;

    /// Returns the machine's code for exactly this character.
    fn code_of(&self, character: char) -> Option<u8>;

    fn reading_rules(&self) -> &Reading;

    fn statement_rules(&self) -> &StatementRules;
}
