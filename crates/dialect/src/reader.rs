//! Loads a system from its tables, and reports a mistake in the file and line where it stands.

mod capitals;
mod checks;
mod decode;
mod layer;
mod merge;
mod mikro_section;
mod sources;

use self::decode::{Misfit, decode_dialect};
use self::layer::{Layer, Origin};
use self::merge::{merge_layers, read_layers};
pub use self::sources::Sources;
use self::sources::{MACHINES_FOLDER, SYSTEMS_FOLDER};
use crate::dialect::Dialect;
use crate::error::TableError;
use crate::nearest::nearest;

/// The key that names a dialect's machine. The machine's merged table takes the name's place.
const MACHINE: &str = "machine";

#[doc(hidden)]
impl Dialect {
    /// Reads a built-in system by its name, or a user's table by its path.
    pub fn load(system: &str, sources: Sources<'_>) -> Result<Self, TableError> {
        let Some(origin) = Origin::find(system, SYSTEMS_FOLDER, None, sources) else {
            let nearest = nearest(system, sources.built_in.systems()).unwrap_or_default();
            return Err(TableError::UnknownSystem {
                name: system.to_owned(),
                nearest: nearest.to_owned(),
            });
        };
        let layers = read_layers(origin, SYSTEMS_FOLDER, sources)?;
        let machine_layers = read_machine_layers(&layers, sources)?;
        let mut table = merge_layers(&layers);
        if !machine_layers.is_empty() {
            table.insert(MACHINE.to_owned(), merge_layers(&machine_layers).into());
        }

        let mut dialect = decode_dialect(table)
            .map_err(|misfit| blame_misfit(misfit, &layers, &machine_layers))?;
        if let Err(problem) = dialect.machine.validate() {
            return Err(blame(&machine_layers, &[], problem.to_string()));
        }
        checks::check(&dialect, &layers, sources)?;
        capitals::add_capital_spellings(&mut dialect);

        dialect.name = system.to_owned();
        let systems = layers.iter().rev().filter_map(Layer::system);
        dialect.lineage = systems.map(str::to_owned).collect();
        Ok(dialect)
    }
}

/// Reads the layers of the machine that is named last. There are none if no layer names one.
fn read_machine_layers(layers: &[Layer], sources: Sources<'_>) -> Result<Vec<Layer>, TableError> {
    for layer in layers.iter().rev() {
        if let Some(name) = layer.table.get(MACHINE) {
            let origin = layer.find_named_table(MACHINE, name, MACHINES_FOLDER, sources)?;
            return read_layers(origin, MACHINES_FOLDER, sources);
        }
    }
    Ok(Vec::new())
}

/// Blames the machine's files for a misfit inside the machine, and the dialect's for any other.
fn blame_misfit(misfit: Misfit, layers: &[Layer], machine_layers: &[Layer]) -> TableError {
    let path: Vec<&str> = misfit.path.iter().map(String::as_str).collect();
    match path[..] {
        [MACHINE, ref rest @ ..] if !machine_layers.is_empty() => {
            blame(machine_layers, rest, misfit.problem)
        }
        _ => blame(layers, &path, misfit.problem),
    }
}

/// Places a problem at a path of the merged table in the topmost layer that has most of that path.
fn blame(layers: &[Layer], path: &[&str], problem: String) -> TableError {
    match layers
        .iter()
        .max_by_key(|layer| layer.locate(path).keys_found)
    {
        Some(layer) => layer.mistake(path, problem),
        None => TableError::Unreadable {
            file: MACHINE.to_owned(),
            cause: problem,
        },
    }
}
