//! Sticks, paddles and the light pen.

use retrologo_vm::{Fault, Value};

use super::{choice, give_integer, give_integers};
use crate::engine::{Call, Flow};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::number("joy", 1, joy),
    Primitive::operation("joyb", 1, |call| {
        call.give_truth(call.machine().controllers().is_firing(stick(call)?))
    }),
    Primitive::number("paddle", 1, |call| {
        give_integer(call, call.machine().controllers().paddle(paddle(call)?))
    }),
    Primitive::operation("paddleb", 1, |call| {
        call.give_truth(
            call.machine()
                .controllers()
                .is_paddle_pressed(paddle(call)?),
        )
    }),
    Primitive::operation("lightpenp", 0, |call| {
        call.give_truth(call.machine().controllers().is_light_pen_pressed())
    }),
    Primitive::operation("lightpenpos", 0, |call| {
        match call.machine().light_pen_position() {
            Some(position) => give_integers(call, position),
            None => call.give(Value::EMPTY_LIST),
        }
    }),
];

fn stick(call: &Call<'_>) -> Result<usize, Fault> {
    let count = call.dialect().machine.controllers.sticks;
    Ok(choice(call, call.input(0), count.into())?.into())
}

fn paddle(call: &Call<'_>) -> Result<usize, Fault> {
    let count = call.dialect().machine.controllers.paddles;
    Ok(choice(call, call.input(0), count.into())?.into())
}

/// Outputs the direction of a stick. The directions are numbered on from the stick's value at rest.
fn joy(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let at_rest = i64::from(call.dialect().devices.stick_at_rest);
    match call.machine().controllers().direction(stick(call)?) {
        Some(direction) => give_integer(call, at_rest + 1 + i64::from(direction)),
        None => give_integer(call, at_rest),
    }
}
