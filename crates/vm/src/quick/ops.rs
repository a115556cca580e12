//! The fused operations.

use crate::ids::{PrimitiveId, Symbol};
use crate::value::Value;

/// The entry of a plain operation that lies inside a fused one.
pub(super) const NO_ENTRY: u32 = u32::MAX;

/// A conditional jump.
#[derive(Clone, Copy, Debug)]
#[repr(Rust, packed)]
pub(super) struct Branch {
    pub(super) to: u32,
    /// The outcome of the test that lets control go straight on.
    pub(super) unless: bool,
}

/// A fused operation. The end of its name says where its inputs are: `Var` is a variable, `Int` a
/// small whole number and `Top` the stack. One whose name starts with `Unless` makes a test and may
/// take its [`Branch`].
#[derive(Clone, Copy, Debug)]
pub(super) enum Quick {
    /// The operation has no fused form, and is left to [`Vm::step`](crate::Vm::step).
    Plain,
    /// Takes fuel for a long stretch of code. It stands for no plain operation.
    Toll,
    Constant(Value),
    Load(Symbol),
    Store(Symbol),
    Pop,
    Need,
    Discard,
    ExpectNumber,
    Count,
    Label,
    Go(u32),
    Local(Symbol),
    Test,
    UnlessTested(bool, Branch),
    Primitive(PrimitiveId, u32),
    /// The name, the number of inputs, and the plain operation to come back to.
    Call(Symbol, u32, u32),
    /// The same fields as `Call` has, and whether the callee must output.
    TailCall(Symbol, u32, u32, bool),
    Stop,
    Output,
    OutputVar(Symbol),
    Jump(u32),
    Again(u32),
    Unless(Branch),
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
    DivideWhole,
    Negate,
    Int,
    RemainderTopInt(i32),
    Remainder,
    UnlessLessVarInt(Symbol, i32, Branch),
    UnlessLessVarVar(Symbol, Symbol, Branch),
    UnlessLess(Branch),
    Less,
    UnlessGreaterVarInt(Symbol, i32, Branch),
    UnlessGreaterVarVar(Symbol, Symbol, Branch),
    UnlessGreater(Branch),
    Greater,
    UnlessEqualVarInt(Symbol, i32, Branch),
    UnlessEqualVarVar(Symbol, Symbol, Branch),
    UnlessEqualVarLetter(Symbol, u8, Branch),
    UnlessEqual(Branch),
    Equal,
    UnlessEmptyVar(Symbol, Branch),
    UnlessEmpty(Branch),
    IsEmpty,
    Not,
    And,
    Or,
    FirstVar(Symbol),
    First,
    ButFirstVar(Symbol),
    ButFirst,
    PutFirst,
    Last,
    Length,
    Item,
    Pair,
    IsList(bool),
    Code,
    Join,
}

/// A chunk's fused operations. It is empty until the chunk is hot.
#[derive(Clone, Debug, Default)]
pub(crate) struct QuickCode {
    pub(super) ops: Vec<Quick>,
    /// For each fused operation, the first plain one that it stands for.
    pub(super) origins: Vec<u32>,
    /// For each plain operation, the fused one that starts there.
    pub(super) entries: Vec<u32>,
}

impl QuickCode {
    pub fn clear(&mut self) {
        self.ops.clear();
        self.origins.clear();
        self.entries.clear();
    }

    /// Returns the variables whose names were looked up when the code was fused.
    pub fn locals(&self) -> impl Iterator<Item = Symbol> {
        self.ops.iter().filter_map(|op| match *op {
            Quick::Local(name) => Some(name),
            _ => None,
        })
    }

    #[inline]
    pub(super) fn entry(&self, pc: u32) -> Option<usize> {
        self.entries
            .get(pc as usize)
            .filter(|&&entry| entry != NO_ENTRY)
            .map(|&entry| entry as usize)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn operations_are_two_machine_words() {
        assert_eq!(
            (size_of::<super::Quick>(), size_of::<crate::Op>()),
            (16, 16)
        );
    }
}
