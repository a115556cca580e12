//! The bytecode that all front ends compile to.

use crate::ids::{PrimitiveId, Symbol};
use crate::value::Value;

/// The kind of value that the parser assumed to be on top of the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expect {
    /// A number, or a word that reads as one.
    Number,
    /// Any value.
    Something,
}

/// An operation of the stack machine. A *result* is a value or [`Value::NOTHING`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// `-- value`
    Constant(Value),
    /// `-- value`: pushes a variable's value, or raises the fault `no-value`.
    Load(Symbol),
    /// `value --`
    Store(Symbol),
    /// `result --`
    Pop,
    /// `result -- value`: raises the fault `no-output` if the result is nothing. The fault says
    /// that this symbol did not output to the name in the operation's [`Note`](crate::Note).
    Need(Symbol),
    /// `result --`: raises the fault `unused-value` if the result is a value.
    Discard,
    /// `result -- result`: makes a later [`Op::Need`] of nothing blame this symbol.
    Blame(Symbol),
    /// `inputs -- result`
    Primitive { id: PrimitiveId, inputs: u32 },
    /// `inputs -- result`
    Call { name: Symbol, inputs: u32 },
    /// `inputs --`: calls a procedure in the running procedure's call frame. It stands before an
    /// [`Op::Need`] if the callee must `output`, and otherwise before an [`Op::Discard`]. Those run
    /// only to report a fault.
    TailCall {
        name: Symbol,
        inputs: u32,
        output: bool,
    },
    /// `--`: leaves the innermost procedure with nothing.
    Stop,
    /// `value --`: leaves the innermost procedure with the value.
    Output,
    /// `result --`: ends a list that was run, which gives the result.
    Finish,
    /// `--`
    Jump(u32),
    /// `truth --`: jumps on false. Neither true nor false is the fault `not-true-or-false`.
    JumpUnless(u32),
    /// `count -- count-1`: jumps if the count is above 0. Otherwise it drops the count and goes on.
    Again(u32),
    /// `result -- result`: if the result is not as expected, asks the compiler for the code of this
    /// resume point.
    Guard { expect: Expect, point: u32 },
    /// `result -- result`: a guard whose other way has been compiled.
    JumpUnlessExpected { expect: Expect, target: u32 },
    /// Asks the compiler for the code of this resume point.
    Compile(u32),
    /// Raises the chunk's fault with this index.
    Fail(u32),
    /// `result --`: gives control to the innermost task.
    Task,
    /// There is nothing to run.
    Idle,
}

impl Op {
    /// Returns the value or the name in the operation, as a root for the collector.
    pub(crate) fn root(self) -> Option<Value> {
        match self {
            Self::Constant(value) => Some(value),
            Self::Load(name)
            | Self::Store(name)
            | Self::Need(name)
            | Self::Blame(name)
            | Self::Call { name, .. }
            | Self::TailCall { name, .. } => Some(name.as_root()),
            _ => None,
        }
    }
}

/// A primitive whose common cases the quick loop does itself. All other cases reach the primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intrinsic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    /// The whole part.
    Int,
    Less,
    Greater,
    Equal,
    Not,
    And,
    Or,
    First,
    ButFirst,
    IsEmpty,
    PutFirst,
    Last,
    Length,
    Item,
    /// A list of the two inputs.
    Pair,
    IsList,
    IsWord,
    /// The code of a word's first character.
    Code,
    Join,
    /// Gives back a count that is within [`QuickLimits`](crate::QuickLimits).
    Count,
    /// Binds the variable that its input names to the empty list.
    Local,
    /// Binds [`Vm::test_variable`](crate::Vm::test_variable) to its input.
    Test,
    /// Gives true if that variable holds this truth value.
    Tested(bool),
    /// Does nothing with its input.
    Label,
    /// Goes to one of the running procedure's labels.
    Go,
}
