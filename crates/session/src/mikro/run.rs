//! A line of statements that runs, and the keys that step or stop it.

use retrologo_hardware::Key;
use retrologo_media::Drives;
use retrologo_primitives::devices::is_escape;
use retrologo_primitives::devices::panel::write_row;
use retrologo_primitives::devices::picture::{self, Bookmark, Clearing};
use retrologo_primitives::devices::top_line::top_line_end;
use retrologo_primitives::{ConsoleRequest, Engine, Keystroke, Runtime, Stop};
use retrologo_syntax::mikro::{Mistake, Program};
use retrologo_vm::Message;

use super::field::{Entry, Field};
use super::history::History;
use super::{AWAITS_KEYBOARD, Mode, ShellState, Turn, report};
use crate::shell::Activity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stepping {
    Off,
    /// The run pauses before the next statement.
    Step,
    Paused,
    Stop,
}

#[derive(Clone, Debug)]
pub(super) struct Run {
    before: Bookmark,
    stepping: Stepping,
    /// The number that the program has asked for.
    answer: Field,
}

impl Run {
    pub fn start(state: &mut ShellState, runtime: &mut Runtime, line: &str) -> Mode {
        match state.program.compile_line(&mut runtime.vm, line) {
            Ok(code) => runtime.vm.enter(code),
            Err(mistake) => {
                report::error(runtime, &mistake);
                return Mode::Prompt;
            }
        }
        picture::uncover(runtime);
        if state.clears_before_lines {
            picture::clear(runtime, Clearing::Restart);
            state.history = History::default();
        }
        let before = picture::bookmark(runtime);
        Mode::Running(Box::new(Self {
            before,
            stepping: Stepping::Off,
            answer: Field::default(),
        }))
    }

    pub fn resume(
        &mut self,
        state: &mut ShellState,
        engine: &mut Engine,
        drives: &mut dyn Drives,
    ) -> Turn {
        loop {
            self.apply_controls(state, engine.runtime_mut());
            if self.must_stop(state, engine.runtime()) {
                engine.console_mut().keys.clear();
                return self.end(state, engine);
            }
            if self.stepping == Stepping::Paused {
                return AWAITS_KEYBOARD;
            }
            match self.advance(engine, drives) {
                Stop::Step if self.stepping == Stepping::Step => {
                    self.stepping = Stepping::Paused;
                    show_step(&state.program, engine.runtime_mut());
                }
                Stop::Step => return Turn::Waits(Activity::AtStep),
                Stop::Fuel => return Turn::Waits(Activity::Computing),
                Stop::Time => return Turn::Waits(Activity::Sleeping),
                Stop::User => {
                    if !self.answer_request(state, engine.runtime_mut()) {
                        return AWAITS_KEYBOARD;
                    }
                }
                Stop::Idle => return self.end(state, engine),
                Stop::Fault(fault) => {
                    report::error(engine.runtime_mut(), &Mistake::new(fault.message));
                    // The VM may have dropped the procedures' code to make room.
                    state.is_stale |= fault.message == Message::OutOfSpace;
                    return self.end(state, engine);
                }
            }
        }
    }

    /// Acts on the keys that step or stop the run, up to a step that has yet to be shown.
    fn apply_controls(&mut self, state: &mut ShellState, runtime: &mut Runtime) {
        while matches!(self.stepping, Stepping::Off | Stepping::Paused)
            && let Some(stroke) = state.controls.pop_front()
        {
            match (stroke.key, self.stepping) {
                (Key::Char(' '), _) => self.stepping = Stepping::Step,
                (Key::Return, Stepping::Paused) => {
                    self.stepping = Stepping::Off;
                    report::show(runtime, &[]);
                }
                (Key::Return, _) => {}
                _ => self.stepping = Stepping::Stop,
            }
        }
    }

    fn must_stop(&self, state: &ShellState, runtime: &Runtime) -> bool {
        // A person's escape does not wait for a step, which a long empty loop would put off.
        let is_urgent = |stroke: &Keystroke| stroke.is_live && is_escape(runtime, stroke.key);
        self.stepping == Stepping::Stop
            || state.controls.iter().any(is_urgent)
            || runtime
                .console
                .keys
                .front()
                .is_some_and(|stroke| is_escape(runtime, stroke.key))
    }

    /// Runs the program until it stops. The host's own stepping is left as it is.
    fn advance(&self, engine: &mut Engine, drives: &mut dyn Drives) -> Stop {
        let host_steps = engine.is_stepping();
        engine.set_stepping(host_steps || self.stepping == Stepping::Step);
        let stop = engine.run(drives);
        engine.set_stepping(host_steps);
        stop
    }

    /// Gives the program what it waits for. Returns `false` if that needs more keys.
    fn answer_request(&mut self, state: &mut ShellState, runtime: &mut Runtime) -> bool {
        runtime.console.keys.extend(state.controls.drain(..));
        if runtime.console.request != Some(ConsoleRequest::Line) {
            return !runtime.console.keys.is_empty();
        }
        let answer_start = (top_line_end(runtime), 0);
        let Some(entry) = self.answer.take_keys(runtime) else {
            self.answer.show(runtime, answer_start);
            return false;
        };
        write_row(&mut runtime.machine, answer_start, &[]);
        runtime.machine.show_cursor(false);
        match entry {
            Entry::Line(line) => runtime.console.line = Some(line),
            Entry::Escape => self.stepping = Stepping::Stop,
        }
        true
    }

    fn end(&self, state: &mut ShellState, engine: &mut Engine) -> Turn {
        // A statement that was cut short counts as run if it is a call that has begun.
        let vm = engine.vm();
        let statement = vm
            .call_frames()
            .last()
            .map(|line| vm.note_at(line.position).statement as usize);
        let unreached = statement.map(|statement| statement + usize::from(vm.depth() > 1));
        engine.unwind();
        engine.console_mut().discard();
        engine.console_mut().request = None;
        let clearings = picture::take_clearings(engine.runtime_mut());
        let statements = state.program.line_statements(clearings.typed, unreached);
        state
            .history
            .add(statements, self.before.clone(), clearings);
        Turn::Over(Mode::Prompt)
    }
}

/// Shows the statement that runs next, with the values of its inputs.
fn show_step(program: &Program, runtime: &mut Runtime) {
    let Some(step) = program.step_at(&runtime.vm, runtime.vm.position()) else {
        return;
    };
    let inputs = runtime
        .vm
        .inputs(step.inputs as usize)
        .iter()
        .filter_map(|input| input.integer());
    let shown = inputs.fold(step.lead.clone(), |shown, input| format!("{shown} {input}"));
    report::announce(runtime, &[shown]);
}
