//! The dialect's words, and what makes a name.

use std::collections::HashMap;
use std::sync::Arc;

use super::keywords::{Command, Verb};
use crate::SyntaxTables;

/// Looks words up in the dialect's table. Capitals are the same as small letters.
#[derive(Debug)]
pub struct Words {
    pub(super) tables: Arc<dyn SyntaxTables>,
    verbs: HashMap<String, Verb>,
    commands: HashMap<String, Command>,
}

impl Words {
    pub fn new(tables: Arc<dyn SyntaxTables>) -> Self {
        let verbs = by_spelling(&*tables, Verb::ALL, Verb::id);
        let commands = by_spelling(&*tables, Command::ALL, Command::id);
        Self {
            tables,
            verbs,
            commands,
        }
    }

    /// Returns the verb that a line starts with.
    pub(super) fn verb(&self, line: &str) -> Option<Verb> {
        self.verbs
            .get(&split_first_word(line).0.to_lowercase())
            .copied()
    }

    /// Returns the command that a line starts with, and its inputs. A variable may be named like a
    /// command, so an assignment is none.
    pub fn command<'a>(&self, line: &'a str) -> Option<(Command, &'a str)> {
        let (word, rest) = split_first_word(line);
        if starts_assigning(rest) {
            return None;
        }
        let command = self.commands.get(&word.to_lowercase())?;
        Some((*command, rest))
    }

    /// Whether a word spells an id.
    pub fn spells(&self, id: &str, word: &str) -> bool {
        let word = word.to_lowercase();
        let spellings = self.tables.spellings_of(id);
        spellings
            .iter()
            .any(|spelling| spelling.to_lowercase() == word)
    }

    /// Returns the spelling of an id that is shown.
    pub fn spelling(&self, id: &str) -> &str {
        self.tables.spellings_of(id).first().unwrap_or(&"")
    }

    /// Returns the part of a name that counts, in small letters.
    pub fn name(&self, word: &str) -> String {
        word.chars()
            .take(self.tables.statement_rules().name_length)
            .flat_map(char::to_lowercase)
            .collect()
    }
}

fn by_spelling<T: Copy>(
    tables: &dyn SyntaxTables,
    words: &[T],
    id: fn(T) -> &'static str,
) -> HashMap<String, T> {
    let mut by_spelling = HashMap::new();
    for &word in words {
        for spelling in tables.spellings_of(id(word)) {
            by_spelling.insert(spelling.to_lowercase(), word);
        }
    }
    by_spelling
}

pub(super) fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && word.chars().all(char::is_alphanumeric)
}

pub(super) fn starts_assigning(text: &str) -> bool {
    text.starts_with('=') || text.starts_with(":=")
}

/// Splits a line into its first word and the rest, neither with blanks around it.
pub(super) fn split_first_word(line: &str) -> (&str, &str) {
    let line = line.trim();
    match line.split_once(' ') {
        Some((word, rest)) => (word, rest.trim_start()),
        None => (line, ""),
    }
}
