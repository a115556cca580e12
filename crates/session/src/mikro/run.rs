//! A line of statements that runs, and the keys that watch it.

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
use super::{AWAITS_KEYBOARD, Desk, Mode, Turn, report};
use crate::shell::Activity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Watch {
    Off,
    /// Pause before the next statement.
    Step,
    Paused,
    Stop,
}

#[derive(Clone, Debug)]
pub(super) struct Run {
    before: Bookmark,
    watch: Watch,
    /// The number that the program has asked for.
    answer: Field,
}

impl Run {
    pub fn start(desk: &mut Desk, runtime: &mut Runtime, line: &str) -> Mode {
        match desk.program.compile_line(&mut runtime.vm, line) {
            Ok(code) => runtime.vm.enter(code),
            Err(mistake) => {
                report::error(runtime, &mistake);
                return Mode::Prompt;
            }
        }
        picture::uncover(runtime);
        if desk.clears_before_lines {
            picture::clear(runtime, Clearing::Restart);
            desk.history = History::default();
        }
        let before = picture::bookmark(runtime);
        Mode::Running(Box::new(Self {
            before,
            watch: Watch::Off,
            answer: Field::default(),
        }))
    }

    pub fn resume(
        &mut self,
        desk: &mut Desk,
        engine: &mut Engine,
        drives: &mut dyn Drives,
    ) -> Turn {
        loop {
            if self.is_told_to_stop(desk, engine.runtime_mut()) {
                engine.console_mut().keys.clear();
                return self.end(desk, engine);
            }
            if self.watch == Watch::Paused {
                return AWAITS_KEYBOARD;
            }
            match self.advance(engine, drives) {
                Stop::Step if self.watch == Watch::Step => {
                    self.watch = Watch::Paused;
                    show_step(&desk.program, engine.runtime_mut());
                }
                Stop::Step => return Turn::Waits(Activity::AtStep),
                Stop::Fuel => return Turn::Waits(Activity::Computing),
                Stop::Time => return Turn::Waits(Activity::Sleeping),
                Stop::User if self.serve(desk, engine.runtime_mut()) => {}
                Stop::User => return AWAITS_KEYBOARD,
                Stop::Idle => return self.end(desk, engine),
                Stop::Fault(fault) => {
                    report::error(engine.runtime_mut(), &Mistake::new(fault.message));
                    // The VM may have dropped the procedures' code to make room.
                    desk.is_stale |= fault.message == Message::OutOfSpace;
                    return self.end(desk, engine);
                }
            }
        }
    }

    /// Obeys the keys that watch the run, as far as the steps that they ask for have been shown.
    fn is_told_to_stop(&mut self, desk: &mut Desk, runtime: &mut Runtime) -> bool {
        while matches!(self.watch, Watch::Off | Watch::Paused)
            && let Some(stroke) = desk.controls.pop_front()
        {
            match (stroke.key, self.watch) {
                (Key::Char(' '), _) => self.watch = Watch::Step,
                (Key::Return, Watch::Paused) => {
                    self.watch = Watch::Off;
                    report::show(runtime, &[]);
                }
                (Key::Return, _) => {}
                _ => return true,
            }
        }
        // A person's escape does not wait for a step, which a long empty loop would put off.
        let is_urgent = |stroke: &Keystroke| stroke.is_live && is_escape(runtime, stroke.key);
        self.watch == Watch::Stop
            || desk.controls.iter().any(is_urgent)
            || runtime
                .console
                .keys
                .front()
                .is_some_and(|stroke| is_escape(runtime, stroke.key))
    }

    /// The host may be stepping too, and that is left as it is.
    fn advance(&self, engine: &mut Engine, drives: &mut dyn Drives) -> Stop {
        let host_steps = engine.is_stepping();
        engine.set_stepping(host_steps || self.watch == Watch::Step);
        let stop = engine.run(drives);
        engine.set_stepping(host_steps);
        stop
    }

    /// Gives the program what it waits for, as far as there are keys. Tells whether it can go on.
    fn serve(&mut self, desk: &mut Desk, runtime: &mut Runtime) -> bool {
        runtime.console.keys.extend(desk.controls.drain(..));
        if runtime.console.request != Some(ConsoleRequest::Line) {
            return !runtime.console.keys.is_empty();
        }
        let place = (top_line_end(runtime), 0);
        let Some(entry) = self.answer.take_keys(runtime) else {
            self.answer.show(runtime, place);
            return false;
        };
        write_row(&mut runtime.machine, place, &[]);
        runtime.machine.show_cursor(false);
        match entry {
            Entry::Line(line) => runtime.console.line = Some(line),
            Entry::Escape => self.watch = Watch::Stop,
        }
        true
    }

    fn end(&self, desk: &mut Desk, engine: &mut Engine) -> Turn {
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
        let statements = desk.program.line_statements(clearings.typed, unreached);
        desk.history.add(statements, self.before.clone(), clearings);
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
    report::tell(runtime, &[shown]);
}
