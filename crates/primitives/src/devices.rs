//! The primitives that drive the machine: turtles, screens, sound, controllers and memory.

mod controllers;
mod crowd;
mod demons;
mod graphics;
mod memory;
pub(crate) mod motion;
mod pairs;
pub mod panel;
mod pens;
mod shapes;
mod sound;
mod text;

use std::collections::VecDeque;

use retrologo_dialect::Dialect;
use retrologo_hardware::sound::Note;
use retrologo_hardware::{MachineCode, ScreenMode};
use retrologo_vm::{Fault, Value};

pub(crate) use self::demons::due_demon;
pub use self::graphics::{end_graphics, switch_screen};
pub(crate) use self::memory::{address_in_segment, machine_word};
pub(crate) use self::shapes::recovery_lines;
pub(crate) use self::text::show_character;
use crate::call::{Call, Flow};
use crate::engine::{self, Engine, Progress};
use crate::library::Primitive;

pub(crate) const FAMILIES: &[&[Primitive]] = &[
    controllers::PRIMITIVES,
    crowd::PRIMITIVES,
    demons::PRIMITIVES,
    graphics::PRIMITIVES,
    memory::PRIMITIVES,
    motion::PRIMITIVES,
    pens::PRIMITIVES,
    shapes::PRIMITIVES,
    sound::PRIMITIVES,
    text::PRIMITIVES,
];

/// What these primitives remember besides the machine itself.
#[derive(Clone, Debug, Default)]
pub struct State {
    has_graphics: bool,
    crowd: crowd::Crowd,
    demons: demons::Demons,
    manner: sound::Manner,
}

impl State {
    pub(crate) fn new(dialect: &Dialect) -> Self {
        Self {
            has_graphics: dialect.machine.screen.start != ScreenMode::Text,
            ..Self::default()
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
        call.begin(engine::Task::Device(self))
    }

    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        match self {
            Self::Address(address) => address.add_roots(roots),
            Self::Demon(demon) => demon.add_roots(roots),
            Self::Condition(_) | Self::Tune(_) | Self::Code(_) => {}
        }
    }

    /// Gets control at its start, with nothing, and after each list, with that list's result.
    pub fn resume(&mut self, call: &mut Call<'_>, result: Value) -> Result<Progress, Fault> {
        Ok(match self {
            Self::Address(address) => address.resume(call, result),
            Self::Demon(demon) => demon.resume(call),
            Self::Condition(condition) => condition.resume(call),
            Self::Tune(notes) => sound::resume_tune(call, notes),
            Self::Code(code) => memory::resume_code(call, code),
        })
    }

    /// Is left early: by an error or a break if `is_failure`, else by `STOP` or `OUTPUT`.
    pub fn abandon(self, engine: &mut Engine, is_failure: bool) {
        match self {
            Self::Address(address) => address.end(engine),
            Self::Demon(_) => demons::end_demon(engine, is_failure),
            Self::Tune(_) => engine.machine.sound_mut().silence(),
            Self::Condition(_) | Self::Code(_) => {}
        }
    }
}

/// Does to the screen and the sound what an error does, before its message is printed.
pub(crate) fn after_error(engine: &mut Engine) {
    if engine.machine.screen_mode() == ScreenMode::Full {
        engine.machine.set_screen_mode(ScreenMode::Split);
    }
    if engine.dialect.editing.errors_beep {
        beep(engine);
    }
}

/// The click of a key.
pub fn click(engine: &mut Engine) {
    engine.machine.sound_mut().click();
}

/// The sound of a refused key.
pub fn beep(engine: &mut Engine) {
    engine.machine.sound_mut().beep();
}

/// An input that picks one of so many things, which are numbered from 0.
fn choice(engine: &Engine, value: Value, count: usize) -> Result<u8, Fault> {
    Ok(engine.whole(value, 0..=count.min(256) as i64 - 1)? as u8)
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
