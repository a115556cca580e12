//! Names, and what each stands for.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ids::{CodeId, PrimitiveId, Symbol};
use crate::value::{List, Value};

/// Returns the name in an item of a list, which is its text without a leading `"` or `:`.
pub fn without_mark(word: &[u8]) -> &[u8] {
    word.strip_prefix(b"\"")
        .or_else(|| word.strip_prefix(b":"))
        .unwrap_or(word)
}

/// A procedure as it was written.
#[derive(Clone, Debug, Default)]
pub struct Procedure {
    pub parameters: Vec<Symbol>,
    /// The inputs of the title, as they are listed.
    pub title: List,
    /// A list of lines, each a list.
    pub lines: List,
}

/// What a name does when it is run.
#[derive(Clone, Debug, Default)]
pub enum Meaning {
    #[default]
    Undefined,
    Primitive {
        id: PrimitiveId,
        /// The name that messages give it.
        shown: Symbol,
        /// Whether a user's procedure may take the name.
        gives_way: bool,
    },
    Procedure(Arc<Procedure>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    pub name: Value,
    pub meaning: Meaning,
    pub properties: List,
    /// The name's rank in the order of first being seen, from 1. It is 0 if the name was never seen
    /// or has been forgotten.
    seen_order: u32,
}

impl Entry {
    #[inline]
    pub fn is_seen(&self) -> bool {
        self.seen_order > 0
    }
}

/// The table of all names.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    pub(crate) entries: Vec<Entry>,
    /// Each name's present value. A call saves what it shadows, so a look-up is one load.
    pub(crate) values: Vec<Value>,
    /// Each name's compiled body.
    pub(crate) code: Vec<CodeId>,
    /// The names whose bodies can be compiled again.
    pub(crate) cached: FxHashSet<Symbol>,
    /// Copies of a VM share this map until one of them adds a name.
    by_name: Arc<FxHashMap<Box<[u8]>, Symbol>>,
    last_seen_order: u32,
    /// The number of symbols that existed at power-on. They take none of the user's memory.
    pub(crate) built_in: usize,
}

impl Symbols {
    pub fn find(&self, name: &[u8]) -> Option<Symbol> {
        self.by_name.get(name).copied()
    }

    pub(crate) fn add(&mut self, text: &[u8], name: Value) -> Symbol {
        let symbol = self.add_hidden(name);
        Arc::make_mut(&mut self.by_name).insert(text.into(), symbol);
        symbol
    }

    /// Adds a symbol that no name finds.
    pub(crate) fn add_hidden(&mut self, name: Value) -> Symbol {
        self.entries.push(Entry {
            name,
            ..Entry::default()
        });
        self.values.push(Value::NOTHING);
        self.code.push(CodeId::NONE);
        Symbol(self.entries.len() as u32 - 1)
    }

    /// Returns the word that spells a symbol.
    pub fn name(&self, symbol: Symbol) -> Value {
        self.entries[symbol.index()].name
    }

    pub fn value(&self, symbol: Symbol) -> Option<Value> {
        Some(self.values[symbol.index()]).filter(|value| !value.is_nothing())
    }

    /// Sets the innermost binding. [`Value::NOTHING`] erases it.
    pub fn set_value(&mut self, symbol: Symbol, value: Value) {
        self.values[symbol.index()] = value;
    }

    pub fn meaning(&self, symbol: Symbol) -> &Meaning {
        &self.entries[symbol.index()].meaning
    }

    pub fn procedure(&self, symbol: Symbol) -> Option<&Arc<Procedure>> {
        match self.meaning(symbol) {
            Meaning::Procedure(procedure) => Some(procedure),
            _ => None,
        }
    }

    /// Changes what a name does. Calls that are running go on with the old body.
    pub fn set_meaning(&mut self, symbol: Symbol, meaning: Meaning) {
        self.entries[symbol.index()].meaning = meaning;
        self.code[symbol.index()] = CodeId::NONE;
    }

    pub(crate) fn forget_bodies(&mut self) {
        for symbol in std::mem::take(&mut self.cached) {
            self.code[symbol.index()] = CodeId::NONE;
        }
    }

    /// Whether a procedure has been called since it, or the way it must be parsed, last changed.
    pub fn has_run(&self, symbol: Symbol) -> bool {
        self.code[symbol.index()] != CodeId::NONE
    }

    /// Returns a name's property list, which holds names and values in turn.
    pub fn properties(&self, symbol: Symbol) -> List {
        self.entries[symbol.index()].properties
    }

    pub fn set_properties(&mut self, symbol: Symbol, properties: List) {
        self.entries[symbol.index()].properties = properties;
    }

    /// Marks a name as seen. The first time fixes its place in listings.
    pub fn mark_seen(&mut self, symbol: Symbol) {
        let entry = &mut self.entries[symbol.index()];
        if !entry.is_seen() {
            self.last_seen_order = self.last_seen_order.saturating_add(1);
            entry.seen_order = self.last_seen_order;
        }
    }

    /// Whether a name has a value, a property or a meaning.
    pub(crate) fn is_in_use(&self, index: usize) -> bool {
        let entry = &self.entries[index];
        !self.values[index].is_nothing()
            || !entry.properties.is_empty()
            || !matches!(entry.meaning, Meaning::Undefined)
    }

    /// Forgets the names that stand for nothing, so that they are new when they are next seen.
    pub fn forget_unused(&mut self) {
        for index in 0..self.entries.len() {
            if !self.is_in_use(index) {
                self.entries[index].seen_order = 0;
            }
        }
    }

    /// Returns the names that have been seen or stand for something, the newest first.
    pub fn newest_first(&self) -> Vec<Symbol> {
        let mut symbols: Vec<Symbol> = self.by_name.values().copied().collect();
        symbols.retain(|symbol| {
            self.entries[symbol.index()].is_seen() || self.is_in_use(symbol.index())
        });
        symbols.sort_unstable_by_key(|&symbol| {
            std::cmp::Reverse((self.entries[symbol.index()].seen_order, symbol))
        });
        symbols
    }

    pub fn is_built_in(&self, symbol: Symbol) -> bool {
        symbol.index() < self.built_in
    }

    /// Declares that the symbols so far belong to the system.
    pub fn mark_all_built_in(&mut self) {
        self.built_in = self.entries.len();
    }
}
