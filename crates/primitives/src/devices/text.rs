//! The text screen: its cursor, width and colours.

use retrologo_hardware::ScreenMode;
use retrologo_vm::Fault;

use super::pairs::{cursor_pair, pair};
use super::pens::colour;
use super::{end_graphics, give_integer, give_integers};
use crate::engine::{Call, Flow};
use crate::library::Primitive;

const LEAST_WIDTH: i64 = 2;
/// At full speed, clearing the text takes about as long as this number of calls.
const CLEARING_UNITS: usize = 100;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("cleartext", 0, cleartext),
    Primitive::command("setcursor", 1, setcursor),
    Primitive::operation("cursor", 0, cursor),
    Primitive::command("setwidth", 2, setwidth).taking(1, 2),
    Primitive::number("width", 0, |call| {
        give_integer(call, call.machine().text().width() as i64)
    }),
    Primitive::command("settc", 1, |call| {
        let [ink, paper] = pair(call)?.convert(|_, item| colour(call, item))?;
        recolour(call, Some(ink), Some(paper))
    }),
    Primitive::command("settextink", 1, |call| {
        recolour(call, Some(colour(call, call.input(0))?), None)
    }),
    Primitive::command("settextbg", 1, |call| {
        recolour(call, None, Some(colour(call, call.input(0))?))
    }),
    Primitive::operation("textcolor", 0, |call| {
        give_integers(call, <[u8; 2]>::from(call.machine().text().colours()))
    }),
];

fn cleartext(call: &mut Call<'_>) -> Result<Flow, Fault> {
    if call.dialect().devices.clearing_text_ends_graphics
        && call.machine().screen_mode() == ScreenMode::Text
    {
        end_graphics(call.runtime_mut());
    }
    call.machine_mut().clear_text();
    call.charge_host(CLEARING_UNITS);
    call.runtime_mut().charge_clearing();
    Ok(Flow::DONE)
}

/// Turns a column and a row into the order that the dialect writes them in, or back.
fn in_written_order<T>(call: &Call<'_>, [first, second]: [T; 2]) -> [T; 2] {
    if call.dialect().devices.cursor_row_first {
        [second, first]
    } else {
        [first, second]
    }
}

fn setcursor(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let columns = call.machine().text().text_columns();
    let counts = in_written_order(call, [columns.len(), call.machine().text().rows()]);
    let written = cursor_pair(call, counts)?;
    let [column, row] = in_written_order(call, written).map(usize::from);
    call.machine_mut().set_cursor(columns.start + column, row);
    Ok(Flow::DONE)
}

fn cursor(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (column, row) = call.machine().text().cursor();
    let position = [
        column.saturating_sub(call.machine().text().text_columns().start),
        row,
    ];
    give_integers(
        call,
        in_written_order(call, position.map(|part| part as i64)),
    )
}

/// Sets the width of the text. With two inputs the first names a device, whose lines the host never
/// folds.
fn setwidth(call: &mut Call<'_>) -> Result<Flow, Fault> {
    if let Some(width) = call.optional_input(1) {
        let name = call.dialect().charset.decode(&call.word(call.input(0))?);
        if !call
            .dialect()
            .files
            .devices
            .contains_key(name.trim_end_matches(':'))
        {
            return Err(Fault::bad_input(width));
        }
        call.whole(width, 0..=u8::MAX.into())?;
        return Ok(Flow::DONE);
    }
    let text = &call.dialect().machine.text;
    let width = call.whole(
        call.input(0),
        LEAST_WIDTH..=text.wide_columns.unwrap_or(text.size[0]) as i64,
    )?;
    let runtime = call.runtime_mut();
    runtime.machine.set_text_width(width as usize);
    // Wide text takes the memory that held the drawing.
    if runtime.machine.is_text_wide() {
        runtime.devices.has_graphics = false;
        runtime.machine.restart_graphics();
    }
    Ok(Flow::DONE)
}

fn recolour(call: &mut Call<'_>, ink: Option<u8>, paper: Option<u8>) -> Result<Flow, Fault> {
    let (old_ink, old_paper) = call.machine().text().colours();
    call.machine_mut()
        .set_text_colours(ink.unwrap_or(old_ink), paper.unwrap_or(old_paper));
    Ok(Flow::DONE)
}
