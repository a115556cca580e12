//! The primitives that drive the machine: turtles, screens, sound, controllers and memory.

mod controllers;
mod crowd;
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
pub use self::graphics::{end_graphics, switch_screen};
pub use self::keys::is_escape;
pub(crate) use self::memory::{address_in_segment, machine_word};
pub(crate) use self::shapes::recovery_lines;
pub(crate) use self::text::{Shown, show_character};
use crate::engine::{self, Call, Flow, Progress, Runtime, Unwinding};
use crate::library::Primitive;

pub(crate) const FAMILIES: &[&[Primitive]] = &[
    controllers::PRIMITIVES,
    crowd::PRIMITIVES,
    demons::PRIMITIVES,
    graphics::PRIMITIVES,
    keys::PRIMITIVES,
    memory::PRIMITIVES,
    motion::PRIMITIVES,
    pens::PRIMITIVES,
    peripherals::PRIMITIVES,
    picture::statements::PRIMITIVES,
    shapes::PRIMITIVES,
    sound::PRIMITIVES,
    text::PRIMITIVES,
    top_line::PRIMITIVES,
];

/// What these primitives remember besides the machine itself.
#[derive(Clone, Debug)]
pub(crate) struct State {
    has_graphics: bool,
    crowd: crowd::Crowd,
    demons: demons::Demons,
    manner: sound::Manner,
    picture: picture::State,
    peripherals: Peripherals,
    /// The number of columns that are in use on the top line.
    top_line_length: usize,
}

impl State {
    pub(crate) fn new(dialect: &Dialect) -> Self {
        Self {
            has_graphics: dialect.machine.screen.start != ScreenMode::Text,
            crowd: crowd::Crowd::default(),
            demons: demons::Demons::default(),
            manner: sound::Manner::default(),
            picture: picture::State::default(),
            peripherals: Peripherals::new(&dialect.peripherals.parallel_ports),
            top_line_length: 0,
        }
    }

    /// Adds the values that must survive a collection.
    pub(crate) fn add_roots(&self, roots: &mut Vec<Value>) {
        self.crowd.add_roots(roots);
        self.demons.add_roots(roots);
    }
}

/// A primitive of this family that runs lists or takes time, or a demon.
#[derive(Clone, Debug)]
pub(crate) enum Task {
    Address(crowd::Address),
    Demon(demons::Demon),
    Condition(demons::Condition),
    Tune(VecDeque<Note>),
    Code(MachineCode),
}

impl Task {
    fn begin(self, call: &mut Call<'_>) -> Result<Flow, Fault> {
        call.begin_task(engine::Task::Device(self))
    }

    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        match self {
            Self::Address(address) => address.add_roots(roots),
            Self::Demon(demon) => demon.add_roots(roots),
            Self::Condition(_) | Self::Tune(_) | Self::Code(_) => {}
        }
    }

    /// Gets control at its start, with nothing, and after each list, with that list's result.
    pub fn resume(&mut self, call: &mut Call<'_>, result: Value) -> Progress {
        match self {
            Self::Address(address) => address.resume(call, result),
            Self::Demon(demon) => demon.resume(call),
            Self::Condition(condition) => condition.resume(call),
            Self::Tune(notes) => sound::resume_tune(call, notes),
            Self::Code(code) => memory::resume_code(call, code),
        }
    }

    /// Tidies up after a task that is left early.
    pub fn abandon(self, runtime: &mut Runtime, unwinding: Unwinding) {
        match self {
            Self::Address(address) => address.end(runtime),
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

/// The click of a key.
pub fn click(runtime: &mut Runtime) {
    runtime.machine.sound_mut().click();
}

/// The sound of a refused key.
pub fn beep(runtime: &mut Runtime) {
    runtime.machine.sound_mut().beep();
}

/// An input that picks one of so many things, which are numbered from 0.
fn choice(call: &Call<'_>, value: Value, count: usize) -> Result<u8, Fault> {
    Ok(call.whole(value, 0..=count.min(256) as i64 - 1)? as u8)
}

/// The first inputs, each picking one of so many things.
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
    call.give_list(&items)
}
