//! The parser's state, as plain data that can be kept and taken up again.

use std::ops::Range;

use retrologo_vm::{List, ListUse, Op, PrimitiveId, Symbol};
use rustc_hash::FxHashMap;

use crate::logo::grammar::Operator;

/// Everything that the parser keeps about one chunk.
#[derive(Clone, Debug, Default)]
pub(super) struct ChunkState {
    /// Every pending construct so far, with the index of the one beneath it. None is ever removed,
    /// so one index keeps a whole stack for a resume point.
    pub pending: Vec<(Pending, u32)>,
    pub blocks: Vec<Block>,
    pub points: Vec<ResumePoint>,
    pub sites: Vec<Site>,
    /// The sites that a change of definition has closed, by their points.
    pub closed: FxHashMap<u32, ClosedSite>,
    /// The procedures that are called, each with the number of inputs that its call was parsed for.
    pub callees: Vec<(Symbol, u32)>,
    /// The calls of primitives whose list may join the line, by their operations.
    pub joints: FxHashMap<u32, Joint>,
    /// Where the code starts for each joint and each list that has joined the line there.
    pub joined: FxHashMap<(u32, List), u32>,
    /// How many of those lists were not written out at their joint.
    pub computed_joins: u32,
    /// Whether the chunk's list would mean something else in front of the rest of a line.
    pub needs_line: bool,
}

impl ChunkState {
    pub fn clear(&mut self) {
        self.pending.clear();
        self.pending.push((Pending::Statement, Cursor::BOTTOM));
        self.blocks.clear();
        self.points.clear();
        self.sites.clear();
        self.closed.clear();
        self.callees.clear();
        self.joints.clear();
        self.joined.clear();
        self.computed_joins = 0;
        self.needs_line = false;
    }
}

/// The place in a line where a primitive may put the list that it runs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Joint {
    /// The parser's position after the primitive's inputs.
    pub cursor: Cursor,
    /// Whether the list is written out, so that it is always the same.
    pub is_written: bool,
    pub is_beside_operator: bool,
    /// Whether a call in the primitive's place would be a tail call.
    pub is_tail: bool,
}

/// The first operation of a statement or a call, where compiling can start again if a definition
/// changes.
#[derive(Clone, Debug)]
pub(super) struct Site {
    pub pc: u32,
    /// The index of the resume point that it was compiled from.
    pub point: u32,
    /// The range of the chunk's callees that the code relies on, up to the next site.
    pub callees: Range<usize>,
}

/// A site whose operation has been replaced by a request to compile.
#[derive(Clone, Debug)]
pub(super) struct ClosedSite {
    pub site: Site,
    /// The operation that was replaced.
    pub op: Op,
    /// How often primitives had changed their meaning when it was compiled.
    pub primitive_changes: u64,
}

/// A line, or a list that is compiled inline.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub usage: ListUse,
    pub line: u32,
    /// How many inline lists lie around it, itself included.
    pub depth: u8,
    /// Whether nothing of the chunk is written after it.
    pub is_last: bool,
    /// Whether it is, or lies in, a loop that is last.
    pub is_in_last_loop: bool,
    /// Whether its procedure has nothing more to do after it.
    pub is_tail: bool,
    /// Whether it lies in the input of an `OUTPUT`.
    pub is_output: bool,
    /// Whether its first parse stands, whatever is defined while it runs.
    pub is_fixed: bool,
    /// Where the line goes on after it, if what it leaves unfinished goes on there.
    pub continuation: Option<Cursor>,
    /// Where its code ends, once that is known.
    pub exit: Option<u32>,
}

impl Block {
    pub fn of_list(usage: ListUse) -> Self {
        Self {
            usage,
            line: 0,
            depth: 0,
            is_last: true,
            is_in_last_loop: false,
            is_tail: false,
            is_output: false,
            is_fixed: false,
            continuation: None,
            exit: None,
        }
    }
}

/// A construct that waits for the expression being parsed.
#[derive(Clone, Copy, Debug)]
pub(super) enum Pending {
    Statement,
    /// An infix operator with two inputs, or a leading minus with one.
    Operator {
        id: PrimitiveId,
        name: Symbol,
        precedence: u8,
        inputs: u32,
    },
    /// An infix operator with nothing on its left, which will be reported as an error.
    LoneOperator(Operator),
    /// Parentheses, with the name of the call that they start with.
    Group(Option<Symbol>),
    /// A second expression in parentheses, which will be reported as an error.
    Surplus,
    Call(Call),
}

/// A call whose inputs are being parsed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Call {
    pub callee: Callee,
    /// The name that messages give it.
    pub name: Symbol,
    /// How many inputs have been parsed.
    pub given: u32,
    pub in_parentheses: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Callee {
    Procedure {
        inputs: u32,
    },
    Primitive(PrimitiveId),
    /// `MAKE` with the name written out.
    Store(Symbol),
}

/// What is known about the expression whose code has just ended.
#[derive(Clone, Copy, Debug)]
pub(super) enum Outcome {
    Number,
    /// A value that is not a number.
    NonNumber,
    /// A value that may or may not be a number.
    Value,
    /// A value or nothing, from the call of this name.
    Maybe(Symbol),
    /// The command of this name, which has left the stack as it was.
    Void(Symbol),
}

/// What the parser does next.
#[derive(Clone, Copy, Debug)]
pub(super) enum Next {
    Statement,
    Operand,
    /// Look for an operator after an expression.
    Operator(Outcome),
    /// Give an expression to the innermost pending construct.
    Reduce(Outcome),
    /// The block has been parsed to its end.
    End,
    /// Control does not get further in the block.
    Abandon,
}

/// The parser's position: the items that are left, and indices into the chunk's state.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cursor {
    pub rest: List,
    pub pending: u32,
    pub block: u32,
    pub statement: u32,
}

impl Cursor {
    /// The index of the statement at the bottom of every stack of pending constructs.
    pub const BOTTOM: u32 = 0;
}

/// The parser's whole state at one moment, from which it can go on later.
#[derive(Clone, Copy, Debug)]
pub(super) struct ResumePoint {
    pub cursor: Cursor,
    pub next: Next,
}
