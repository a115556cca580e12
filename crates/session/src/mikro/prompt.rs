//! The command line.

use retrologo_dialect::command_line::KeyAction;
use retrologo_dialect::keys::Named;
use retrologo_primitives::mikro::has_fuel;
use retrologo_primitives::mikro::terminal::set_top_line;
use retrologo_primitives::{Call, Engine, Keystroke};
use retrologo_vm::Message;

use super::dialogue::Request;
use super::field::{Entry, Field, action_of};
use super::run::Run;
use super::{AWAITS_KEYBOARD, Desk, Mode, Turn};
use crate::shell::Activity;

impl Desk {
    pub(super) fn prompt(&mut self, call: &mut Call<'_>) -> Turn {
        // A command's time must pass before the next is taken.
        if !has_fuel(call) {
            return Turn::Waits(Activity::Computing);
        }
        while let Some(stroke) = call.console.keys.pop_front() {
            if let Some(line) = self.take_key(call, stroke) {
                return Turn::Over(self.obey(call, line));
            }
        }
        self.show_line(call);
        AWAITS_KEYBOARD
    }

    pub(super) fn show_line(&self, engine: &mut Engine) {
        let prompt = engine.dialect.message(Message::Prompt, &[]);
        self.line.show_below(engine, &prompt);
    }

    /// Gives the line that is to be run, if the key is one that runs any.
    fn take_key(&mut self, engine: &mut Engine, stroke: Keystroke) -> Option<Vec<u8>> {
        let (rules, key) = (&engine.dialect.command_line, Named(stroke.key));
        if let Some(command) = rules.runs.get(&key) {
            return Some(engine.dialect.spelling(command.id()));
        }
        if let Some(command) = rules.types.get(&key) {
            self.line = Field::new([&engine.dialect.spelling(command.id())[..], b" "].concat());
            return None;
        }
        match action_of(engine, stroke.key) {
            Some(KeyAction::Recall) => self.line = Field::new(self.last_statements.clone()),
            Some(KeyAction::SwitchClearing) => self.clears_before_lines ^= true,
            Some(KeyAction::ParkPen) => engine.mikro.peripherals.park(),
            _ => match self.line.take_key(engine, stroke)? {
                Entry::Line(line) => return Some(line),
                Entry::Escape => {}
            },
        }
        None
    }

    /// The line stays on the screen until it has ended.
    fn obey(&mut self, call: &mut Call<'_>, codes: Vec<u8>) -> Mode {
        let line = call.dialect.charset.decode(&codes);
        self.line = Field::new(codes);
        self.show_line(call);
        let codes = std::mem::take(&mut self.line).codes;
        call.machine.show_cursor(false);
        call.console.unknown_word = None;
        set_top_line(call, &[]);
        match self.program.words().command(&line) {
            Some((command, inputs)) => Request::new(command, inputs).carry_out(self, call),
            None if line.chars().all(|character| matches!(character, ' ' | ';')) => Mode::Prompt,
            None => {
                self.last_statements = codes;
                Run::start(self, call, &line)
            }
        }
    }
}
