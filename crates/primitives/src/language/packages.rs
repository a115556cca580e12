//! Property lists, the packages that are kept in them, and the system's own variables.

use retrologo_dialect::Cost;
use retrologo_vm::{Fault, List, Meaning, Symbol, Value};

use super::listing::Selection;
use crate::engine::{Call, Flow, Runtime};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("pprop", 3, pprop),
    Primitive::operation("gprop", 2, gprop),
    Primitive::command("remprop", 2, remprop),
    Primitive::operation("plist", 1, plist),
    Primitive::command("package", 2, package),
    Primitive::command("pkgall", 1, pkgall),
    Primitive::command("bury", 1, |call| {
        set_buried(call, call.vm().truth_value(true))
    }),
    Primitive::command("unbury", 1, |call| set_buried(call, Value::NOTHING)),
];

/// The ids of the properties that name the package of a procedure and of a variable.
pub(super) const PROCEDURE_PACKAGE: &str = "procpkg";
pub(super) const VARIABLE_PACKAGE: &str = "valpkg";

/// Makes the variables that switch things on, false and buried, in a dialect that has them.
pub(crate) fn set_system_variables(runtime: &mut Runtime) {
    if runtime.dialect.spellings(".system").next().is_none() {
        return;
    }
    let system = runtime.keyword(".system");
    let [bury, yes, no] = [
        runtime.keyword("bury"),
        runtime.vm.truth_value(true),
        runtime.vm.truth_value(false),
    ];
    if let Ok(package) = runtime.symbol(system) {
        runtime.set_property(package, bury, yes);
    }
    for id in ["redefp", "erract"] {
        let name = runtime.keyword(id);
        if let Ok(variable) = runtime.symbol(name) {
            runtime.vm.symbols.set_value(variable, no);
            runtime.put_in_package(variable, VARIABLE_PACKAGE, system);
        }
    }
}

impl Runtime {
    fn system_values(&self, id: &str) -> impl Iterator<Item = Value> {
        let symbols = self
            .dialect
            .spellings(id)
            .filter_map(|name| self.vm.symbols.find(&self.dialect.charset.encode(name)));
        symbols.filter_map(|symbol| self.vm.symbols.value(symbol))
    }

    /// The value of a variable that the table has a word for, under any of its spellings.
    pub(crate) fn system_variable(&self, id: &str) -> Value {
        self.system_values(id).next().unwrap_or_default()
    }

    pub(crate) fn is_switched_on(&self, id: &str) -> bool {
        self.system_values(id)
            .any(|value| self.vm.truth(value) == Some(true))
    }

    /// The names and values of a symbol's properties, the newest first.
    pub(super) fn properties(&self, symbol: Symbol) -> impl Iterator<Item = (Value, Value)> {
        let mut items = self.vm.heap.items(self.vm.symbols.properties(symbol));
        std::iter::from_fn(move || items.next().zip(items.next()))
    }

    #[inline]
    fn same_word(&self, left: Value, right: Value) -> bool {
        self.vm
            .heap
            .same_characters(left, right)
            .unwrap_or_else(|| {
                self.vm
                    .text(left)
                    .zip(self.vm.text(right))
                    .is_some_and(|(left, right)| *left == *right)
            })
    }

    /// Setting a property to nothing removes it.
    fn set_property(&mut self, symbol: Symbol, name: Value, value: Value) {
        let old = self.vm.symbols.properties(symbol);
        let position = self
            .properties(symbol)
            .position(|(known, _)| self.same_word(known, name));
        let front = 2 * position.unwrap_or(0);
        let heap = &mut self.vm.heap;
        let replaced = position.map_or(0, |_| front + 2);
        let mut back = (0..replaced).fold(old, |rest, _| heap.split(rest).unwrap_or_default().1);
        let added: &[Value] = if value.is_nothing() {
            &[]
        } else {
            &[name, value]
        };
        back = heap.prepend(added, back);
        // Programs may hold the old list, so the part before the property is copied.
        let properties = heap.append_part(old, front, back);
        self.charge(Cost::Item, front + added.len());
        self.vm.symbols.set_properties(symbol, properties);
    }

    /// The property that the table has a word for, under any of its spellings.
    fn system_property(&self, symbol: Symbol, id: &str) -> Option<Value> {
        self.properties(symbol)
            .find(|&(name, _)| self.spells(id, name))
            .map(|(_, value)| value)
    }

    /// Does nothing if `package` is nothing.
    pub(crate) fn put_in_package(&mut self, symbol: Symbol, kind: &str, package: Value) {
        if !package.is_nothing() {
            let property = self.keyword(kind);
            self.set_property(symbol, property, package);
        }
    }

    /// Puts the variable that a loaded line sets into a package.
    pub(crate) fn package_variable_of(&mut self, line: List, package: Value) -> Result<(), Fault> {
        let mut items = self.vm.heap.items(line);
        let sets_variable =
            !package.is_nothing() && items.next().is_some_and(|first| self.spells("make", first));
        let quoted = items
            .next()
            .filter(|_| sets_variable)
            .and_then(|name| self.word(name).ok())
            .unwrap_or_default();
        if let Some(name) = quoted.strip_prefix(b"\"") {
            let name = self.vm.heap.word(name);
            let variable = self.symbol(name)?;
            self.put_in_package(variable, VARIABLE_PACKAGE, package);
        }
        Ok(())
    }

    /// Whether a selection takes the procedure or the variable of a name.
    pub(super) fn is_selected(&self, symbol: Symbol, kind: &str, selection: &Selection) -> bool {
        let package = self.system_property(symbol, kind);
        match selection {
            Selection::Everything => true,
            Selection::Packages(packages) => package.is_some_and(|package| {
                packages
                    .iter()
                    .any(|&wanted| self.same_word(wanted, package))
            }),
            Selection::Unburied => {
                let package = package.and_then(|package| self.known_symbol(package).ok()?);
                package.and_then(|package| self.vm.truth(self.system_property(package, "bury")?))
                    != Some(true)
            }
        }
    }
}

fn put(call: &mut Call<'_>, value: Value) -> Result<Flow, Fault> {
    let (owner, name) = (call.input(0), call.input(1));
    let owner = call.symbol(owner)?;
    call.vm().text(name).ok_or(Fault::bad_input(name))?;
    call.runtime_mut().set_property(owner, name, value);
    Ok(Flow::DONE)
}

fn pprop(call: &mut Call<'_>) -> Result<Flow, Fault> {
    put(call, call.input(2))
}

fn remprop(call: &mut Call<'_>) -> Result<Flow, Fault> {
    put(call, Value::NOTHING)
}

fn gprop(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (owner, name) = (call.known_symbol(call.input(0))?, call.input(1));
    call.vm().text(name).ok_or(Fault::bad_input(name))?;
    let found = owner.and_then(|owner| {
        call.runtime()
            .properties(owner)
            .enumerate()
            .find(|&(_, (known, _))| call.runtime().same_word(known, name))
    });
    call.charge(Cost::Item, found.map_or(0, |(steps, _)| steps));
    call.give(found.map_or(Value::EMPTY_LIST, |(_, (_, value))| value))
}

fn plist(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.give(
        call.known_symbol(call.input(0))?
            .map_or(List::EMPTY, |owner| call.vm().symbols.properties(owner)),
    )
}

fn package_named(call: &Call<'_>) -> Result<Value, Fault> {
    call.word(call.input(0)).map(|_| call.input(0))
}

fn package(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let package = package_named(call)?;
    for name in call.runtime().names(call.input(1))? {
        let symbol = call.symbol(name)?;
        call.runtime_mut()
            .put_in_package(symbol, PROCEDURE_PACKAGE, package);
    }
    Ok(Flow::DONE)
}

fn pkgall(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let package = package_named(call)?;
    for symbol in call.vm().symbols.newest_first() {
        let is_procedure = matches!(call.vm().symbols.meaning(symbol), Meaning::Procedure(_));
        let is_variable = call.vm().symbols.value(symbol).is_some();
        for (exists, kind) in [
            (is_procedure, PROCEDURE_PACKAGE),
            (is_variable, VARIABLE_PACKAGE),
        ] {
            if exists && call.runtime().system_property(symbol, kind).is_none() {
                call.runtime_mut().put_in_package(symbol, kind, package);
            }
        }
    }
    Ok(Flow::DONE)
}

fn set_buried(call: &mut Call<'_>, mark: Value) -> Result<Flow, Fault> {
    for name in call.runtime().names(call.input(0))? {
        let package = call.symbol(name)?;
        let present = call
            .runtime()
            .properties(package)
            .map(|(name, _)| name)
            .find(|&name| call.runtime().spells("bury", name));
        let property = present.unwrap_or_else(|| call.runtime_mut().keyword("bury"));
        call.runtime_mut().set_property(package, property, mark);
    }
    Ok(Flow::DONE)
}
