//! The parser's state, as plain data that can be kept and taken up again.

use std::ops::Range;

use retrologo_vm::{List, ListUse, Op, PrimitiveId, Symbol};
use rustc_hash::FxHashMap;

/// What the parser keeps about one chunk.
#[derive(Clone, Debug, Default)]
pub(super) struct Unit {
    /// Stacks of waiters that share their bottoms: each with the index of the one beneath it.
    pub waiters: Vec<(Waiter, u32)>,
    pub blocks: Vec<Block>,
    pub points: Vec<Point>,
    pub sites: Vec<Site>,
    /// The sites that a change of definition has closed, by their points.
    pub closed: FxHashMap<u32, ClosedSite>,
    /// Procedures, each with the number of inputs that its call was parsed for.
    pub callees: Vec<(Symbol, u32)>,
}

impl Unit {
    pub fn clear(&mut self) {
        self.waiters.clear();
        self.waiters.push((Waiter::Statement, Cursor::NO_WAITER));
        self.blocks.clear();
        self.points.clear();
        self.sites.clear();
        self.closed.clear();
        self.callees.clear();
    }
}

/// The first operation of a statement or a call.
#[derive(Clone, Debug)]
pub(super) struct Site {
    pub pc: u32,
    /// What it was compiled from.
    pub point: u32,
    /// Which of the unit's callees the code relies on, up to the next site.
    pub callees: Range<usize>,
}

/// A site whose operation has been replaced by a request to compile.
#[derive(Clone, Debug)]
pub(super) struct ClosedSite {
    pub site: Site,
    pub op: Op,
    /// How often primitives had changed their meaning when it was compiled.
    pub primitive_changes: u64,
}

/// A line, or a list that is compiled in line.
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
            exit: None,
        }
    }
}

/// Something that waits for the expression being parsed.
#[derive(Clone, Copy, Debug)]
pub(super) enum Waiter {
    Statement,
    /// An infix operator with two inputs, or a leading minus with one.
    Operator {
        id: PrimitiveId,
        name: Symbol,
        precedence: u8,
        inputs: u32,
    },
    /// Parentheses, with the name of the call that they start with.
    Group(Option<Symbol>),
    /// A second expression in parentheses, which will be complained of.
    Surplus,
    Call(Call),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Call {
    pub callee: Callee,
    /// What messages call it.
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
    /// A value that is no number.
    Other,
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
    /// Give an expression to its waiter.
    Reduce(Outcome),
    /// The block has been parsed to its end.
    End,
    /// Control does not get further in the block.
    Abandon,
}

/// Where the parser stands.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cursor {
    pub rest: List,
    pub waiter: u32,
    pub block: u32,
    pub statement: u32,
}

impl Cursor {
    /// The index of the statement at the bottom of every stack of waiters.
    pub const NO_WAITER: u32 = 0;
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub cursor: Cursor,
    pub next: Next,
}
