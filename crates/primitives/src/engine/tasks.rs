//! Primitives that run lists and go on afterwards.

use retrologo_dialect::Cost;
use retrologo_media::Drives;
use retrologo_vm::{CallFrameKind, Fault, List, ListUse, Value};

use super::lines::Lines;
use super::prompt::Prompt;
use super::run::Outcome;
use super::{Call, Engine, Flow, Unwinding};
use crate::devices::DeviceTask;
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
        /// The list to run, until it has been started.
        list: Option<List>,
    },
    Device(DeviceTask),
    /// A stand-in for the task that has control, which is off the stack meanwhile.
    Busy,
}

/// What a task wants next.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Progress {
    /// It wants a list to be run.
    Run(List, ListUse),
    /// It wants a line that was typed or loaded to be run.
    RunLine(List),
    /// It wants control again at once, if there is fuel.
    Again,
    /// It wants control again in a later frame, or when the user has answered.
    Wait,
    /// It has ended with this result.
    Done(Value),
}

impl Task {
    /// Adds the values that must survive a collection.
    pub(super) fn add_roots(&self, roots: &mut Vec<Value>) {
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
        match self {
            Self::Prompt(prompt) => prompt.resume(call),
            Self::Lines(lines) => lines.resume(call),
            Self::Define(definition) => definition.resume(call),
            Self::Repeat { list, passes_left } => {
                call.charge(Cost::Pass, 1);
                *passes_left -= 1;
                if *passes_left < 0 {
                    return Ok(Progress::Done(Value::NOTHING));
                }
                Ok(Progress::Run(*list, ListUse::Command))
            }
            Self::Catch { list, .. } => match list.take() {
                Some(list) => Ok(Progress::Run(list, ListUse::Command)),
                None => Ok(Progress::Done(Value::NOTHING)),
            },
            Self::Device(task) => task.resume(call, result),
            Self::Busy => Ok(Progress::Done(result)),
        }
    }
}

impl Engine {
    /// Starts a task between two operations.
    pub(super) fn interrupt(&mut self, task: Task) {
        self.tasks.push(task);
        self.runtime.vm.begin_task(CallFrameKind::Interrupt);
    }

    /// Starts a task in place of the running operation, whose inputs are taken off the stack.
    pub(super) fn replace_operation(&mut self, inputs: usize, task: Task) {
        self.runtime.vm.defer_answer(inputs);
        self.tasks.push(task);
        self.runtime.vm.begin_task(CallFrameKind::Task);
    }

    fn enter_list(&mut self, list: List, usage: ListUse) {
        let code = self.compiler.list(&mut self.runtime.vm, list, usage);
        self.runtime.vm.enter(code);
    }

    /// Gives control to the innermost task, with the result of the list that it ran last.
    pub(super) fn resume_task(&mut self, result: Value, drives: &mut dyn Drives) -> Outcome {
        let Some(index) = self.tasks.len().checked_sub(1) else {
            return Ok(None);
        };
        let mut task = std::mem::replace(&mut self.tasks[index], Task::Busy);
        let progress = task.resume(&mut Call::new(self, drives), result);
        self.tasks[index] = task;
        match progress? {
            Progress::Run(list, usage) => self.enter_list(list, usage),
            Progress::RunLine(line) => {
                let code = self.compiler.line(&mut self.runtime.vm, line);
                self.runtime.vm.enter(code);
            }
            Progress::Again => self.runtime.vm.restart_task(),
            Progress::Wait => {
                self.runtime.vm.restart_task();
                return Ok(Some(self.begin_waiting()));
            }
            Progress::Done(result) => self.end_task(index, result, Unwinding::Orderly),
        }
        Ok(None)
    }

    /// Returns the procedure whose lines are being read, if there is one.
    pub(crate) fn open_definition(&self) -> Option<&Definition> {
        // A pause may lie above it.
        self.tasks.iter().rev().find_map(|task| match task {
            Task::Define(definition) => Some(definition),
            _ => None,
        })
    }
}

impl Call<'_> {
    /// Returns whether the running primitive's result is an input of something, or a command's.
    pub fn usage(&self) -> ListUse {
        if self.vm().note_at(self.vm().position()).is_input {
            ListUse::Input
        } else {
            ListUse::Command
        }
    }

    /// Ends a primitive by running a list, whose result is the primitive's.
    pub fn run_list(&mut self, list: List) -> Result<Flow, Fault> {
        let usage = self.usage();
        let inputs = std::mem::take(&mut self.input_count);
        let vm = &mut self.engine.runtime.vm;
        if let Some(start) = self.engine.compiler.join(vm, list, usage) {
            vm.answer_with_jump(inputs, start);
            return Ok(Flow::Moved);
        }
        vm.defer_answer(inputs);
        self.engine.enter_list(list, usage);
        Ok(Flow::Moved)
    }

    /// Ends a primitive by starting a task, whose result is the primitive's.
    pub fn begin_task(&mut self, task: Task) -> Result<Flow, Fault> {
        let inputs = std::mem::take(&mut self.input_count);
        self.engine.replace_operation(inputs, task);
        Ok(Flow::Moved)
    }

    /// Returns the number of tasks that are under way.
    pub fn task_count(&self) -> usize {
        self.engine.tasks.len()
    }
}
