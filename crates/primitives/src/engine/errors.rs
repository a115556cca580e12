//! What happens on an error: which word is blamed, and who hears of it.

use retrologo_media::{Drives, Notice};
use retrologo_syntax::logo::Gives;
use retrologo_vm::{CodePosition, Fault, List, Message, Op, Value};

use super::fault_text::RunningProcedure;
use super::prompt::Pause;
use super::unwinding::is_task;
use super::{Call, Engine, Memory, Stop, Task, Unwinding};
use crate::{devices, files};

impl Engine {
    /// Returns the procedure that is running, if one was called from the innermost prompt.
    pub(super) fn running_procedure(&self) -> Option<RunningProcedure> {
        let mut is_all_last = true;
        let mut is_in_output = false;
        let mut tasks = self.tasks.iter().rev();
        for call_frame in self.call_frames_since_prompt() {
            if is_task(call_frame.kind) {
                // All that a loop does counts as the loop itself.
                is_all_last |= matches!(tasks.next(), Some(Task::Repeat { .. }));
                continue;
            }
            let chunk = self.runtime.vm.chunk(call_frame.position.code);
            let statement = chunk.statement(call_frame.position.pc);
            is_all_last = (is_all_last && statement.is_last) || statement.is_in_last_loop;
            is_in_output |= statement.is_output;
            if let Some(name) = chunk.procedure {
                return Some(RunningProcedure {
                    name,
                    line: self.line_at(call_frame.position),
                    is_leaving: is_all_last || is_in_output,
                });
            }
        }
        None
    }

    /// Returns the line of Logo that an operation was compiled from.
    pub fn line_at(&self, position: CodePosition) -> List {
        let vm = &self.runtime.vm;
        let chunk = vm.chunk(position.code);
        if chunk.procedure.is_none() {
            return chunk.source;
        }
        let index = chunk.statement(position.pc).line as usize;
        let line = vm.heap.items(chunk.source).nth(index);
        line.and_then(Value::list).unwrap_or_default()
    }

    /// Gives a fault that names no word the name of the operation that failed.
    fn assign_blame(&self, fault: Fault) -> Fault {
        if !fault.name.is_nothing() {
            return self.blame_caller(fault).unwrap_or(fault);
        }
        let vm = &self.runtime.vm;
        let callers = vm.call_frames().map(|call_frame| call_frame.position);
        let name = std::iter::once(vm.position())
            .chain(callers)
            .find(|&position| vm.op_at(position) != Op::Task)
            .map(|position| vm.note_at(position).name);
        fault.with_name(vm.symbols.name(name.unwrap_or_default()))
    }

    /// If a tail call failed to output, returns that as the failure of the call that it took over.
    fn blame_caller(&self, fault: Fault) -> Option<Fault> {
        if fault.message != Message::NoOutput || !self.dialect().rules.tail_output_blames_caller {
            return None;
        }
        let vm = &self.runtime.vm;
        let mut before = vm.position();
        before.pc = before.pc.checked_sub(1)?;
        let back = vm.call_frames().next()?.back;
        let (Op::TailCall { .. }, Op::Need(called)) = (vm.op_at(before), vm.op_at(back)) else {
            return None;
        };
        let caller = vm.note_at(back).name;
        Some(Fault::no_output(
            vm.symbols.name(called),
            vm.symbols.name(caller),
        ))
    }

    /// Does what the break key does.
    pub fn break_off(&mut self, drives: &mut dyn Drives) {
        self.runtime.console.discard();
        self.runtime.meter.wake();
        let procedure = self.running_procedure();
        Call::new(self, drives).print_error(Fault::new(Message::Stopped), procedure);
        self.return_to_prompt(0);
    }

    /// Passes a fault to a `CATCH`, or reports it. Without a prompt, running stops with the fault.
    #[cold]
    pub(super) fn raise(&mut self, fault: Fault, drives: &mut dyn Drives) -> Option<Stop> {
        let fault = self.assign_blame(fault);
        let vm = &self.runtime.vm;
        if let Op::Primitive { id, .. } = vm.op_at(vm.position()) {
            let id = self.runtime.vocabulary.library[usize::from(id.0)].id;
            devices::after_refusal(&mut Call::new(self, drives), id);
        }
        let Some(prompt) = self.prompt_index() else {
            return Some(Stop::Fault(fault));
        };
        let procedure = self.running_procedure();
        let is_catchable = !matches!(fault.message, Message::Stopped | Message::NoCatch);
        let catcher = if is_catchable {
            self.error_catcher(prompt)
        } else {
            None
        };
        let mut shown = Vec::new();
        match (catcher, procedure) {
            (Some(_), Some(procedure)) => {
                self.last_error = self.runtime.error_list(fault, procedure)
            }
            _ => shown = Call::new(self, drives).print_error(fault, procedure),
        }
        let may_pause = is_catchable && fault.message != Message::OutOfSpace && procedure.is_some();
        if let Some(index) = catcher {
            self.end_task(index, Value::NOTHING, Unwinding::Failure);
        } else if may_pause && self.runtime.is_switched_on("erract") {
            self.pause_at_error();
        } else {
            // The break key stops a file, and so does an error that the dialect passes over.
            let may_go_on = fault.message != Message::Stopped && !shown.is_empty();
            if !(may_go_on && self.go_on_loading(prompt, &shown, drives)) {
                self.return_to_prompt(prompt);
            }
        }
        None
    }

    /// Returns the index of the innermost `CATCH "ERROR` that runs inside a prompt.
    fn error_catcher(&self, prompt: usize) -> Option<usize> {
        (prompt + 1..self.tasks.len()).rfind(|&index| {
            matches!(self.tasks[index], Task::Catch { tag, .. } if self.runtime.spells("error", tag))
        })
    }

    /// Pauses in place of the operation that failed, so that `CO` can give its result.
    fn pause_at_error(&mut self) {
        let vm = &self.runtime.vm;
        match vm.op_at(vm.position()) {
            Op::Load(_) => self.replace_operation(0, Pause::NeedsValue.into_task()),
            Op::Primitive { id, inputs } => {
                let pause = match self.compiler.grammar().signature(id).gives {
                    Gives::Nothing | Gives::Either => Pause::Resumes,
                    _ => Pause::NeedsValue,
                };
                self.replace_operation(inputs as usize, pause.into_task());
            }
            _ => self.interrupt(Pause::Ends.into_task()),
        }
    }
}

impl Call<'_> {
    /// Shows an error, and returns its text.
    fn print_error(&mut self, fault: Fault, procedure: Option<RunningProcedure>) -> Vec<u8> {
        let runtime = self.runtime_mut();
        let text = runtime.fault_text_in(fault, procedure);
        // A dialect passes over an error by giving it an empty message.
        if text.is_empty() {
            return text;
        }
        runtime.console.errors += 1;
        if fault.message == Message::UndefinedProcedure {
            runtime.console.unknown_word = runtime.word(fault.name).ok();
        }
        files::after_error(runtime);
        devices::after_error(runtime);
        // The screen gets the text. Reporting that a copy of the screen failed would fail again.
        let _ = self.show_line(text.clone());
        let has_period_space =
            self.runtime().memory == Memory::Period && self.dialect().memory.is_some();
        if fault.message == Message::OutOfSpace && has_period_space {
            self.drives.report(Notice::PeriodLimit);
        }
        text
    }

    /// Returns the list that describes the last error that was caught, and forgets it.
    pub fn take_last_error(&mut self) -> List {
        std::mem::take(&mut self.engine.last_error)
    }
}
