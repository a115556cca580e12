//! Property lists.

use retrologo_dialect::Cost;
use retrologo_vm::{Fault, List, Symbol, Value};

use crate::engine::{Call, Flow, Runtime};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("pprop", 3, |call| put_property(call, call.input(2))),
    Primitive::operation("gprop", 2, gprop),
    Primitive::command("remprop", 2, |call| put_property(call, Value::NOTHING)),
    Primitive::operation("plist", 1, plist),
];

impl Runtime {
    /// Returns the names and values of a symbol's properties, the newest first.
    pub(super) fn properties(&self, symbol: Symbol) -> impl Iterator<Item = (Value, Value)> {
        let mut items = self.vm.heap.items(self.vm.symbols.properties(symbol));
        std::iter::from_fn(move || items.next().zip(items.next()))
    }

    /// Returns whether two values print as the same word.
    #[inline]
    pub(super) fn same_word(&self, left: Value, right: Value) -> bool {
        if let Some(is_same) = self.vm.heap.same_characters(left, right) {
            return is_same;
        }
        match (self.vm.text(left), self.vm.text(right)) {
            (Some(left), Some(right)) => *left == *right,
            _ => false,
        }
    }

    /// Returns the index and the value of a symbol's property.
    #[inline]
    fn find_property(&self, symbol: Symbol, name: Value) -> Option<(usize, Value)> {
        for (index, (known, value)) in self.properties(symbol).enumerate() {
            if self.same_word(known, name) {
                return Some((index, value));
            }
        }
        None
    }

    /// Sets a property. Setting it to nothing removes it.
    pub(super) fn set_property(&mut self, symbol: Symbol, name: Value, value: Value) {
        let old = self.vm.symbols.properties(symbol);
        let mut items_before = 0;
        let mut rest = old;
        if let Some((index, _)) = self.find_property(symbol, name) {
            items_before = 2 * index;
            for _ in 0..items_before + 2 {
                rest = self.vm.heap.split(rest).unwrap_or_default().1;
            }
        }
        let added: &[Value] = if value.is_nothing() {
            &[]
        } else {
            &[name, value]
        };
        let rest = self.vm.heap.prepend(added, rest);
        // Programs may hold the old list, so the part before the property is copied.
        let properties = self.vm.heap.append_part(old, items_before, rest);
        self.charge(Cost::Item, items_before + added.len());
        self.vm.symbols.set_properties(symbol, properties);
    }

    /// Returns the property that the table has a word for, under any of its spellings.
    pub(super) fn system_property(&self, symbol: Symbol, id: &str) -> Option<Value> {
        let (_, value) = self
            .properties(symbol)
            .find(|&(name, _)| self.spells(id, name))?;
        Some(value)
    }
}

/// Returns the second input, which must be a word.
fn property_name(call: &Call<'_>) -> Result<Value, Fault> {
    let name = call.input(1);
    call.vm().text(name).ok_or(Fault::bad_input(name))?;
    Ok(name)
}

fn put_property(call: &mut Call<'_>, value: Value) -> Result<Flow, Fault> {
    let owner = call.symbol(call.input(0))?;
    let name = property_name(call)?;
    call.runtime_mut().set_property(owner, name, value);
    Ok(Flow::DONE)
}

fn gprop(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let owner = call.known_symbol(call.input(0))?;
    let name = property_name(call)?;
    let found = owner.and_then(|owner| call.runtime().find_property(owner, name));
    let Some((steps, value)) = found else {
        return call.give(List::EMPTY);
    };
    call.charge(Cost::Item, steps);
    call.give(value)
}

fn plist(call: &mut Call<'_>) -> Result<Flow, Fault> {
    match call.known_symbol(call.input(0))? {
        Some(owner) => call.give(call.vm().symbols.properties(owner)),
        None => call.give(List::EMPTY),
    }
}
