//! The compiled code of one procedure or list.

use rustc_hash::FxHashSet;

use crate::code::Op;
use crate::fault::Fault;
use crate::ids::Symbol;
use crate::quick::QuickCode;
use crate::value::{List, Value};

/// The facts about an operation that messages and single steps need.
#[derive(Clone, Copy, Debug, Default)]
pub struct Note {
    /// The word that a fault here is about.
    pub name: Symbol,
    /// An index into the chunk's statements.
    pub statement: u32,
    /// How many lists that were compiled inline lie around the operation.
    pub depth: u8,
    /// How many parentheses were opened just before the operation.
    pub opened_groups: u8,
    /// For a call of a procedure, how many parentheses lie around it.
    pub groups: u8,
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
    /// The names that the compiler has met in the source. It may keep them to go on from later.
    pub(crate) names: Vec<Symbol>,
    /// What the operations that were patched away held. The compiler may put them back.
    displaced: FxHashSet<Value>,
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
        let displaced = std::mem::replace(&mut self.ops[pc as usize], op);
        self.displaced.extend(displaced.root());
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
        self.names.clear();
        self.displaced.clear();
        self.parameters.clear();
        self.statements.clear();
        self.labels.clear();
        self.procedure = None;
        self.source = List::EMPTY;
    }

    /// Returns every value and name that the chunk keeps alive.
    pub(crate) fn roots(&self) -> impl Iterator<Item = Value> {
        let in_ops = self.ops.iter().filter_map(|op| op.root());
        let in_faults = self
            .faults
            .iter()
            .flat_map(|fault| [fault.name, fault.value]);
        let names = (self.names.iter().chain(&self.parameters).copied())
            .chain(self.procedure)
            .chain(self.notes.iter().map(|note| note.name))
            .chain(self.quick.locals());
        in_ops
            .chain(self.displaced.iter().copied())
            .chain(in_faults)
            .chain(self.labels.iter().map(|&(label, _)| label))
            .chain(names.map(Symbol::as_root))
            .chain([self.source.into()])
    }
}
