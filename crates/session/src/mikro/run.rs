//! A line of statements that runs, and the keys that watch it.

use retrologo_hardware::Key;
use retrologo_primitives::devices::panel::write_row;
use retrologo_primitives::mikro::picture::{self, Bookmark, Clearing};
use retrologo_primitives::mikro::terminal::{is_escape, top_line_end};
use retrologo_primitives::{Call, Engine, Keystroke, Request, Stop};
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
    pub fn start(desk: &mut Desk, engine: &mut Engine, line: &str) -> Mode {
        match desk.program.compile_line(&mut engine.vm, line) {
            Ok(code) => engine.vm.enter(code),
            Err(mistake) => {
                report::error(engine, &mistake);
                return Mode::Prompt;
            }
        }
        picture::uncover(engine);
        if desk.clears_before_lines {
            picture::clear(engine, Clearing::Restart);
            desk.history = History::default();
        }
        let before = picture::bookmark(engine);
        Mode::Running(Box::new(Self {
            before,
            watch: Watch::Off,
            answer: Field::default(),
        }))
    }

    pub fn resume(&mut self, desk: &mut Desk, call: &mut Call<'_>) -> Turn {
        loop {
            if self.is_told_to_stop(desk, call) {
                call.console.keys.clear();
                return self.end(desk, call);
            }
            if self.watch == Watch::Paused {
                return AWAITS_KEYBOARD;
            }
            match self.advance(call) {
                Stop::Step if self.watch == Watch::Step => {
                    self.watch = Watch::Paused;
                    show_step(&desk.program, call);
                }
                Stop::Step => return Turn::Waits(Activity::AtStep),
                Stop::Fuel => return Turn::Waits(Activity::Computing),
                Stop::Time => return Turn::Waits(Activity::Sleeping),
                Stop::User if self.serve(desk, call) => {}
                Stop::User => return AWAITS_KEYBOARD,
                Stop::Idle => return self.end(desk, call),
                Stop::Fault(fault) => {
                    report::error(call, &Mistake::new(fault.message));
                    // The VM may have dropped the procedures' code to make room.
                    desk.is_stale |= fault.message == Message::OutOfSpace;
                    return self.end(desk, call);
                }
            }
        }
    }

    /// Obeys the keys that watch the run, as far as the steps that they ask for have been shown.
    fn is_told_to_stop(&mut self, desk: &mut Desk, engine: &mut Engine) -> bool {
        while matches!(self.watch, Watch::Off | Watch::Paused)
            && let Some(stroke) = desk.controls.pop_front()
        {
            match (stroke.key, self.watch) {
                (Key::Char(' '), _) => self.watch = Watch::Step,
                (Key::Return, Watch::Paused) => {
                    self.watch = Watch::Off;
                    report::show(engine, &[]);
                }
                (Key::Return, _) => {}
                _ => return true,
            }
        }
        // A person's escape does not wait for a step, which a long empty loop would put off.
        let is_urgent = |stroke: &Keystroke| stroke.is_live && is_escape(engine, stroke.key);
        self.watch == Watch::Stop
            || desk.controls.iter().any(is_urgent)
            || engine
                .console
                .keys
                .front()
                .is_some_and(|stroke| is_escape(engine, stroke.key))
    }

    /// The host may be stepping too, and that is left as it is.
    fn advance(&self, call: &mut Call<'_>) -> Stop {
        let host_steps = call.is_stepping;
        call.is_stepping |= self.watch == Watch::Step;
        let stop = call.engine.run(call.drives);
        call.is_stepping = host_steps;
        stop
    }

    /// Gives the program what it waits for, as far as there are keys. Tells whether it can go on.
    fn serve(&mut self, desk: &mut Desk, engine: &mut Engine) -> bool {
        engine.console.keys.extend(desk.controls.drain(..));
        if engine.console.request != Some(Request::Line) {
            return !engine.console.keys.is_empty();
        }
        let place = (top_line_end(engine), 0);
        let Some(entry) = self.answer.take_keys(engine) else {
            self.answer.show(engine, place);
            return false;
        };
        write_row(&mut engine.machine, place, &[]);
        engine.machine.show_cursor(false);
        match entry {
            Entry::Line(line) => engine.console.line = Some(line),
            Entry::Escape => self.watch = Watch::Stop,
        }
        true
    }

    fn end(&self, desk: &mut Desk, engine: &mut Engine) -> Turn {
        // A statement that was cut short counts as run if it is a call that has begun.
        let vm = &engine.vm;
        let statement = vm
            .call_frames()
            .last()
            .map(|line| vm.note_at(line.position).statement as usize);
        let unreached = statement.map(|statement| statement + usize::from(vm.depth() > 1));
        engine.unwind();
        engine.console.discard();
        engine.console.request = None;
        let clearings = picture::take_clearings(engine);
        let statements = desk.program.line_statements(clearings.typed, unreached);
        desk.history.add(statements, self.before.clone(), clearings);
        Turn::Over(Mode::Prompt)
    }
}

/// Shows the statement that runs next, with the values of its inputs.
fn show_step(program: &Program, engine: &mut Engine) {
    let Some(step) = program.step_at(&engine.vm, engine.vm.position()) else {
        return;
    };
    let inputs = engine
        .vm
        .inputs(step.inputs as usize)
        .iter()
        .filter_map(|input| input.integer());
    let shown = inputs.fold(step.lead.clone(), |shown, input| format!("{shown} {input}"));
    report::tell(engine, &[shown]);
}
