//! Packages, which are kept in property lists, and the system's own variables.

use retrologo_vm::{Fault, List, Meaning, Symbol, Value};

use super::selection::{PROCEDURE_PACKAGE, VARIABLE_PACKAGE};
use crate::engine::{Call, Flow, Runtime};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("package", 2, package),
    Primitive::command("pkgall", 1, pkgall),
    Primitive::command("bury", 1, |call| {
        set_buried(call, call.vm().truth_value(true))
    }),
    Primitive::command("unbury", 1, |call| set_buried(call, Value::NOTHING)),
];

/// Makes the variables that switch things on, false and buried, in a dialect that has them.
pub(crate) fn set_system_variables(runtime: &mut Runtime) {
    if runtime.dialect.spellings(".system").next().is_none() {
        return;
    }
    let system = runtime.keyword(".system");
    let bury = runtime.keyword("bury");
    let yes = runtime.vm.truth_value(true);
    let no = runtime.vm.truth_value(false);
    if let Ok(package) = runtime.symbol(system) {
        runtime.set_property(package, bury, yes);
    }
    let dialect = runtime.dialect.clone();
    let spellings = dialect
        .spellings("redefp")
        .chain(dialect.spellings("erract"));
    for spelling in spellings {
        let name = runtime.vm.heap.word(&dialect.charset.encode(spelling));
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

    /// Returns the value of a variable that the table has a word for, under any of its spellings.
    pub(crate) fn system_variable(&self, id: &str) -> Value {
        self.system_values(id).next().unwrap_or_default()
    }

    /// Returns whether a variable that the table has a word for is true.
    pub(crate) fn is_switched_on(&self, id: &str) -> bool {
        self.system_values(id)
            .any(|value| self.vm.truth(value) == Some(true))
    }

    /// Puts a procedure or a variable into a package, unless `package` is nothing. `kind` is the id
    /// of the property that says which of the two is meant.
    pub(crate) fn put_in_package(&mut self, symbol: Symbol, kind: &str, package: Value) {
        if !package.is_nothing() {
            let property = self.keyword(kind);
            self.set_property(symbol, property, package);
        }
    }

    /// Removes the property that the table has a word for, under any of its spellings.
    pub(super) fn remove_system_property(&mut self, symbol: Symbol, id: &str) {
        let mut names = self.properties(symbol).map(|(name, _)| name);
        let found = names.find(|&name| self.spells(id, name));
        drop(names);
        if let Some(name) = found {
            self.set_property(symbol, name, Value::NOTHING);
        }
    }

    /// Puts the variable that a loaded line sets into a package.
    pub(crate) fn package_variable_of(&mut self, line: List, package: Value) -> Result<(), Fault> {
        if package.is_nothing() {
            return Ok(());
        }
        let mut items = self.vm.heap.items(line);
        let (Some(command), Some(name)) = (items.next(), items.next()) else {
            return Ok(());
        };
        if self.spells("make", command)
            && let Ok(quoted) = self.word(name)
            && let Some(name) = quoted.strip_prefix(b"\"")
        {
            let name = self.vm.heap.word(name);
            let variable = self.symbol(name)?;
            self.put_in_package(variable, VARIABLE_PACKAGE, package);
        }
        Ok(())
    }
}

fn package_named(call: &Call<'_>) -> Result<Value, Fault> {
    let package = call.input(0);
    call.word(package)?;
    Ok(package)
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
    let package = call.symbol(call.input(0))?;
    let present = call
        .runtime()
        .properties(package)
        .map(|(name, _)| name)
        .find(|&name| call.runtime().spells("bury", name));
    let property = present.unwrap_or_else(|| call.runtime_mut().keyword("bury"));
    call.runtime_mut().set_property(package, property, mark);
    Ok(Flow::DONE)
}
