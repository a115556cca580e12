//! Names the words of later Logos that a text calls, with what to write instead.

use std::collections::{BTreeMap, HashSet};
use std::sync::LazyLock;

use retrologo_dialect::Dialect;
use retrologo_media::{Notice, NumberedLines};
use serde::Deserialize;

use super::Tidier;
use super::code::{Use, visit_code};
use super::words::{Definitions, trim, trim_end};
use crate::glossary::Glossary;

/// Words that mean the same. The table's first lines explain its keys.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    words: Vec<String>,
    #[serde(default)]
    instead: Vec<String>,
}

static TABLE: LazyLock<BTreeMap<String, Entry>> = LazyLock::new(|| {
    toml::from_str(include_str!("../../../../roms/later-words.toml")).unwrap_or_default()
});

pub(super) fn is_later_word(key: &[u8]) -> bool {
    let mut words = TABLE.values().flat_map(|entry| &entry.words);
    words.any(|word| word.as_bytes() == key)
}

impl Tidier<'_> {
    pub(super) fn name_later_words(&mut self, lines: &NumberedLines) {
        let charset = self.words.dialect.charset;
        let mut unseen: BTreeMap<Vec<u8>, &Entry> = BTreeMap::new();
        for entry in TABLE.values() {
            let keys = entry.words.iter().map(|word| charset.encode(word));
            unseen.extend(
                keys.filter(|key| !self.words.is_known(key))
                    .zip(std::iter::repeat(entry)),
            );
        }
        let may_hold_answers = self.may_hold_answers(lines);
        let mut definitions = Definitions::default();
        let mut found = Vec::new();
        let mut defined = HashSet::new();
        let keys: HashSet<Vec<u8>> = unseen.keys().cloned().collect();
        for line in lines.iter() {
            // Few lines have such a word, and only those are worth parsing.
            let line_key = self.words.key(line.codes);
            let mut words = line_key.split(|code| b" []()\"+-*/=<>".contains(code));
            if !words.any(|word| !word.is_empty() && keys.contains(word)) {
                definitions.holds(&self.words, line.codes);
                continue;
            }
            let is_alone = || {
                let word = trim_end(trim(line.codes));
                !may_hold_answers && unseen.contains_key(&self.words.key(word))
            };
            if !self.is_code(line.codes, &mut definitions, may_hold_answers) && !is_alone() {
                continue;
            }
            visit_code(&self.words, line.codes, &mut |usage, span| {
                let key = self.words.key(&line.codes[span]);
                if usage == Use::Procedure {
                    defined.insert(key);
                } else if usage == Use::Call
                    && let Some(entry) = unseen.remove(&key)
                {
                    found.push((line.number, key, entry));
                }
            });
        }
        // A text may also define a procedure by giving its name to a primitive.
        found.retain(|(_, key, _)| !defined.contains(key));
        for (line, key, entry) in found {
            let word = charset.decode(&key);
            let mut ways = entry.instead.iter();
            let notice = match ways.find_map(|way| spell(self.words.dialect, way)) {
                Some(instead) => Notice::LaterWord { word, instead },
                None => Notice::LaterWordAlone { word },
            };
            self.remarks.push(Notice::AtLine {
                line,
                notice: Box::new(notice),
            });
        }
    }
}

/// Returns a text with each `{id}` as a dialect spells it, or `None` if it lacks one of them.
fn spell(dialect: &Dialect, text: &str) -> Option<String> {
    let glossary = Glossary::new(dialect);
    let mut pieces = text.split('{');
    let mut spelt = pieces.next()?.to_owned();
    for piece in pieces {
        let (id, rest) = piece.split_once('}')?;
        let mut ids = dialect.words.keys();
        let own = ids.find(|own| *own == id || dialect.meaning(own) == id)?;
        spelt.push_str(glossary.spellings(own).first()?);
        spelt.push_str(rest);
    }
    Some(spelt)
}

#[cfg(test)]
mod tests {
    use super::TABLE;

    #[test]
    fn the_table_reads_and_names_only_primitives_that_exist() {
        assert!(!TABLE.is_empty());
        let ids = retrologo_primitives::primitive_ids();
        let ways = TABLE.values().flat_map(|entry| &entry.instead);
        let named = ways.flat_map(|way| way.split('{').skip(1));
        let unknown: Vec<&str> = named
            .filter_map(|piece| Some(piece.split_once('}')?.0))
            .filter(|id| !ids.contains(id) && *id != "end")
            .collect();
        assert_eq!(unknown, [""; 0]);
    }
}
