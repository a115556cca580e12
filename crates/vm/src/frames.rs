//! Calls in progress, and the variables that they shadow.

use crate::code::{CodeId, Place};
use crate::symbols::Symbol;
use crate::value::Value;
use crate::vm::Vm;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameKind {
    /// A call of a procedure.
    Procedure,
    /// A list that is being run.
    List,
    /// A primitive that runs lists and has more to do after each. The VM's owner keeps its state.
    Task,
    /// A task that broke in between two operations, and so leaves no result.
    Interrupt,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub kind: FrameKind,
    /// Where to go on afterwards.
    pub back: Place,
    /// The check that follows the latest tail call which must give nothing, and the same for one
    /// which must output. A result of the wrong kind goes there to be reported.
    pub tail_checks: [Place; 2],
    pub stack_base: u32,
    pub bindings_base: u32,
}

impl Frame {
    /// Where a result must go to be reported, if a tail call that led here forbids it.
    #[inline]
    pub fn objection(&self, result: Value) -> Option<Place> {
        Some(self.tail_checks[usize::from(result.is_nothing())])
            .filter(|check| check.code != CodeId::NONE)
    }
}

/// What a variable held before a call shadowed it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Binding {
    pub symbol: Symbol,
    pub shadowed: Value,
}

/// Gives a variable a value until the frame whose bindings start at `base` ends. One that this
/// frame binds already is only set, so tail calls and `LOCAL` in a loop take constant space.
#[inline]
pub(crate) fn rebind(
    bindings: &mut Vec<Binding>,
    base: usize,
    values: &mut [Value],
    symbol: Symbol,
    value: Value,
) {
    let shadowed = std::mem::replace(&mut values[symbol.index()], value);
    if !bindings[base..]
        .iter()
        .any(|binding| binding.symbol == symbol)
    {
        bindings.push(Binding { symbol, shadowed });
    }
}

#[inline]
pub(crate) fn unbind(bindings: &mut Vec<Binding>, base: usize, values: &mut [Value]) {
    while bindings.len() > base {
        if let Some(Binding { symbol, shadowed }) = bindings.pop() {
            values[symbol.index()] = shadowed;
        }
    }
}

/// A frame as seen from outside.
#[derive(Clone, Copy, Debug)]
pub struct Activation {
    pub kind: FrameKind,
    /// The operation that is running in it.
    pub place: Place,
    /// The operation that runs when it has ended.
    pub back: Place,
}

impl Vm {
    pub(crate) fn push_frame(&mut self, kind: FrameKind, back: Place, code: CodeId) {
        self.frames.push(Frame {
            kind,
            back,
            tail_checks: [Place::NONE; 2],
            stack_base: self.height as u32,
            bindings_base: self.bindings.len() as u32,
        });
        self.place = Place::start_of(code);
    }

    /// Ends the primitive that the VM asked for, replacing its inputs by its result.
    #[inline]
    pub fn answer(&mut self, inputs: usize, result: Value) {
        self.height -= inputs;
        self.push(result);
        self.place.pc += 1;
    }

    /// Changes the last input of the primitive that the VM asked for, and will ask for again.
    pub fn replace_input(&mut self, value: Value) {
        self.stack[self.height - 1] = value;
    }

    /// Takes the inputs of the primitive that the VM asked for. Its result is to come from the list
    /// or task that is started next.
    pub fn defer_answer(&mut self, inputs: usize) {
        self.height -= inputs;
        self.place.pc += 1;
    }

    /// Runs a chunk that ends in `Finish`.
    pub fn enter(&mut self, code: CodeId) {
        self.push_frame(FrameKind::List, self.place, code);
    }

    /// Starts a task of the kind `Task` or `Interrupt`, which gets control next, with nothing.
    pub fn begin_task(&mut self, kind: FrameKind) {
        self.push_frame(kind, self.place, CodeId::TASK);
        self.push(Value::NOTHING);
    }

    /// Gives control back to the task that is the innermost frame, with nothing.
    pub fn restart_task(&mut self) {
        self.go_to(0);
        self.push(Value::NOTHING);
    }

    /// Ends the innermost frame with a result.
    pub fn leave_frame(&mut self, result: Value) {
        let Some(frame) = self.frames.pop() else {
            return;
        };
        if frame.kind == FrameKind::Procedure {
            unbind(
                &mut self.bindings,
                frame.bindings_base as usize,
                &mut self.symbols.values,
            );
        }
        self.height = frame.stack_base as usize;
        self.place = frame.back;
        // Nothing would take a result off the stack of an idle VM.
        if frame.kind != FrameKind::Interrupt && !self.frames.is_empty() {
            self.push(result);
        }
    }

    /// Leaves the procedure that is the innermost frame, as `STOP` and `OUTPUT` do.
    pub fn leave_procedure(&mut self, result: Value) {
        match self.frames.last().and_then(|frame| frame.objection(result)) {
            Some(check) => {
                self.push(result);
                self.place = check;
            }
            None => self.leave_frame(result),
        }
    }

    /// Goes on at an operation of the procedure that is the innermost frame, as `GO` does.
    pub fn go_to(&mut self, pc: u32) {
        self.height = self
            .frames
            .last()
            .map_or(0, |frame| frame.stack_base as usize);
        self.place.pc = pc;
    }

    /// Gives a variable a value until the innermost procedure ends. Without one it does nothing.
    pub fn bind_local(&mut self, symbol: Symbol, value: Value) -> bool {
        let frame = self
            .frames
            .iter()
            .rfind(|frame| frame.kind == FrameKind::Procedure);
        if let Some(frame) = frame {
            let base = frame.bindings_base as usize;
            rebind(
                &mut self.bindings,
                base,
                &mut self.symbols.values,
                symbol,
                value,
            );
        }
        frame.is_some()
    }

    /// How many frames there are.
    pub fn depth(&self) -> usize {
        self.frames.len()
    }

    /// The frames, the innermost first.
    pub fn activations(&self) -> impl Iterator<Item = Activation> {
        self.frames.iter().rev().scan(self.place, |running, frame| {
            let place = std::mem::replace(running, frame.back);
            // A caller waits after its call; what was interrupted waits before its next operation.
            if frame.kind != FrameKind::Interrupt {
                running.pc = running.pc.saturating_sub(1);
            }
            Some(Activation {
                kind: frame.kind,
                place,
                back: frame.back,
            })
        })
    }

    /// The variables that running calls have bound, the innermost first, with the depth of the
    /// call's frame and the value that the call sees.
    pub fn locals(&self) -> impl Iterator<Item = (usize, Symbol, Value)> {
        let mut inner = rustc_hash::FxHashMap::default();
        let mut depth = self.frames.len();
        self.bindings
            .iter()
            .enumerate()
            .rev()
            .map(move |(index, binding)| {
                let owns = |frame: &Frame| {
                    frame.kind == FrameKind::Procedure && frame.bindings_base as usize <= index
                };
                while depth > 1 && !owns(&self.frames[depth - 1]) {
                    depth -= 1;
                }
                let seen = inner.insert(binding.symbol, binding.shadowed);
                (
                    depth,
                    binding.symbol,
                    seen.unwrap_or(self.symbols.values[binding.symbol.index()]),
                )
            })
    }

    /// What the variables that are shadowed will hold when all calls have ended.
    pub fn shadowed_globals(&self) -> std::collections::BTreeMap<Symbol, Value> {
        self.bindings
            .iter()
            .rev()
            .map(|binding| (binding.symbol, binding.shadowed))
            .collect()
    }
}
