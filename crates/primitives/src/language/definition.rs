//! `TO`, which reads a title and then the lines of a procedure.

use std::sync::Arc;

use retrologo_vm::{Fault, List, Meaning, Message, Procedure, Symbol, Value};

use super::selection::PROCEDURE_PACKAGE;
use crate::engine::{Call, Flow, NextLine, Progress, Task, TextOrigin};

/// A procedure whose lines are being read.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(super) name: Symbol,
    pub(super) procedure: Procedure,
    pub(super) lines: Vec<Value>,
    /// Whether the lines are only being passed over, because the name may not be defined.
    is_skipped: bool,
    has_prompted: bool,
}

impl Definition {
    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.extend([self.name.as_root(), self.procedure.title.into()]);
        roots.extend(self.procedure.parameters.iter().map(|name| name.as_root()));
        roots.extend(&self.lines);
    }

    /// Has the prompt shown again before the next line is read.
    pub fn prompt_again(&mut self) {
        self.has_prompted = false;
    }

    /// Reads the next line, and defines the procedure if that was the last.
    pub fn resume(&mut self, call: &mut Call<'_>) -> Result<Progress, Fault> {
        // These are asked first, because a text is closed once its end has been read.
        let origin = call.text_origin();
        let package = call.text_package();
        match call.next_line(&mut self.has_prompted)? {
            NextLine::NotYet => Ok(Progress::Wait),
            NextLine::Line(line) if !is_end(call, line) => {
                if !line.is_empty() {
                    self.lines.push(line.into());
                }
                Ok(Progress::Again)
            }
            NextLine::Line(_) | NextLine::EndOfText => {
                self.finish(call, origin, package)?;
                Ok(Progress::Done(Value::NOTHING))
            }
        }
    }

    fn finish(
        &mut self,
        call: &mut Call<'_>,
        origin: Option<TextOrigin>,
        package: Value,
    ) -> Result<(), Fault> {
        let name = call.word(call.vm().symbols.name(self.name))?;
        if self.is_skipped {
            return call.announce(Message::Skipped, &[("name", &name)]);
        }
        let mut procedure = std::mem::take(&mut self.procedure);
        procedure.lines = call.vm_mut().heap.list(&self.lines);
        call.set_meaning(self.name, Meaning::Procedure(Arc::new(procedure)));
        call.runtime_mut()
            .put_in_package(self.name, PROCEDURE_PACKAGE, package);
        if origin == Some(TextOrigin::File) {
            call.parse_procedure(self.name);
        }
        let announces = match origin {
            Some(TextOrigin::Host) => false,
            Some(TextOrigin::File) => call.dialect().rules.loading_announces,
            Some(TextOrigin::Editor) | None => true,
        };
        if announces {
            call.announce(Message::Defined, &[("name", &name)])?;
        }
        Ok(())
    }
}

/// Returns whether a line ends a definition.
fn is_end(call: &Call<'_>, line: List) -> bool {
    let heap = &call.vm().heap;
    let Some((first, rest)) = heap.split(line) else {
        return false;
    };
    let Some(word) = heap.characters(first) else {
        return false;
    };
    let rules = &call.dialect().rules;
    let unquoted = word.strip_prefix(b"\"").filter(|_| rules.end_may_be_quoted);
    call.runtime().is_end_word(unquoted.unwrap_or(&word))
        && (rest.is_empty() || !rules.end_stands_alone)
}

/// Splits a word of a title into the name and the quote or colon before it.
fn split_mark(call: &mut Call<'_>, item: Value) -> Result<(Value, Option<u8>), Fault> {
    let text = call.vm().heap.characters(item);
    let text = text.ok_or(Fault::bad_input(item))?.to_vec();
    match text.split_first() {
        Some((&mark @ (b'"' | b':'), name)) => Ok((call.vm_mut().heap.word(name), Some(mark))),
        _ => Ok((item, None)),
    }
}

/// Returns the name that a title starts with, without its mark.
fn read_name(call: &mut Call<'_>, item: Value) -> Result<Value, Fault> {
    if !item.is_text() && call.dialect().rules.checks_title_name_first {
        return Err(Fault::new(Message::AlreadyDefined).with_name(item));
    }
    let (name, mark) = split_mark(call, item)?;
    let rules = &call.dialect().rules;
    let is_allowed = match mark {
        None => true,
        Some(b'"') if rules.title_may_be_quoted => true,
        Some(_) => rules.title_marks_are_optional,
    };
    if !is_allowed || name.is_empty() {
        return Err(Fault::bad_input(name));
    }
    Ok(name)
}

/// Returns the inputs of a title that names these parameters, each with its colon.
pub(super) fn title_of(call: &mut Call<'_>, parameters: &[Symbol]) -> Result<List, Fault> {
    let mut title = Vec::new();
    for &parameter in parameters {
        let name = call.word(call.vm().symbols.name(parameter))?;
        title.push(call.vm_mut().heap.word(&[b":", &name[..]].concat()));
    }
    Ok(call.vm_mut().heap.list(&title))
}

/// Returns a procedure that has the parameters of a title, and no lines yet.
fn read_inputs(call: &mut Call<'_>, inputs: List) -> Result<Procedure, Fault> {
    let mut procedure = Procedure {
        title: inputs,
        ..Procedure::default()
    };
    for input in call.items(inputs.into())? {
        let (parameter, mark) = split_mark(call, input)?;
        if mark != Some(b':') && call.dialect().rules.inputs_need_colons {
            return Err(Fault::bad_input(input));
        }
        procedure.parameters.push(call.symbol(parameter)?);
    }
    if call.dialect().rules.title_marks_are_optional {
        procedure.title = title_of(call, &procedure.parameters)?;
    }
    Ok(procedure)
}

/// Erases the procedure that a title in a file or in the editor is to replace.
fn erase_replaced(call: &mut Call<'_>, name: Value) -> Result<(), Fault> {
    let name = call.symbol(name)?;
    let replaces = !call.reads_keyboard() && call.text_origin() != Some(TextOrigin::Host);
    if replaces && call.vm().symbols.procedure(name).is_some() {
        call.set_meaning(name, Meaning::Undefined);
    }
    Ok(())
}

/// Starts a definition. Its one input is the rest of the line.
pub(super) fn to(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let title = call.input(0);
    let Some((name, inputs)) = call.vm().heap.split(call.list(title)?) else {
        return Err(Fault::not_enough_inputs(call.name()));
    };
    let blames_title = call.dialect().rules.blames_whole_title;
    let blame = |fault| {
        if blames_title {
            Fault::bad_input(title)
        } else {
            fault
        }
    };
    let name = read_name(call, name).map_err(blame)?;
    if call.dialect().rules.title_erases_first {
        erase_replaced(call, name)?;
    }
    let procedure = read_inputs(call, inputs).map_err(blame);
    if let Err(fault) = procedure
        && !call.dialect().rules.checks_title_name_first
    {
        return Err(fault);
    }
    let name = call.symbol(name)?;
    let is_typed = call.reads_keyboard();
    let refusal = call.check_redefinable(name).err();
    if let Some(fault) = refusal {
        // A dialect that has a message for it passes over such a definition in a text.
        let may_skip = !is_typed && call.dialect().template(Message::Skipped).is_some();
        if !may_skip {
            return Err(blame(fault));
        }
    }
    let symbols = &call.vm().symbols;
    let is_taken = match symbols.meaning(name) {
        Meaning::Undefined => false,
        Meaning::Primitive { gives_way, .. } => !gives_way,
        Meaning::Procedure(_) => true,
    };
    if is_typed && is_taken {
        return Err(Fault::new(Message::AlreadyDefined).with_name(symbols.name(name)));
    }
    call.begin_task(Task::Define(Definition {
        name,
        procedure: procedure?,
        lines: Vec::new(),
        is_skipped: refusal.is_some(),
        has_prompted: false,
    }))
}
