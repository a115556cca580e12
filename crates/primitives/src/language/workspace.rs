//! Printing, erasing and measuring the workspace.

use retrologo_dialect::Cost;
use retrologo_vm::{Fault, Meaning, Symbol, Value};

use super::listing::{Listing, ListingPurpose};
use super::selection::{PROCEDURE_PACKAGE, Selection, VARIABLE_PACKAGE};
use crate::devices;
use crate::engine::{Call, Flow};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("po", 1, po),
    Primitive::command("pots", 1, pots).taking(0, 1),
    Primitive::command("pops", 1, pops).taking(0, 1),
    Primitive::command("pons", 1, pons).taking(0, 1),
    Primitive::command("pps", 1, |call| {
        print_selected(call, |listing, selection| listing.properties(selection))
    })
    .taking(0, 1),
    Primitive::command("poall", 1, |call| {
        print_selected(call, |listing, selection| {
            listing.everything(selection).map(drop)
        })
    })
    .taking(0, 1),
    Primitive::command("erase", 1, erase),
    Primitive::command("ern", 1, ern),
    Primitive::command("erps", 1, erps).taking(0, 1),
    Primitive::command("erns", 1, erns).taking(0, 1),
    Primitive::command("erall", 1, erall).taking(0, 1),
    Primitive::command("restart", 0, restart),
    Primitive::command("restart-below", 1, restart),
    Primitive::number("nodes", 0, nodes),
    Primitive::command("recycle", 0, recycle),
    Primitive::operation(".contents", 0, contents),
    Primitive::command(".primitives", 0, primitives),
];

/// Prints what `list` writes into a listing for the screen.
fn print(
    call: &mut Call<'_>,
    list: impl FnOnce(&mut Listing<'_>) -> Result<(), Fault>,
) -> Result<Flow, Fault> {
    let mut listing = Listing::new(call.runtime(), ListingPurpose::Screen);
    // What was listed before a fault is printed all the same.
    let outcome = list(&mut listing);
    let text = listing.text;
    call.write(&text)?;
    outcome.map(|()| Flow::DONE)
}

fn selection(call: &Call<'_>) -> Result<Selection, Fault> {
    call.runtime().selection(call.optional_input(0))
}

fn print_selected(
    call: &mut Call<'_>,
    list: fn(&mut Listing<'_>, &Selection) -> Result<(), Fault>,
) -> Result<Flow, Fault> {
    let selection = selection(call)?;
    print(call, |listing| list(listing, &selection))
}

fn po(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let with_gap = call.dialect().listing.gap_after_named_procedure;
    let names: Vec<_> = call
        .runtime()
        .procedure_names(call.input(0))?
        .into_iter()
        .map(|name| call.procedure_named(name))
        .collect();
    print(call, |listing| {
        for found in names {
            let (name, _) = found?;
            listing.procedure(name, with_gap)?;
        }
        Ok(())
    })
}

fn pots(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let names = call.runtime().procedures(&selection(call)?);
    let procedures: Vec<_> = names
        .into_iter()
        .filter_map(|name| Some((name, call.vm().symbols.procedure(name)?.clone())))
        .collect();
    print(call, |listing| {
        for (name, procedure) in &procedures {
            listing.title(*name, procedure)?;
        }
        Ok(())
    })
}

fn pops(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let names = call.runtime().procedures(&selection(call)?);
    print(call, |listing| listing.procedures(&names))
}

fn pons(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let names = call.runtime().variables(&selection(call)?);
    print(call, |listing| listing.variables(&names))
}

fn erase_procedures(
    call: &mut Call<'_>,
    names: impl IntoIterator<Item = Symbol>,
) -> Result<Flow, Fault> {
    call.runtime_mut().editor.names = Value::NOTHING;
    for name in names {
        call.set_meaning(name, Meaning::Undefined);
        call.runtime_mut()
            .remove_system_property(name, PROCEDURE_PACKAGE);
    }
    Ok(Flow::DONE)
}

fn is_erasable_primitive(call: &Call<'_>, symbol: Symbol) -> bool {
    matches!(call.vm().symbols.meaning(symbol), Meaning::Primitive { .. })
        && call.runtime().is_switched_on("redefp")
}

fn erase(call: &mut Call<'_>) -> Result<Flow, Fault> {
    for name in call.runtime().procedure_names(call.input(0))? {
        let symbol = match call.known_symbol(name)? {
            Some(symbol) if is_erasable_primitive(call, symbol) => symbol,
            _ => call.procedure_named(name)?.0,
        };
        erase_procedures(call, [symbol])?;
    }
    Ok(Flow::DONE)
}

fn erase_variable(call: &mut Call<'_>, name: Symbol) {
    call.vm_mut().symbols.set_value(name, Value::NOTHING);
    call.runtime_mut()
        .remove_system_property(name, VARIABLE_PACKAGE);
}

fn ern(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.runtime_mut().editor.names = Value::NOTHING;
    for name in call.runtime().names(call.input(0))? {
        if let Some(symbol) = call.known_symbol(name)?
            && call.vm().symbols.value(symbol).is_some()
        {
            erase_variable(call, symbol);
        } else if call.dialect().rules.erasing_needs_value {
            return Err(Fault::no_value(name));
        }
    }
    Ok(Flow::DONE)
}

fn erps(call: &mut Call<'_>) -> Result<Flow, Fault> {
    erase_procedures(call, call.runtime().procedures(&selection(call)?))
}

fn erase_variables(call: &mut Call<'_>, selection: &Selection) {
    call.runtime_mut().editor.names = Value::NOTHING;
    for symbol in call.runtime().variables(selection) {
        erase_variable(call, symbol);
    }
}

fn erns(call: &mut Call<'_>) -> Result<Flow, Fault> {
    erase_variables(call, &selection(call)?);
    Ok(Flow::DONE)
}

fn erase_all(call: &mut Call<'_>, selection: &Selection) -> Result<Flow, Fault> {
    erase_variables(call, selection);
    erase_procedures(call, call.runtime().procedures(selection))?;
    call.vm_mut().symbols.forget_unused();
    call.collect_garbage();
    Ok(Flow::DONE)
}

fn erall(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let selection = selection(call)?;
    if !call.dialect().rules.erasing_all_renews_names || !takes_everything(call, &selection) {
        return erase_all(call, &selection);
    }
    // The procedures stay with their old names, where the text that is running can still call them.
    erase_variables(call, &selection);
    let mut under_built_in_names = call.runtime().procedures(&selection);
    under_built_in_names.retain(|&name| call.vm().symbols.is_built_in(name));
    erase_procedures(call, under_built_in_names)?;
    call.vm_mut().symbols.forget_unused();
    call.vm_mut().renew_names();
    call.collect_garbage();
    Ok(Flow::DONE)
}

/// Returns whether a selection leaves no procedure or variable out.
fn takes_everything(call: &Call<'_>, selection: &Selection) -> bool {
    let runtime = call.runtime();
    let count =
        |selection| runtime.procedures(selection).len() + runtime.variables(selection).len();
    count(selection) == count(&Selection::Everything)
}

/// Starts Logo afresh. An input, which on the original moves the end of memory, is only checked.
fn restart(call: &mut Call<'_>) -> Result<Flow, Fault> {
    if let Some(address) = call.optional_input(0) {
        call.whole(address, 0..=u16::MAX.into())?;
    }
    call.return_to_top_level();
    erase_all(call, &Selection::Everything)?;
    call.runtime_mut().editor.text.clear();
    devices::end_graphics(call.runtime_mut());
    call.machine_mut().reset_text_style();
    call.machine_mut().clear_text();
    call.runtime_mut().show_banner();
    Ok(Flow::Moved)
}

fn nodes(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let free = call.free_nodes();
    call.give_number(free)
}

fn recycle(call: &mut Call<'_>) -> Result<Flow, Fault> {
    if call
        .dialect()
        .memory
        .is_some_and(|memory| !memory.keeps_names)
    {
        call.vm_mut().symbols.forget_unused();
    }
    call.collect_garbage();
    Ok(Flow::DONE)
}

fn contents(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let symbols = &call.vm().symbols;
    let mut known = symbols.newest_first();
    known.sort_by_key(|&symbol| symbols.is_built_in(symbol));
    let names: Vec<Value> = known
        .into_iter()
        .map(|symbol| symbols.name(symbol))
        .collect();
    call.charge(Cost::Item, names.len());
    call.give_list(&names)
}

fn primitives(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let dialect = call.runtime().dialect.clone();
    for id in dialect.words.keys() {
        if dialect.keywords.contains(id) {
            continue;
        }
        for spelling in dialect.spellings(id) {
            call.write_line(dialect.charset.encode(spelling))?;
        }
    }
    Ok(Flow::DONE)
}
