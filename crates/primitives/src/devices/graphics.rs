//! Starting and ending graphics, the screens, the edges, and clearing.

use retrologo_dialect::Cost;
use retrologo_hardware::{Edge, Pen, Refusal, ScreenMode, Turtle};
use retrologo_vm::{Fault, Message, Value};

use super::{choice, demons, give_integer};
use crate::engine::{Call, Flow, Runtime, TextOrigin};
use crate::library::Primitive;

/// At full speed, a call takes about as long as clearing this number of pixels.
const PIXELS_CLEARED_PER_UNIT: usize = 512;

/// The turtle commands that have inputs to refuse.
const COMMANDS_WITH_INPUTS: [&str; 14] = [
    "forward",
    "back",
    "right",
    "left",
    "setheading",
    "setx",
    "sety",
    "setpos",
    "setsp",
    "setc",
    "setshape",
    "setpn",
    "set-pen-register",
    ".setscrunch",
];

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("fullscreen", 0, |call| show_screen(call, ScreenMode::Full)),
    Primitive::command("mixedscreen", 0, |call| {
        show_screen(call, ScreenMode::Split)
    }),
    Primitive::command("textscreen", 0, textscreen),
    Primitive::command("settext", 1, settext),
    Primitive::command("settextlines", 1, settextlines),
    Primitive::number(".screen", 0, |call| give_integer(call, 1)),
    Primitive::command(".setscreen", 1, setscreen),
    Primitive::command("clean", 0, |call| {
        with_drawing(call, |call| clean(call.runtime_mut()))
    }),
    Primitive::command("clearscreen", 0, clearscreen),
    Primitive::command("wrap", 0, |call| set_edge(call, Edge::Wrap)),
    Primitive::command("window", 0, |call| set_edge(call, Edge::Window)),
    Primitive::command("fence", 0, |call| set_edge(call, Edge::Fence)),
    Primitive::number(".scrunch", 0, |call| {
        let aspect = first_turtle(call)?.aspect();
        call.give_number(aspect)
    }),
    Primitive::command(".setscrunch", 1, setscrunch),
];

/// Whether a turtle command is to be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TurtleCommand {
    Runs,
    /// The command came from the editor, in a dialect that passes over those.
    IsSkipped,
}

/// Brings up the drawing for a turtle command.
#[inline]
pub(super) fn show_drawing(call: &mut Call<'_>) -> Result<TurtleCommand, Fault> {
    if call.machine().screen_mode() == ScreenMode::Text {
        leave_text_screen(call)
    } else {
        Ok(TurtleCommand::Runs)
    }
}

#[cold]
fn leave_text_screen(call: &mut Call<'_>) -> Result<TurtleCommand, Fault> {
    if call.machine().is_text_wide() {
        return Err(Fault::new(Message::NoGraphics));
    }
    let is_from_editor = call.text_origin() == Some(TextOrigin::Editor);
    if is_from_editor && call.dialect().devices.editor_skips_turtle {
        return Ok(TurtleCommand::IsSkipped);
    }
    let runtime = call.runtime_mut();
    let mode = if runtime.dialect.devices.resumes_last_screen {
        runtime.machine.drawing_mode()
    } else {
        ScreenMode::Split
    };
    runtime.machine.set_screen_mode(mode);
    runtime.machine.restore_pens();
    let is_starting = !runtime.devices.has_graphics;
    runtime.devices.has_graphics = true;
    if is_starting && runtime.dialect.devices.starting_resets {
        runtime.charge_original(Cost::StartGraphics, 1);
        reset_graphics(runtime);
    }
    demons::run_sprites_unless_busy(runtime);
    Ok(TurtleCommand::Runs)
}

/// Brings up the drawing after a primitive has failed, if the original did that before it looked
/// at the inputs.
#[cold]
pub(crate) fn after_refusal(call: &mut Call<'_>, id: &str) {
    if call.dialect().devices.refusals_show_drawing && COMMANDS_WITH_INPUTS.contains(&id) {
        // The refusal is the error to report, even if the drawing cannot be shown.
        let _ = show_drawing(call);
    }
}

/// Runs a turtle command that cannot fail once its inputs have been checked.
pub(super) fn with_drawing(
    call: &mut Call<'_>,
    act: impl FnOnce(&mut Call<'_>),
) -> Result<Flow, Fault> {
    if show_drawing(call)? == TurtleCommand::Runs {
        act(call);
    }
    Ok(Flow::DONE)
}

/// Changes each turtle that is selected.
pub(super) fn change_turtles(
    call: &mut Call<'_>,
    act: impl Fn(&mut Turtle),
) -> Result<Flow, Fault> {
    for_each_turtle(call, |call, turtle| {
        act(call.machine_mut().turtle_mut(turtle));
        Ok(())
    })
}

/// Runs a command for each turtle that is selected, until one of them fails.
#[inline(always)]
pub(super) fn for_each_turtle(
    call: &mut Call<'_>,
    mut act: impl FnMut(&mut Call<'_>, usize) -> Result<(), Fault>,
) -> Result<Flow, Fault> {
    if show_drawing(call)? == TurtleCommand::Runs {
        let mut index = 0;
        while let Some(turtle) = call.runtime().devices.selection.get(index) {
            act(call, turtle)?;
            index += 1;
        }
    }
    Ok(Flow::DONE)
}

/// Returns the first selected turtle, which is the one that answers operations.
pub(super) fn first_turtle<'a>(call: &'a mut Call<'_>) -> Result<&'a Turtle, Fault> {
    if call.dialect().devices.operations_show_drawing {
        show_drawing(call)?;
    }
    let first = call.runtime().devices.selection.first();
    Ok(call.machine().turtle(first))
}

/// Returns the fault for a turtle's refusal of an input.
pub(super) fn refusal_fault(refusal: Refusal, input: Value) -> Fault {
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
        restore_split_rows(runtime);
        reset_graphics(runtime);
    }
}

/// Goes to the text screen and keeps the drawing, which only a turtle command brings up again.
pub fn put_drawing_aside(runtime: &mut Runtime) {
    runtime.devices.has_graphics = false;
    runtime.machine.set_screen_mode(ScreenMode::Text);
}

/// Does what a key that switches screens does.
pub fn switch_screen(runtime: &mut Runtime, mode: ScreenMode) {
    note_shown_drawing(runtime);
    let rules = &runtime.dialect.devices;
    let needs_graphics = rules.starting_resets || rules.screen_keys_only_show;
    if needs_graphics && !runtime.devices.has_graphics {
        return;
    }
    if rules.screen_keys_only_show {
        runtime.machine.set_screen_mode_under_cursor(mode);
    } else {
        runtime.machine.set_screen_mode(mode);
    }
}

/// Loading a picture brings up the drawing without any turtle command.
fn note_shown_drawing(runtime: &mut Runtime) {
    runtime.devices.has_graphics |= runtime.machine.screen_mode() != ScreenMode::Text;
}

fn show_screen(call: &mut Call<'_>, mode: ScreenMode) -> Result<Flow, Fault> {
    with_drawing(call, |call| call.machine_mut().set_screen_mode(mode))
}

fn textscreen(call: &mut Call<'_>) -> Result<Flow, Fault> {
    note_shown_drawing(call.runtime_mut());
    call.machine_mut().set_screen_mode(ScreenMode::Text);
    Ok(Flow::DONE)
}

fn text_rows(call: &Call<'_>) -> Result<usize, Fault> {
    Ok(call.whole(call.input(0), 1..=call.machine().text().rows() as i64)? as usize)
}

/// Sets the rows of text for the split screen, and shows it.
fn settext(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let rows = text_rows(call)?;
    if call.machine().is_text_wide() {
        return Err(Fault::new(Message::NoGraphics));
    }
    call.machine_mut().set_split_rows(rows);
    show_screen(call, ScreenMode::Split)
}

/// Splits the screen at once. Asking for all the rows gives the text screen.
fn settextlines(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let rows = text_rows(call)?;
    if rows < call.machine().text().rows() {
        return with_drawing(call, |call| call.machine_mut().set_split_rows(rows));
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

fn cleaning_clears_text(runtime: &Runtime) -> bool {
    runtime.dialect.devices.cleaning_clears_text
        && runtime.machine.screen_mode() != ScreenMode::Text
}

fn restore_split_rows(runtime: &mut Runtime) {
    let usual_rows = runtime.dialect.machine.text.split_rows;
    if runtime.machine.text().split_top() + usual_rows != runtime.machine.text().rows() {
        runtime.machine.set_split_rows(usual_rows);
    }
}

fn clean(runtime: &mut Runtime) {
    runtime.machine.clear_drawing();
    if cleaning_clears_text(runtime) {
        runtime.machine.clear_text();
    }
    runtime.charge_original(Cost::ClearDrawing, 1);
    let [width, height] = runtime.dialect.machine.drawing.size;
    runtime.charge_host(width * height / PIXELS_CLEARED_PER_UNIT);
}

fn send_home(runtime: &mut Runtime, number: usize) {
    let spec = &runtime.dialect.machine;
    let turtle = runtime.machine.turtle_mut(number);
    turtle.reset_pose();
    if runtime.dialect.devices.clearing_restores_pen {
        turtle.set_pen(Pen::Down);
        turtle.set_pen_colour(spec.turtle.pen_colour.into());
        turtle.show(spec.turtle.shown);
        runtime.machine.set_background(spec.colours.background);
    }
}

/// Clears the drawing, removes the demons and sends some turtles home.
fn clear_screen_for(runtime: &mut Runtime, turtles: impl IntoIterator<Item = usize>) {
    for turtle in turtles {
        send_home(runtime, turtle);
    }
    runtime.devices.demons.remove_all();
    if cleaning_clears_text(runtime) {
        restore_split_rows(runtime);
    }
    clean(runtime);
}

fn reset_graphics(runtime: &mut Runtime) {
    clear_screen_for(runtime, 0..runtime.machine.turtle_count());
}

fn clearscreen(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let turtles = call.runtime().devices.selection.to_vec();
    with_drawing(call, |call| clear_screen_for(call.runtime_mut(), turtles))
}

/// Runs a change of the whole drawing's geometry, after the reset that some dialects give it.
fn change_geometry(
    call: &mut Call<'_>,
    act: impl FnOnce(&mut Call<'_>) -> Result<(), Fault>,
) -> Result<Flow, Fault> {
    if show_drawing(call)? == TurtleCommand::Runs {
        if call.dialect().devices.edges_reset {
            reset_graphics(call.runtime_mut());
        }
        act(call)?;
    }
    Ok(Flow::DONE)
}

fn set_edge(call: &mut Call<'_>, edge: Edge) -> Result<Flow, Fault> {
    change_geometry(call, |call| {
        call.machine_mut()
            .set_edge(edge)
            .map_err(|refusal| refusal_fault(refusal, Value::NOTHING))
    })
}

fn setscrunch(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let input = call.input(0);
    let [aspect] = call.numbers()?;
    change_geometry(call, |call| {
        for number in 0..call.machine().turtle_count() {
            let turtle = call.machine_mut().turtle_mut(number);
            turtle
                .set_aspect(&aspect)
                .map_err(|refusal| refusal_fault(refusal, input))?;
        }
        Ok(())
    })
}
