//! A dialect's words, looked up by spelling and by meaning.

use std::collections::HashMap;

use retrologo_dialect::Dialect;

/// Several unrelated ids have this meaning, so it says nothing about which words are alike.
const DOES_NOTHING: &str = "pass";

pub(super) struct Glossary<'a> {
    pub dialect: &'a Dialect,
    ids: HashMap<&'a str, &'a str>,
}

impl<'a> Glossary<'a> {
    pub fn new(dialect: &'a Dialect) -> Self {
        // Synonyms come last, so that they win.
        let entries = dialect.words.iter().chain(&dialect.synonyms);
        let ids = entries
            .flat_map(|(id, spellings)| spellings.iter().map(|it| (it.as_str(), id.as_str())));
        Self {
            dialect,
            ids: ids.collect(),
        }
    }

    pub fn id(&self, spelling: &str) -> Option<&'a str> {
        self.ids.get(spelling).copied()
    }

    /// The spellings that lead back to an id: its synonyms if it has any, or else its words.
    pub fn spellings(&self, id: &str) -> Vec<&'a str> {
        let usable = |spellings: &'a Vec<String>| -> Vec<&'a str> {
            spellings
                .iter()
                .map(String::as_str)
                .filter(|spelling| self.id(spelling) == Some(id))
                .collect()
        };
        let sections = [self.dialect.synonyms.get(id), self.dialect.words.get(id)];
        sections
            .into_iter()
            .flatten()
            .map(usable)
            .find(|spellings| !spellings.is_empty())
            .unwrap_or_default()
    }

    pub fn has(&self, id: &str) -> bool {
        !self.spellings(id).is_empty()
    }

    /// The id here of the primitive that is `id` in another dialect.
    pub fn same_as(&self, other: &Dialect, id: &str) -> Option<&'a str> {
        let meaning = other.meaning(id);
        let ids = self.dialect.words.keys().map(String::as_str);
        ids.filter(|&own| {
            self.dialect.meaning(own) == meaning && (own == id || meaning != DOES_NOTHING)
        })
        .filter(|own| self.has(own))
        .max_by_key(|&own| own == id)
    }
}
