//! Moving and turning turtles, and asking where they are.

use retrologo_dialect::Cost;
use retrologo_dialect::devices::Pairs;
use retrologo_hardware::{Motion, Refusal, Turtle};
use retrologo_number::{Decimal, Number};
use retrologo_vm::{Fault, Value};

use super::graphics::{change, each, prepare, refused, speaker};
use super::pairs::{Pair, each_pair, pair};
use super::{choice, give_integers};
use crate::engine::{Call, Flow};
use crate::library::Primitive;

/// At full speed, a call takes about as long as plotting this many pixels.
pub(super) const PIXELS_PER_UNIT: usize = 4;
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
        report(call, |turtle| turtle.position()[0].clone())
    }),
    Primitive::number("ycor", 0, |call| {
        report(call, |turtle| turtle.position()[1].clone())
    }),
    Primitive::number("heading", 0, |call| report(call, Turtle::heading)),
    Primitive::number("towards", 1, towards),
    Primitive::command("setsp", 1, setsp),
    Primitive::number("speed", 0, |call| report(call, Turtle::speed)),
    Primitive::command("setscale", 1, setscale),
    Primitive::operation("scale", 0, |call| {
        let scale = speaker(call)?.scale();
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

/// Outputs a number that the first listening turtle knows.
pub(super) fn report(call: &mut Call<'_>, read: impl Fn(&Turtle) -> Number) -> Result<Flow, Fault> {
    let number = read(speaker(call)?);
    call.give_number(number)
}

#[inline]
fn travel(call: &mut Call<'_>, motion: impl Fn(&Number) -> Motion<'_>) -> Result<Flow, Fault> {
    let input = call.input(0);
    call.with_number(|call, number| move_each(call, motion(number), input))
}

#[inline(always)]
fn move_each(call: &mut Call<'_>, motion: Motion<'_>, input: Value) -> Result<Flow, Fault> {
    each(call, |call, turtle| {
        let pixels = call
            .machine_mut()
            .move_turtle(turtle, motion)
            .map_err(|refusal| refused(refusal, input))?;
        if call.runtime().keeps_period_time() {
            charge_move(
                call,
                turtle,
                pixels,
                matches!(motion, Motion::Forward(_) | Motion::Back(_)),
            );
        } else {
            call.charge_host(1 + pixels as usize / PIXELS_PER_UNIT);
        }
        Ok(())
    })
}

#[cold]
fn charge_move(call: &mut Call<'_>, turtle: usize, pixels: u32, is_relative: bool) {
    call.charge(Cost::Pixel, pixels as usize);
    call.charge(Cost::Placing, (!is_relative).into());
    charge_turtle(
        call,
        turtle,
        Cost::Move,
        is_relative.then_some(Cost::SlantedMove),
    );
}

#[inline]
fn turn(
    call: &mut Call<'_>,
    act: impl Fn(&mut Turtle, &Number) -> Result<(), Refusal>,
) -> Result<Flow, Fault> {
    let input = call.input(0);
    call.with_number(|call, degrees| {
        each(call, |call, turtle| {
            act(call.machine_mut().turtle_mut(turtle), degrees)
                .map_err(|refusal| refused(refusal, input))?;
            call.charge_host(1);
            if call.runtime().keeps_period_time() {
                charge_turtle(call, turtle, Cost::Turn, Some(Cost::SlantedTurn));
            }
            Ok(())
        })
    })
}

/// Takes the original's time for some work, for more if the turtle faces between the axes, and
/// for redrawing it.
#[cold]
fn charge_turtle(call: &mut Call<'_>, number: usize, work: Cost, slanted_work: Option<Cost>) {
    let turtle = call.machine().turtle(number);
    let is_slanted = turtle
        .heading()
        .to_integer()
        .is_none_or(|degrees| degrees % 90 != 0);
    let redrawing = turtle.is_shown().then_some(Cost::ShownTurtle);
    for work in [Some(work), slanted_work.filter(|_| is_slanted), redrawing]
        .into_iter()
        .flatten()
    {
        call.charge(work, 1);
    }
}

/// What to complain of when a position is too far away.
fn further(pair: Pair, [x, y]: &[Number; 2]) -> Value {
    pair.blamed((y.to_f64().abs() > x.to_f64().abs()).into())
}

fn setpos(call: &mut Call<'_>) -> Result<Flow, Fault> {
    each_pair(call, |call, pair| {
        let place = pair.numbers(call)?;
        move_each(
            call,
            Motion::To(Some(&place[0]), Some(&place[1])),
            further(pair, &place),
        )
        .map(drop)
    })
}

fn dot(call: &mut Call<'_>) -> Result<Flow, Fault> {
    each_pair(call, |call, pair| {
        let place = pair.numbers(call)?;
        let ([x, y], culprit) = (&place, further(pair, &place));
        if call.dialect().devices.pairs == Pairs::Chained && !call.machine().is_on_drawing(x, y) {
            return Err(Fault::bad_input(culprit));
        }
        if prepare(call)? {
            let turtle = call.runtime().devices.crowd.listener(0).unwrap_or(0);
            call.machine_mut()
                .dot(turtle, x, y)
                .map_err(|refusal| refused(refusal, culprit))?;
            call.charge(Cost::Move, 1);
        }
        Ok(())
    })
}

fn pos(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let position = speaker(call)?
        .position()
        .map(|coordinate| call.vm_mut().heap.number(coordinate));
    call.give_list(&position)
}

/// The heading to a place, with the original's inexact third decimal.
fn towards(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let target = pair(call)?.numbers(call)?;
    let position = speaker(call)?.position();
    let thousandths =
        |axis: usize| ((target[axis].to_f64() - position[axis].to_f64()) * 1000.0).round();
    let coefficient = (bearing(thousandths(0), thousandths(1)) * 1000.0).round() as i64;
    let heading = call.dialect().numbers.from_decimal(Decimal {
        coefficient,
        exponent: -3,
    });
    call.give_number(heading)
}

/// Degrees clockwise from straight up, as the original works them out. It gives 0 for any place
/// with the same x, even one straight below, and from 359.5 on.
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
    change(call, |turtle| turtle.set_speed(&speed))
}

fn setscale(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let scale = pair(call)?.convert(|_, item| choice(call, item, LARGEST_SCALE_PERCENT + 1))?;
    change(call, |turtle| turtle.set_scale(scale))
}
