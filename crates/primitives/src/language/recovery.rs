//! The whole workspace as source, for bringing it back after the machine was switched off.

use retrologo_vm::{Fault, Symbol, Value};

use super::listing::{Listing, ListingPurpose};
use super::selection::{Selection, VARIABLE_PACKAGE};
use crate::devices;
use crate::engine::{Engine, Runtime};

/// Returns a Logo's workspace as lines that bring it back: buried things too, the globals that
/// running calls hide, and a definition that is still being typed.
///
/// The oldest name comes first, so that loading keeps the order. What cannot be written, because
/// its text would be longer than any file, is left out.
pub fn workspace_source(engine: &Engine) -> Vec<Vec<u8>> {
    let runtime = engine.runtime();
    let mut lines: Vec<Vec<u8>> = precision_line(runtime).into_iter().collect();
    let symbols = &runtime.vm.symbols;
    let hidden = runtime.vm.shadowed_globals();
    for symbol in symbols.newest_first().into_iter().rev() {
        if is_of_system(runtime, symbol) {
            continue;
        }
        lines.extend(listed(runtime, |listing| listing.procedure(symbol, true)));
        let global = hidden.get(&symbol).copied().or(symbols.value(symbol));
        if let Some(value) = global.filter(|value| !value.is_nothing()) {
            lines.extend(listed(runtime, |listing| listing.variable(symbol, value)));
        }
        let properties: Vec<(Value, Value)> = runtime.properties(symbol).collect();
        for &(name, value) in properties.iter().rev() {
            lines.extend(listed(runtime, |listing| {
                listing.property(symbol, name, value)
            }));
        }
    }
    lines.extend(devices::recovery_lines(runtime));
    if let Some(definition) = engine.open_definition() {
        lines.extend(listed(runtime, |listing| {
            listing.title(definition.name, &definition.procedure)?;
            for &line in &definition.lines {
                listing.list_line(line, false)?;
            }
            listing.end();
            Ok(())
        }));
    }
    lines
}

/// Returns the lines that `list` writes, or none if it fails.
fn listed(
    runtime: &Runtime,
    list: impl FnOnce(&mut Listing<'_>) -> Result<(), Fault>,
) -> Vec<Vec<u8>> {
    let mut listing = Listing::new(runtime, ListingPurpose::Recovery);
    match list(&mut listing) {
        Ok(()) => listing.lines(),
        Err(_) => Vec::new(),
    }
}

/// Returns whether a name is one of the system's own variables, or their package.
fn is_of_system(runtime: &Runtime, symbol: Symbol) -> bool {
    let symbols = &runtime.vm.symbols;
    let is_buried = || !runtime.is_selected(symbol, VARIABLE_PACKAGE, &Selection::Unburied);
    let is_package = || {
        !symbols.properties(symbol).is_empty() && runtime.spells(".system", symbols.name(symbol))
    };
    symbols.is_built_in(symbol) && (is_buried() || is_package())
}

/// Returns the line that sets the precision, if that has been changed. Numbers are read at the
/// precision in force, so it must come back before they do.
fn precision_line(runtime: &Runtime) -> Option<Vec<u8>> {
    let numbers = runtime.vm.numbers();
    if *numbers == runtime.dialect.numbers {
        return None;
    }
    let mut line = runtime.dialect.spelling("setprecision");
    line.extend(format!(" {}", numbers.precision()).bytes());
    Some(line)
}
