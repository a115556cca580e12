//! Spellings in small letters, on a machine whose keyboard types capitals.

use std::collections::BTreeMap;

use crate::dialect::Dialect;

/// Puts each spelling's form in capitals before it, so that it can be typed. The table's own form
/// stays, for the programs that are written in it.
pub(super) fn add_capital_spellings(dialect: &mut Dialect) {
    if !dialect.editing.capitals || !dialect.front_end.calls_words() {
        return;
    }
    let owners = add_capitals(&mut dialect.words);
    // As with any spelling, the word that had it before gives it up.
    for (id, spellings) in &mut dialect.words {
        spellings.retain(|spelling| owners.get(spelling).is_none_or(|owner| owner == id));
    }
    add_capitals(&mut dialect.synonyms);
}

/// Returns the spellings that were added, each with its id.
fn add_capitals(section: &mut BTreeMap<String, Vec<String>>) -> BTreeMap<String, String> {
    let mut owners = BTreeMap::new();
    for (id, spellings) in section {
        let mut all = Vec::new();
        for spelling in spellings.iter() {
            let capitals = spelling.to_uppercase();
            if !spellings.contains(&capitals) && !all.contains(&capitals) {
                owners.insert(capitals.clone(), id.clone());
                all.push(capitals);
            }
        }
        all.append(spellings);
        *spellings = all;
    }
    owners
}
