//! The primitives that drive the machine: turtles, screens, sound, controllers and memory.

mod controllers;
mod demons;
mod graphics;
mod keys;
mod memory;
mod motion;
mod pairs;
pub mod panel;
mod pens;
mod peripherals;
pub mod picture;
mod printing;
mod selection;
mod shapes;
mod sound;
mod text;
pub mod top_line;

use std::collections::VecDeque;

use retrologo_dialect::Dialect;
use retrologo_hardware::peripherals::Peripherals;
use retrologo_hardware::sound::Note;
use retrologo_hardware::{MachineCode, ScreenMode};
use retrologo_vm::{Fault, Value};

pub(crate) use self::demons::due_demon;
pub(crate) use self::graphics::after_refusal;
pub use self::graphics::{end_graphics, put_drawing_aside, switch_screen};
pub use self::keys::is_escape;
pub(crate) use self::memory::{address_in_segment, machine_word};
pub(crate) use self::printing::{Shown, show_character};
pub(crate) use self::shapes::recovery_lines;
use crate::engine::{Call, Flow, Progress, Runtime, Task, Unwinding};
use crate::library::Primitive;

pub(crate) const FAMILIES: &[&[Primitive]] = &[
    controllers::PRIMITIVES,
    demons::PRIMITIVES,
    graphics::PRIMITIVES,
    keys::PRIMITIVES,
    memory::PRIMITIVES,
    motion::PRIMITIVES,
    pens::PRIMITIVES,
    peripherals::PRIMITIVES,
    picture::statements::PRIMITIVES,
    selection::PRIMITIVES,
    shapes::PRIMITIVES,
    sound::PRIMITIVES,
    text::PRIMITIVES,
    top_line::PRIMITIVES,
];

/// What these primitives remember besides the machine itself.
#[derive(Clone, Debug)]
pub(crate) struct State {
    /// Whether graphics have been started and not ended again, as an editor ends them.
    has_graphics: bool,
    selection: selection::TurtleSelection,
    demons: demons::Demons,
    tune_style: sound::TuneStyle,
    picture: picture::State,
    peripherals: Peripherals,
    /// The number of columns that are in use on the top line.
    top_line_length: usize,
    awaited: Option<printing::Awaited>,
}

impl State {
    pub(crate) fn new(dialect: &Dialect) -> Self {
        Self {
            has_graphics: dialect.machine.screen.start != ScreenMode::Text,
            selection: selection::TurtleSelection::default(),
            demons: demons::Demons::default(),
            tune_style: sound::TuneStyle::default(),
            picture: picture::State::default(),
            peripherals: Peripherals::new(&dialect.peripherals.parallel_ports),
            top_line_length: 0,
            awaited: None,
        }
    }

    /// Adds the values that must survive a collection.
    pub(crate) fn add_roots(&self, roots: &mut Vec<Value>) {
        self.selection.add_roots(roots);
        self.demons.add_roots(roots);
    }
}

/// A demon, or a primitive of this family that runs lists or takes time.
#[derive(Clone, Debug)]
pub(crate) enum DeviceTask {
    Ask(selection::AskTask),
    Demon(demons::Demon),
    Condition(demons::Condition),
    Tune(VecDeque<Note>),
    Code(MachineCode),
}

impl DeviceTask {
    fn begin(self, call: &mut Call<'_>) -> Result<Flow, Fault> {
        call.begin_task(Task::Device(self))
    }

    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        match self {
            Self::Ask(task) => task.add_roots(roots),
            Self::Demon(demon) => demon.add_roots(roots),
            Self::Condition(_) | Self::Tune(_) | Self::Code(_) => {}
        }
    }

    /// Takes control. `result` is nothing at the start, and afterwards that of the list that it
    /// ran.
    pub fn resume(&mut self, call: &mut Call<'_>, result: Value) -> Result<Progress, Fault> {
        Ok(match self {
            Self::Ask(task) => task.resume(call.runtime_mut(), result)?,
            Self::Demon(demon) => demon.resume(call),
            Self::Condition(condition) => condition.resume(call),
            Self::Tune(notes) => sound::resume_tune(call, notes),
            Self::Code(code) => memory::resume_code(call, code),
        })
    }

    /// Tidies up after a task that is left early.
    pub fn abandon(self, runtime: &mut Runtime, unwinding: Unwinding) {
        match self {
            Self::Ask(task) => task.end(runtime),
            Self::Demon(_) => demons::end_demon(runtime, unwinding),
            Self::Tune(_) => runtime.machine.sound_mut().silence(),
            Self::Condition(_) | Self::Code(_) => {}
        }
    }
}

/// Does to the screen and the sound what an error does, before its message is printed.
pub(crate) fn after_error(runtime: &mut Runtime) {
    if runtime.machine.screen_mode() == ScreenMode::Full {
        runtime.machine.set_screen_mode(ScreenMode::Split);
    }
    if runtime.dialect.editing.errors_beep {
        beep(runtime);
    }
}

/// Returns a count that grows whenever many of the strokes that a drawing is remembered by are
/// dropped.
pub(crate) fn lost_strokes(runtime: &Runtime) -> u64 {
    runtime.machine.lost_strokes() + runtime.devices.picture.heavy_losses()
}

/// Keeps a drawing of many strokes as its pixels alone.
pub(crate) fn shed_strokes(runtime: &mut Runtime) {
    runtime.machine.shed_strokes();
    picture::shed_strokes(runtime);
}

/// Makes the click of a key.
pub fn click(runtime: &mut Runtime) {
    runtime.machine.sound_mut().click();
}

/// Makes the sound of a refused key.
pub fn beep(runtime: &mut Runtime) {
    runtime.machine.sound_mut().beep();
}

/// Converts an input that picks one of `count` things, which are numbered from 0.
fn choice(call: &Call<'_>, value: Value, count: usize) -> Result<u8, Fault> {
    Ok(call.whole(value, 0..=count.min(256) as i64 - 1)? as u8)
}

/// Converts the first inputs, each of which picks one of the number of things in `counts`.
fn choices<const N: usize>(call: &Call<'_>, counts: [usize; N]) -> Result<[u8; N], Fault> {
    call.each_input(|index, value| choice(call, value, counts[index]))
}

fn give_integer(call: &mut Call<'_>, integer: impl Into<i64>) -> Result<Flow, Fault> {
    call.give_number(integer.into())
}

fn give_integers<const N: usize>(
    call: &mut Call<'_>,
    integers: [impl Into<i64>; N],
) -> Result<Flow, Fault> {
    let items = integers.map(|integer| call.integer_value(integer.into()));
    // Each number counts as nodes of its own, as in a list that was read.
    let list = call.vm_mut().heap.read_list(&items);
    call.give(list)
}
