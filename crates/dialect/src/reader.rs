//! Finds a system's tables, merges them, and reports a mistake where it stands.

mod checks;
mod decode;
mod layer;
mod mikro_section;

use std::collections::HashSet;
use std::path::Path;

use toml::{Table, Value};

use self::decode::decode_dialect;
use self::layer::{Layer, Origin};
use crate::built_in::BuiltIn;
use crate::dialect::Dialect;
use crate::nearest::nearest;

const MACHINE: &str = "machine";
/// No sensible table is built of more than this many others.
const MOST_LAYERS: usize = 64;

/// Where tables come from, and what they may name.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub built_in: &'a BuiltIn,
    /// Reads a file of the host.
    pub read: &'a dyn Fn(&Path) -> std::io::Result<Vec<u8>>,
    /// The ids of the library's primitives.
    pub primitives: &'a [&'a str],
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TableError {
    #[error("there is no system called {name}; the nearest is {nearest}")]
    UnknownSystem { name: String, nearest: String },
    #[error("cannot read {file}: {cause}")]
    Unreadable { file: String, cause: String },
    #[error("{file}, line {line}: {problem}")]
    Mistake {
        file: String,
        line: usize,
        problem: String,
    },
}

impl Dialect {
    /// Reads a built-in system by its name, or a user's table by its path.
    pub fn load(system: &str, sources: Sources<'_>) -> Result<Self, TableError> {
        let origin = Origin::find(system, "dialects", None, sources).ok_or_else(|| {
            let nearest = nearest(system, sources.built_in.systems()).unwrap_or_default();
            TableError::UnknownSystem {
                name: system.to_owned(),
                nearest: nearest.to_owned(),
            }
        })?;
        let layers = stack(origin, "dialects", sources)?;
        let mut table = merged(&layers);
        let mut machine_layers = Vec::new();
        if let Some(layer) = layers
            .iter()
            .rfind(|layer| layer.table.contains_key(MACHINE))
        {
            let origin =
                layer.referent(MACHINE, &layer.table[MACHINE], "dialects/machines", sources)?;
            machine_layers = stack(origin, "dialects/machines", sources)?;
            table.insert(MACHINE.to_owned(), merged(&machine_layers).into());
        }
        let mistake = |path: &[String], problem: String| match path.split_first() {
            Some((first, rest)) if first == MACHINE && !machine_layers.is_empty() => {
                blame(&machine_layers, rest, problem)
            }
            _ => blame(&layers, path, problem),
        };
        let mut dialect =
            decode_dialect(table).map_err(|misfit| mistake(&misfit.path, misfit.problem))?;
        if let Err(problem) = dialect.machine.validate() {
            return Err(blame(&machine_layers, &[], problem.to_string()));
        }
        checks::check(&dialect, &layers, sources)?;
        dialect.name = system.to_owned();
        dialect.lineage = layers
            .iter()
            .rev()
            .filter_map(Layer::system)
            .map(str::to_owned)
            .collect();
        Ok(dialect)
    }
}

/// A table and all that it extends, each after those that it overrides.
fn stack(origin: Origin, folder: &str, sources: Sources<'_>) -> Result<Vec<Layer>, TableError> {
    let mut layers = Vec::new();
    let mut unread = vec![origin];
    while let Some(origin) = unread.pop() {
        let mut layer = Layer::read(origin, sources)?;
        let parents = match layer.table.remove("extends") {
            Some(Value::Array(parents)) => parents,
            parent => parent.into_iter().collect(),
        };
        for parent in parents {
            if layers.len() + unread.len() > MOST_LAYERS {
                return Err(layer.mistake(
                    &["extends"],
                    "the tables extend each other in a circle".to_owned(),
                ));
            }
            unread.push(layer.referent("extends", &parent, folder, sources)?);
        }
        layers.push(layer);
    }
    layers.reverse();
    Ok(layers)
}

fn merged(layers: &[Layer]) -> Table {
    let mut table = Table::new();
    for layer in layers {
        release_spellings(&mut table, layer);
        merge(&mut table, &layer.table);
    }
    table
}

/// Takes the spellings that a layer uses away from the words that it inherits.
fn release_spellings(table: &mut Table, layer: &Layer) {
    let spellings = layer
        .section("words")
        .filter_map(|(_, spellings)| spellings.as_array())
        .flatten();
    let taken: HashSet<&str> = spellings.filter_map(Value::as_str).collect();
    let inherited = table
        .get_mut("words")
        .and_then(Value::as_table_mut)
        .into_iter()
        .flatten();
    for spellings in inherited.filter_map(|(_, spellings)| spellings.as_array_mut()) {
        spellings.retain(|spelling| {
            !spelling
                .as_str()
                .is_some_and(|spelling| taken.contains(spelling))
        });
    }
}

fn merge(base: &mut Table, over: &Table) {
    for (key, value) in over {
        match (base.get_mut(key), value) {
            (Some(Value::Table(base)), Value::Table(over)) => merge(base, over),
            _ => drop(base.insert(key.clone(), value.clone())),
        }
    }
}

/// A mistake at a path of the merged table, in the topmost layer that has the most of that path.
fn blame(layers: &[Layer], path: &[String], problem: String) -> TableError {
    let path: Vec<&str> = path.iter().map(String::as_str).collect();
    match layers.iter().max_by_key(|layer| layer.locate(&path).0) {
        Some(layer) => layer.mistake(&path, problem),
        None => TableError::Unreadable {
            file: MACHINE.to_owned(),
            cause: problem,
        },
    }
}
