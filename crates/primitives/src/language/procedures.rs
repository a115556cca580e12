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
    let mut title = Vec::new();
    for input in call.items(inputs)? {
        parameters.push(call.symbol(input)?);
        let marked = [b":", &call.word(input)?[..]].concat();
        title.push(call.vm_mut().heap.word(&marked));
    }
    let title = call.vm_mut().heap.list(&title);
    let procedure = Procedure {
        parameters,
        title,
        lines,
    };
    call.set_meaning(name, Meaning::Procedure(Arc::new(procedure)));
    Ok(Flow::DONE)
}

fn text(call: &mut Call<'_>) -> Result<Flow, Fault> {
    if matches!(meaning(call)?, Meaning::Undefined) {
        return call.give(List::EMPTY);
    }
    let (_, procedure) = call.procedure_named(call.input(0))?;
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

/// Returns the meaning of the word in the first input.
fn meaning(call: &Call<'_>) -> Result<Meaning, Fault> {
    match call.tested_symbol(call.input(0))? {
        Some(symbol) => Ok(call.vm().symbols.meaning(symbol).clone()),
        None => Ok(Meaning::Undefined),
    }
}
