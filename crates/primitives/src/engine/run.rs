//! Drives the VM, and does what it asks.

use retrologo_media::Drives;
use retrologo_vm::{Exit, Fault, Op, PrimitiveId};

use super::Engine;
use super::meter::FULL_SPEED_PRIMITIVE_UNITS;
use crate::call::{Call, Flow};
use crate::devices;

/// Why running has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The fuel is spent.
    Fuel,
    /// Time must pass: for a wait, or for a note to end.
    Time,
    /// The user must do what [`Console::request`](super::Console::request) says.
    User,
    /// The next operation is a step, and the engine is stepping.
    Step,
    /// An error that no prompt is there to report. The VM still stands where it happened.
    Fault(Fault),
    /// There is nothing to run.
    Idle,
}

impl Engine {
    /// Runs until it cannot go on.
    pub fn run(&mut self, drives: &mut dyn Drives) -> Stop {
        let was_waiting = self.console.request.take().is_some();
        let mut call = Call::new(self, drives);
        if was_waiting {
            call.look_for_demons();
        }
        loop {
            if let Err(stop) = call.advance() {
                return stop;
            }
        }
    }
}

impl Call<'_> {
    #[inline]
    fn advance(&mut self) -> Result<(), Stop> {
        if self.console.has_unshown_text() {
            self.show_text();
        }
        if self.meter.fuel <= 0 {
            return Err(Stop::Fuel);
        }
        let is_careful = self.meter.keeps_period_time
            || self.is_stepping
            || self.has_new_events
            || !self.options.tuning.fuses;
        let served = if is_careful || self.must_pause() {
            match self.step()? {
                Ok(()) => return Ok(()),
                Err(exit) => self.serve(exit),
            }
        } else {
            self.run_freely()
        };
        match served {
            Ok(None) => Ok(()),
            Ok(Some(stop)) => Err(stop),
            Err(fault) => self.raise(fault),
        }
    }

    #[inline]
    fn must_pause(&self) -> bool {
        self.meter.is_asleep() || self.has_ended
    }

    /// Runs at full speed, for as long as the VM needs only primitives that simply answer.
    #[inline(never)]
    fn run_freely(&mut self) -> Result<Option<Stop>, Fault> {
        self.has_stopped_here = false;
        let library = self.vocabulary.library;
        loop {
            let Engine { vm, meter, .. } = self.engine;
            let (id, inputs) = match vm.run(&mut meter.fuel) {
                Exit::Primitive { id, inputs } => (id, inputs as usize),
                exit => return self.serve(exit),
            };
            self.input_count = inputs;
            match (library[usize::from(id.0)].function)(self) {
                Ok(Flow::Result(result)) => self.vm.answer(inputs, result),
                flow => return self.end_primitive(id, inputs, flow),
            }
            self.meter.fuel -= FULL_SPEED_PRIMITIVE_UNITS;
            if self.meter.fuel <= 0 || self.console.has_unshown_text() || self.must_pause() {
                return Ok(None);
            }
        }
    }

    /// Runs one operation, at its price.
    #[inline(never)]
    fn step(&mut self) -> Result<Result<(), Exit>, Stop> {
        if self.has_ended {
            return Err(Stop::Idle);
        }
        if self.meter.is_asleep() {
            return Err(Stop::Time);
        }
        let place = self.vm.position();
        let (op, note) = (self.vm.op_at(place), self.vm.note_at(place));
        let starts_expression =
            note.is_step || matches!(op, Op::Constant(_) | Op::Load(_) | Op::Again(_));
        if starts_expression && self.look_for_demons() {
            return Ok(Ok(()));
        }
        if self.is_stepping && note.is_step && !std::mem::replace(&mut self.has_stopped_here, true)
        {
            return Err(Stop::Step);
        }
        let outcome = self.vm.step();
        // These leave the operation to be tried again, and it is paid for then.
        if !matches!(
            outcome,
            Err(Exit::Memory | Exit::CompileProcedure(_) | Exit::CompilePoint(_))
        ) {
            self.has_stopped_here = matches!(op, Op::Primitive { .. }) && self.has_stopped_here;
            self.meter
                .charge_op(op, note.is_step && !matches!(op, Op::Primitive { .. }));
        }
        Ok(outcome)
    }

    /// Starts a demon if one is due. Events change only between frames.
    fn look_for_demons(&mut self) -> bool {
        let demon = std::mem::take(&mut self.has_new_events)
            .then(|| devices::due_demon(self))
            .flatten();
        demon
            .map(|demon| self.interrupt(super::Task::Device(demon)))
            .is_some()
    }

    #[inline(never)]
    fn serve(&mut self, exit: Exit) -> Result<Option<Stop>, Fault> {
        let Engine { vm, compiler, .. } = self.engine;
        match exit {
            Exit::Primitive { id, inputs } => return self.call_primitive(id, inputs as usize),
            Exit::Task(result) => return Ok((!self.resume_task(result)?).then(|| self.waiting())),
            Exit::CompileProcedure(name) => compiler.procedure(vm, name)?,
            Exit::CompilePoint(point) => compiler.resume(vm, point)?,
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

    fn call_primitive(&mut self, id: PrimitiveId, inputs: usize) -> Result<Option<Stop>, Fault> {
        self.input_count = inputs;
        let flow = (self.vocabulary.library[usize::from(id.0)].function)(self);
        self.end_primitive(id, inputs, flow)
    }

    #[inline(never)]
    fn end_primitive(
        &mut self,
        id: PrimitiveId,
        inputs: usize,
        flow: Result<Flow, Fault>,
    ) -> Result<Option<Stop>, Fault> {
        match flow {
            Ok(Flow::Wait) => return Ok(Some(self.waiting())),
            Ok(Flow::Again) => return Ok(None),
            _ => {}
        }
        self.has_stopped_here = false;
        self.meter.charge_primitive(id);
        if let Flow::Result(result) = flow? {
            self.vm.answer(inputs, result);
        }
        Ok(None)
    }

    fn waiting(&mut self) -> Stop {
        if self.console.has_unshown_text() {
            // A prompt must be on the screen before the user answers it.
            self.show_text();
            if self.console.has_unshown_text() {
                self.console.request = None;
                return Stop::Fuel;
            }
        }
        if self.console.request.is_some() {
            Stop::User
        } else {
            Stop::Time
        }
    }
}
