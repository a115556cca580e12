//! The top line of the screen, and the keyboard as programs read it.

use std::ops::Range;

use retrologo_dialect::keys::{Interrupt, Named};
use retrologo_hardware::Key;
use retrologo_vm::Fault;

use crate::call::{Call, Flow};
use crate::devices::panel::write_row;
use crate::engine::{Engine, Request};
use crate::library::Primitive;

/// Room after a question for a blank, any number and the cursor.
const ANSWER_COLUMNS: usize = 8;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("announce", 1, announce),
    Primitive::command("show-question", 1, show_question),
    Primitive::number("read-number", 0, read_number),
    Primitive::number("read-key", 0, read_key),
    Primitive::number("poll-key", 0, poll_key),
];

/// The rows between the top line and the command line.
pub fn middle_rows(engine: &Engine) -> Range<usize> {
    1..engine.machine.text().rows().saturating_sub(1).max(1)
}

pub fn set_top_line(engine: &mut Engine, codes: &[u8]) {
    engine.mikro.top_line.clear();
    add_to_top_line(engine, codes, 0);
}

/// The column at which the top line goes on.
pub fn top_line_end(engine: &Engine) -> usize {
    engine.mikro.top_line.len() + usize::from(!engine.mikro.top_line.is_empty())
}

/// Adds text after a blank, or starts afresh unless `spare` more columns would be left.
fn add_to_top_line(engine: &mut Engine, codes: &[u8], spare: usize) {
    let (end, columns) = (top_line_end(engine), engine.machine.text().columns());
    let start = if end + codes.len() + spare <= columns {
        end
    } else {
        0
    };
    engine.mikro.top_line.resize(start, b' ');
    engine.mikro.top_line.extend(codes.iter().take(columns));
    write_row(&mut engine.machine, (start, 0), codes);
    engine.charge_host(columns / 4);
}

fn announce(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let codes = call.word(call.input(0))?;
    add_to_top_line(call, &codes, 0);
    let text = call.dialect.charset.decode(&codes);
    call.console.transcribe_line(&text);
    Ok(Flow::DONE)
}

fn show_question(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let codes = call.word(call.input(0))?;
    add_to_top_line(call, &codes, ANSWER_COLUMNS);
    Ok(Flow::DONE)
}

/// Asks until the answer is a number in range.
fn read_number(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let line = call.console.line.take().unwrap_or_default();
    let Ok(number) = call.dialect.charset.decode(&line).trim().parse::<i16>() else {
        return call.ask(Request::Line);
    };
    add_to_top_line(call, number.to_string().as_bytes(), 0);
    call.give(i32::from(number))
}

/// Whether a key stops a run or cancels what is being typed.
pub fn is_escape(engine: &Engine, key: Key) -> bool {
    engine.dialect.keys.always.get(&Named(key)) == Some(&Interrupt::Break)
}

/// The code of the next key that has one and is wanted. An escape is left for the top level.
fn next_code(engine: &mut Engine, is_wanted: fn(Key) -> bool) -> Option<u8> {
    loop {
        let key = engine
            .console
            .keys
            .front()
            .map(|stroke| stroke.key)
            .filter(|&key| !is_escape(engine, key))?;
        engine.console.keys.pop_front();
        if let Some(&code) = engine.codes_of(key).first().filter(|_| is_wanted(key)) {
            return Some(code);
        }
    }
}

fn read_key(call: &mut Call<'_>) -> Result<Flow, Fault> {
    match next_code(call, |_| true) {
        Some(code) => call.give(i32::from(code)),
        None => call.ask(Request::Key),
    }
}

/// The keys that pause a run and let it go on are not seen.
fn poll_key(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let code = next_code(call, |key| !matches!(key, Key::Char(' ') | Key::Return));
    call.give(i32::from(code.unwrap_or(0)))
}
