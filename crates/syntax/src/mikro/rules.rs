//! The limits of a language of statements.

use std::collections::BTreeMap;

use super::keywords::Verb;

/// The limits and older spellings of a language that has one statement to a line.
#[derive(Clone, Debug, Default)]
pub struct StatementRules {
    /// How many characters of a name count.
    pub name_length: usize,
    pub most_parameters: usize,
    /// How many lines a procedure may have, counting its first and its last.
    pub procedure_lines: usize,
    /// How many different numbers period memory holds.
    pub most_numbers: Option<u32>,
    /// How many different global variables period memory holds.
    pub most_variables: Option<u32>,
    /// How deep calls may nest in period memory.
    pub deepest_call: Option<u32>,
    /// The words that the language's older version had for some statements.
    pub older_words: BTreeMap<Verb, String>,
}
