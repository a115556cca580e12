//! The dialect's words, and what makes a name.

use std::collections::HashMap;
use std::sync::Arc;

use super::keywords::{Command, Verb};
use crate::SyntaxTables;

/// Looks words up in the dialect's table. Capitals are the same as small letters.
#[derive(Debug)]
pub struct Words {
    pub(super) dialect: Arc<dyn SyntaxTables>,
    verbs: HashMap<String, Verb>,
    commands: HashMap<String, Command>,
}

impl Words {
    pub fn new(dialect: Arc<dyn SyntaxTables>) -> Self {
        let verbs = by_spelling(&*dialect, Verb::ALL, Verb::id);
        let commands = by_spelling(&*dialect, Command::ALL, Command::id);
        Self {
            dialect,
            verbs,
            commands,
        }
    }

    /// The statement that a line's first word is.
    pub(super) fn verb(&self, line: &str) -> Option<Verb> {
        self.verbs
            .get(&split_first_word(line).0.to_lowercase())
            .copied()
    }

    /// The command that a line is, with its inputs. A variable may be named like a command.
    pub fn command<'a>(&self, line: &'a str) -> Option<(Command, &'a str)> {
        let (word, rest) = split_first_word(line);
        let command = self
            .commands
            .get(&word.to_lowercase())
            .filter(|_| !starts_assigning(rest))?;
        Some((*command, rest))
    }

    pub fn spells(&self, id: &str, word: &str) -> bool {
        self.dialect
            .spellings_of(id)
            .into_iter()
            .any(|spelling| spelling.to_lowercase() == word.to_lowercase())
    }

    /// The spelling of an id that is shown.
    pub fn spelling(&self, id: &str) -> &str {
        self.dialect
            .spellings_of(id)
            .into_iter()
            .next()
            .unwrap_or_default()
    }

    /// What counts of a name.
    pub fn name(&self, word: &str) -> String {
        word.chars()
            .take(self.dialect.statement_rules().name_length)
            .flat_map(char::to_lowercase)
            .collect()
    }
}

fn by_spelling<T: Copy>(
    dialect: &dyn SyntaxTables,
    words: &[T],
    id: fn(T) -> &'static str,
) -> HashMap<String, T> {
    let spelt = |&word: &T| {
        dialect
            .spellings_of(id(word))
            .into_iter()
            .map(move |spelling| (spelling.to_lowercase(), word))
    };
    words.iter().flat_map(spelt).collect()
}

pub(super) fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && word.chars().all(char::is_alphanumeric)
}

pub(super) fn starts_assigning(text: &str) -> bool {
    text.starts_with('=') || text.starts_with(":=")
}

/// The first word and the rest, neither with blanks around it.
pub(super) fn split_first_word(line: &str) -> (&str, &str) {
    let line = line.trim();
    line.split_once(' ')
        .map_or((line, ""), |(word, rest)| (word, rest.trim_start()))
}
