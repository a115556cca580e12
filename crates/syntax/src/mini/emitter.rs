//! Writes the chunk of one procedure or of the main block.

use std::collections::HashMap;

use retrologo_vm::{Chunk, CodeId, Note, Op, PrimitiveId, Statement, Symbol, Value, Vm};

use super::lexer::Token;
use super::mistake::Position;

/// The quick loop takes fuel only at calls and jumps. A jump after this many operations keeps the
/// break key heard, however long an expression or a list of arguments is.
const LONGEST_FREE_RUN: u32 = 64;

/// A jump that has no target yet.
#[derive(Clone, Copy, Debug)]
pub(super) struct OpenJump {
    pc: u32,
    op: fn(u32) -> Op,
}

pub(super) struct Emitter<'a> {
    pub vm: &'a mut Vm,
    code: CodeId,
    /// The variables by name. Each is a symbol of this chunk alone, so no other procedure can see
    /// it.
    variables: HashMap<String, Symbol>,
    columns: Vec<u32>,
    note: Note,
}

impl<'a> Emitter<'a> {
    pub fn new(vm: &'a mut Vm, procedure: Option<Symbol>) -> Self {
        let code = vm.add_chunk();
        vm.chunk_mut(code).procedure = procedure;
        Self {
            vm,
            code,
            variables: HashMap::new(),
            columns: Vec::new(),
            note: Note::default(),
        }
    }

    /// Returns the chunk, and the column of each of its statements.
    pub fn finish(self) -> (CodeId, Vec<u32>) {
        (self.code, self.columns)
    }

    fn chunk(&mut self) -> &mut Chunk {
        self.vm.chunk_mut(self.code)
    }

    pub fn end(&self) -> u32 {
        self.vm.chunk(self.code).end()
    }

    pub fn add_parameter(&mut self, name: &str) {
        let symbol = self.variable(name);
        self.chunk().parameters.push(symbol);
    }

    fn variable(&mut self, name: &str) -> Symbol {
        *self
            .variables
            .entry(name.to_owned())
            .or_insert_with(|| self.vm.hidden_symbol(name.as_bytes()))
    }

    /// Records that the next operations come from this position in the source.
    pub fn mark(&mut self, at: Position) {
        self.note.statement = self.columns.len() as u32;
        self.columns.push(at.column);
        self.chunk().statements.push(Statement {
            line: at.line,
            ..Statement::default()
        });
    }

    /// Records the position of an instruction, before which a single step stops.
    pub fn start_instruction(&mut self, at: Position) {
        self.mark(at);
        self.note.is_step = true;
    }

    pub fn emit(&mut self, op: Op) -> u32 {
        let note = self.note;
        self.note.is_step = false;
        let next = self.end() + 1;
        if next.is_multiple_of(LONGEST_FREE_RUN) {
            let jump_note = self.note;
            self.chunk().emit(Op::Jump(next), jump_note);
        }
        self.chunk().emit(op, note)
    }

    /// Emits the load of a variable. A name that is not a parameter never has a value, which is a
    /// mistake only if it is reached.
    pub fn load(&mut self, name: Token<'_>) {
        let symbol = self.variable(name.text);
        let instruction = self.note.statement;
        self.mark(name.at);
        self.emit(Op::Load(symbol));
        self.note.statement = instruction;
    }

    pub fn operate(&mut self, id: PrimitiveId, inputs: u32) {
        self.emit(Op::Primitive { id, inputs });
    }

    pub fn command(&mut self, id: PrimitiveId, inputs: u32) {
        self.operate(id, inputs);
        self.emit(Op::Pop);
    }

    /// Applies a function to the last operand. A constant is worked out now, and anything else is
    /// left to the primitive.
    pub fn apply(&mut self, id: PrimitiveId, function: fn(f64) -> f64) {
        let last = self.end() - 1;
        if let Op::Constant(value) = self.chunk().ops()[last as usize]
            && let Some(number) = value.double()
        {
            let result = Value::from_double(function(number));
            self.chunk().patch(last, Op::Constant(result));
        } else {
            self.operate(id, 1);
        }
    }

    pub fn jump(&mut self, op: fn(u32) -> Op) -> OpenJump {
        OpenJump {
            pc: self.emit(op(0)),
            op,
        }
    }

    /// Makes a jump lead to the next operation.
    pub fn end_jump(&mut self, jump: OpenJump) {
        let target = self.end();
        self.chunk().patch(jump.pc, (jump.op)(target));
    }

    /// Ends the branch for a true test and starts the other. Returns the jump over that other
    /// branch.
    pub fn start_else(&mut self, unless: OpenJump) -> OpenJump {
        let past = self.jump(Op::Jump);
        self.end_jump(unless);
        past
    }
}
