//! The primitives that only the mini-Logo has.

use retrologo_hardware::{Motion, Pen};
use retrologo_number::Number;
use retrologo_syntax::mini::Library;
use retrologo_vm::{Fault, Intrinsic};

use crate::engine::{Call, Flow};
use crate::library::{Primitive, primitive_id};

pub(crate) const FAMILIES: &[&[Primitive]] = &[&[
    Primitive::command("draw-ahead", 1, |call| go_ahead(call, Pen::Down)),
    Primitive::command("jump-ahead", 1, |call| go_ahead(call, Pen::Up)),
    Primitive::command("rotate", 1, rotate),
    Primitive::command("set-rgb", 3, set_rgb),
    Primitive::command("start-fan", 0, start_fan),
    Primitive::command("end-fan", 0, end_fan),
    Primitive::number("loop-passes", 1, loop_passes),
    Primitive::operation("same-double", 2, |call| compare(call, f64::eq)).quick(Intrinsic::Equal),
    Primitive::operation("double-at-most", 2, |call| compare(call, f64::le)),
    Primitive::operation("double-at-least", 2, |call| compare(call, f64::ge)),
]];

const TURTLE: usize = 0;
/// At full speed, painting this number of pixels takes about as long as a call.
const PIXELS_PER_UNIT: usize = 16;
/// No loop lives to make this number of passes, and the VM can still count them.
const MOST_PASSES: i64 = 1 << 46;
const COLOUR_LEVELS: f64 = 256.0;

/// Returns the primitives that the front end compiles calls of.
pub fn library() -> Library {
    Library {
        add: primitive_id("+"),
        subtract: primitive_id("-"),
        multiply: primitive_id("*"),
        divide: primitive_id("/"),
        negate: primitive_id("negate"),
        cos: primitive_id("cos"),
        sin: primitive_id("sin"),
        tan: primitive_id("tan"),
        equal: primitive_id("same-double"),
        less: primitive_id("<"),
        greater: primitive_id(">"),
        at_most: primitive_id("double-at-most"),
        at_least: primitive_id("double-at-least"),
        not: primitive_id("not"),
        passes: primitive_id("loop-passes"),
        draw: primitive_id("draw-ahead"),
        jump: primitive_id("jump-ahead"),
        rotate: primitive_id("rotate"),
        colour: primitive_id("set-rgb"),
        start_fill: primitive_id("start-fan"),
        end_fill: primitive_id("end-fan"),
    }
}

/// Returns an input as a double, which it nearly always is already.
#[inline(always)]
fn double(call: &Call<'_>, index: usize) -> Result<f64, Fault> {
    let input = call.input(index);
    match input.double() {
        Some(double) => Ok(double),
        None => {
            std::hint::cold_path();
            Ok(call.number(input)?.to_f64())
        }
    }
}

#[inline]
fn go_ahead(call: &mut Call<'_>, pen: Pen) -> Result<Flow, Fault> {
    let steps = Number::Double(double(call, 0)?);
    let moved = call
        .machine_mut()
        .move_with(TURTLE, Motion::Forward(&steps), pen);
    let pixels = moved.map_err(|_| Fault::bad_input(call.input(0)))?;
    call.charge_host(pixels as usize / PIXELS_PER_UNIT);
    Ok(Flow::DONE)
}

fn rotate(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let degrees = Number::Double(double(call, 0)?);
    call.machine_mut()
        .turtle_mut(TURTLE)
        .left(&degrees)
        .map_err(|_| Fault::bad_input(call.input(0)))?;
    Ok(Flow::DONE)
}

/// Sets the pen's colour. Each part is cut to a whole number, and taken modulo 256.
fn set_rgb(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let level = |index| {
        double(call, index).map(|part| match part {
            0.0..COLOUR_LEVELS => part as u8,
            _ => part.trunc().rem_euclid(COLOUR_LEVELS) as u8,
        })
    };
    let rgb = [level(0)?, level(1)?, level(2)?];
    call.machine_mut().turtle_mut(TURTLE).set_pen_rgb(rgb);
    Ok(Flow::DONE)
}

fn start_fan(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.machine_mut().turtle_mut(TURTLE).start_fan();
    Ok(Flow::DONE)
}

fn end_fan(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.machine_mut().turtle_mut(TURTLE).end_fan();
    Ok(Flow::DONE)
}

/// Outputs the whole part of a number, or 0 for one that is negative or no number at all.
fn loop_passes(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let passes = (double(call, 0)? as i64).clamp(0, MOST_PASSES);
    match i32::try_from(passes) {
        Ok(few) => call.give(few),
        Err(_) => call.give_number(passes),
    }
}

#[inline]
fn compare(call: &mut Call<'_>, holds: fn(&f64, &f64) -> bool) -> Result<Flow, Fault> {
    call.give_truth(holds(&double(call, 0)?, &double(call, 1)?))
}
