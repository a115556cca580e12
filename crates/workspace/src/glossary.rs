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
        let mut ids = HashMap::new();
        for (id, spellings) in dialect.words.iter().chain(&dialect.synonyms) {
            for spelling in spellings {
                ids.insert(spelling.as_str(), id.as_str());
            }
        }
        Self { dialect, ids }
    }

    pub fn id(&self, spelling: &str) -> Option<&'a str> {
        self.ids.get(spelling).copied()
    }

    /// Returns the spellings that lead back to an id: its synonyms if it has any, or else its
    /// words.
    pub fn spellings(&self, id: &str) -> Vec<&'a str> {
        for section in [&self.dialect.synonyms, &self.dialect.words] {
            let listed = section.get(id).into_iter().flatten().map(String::as_str);
            let usable: Vec<&str> = listed
                .filter(|spelling| self.id(spelling) == Some(id))
                .collect();
            if !usable.is_empty() {
                return usable;
            }
        }
        Vec::new()
    }

    pub fn has(&self, id: &str) -> bool {
        !self.spellings(id).is_empty()
    }

    /// Returns this dialect's id for the primitive that is `id` in another dialect.
    pub fn same_as(&self, other: &Dialect, id: &str) -> Option<&'a str> {
        let meaning = other.meaning(id);
        let is_alike = |own: &&str| {
            self.dialect.meaning(own) == meaning
                && (*own == id || meaning != DOES_NOTHING)
                && self.has(own)
        };
        let ids = self.dialect.words.keys().map(String::as_str);
        // The same id is preferred to another with the same meaning.
        ids.filter(is_alike).max_by_key(|&own| own == id)
    }
}
