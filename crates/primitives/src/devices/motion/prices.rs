//! What moves and turns took the original, for each turtle.

use retrologo_dialect::Cost;
use retrologo_hardware::Motion;
use retrologo_number::Number;
use retrologo_number::base100::Base100;

use crate::engine::{Hold, Runtime};

/// No move is longer than this, so no price is reckoned from a greater length.
const LONGEST_MOVE: f64 = 32_767.0;

/// Charges for the arithmetic before a move, and returns the number of pixels that it will pass.
#[cold]
pub(super) fn charge_aiming(runtime: &mut Runtime, number: usize, motion: Motion<'_>) -> u32 {
    if let Motion::Forward(steps) | Motion::Back(steps) = motion {
        let turtle = runtime.machine.turtle(number);
        let (is_slanted, digits) = (turtle.is_slanted(), turtle.stride_digit_sum());
        runtime.charge(Cost::Advancing, 1);
        runtime.charge(Cost::SlantedMove, is_slanted.into());
        if !steps.is_zero() {
            runtime.charge(Cost::MultiplierDigit, digits);
        }
        let length = steps.to_f64().abs().min(LONGEST_MOVE);
        runtime.charge(Cost::TurtleStep, length as usize);
    }
    runtime.machine.pixels_passed(number, motion)
}

/// Charges for a move that has passed some pixels and drawn some.
#[cold]
pub(super) fn charge_move(
    runtime: &mut Runtime,
    number: usize,
    motion: Motion<'_>,
    [passed, drawn]: [u32; 2],
) {
    runtime.holding(Hold::Turtle(number), |runtime| {
        runtime.charge(Cost::Move, 1);
        if let Motion::To(..) | Motion::Home = motion {
            runtime.charge(Cost::Placing, 1);
        }
        if let Motion::To(x, y) = motion {
            charge_converting(runtime, number, [x, y]);
        }
        runtime.charge(Cost::PassedPixel, passed as usize);
        runtime.charge(Cost::Pixel, drawn as usize);
        charge_if_shown(runtime, number);
    });
}

/// Charges for a turn that has been made, after which the sine and the cosine are worked out.
#[cold]
pub(super) fn charge_turn(runtime: &mut Runtime, number: usize) {
    let turtle = runtime.machine.turtle(number);
    let (heading, is_slanted) = (turtle.heading(), turtle.is_slanted());
    let digits = turtle.stride_digit_sum();
    let model = *runtime.vm.numbers();
    runtime.holding(Hold::Turtle(number), |runtime| {
        runtime.charge(Cost::Turn, 1);
        // A geometry whose steps have no decimal digits looks its sines up in a table.
        if digits > 0 {
            runtime.charge_effort(model.sine_effort(&heading));
            runtime.charge_effort(model.cosine_effort(&heading));
        }
        charge_if_shown(runtime, number);
    });
    // A turn does not lose all its moves: the turtle goes on while its steps are scaled.
    runtime.charge(Cost::SlantedTurn, is_slanted.into());
    runtime.charge(Cost::QuotientDigit, digits);
}

/// Charges for turning coordinates into pixels or back, in a geometry that does so in decimal. A
/// y takes two operations, because of the aspect.
fn charge_converting(runtime: &mut Runtime, number: usize, position: [Option<&Number>; 2]) {
    if runtime.machine.turtle(number).stride_digit_sum() == 0 {
        return;
    }
    for (coordinate, operations) in position.into_iter().zip([1, 2]) {
        let Some(coordinate) = coordinate.filter(|coordinate| !coordinate.is_zero()) else {
            continue;
        };
        let digits = Base100::from(coordinate).digit_sum();
        runtime.charge(Cost::Coordinate, operations);
        runtime.charge(Cost::MultiplierDigit, operations * digits);
    }
}

impl Runtime {
    /// Charges for telling the x, the y or both of the turtle that answers.
    pub(crate) fn charge_position(&mut self, [tells_x, tells_y]: [bool; 2]) {
        let number = self.devices.selection.first();
        let [x, y] = self.machine.turtle(number).position();
        charge_converting(self, number, [tells_x.then_some(&x), tells_y.then_some(&y)]);
    }

    /// Charges for drawing each selected turtle again.
    pub(crate) fn charge_redrawing(&mut self) {
        for number in self.devices.selection.to_vec() {
            charge_if_shown(self, number);
        }
    }
}

fn charge_if_shown(runtime: &mut Runtime, number: usize) {
    if runtime.machine.turtle(number).is_shown() {
        runtime.charge(Cost::ShownTurtle, 1);
    }
}
