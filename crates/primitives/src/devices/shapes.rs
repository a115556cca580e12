//! What turtles look like.

use std::ops::RangeInclusive;

use retrologo_dialect::Cost;
use retrologo_hardware::SpriteShape;
use retrologo_vm::Fault;

use super::graphics::{change_turtles, first_turtle, for_each_turtle};
use super::motion::give_from_turtle;
use super::pairs::true_number;
use super::pens::colour;
use super::{choice, give_integer, give_integers};
use crate::engine::{Call, ConsoleRequest, Flow, Runtime};
use crate::library::Primitive;

const CHARACTER_CODES: usize = 256;
/// These are the characters whose pictures are in memory that can be changed.
const CHANGEABLE_CODES: RangeInclusive<i64> = 128..=255;
/// The keyword for the turtle's own shape, where the other shapes are characters.
const OWN_SHAPE: &str = "turtle";

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("showturtle", 0, |call| {
        change_turtles(call, |turtle| turtle.show(true))
    }),
    Primitive::command("hideturtle", 0, |call| {
        change_turtles(call, |turtle| turtle.show(false))
    }),
    Primitive::operation("shownp", 0, shownp),
    Primitive::command("setc", 1, setc),
    Primitive::number("color", 0, |call| {
        give_from_turtle(call, |turtle| i64::from(turtle.colour()).into())
    }),
    Primitive::command("setshape", 1, setshape),
    Primitive::operation("shape", 0, shape),
    Primitive::operation("getsh", 1, getsh),
    Primitive::command("putsh", 2, putsh),
    Primitive::command("edsh", 1, edsh),
    Primitive::command("stamp", 0, stamp),
    Primitive::command("snap", 1, snap),
];

fn shownp(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let is_shown = first_turtle(call)?.is_shown();
    call.give_truth(is_shown)
}

fn setc(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let colour = colour(call, call.input(0))?;
    change_turtles(call, |turtle| turtle.set_colour(colour))
}

fn setshape(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let input = call.input(0);
    let shape = if let Some(sprites) = &call.dialect().machine.sprites {
        // Shape 0 is the turtle's own.
        let number = choice(call, input, usize::from(sprites.shapes) + 1)?;
        (number > 0).then_some(number)
    } else if call.runtime().spells(OWN_SHAPE, input) {
        None
    } else {
        Some(choice(call, input, CHARACTER_CODES)?)
    };
    change_turtles(call, |turtle| turtle.set_shape(shape))
}

fn shape(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let shape = first_turtle(call)?.shape();
    if shape.is_none() && call.dialect().machine.sprites.is_none() {
        let keyword = call.runtime_mut().keyword(OWN_SHAPE);
        return call.give(keyword);
    }
    give_integer(call, shape.unwrap_or(0))
}

/// Returns the number and the rows of the shape that the first input names.
fn user_shape(call: &Call<'_>) -> Result<(u8, SpriteShape), Fault> {
    let input = call.input(0);
    let number = choice(call, input, CHARACTER_CODES)?;
    let rows = call
        .machine()
        .sprite_shape(number)
        .ok_or(Fault::bad_input(input))?;
    Ok((number, rows))
}

fn getsh(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (_, rows) = user_shape(call)?;
    give_integers(call, rows)
}

fn putsh(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let list = call.input(1);
    let wrong_list = Fault::bad_input(list);
    let mut rows = Vec::new();
    let items = call.items(list)?;
    for &item in items.iter().take(SpriteShape::default().len()) {
        let item = true_number(call, item);
        // An item that is no number is blamed itself. For one out of range, the list is blamed.
        call.number(item)?;
        let row = call
            .whole(item, 0..=u8::MAX.into())
            .map_err(|_| wrong_list)?;
        rows.push(row as u8);
    }
    if items.len() > rows.len() {
        return Err(wrong_list);
    }
    let rows = rows.try_into().map_err(|_| wrong_list)?;
    let (number, _) = user_shape(call)?;
    call.machine_mut().set_sprite_shape(number, rows);
    Ok(Flow::DONE)
}

fn edsh(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (number, rows) = user_shape(call)?;
    let Some(edited) = call.console_mut().edited.take() else {
        return call.ask(ConsoleRequest::Shape(rows.to_vec()));
    };
    if edited.is_accepted
        && let Ok(rows) = edited.content.try_into()
    {
        call.machine_mut().set_sprite_shape(number, rows);
    }
    Ok(Flow::DONE)
}

fn stamp(call: &mut Call<'_>) -> Result<Flow, Fault> {
    for_each_turtle(call, |call, turtle| {
        let pixels = call.machine_mut().stamp(turtle);
        call.charge_host(pixels as usize);
        call.charge_original(Cost::ShownTurtle, 1);
        Ok(())
    })
}

fn snap(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let code = call.whole(call.input(0), CHANGEABLE_CODES)? as u8;
    for_each_turtle(call, |call, turtle| {
        call.machine_mut().snap(turtle, code);
        Ok(())
    })
}

/// Returns the lines of Logo that bring back the user's shapes, which no workspace file holds.
pub(crate) fn recovery_lines(runtime: &Runtime) -> Vec<Vec<u8>> {
    let mut lines = Vec::new();
    for number in 1..=u8::MAX {
        let Some(rows) = runtime.machine.sprite_shape(number) else {
            break;
        };
        if rows == SpriteShape::default() {
            continue;
        }
        let inputs = format!(" {number} [{}]", rows.map(|row| row.to_string()).join(" "));
        let mut line = runtime.dialect.spelling("putsh");
        line.extend(runtime.dialect.charset.encode(&inputs));
        lines.push(line);
    }
    lines
}
