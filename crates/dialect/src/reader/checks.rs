//! Checks the ids, spellings and fields in a user's tables, which their types cannot.

use std::collections::{BTreeMap, BTreeSet};

use toml::Value;

use super::layer::{Layer, Origin, strings_in};
use super::sources::{SYSTEMS_FOLDER, Sources};
use crate::dialect::Dialect;
use crate::error::TableError;
use crate::message::fields_of;
use crate::nearest::unknown;

/// The fields that every error can fill.
const FAULT_FIELDS: [&str; 3] = ["name", "value", "procedure"];

/// Checks each of the user's own layers against the built-in ones that it extends.
pub(super) fn check(
    dialect: &Dialect,
    layers: &[Layer],
    sources: Sources<'_>,
) -> Result<(), TableError> {
    let (built_in, own): (Vec<&Layer>, Vec<&Layer>) =
        layers.iter().partition(|layer| layer.is_built_in());
    if own.is_empty() {
        return Ok(());
    }
    let inherited = |section| {
        built_in
            .iter()
            .flat_map(move |layer| layer.section(section))
    };

    let mut words: BTreeSet<&str> = inherited("words").map(|(id, _)| id).collect();
    if dialect.front_end.calls_words() {
        words.extend(sources.primitives);
        words.extend(dialect.meanings.keys().map(String::as_str));
    }
    let mut costs: BTreeSet<&str> = inherited("costs").map(|(id, _)| id).collect();
    costs.extend(sources.primitives);
    costs.extend(crate::Cost::ALL.iter().map(|cost| cost.id()));
    let mut messages: BTreeMap<&str, &Value> = inherited("same-message").collect();
    messages.extend(inherited("messages"));

    for layer in own {
        for section in ["words", "synonyms", "inputs"] {
            check_keys(layer, section, &words)?;
        }
        check_keys(layer, "costs", &costs)?;
        check_meanings(layer, sources.primitives)?;
        check_spellings(dialect, layer)?;
        if !messages.is_empty() {
            check_messages(layer, &messages, sources)?;
        }
    }
    Ok(())
}

fn check_meanings(layer: &Layer, primitives: &[&str]) -> Result<(), TableError> {
    for (id, meaning) in layer.section("meanings") {
        let meaning = meaning.as_str().unwrap_or_default();
        if !primitives.contains(&meaning) {
            let problem = unknown("primitive", meaning, primitives.iter().copied());
            return Err(layer.mistake(&["meanings", id], problem));
        }
    }
    Ok(())
}

fn check_keys(layer: &Layer, section: &str, valid: &BTreeSet<&str>) -> Result<(), TableError> {
    for (key, _) in layer.section(section) {
        if !valid.contains(key) {
            let problem = unknown("key", key, valid.iter().copied());
            return Err(layer.mistake(&[section, key], problem));
        }
    }
    Ok(())
}

/// Checks the ids and fields of messages. A table may add a message that only other systems have,
/// for a primitive that it borrows.
fn check_messages(
    layer: &Layer,
    inherited: &BTreeMap<&str, &Value>,
    sources: Sources<'_>,
) -> Result<(), TableError> {
    let borrows = layer
        .section("messages")
        .any(|(id, _)| !inherited.contains_key(id));
    let mut others = Vec::new();
    if borrows {
        for name in sources.built_in.systems() {
            if let Some(origin) = Origin::find(name, SYSTEMS_FOLDER, None, sources) {
                others.push(Layer::read(origin, sources)?);
            }
        }
    }
    let mut messages: BTreeMap<&str, &Value> = others
        .iter()
        .flat_map(|other| other.section("messages"))
        .collect();
    messages.extend(inherited);
    check_keys(layer, "messages", &messages.keys().copied().collect())?;
    check_fields(layer, &messages)
}

fn check_spellings(dialect: &Dialect, layer: &Layer) -> Result<(), TableError> {
    let mut owners = BTreeMap::new();
    for section in ["words", "synonyms"] {
        for (id, spellings) in layer.section(section) {
            let mistake = |problem| layer.mistake(&[section, id], problem);
            for spelling in strings_in(spellings) {
                check_spelling(dialect, spelling).map_err(mistake)?;
                let owner = owners.insert(dialect.charset.encode(spelling), id);
                if let Some(owner) = owner
                    && owner != id
                {
                    return Err(mistake(format!(
                        "`{spelling}` is also a spelling of `{owner}`"
                    )));
                }
            }
        }
    }
    Ok(())
}

/// Checks that the machine would read a spelling as one word.
fn check_spelling(dialect: &Dialect, spelling: &str) -> Result<(), String> {
    let splits = |character: char| {
        character.is_whitespace()
            || "[]\"".contains(character)
            || (dialect.reading.delimiters.contains(character) && spelling.len() > 1)
    };
    if spelling.is_empty() || spelling.contains(splits) {
        return Err(format!("`{spelling}` would not be read as one word"));
    }
    for character in spelling.chars() {
        if dialect.charset.look_alike(character).is_none() {
            return Err(format!(
                "the machine has no character `{character}`; choose another `charset`"
            ));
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
        let mut valid = fields_of(original);
        valid.extend(FAULT_FIELDS);
        let used = fields_of(template.as_str().unwrap_or_default());
        if let Some(field) = used.iter().find(|field| !valid.contains(field)) {
            return Err(layer.mistake(&["messages", id], unknown("field", field, valid)));
        }
    }
    Ok(())
}
