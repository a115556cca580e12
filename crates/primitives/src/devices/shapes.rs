//! What turtles look like.

use retrologo_dialect::Cost;
use retrologo_hardware::SpriteShape;
use retrologo_vm::Fault;

use super::graphics::{change, each, speaker};
use super::motion::report;
use super::pens::colour;
use super::{choice, give_integer, give_integers};
use crate::engine::{Call, ConsoleRequest, Flow, Runtime};
use crate::library::Primitive;

const CHARACTER_CODES: usize = 256;
/// The keyword for the turtle's own shape, where the other shapes are characters.
const OWN_SHAPE: &str = "turtle";

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("showturtle", 0, |call| {
        change(call, |turtle| turtle.show(true))
    }),
    Primitive::command("hideturtle", 0, |call| {
        change(call, |turtle| turtle.show(false))
    }),
    Primitive::operation("shownp", 0, shownp),
    Primitive::command("setc", 1, setc),
    Primitive::number("color", 0, |call| {
        report(call, |turtle| i64::from(turtle.colour()).into())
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
    let is_shown = speaker(call)?.is_shown();
    call.give_truth(is_shown)
}

fn setc(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let colour = colour(call, call.input(0))?;
    change(call, |turtle| turtle.set_colour(colour))
}

fn setshape(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let input = call.input(0);
    let shape = match &call.dialect().machine.sprites {
        Some(sprites) => {
            Some(choice(call, input, usize::from(sprites.shapes) + 1)?).filter(|&shape| shape > 0)
        }
        None if call.runtime().spells(OWN_SHAPE, input) => None,
        None => Some(choice(call, input, CHARACTER_CODES)?),
    };
    change(call, |turtle| turtle.set_shape(shape))
}

fn shape(call: &mut Call<'_>) -> Result<Flow, Fault> {
    match speaker(call)?.shape() {
        None if call.dialect().machine.sprites.is_none() => {
            Ok(Flow::Result(call.runtime_mut().keyword(OWN_SHAPE)))
        }
        shape => give_integer(call, shape.unwrap_or(0)),
    }
}

/// The number and the rows of the shape that the first input names.
fn user_shape(call: &Call<'_>) -> Result<(u8, SpriteShape), Fault> {
    let number = choice(call, call.input(0), CHARACTER_CODES)?;
    Ok((
        number,
        call.machine()
            .sprite_shape(number)
            .ok_or(Fault::bad_input(call.input(0)))?,
    ))
}

fn getsh(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (_, rows) = user_shape(call)?;
    give_integers(call, rows)
}

fn putsh(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (list, wrong_list) = (call.input(1), Fault::bad_input(call.input(1)));
    let row = |item| {
        call.number(item)?;
        call.whole(item, 0..=u8::MAX.into())
            .map(|row| row as u8)
            .map_err(|_| wrong_list)
    };
    let rows: Vec<u8> = call
        .items(list)?
        .into_iter()
        .map(row)
        .collect::<Result<_, _>>()?;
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
    if let (true, Ok(rows)) = (edited.is_accepted, edited.content.try_into()) {
        call.machine_mut().set_sprite_shape(number, rows);
    }
    Ok(Flow::DONE)
}

fn stamp(call: &mut Call<'_>) -> Result<Flow, Fault> {
    each(call, |call, turtle| {
        let pixels = call.machine_mut().stamp(turtle);
        call.charge_host(pixels as usize);
        call.charge_original(Cost::ShownTurtle, 1);
        Ok(())
    })
}

fn snap(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let code = choice(call, call.input(0), CHARACTER_CODES)?;
    each(call, |call, turtle| {
        call.machine_mut().snap(turtle, code);
        Ok(())
    })
}

/// Lines of Logo that bring back the user's work which no workspace file holds, such as shapes.
pub(crate) fn recovery_lines(runtime: &Runtime) -> Vec<Vec<u8>> {
    let shapes =
        (1..=u8::MAX).map_while(|number| Some((number, runtime.machine.sprite_shape(number)?)));
    let line = |(number, rows): (u8, SpriteShape)| {
        let inputs = format!(" {number} [{}]", rows.map(|row| row.to_string()).join(" "));
        [
            runtime.dialect.spelling("putsh"),
            runtime.dialect.charset.encode(&inputs),
        ]
        .concat()
    };
    shapes
        .filter(|(_, rows)| *rows != SpriteShape::default())
        .map(line)
        .collect()
}
