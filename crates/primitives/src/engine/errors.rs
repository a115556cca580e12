//! What happens on an error: which word is blamed, and who hears of it.

mod clashes;
mod neighbours;

use retrologo_media::{Drives, Notice};
use retrologo_syntax::logo::Gives;
use retrologo_vm::{CallFrameKind, CodePosition, Fault, List, Message, Op, Value};

use super::fault_text::RunningProcedure;
use super::prompt::Continuation;
use super::unwinding::is_task;
use super::{Call, Engine, Memory, Stop, Task, Unwinding};
use crate::{devices, files};

/// A `CATCH "ERROR` that is running.
#[derive(Clone, Copy)]
struct Catcher {
    /// Its index among the tasks.
    index: usize,
    /// Whether it stands in a procedure. One that was typed lets the message through.
    is_in_procedure: bool,
}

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
                let vm = &self.runtime.vm;
                let line = self.line_at(call_frame.position);
                let mut later_lines = vm
                    .heap
                    .items(chunk.source)
                    .skip(statement.line as usize + 1);
                return Some(RunningProcedure {
                    name,
                    line,
                    leaves_list_open: later_lines.next().is_some()
                        && self.compiler.grammar().leaves_list_open(vm, line),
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
        self.return_to_prompt(self.prompt_index().unwrap_or(0));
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
            self.error_catcher(fault)
        } else {
            None
        };
        let mut shown = Vec::new();
        match (catcher, procedure) {
            (Some(catcher), Some(procedure)) if catcher.is_in_procedure => {
                let last_started = self.last_started();
                self.last_error = self.runtime.error_list(fault, procedure, last_started);
            }
            _ => shown = Call::new(self, drives).print_error(fault, procedure),
        }
        // The search for a `CATCH` or a label has given up every pause that it passed.
        let ends_pauses = match fault.message {
            Message::NoCatch => true,
            Message::NoLabel => procedure.is_none(),
            _ => false,
        };
        let may_pause = is_catchable && fault.message != Message::OutOfSpace && procedure.is_some();
        if let Some(Catcher { index, .. }) = catcher {
            self.end_task(index, Value::NOTHING, Unwinding::Failure);
        } else if may_pause && self.runtime.is_switched_on("erract") {
            self.pause_at_error();
        } else {
            // The break key stops a file, and so does an error that the dialect passes over.
            let may_go_on = fault.message != Message::Stopped && !shown.is_empty();
            if !(may_go_on && self.go_on_loading(prompt, &shown, drives)) {
                self.return_to_prompt(if ends_pauses { 0 } else { prompt });
            }
        }
        None
    }

    /// Returns the innermost `CATCH "ERROR` that runs inside the prompt and can still catch a fault.
    fn error_catcher(&self, fault: Fault) -> Option<Catcher> {
        // A `GO`, a `STOP` or an `OUTPUT` has left its procedure's lists by the time that it fails.
        let mut is_left = matches!(fault.message, Message::NoLabel | Message::AtTopLevel);
        let mut index = self.tasks.len();
        let mut kinds = self.call_frames_since_prompt().map(|frame| frame.kind);
        while let Some(kind) = kinds.next() {
            is_left &= kind != CallFrameKind::Procedure;
            if !is_task(kind) {
                continue;
            }
            index -= 1;
            if let Task::Catch { tag, .. } = self.tasks[index]
                && !is_left
                && self.runtime.spells("error", tag)
            {
                return Some(Catcher {
                    index,
                    is_in_procedure: kinds.any(|kind| kind == CallFrameKind::Procedure),
                });
            }
        }
        None
    }

    /// Pauses in place of the operation that failed, so that `CO` can give its result.
    fn pause_at_error(&mut self) {
        let vm = &self.runtime.vm;
        let needs_value = Continuation::NeedsValue {
            caller: self.waiting_caller(),
        };
        match vm.op_at(vm.position()) {
            Op::Load(_) => self.replace_operation(0, self.pause_task(needs_value)),
            Op::Primitive { id, inputs } => {
                let continuation = match self.compiler.grammar().signature(id).gives {
                    Gives::Either if vm.note_at(vm.position()).is_input => Continuation::Outputs,
                    Gives::Nothing | Gives::Either => Continuation::Resumes,
                    _ => needs_value,
                };
                self.replace_operation(inputs as usize, self.pause_task(continuation));
            }
            _ => self.interrupt(self.pause_task(Continuation::Ends)),
        }
    }
}

impl Call<'_> {
    /// Shows an error, and returns its text.
    pub(super) fn print_error(
        &mut self,
        fault: Fault,
        procedure: Option<RunningProcedure>,
    ) -> Vec<u8> {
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
        if let Some(notice) = self.engine.clash_behind(fault) {
            self.drives.report(notice);
        }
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
