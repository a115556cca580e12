//! Pens, colours and filling.

use retrologo_dialect::{Cost, Dialect};
use retrologo_hardware::Pen;
use retrologo_vm::{Fault, Value};

use super::graphics::{change_turtles, first_turtle, for_each_turtle, show_drawing, with_drawing};
use super::motion::give_from_turtle;
use super::{choice, choices, give_integer};
use crate::engine::{Call, Flow};
use crate::library::Primitive;

/// Each state of the pen, with the primitive that chooses it.
const PENS: [(Pen, &str); 4] = [
    (Pen::Down, "pendown"),
    (Pen::Up, "penup"),
    (Pen::Erase, "penerase"),
    (Pen::Reverse, "penreverse"),
];
/// At full speed, a call takes about as long as looking at this number of pixels for a fill.
const PIXELS_SEARCHED_PER_UNIT: usize = 64;
const LARGEST_WRAPPING_COLOUR: i64 = u16::MAX as i64;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("pendown", 0, |call| {
        change_turtles(call, |turtle| turtle.set_pen(Pen::Down))
    }),
    Primitive::command("penup", 0, |call| {
        change_turtles(call, |turtle| turtle.set_pen(Pen::Up))
    }),
    Primitive::command("penerase", 0, |call| {
        change_turtles(call, |turtle| turtle.set_pen(Pen::Erase))
    }),
    Primitive::command("penreverse", 0, |call| {
        change_turtles(call, |turtle| turtle.set_pen(Pen::Reverse))
    }),
    Primitive::operation("pendownp", 0, pendownp),
    Primitive::operation("pen", 0, pen),
    Primitive::operation("pen-state", 0, pen_state),
    Primitive::command("setpen", 1, setpen),
    Primitive::command("setpc", 1, setpc),
    Primitive::number("pencolor", 0, |call| {
        give_from_turtle(call, |turtle| i64::from(turtle.pen_colour()).into())
    }),
    Primitive::command("setpn", 1, setpn),
    Primitive::number("pn", 0, |call| {
        give_from_turtle(call, |turtle| i64::from(turtle.pen_colour() - 1).into())
    }),
    Primitive::command("set-pen-register", 2, set_pen_register),
    Primitive::number("pen-register", 1, pen_register),
    Primitive::command("setpal", 1, setpal),
    Primitive::number("palette", 0, |call| {
        show_drawing_for_colours(call)?;
        give_integer(call, call.machine().colours().pen_set())
    }),
    Primitive::command("setbg", 1, setbg),
    Primitive::number("background", 0, |call| {
        show_drawing_for_colours(call)?;
        give_integer(call, call.machine().colours().background())
    }),
    Primitive::command("setborder", 1, setborder),
    Primitive::command("fill", 0, fill),
];

/// Asking about the drawing's colours counts as a turtle operation where changing them counts as a
/// turtle command.
fn show_drawing_for_colours(call: &mut Call<'_>) -> Result<(), Fault> {
    let rules = &call.dialect().devices;
    if rules.operations_show_drawing && rules.background_shows_drawing {
        show_drawing(call)?;
    }
    Ok(())
}

/// Converts an input to a number in the machine's palette.
pub(super) fn colour(call: &Call<'_>, value: Value) -> Result<u8, Fault> {
    let count = call.dialect().machine.colours.palette.len();
    if call.dialect().devices.colours_wrap {
        Ok((call.whole(value, 0..=LARGEST_WRAPPING_COLOUR)? as usize % count) as u8)
    } else {
        choice(call, value, count)
    }
}

fn pen_colour(call: &Call<'_>, value: Value) -> Result<i16, Fault> {
    let count = i64::from(call.machine().highest_value()) + 1;
    if !call.dialect().devices.colours_wrap {
        return Ok(call.whole(value, 0..=count - 1)? as i16);
    }
    let colour = call.whole(value, -LARGEST_WRAPPING_COLOUR..=LARGEST_WRAPPING_COLOUR)?;
    if colour < 0 || (colour == 0 && call.number(value)?.is_negative()) {
        // The erasers are numbered from −1, so a fraction just below 0 wraps round to the last.
        return Ok((colour.rem_euclid(count) - count) as i16);
    }
    Ok((colour % count) as i16)
}

fn pen_set(call: &Call<'_>, value: Value) -> Result<u8, Fault> {
    choice(call, value, call.dialect().machine.colours.pens.len())
}

/// Returns the dialect's id for the command that chooses a pen.
fn id_of(dialect: &Dialect, pen: Pen) -> &str {
    let chooses_pen = |id: &&String| PENS.contains(&(pen, dialect.meaning(id)));
    dialect
        .words
        .keys()
        .find(chooses_pen)
        .map_or("", String::as_str)
}

fn pendownp(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let is_down = first_turtle(call)?.pen() != Pen::Up;
    call.give_truth(is_down)
}

/// Outputs the shortest name of the command that gives the present pen.
fn pen(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let pen = first_turtle(call)?.pen();
    let name = call
        .dialect()
        .spellings(id_of(call.dialect(), pen))
        .min_by_key(|name| name.len());
    let name = call.dialect().charset.encode(name.unwrap_or_default());
    call.give_word(&name)
}

/// Outputs the list that `setpen` takes.
fn pen_state(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let turtle = first_turtle(call)?.clone();
    let dialect = call.runtime().dialect.clone();
    let set = call.machine().colours().pen_set();
    let state = [
        call.runtime_mut().keyword(id_of(&dialect, turtle.pen())),
        call.integer_value(turtle.pen_colour().into()),
        call.integer_value(set.into()),
    ];
    call.give_list(&state)
}

fn setpen(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let &[name, colour, set] = call.items(call.input(0))?.as_slice() else {
        return Err(Fault::bad_input(call.input(0)));
    };
    let named = PENS
        .into_iter()
        .find(|&(pen, _)| call.runtime().spells(id_of(call.dialect(), pen), name));
    let (pen, _) = named.ok_or(Fault::bad_input(name))?;
    let colour = pen_colour(call, colour)?;
    let set = pen_set(call, set)?;
    with_drawing(call, |call| call.machine_mut().select_pen_set(set))?;
    change_turtles(call, |turtle| {
        turtle.set_pen(pen);
        turtle.set_pen_colour(colour);
    })
}

fn setpc(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let colour = pen_colour(call, call.input(0))?;
    change_turtles(call, |turtle| turtle.set_pen_colour(colour))
}

/// Chooses a pen. Pens are numbered from 0, and their pixel values from 1.
fn setpn(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [pen] = choices(call, [call.machine().colours().pens().len()])?;
    change_turtles(call, |turtle| turtle.set_pen_colour(i16::from(pen) + 1))
}

fn set_pen_register(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let counts = [
        call.machine().colours().pens().len(),
        call.dialect().machine.colours.palette.len(),
    ];
    let [pen, colour] = choices(call, counts)?;
    with_drawing(call, |call| {
        call.machine_mut().set_pen_register(pen.into(), colour)
    })
}

fn pen_register(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let pens = call.machine().colours().pens();
    let colour = pens[usize::from(choice(call, call.input(0), pens.len())?)];
    give_integer(call, colour)
}

fn setpal(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let set = pen_set(call, call.input(0))?;
    with_drawing(call, |call| call.machine_mut().select_pen_set(set))
}

fn setbg(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let colour = colour(call, call.input(0))?;
    if call.dialect().devices.background_shows_drawing {
        return with_drawing(call, |call| call.machine_mut().set_background(colour));
    }
    call.machine_mut().set_background(colour);
    Ok(Flow::DONE)
}

fn setborder(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let colour = colour(call, call.input(0))?;
    call.machine_mut().set_border(colour);
    Ok(Flow::DONE)
}

fn fill(call: &mut Call<'_>) -> Result<Flow, Fault> {
    for_each_turtle(call, |call, turtle| {
        let pixels = call.machine_mut().fill(turtle) as usize;
        // Even a small area is found by looking at the whole drawing.
        let [width, height] = call.dialect().machine.drawing.size;
        let searched = width * height / PIXELS_SEARCHED_PER_UNIT;
        call.charge_host(searched + pixels);
        call.charge_original(Cost::FilledPixel, pixels);
        Ok(())
    })
}
