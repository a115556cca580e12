//! The prompt of a Logo, at the top level and in a pause.

use retrologo_dialect::Cost;
use retrologo_hardware::ScreenMode;
use retrologo_media::Drives;
use retrologo_syntax::logo::Style;
use retrologo_vm::{Fault, ListUse, Message, Symbol, Value};

use super::fault_text::RunningProcedure;
use super::{Call, Engine, Flow, Progress, Runtime, Task, Unwinding};
use crate::files::{self, ReadOutcome};

/// The task that reads and runs lines from the keyboard.
#[derive(Clone, Debug, Default)]
pub(crate) struct Prompt {
    /// The pause that this prompt belongs to. The top level has none.
    pause: Option<Pause>,
    has_prompted: bool,
}

#[derive(Clone, Copy, Debug)]
struct Pause {
    continuation: Continuation,
    /// The procedure that is paused. Its running code keeps its line alive.
    procedure: Option<RunningProcedure>,
}

/// What `CO` does to a pause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Continuation {
    /// The program goes on, and a value is dropped.
    Resumes,
    /// The program goes on with the value, and finds out itself if there is none.
    Outputs,
    /// The program goes on if it is given the value that `caller` failed to get.
    NeedsValue { caller: Option<Symbol> },
    /// The program has failed for good.
    Ends,
}

impl Prompt {
    pub(super) fn resume(&mut self, call: &mut Call<'_>) -> Result<Progress, Fault> {
        let prompt = match self.pause {
            Some(pause) if !self.has_prompted => call.engine.pause_prompt(pause),
            _ => call.dialect().message(Message::Prompt, &[]),
        };
        let Some(line) = call.prompted_line(&prompt, &mut self.has_prompted)? else {
            return Ok(Progress::Wait);
        };
        call.console_mut().unknown_word = None;
        call.vm_mut().grant_grace();
        Ok(Progress::RunLine(call.runtime_mut().read_typed(&line)?))
    }
}

impl Runtime {
    /// Returns the procedure by which a built-in program returns to the prompt, if it is defined.
    pub(crate) fn quiet_exit(&self) -> Option<Symbol> {
        let name = self.dialect.rules.quiet_exit.as_ref()?;
        let symbol = self.vm.symbols.find(&self.dialect.charset.encode(name))?;
        self.vm.symbols.procedure(symbol).map(|_| symbol)
    }

    /// Gives the text its first colours, and brings a cursor in the drawing to the last row.
    fn leave_drawing_for_prompt(&mut self) {
        let spec = &self.dialect.machine.text;
        self.machine.set_text_colours(spec.ink, spec.paper);
        let text = self.machine.text();
        if self.machine.screen_mode() != ScreenMode::Text && text.cursor().1 < text.split_top() {
            self.machine.set_cursor(0, text.rows() - 1);
        }
    }

    /// Shows the text that the system greets the user with.
    pub fn show_banner(&mut self) {
        let banner = self.dialect.message(Message::Banner, &[]);
        let columns = self.machine.text().text_columns();
        let line_end = self.dialect.charset.line_end();
        let title_length = banner.iter().position(|&code| code == line_end);
        if title_length != Some(columns.len()) {
            self.show_only(&banner);
            return;
        }
        // A title that just fills its row is not printed, which could add a continuation sign.
        let (title, rest) = banner.split_at(columns.len());
        let (_, row) = self.machine.text().cursor();
        for (column, &code) in columns.zip(title) {
            self.machine
                .set_cell(column, row, self.machine.text().styled(code));
        }
        self.show_only(rest);
    }
}

impl Engine {
    /// Starts the top level of a Logo.
    pub fn start_prompt(&mut self) {
        self.interrupt(Task::Prompt(Prompt::default()));
    }

    /// Returns whether the user is at a prompt with nothing running above it.
    pub fn is_at_prompt(&self) -> bool {
        matches!(self.tasks.last(), Some(Task::Prompt(_)))
            && self.call_frames_since_prompt().next().is_none()
    }

    /// Pauses between two operations or at a prompt, as `PAUSE` would.
    pub fn pause(&mut self, drives: &mut dyn Drives) {
        match self.tasks.last_mut() {
            Some(Task::Prompt(prompt)) => prompt.has_prompted = false,
            Some(Task::Define(definition)) => definition.prompt_again(),
            _ => {}
        }
        self.runtime.meter.wake();
        Call::new(self, drives).announce_pause();
        self.interrupt(self.pause_task(Continuation::Resumes));
    }

    /// Returns the task of a pause in what is running.
    pub(super) fn pause_task(&self, continuation: Continuation) -> Task {
        let pause = Pause {
            continuation,
            procedure: self.running_procedure(),
        };
        Task::Prompt(Prompt {
            pause: Some(pause),
            has_prompted: false,
        })
    }

    /// Returns the prompt that names what is paused, the innermost first. The task of that pause has
    /// control, and so is not among the tasks.
    fn pause_prompt(&self, innermost: Pause) -> Vec<u8> {
        let outer = self.tasks.iter().rev().filter_map(|task| match task {
            Task::Prompt(prompt) => prompt.pause,
            _ => None,
        });
        let mut names = Vec::new();
        for pause in std::iter::once(innermost).chain(outer) {
            let name = pause.procedure.map_or(Value::EMPTY_LIST, |procedure| {
                self.runtime.vm.symbols.name(procedure.name)
            });
            names.push(self.runtime.shown(name, Style::SHOW));
        }
        let fields = [("procedure", &names.join(&b' ')[..])];
        self.dialect().message(Message::PausePrompt, &fields)
    }

    /// Returns the index of the innermost prompt among the tasks.
    pub(super) fn prompt_index(&self) -> Option<usize> {
        self.tasks
            .iter()
            .rposition(|task| matches!(task, Task::Prompt(_)))
    }

    /// Gives up all that runs inside a prompt after a failure, and prompts again.
    pub(super) fn return_to_prompt(&mut self, index: usize) {
        if self.runtime.quiet_exit().is_some() && self.running_procedure().is_some() {
            self.runtime.leave_drawing_for_prompt();
        }
        self.unwind_to_task(index, Unwinding::Failure);
        if let Some(Task::Prompt(prompt)) = self.tasks.last_mut() {
            prompt.has_prompted = false;
        }
        if index == 0 {
            let test = self.runtime.vm.test_variable();
            self.runtime.vm.symbols.set_value(test, Value::NOTHING);
        }
        // What ran out of space is garbage now, and the prompt must not be refused for it.
        let (vm, roots) = self.vm_and_roots();
        vm.settle_memory(&roots());
    }

    /// Returns the innermost pause, with its index among the tasks.
    fn innermost_pause(&self) -> Result<(usize, Pause), Fault> {
        let at_top_level = Fault::new(Message::AtTopLevel);
        let index = self.prompt_index().ok_or(at_top_level)?;
        let Task::Prompt(prompt) = &self.tasks[index] else {
            return Err(at_top_level);
        };
        Ok((index, prompt.pause.ok_or(at_top_level)?))
    }

    /// Ends the innermost pause. `result` stands in for that of the operation that was paused.
    pub(super) fn end_pause(&mut self, result: Value) -> Result<(), Fault> {
        let (index, pause) = self.innermost_pause()?;
        let goes_on = match pause.continuation {
            Continuation::Resumes | Continuation::Outputs => true,
            Continuation::NeedsValue { .. } => !result.is_nothing(),
            Continuation::Ends => false,
        };
        if goes_on {
            self.end_task(index, result, Unwinding::Orderly);
        } else {
            self.unwind_to_task(0, Unwinding::Orderly);
        }
        Ok(())
    }
}

impl Call<'_> {
    /// Shows a prompt unless it is already there, and returns the line once it has been typed.
    pub(super) fn prompted_line(
        &mut self,
        prompt: &[u8],
        has_prompted: &mut bool,
    ) -> Result<Option<Vec<u8>>, Fault> {
        if self.prompt_reads_editor()
            && let ReadOutcome::Got(line) = files::read_line(self)
        {
            self.charge(Cost::ReadCharacter, line.len());
            return Ok(Some(line));
        }
        if !*has_prompted {
            *has_prompted = true;
            if self.is_prompt_off_screen() {
                self.write(prompt)?;
            } else {
                self.runtime_mut().show_only(prompt);
                files::copy_screen(self, prompt)?;
            }
        }
        let line = self.typed_line();
        *has_prompted = matches!(line, Ok(None));
        line
    }

    fn announce_pause(&mut self) {
        let procedure = self.engine.running_procedure();
        let text = self
            .runtime()
            .fault_text_in(Fault::new(Message::Pausing), procedure);
        // The screen gets the text even if a copy of the screen fails.
        let _ = self.show_line(text);
    }

    /// Ends a primitive by starting a pause.
    pub fn begin_pause(&mut self) -> Result<Flow, Fault> {
        self.announce_pause();
        let continuation = match self.usage() {
            ListUse::Input => Continuation::Outputs,
            ListUse::Command => Continuation::Resumes,
        };
        self.begin_task(self.engine.pause_task(continuation))
    }

    /// Ends a primitive by ending the innermost pause, as `CO` does.
    pub fn continue_after_pause(&mut self, result: Value) -> Result<Flow, Fault> {
        if self.is_in_procedure() && self.dialect().template(Message::NotInProcedure).is_some() {
            return Err(Fault::new(Message::NotInProcedure));
        }
        let (index, pause) = self.engine.innermost_pause()?;
        let name = self.vm().note_at(self.vm().position()).name;
        match pause.continuation {
            Continuation::Resumes => self.engine.end_pause(Value::NOTHING)?,
            Continuation::Outputs if result.is_nothing() => {
                self.engine.end_pause(Value::nothing_from_call(name))?
            }
            Continuation::NeedsValue {
                caller: Some(caller),
            } if result.is_nothing() => {
                let fault = Fault::no_output(self.name(), self.vm().symbols.name(caller));
                self.print_error(fault, pause.procedure);
                // This error pauses in the same place again, unless errors no longer pause.
                let pauses_again = self.runtime().is_switched_on("erract");
                self.engine
                    .return_to_prompt(if pauses_again { index } else { 0 });
            }
            _ => self.engine.end_pause(result)?,
        }
        Ok(Flow::Moved)
    }
}
