//! The bytecode that all front ends compile to.

use crate::fault::Fault;
use crate::quick::QuickCode;
use crate::symbols::Symbol;
use crate::value::{List, Value};

/// A primitive's place in the library.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PrimitiveId(pub u16);

/// A chunk's place in the VM.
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

/// One operation of one chunk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub code: CodeId,
    pub pc: u32,
}

impl Place {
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

/// What a parse took the value on top of the stack to be.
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
    /// `-- value`: a variable's value, or the fault `no-value`.
    Load(Symbol),
    /// `value --`
    Store(Symbol),
    /// `result --`
    Pop,
    /// `result -- value`: nothing is the fault `no-output` of this symbol to the note's.
    Need(Symbol),
    /// `result --`: a value is the fault `unused-value`.
    Discard,
    /// `result -- result`: makes a later [`Op::Need`] of nothing blame this symbol.
    Blame(Symbol),
    /// `inputs -- result`
    Primitive { id: PrimitiveId, inputs: u32 },
    /// `inputs -- result`
    Call { name: Symbol, inputs: u32 },
    /// A call that takes over the running procedure's frame. It stands before a [`Op::Need`] if the
    /// callee must `output`, else before a [`Op::Discard`]; these run only to report a fault.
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
    /// `count -- count-1` and jumps, if the whole number is above 0; otherwise `count --`.
    Again(u32),
    /// `result -- result`: if it is not as expected, asks for the code of this point of the parse.
    Guard { expect: Expect, point: u32 },
    /// `result -- result`: a guard whose other way has been compiled.
    JumpUnlessExpected { expect: Expect, target: u32 },
    /// Asks for the code of this point of the parse.
    Compile(u32),
    /// Raises this fault of the chunk.
    Fail(u32),
    /// `result --`: gives control to the innermost task.
    Task,
    /// There is nothing to run.
    Idle,
}

/// A primitive whose usual cases the quick loop does itself. All others reach the primitive.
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
    /// Gives back a count from 0 to 9999, which every dialect accepts.
    Count,
    /// Binds the variable that its input names to the empty list.
    Local,
    /// Binds [`Vm::test_variable`](crate::Vm::test_variable) to its input.
    Test,
    /// Tells whether that variable holds this truth value.
    Tested(bool),
    /// Does nothing with its input.
    Label,
    /// Goes to one of the running procedure's labels.
    Go,
}

/// What is known about an operation besides what it does.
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
    /// Operations run one by one since the chunk last changed.
    pub(crate) heat: usize,
    /// The procedure that this is the body of.
    pub procedure: Option<Symbol>,
    pub parameters: Vec<Symbol>,
    /// A procedure's lines, or the list itself.
    pub source: List,
    pub statements: Vec<Statement>,
    /// Where `GO` may lead.
    pub labels: Vec<(Value, u32)>,
}

impl Chunk {
    /// Where the next operation will stand.
    pub fn end(&self) -> u32 {
        self.ops.len() as u32
    }

    pub fn ops(&self) -> &[Op] {
        &self.ops
    }

    pub fn note(&self, pc: u32) -> Note {
        self.notes[pc as usize]
    }

    pub fn statement(&self, pc: u32) -> Statement {
        self.statements
            .get(self.note(pc).statement as usize)
            .copied()
            .unwrap_or_default()
    }

    /// Adds an operation and tells where it stands.
    pub fn emit(&mut self, op: Op, note: Note) -> u32 {
        self.cool();
        self.ops.push(op);
        self.notes.push(note);
        self.end() - 1
    }

    pub fn emit_failure(&mut self, fault: Fault, note: Note) {
        self.faults.push(fault);
        self.emit(Op::Fail(self.faults.len() as u32 - 1), note);
    }

    pub fn patch(&mut self, pc: u32, op: Op) {
        self.cool();
        self.ops[pc as usize] = op;
    }

    fn cool(&mut self) {
        self.quick.clear();
        self.heat = 0;
    }

    /// Empties the chunk, keeping its buffers for the next one.
    pub(crate) fn clear(&mut self) {
        self.cool();
        self.ops.clear();
        self.notes.clear();
        self.faults.clear();
        self.parameters.clear();
        self.statements.clear();
        self.labels.clear();
        self.procedure = None;
        self.source = List::EMPTY;
    }

    /// Every value that the chunk keeps alive.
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
