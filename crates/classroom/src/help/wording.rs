//! Puts a dialect's own spellings into texts and examples.

use std::collections::BTreeMap;

use retrologo_dialect::Dialect;

const WORD_ENDS: &str = " []()\":;,";
/// This sign stands for the word itself among its inputs.
const ITSELF: &str = "@";

pub struct Wording<'a> {
    dialect: &'a Dialect,
    /// The base system's spellings that the dialect has changed, each with the dialect's own.
    replacements: BTreeMap<&'a str, &'a str>,
}

impl<'a> Wording<'a> {
    pub fn new(base: &'a Dialect, dialect: &'a Dialect) -> Self {
        let mut replacements = BTreeMap::new();
        for id in base.words.keys() {
            if base.spellings(id).ne(dialect.spellings(id))
                && let Some(new) = dialect.spellings(id).next()
            {
                replacements.extend(base.spellings(id).map(|old| (old, new)));
            }
        }
        Self {
            dialect,
            replacements,
        }
    }

    /// Returns the spellings of an id, without those that another id's synonym has taken over.
    pub fn spellings(&self, id: &str) -> Vec<String> {
        let mut kept = Vec::new();
        for spelling in self.dialect.spellings(id).map(str::to_owned) {
            let mut synonyms = self.dialect.synonyms.iter();
            let is_taken = synonyms.any(|(other, words)| other != id && words.contains(&spelling));
            if !is_taken && !kept.contains(&spelling) {
                kept.push(spelling);
            }
        }
        kept
    }

    /// Returns a line of the base system's words with the dialect's spellings.
    pub fn respelt(&self, line: &str) -> String {
        replace_words(line, |word| self.replacements.get(word).copied())
    }

    /// Returns a word among its inputs, whose names are translated through `names`.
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

    /// Returns a text with each `{id}` spelt out.
    pub fn filled(&self, text: &str) -> String {
        let mut pieces = text.split('{');
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (id, after) = piece.split_once('}').unwrap_or((piece, ""));
            match self.dialect.spellings(id).next() {
                Some(spelling) => filled.extend([spelling, after]),
                None => filled.extend(["{", piece]),
            }
        }
        filled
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
