//! Primitives that run lists and go on afterwards, and the ways of leaving them early.

use retrologo_dialect::Cost;
use retrologo_vm::{CallFrameKind, Fault, List, ListUse, Value};

use super::Engine;
use super::lines::{Lines, Prompt};
use crate::call::{Call, Flow};
use crate::devices;
use crate::language::Definition;

/// Work that is under way, and takes control again whenever a list that it ran has ended.
#[derive(Clone, Debug)]
pub(crate) enum Task {
    Prompt(Prompt),
    Lines(Lines),
    Define(Definition),
    Repeat {
        list: List,
        passes_left: i64,
    },
    Catch {
        tag: Value,
        list: Option<List>,
    },
    Device(devices::Task),
    /// Stands in for the task that has control.
    Busy,
}

/// What a task wants next.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Progress {
    Run(List, ListUse),
    /// Run a line that was typed or loaded.
    RunLine(List),
    /// Get control again at once, if there is fuel.
    Again,
    /// Get control again in a later frame, or when the user has answered.
    Wait,
    Done(Value),
}

impl Task {
    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        match self {
            Self::Prompt(_) | Self::Busy => {}
            Self::Lines(lines) => lines.add_roots(roots),
            Self::Define(definition) => definition.add_roots(roots),
            Self::Repeat { list, .. } => roots.push((*list).into()),
            Self::Catch { tag, list } => roots.extend([*tag, list.unwrap_or_default().into()]),
            Self::Device(task) => task.add_roots(roots),
        }
    }

    fn resume(&mut self, call: &mut Call<'_>, result: Value) -> Result<Progress, Fault> {
        let run_or_end = |list: Option<List>| {
            list.map_or(Progress::Done(Value::NOTHING), |list| {
                Progress::Run(list, ListUse::Command)
            })
        };
        match self {
            Self::Prompt(prompt) => prompt.resume(call),
            Self::Lines(lines) => lines.resume(call),
            Self::Define(definition) => definition.resume(call),
            Self::Repeat { list, passes_left } => {
                call.charge(Cost::Pass, 1);
                *passes_left -= 1;
                Ok(run_or_end((*passes_left >= 0).then_some(*list)))
            }
            Self::Catch { list, .. } => Ok(run_or_end(list.take())),
            Self::Device(task) => task.resume(call, result),
            Self::Busy => Ok(Progress::Done(result)),
        }
    }
}

impl Engine {
    /// Starts a task between two operations.
    pub(crate) fn interrupt(&mut self, task: Task) {
        self.tasks.push(task);
        self.vm.begin_task(CallFrameKind::Interrupt);
    }

    fn enter_list(&mut self, list: List, usage: ListUse) {
        let code = self.compiler.list(&mut self.vm, list, usage);
        self.vm.enter(code);
    }

    /// Ends the innermost frame before its time.
    fn abandon_frame(&mut self, is_failure: bool) {
        let kind = self.vm.call_frames().next().map(|frame| frame.kind);
        self.vm.leave_call_frame(Value::NOTHING);
        if matches!(kind, Some(CallFrameKind::Task | CallFrameKind::Interrupt)) {
            match self.tasks.pop() {
                Some(Task::Device(task)) => task.abandon(self, is_failure),
                Some(Task::Lines(lines)) => lines.end(self),
                _ => {}
            }
        }
    }

    /// Abandons all that runs inside a task, which gets control next.
    pub(crate) fn unwind_to_task(&mut self, index: usize, is_failure: bool) {
        let is_task = |kind| matches!(kind, CallFrameKind::Task | CallFrameKind::Interrupt);
        while self.tasks.len() > index + 1
            || self
                .vm
                .call_frames()
                .next()
                .is_some_and(|frame| !is_task(frame.kind))
        {
            self.abandon_frame(is_failure);
        }
        self.vm.restart_task();
    }

    /// Abandons all that runs inside a task, and ends that with a result.
    pub(crate) fn end_task(&mut self, index: usize, result: Value, is_failure: bool) {
        self.unwind_to_task(index, is_failure);
        self.tasks.pop();
        self.vm.leave_call_frame(result);
    }

    /// Abandons everything that is running.
    pub fn unwind(&mut self) {
        while self.vm.depth() > 0 {
            self.abandon_frame(true);
        }
        self.meter.wake();
    }

    /// The innermost prompt, which is the top level or a pause.
    pub(crate) fn prompt_index(&self) -> Option<usize> {
        self.tasks
            .iter()
            .rposition(|task| matches!(task, Task::Prompt(_)))
    }

    /// The frames that belong to what was typed at the innermost prompt, the innermost first.
    pub(crate) fn frames_since_prompt(&self) -> impl Iterator<Item = retrologo_vm::CallFrameView> {
        let mut tasks = self.tasks.iter().rev();
        self.vm.call_frames().take_while(move |frame| {
            matches!(frame.kind, CallFrameKind::Procedure | CallFrameKind::List)
                || !matches!(tasks.next(), Some(Task::Prompt(_)))
        })
    }

    /// Abandons the lists that run inside the innermost procedure. Tells if there is one.
    pub(crate) fn unwind_to_procedure(&mut self) -> bool {
        let lists = self
            .frames_since_prompt()
            .position(|frame| frame.kind == CallFrameKind::Procedure);
        (0..lists.unwrap_or(0)).for_each(|_| self.abandon_frame(false));
        lists.is_some()
    }
}

impl Call<'_> {
    /// Whether the running primitive's result is an input of something.
    pub(crate) fn usage(&self) -> ListUse {
        if self.vm.note_at(self.vm.position()).is_input {
            ListUse::Input
        } else {
            ListUse::Command
        }
    }

    /// Ends a primitive by running a list, whose result is the primitive's.
    pub(crate) fn run_list(&mut self, list: List) -> Result<Flow, Fault> {
        let usage = self.usage();
        self.hand_over();
        self.enter_list(list, usage);
        Ok(Flow::Moved)
    }

    /// Ends a primitive by starting a task, whose result is the primitive's.
    pub(crate) fn begin(&mut self, task: Task) -> Result<Flow, Fault> {
        self.hand_over();
        self.tasks.push(task);
        self.vm.begin_task(CallFrameKind::Task);
        Ok(Flow::Moved)
    }

    /// Gives control to the innermost task. Tells whether running can go on.
    pub(super) fn resume_task(&mut self, result: Value) -> Result<bool, Fault> {
        let Some(index) = self.tasks.len().checked_sub(1) else {
            return Ok(true);
        };
        self.input_count = 0;
        let mut task = std::mem::replace(&mut self.tasks[index], Task::Busy);
        let progress = task.resume(self, result);
        self.tasks[index] = task;
        match progress? {
            Progress::Run(list, usage) => self.enter_list(list, usage),
            Progress::RunLine(line) => {
                let Engine { vm, compiler, .. } = self.engine;
                let code = compiler.line(vm, line);
                vm.enter(code);
            }
            Progress::Again => self.vm.restart_task(),
            Progress::Wait => {
                self.vm.restart_task();
                return Ok(false);
            }
            Progress::Done(result) => self.end_task(index, result, false),
        }
        Ok(true)
    }

    /// Does `STOP` or `OUTPUT` from inside a list. Typed in a pause, it ends the pause.
    pub(super) fn leave_procedure(&mut self, result: Value) -> Result<(), Fault> {
        if self.unwind_to_procedure() {
            self.vm.leave_procedure(result);
            Ok(())
        } else {
            self.continue_after_pause(Value::NOTHING)
        }
    }
}
