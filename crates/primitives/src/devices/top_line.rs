//! The line above the picture, which shows messages, questions and their answers.

use std::ops::Range;

use retrologo_vm::Fault;

use super::panel::write_row;
use crate::engine::{Call, ConsoleRequest, Flow, Runtime};
use crate::library::Primitive;

/// The room after a question for a blank, any number and the cursor.
const ANSWER_COLUMNS: usize = 8;
/// At full speed, writing this number of columns takes about as long as a call.
const COLUMNS_PER_UNIT: usize = 4;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("announce", 1, announce),
    Primitive::command("show-question", 1, show_question),
    Primitive::number("read-number", 0, read_number),
];

/// Returns the rows between the top line and the command line.
pub fn middle_rows(runtime: &Runtime) -> Range<usize> {
    1..runtime.machine.text().rows().saturating_sub(1).max(1)
}

/// Replaces the text of the top line.
pub fn set_top_line(runtime: &mut Runtime, codes: &[u8]) {
    runtime.devices.top_line_length = 0;
    add_to_top_line(runtime, codes, 0);
}

/// Returns the column at which the top line goes on, after a blank.
pub fn top_line_end(runtime: &Runtime) -> usize {
    match runtime.devices.top_line_length {
        0 => 0,
        length => length + 1,
    }
}

/// Adds text after a blank. The line starts afresh unless `spare` more columns would be left.
fn add_to_top_line(runtime: &mut Runtime, codes: &[u8], spare: usize) {
    let end = top_line_end(runtime);
    let columns = runtime.machine.text().columns();
    let fits = end + codes.len() + spare <= columns;
    let start = if fits { end } else { 0 };
    runtime.devices.top_line_length = start + codes.len().min(columns);
    write_row(&mut runtime.machine, (start, 0), codes);
    runtime.charge_host(columns / COLUMNS_PER_UNIT);
}

fn announce(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let codes = call.word(call.input(0))?;
    add_to_top_line(call.runtime_mut(), &codes, 0);
    let text = call.dialect().charset.decode(&codes);
    call.console_mut().transcribe_line(&text);
    Ok(Flow::DONE)
}

fn show_question(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let codes = call.word(call.input(0))?;
    add_to_top_line(call.runtime_mut(), &codes, ANSWER_COLUMNS);
    Ok(Flow::DONE)
}

/// Asks until the answer is a number in range.
fn read_number(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let line = call.console_mut().line.take().unwrap_or_default();
    let Ok(number) = call.dialect().charset.decode(&line).trim().parse::<i16>() else {
        return call.ask(ConsoleRequest::Line);
    };
    add_to_top_line(call.runtime_mut(), number.to_string().as_bytes(), 0);
    call.give(i32::from(number))
}
