//! What the system's own names stood for at power-on. Recovery keeps only what differs from that.

use std::collections::BTreeMap;
use std::sync::Arc;

use retrologo_vm::{Meaning, PrimitiveId, Symbol, Value};

use crate::engine::Runtime;

/// One name at power-on. The values are only compared, so they need not survive a collection.
#[derive(Clone, Debug, Default)]
pub(super) struct Initial {
    pub primitive: Option<PrimitiveId>,
    pub value: Option<Value>,
    /// Properties are compared by their words, because loading a saved file sets them again.
    property_words: Vec<Vec<u8>>,
}

impl Initial {
    pub fn has_same_properties(&self, runtime: &Runtime, symbol: Symbol) -> bool {
        property_words(runtime, symbol).is_some_and(|words| words == self.property_words)
    }
}

/// Returns the names and values of a symbol's properties, or `None` if one of them is no word.
fn property_words(runtime: &Runtime, symbol: Symbol) -> Option<Vec<Vec<u8>>> {
    let heap = &runtime.vm.heap;
    heap.items(runtime.vm.symbols.properties(symbol))
        .map(|item| Some(heap.characters(item)?.to_vec()))
        .collect()
}

#[derive(Clone, Debug, Default)]
pub(crate) struct PowerOn(Arc<BTreeMap<Symbol, Initial>>);

impl PowerOn {
    pub(super) fn of(&self, symbol: Symbol) -> Initial {
        self.0.get(&symbol).cloned().unwrap_or_default()
    }

    /// Returns the names that were primitives, with those.
    pub(super) fn primitives(&self) -> impl Iterator<Item = (Symbol, PrimitiveId)> {
        self.0
            .iter()
            .filter_map(|(&symbol, initial)| Some((symbol, initial.primitive?)))
    }
}

pub(super) fn primitive_of(meaning: &Meaning) -> Option<PrimitiveId> {
    match meaning {
        Meaning::Primitive { id, .. } => Some(*id),
        _ => None,
    }
}

/// Takes the names as they are now to be the system's own.
pub(crate) fn remember_power_on(runtime: &mut Runtime) {
    let symbols = &runtime.vm.symbols;
    let initial = |symbol| Initial {
        primitive: primitive_of(symbols.meaning(symbol)),
        value: symbols.value(symbol),
        property_words: property_words(runtime, symbol).unwrap_or_default(),
    };
    let names = symbols.newest_first().into_iter();
    let names = names.map(|symbol| (symbol, initial(symbol))).collect();
    runtime.language.power_on = PowerOn(Arc::new(names));
}
