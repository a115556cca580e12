//! Runs one operation at a time. This defines what the bytecode means; the quick loop only does the
//! same faster.

use crate::call_frames::{Binding, CallFrameKind, rebind};
use crate::code::{Expect, Op};
use crate::fault::Fault;
use crate::ids::{CodeId, CodePosition, PrimitiveId, Symbol};
use crate::value::Value;
use crate::vm::Vm;

/// What the VM needs from its owner. [`Vm::position`] is still the operation that asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Run a primitive on the topmost values, then call [`Vm::answer`] or [`Vm::defer_answer`].
    Primitive { id: PrimitiveId, inputs: u32 },
    /// Give this name a body with [`Vm::cache_body`].
    CompileProcedure(Symbol),
    /// Compile the running chunk on from this resume point, and patch the operation.
    CompilePoint(u32),
    /// Let the innermost task go on. What it last ran gave this result.
    Task(Value),
    /// Unwind to the innermost procedure, and leave it with this result.
    Leave(Value),
    /// Call [`Vm::check_memory`].
    Memory,
    /// Report this fault.
    Fault(Fault),
    /// The fuel given to [`Vm::run`] is spent.
    Fuel,
    /// There is nothing to run.
    Idle,
}

impl Vm {
    /// Runs one operation.
    #[inline]
    pub fn step(&mut self) -> Result<(), Exit> {
        if self.memory_is_due() {
            return Err(Exit::Memory);
        }
        let mut next = self.position.pc + 1;
        match self.op_at(self.position) {
            Op::Constant(value) => self.push(value),
            Op::Load(symbol) => {
                let Some(value) = self.symbols.value(symbol) else {
                    return Err(Exit::Fault(Fault::no_value(self.symbols.name(symbol))));
                };
                self.push(value);
            }
            Op::Store(symbol) => self.symbols.values[symbol.index()] = self.pop(),
            Op::Pop => self.height -= 1,
            Op::Need(culprit) => self.need(culprit)?,
            Op::Discard => {
                let result = self.pop();
                if !result.is_nothing() {
                    return Err(Exit::Fault(Fault::unused_value(result)));
                }
            }
            Op::Blame(culprit) => {
                if self.input(1) == Value::NOTHING {
                    self.stack[self.height - 1] = Value::nothing_from(culprit.0);
                }
            }
            Op::Primitive { id, inputs } => return Err(Exit::Primitive { id, inputs }),
            Op::Call { name, inputs } => return self.call(name, inputs as usize, None),
            Op::TailCall {
                name,
                inputs,
                output,
            } => {
                return self.call(name, inputs as usize, Some(output));
            }
            Op::Stop => return self.leave(Value::NOTHING),
            Op::Output => {
                let value = self.pop();
                return self.leave(value);
            }
            Op::Finish => {
                let result = self.pop();
                self.leave_call_frame(result);
                return Ok(());
            }
            Op::Jump(target) => next = target,
            Op::JumpUnless(target) => {
                let value = self.pop();
                match self.truth(value) {
                    Some(true) => {}
                    Some(false) => next = target,
                    None => return Err(Exit::Fault(Fault::not_true_or_false(value))),
                }
            }
            Op::Again(target) => {
                if let Some(count @ 1..) = self.pop().integer() {
                    self.push(Value::from_small(count - 1));
                    next = target;
                }
            }
            Op::Guard { expect, point } => {
                if !self.is_expected(expect) {
                    return Err(Exit::CompilePoint(point));
                }
            }
            Op::JumpUnlessExpected { expect, target } => {
                if !self.is_expected(expect) {
                    next = target;
                }
            }
            Op::Compile(point) => return Err(Exit::CompilePoint(point)),
            Op::Fail(index) => {
                let fault = self.chunk(self.position.code).faults[index as usize];
                return Err(Exit::Fault(fault));
            }
            Op::Task => return Err(Exit::Task(self.pop())),
            Op::Idle => return Err(Exit::Idle),
        }
        self.position.pc = next;
        Ok(())
    }

    /// Returns whether the operation that has just run at a position has led into the list of a
    /// conditional or a loop.
    pub fn has_entered_list(&self, from: CodePosition) -> bool {
        let has_jumped = self.position != from.next();
        match self.op_at(from) {
            Op::Again(_) => has_jumped,
            Op::JumpUnless(_) if !has_jumped => true,
            // There is a list for false if the one for true ends by jumping over it.
            Op::JumpUnless(otherwise) => {
                let before = self
                    .chunk(from.code)
                    .ops()
                    .get((otherwise as usize).wrapping_sub(1));
                matches!(before, Some(&Op::Jump(end)) if end >= otherwise)
            }
            _ => false,
        }
    }

    fn need(&self, culprit: Symbol) -> Result<(), Exit> {
        let result = self.input(1);
        if !result.is_nothing() {
            return Ok(());
        }
        let culprit = self.symbols.name(result.blamed().map_or(culprit, Symbol));
        let caller = self.symbols.name(self.note_at(self.position).name);
        Err(Exit::Fault(Fault::no_output(culprit, caller)))
    }

    fn is_expected(&self, expect: Expect) -> bool {
        match expect {
            Expect::Number => self.number(self.input(1)).is_some(),
            Expect::Something => !self.input(1).is_nothing(),
        }
    }

    /// Calls a procedure. For a tail call, `tail` holds whether the callee must output.
    fn call(&mut self, name: Symbol, inputs: usize, tail: Option<bool>) -> Result<(), Exit> {
        let code = self.symbols.code[name.index()];
        if code == CodeId::NONE {
            return Err(Exit::CompileProcedure(name));
        }
        let wanted = self.chunk(code).parameters.len();
        if wanted != inputs {
            let fault = if inputs < wanted {
                Fault::not_enough_inputs
            } else {
                Fault::too_many_inputs
            };
            return Err(Exit::Fault(fault(self.symbols.name(name))));
        }
        self.height -= inputs;
        let first_input = self.height;
        let back = self.position.next();
        let mut reused_base = None;
        match (tail, self.call_frames.last_mut()) {
            (Some(output), Some(frame)) if frame.kind == CallFrameKind::Procedure => {
                frame.tail_checks[usize::from(output)] = back;
                self.height = frame.stack_base as usize;
                self.position = CodePosition::start_of(code);
                reused_base = Some(frame.bindings_base as usize);
            }
            _ => self.push_call_frame(CallFrameKind::Procedure, back, code),
        }
        let values = &mut self.symbols.values;
        let parameters = &self.store.chunks[code.index()].parameters;
        // The inputs are bound backwards, so that of two with one name the first wins.
        for (&symbol, &value) in parameters.iter().zip(&self.stack[first_input..]).rev() {
            if let Some(base) = reused_base {
                let units = rebind(&mut self.bindings, base, values, symbol, value);
                self.heap.work.add(units as usize);
            } else {
                let shadowed = std::mem::replace(&mut values[symbol.index()], value);
                self.bindings.push(Binding { symbol, shadowed });
            }
        }
        Ok(())
    }

    fn leave(&mut self, result: Value) -> Result<(), Exit> {
        let innermost = self.call_frames.last().map(|frame| frame.kind);
        if innermost != Some(CallFrameKind::Procedure) {
            return Err(Exit::Leave(result));
        }
        self.leave_procedure(result);
        Ok(())
    }
}
