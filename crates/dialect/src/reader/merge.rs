//! Reads the tables that a table extends, and merges them all into one.

use std::collections::HashSet;

use toml::{Table, Value};

use super::layer::{Layer, Origin, strings_in};
use super::sources::Sources;
use crate::error::TableError;

/// No sensible table is built of more than this many others.
const MOST_LAYERS: usize = 64;

/// Reads a table and all that it extends. Each comes after those that it overrides.
pub(super) fn read_layers(
    origin: Origin,
    folder: &str,
    sources: Sources<'_>,
) -> Result<Vec<Layer>, TableError> {
    let mut layers = Vec::new();
    let mut unread = vec![origin];
    while let Some(origin) = unread.pop() {
        let mut layer = Layer::read(origin, sources)?;
        let parents = match layer.table.remove("extends") {
            Some(Value::Array(parents)) => parents,
            Some(parent) => vec![parent],
            None => Vec::new(),
        };
        for parent in parents {
            if layers.len() + unread.len() > MOST_LAYERS {
                let problem = "the tables extend each other in a circle";
                return Err(layer.mistake(&["extends"], problem.to_owned()));
            }
            unread.push(layer.find_named_table("extends", &parent, folder, sources)?);
        }
        layers.push(layer);
    }
    layers.reverse();
    Ok(layers)
}

pub(super) fn merge_layers(layers: &[Layer]) -> Table {
    let mut table = Table::new();
    for layer in layers {
        release_spellings(&mut table, layer);
        merge(&mut table, &layer.table);
    }
    table
}

/// Takes the spellings that a layer uses away from the words that it inherits.
fn release_spellings(table: &mut Table, layer: &Layer) {
    let Some(Value::Table(inherited)) = table.get_mut("words") else {
        return;
    };
    let taken: HashSet<&str> = layer
        .section("words")
        .flat_map(|(_, spellings)| strings_in(spellings))
        .collect();
    let is_taken = |spelling: &Value| spelling.as_str().is_some_and(|text| taken.contains(text));
    for (_, spellings) in inherited {
        if let Value::Array(spellings) = spellings {
            spellings.retain(|spelling| !is_taken(spelling));
        }
    }
}

/// Merges inner tables key by key. Any other value replaces the one beneath it.
fn merge(base: &mut Table, over: &Table) {
    for (key, value) in over {
        if let (Some(Value::Table(base)), Value::Table(over)) = (base.get_mut(key), value) {
            merge(base, over);
        } else {
            base.insert(key.clone(), value.clone());
        }
    }
}
