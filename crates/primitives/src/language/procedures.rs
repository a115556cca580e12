//! Defining procedures, and asking about them.

use std::sync::Arc;

use retrologo_syntax::logo::Form;
use retrologo_vm::{Fault, List, Meaning, Message, Procedure, Symbol, Value};

use crate::engine::{Call, Flow, NextLine, Progress, Task, TextOrigin};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("to", 1, to).form(Form::Title),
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

/// A procedure whose lines are being read.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub name: Symbol,
    pub procedure: Procedure,
    pub lines: Vec<Value>,
    /// Whether the lines are only being passed over, because the name may not be defined.
    is_skipped: bool,
    has_prompted: bool,
}

impl Definition {
    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.push(self.procedure.title.into());
        roots.extend(&self.lines);
    }

    pub fn resume(&mut self, call: &mut Call<'_>) -> Result<Progress, Fault> {
        let origin = call.text_origin();
        let package = call.text_package();
        match call.next_line(&mut self.has_prompted)? {
            NextLine::NotYet => return Ok(Progress::Wait),
            NextLine::Line(line) if !is_end(call, line) => {
                self.lines
                    .extend((!line.is_empty()).then_some(Value::from(line)));
                return Ok(Progress::Again);
            }
            NextLine::Line(_) | NextLine::EndOfText => {}
        }

        let name = call.word(call.vm().symbols.name(self.name))?;
        if self.is_skipped {
            call.announce(Message::Skipped, &[("name", &name)])?;
            return Ok(Progress::Done(Value::NOTHING));
        }
        self.procedure.lines = call.vm_mut().heap.list(&self.lines);
        call.set_meaning(
            self.name,
            Meaning::Procedure(Arc::new(std::mem::take(&mut self.procedure))),
        );
        call.runtime_mut()
            .put_in_package(self.name, "procpkg", package);
        let announces = match origin {
            Some(TextOrigin::Host) => false,
            Some(TextOrigin::File) => call.dialect().rules.loading_announces,
            Some(TextOrigin::Editor) | None => true,
        };
        if announces {
            call.announce(Message::Defined, &[("name", &name)])?;
        }
        Ok(Progress::Done(Value::NOTHING))
    }
}

fn is_end(call: &Call<'_>, line: List) -> bool {
    call.vm().heap.split(line).is_some_and(|(first, rest)| {
        let is_end_word = call
            .vm()
            .heap
            .characters(first)
            .is_some_and(|first| call.runtime().is_end_word(&first));
        is_end_word && (rest.is_empty() || !call.dialect().rules.end_stands_alone)
    })
}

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
            Err(self.is_a_primitive(name))
        } else {
            Ok(())
        }
    }

    fn is_a_primitive(&self, name: Symbol) -> Fault {
        let word = self.vm().symbols.name(name);
        Fault::new(Message::IsAPrimitive).with_name(word)
    }

    /// The procedure that a word names.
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

/// A word of a title without its mark, and that mark.
fn unmarked(call: &mut Call<'_>, item: Value) -> Result<(Value, Option<u8>), Fault> {
    let text = call
        .vm()
        .heap
        .characters(item)
        .ok_or(Fault::bad_input(item))?
        .to_vec();
    Ok(match text.split_first() {
        Some((&mark @ (b'"' | b':'), name)) => (call.vm_mut().heap.word(name), Some(mark)),
        _ => (item, None),
    })
}

fn title(call: &mut Call<'_>, name: Value, inputs: List) -> Result<(Symbol, Procedure), Fault> {
    let (name, mark) = unmarked(call, name)?;
    let is_quoted = mark == Some(b'"') && call.dialect().rules.title_may_be_quoted;
    if mark.is_some() && !is_quoted || name.is_empty() {
        return Err(Fault::bad_input(name));
    }
    let mut procedure = Procedure {
        title: inputs,
        ..Procedure::default()
    };
    for input in call.items(inputs.into())? {
        let (parameter, mark) = unmarked(call, input)?;
        if mark != Some(b':') && call.dialect().rules.inputs_need_colons {
            return Err(Fault::bad_input(input));
        }
        procedure.parameters.push(call.symbol(parameter)?);
    }
    Ok((call.symbol(name)?, procedure))
}

fn to(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let whole = call.input(0);
    let (name, inputs) = call
        .vm()
        .heap
        .split(call.list(whole)?)
        .ok_or(Fault::not_enough_inputs(call.name()))?;
    let blames_whole = call.dialect().rules.blames_whole_title;
    let blame = |fault| {
        if blames_whole {
            Fault::bad_input(whole)
        } else {
            fault
        }
    };
    let (name, procedure) = title(call, name, inputs).map_err(blame)?;
    let is_typed = call.text_origin().is_none();
    let is_skipped = match call.check_redefinable(name) {
        Err(fault) if is_typed || call.dialect().template(Message::Skipped).is_none() => {
            return Err(blame(fault));
        }
        verdict => verdict.is_err(),
    };
    if is_typed && call.vm().symbols.procedure(name).is_some() {
        return Err(Fault::new(Message::AlreadyDefined).with_name(call.vm().symbols.name(name)));
    }
    call.begin_task(Task::Define(Definition {
        name,
        procedure,
        lines: Vec::new(),
        is_skipped,
        has_prompted: false,
    }))
}

fn define(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (name, text) = (call.input(0), call.input(1));
    let name = call.symbol(name)?;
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
    let (mut parameters, mut title) = (Vec::new(), Vec::new());
    for input in call.items(inputs)? {
        parameters.push(call.symbol(input)?);
        let marked = [b":", &call.word(input)?[..]].concat();
        title.push(call.vm_mut().heap.word(&marked));
    }
    let title = call.vm_mut().heap.list(&title);
    call.set_meaning(
        name,
        Meaning::Procedure(Arc::new(Procedure {
            parameters,
            title,
            lines,
        })),
    );
    Ok(Flow::DONE)
}

fn text(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let procedure = match call.procedure_named(call.input(0)) {
        Ok((_, procedure)) => procedure,
        Err(_) if matches!(meaning(call)?, Meaning::Undefined) => return call.give(List::EMPTY),
        Err(fault) => return Err(fault),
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
    let (copy, original) = (call.input(0), call.input(1));
    let (copy, symbol) = (call.symbol(copy)?, call.symbol(original)?);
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

fn meaning(call: &Call<'_>) -> Result<Meaning, Fault> {
    Ok(call
        .known_symbol(call.input(0))?
        .map(|symbol| call.vm().symbols.meaning(symbol).clone())
        .unwrap_or_default())
}
