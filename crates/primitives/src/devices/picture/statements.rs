//! The primitives that draw the remembered picture.
//!
//! The usual primitives move the turtle, and those here follow it to note each stroke.

use retrologo_hardware::Pen;
use retrologo_vm::Fault;

use super::arrow::set_passing_arrow;
use super::trail::{Stroke, go_to};
use super::{Clearing, clear, flatten, follow_turtle, whole_pose};
use crate::devices::{motion, peripherals};
use crate::engine::{Call, Flow};
use crate::library::{Function, Primitive};

/// At full speed, a long stroke takes about as long as this number of calls.
const STROKE_UNITS: usize = 50;

pub(in crate::devices) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("move-to", 2, move_to),
    Primitive::command("followed-forward", 1, |call| travel(call, motion::forward))
        .priced_as("forward"),
    Primitive::command("followed-back", 1, |call| travel(call, motion::back)).priced_as("back"),
    Primitive::command("followed-setx", 1, |call| travel(call, motion::setx)).priced_as("setx"),
    Primitive::command("followed-sety", 1, |call| travel(call, motion::sety)).priced_as("sety"),
    Primitive::command("followed-home", 0, |call| travel(call, motion::home)).priced_as("home"),
    Primitive::command("followed-right", 1, |call| turn(call, motion::right)).priced_as("right"),
    Primitive::command("followed-left", 1, |call| turn(call, motion::left)).priced_as("left"),
    Primitive::command("followed-setheading", 1, |call| {
        turn(call, motion::setheading)
    })
    .priced_as("setheading"),
    Primitive::command("show-arrow", 0, show_arrow),
    Primitive::command("remove-arrow", 0, remove_arrow),
    Primitive::command("clean-picture", 0, |call| {
        clear_picture(call, Clearing::Clean)
    }),
    Primitive::command("restart-picture", 0, |call| {
        clear_picture(call, Clearing::Restart)
    }),
    Primitive::number("whole-xcor", 0, |call| give_pose(call, 0)),
    Primitive::number("whole-ycor", 0, |call| give_pose(call, 1)),
    Primitive::number("whole-heading", 0, |call| give_pose(call, 2)),
];

#[inline]
fn travel(call: &mut Call<'_>, motion: Function) -> Result<Flow, Fault> {
    motion(call)?;
    follow_move(call)
}

#[inline]
fn turn(call: &mut Call<'_>, motion: Function) -> Result<Flow, Fault> {
    motion(call)?;
    remove_arrow(call)
}

fn move_to(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let target = call.sixteen_bit_inputs()?.map(f64::from);
    let pen = call.machine().turtle(0).pen();
    go_to(call.machine_mut(), target, pen);
    call.charge_host(STROKE_UNITS);
    follow_move(call)
}

fn follow_move(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let runtime = call.runtime_mut();
    let ends = follow_turtle(runtime);
    let pen = runtime.machine.turtle(0).pen();
    if pen != Pen::Up {
        let trail = &mut runtime.devices.picture.trail;
        let erases = pen == Pen::Erase;
        trail.strokes.push(Stroke { ends, erases });
        if trail.is_full() {
            flatten(runtime);
        }
    }
    if let Some(notice) = peripherals::repeat_on_paper(runtime, ends, pen == Pen::Down) {
        call.drives.report(notice);
    }
    remove_arrow(call)
}

fn show_arrow(call: &mut Call<'_>) -> Result<Flow, Fault> {
    set_passing_arrow(call.runtime_mut(), true);
    Ok(Flow::DONE)
}

fn remove_arrow(call: &mut Call<'_>) -> Result<Flow, Fault> {
    set_passing_arrow(call.runtime_mut(), false);
    Ok(Flow::DONE)
}

fn clear_picture(call: &mut Call<'_>, clearing: Clearing) -> Result<Flow, Fault> {
    let runtime = call.runtime_mut();
    clear(runtime, clearing);
    let clearings = &mut runtime.devices.picture.clearings;
    clearings.latest = Some(clearing);
    let is_in_typed_line = runtime.vm.depth() == 1;
    if is_in_typed_line {
        let note = runtime.vm.note_at(runtime.vm.position());
        clearings.typed = Some(note.statement as usize);
    }
    Ok(Flow::DONE)
}

/// Outputs one part of the turtle's x, y and heading.
fn give_pose(call: &mut Call<'_>, part: usize) -> Result<Flow, Fault> {
    call.give(whole_pose(call.runtime())[part])
}
