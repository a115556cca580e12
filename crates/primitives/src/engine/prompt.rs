//! The prompt of a Logo, at the top level and in a pause.

use retrologo_dialect::Cost;
use retrologo_hardware::ScreenMode;
use retrologo_media::Drives;
use retrologo_vm::{Fault, Message, Symbol, Value};

use super::{Call, Engine, Flow, Progress, Runtime, Task, Unwinding};
use crate::files::{self, ReadOutcome};

/// The task that reads and runs lines from the keyboard.
#[derive(Clone, Debug, Default)]
pub(crate) struct Prompt {
    /// The pause that this prompt belongs to. The top level has none.
    pause: Option<Pause>,
    has_prompted: bool,
}

/// What `CO` does to a pause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pause {
    /// The program goes on.
    Resumes,
    /// The program goes on if it is given the value that it failed to get.
    NeedsValue,
    /// The program has failed for good.
    Ends,
}

impl Pause {
    pub fn into_task(self) -> Task {
        Task::Prompt(Prompt {
            pause: Some(self),
            has_prompted: false,
        })
    }
}

impl Prompt {
    pub(super) fn resume(&mut self, call: &mut Call<'_>) -> Result<Progress, Fault> {
        let prompt = match self.pause {
            Some(_) => Message::PausePrompt,
            None => Message::Prompt,
        };
        let Some(line) = call.prompted_line(prompt, &mut self.has_prompted)? else {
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

    /// Pauses a running procedure between two operations, as `PAUSE` would.
    pub fn pause(&mut self, drives: &mut dyn Drives) {
        if self.running_procedure().is_some() {
            self.runtime.meter.wake();
            Call::new(self, drives).announce_pause();
            self.interrupt(Pause::Resumes.into_task());
        }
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
        // What ran out of space is garbage now, and the prompt must not be refused for it.
        let (vm, roots) = self.vm_and_roots();
        vm.settle_memory(&roots());
    }

    /// Ends the innermost pause. `result` stands in for that of the operation that was paused.
    pub(super) fn end_pause(&mut self, result: Value) -> Result<(), Fault> {
        let at_top_level = Fault::new(Message::AtTopLevel);
        let index = self.prompt_index().ok_or(at_top_level)?;
        let Task::Prompt(prompt) = &self.tasks[index] else {
            return Err(at_top_level);
        };
        let goes_on = match prompt.pause.ok_or(at_top_level)? {
            Pause::Resumes => true,
            Pause::NeedsValue => !result.is_nothing(),
            Pause::Ends => false,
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
        prompt: Message,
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
            let prompt = self.dialect().message(prompt, &[]);
            if self.is_prompt_off_screen() {
                self.write(&prompt)?;
            } else {
                self.runtime_mut().show_only(&prompt);
                files::copy_screen(self, &prompt)?;
            }
        }
        let line = self.typed_line();
        *has_prompted = matches!(line, Ok(None));
        line
    }

    fn announce_pause(&mut self) {
        let mut procedure = self.engine.running_procedure();
        if let Some(procedure) = &mut procedure {
            procedure.is_leaving = false;
        }
        let text = self
            .runtime()
            .fault_text_in(Fault::new(Message::Pausing), procedure);
        // The screen gets the text even if a copy of the screen fails.
        let _ = self.show_line(text);
    }

    /// Ends a primitive by starting a pause.
    pub fn begin_pause(&mut self) -> Result<Flow, Fault> {
        self.announce_pause();
        self.begin_task(Pause::Resumes.into_task())
    }

    /// Ends a primitive by ending the innermost pause, as `CO` does.
    pub fn continue_after_pause(&mut self, result: Value) -> Result<Flow, Fault> {
        self.engine.end_pause(result)?;
        Ok(Flow::Moved)
    }
}
