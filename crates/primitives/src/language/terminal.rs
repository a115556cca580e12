//! Printing, and reading the keyboard.

use retrologo_syntax::logo::{Form, Style, write_value};
use retrologo_vm::{Fault, List, Message, Value};

use crate::engine::{Call, ConsoleRequest, Flow};
use crate::files::{self, ReadOutcome};
use crate::library::{MANY, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("print", 1, |call| print_line(call, Style::PRINT))
        .taking(1, MANY)
        .form(Form::Stream("print-part")),
    Primitive::command("print-part", 1, |call| {
        print(call, Style::PRINT, b" ", b" ")
    }),
    Primitive::command("show", 1, |call| print_line(call, Style::SHOW)).taking(1, MANY),
    Primitive::command("type", 1, |call| print(call, Style::PRINT, b"", b""))
        .taking(1, MANY)
        .form(Form::Stream("type")),
    Primitive::operation("readlist", 0, |call| read_line(call, |_, line| line.into())),
    Primitive::operation("readword", 0, |call| read_line(call, first_item)),
    Primitive::operation("readchar", 0, |call| read_characters(call, 1)),
    Primitive::operation("readchars", 1, readchars),
    Primitive::operation("keyp", 0, keyp),
    Primitive::operation("caps", 0, |call| call.give_truth(call.console().capitals)),
    Primitive::command("setcaps", 1, setcaps),
];

fn print(
    call: &mut Call<'_>,
    style: Style<'_>,
    between: &[u8],
    after: &[u8],
) -> Result<Flow, Fault> {
    let mut text = Vec::new();
    for (index, &input) in call.inputs().iter().enumerate() {
        if index > 0 {
            text.extend_from_slice(between);
        }
        write_value(call.vm(), input, style, &mut text)?;
    }
    text.extend_from_slice(after);
    call.write(&text)?;
    Ok(Flow::DONE)
}

fn print_line(call: &mut Call<'_>, style: Style<'_>) -> Result<Flow, Fault> {
    print(call, style, b" ", &[call.dialect().charset.line_end()])
}

fn first_item(call: &Call<'_>, line: List) -> Value {
    call.vm()
        .heap
        .items(line)
        .next()
        .unwrap_or(Value::EMPTY_LIST)
}

/// Reads a line as a list, and outputs what `choose` takes from it.
fn read_line(call: &mut Call<'_>, choose: fn(&Call<'_>, List) -> Value) -> Result<Flow, Fault> {
    let line = match files::read_line(call) {
        ReadOutcome::Got(line) => call.runtime_mut().read(&line)?,
        ReadOutcome::Ended(value) => return call.give(value),
        ReadOutcome::Keyboard if call.runtime().is_demon_running() => {
            return Err(Fault::new(Message::Stopped));
        }
        ReadOutcome::Keyboard => match call.typed_line()? {
            Some(line) => call.runtime_mut().read_typed(&line)?,
            None => return Ok(Flow::Wait),
        },
    };
    call.give(choose(call, line))
}

fn read_characters(call: &mut Call<'_>, count: usize) -> Result<Flow, Fault> {
    match files::read_characters(call, count) {
        ReadOutcome::Got(text) => return call.give_word(&text),
        ReadOutcome::Ended(value) => return call.give(value),
        ReadOutcome::Keyboard => {}
    }
    match call.runtime_mut().take_key_codes(count) {
        Some(text) => call.give_word(&text),
        None => call.ask(ConsoleRequest::Key),
    }
}

fn readchars(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [count] = call.wholes([1..=i64::from(u16::MAX)])?;
    read_characters(call, count as usize)
}

fn keyp(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let has_key = call.runtime_mut().has_key();
    call.give_truth(has_key)
}

fn setcaps(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.console_mut().capitals = call.truth(call.input(0))?;
    Ok(Flow::DONE)
}
