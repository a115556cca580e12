//! The bytecode that all front ends compile to.

use crate::fault::Fault;
use crate::quick::QuickCode;
use crate::symbols::Symbol;
use crate::value::{List, Value};

/// A primitive's index in the library.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PrimitiveId(pub u16);

/// A chunk's index in the VM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CodeId(pub(crate) u32);

impl CodeId {
    pub(crate) const NONE: Self = Self(u32::MAX);
    /// The chunk that runs while nothing else does.
    pub(crate) const IDLE: Self = Self(0);
    /// The chunk that runs while a task has control.
    pub(crate) const TASK: Self = Self(1);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The position of one operation in one chunk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CodePosition {
    pub code: CodeId,
    pub pc: u32,
}

impl CodePosition {
    pub(crate) const NONE: Self = Self::start_of(CodeId::NONE);

    pub(crate) const fn start_of(code: CodeId) -> Self {
        Self { code, pc: 0 }
    }

    pub(crate) const fn next(self) -> Self {
        Self {
            pc: self.pc + 1,
            ..self
        }
    }
}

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
    /// that this symbol did not output to the name in the operation's [`Note`].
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

/// The facts about an operation that messages and single steps need.
#[derive(Clone, Copy, Debug, Default)]
pub struct Note {
    /// The word that a fault here is about.
    pub name: Symbol,
    /// An index into the chunk's statements.
    pub statement: u32,
    /// How many lists that were compiled inline lie around the operation.
    pub depth: u8,
    /// Whether a single step stops before the operation.
    pub is_step: bool,
    /// Whether the operation's result is an input of something.
    pub is_input: bool,
}

/// One instruction of the source.
#[derive(Clone, Copy, Debug, Default)]
pub struct Statement {
    /// The line of the procedure or file, from 0.
    pub line: u32,
    /// Whether nothing of its chunk would run after it.
    pub is_last: bool,
    /// Whether it lies in a loop after which nothing of its chunk would run.
    pub is_in_last_loop: bool,
    /// Whether it gives the procedure's output.
    pub is_output: bool,
}

/// The code of a procedure or of a list.
#[derive(Clone, Debug, Default)]
pub struct Chunk {
    pub(crate) ops: Vec<Op>,
    pub(crate) notes: Vec<Note>,
    pub(crate) faults: Vec<Fault>,
    pub(crate) quick: QuickCode,
    /// The number of operations that have run unfused since the chunk last changed.
    pub(crate) heat: usize,
    /// The procedure that this is the body of.
    pub procedure: Option<Symbol>,
    pub parameters: Vec<Symbol>,
    /// A procedure's lines, or the list itself.
    pub source: List,
    pub statements: Vec<Statement>,
    /// The labels that `GO` may lead to, each with the index of its operation.
    pub labels: Vec<(Value, u32)>,
}

impl Chunk {
    /// Returns the index that the next operation will have.
    pub fn end(&self) -> u32 {
        self.ops.len() as u32
    }

    pub fn ops(&self) -> &[Op] {
        &self.ops
    }

    pub fn note(&self, pc: u32) -> Note {
        self.notes[pc as usize]
    }

    /// Returns the statement that an operation was compiled from.
    pub fn statement(&self, pc: u32) -> Statement {
        self.statements
            .get(self.note(pc).statement as usize)
            .copied()
            .unwrap_or_default()
    }

    /// Adds an operation and returns its index.
    pub fn emit(&mut self, op: Op, note: Note) -> u32 {
        self.drop_quick_code();
        self.ops.push(op);
        self.notes.push(note);
        self.end() - 1
    }

    /// Adds an operation that raises a fault when it is reached.
    pub fn emit_failure(&mut self, fault: Fault, note: Note) {
        self.faults.push(fault);
        self.emit(Op::Fail(self.faults.len() as u32 - 1), note);
    }

    /// Replaces an operation, keeping its note.
    pub fn patch(&mut self, pc: u32, op: Op) {
        self.drop_quick_code();
        self.ops[pc as usize] = op;
    }

    fn drop_quick_code(&mut self) {
        self.quick.clear();
        self.heat = 0;
    }

    /// Empties the chunk, keeping its buffers for the next one.
    pub(crate) fn clear(&mut self) {
        self.drop_quick_code();
        self.ops.clear();
        self.notes.clear();
        self.faults.clear();
        self.parameters.clear();
        self.statements.clear();
        self.labels.clear();
        self.procedure = None;
        self.source = List::EMPTY;
    }

    /// Returns every value that the chunk keeps alive.
    pub(crate) fn values(&self) -> impl Iterator<Item = Value> {
        let constants = self.ops.iter().filter_map(|op| match op {
            Op::Constant(value) => Some(*value),
            _ => None,
        });
        constants
            .chain(
                self.faults
                    .iter()
                    .flat_map(|fault| [fault.name, fault.value]),
            )
            .chain(self.labels.iter().map(|&(label, _)| label))
            .chain([self.source.into()])
    }
}
