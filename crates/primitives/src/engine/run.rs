//! Drives the VM, and does what it asks.

use retrologo_dialect::Cost;
use retrologo_media::Drives;
use retrologo_vm::{Exit, Fault, Op, PrimitiveId};

use super::meter::FULL_SPEED_PRIMITIVE_UNITS;
use super::{Call, ConsoleRequest, Engine, Flow, Task};
use crate::devices;

/// Why running has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The fuel is spent.
    Fuel,
    /// Time must pass, for a wait or for a note to end.
    Time,
    /// The user must do what [`Console::request`](super::Console::request) says.
    User,
    /// The next operation is a step, and the engine is stepping.
    Step,
    /// There is an error and no prompt to report it. The VM still stands where it happened.
    Fault(Fault),
    /// There is nothing to run.
    Idle,
}

/// What came of a piece of work: nothing if running can go on, or else the reason to stop.
pub(super) type Outcome = Result<Option<Stop>, Fault>;

impl Engine {
    /// Runs until it cannot go on.
    pub fn run(&mut self, drives: &mut dyn Drives) -> Stop {
        let answered_request = self.runtime.console.request.take();
        if answered_request.is_some()
            && let Some(demon) = self.due_demon()
        {
            self.interrupt(demon);
        }
        loop {
            let stop = match self.advance(drives) {
                Ok(stop) => stop,
                Err(fault) => {
                    // The search for a catcher and a prompt may pass every task.
                    self.runtime.charge_host(self.tasks.len());
                    self.raise(fault, drives)
                }
            };
            if let Some(stop) = stop {
                // The picture may be saved or studied before any more frames pass.
                if !matches!(stop, Stop::Fuel | Stop::Time) {
                    self.runtime.machine.draw_still_sprites();
                }
                return stop;
            }
        }
    }

    #[inline]
    fn advance(&mut self, drives: &mut dyn Drives) -> Outcome {
        self.runtime.charge_counted_work();
        if self.runtime.console.has_unshown_text() {
            self.runtime.show_waiting_text();
        }
        if !self.runtime.has_fuel() {
            return Ok(Some(Stop::Fuel));
        }
        let needs_single_steps = self.runtime.keeps_period_time()
            || self.is_stepping
            || self.has_new_events
            || !self.fuses;
        if needs_single_steps || self.must_pause() {
            self.step(drives)
        } else {
            self.run_freely(drives)
        }
    }

    #[inline]
    fn must_pause(&self) -> bool {
        self.runtime.meter.is_asleep() || self.runtime.has_ended
    }

    /// Runs at full speed, for as long as the VM needs only primitives that simply answer.
    #[inline(never)]
    fn run_freely(&mut self, drives: &mut dyn Drives) -> Outcome {
        self.has_stopped_here = false;
        let library = self.runtime.vocabulary.library;
        let mut call = Call::new(self, drives);
        loop {
            let runtime = &mut call.engine.runtime;
            let (id, inputs) = match runtime.vm.run(&mut runtime.meter.fuel) {
                Exit::Primitive { id, inputs } => (id, inputs as usize),
                exit => return self.serve(exit, drives),
            };
            call.input_count = inputs;
            match (library[usize::from(id.0)].function)(&mut call) {
                Ok(Flow::Result(result)) => call.vm_mut().answer(inputs, result),
                flow => return self.end_primitive(id, inputs, flow),
            }
            let runtime = &mut call.engine.runtime;
            runtime.meter.fuel -= FULL_SPEED_PRIMITIVE_UNITS + runtime.vm.take_work() as i64;
            if !runtime.has_fuel() || runtime.console.has_unshown_text() || call.engine.must_pause()
            {
                return Ok(None);
            }
        }
    }

    /// Runs one operation, at its price.
    #[inline(never)]
    fn step(&mut self, drives: &mut dyn Drives) -> Outcome {
        if self.runtime.has_ended {
            return Ok(Some(Stop::Idle));
        }
        if self.runtime.meter.is_asleep() {
            return Ok(Some(Stop::Time));
        }
        if self.runtime.keeps_period_time() && self.pause_if_out_of_nodes() {
            return Ok(None);
        }
        let vm = &self.runtime.vm;
        let op = vm.op_at(vm.position());
        let note = vm.note_at(vm.position());
        let is_step = note.is_step;
        let starts_expression =
            is_step || matches!(op, Op::Constant(_) | Op::Load(_) | Op::Again(_));
        if starts_expression && let Some(demon) = self.due_demon() {
            self.interrupt(demon);
            return Ok(None);
        }
        if self.is_stepping && is_step && !self.has_stopped_here {
            self.has_stopped_here = true;
            return Ok(Some(Stop::Step));
        }
        let position = self.runtime.vm.position();
        let stepped = self.runtime.vm.step();
        // An operation that is tried again is paid for then.
        let is_tried_again = matches!(
            stepped,
            Err(Exit::Memory | Exit::CompileProcedure(_) | Exit::CompilePoint(_))
        );
        if !is_tried_again {
            // A primitive may have to wait, so it counts as run only when it has ended.
            let is_primitive = matches!(op, Op::Primitive { .. });
            self.has_stopped_here &= is_primitive;
            self.runtime.meter.charge_op(op, note);
            if stepped.is_ok() && self.runtime.vm.has_entered_list(position) {
                let is_loop = matches!(op, Op::Again(_));
                let cost = if is_loop { Cost::Pass } else { Cost::Branch };
                self.runtime.charge_original(cost, 1);
            }
        }
        match stepped {
            Ok(()) => Ok(None),
            Err(exit) => self.serve(exit, drives),
        }
    }

    /// Returns the demon to start now, if there is one. Events change only between frames.
    fn due_demon(&mut self) -> Option<Task> {
        if !self.has_new_events {
            return None;
        }
        self.has_new_events = false;
        devices::due_demon(&mut self.runtime).map(Task::Device)
    }

    /// Does what the VM has stopped for.
    #[inline(never)]
    fn serve(&mut self, exit: Exit, drives: &mut dyn Drives) -> Outcome {
        let vm = &mut self.runtime.vm;
        match exit {
            Exit::Primitive { id, inputs } => {
                return self.call_primitive(id, inputs as usize, drives);
            }
            Exit::Task(result) => return self.resume_task(result, drives),
            Exit::CompileProcedure(name) => self.compiler.procedure(vm, name)?,
            Exit::CompilePoint(point) => self.compiler.resume(vm, point)?,
            Exit::Leave(result) => self.leave_procedure(result)?,
            Exit::Memory => {
                let (vm, roots) = self.vm_and_roots();
                vm.check_memory(roots)?;
            }
            Exit::Fault(fault) => return Err(fault),
            Exit::Fuel => return Ok(Some(Stop::Fuel)),
            Exit::Idle => return Ok(Some(Stop::Idle)),
        }
        Ok(None)
    }

    fn call_primitive(
        &mut self,
        id: PrimitiveId,
        inputs: usize,
        drives: &mut dyn Drives,
    ) -> Outcome {
        let function = self.runtime.vocabulary.library[usize::from(id.0)].function;
        let mut call = Call::new(self, drives);
        call.input_count = inputs;
        let flow = if call.runtime().keeps_period_time() {
            call.run_with_effort(id)
        } else {
            function(&mut call)
        };
        self.end_primitive(id, inputs, flow)
    }

    #[inline(never)]
    fn end_primitive(
        &mut self,
        id: PrimitiveId,
        inputs: usize,
        flow: Result<Flow, Fault>,
    ) -> Outcome {
        match flow {
            Ok(Flow::Wait) => return Ok(Some(self.begin_waiting())),
            Ok(Flow::Again) => return Ok(None),
            _ => {}
        }
        self.has_stopped_here = false;
        self.runtime.meter.charge_primitive(id);
        if let Flow::Result(result) = flow? {
            self.runtime.vm.answer(inputs, result);
        }
        Ok(None)
    }

    /// Returns what a primitive or a task that cannot go on is waiting for.
    pub(super) fn begin_waiting(&mut self) -> Stop {
        // A prompt must be on the screen before the user answers it.
        self.runtime.show_waiting_text();
        if let Some(ConsoleRequest::Text(_) | ConsoleRequest::Shape(_)) =
            self.runtime.console.request
        {
            self.runtime.remove_demons();
        }
        let console = &mut self.runtime.console;
        if console.has_unshown_text() {
            console.request = None;
            Stop::Fuel
        } else if console.request.is_some() {
            Stop::User
        } else {
            Stop::Time
        }
    }
}
