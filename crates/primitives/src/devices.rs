//! The primitives that drive the machine: turtles, screens, sound, controllers and memory.

use retrologo_dialect::Dialect;
use retrologo_vm::{Fault, Value};

use crate::call::Call;
use crate::engine::{Engine, Progress};
use crate::library::Primitive;

pub(crate) const FAMILIES: &[&[Primitive]] = &[];

/// What these primitives remember besides the machine itself.
#[derive(Clone, Debug, Default)]
pub struct State {}

impl State {
    pub(crate) fn new(_dialect: &Dialect) -> Self {
        Self {}
    }

    /// Adds the values that must survive a collection.
    pub(crate) fn add_roots(&self, _roots: &mut Vec<Value>) {}
}

/// A primitive of this family that runs lists, or a demon.
#[derive(Clone, Debug)]
pub(crate) enum Task {}

impl Task {
    pub fn add_roots(&self, _roots: &mut Vec<Value>) {}

    /// Gets control at its start, with nothing, and after each list, with that list's result.
    pub fn resume(&mut self, _call: &mut Call<'_>, _result: Value) -> Result<Progress, Fault> {
        match *self {}
    }

    /// Is left early: by an error or a break if `is_failure`, else by `STOP` or `OUTPUT`.
    pub fn abandon(self, _engine: &mut Engine, _is_failure: bool) {}
}

/// The demon to run now. Asked once a frame, before an expression or while the keyboard is awaited.
pub(crate) fn due_demon(_engine: &mut Engine) -> Option<Task> {
    None
}

/// How many turtles take time from every frame by moving.
pub(crate) fn moving_turtles(_engine: &Engine) -> usize {
    0
}

/// Prints one code on the screen. Tells whether it belongs in the transcript.
pub(crate) fn show_character(engine: &mut Engine, code: u8) -> bool {
    if code == engine.dialect.charset.line_end() {
        engine.machine.new_line();
    } else {
        engine.machine.put(code);
    }
    true
}

/// Does to the screen and the sound what an error does, before its message is printed.
pub(crate) fn after_error(_engine: &mut Engine) {}

/// Goes to the text screen, with the turtles to be reset, as an editor does.
pub fn end_graphics(engine: &mut Engine) {
    engine.machine.set_screen_mode(retrologo_hardware::ScreenMode::Text);
}

/// Does what a key that switches screens does.
pub fn switch_screen(engine: &mut Engine, mode: retrologo_hardware::ScreenMode) {
    engine.machine.set_screen_mode(mode);
}

/// The click of a key.
pub fn click(_engine: &mut Engine) {}

/// The sound of a refused key.
pub fn beep(_engine: &mut Engine) {}

/// Lines of Logo that bring back the user's work which no workspace file holds, such as shapes.
pub(crate) fn recovery_lines(_engine: &Engine) -> Vec<Vec<u8>> {
    Vec::new()
}
