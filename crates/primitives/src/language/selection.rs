//! The procedures and variables that a command about the workspace means.

use retrologo_vm::{Fault, Meaning, Symbol, Value, without_mark};

use crate::engine::Runtime;

/// The ids of the properties that name the package of a procedure and of a variable.
pub(super) const PROCEDURE_PACKAGE: &str = "procpkg";
pub(super) const VARIABLE_PACKAGE: &str = "valpkg";

/// Which procedures and variables are meant.
#[derive(Clone, Debug)]
pub(crate) enum Selection {
    Unburied,
    Packages(Vec<Value>),
    Everything,
}

impl Runtime {
    /// Returns the names in a word or a list. Each must be a word.
    pub(crate) fn names(&self, value: Value) -> Result<Vec<Value>, Fault> {
        let Some(list) = value.list() else {
            return Ok(vec![value]);
        };
        if list.is_empty() || !self.dialect.rules.takes_name_lists {
            return Err(Fault::bad_input(value));
        }
        let names: Vec<Value> = self.vm.heap.items(list).collect();
        if let Some(&inner_list) = names.iter().find(|name| name.list().is_some()) {
            return Err(Fault::bad_input(inner_list));
        }
        Ok(names)
    }

    /// Returns what an optional input that names packages selects.
    pub(crate) fn selection(&self, packages: Option<Value>) -> Result<Selection, Fault> {
        match packages {
            Some(packages) => Ok(Selection::Packages(self.names(packages)?)),
            None => Ok(Selection::Unburied),
        }
    }

    /// Returns the names in a word or a list that is to name procedures.
    pub(super) fn procedure_names(&self, value: Value) -> Result<Vec<Value>, Fault> {
        let names = self.names(value)?;
        let is_marked = |&name: &Value| {
            let text = self.vm.heap.characters(name);
            text.is_some_and(|text| without_mark(&text).len() < text.len())
        };
        if self.dialect.rules.marked_name_blames_list && names.iter().any(is_marked) {
            return Err(Fault::bad_input(value));
        }
        Ok(names)
    }

    /// Returns all names in the order of listings, the newest first.
    pub(super) fn listed_names(&self) -> Vec<Symbol> {
        let mut symbols = self.vm.symbols.newest_first();
        if self.dialect.listing.primitive_names_last {
            symbols.sort_by_key(|&symbol| {
                matches!(self.vm.symbols.meaning(symbol), Meaning::Primitive { .. })
            });
        }
        symbols
    }

    /// Returns the names of the selected procedures, the newest first.
    pub(crate) fn procedures(&self, selection: &Selection) -> Vec<Symbol> {
        let mut symbols = self.listed_names();
        symbols.retain(|&symbol| {
            self.vm.symbols.procedure(symbol).is_some()
                && self.is_selected(symbol, PROCEDURE_PACKAGE, selection)
        });
        symbols
    }

    /// Returns the names of the selected variables, in the order in which they are listed.
    pub(crate) fn variables(&self, selection: &Selection) -> Vec<Symbol> {
        let mut symbols = self.listed_names();
        symbols.retain(|&symbol| {
            self.vm.symbols.value(symbol).is_some()
                && self.is_selected(symbol, VARIABLE_PACKAGE, selection)
        });
        if self.dialect.listing.primitive_names_first {
            symbols.sort_by_key(|&symbol| {
                !matches!(self.vm.symbols.meaning(symbol), Meaning::Primitive { .. })
            });
        }
        symbols
    }

    /// Returns whether a selection takes the procedure or the variable of a name. `kind` is the id of
    /// the property that names its package.
    pub(super) fn is_selected(&self, symbol: Symbol, kind: &str, selection: &Selection) -> bool {
        let package = self.system_property(symbol, kind);
        match (selection, package) {
            (Selection::Everything, _) | (Selection::Unburied, None) => true,
            (Selection::Unburied, Some(package)) => !self.is_buried(package),
            (Selection::Packages(_), None) => false,
            (Selection::Packages(wanted), Some(package)) => {
                wanted.iter().any(|&wanted| self.same_word(wanted, package))
            }
        }
    }

    fn is_buried(&self, package: Value) -> bool {
        let Ok(Some(package)) = self.known_symbol(package) else {
            return false;
        };
        let mark = self.system_property(package, "bury");
        mark.is_some_and(|mark| self.vm.truth(mark) == Some(true))
    }
}
