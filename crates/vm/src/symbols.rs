//! Names, and what each stands for.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ids::{CodeId, Era, PrimitiveId, Symbol};
use crate::value::{List, Value};
use crate::work::Work;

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
    /// Whether the lines have been through the first parse of a dialect where that leaves traces.
    pub is_parsed: bool,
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
    pub era: Era,
    /// Whether the collector leaves it alone.
    pub is_permanent: bool,
    /// Whether it has been seen, and not forgotten since.
    is_seen: bool,
    /// The name's rank in the order of being seen.
    seen_order: u32,
}

impl Entry {
    #[inline]
    pub fn is_seen(&self) -> bool {
        self.is_seen
    }

    /// Whether the symbol has been collected, and not used again.
    pub fn is_free(&self) -> bool {
        self.name.is_nothing()
    }
}

type NameTable = FxHashMap<Box<[u8]>, Symbol>;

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
    /// Copies of a VM share this map until one of them changes it.
    by_name: Arc<NameTable>,
    /// What is left of the tables of earlier eras.
    earlier: FxHashMap<Era, NameTable>,
    last_era: Era,
    /// The symbols that have been collected, and can be used again.
    free: Vec<Symbol>,
    last_seen_order: u32,
    /// The number of symbols that existed at power-on. They take none of the user's memory.
    pub(crate) built_in: usize,
    /// The work of going through all names. The VM counts it with its own.
    pub(crate) work: Work,
}

impl Symbols {
    pub fn find(&self, name: &[u8]) -> Option<Symbol> {
        self.by_name.get(name).copied()
    }

    /// Finds a name as text of an era means it. The permanent names belong to every era.
    #[inline]
    pub(crate) fn find_in(&self, era: Era, name: &[u8]) -> Option<Symbol> {
        let present = self.find(name);
        if era == Era::PRESENT {
            return present;
        }
        present
            .filter(|symbol| self.entries[symbol.index()].is_permanent)
            .or_else(|| self.earlier.get(&era)?.get(name).copied())
    }

    /// Whether a text is a name in any era.
    pub(crate) fn is_name(&self, text: &[u8]) -> bool {
        self.by_name.contains_key(text)
            || self.earlier.values().any(|table| table.contains_key(text))
    }

    pub(crate) fn add(&mut self, era: Era, text: &[u8], name: Value) -> Symbol {
        let symbol = self.add_entry(Entry {
            name,
            era,
            ..Entry::default()
        });
        let table = match era {
            Era::PRESENT => Arc::make_mut(&mut self.by_name),
            _ => self.earlier.entry(era).or_default(),
        };
        table.insert(text.into(), symbol);
        symbol
    }

    /// Adds a permanent symbol that no name finds.
    pub(crate) fn add_hidden(&mut self, name: Value) -> Symbol {
        self.add_entry(Entry {
            name,
            is_permanent: true,
            ..Entry::default()
        })
    }

    fn add_entry(&mut self, entry: Entry) -> Symbol {
        if let Some(symbol) = self.free.pop() {
            self.entries[symbol.index()] = entry;
            return symbol;
        }
        self.entries.push(entry);
        self.values.push(Value::NOTHING);
        self.code.push(CodeId::NONE);
        Symbol(self.entries.len() as u32 - 1)
    }

    /// Moves all names but the permanent ones into the table of an era that ends now.
    pub(crate) fn end_era(&mut self) -> Era {
        let era = Era(self.last_era.0 % u16::MAX + 1);
        self.last_era = era;
        let entries = &mut self.entries;
        let moved = Arc::make_mut(&mut self.by_name).extract_if(|_, symbol| {
            let entry = &mut entries[symbol.index()];
            if !entry.is_permanent {
                entry.era = era;
            }
            !entry.is_permanent
        });
        self.earlier.entry(era).or_default().extend(moved);
        era
    }

    /// Frees the symbols that are not alive.
    pub(crate) fn sweep(&mut self, alive: &[bool]) {
        let free_before = self.free.len();
        for (index, entry) in self.entries.iter_mut().enumerate().rev() {
            if alive[index] || entry.is_free() {
                continue;
            }
            *entry = Entry::default();
            self.values[index] = Value::NOTHING;
            self.code[index] = CodeId::NONE;
            self.cached.remove(&Symbol(index as u32));
            self.free.push(Symbol(index as u32));
        }
        if self.free.len() > free_before {
            Arc::make_mut(&mut self.by_name).retain(|_, symbol| alive[symbol.index()]);
        }
        self.earlier.retain(|_, table| {
            table.retain(|_, symbol| alive[symbol.index()]);
            !table.is_empty()
        });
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

    /// Returns a procedure's compiled body, if it has one.
    pub fn body(&self, symbol: Symbol) -> Option<CodeId> {
        Some(self.code[symbol.index()]).filter(|&code| code != CodeId::NONE)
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
            entry.is_seen = true;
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
        self.work.add_visits(self.entries.len());
        for index in 0..self.entries.len() {
            if !self.is_in_use(index) {
                self.entries[index].is_seen = false;
            }
        }
    }

    /// Returns the names that have been seen or stand for something, the newest first.
    pub fn newest_first(&self) -> Vec<Symbol> {
        self.work.add(self.by_name.len());
        let mut symbols: Vec<Symbol> = self.by_name.values().copied().collect();
        symbols.retain(|symbol| {
            self.entries[symbol.index()].is_seen() || self.is_in_use(symbol.index())
        });
        symbols.sort_unstable_by_key(|&symbol| {
            let entry = &self.entries[symbol.index()];
            std::cmp::Reverse((entry.is_seen, entry.seen_order, symbol))
        });
        symbols
    }

    pub fn is_built_in(&self, symbol: Symbol) -> bool {
        symbol.index() < self.built_in
    }

    /// Declares that the symbols so far belong to the system.
    pub fn mark_all_built_in(&mut self) {
        self.built_in = self.entries.len();
        for entry in &mut self.entries {
            entry.is_permanent = true;
        }
    }
}
