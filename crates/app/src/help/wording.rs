//! Puts a dialect's own spellings into texts and examples.

use std::collections::BTreeMap;

use retrologo_dialect::Dialect;

const WORD_ENDS: &str = " []()\":;,";
/// Stands for the word itself among its inputs.
const ITSELF: &str = "@";

pub struct Wording<'a> {
    dialect: &'a Dialect,
    /// The dialect's word for each of the base system's that means something else there, or nothing.
    replacements: BTreeMap<&'a str, &'a str>,
}

impl<'a> Wording<'a> {
    pub fn new(base: &'a Dialect, dialect: &'a Dialect) -> Self {
        let is_respelt = |id: &&String| base.spellings(id).ne(dialect.spellings(id));
        let replacements = base.words.keys().filter(is_respelt).flat_map(|id| {
            base.spellings(id)
                .filter_map(|old| Some((old, dialect.spellings(id).next()?)))
        });
        Self {
            dialect,
            replacements: replacements.collect(),
        }
    }

    /// The spellings that mean an id: not those that another id's synonym has taken over.
    pub fn spellings(&self, id: &str) -> Vec<String> {
        let is_taken = |spelling: &str| {
            let mut others = self
                .dialect
                .synonyms
                .iter()
                .filter(|(other, _)| *other != id);
            others.any(|(_, synonyms)| synonyms.iter().any(|synonym| synonym == spelling))
        };
        let mut kept = Vec::new();
        for spelling in self
            .dialect
            .spellings(id)
            .filter(|spelling| !is_taken(spelling))
            .map(str::to_owned)
        {
            if !kept.contains(&spelling) {
                kept.push(spelling);
            }
        }
        kept
    }

    /// A line in the base system's words, in the dialect's.
    pub fn respelt(&self, line: &str) -> String {
        replace_words(line, |word| self.replacements.get(word).copied())
    }

    pub fn usage(&self, id: &str, inputs: &str, names: &BTreeMap<String, String>) -> String {
        let pattern = if inputs.contains(ITSELF) {
            inputs.to_owned()
        } else {
            format!("{ITSELF} {inputs}")
        };
        replace_words(pattern.trim_end(), |word| match word {
            ITSELF => self.dialect.spellings(id).next(),
            _ => names
                .get(word)
                .map(String::as_str)
                .or_else(|| self.replacements.get(word).copied()),
        })
    }

    /// A text with each `{id}` spelt out.
    pub fn filled(&self, text: &str) -> String {
        let mut pieces = text.split('{');
        let start = pieces.next().unwrap_or_default();
        let rest = pieces.flat_map(|piece| {
            let (id, after) = piece.split_once('}').unwrap_or((piece, ""));
            self.dialect
                .spellings(id)
                .next()
                .map_or(["{", piece], |spelling| [spelling, after])
        });
        std::iter::once(start).chain(rest).collect()
    }
}

fn replace_words<'a>(line: &str, replacement: impl Fn(&str) -> Option<&'a str>) -> String {
    let ends_word = |character| WORD_ENDS.contains(character);
    let mut replaced = String::new();
    for piece in line.split_inclusive(ends_word) {
        let word = piece.trim_end_matches(ends_word);
        replaced.push_str(replacement(word).unwrap_or(word));
        replaced.push_str(&piece[word.len()..]);
    }
    replaced
}
