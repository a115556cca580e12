//! The loop that runs at full speed.
//!
//! A chunk that has run for a while is translated into fused operations, each of which stands for
//! a short run of plain ones. A fused operation either does all of that run or does nothing, and
//! then [`Vm::step`] goes through the run's plain operations. So faults, unusual inputs and
//! everything rare are written once, and the two ways of running cannot disagree about them.

mod arithmetic;
mod run;
mod translate;

use crate::code::{Op, PrimitiveId};
use crate::step::Exit;
use crate::symbols::Symbol;
use crate::value::Value;
use crate::vm::Vm;

/// In [`QuickCode::entries`], a plain operation that lies inside a fused one.
const NO_ENTRY: u32 = u32::MAX;

/// A fused operation. Its name ends in where its inputs are: `Var` a variable, `Int` a small whole
/// number, `Top` the stack. The last field of an `Unless` is where to go if its test is false.
#[derive(Clone, Copy, Debug)]
enum Quick {
    /// Has no quick form.
    Plain,
    Constant(Value),
    Load(Symbol),
    Store(Symbol),
    Pop,
    Need,
    Discard,
    ExpectNumber,
    Count,
    Primitive(PrimitiveId, u32),
    /// The name, the number of inputs, and the plain operation to come back to.
    Call(Symbol, u32, u32),
    /// As `Call`, and whether the callee must output.
    TailCall(Symbol, u32, u32, bool),
    Stop,
    Output,
    OutputVar(Symbol),
    Jump(u32),
    Again(u32),
    Unless(u32),
    AddVarInt(Symbol, i32),
    AddVarVar(Symbol, Symbol),
    AddTopInt(i32),
    AddTopVar(Symbol),
    Add,
    SubtractVarInt(Symbol, i32),
    SubtractVarVar(Symbol, Symbol),
    SubtractTopInt(i32),
    SubtractTopVar(Symbol),
    Subtract,
    MultiplyVarInt(Symbol, i32),
    MultiplyVarVar(Symbol, Symbol),
    MultiplyTopInt(i32),
    MultiplyTopVar(Symbol),
    Multiply,
    Divide,
    RemainderTopInt(i32),
    Remainder,
    UnlessLessVarInt(Symbol, i32, u32),
    UnlessLessVarVar(Symbol, Symbol, u32),
    UnlessLess(u32),
    Less,
    UnlessGreaterVarInt(Symbol, i32, u32),
    UnlessGreaterVarVar(Symbol, Symbol, u32),
    UnlessGreater(u32),
    Greater,
    UnlessEqualVarInt(Symbol, i32, u32),
    UnlessEqualVarVar(Symbol, Symbol, u32),
    UnlessEqualVarLetter(Symbol, u8, u32),
    UnlessEqual(u32),
    Equal,
    UnlessEmptyVar(Symbol, u32),
    UnlessEmpty(u32),
    IsEmpty,
    Not,
    And,
    Or,
    FirstVar(Symbol),
    First,
    ButFirstVar(Symbol),
    ButFirst,
    PutFirst,
    Join,
}

/// A chunk's fused operations. It is empty until the chunk is hot.
#[derive(Clone, Debug, Default)]
pub(crate) struct QuickCode {
    ops: Vec<Quick>,
    /// For each fused operation, the first plain one that it stands for.
    origins: Vec<u32>,
    /// For each plain operation, the fused one that starts there.
    entries: Vec<u32>,
}

impl QuickCode {
    pub fn clear(&mut self) {
        self.ops.clear();
        self.origins.clear();
        self.entries.clear();
    }

    #[inline]
    fn entry(&self, pc: u32) -> Option<usize> {
        self.entries.get(pc as usize).filter(|&&entry| entry != NO_ENTRY).map(|&entry| entry as usize)
    }
}

impl Vm {
    /// Runs until the owner is needed. Each call and each pass of a loop takes a unit of fuel.
    #[inline]
    pub fn run(&mut self, fuel: &mut i64) -> Exit {
        self.reach_next_command().unwrap_or_else(|| self.run_fused(fuel))
    }

    /// Goes from the end of one command to the primitive of the next, if that has at most one
    /// plain input. Drawing is mostly such commands, and starting the quick loop for each would
    /// cost more than they do.
    #[inline(always)]
    fn reach_next_command(&mut self) -> Option<Exit> {
        let ops = self.store.chunks[self.place.code.index()].ops.get(self.place.pc as usize..)?;
        let (input, id) = match *ops {
            [Op::Pop, Op::Constant(value), Op::Primitive { id, inputs: 1 }, Op::Pop, ..] => (Some(value), id),
            [Op::Pop, Op::Load(name), Op::Primitive { id, inputs: 1 }, Op::Pop, ..] => {
                (Some(self.symbols.value(name)?), id)
            }
            [Op::Pop, Op::Primitive { id, inputs: 0 }, ..] => (None, id),
            _ => return None,
        };
        if self.memory_is_due() {
            return None;
        }
        match input {
            Some(value) => self.stack[self.height - 1] = value,
            None => self.height -= 1,
        }
        let inputs = u32::from(input.is_some());
        self.place.pc += 1 + inputs;
        Some(Exit::Primitive { id, inputs })
    }

    #[inline(always)]
    fn run_fused(&mut self, fuel: &mut i64) -> Exit {
        loop {
            let chunk = &mut self.store.chunks[self.place.code.index()];
            if let Some(entry) = chunk.quick.entry(self.place.pc) {
                if !self.memory_is_due()
                    && let Some((id, inputs)) = self.run_quick(entry, fuel)
                {
                    return Exit::Primitive { id, inputs };
                }
            } else if chunk.quick.ops.is_empty() {
                // Translating costs about as much as running once, so code that runs once is left.
                chunk.heat += 1;
                if chunk.heat > chunk.ops.len() {
                    translate::translate(&chunk.ops, &self.intrinsics, &mut chunk.quick);
                    continue;
                }
            }
            if *fuel <= 0 {
                return Exit::Fuel;
            }
            *fuel -= 1;
            if let Err(exit) = self.step() {
                return exit;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn operations_are_two_machine_words() {
        assert_eq!((size_of::<super::Quick>(), size_of::<crate::Op>()), (16, 16));
    }
}
