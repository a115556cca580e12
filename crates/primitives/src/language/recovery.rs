//! The whole workspace as source, and bringing it back from that without running any of it.

mod items;
mod power_on;
mod restoring;
mod size;
mod source;
mod values;

use std::hash::{DefaultHasher, Hash, Hasher};

use retrologo_vm::Meaning;

pub(crate) use self::power_on::{PowerOn, remember_power_on};
pub use self::restoring::{Clash, Restored, restore_workspace};
pub use self::source::{omitted_names, workspace_source};
use crate::devices;
use crate::engine::Engine;

/// Returns a number that changes when the workspace does. It looks at no list's items, because a
/// list never changes, and so it is far quicker than the source.
pub fn workspace_stamp(engine: &Engine) -> u64 {
    let runtime = engine.runtime();
    let symbols = &runtime.vm.symbols;
    let hidden = runtime.vm.shadowed_globals();
    let mut stamp = 0_u64;
    for symbol in symbols.newest_first() {
        let meaning = match symbols.meaning(symbol) {
            Meaning::Undefined => None,
            Meaning::Primitive { id, .. } => Some((Some(id.0), None)),
            Meaning::Procedure(procedure) => Some((None, Some((procedure.title, procedure.lines)))),
        };
        let value = source::global_value(runtime, &hidden, symbol);
        let properties = symbols.properties(symbol);
        if meaning.is_some() || value.is_some() || !properties.is_empty() {
            // A sum ignores the order, which merely mentioning a name can change.
            stamp = stamp.wrapping_add(hash_of((symbol, meaning, value, properties)));
        }
    }
    let definition = engine.open_definition().map(|open| &open.lines);
    let precision = runtime.vm.numbers().precision();
    hash_of((
        stamp,
        definition,
        precision,
        devices::recovery_lines(runtime),
    ))
}

fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
