//! The ways of leaving procedures and tasks before their end.

use retrologo_vm::{CallFrameKind, CallFrameView, Fault, Message, Value};

use super::{Call, Engine, Flow, Task};
use crate::devices::DeviceTask;

/// Why tasks are being left early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unwinding {
    /// The program asked for it, as with `STOP`, `OUTPUT` or `THROW`.
    Orderly,
    /// There was an error, or the user pressed the break key.
    Failure,
}

/// Returns whether a call frame of this kind has an entry on the stack of tasks.
pub(super) fn is_task(kind: CallFrameKind) -> bool {
    matches!(kind, CallFrameKind::Task | CallFrameKind::Interrupt)
}

impl Engine {
    /// Abandons everything that is running.
    pub fn unwind(&mut self) {
        while self.runtime.vm.depth() > 0 {
            self.abandon_call_frame(Unwinding::Failure);
        }
        self.runtime.meter.wake();
    }

    fn innermost_kind(&self) -> Option<CallFrameKind> {
        Some(self.runtime.vm.call_frames().next()?.kind)
    }

    fn abandon_call_frame(&mut self, unwinding: Unwinding) {
        let was_task = self.innermost_kind().is_some_and(is_task);
        self.runtime.vm.leave_call_frame(Value::NOTHING);
        if !was_task {
            return;
        }
        match self.tasks.pop() {
            Some(Task::Device(task)) => task.abandon(&mut self.runtime, unwinding),
            Some(Task::Lines(lines)) => lines.end(&mut self.runtime),
            _ => {}
        }
    }

    /// Abandons all that runs inside a task, which gets control next.
    pub(super) fn unwind_to_task(&mut self, index: usize, unwinding: Unwinding) {
        while self.tasks.len() > index + 1 || !self.innermost_kind().is_none_or(is_task) {
            self.abandon_call_frame(unwinding);
        }
        self.runtime.vm.restart_task();
    }

    /// Abandons all that runs inside a task, and ends the task with a result.
    pub(super) fn end_task(&mut self, index: usize, result: Value, unwinding: Unwinding) {
        self.unwind_to_task(index, unwinding);
        self.tasks.pop();
        self.runtime.vm.leave_call_frame(result);
    }

    /// Returns the call frames of what was typed at the innermost prompt, the innermost first.
    pub(super) fn call_frames_since_prompt(&self) -> impl Iterator<Item = CallFrameView> {
        let mut tasks = self.tasks.iter().rev();
        self.runtime.vm.call_frames().take_while(move |call_frame| {
            !is_task(call_frame.kind) || !matches!(tasks.next(), Some(Task::Prompt(_)))
        })
    }

    /// Returns the number of call frames inside the innermost procedure, if one is running.
    fn depth_in_procedure(&self) -> Option<usize> {
        self.call_frames_since_prompt()
            .position(|call_frame| call_frame.kind == CallFrameKind::Procedure)
    }

    fn leave_call_frames(&mut self, count: usize) {
        for _ in 0..count {
            self.abandon_call_frame(Unwinding::Orderly);
        }
    }

    /// Returns the index of a demon's task, if that is among a number of the innermost call frames.
    fn demon_within(&self, depth: usize) -> Option<usize> {
        let call_frames = self.runtime.vm.call_frames().take(depth);
        let tasks = call_frames
            .filter(|call_frame| is_task(call_frame.kind))
            .count();
        let mut indices = (0..self.tasks.len()).rev().take(tasks);
        indices.find(|&index| matches!(self.tasks[index], Task::Device(DeviceTask::Demon(_))))
    }

    /// Does `STOP` or `OUTPUT` from inside a list. If that was typed in a pause, it ends the pause.
    /// If it is a demon's list, the procedure that the demon has interrupted goes on.
    pub(super) fn leave_procedure(&mut self, result: Value) -> Result<(), Fault> {
        if self.end_line_of_text() {
            return Ok(());
        }
        let Some(depth) = self.depth_in_procedure() else {
            return self.end_pause(result);
        };
        if let Some(demon) = self.demon_within(depth) {
            self.unwind_to_task(demon, Unwinding::Orderly);
            return Ok(());
        }
        self.leave_call_frames(depth);
        self.runtime.vm.leave_procedure(result);
        Ok(())
    }
}

impl Call<'_> {
    /// Returns whether a procedure has been called from the innermost prompt.
    pub fn is_in_procedure(&self) -> bool {
        self.engine.depth_in_procedure().is_some()
    }

    /// Abandons all that is running, so that the top level gets control when the primitive ends.
    pub fn return_to_top_level(&mut self) {
        self.engine.unwind_to_task(0, Unwinding::Orderly);
    }

    /// Ends a primitive by jumping to a label of the innermost procedure.
    pub fn go_to_label(&mut self, label: Value) -> Result<Flow, Fault> {
        let text = self.word(label)?;
        let vm = self.vm();
        let chunk = self
            .engine
            .call_frames_since_prompt()
            .map(|call_frame| vm.chunk(call_frame.position.code))
            .find(|chunk| chunk.procedure.is_some());
        let Some(pc) = chunk.and_then(|chunk| vm.label(chunk, &text)) else {
            return Err(Fault::new(Message::NoLabel).with_value(label));
        };
        if let Some(depth) = self.engine.depth_in_procedure() {
            self.engine.leave_call_frames(depth);
        }
        self.vm_mut().go_to(pc);
        Ok(Flow::Moved)
    }

    /// Ends a primitive by leaving the innermost `CATCH` of a tag. The tag `TRUE` catches all
    /// but a throw to the top level.
    pub fn throw(&mut self, thrown: Value) -> Result<Flow, Fault> {
        let text = self.word(thrown)?;
        let is_to_top_level = self.runtime().spells("toplevel", thrown);
        let vm = self.vm();
        let catches = |task: &Task| {
            let Task::Catch { tag, .. } = *task else {
                return false;
            };
            let is_same_tag = vm.text(tag).is_some_and(|tag| *tag == *text);
            is_same_tag || (!is_to_top_level && vm.truth(tag) == Some(true))
        };
        if let Some(index) = self.engine.tasks.iter().rposition(catches) {
            self.engine
                .end_task(index, Value::NOTHING, Unwinding::Orderly);
        } else if is_to_top_level {
            self.return_to_top_level();
        } else {
            return Err(Fault::new(Message::NoCatch).with_value(thrown));
        }
        Ok(Flow::Moved)
    }
}
