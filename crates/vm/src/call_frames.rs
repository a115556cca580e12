//! Calls in progress, and the variables that they shadow.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::ids::{CodeId, CodePosition, Symbol};
use crate::value::Value;
use crate::vm::Vm;

/// What a call frame is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallFrameKind {
    /// A call of a procedure.
    Procedure,
    /// A list that is being run.
    List,
    /// A primitive that runs lists and has more to do after each. The VM's owner keeps the task's
    /// state.
    Task,
    /// A task that broke in between two operations, and so leaves no result.
    Interrupt,
}

/// A procedure, list or task in progress.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CallFrame {
    pub kind: CallFrameKind,
    /// The operation that runs when this call frame has ended.
    pub back: CodePosition,
    /// The checks that follow the latest tail calls: first that of a call which must give nothing,
    /// then that of one which must output. A result of the wrong kind goes there to be reported.
    pub tail_checks: [CodePosition; 2],
    pub stack_base: u32,
    pub bindings_base: u32,
}

impl CallFrame {
    /// Whether this is a procedure's call frame that began before the binding was made.
    fn may_own_binding(&self, binding: usize) -> bool {
        self.kind == CallFrameKind::Procedure && self.bindings_base as usize <= binding
    }

    /// Returns the check that must report a result, if a tail call that led here forbids it.
    #[inline]
    pub fn failed_tail_check(&self, result: Value) -> Option<CodePosition> {
        let check = self.tail_checks[usize::from(result.is_nothing())];
        (check.code != CodeId::NONE).then_some(check)
    }
}

/// The value that a variable held before a call shadowed it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Binding {
    pub symbol: Symbol,
    pub shadowed: Value,
}

/// Gives a variable a value until the call frame whose bindings start at `base` ends. A variable
/// that this call frame binds already is only set, so tail calls and `LOCAL` in a loop take
/// constant space. Returns the units of work that the search took.
#[inline]
pub(crate) fn rebind(
    bindings: &mut Vec<Binding>,
    base: usize,
    values: &mut [Value],
    symbol: Symbol,
    value: Value,
) -> i64 {
    const BINDINGS_PER_UNIT: usize = 32;
    let units = (bindings.len() - base) / BINDINGS_PER_UNIT;
    let shadowed = std::mem::replace(&mut values[symbol.index()], value);
    if !bindings[base..]
        .iter()
        .any(|binding| binding.symbol == symbol)
    {
        bindings.push(Binding { symbol, shadowed });
    }
    units as i64
}

/// Restores the variables that were bound from `base` on.
#[inline]
pub(crate) fn unbind(bindings: &mut Vec<Binding>, base: usize, values: &mut [Value]) {
    while bindings.len() > base {
        if let Some(Binding { symbol, shadowed }) = bindings.pop() {
            values[symbol.index()] = shadowed;
        }
    }
}

/// A call frame as the VM's owner sees it.
#[derive(Clone, Copy, Debug)]
pub struct CallFrameView {
    pub kind: CallFrameKind,
    /// The operation that is running in it.
    pub position: CodePosition,
    /// The operation that runs when it has ended.
    pub back: CodePosition,
}

impl Vm {
    pub(crate) fn push_call_frame(
        &mut self,
        kind: CallFrameKind,
        back: CodePosition,
        code: CodeId,
    ) {
        self.call_frames.push(CallFrame {
            kind,
            back,
            tail_checks: [CodePosition::NONE; 2],
            stack_base: self.height as u32,
            bindings_base: self.bindings.len() as u32,
        });
        self.position = CodePosition::start_of(code);
    }

    /// Ends the primitive that the VM asked for, replacing its inputs by its result.
    #[inline]
    pub fn answer(&mut self, inputs: usize, result: Value) {
        self.height -= inputs;
        self.push(result);
        self.position.pc += 1;
    }

    /// Changes the last input of the primitive that the VM asked for, and will ask for again.
    pub fn replace_input(&mut self, value: Value) {
        self.stack[self.height - 1] = value;
    }

    /// Takes the inputs of the primitive that the VM asked for. Its result is to come from the list
    /// or task that is started next.
    pub fn defer_answer(&mut self, inputs: usize) {
        self.height -= inputs;
        self.position.pc += 1;
    }

    /// Runs a chunk that ends in `Finish`.
    pub fn enter(&mut self, code: CodeId) {
        self.push_call_frame(CallFrameKind::List, self.position, code);
    }

    /// Starts a task of the kind `Task` or `Interrupt`. It gets control next, with nothing as its
    /// result.
    pub fn begin_task(&mut self, kind: CallFrameKind) {
        self.push_call_frame(kind, self.position, CodeId::TASK);
        self.push(Value::NOTHING);
    }

    /// Gives control back to the task of the innermost call frame, with nothing as its result.
    pub fn restart_task(&mut self) {
        self.go_to(0);
        self.push(Value::NOTHING);
    }

    /// Ends the innermost call frame with a result.
    pub fn leave_call_frame(&mut self, result: Value) {
        let Some(frame) = self.call_frames.pop() else {
            return;
        };
        if frame.kind == CallFrameKind::Procedure {
            unbind(
                &mut self.bindings,
                frame.bindings_base as usize,
                &mut self.symbols.values,
            );
        }
        self.height = frame.stack_base as usize;
        self.position = frame.back;
        // Nothing would take a result off the stack of an idle VM.
        if frame.kind != CallFrameKind::Interrupt && !self.call_frames.is_empty() {
            self.push(result);
        }
    }

    /// Leaves the procedure of the innermost call frame, as `STOP` and `OUTPUT` do.
    pub fn leave_procedure(&mut self, result: Value) {
        match self
            .call_frames
            .last()
            .and_then(|frame| frame.failed_tail_check(result))
        {
            Some(check) => {
                self.push(result);
                self.position = check;
            }
            None => self.leave_call_frame(result),
        }
    }

    /// Jumps to an operation of the innermost call frame's procedure, as `GO` does.
    pub fn go_to(&mut self, pc: u32) {
        self.height = self
            .call_frames
            .last()
            .map_or(0, |frame| frame.stack_base as usize);
        self.position.pc = pc;
    }

    /// Gives a variable a value until the innermost procedure ends. Returns false, and does
    /// nothing, if no procedure is running.
    pub fn bind_local(&mut self, symbol: Symbol, value: Value) -> bool {
        let innermost = self
            .call_frames
            .iter()
            .rposition(|frame| frame.kind == CallFrameKind::Procedure);
        self.heap
            .work
            .add_visits(self.depth() - innermost.unwrap_or(0));
        let Some(innermost) = innermost else {
            return false;
        };
        let base = self.call_frames[innermost].bindings_base as usize;
        let values = &mut self.symbols.values;
        let units = rebind(&mut self.bindings, base, values, symbol, value);
        self.count_work(units as usize);
        true
    }

    /// Returns the number of call frames.
    pub fn depth(&self) -> usize {
        self.call_frames.len()
    }

    /// Returns the call frames, the innermost first.
    pub fn call_frames(&self) -> impl Iterator<Item = CallFrameView> {
        let mut running = self.position;
        let innermost_first = self.call_frames.iter().rev().enumerate();
        innermost_first.map(move |(index, frame)| {
            self.heap.work.add_step(index);
            let view = CallFrameView {
                kind: frame.kind,
                position: running,
                back: frame.back,
            };
            running = frame.back;
            // A caller waits after its call; what was interrupted waits before its next operation.
            if frame.kind != CallFrameKind::Interrupt {
                running.pc = running.pc.saturating_sub(1);
            }
            view
        })
    }

    /// Returns the variables that running calls have bound, the innermost first. Each comes with
    /// the depth of its call frame and the value that this call sees.
    pub fn locals(&self) -> impl Iterator<Item = (usize, Symbol, Value)> {
        // A call sees the value that the next binding further in has shadowed.
        let mut shadowed_further_in = FxHashMap::default();
        let mut depth = self.call_frames.len();
        let innermost_first = self.bindings.iter().enumerate().rev();
        innermost_first.map(move |(index, &Binding { symbol, shadowed })| {
            while depth > 1 && !self.call_frames[depth - 1].may_own_binding(index) {
                depth -= 1;
            }
            let value = shadowed_further_in
                .insert(symbol, shadowed)
                .unwrap_or(self.symbols.values[symbol.index()]);
            (depth, symbol, value)
        })
    }

    /// Returns the values that the shadowed variables will hold when all calls have ended.
    pub fn shadowed_globals(&self) -> BTreeMap<Symbol, Value> {
        self.bindings
            .iter()
            .rev()
            .map(|binding| (binding.symbol, binding.shadowed))
            .collect()
    }
}
