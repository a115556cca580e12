//! The command line.

use retrologo_dialect::command_line::KeyAction;
use retrologo_dialect::keys::Named;
use retrologo_media::Drives;
use retrologo_primitives::devices::top_line::set_top_line;
use retrologo_primitives::{Keystroke, Runtime};
use retrologo_vm::Message;

use super::dialogue::PendingCommand;
use super::field::{Entry, Field, action_of};
use super::run::Run;
use super::{AWAITS_KEYBOARD, Mode, ShellState, Turn};
use crate::shell::Activity;

impl ShellState {
    pub(super) fn prompt(&mut self, runtime: &mut Runtime, drives: &mut dyn Drives) -> Turn {
        // A command's time must pass before the next is taken.
        if !runtime.has_fuel() {
            return Turn::Waits(Activity::Computing);
        }
        while let Some(stroke) = runtime.console.keys.pop_front() {
            if let Some(line) = self.take_key(runtime, stroke) {
                return Turn::Over(self.run_line(runtime, drives, line));
            }
        }
        self.show_line(runtime);
        AWAITS_KEYBOARD
    }

    pub(super) fn show_line(&self, runtime: &mut Runtime) {
        let prompt = runtime.dialect.message(Message::Prompt, &[]);
        self.line.show_below(runtime, &prompt);
    }

    /// Acts on a key, and returns the line to run if the key runs one.
    fn take_key(&mut self, runtime: &mut Runtime, stroke: Keystroke) -> Option<Vec<u8>> {
        let (rules, key) = (&runtime.dialect.command_line, Named::Key(stroke.key));
        if let Some(command) = rules.runs.get(&key) {
            return Some(runtime.dialect.spelling(command.id()));
        }
        if let Some(command) = rules.types.get(&key) {
            self.line = Field::new([&runtime.dialect.spelling(command.id())[..], b" "].concat());
            return None;
        }
        match action_of(runtime, stroke.key) {
            Some(KeyAction::Recall) => self.line = Field::new(self.last_statements.clone()),
            Some(KeyAction::SwitchClearing) => self.clears_before_lines ^= true,
            Some(KeyAction::ParkPen) => runtime.peripherals_mut().park(),
            _ => match self.line.take_key(runtime, stroke)? {
                Entry::Line(line) => return Some(line),
                Entry::Escape => {}
            },
        }
        None
    }

    /// Starts a line, which stays on the screen until it has ended.
    fn run_line(&mut self, runtime: &mut Runtime, drives: &mut dyn Drives, codes: Vec<u8>) -> Mode {
        let line = runtime.dialect.charset.decode(&codes);
        self.line = Field::new(codes);
        self.show_line(runtime);
        let codes = std::mem::take(&mut self.line).codes;
        runtime.machine.show_cursor(false);
        runtime.console.unknown_word = None;
        set_top_line(runtime, &[]);
        match self.program.words().command(&line) {
            Some((command, inputs)) => {
                PendingCommand::new(command, inputs).carry_out(self, runtime, drives)
            }
            None if line.chars().all(|character| matches!(character, ' ' | ';')) => Mode::Prompt,
            None => {
                self.last_statements = codes;
                Run::start(self, runtime, &line)
            }
        }
    }
}
