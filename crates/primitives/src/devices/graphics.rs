//! Starting and ending graphics, the screens, the edges, and clearing.

use retrologo_dialect::Cost;
use retrologo_hardware::{Edge, Pen, Refusal, ScreenMode, Turtle};
use retrologo_vm::{Fault, Message, Value};

use super::{choice, demons, give_integer};
use crate::engine::{Call, Flow, Runtime, TextOrigin};
use crate::library::Primitive;

/// At full speed, a call takes about as long as clearing this many pixels.
const PIXELS_CLEARED_PER_UNIT: usize = 512;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("fullscreen", 0, |call| show(call, ScreenMode::Full)),
    Primitive::command("mixedscreen", 0, |call| show(call, ScreenMode::Split)),
    Primitive::command("textscreen", 0, textscreen),
    Primitive::command("settext", 1, settext),
    Primitive::command("settextlines", 1, settextlines),
    Primitive::number(".screen", 0, |call| give_integer(call, 1)),
    Primitive::command(".setscreen", 1, setscreen),
    Primitive::command("clean", 0, |call| {
        command(call, |call| clean(call.runtime_mut()))
    }),
    Primitive::command("clearscreen", 0, clearscreen),
    Primitive::command("wrap", 0, |call| set_edge(call, Edge::Wrap)),
    Primitive::command("window", 0, |call| set_edge(call, Edge::Window)),
    Primitive::command("fence", 0, |call| set_edge(call, Edge::Fence)),
    Primitive::number(".scrunch", 0, |call| {
        let aspect = call.machine().turtle(0).aspect();
        call.give_number(aspect)
    }),
    Primitive::command(".setscrunch", 1, setscrunch),
];

/// Brings up the drawing for a turtle command. Tells whether the command is to be run.
#[inline]
pub(super) fn prepare(call: &mut Call<'_>) -> Result<bool, Fault> {
    if call.machine().screen_mode() == ScreenMode::Text {
        leave_text_screen(call)
    } else {
        Ok(true)
    }
}

#[cold]
fn leave_text_screen(call: &mut Call<'_>) -> Result<bool, Fault> {
    if call.machine().is_text_wide() {
        return Err(Fault::new(Message::NoGraphics));
    }
    let is_edited = call.text_origin() == Some(TextOrigin::Editor);
    if is_edited && call.dialect().devices.editor_skips_turtle {
        return Ok(false);
    }
    call.machine_mut().set_screen_mode(ScreenMode::Split);
    if !std::mem::replace(&mut call.runtime_mut().devices.has_graphics, true)
        && call.dialect().devices.starting_resets
    {
        call.charge_original(Cost::StartGraphics, 1);
        reset(call.runtime_mut());
    }
    demons::run_sprites_unless_busy(call.runtime_mut());
    Ok(true)
}

/// Runs a turtle command that cannot fail once its inputs have been checked.
pub(super) fn command(call: &mut Call<'_>, act: impl FnOnce(&mut Call<'_>)) -> Result<Flow, Fault> {
    if prepare(call)? {
        act(call);
    }
    Ok(Flow::DONE)
}

/// Changes each turtle that is listening.
pub(super) fn change(call: &mut Call<'_>, change: impl Fn(&mut Turtle)) -> Result<Flow, Fault> {
    each(call, |call, turtle| {
        change(call.machine_mut().turtle_mut(turtle));
        Ok(())
    })
}

/// Runs a command for each turtle that is listening, until one of them fails.
#[inline(always)]
pub(super) fn each(
    call: &mut Call<'_>,
    mut act: impl FnMut(&mut Call<'_>, usize) -> Result<(), Fault>,
) -> Result<Flow, Fault> {
    if prepare(call)? {
        let mut place = 0;
        while let Some(turtle) = call.runtime().devices.crowd.listener(place) {
            act(call, turtle)?;
            place += 1;
        }
    }
    Ok(Flow::DONE)
}

/// The turtle that answers operations.
pub(super) fn speaker<'a>(call: &'a mut Call<'_>) -> Result<&'a Turtle, Fault> {
    if call.dialect().devices.operations_show_drawing {
        prepare(call)?;
    }
    Ok(call
        .machine()
        .turtle(call.runtime().devices.crowd.listener(0).unwrap_or(0)))
}

pub(super) fn refused(refusal: Refusal, input: Value) -> Fault {
    match refusal {
        Refusal::BadNumber => Fault::bad_input(input),
        Refusal::OutOfBounds => Fault::new(Message::OutOfBounds),
    }
}

/// Goes to the text screen, with the turtles to be reset, as an editor does.
pub fn end_graphics(runtime: &mut Runtime) {
    runtime.devices.has_graphics = false;
    demons::run_sprites_unless_busy(runtime);
    runtime.machine.set_screen_mode(ScreenMode::Text);
    // Where graphics start without a reset, they end with one.
    if !runtime.dialect.devices.starting_resets {
        let usual_rows = runtime.dialect.machine.text.split_rows;
        if runtime.machine.text().split_top() + usual_rows != runtime.machine.text().rows() {
            runtime.machine.set_split_rows(usual_rows);
        }
        reset(runtime);
    }
}

/// Does what a key that switches screens does.
pub fn switch_screen(runtime: &mut Runtime, mode: ScreenMode) {
    if runtime.devices.has_graphics || !runtime.dialect.devices.starting_resets {
        runtime.machine.set_screen_mode(mode);
    }
}

fn show(call: &mut Call<'_>, mode: ScreenMode) -> Result<Flow, Fault> {
    command(call, |call| call.machine_mut().set_screen_mode(mode))
}

fn textscreen(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.machine_mut().set_screen_mode(ScreenMode::Text);
    Ok(Flow::DONE)
}

fn text_rows(call: &Call<'_>) -> Result<usize, Fault> {
    Ok(call.whole(call.input(0), 1..=call.machine().text().rows() as i64)? as usize)
}

/// Sets the rows of text for the split screen. If the drawing is up, printing goes on in them.
fn settext(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let rows = text_rows(call)?;
    let machine = call.machine_mut();
    machine.set_split_rows(rows);
    if machine.screen_mode() != ScreenMode::Text {
        let ((column, row), top) = (machine.text().cursor(), machine.text().split_top());
        machine.set_screen_mode(ScreenMode::Split);
        machine.set_cursor(column, row.max(top));
    }
    Ok(Flow::DONE)
}

/// Splits the screen at once. All the rows make it the text screen.
fn settextlines(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let rows = text_rows(call)?;
    if rows < call.machine().text().rows() {
        return command(call, |call| call.machine_mut().set_split_rows(rows));
    }
    end_graphics(call.runtime_mut());
    call.machine_mut().clear_text();
    Ok(Flow::DONE)
}

/// Chooses between one screen and two, of which the second is never fitted.
fn setscreen(call: &mut Call<'_>) -> Result<Flow, Fault> {
    match choice(call, call.input(0), 3)? {
        0 => Err(Fault::bad_input(call.input(0))),
        1 => Ok(Flow::DONE),
        _ => Err(Fault::new(Message::DeviceUnavailable)),
    }
}

fn clean(runtime: &mut Runtime) {
    runtime.machine.clear_drawing();
    runtime.charge_original(Cost::ClearDrawing, 1);
    runtime.charge_host(
        runtime
            .dialect
            .machine
            .drawing
            .size
            .iter()
            .product::<usize>()
            / PIXELS_CLEARED_PER_UNIT,
    );
}

fn send_home(runtime: &mut Runtime, number: usize) {
    let spec = runtime.dialect.machine.clone();
    let turtle = runtime.machine.turtle_mut(number);
    turtle.reset_pose();
    if runtime.dialect.devices.clearing_restores_pen {
        turtle.set_pen(Pen::Down);
        turtle.set_pen_colour(spec.turtle.pen_colour.into());
        turtle.show(spec.turtle.shown);
        runtime.machine.set_background(spec.colours.background);
    }
}

fn clear_for(runtime: &mut Runtime, turtles: impl IntoIterator<Item = usize>) {
    turtles
        .into_iter()
        .for_each(|turtle| send_home(runtime, turtle));
    runtime.devices.demons.remove_all();
    clean(runtime);
}

fn reset(runtime: &mut Runtime) {
    clear_for(runtime, 0..runtime.machine.turtle_count());
}

fn clearscreen(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let listeners: Vec<usize> = (0..)
        .map_while(|place| call.runtime().devices.crowd.listener(place))
        .collect();
    command(call, |call| clear_for(call.runtime_mut(), listeners))
}

/// Runs a change of the whole drawing's geometry, after the reset that some dialects give it.
fn reshape(
    call: &mut Call<'_>,
    act: impl FnOnce(&mut Call<'_>) -> Result<(), Fault>,
) -> Result<Flow, Fault> {
    if prepare(call)? {
        if call.dialect().devices.edges_reset {
            reset(call.runtime_mut());
        }
        act(call)?;
    }
    Ok(Flow::DONE)
}

fn set_edge(call: &mut Call<'_>, edge: Edge) -> Result<Flow, Fault> {
    reshape(call, |call| {
        call.machine_mut()
            .set_edge(edge)
            .map_err(|refusal| refused(refusal, Value::NOTHING))
    })
}

fn setscrunch(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (input, [aspect]) = (call.input(0), call.numbers()?);
    reshape(call, |call| {
        (0..call.machine().turtle_count())
            .try_for_each(|turtle| call.machine_mut().turtle_mut(turtle).set_aspect(&aspect))
            .map_err(|refusal| refused(refusal, input))
    })
}
