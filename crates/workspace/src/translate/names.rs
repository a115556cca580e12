//! How a word is written in the other dialect.

use super::line::Line;
use super::{Remark, Translator};

const TRUTH_IDS: [&str; 2] = ["true", "false"];

impl<'a> Translator<'a> {
    pub(super) fn escaped(&self, word: &str) -> String {
        let charset = self.to.dialect.charset;
        let escaped = |character: char| match charset.from_char(character) {
            Some(code) => charset.decode(&self.target_lexicon.escaped(&[code])),
            None => character.to_string(),
        };
        word.chars().map(escaped).collect()
    }

    /// Returns the id of the primitive that a word calls.
    pub(super) fn primitive(&self, word: &str) -> Option<&'a str> {
        self.from
            .id(word)
            .filter(|_| !self.procedures.contains_key(word))
    }

    /// Returns the other dialect's id for a primitive: one with the same meaning, or else its
    /// namesake.
    pub(super) fn counterpart(&self, id: &'a str) -> Option<&'a str> {
        self.to
            .same_as(self.from.dialect, id)
            .or(self.to.has(id).then_some(id))
    }

    /// Writes a primitive or keyword, quoted or not, as the other dialect spells it.
    pub(super) fn respell(&mut self, line: &mut Line, index: usize, id: &'a str) {
        let Some((mark, word)) = line.word(index).map(unmarked) else {
            return;
        };
        let (mark, word) = (mark.to_owned(), word.to_owned());
        self.tally.known.insert(word.clone());
        let Some(target) = self.counterpart(id) else {
            let written = self.without_counterpart(word);
            line.replace(index, &format!("{mark}{written}"));
            return;
        };
        let spellings = self.to.spellings(target);
        let length = |spelling: &str| spelling.chars().count();
        let shortest = spellings
            .iter()
            .min_by_key(|spelling| length(spelling))
            .unwrap_or(&spellings[0]);
        let longest = spellings
            .iter()
            .rev()
            .max_by_key(|spelling| length(spelling))
            .unwrap_or(shortest);
        let is_abbreviated = self
            .from
            .dialect
            .spellings(id)
            .any(|other| length(other) > length(&word));
        let written = match spellings.iter().find(|&&spelling| spelling == word) {
            Some(same) => same,
            None if is_abbreviated => shortest,
            None => longest,
        };
        if id != "end" && self.to.dialect.meaning(target) != self.from.dialect.meaning(id) {
            self.remarks.insert(Remark::Differs {
                word,
                written: (*written).to_owned(),
            });
        }
        line.replace(index, &format!("{mark}{written}"));
        line.offer_short(index, &format!("{mark}{shortest}"));
    }

    /// Spells a primitive that the other dialect lacks, so that it calls nothing else there
    /// unnoticed.
    fn without_counterpart(&mut self, word: String) -> String {
        let Some(written) = self.free_name(&word) else {
            self.remarks.insert(Remark::NoCounterpart(word.clone()));
            return self.escaped(&word);
        };
        self.remarks.insert(Remark::FalseFriend {
            word,
            written: written.clone(),
        });
        self.escaped(&written)
    }

    /// Returns an unused name for a word, if the other dialect uses that word itself.
    fn free_name(&mut self, word: &str) -> Option<String> {
        self.to.id(word)?;
        if let Some(name) = self.free_names.get(word) {
            return Some(name.clone());
        }
        let mut names = (1..).map(|number| format!("{word}.{number}"));
        let name = names.find(|name| self.to.id(name).is_none() && !self.taken.contains(name))?;
        self.free_names.insert(word.to_owned(), name.clone());
        Some(name)
    }

    /// Returns the name of a user's procedure as it is written in the other dialect.
    pub(super) fn procedure_name(&mut self, name: &str) -> String {
        let Some(renamed) = self.free_name(name) else {
            return self.escaped(name);
        };
        self.remarks.insert(Remark::Collides {
            name: name.to_owned(),
            renamed: renamed.clone(),
        });
        self.escaped(&renamed)
    }

    /// Translates a word, quoted or not, that stands for a procedure or a primitive.
    pub(super) fn rename(&mut self, line: &mut Line, index: usize) {
        let Some((mark, word)) = line.word(index).map(unmarked) else {
            return;
        };
        if let Some(id) = self.primitive(word) {
            self.respell(line, index, id);
        } else if self.procedures.contains_key(word) {
            let written = format!("{mark}{}", self.procedure_name(word));
            line.replace(index, &written);
        }
    }

    pub(super) fn translate_truth(&mut self, line: &mut Line, index: usize) {
        self.translate_keyword(line, index, |id| TRUTH_IDS.contains(&id));
    }

    /// Translates the name of a variable, a label or a shape that means something to the system.
    pub(super) fn translate_system_name(&mut self, line: &mut Line, index: usize) {
        let (keywords, other_keywords) = (&self.from.dialect.keywords, &self.to.dialect.keywords);
        let is_shared = |id: &str| {
            [keywords, other_keywords]
                .iter()
                .all(|ids| ids.iter().any(|own| own == id))
        };
        self.translate_keyword(line, index, |id| {
            is_shared(id) && id != "end" && !TRUTH_IDS.contains(&id)
        });
    }

    fn translate_keyword(
        &mut self,
        line: &mut Line,
        index: usize,
        is_wanted: impl Fn(&str) -> bool,
    ) {
        if let Some(id) = line
            .word(index)
            .and_then(|word| self.from.id(unmarked(word).1))
            && is_wanted(id)
        {
            self.respell(line, index, id);
        }
    }
}

/// Splits a word into its `"` or `:`, and the rest.
pub(super) fn unmarked(word: &str) -> (&str, &str) {
    word.split_at(usize::from(word.starts_with(['"', ':'])))
}
