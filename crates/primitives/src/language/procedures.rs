//! Defining procedures, and asking about them.

use std::sync::Arc;

use retrologo_syntax::logo::Form;
use retrologo_vm::{Fault, List, Meaning, Message, Procedure, Symbol, Value};

use super::definition;
use crate::engine::{Call, Flow};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("to", 1, definition::to).form(Form::Title),
    Primitive::operation("end", 0, |call| call.give(call.name())),
    Primitive::command("define", 2, define),
    Primitive::operation("text", 1, text),
    Primitive::command("copydef", 2, copydef),
    Primitive::command("reparse", 0, reparse),
    Primitive::operation("definedp", 1, |call| {
        call.give_truth(!matches!(meaning(call)?, Meaning::Undefined))
    }),
    Primitive::operation("procedurep", 1, |call| {
        call.give_truth(matches!(meaning(call)?, Meaning::Procedure(_)))
    }),
    Primitive::operation("primitivep", 1, |call| {
        call.give_truth(matches!(meaning(call)?, Meaning::Primitive { .. }))
    }),
];

impl Call<'_> {
    /// Refuses the name of a primitive that may not be redefined.
    pub(crate) fn check_redefinable(&self, name: Symbol) -> Result<(), Fault> {
        let is_reserved = matches!(
            self.vm().symbols.meaning(name),
            Meaning::Primitive {
                gives_way: false,
                ..
            }
        );
        if is_reserved && !self.runtime().is_switched_on("redefp") {
            let word = self.vm().symbols.name(name);
            return Err(Fault::new(Message::IsAPrimitive).with_name(word));
        }
        Ok(())
    }

    /// Refuses a number, in a dialect where none can name a procedure.
    pub(super) fn check_procedure_name(&self, name: Value) -> Result<(), Fault> {
        if name.is_number() && self.dialect().rules.numbers_name_no_procedures {
            return Err(Fault::bad_input(name));
        }
        Ok(())
    }

    /// Returns the procedure that a word names, with its symbol.
    pub(crate) fn procedure_named(&self, word: Value) -> Result<(Symbol, Arc<Procedure>), Fault> {
        let symbol = self.known_symbol(word)?;
        match symbol.map(|symbol| (symbol, self.vm().symbols.meaning(symbol))) {
            Some((symbol, Meaning::Procedure(procedure))) => Ok((symbol, procedure.clone())),
            Some((_, Meaning::Primitive { .. })) => {
                Err(Fault::new(Message::NamesPrimitive).with_value(word))
            }
            _ => Err(Fault::new(Message::IsUndefined).with_value(word)),
        }
    }
}

fn define(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.check_procedure_name(call.input(0))?;
    let name = call.symbol(call.input(0))?;
    let text = call.input(1);
    let (inputs, lines) = call
        .vm()
        .heap
        .split(call.list(text)?)
        .unwrap_or((Value::EMPTY_LIST, List::EMPTY));
    if call
        .vm()
        .heap
        .items(lines)
        .any(|line| line.list().is_none())
    {
        return Err(Fault::bad_input(lines.into()));
    }
    call.check_redefinable(name)?;
    let mut parameters = Vec::new();
    for input in call.items(inputs)? {
        parameters.push(call.symbol(input)?);
    }
    let title = definition::title_of(call, &parameters)?;
    let procedure = Procedure {
        parameters,
        title,
        lines,
        is_parsed: false,
    };
    call.set_meaning(name, Meaning::Procedure(Arc::new(procedure)));
    Ok(Flow::DONE)
}

fn text(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let procedure = match meaning(call)? {
        Meaning::Undefined => return call.give(List::EMPTY),
        Meaning::Primitive { .. } => return Err(Fault::bad_input(call.input(0))),
        Meaning::Procedure(procedure) => procedure,
    };
    let names: Vec<Value> = procedure
        .parameters
        .iter()
        .map(|&parameter| call.vm().symbols.name(parameter))
        .collect();
    let inputs = call.vm_mut().heap.list(&names);
    let text = call.vm_mut().heap.cons(inputs.into(), procedure.lines);
    call.give(text)
}

fn copydef(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let original = call.input(1);
    call.check_procedure_name(call.input(0))?;
    call.check_procedure_name(original)?;
    let copy = call.symbol(call.input(0))?;
    let symbol = call.symbol(original)?;
    call.check_redefinable(copy)?;
    call.check_redefinable(symbol)?;
    let meaning = match call.vm().symbols.meaning(symbol).clone() {
        Meaning::Undefined => return Err(Fault::undefined_procedure(original)),
        Meaning::Primitive { id, .. } => Meaning::Primitive {
            id,
            shown: copy,
            gives_way: false,
        },
        procedure @ Meaning::Procedure(_) => procedure,
    };
    call.set_meaning(copy, meaning);
    Ok(Flow::DONE)
}

fn reparse(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let names = call.vm().symbols.newest_first();
    call.charge_host(names.len());
    for name in names {
        call.parse_procedure(name);
    }
    Ok(Flow::DONE)
}

/// Returns the meaning of the word in the first input.
fn meaning(call: &Call<'_>) -> Result<Meaning, Fault> {
    match call.tested_symbol(call.input(0))? {
        Some(symbol) => Ok(call.vm().symbols.meaning(symbol).clone()),
        None => Ok(Meaning::Undefined),
    }
}
