//! Checks the ids, spellings and fields in a user's tables, which their types cannot.

use std::collections::{BTreeMap, BTreeSet};

use toml::Value;

use super::layer::{Layer, Origin};
use super::{Sources, TableError};
use crate::dialect::Dialect;
use crate::message::fields_of;
use crate::nearest::unknown;

/// The fields that every error can fill.
const FAULT_FIELDS: [&str; 3] = ["name", "value", "procedure"];

pub(super) fn check(
    dialect: &Dialect,
    layers: &[Layer],
    sources: Sources<'_>,
) -> Result<(), TableError> {
    let (built_in, own): (Vec<&Layer>, Vec<&Layer>) =
        layers.iter().partition(|layer| layer.is_built_in());
    let inherited = |section| {
        built_in
            .iter()
            .flat_map(move |layer| layer.section(section))
    };
    let primitives = || sources.primitives.iter().copied();
    for layer in own {
        let mut words: BTreeSet<&str> = inherited("words").map(|(id, _)| id).collect();
        if dialect.front_end.calls_words() {
            words.extend(primitives().chain(dialect.meanings.keys().map(String::as_str)));
        }
        for section in ["words", "synonyms", "inputs"] {
            check_keys(layer, section, &words)?;
        }
        check_keys(
            layer,
            "costs",
            &inherited("costs")
                .map(|(id, _)| id)
                .chain(primitives())
                .collect(),
        )?;
        for (id, meaning) in layer.section("meanings") {
            let meaning = meaning.as_str().unwrap_or_default();
            if !sources.primitives.contains(&meaning) {
                return Err(layer.mistake(
                    &["meanings", id],
                    unknown("primitive", meaning, primitives()),
                ));
            }
        }
        check_spellings(dialect, layer)?;
        let messages: BTreeMap<&str, &Value> = inherited("same-message")
            .chain(inherited("messages"))
            .collect();
        if !messages.is_empty() {
            check_messages(layer, messages, sources)?;
        }
    }
    Ok(())
}

fn check_keys(layer: &Layer, section: &str, valid: &BTreeSet<&str>) -> Result<(), TableError> {
    match layer.section(section).find(|(key, _)| !valid.contains(key)) {
        Some((key, _)) => {
            Err(layer.mistake(&[section, key], unknown("key", key, valid.iter().copied())))
        }
        None => Ok(()),
    }
}

/// A table may add a message that only other systems have, for a primitive that it borrows.
fn check_messages(
    layer: &Layer,
    inherited: BTreeMap<&str, &Value>,
    sources: Sources<'_>,
) -> Result<(), TableError> {
    let borrows = layer
        .section("messages")
        .any(|(id, _)| !inherited.contains_key(id));
    let origins = sources
        .built_in
        .systems()
        .into_iter()
        .filter_map(|name| Origin::find(name, "dialects", None, sources));
    let others = origins
        .filter(|_| borrows)
        .map(|origin| Layer::read(origin, sources))
        .collect::<Result<Vec<_>, _>>()?;
    let messages: BTreeMap<&str, &Value> = others
        .iter()
        .flat_map(|other| other.section("messages"))
        .chain(inherited)
        .collect();
    check_keys(layer, "messages", &messages.keys().copied().collect())?;
    check_fields(layer, &messages)
}

fn check_spellings(dialect: &Dialect, layer: &Layer) -> Result<(), TableError> {
    let mut owners = BTreeMap::new();
    for section in ["words", "synonyms"] {
        for (id, spellings) in layer.section(section) {
            for spelling in spellings
                .as_array()
                .into_iter()
                .flatten()
                .filter_map(Value::as_str)
            {
                let splits = |character: char| {
                    character.is_whitespace()
                        || "[]\"".contains(character)
                        || dialect.reading.delimiters.contains(character) && spelling.len() > 1
                };
                let missing = spelling
                    .chars()
                    .find(|&character| dialect.charset.look_alike(character).is_none());
                let problem = if spelling.is_empty() || spelling.contains(splits) {
                    format!("`{spelling}` would not be read as one word")
                } else if let Some(character) = missing {
                    format!("the machine has no character `{character}`; choose another `charset`")
                } else {
                    match owners.insert(dialect.charset.encode(spelling), id) {
                        Some(owner) if owner != id => {
                            format!("`{spelling}` is also a spelling of `{owner}`")
                        }
                        _ => continue,
                    }
                };
                return Err(layer.mistake(&[section, id], problem));
            }
        }
    }
    Ok(())
}

fn check_fields(layer: &Layer, inherited: &BTreeMap<&str, &Value>) -> Result<(), TableError> {
    for (id, template) in layer.section("messages") {
        let original = inherited
            .get(id)
            .and_then(|original| original.as_str())
            .unwrap_or_default();
        let valid: Vec<&str> = fields_of(original).chain(FAULT_FIELDS).collect();
        if let Some(field) =
            fields_of(template.as_str().unwrap_or_default()).find(|field| !valid.contains(field))
        {
            return Err(layer.mistake(&["messages", id], unknown("field", field, valid)));
        }
    }
    Ok(())
}
