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
    /// The pairs are kept, and not their list, because loading a saved file sets them again.
    pub properties: Vec<(Value, Value)>,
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
        properties: runtime.properties(symbol).collect(),
    };
    let names = symbols.newest_first().into_iter();
    let names = names.map(|symbol| (symbol, initial(symbol))).collect();
    runtime.language.power_on = PowerOn(Arc::new(names));
}
