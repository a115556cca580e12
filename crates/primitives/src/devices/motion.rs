//! Moving and turning turtles, and asking where they are.

mod prices;

use retrologo_dialect::Cost;
use retrologo_dialect::devices::Pairs;
use retrologo_hardware::{Motion, Refusal, Turtle};
use retrologo_number::{Decimal, Number};
use retrologo_vm::{Fault, Value};

use self::prices::{charge_aiming, charge_move, charge_turn};
use super::graphics::{
    TurtleCommand, change_turtles, first_turtle, for_each_turtle, refusal_fault, show_drawing,
};
use super::pairs::{Pair, each_pair, pair};
use super::{choice, give_integers};
use crate::engine::{Call, Flow};
use crate::library::Primitive;

/// At full speed, a call takes about as long as plotting this number of pixels.
const PIXELS_PER_UNIT: usize = 4;
/// Speeds must be smaller than this.
const SPEED_LIMIT: f64 = 200.0;
const LARGEST_SCALE_PERCENT: usize = 200;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("forward", 1, forward),
    Primitive::command("back", 1, back),
    Primitive::command("setx", 1, setx),
    Primitive::command("sety", 1, sety),
    Primitive::command("home", 0, home),
    Primitive::command("setpos", 1, setpos),
    Primitive::command("dot", 1, dot),
    Primitive::command("right", 1, right),
    Primitive::command("left", 1, left),
    Primitive::command("setheading", 1, setheading),
    Primitive::operation("pos", 0, pos),
    Primitive::number("xcor", 0, |call| {
        give_from_turtle(call, |turtle| turtle.position()[0].clone())
    }),
    Primitive::number("ycor", 0, |call| {
        give_from_turtle(call, |turtle| turtle.position()[1].clone())
    }),
    Primitive::number("heading", 0, |call| give_from_turtle(call, Turtle::heading)),
    Primitive::number("towards", 1, towards),
    Primitive::command("setsp", 1, setsp),
    Primitive::number("speed", 0, |call| give_from_turtle(call, Turtle::speed)),
    Primitive::command("setscale", 1, setscale),
    Primitive::operation("scale", 0, |call| {
        let scale = first_turtle(call)?.scale();
        give_integers(call, scale)
    }),
];

pub(super) fn forward(call: &mut Call<'_>) -> Result<Flow, Fault> {
    travel(call, |steps| Motion::Forward(steps))
}

pub(super) fn back(call: &mut Call<'_>) -> Result<Flow, Fault> {
    travel(call, |steps| Motion::Back(steps))
}

pub(super) fn setx(call: &mut Call<'_>) -> Result<Flow, Fault> {
    travel(call, |x| Motion::To(Some(x), None))
}

pub(super) fn sety(call: &mut Call<'_>) -> Result<Flow, Fault> {
    travel(call, |y| Motion::To(None, Some(y)))
}

pub(super) fn home(call: &mut Call<'_>) -> Result<Flow, Fault> {
    move_each(call, Motion::Home, Value::NOTHING)
}

pub(super) fn right(call: &mut Call<'_>) -> Result<Flow, Fault> {
    turn(call, Turtle::right)
}

pub(super) fn left(call: &mut Call<'_>) -> Result<Flow, Fault> {
    turn(call, Turtle::left)
}

pub(super) fn setheading(call: &mut Call<'_>) -> Result<Flow, Fault> {
    turn(call, Turtle::set_heading)
}

/// Outputs a number that the first selected turtle knows.
pub(super) fn give_from_turtle(
    call: &mut Call<'_>,
    read: impl Fn(&Turtle) -> Number,
) -> Result<Flow, Fault> {
    let number = read(first_turtle(call)?);
    call.give_number(number)
}

#[inline]
fn travel(call: &mut Call<'_>, motion: impl Fn(&Number) -> Motion<'_>) -> Result<Flow, Fault> {
    let input = call.input(0);
    call.with_number(|call, number| move_each(call, motion(number), input))
}

#[inline(always)]
fn move_each(call: &mut Call<'_>, motion: Motion<'_>, input: Value) -> Result<Flow, Fault> {
    for_each_turtle(call, |call, turtle| {
        let is_timed = call.runtime().keeps_period_time();
        let passed = if is_timed {
            charge_aiming(call.runtime_mut(), turtle, motion)
        } else {
            0
        };
        let drawn = call
            .machine_mut()
            .move_turtle(turtle, motion)
            .map_err(|refusal| refusal_fault(refusal, input))?;
        if is_timed {
            charge_move(call.runtime_mut(), turtle, motion, [passed, drawn]);
        } else {
            call.charge_host(1 + drawn as usize / PIXELS_PER_UNIT);
        }
        Ok(())
    })
}

#[inline]
fn turn(
    call: &mut Call<'_>,
    act: impl Fn(&mut Turtle, &Number) -> Result<(), Refusal>,
) -> Result<Flow, Fault> {
    let input = call.input(0);
    call.with_number(|call, degrees| {
        for_each_turtle(call, |call, turtle| {
            act(call.machine_mut().turtle_mut(turtle), degrees)
                .map_err(|refusal| refusal_fault(refusal, input))?;
            call.charge_host(1);
            if call.runtime().keeps_period_time() {
                charge_turn(call.runtime_mut(), turtle);
            }
            Ok(())
        })
    })
}

/// Returns the value to complain of when a position is too far away.
fn furthest_coordinate(pair: Pair, [x, y]: &[Number; 2]) -> Value {
    let is_y_further = y.to_f64().abs() > x.to_f64().abs();
    pair.blamed(is_y_further.into())
}

fn setpos(call: &mut Call<'_>) -> Result<Flow, Fault> {
    each_pair(call, |call, pair| {
        let point = pair.numbers(call)?;
        let [x, y] = &point;
        move_each(
            call,
            Motion::To(Some(x), Some(y)),
            furthest_coordinate(pair, &point),
        )?;
        Ok(())
    })
}

fn dot(call: &mut Call<'_>) -> Result<Flow, Fault> {
    each_pair(call, |call, pair| {
        let point = pair.numbers(call)?;
        let [x, y] = &point;
        let culprit = furthest_coordinate(pair, &point);
        if call.dialect().devices.pairs == Pairs::Chained && !call.machine().is_on_drawing(x, y) {
            return Err(Fault::bad_input(culprit));
        }
        if show_drawing(call)? == TurtleCommand::Runs {
            let turtle = call.runtime().devices.selection.first();
            call.machine_mut()
                .dot(turtle, x, y)
                .map_err(|refusal| refusal_fault(refusal, culprit))?;
            call.charge(Cost::Pixel, 1);
            if call.runtime().keeps_period_time() {
                call.runtime_mut().charge_redrawing();
            }
        }
        Ok(())
    })
}

fn pos(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let position = first_turtle(call)?
        .position()
        .map(|coordinate| call.vm_mut().heap.number(coordinate));
    call.give_list(&position)
}

/// Outputs the heading to a point, with the original's inexact third decimal.
fn towards(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let target = pair(call)?.numbers(call)?;
    let position = first_turtle(call)?.position();
    let thousandths =
        |axis: usize| ((target[axis].to_f64() - position[axis].to_f64()) * 1000.0).round();
    let coefficient = (bearing(thousandths(0), thousandths(1)) * 1000.0).round() as i64;
    let heading = call.dialect().numbers.from_decimal(Decimal {
        coefficient,
        exponent: -3,
    });
    call.give_number(heading)
}

/// Returns the degrees clockwise from straight up, as the original works them out. It gives 0 for
/// any point with the same x, even one straight below, and from 359.5 on.
fn bearing(across: f64, up: f64) -> f64 {
    /// Hastings' approximation of the arctangent, from the ninth power down.
    const ARCTANGENT: [f64; 5] = [0.020_835_1, -0.085_133, 0.180_141, -0.330_299_5, 0.999_866];
    const SLOPE_STEPS: f64 = 50_000.0;
    const FIXED_ONE: f64 = 65_536.0;
    if across == 0.0 {
        return 0.0;
    }
    let cut = |value: f64| (value * FIXED_ONE).floor() / FIXED_ONE;
    let (width, height) = (across.abs(), up.abs());
    let slope = cut((width.min(height) * SLOPE_STEPS / width.max(height)).floor() / SLOPE_STEPS);
    let series = ARCTANGENT
        .iter()
        .fold(0.0, |sum, coefficient| sum * slope * slope + coefficient);
    let in_octant = if slope == 1.0 {
        45.0
    } else {
        cut((series * slope).to_degrees())
    };
    let in_quadrant = if width >= height {
        90.0 - in_octant
    } else {
        in_octant
    };
    let in_half = if up < 0.0 {
        180.0 - in_quadrant
    } else {
        in_quadrant
    };
    let degrees = if across < 0.0 {
        360.0 - in_half
    } else {
        in_half
    };
    if degrees < 359.5 { degrees } else { 0.0 }
}

fn setsp(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [speed] = call.numbers()?;
    if speed.to_f64().abs() >= SPEED_LIMIT {
        return Err(Fault::bad_input(call.input(0)));
    }
    change_turtles(call, |turtle| turtle.set_speed(&speed))
}

fn setscale(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let scale = pair(call)?.convert(|_, item| choice(call, item, LARGEST_SCALE_PERCENT + 1))?;
    // Unlike the other commands to the turtle, this one does not bring up the drawing.
    let turtle = call.runtime().devices.selection.first();
    call.machine_mut().turtle_mut(turtle).set_scale(scale);
    Ok(Flow::DONE)
}
