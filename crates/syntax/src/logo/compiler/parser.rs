//! The parser's loop, its position and its output. It emits code as it goes, and keeps an explicit
//! stack so that it can stop and go on anywhere.

use retrologo_vm::{CodeId, Fault, List, ListUse, Note, Op, Statement, Symbol, Value, Vm};
use rustc_hash::FxHashMap;

use super::state::{Block, ChunkState, Cursor, Next, Pending, ResumePoint, Site};
use crate::logo::grammar::{Grammar, Operator};

pub(super) const CLOSE: Value = Value::character(b')');

pub(super) struct Parser<'a> {
    pub vm: &'a mut Vm,
    pub code: CodeId,
    pub grammar: &'a Grammar,
    pub state: &'a mut ChunkState,
    pub assumed: &'a mut FxHashMap<Symbol, u32>,
    pub inlines_lists: bool,
    pub cursor: Cursor,
    /// Whether the next operation is the first of a statement, where a single step stops.
    pub starts_statement: bool,
    /// The number of parentheses that have been opened since the last operation.
    pub opened_groups: u8,
    /// The operation that the latest site stands for.
    last_site: Option<u32>,
}

impl<'a> Parser<'a> {
    pub fn new(
        vm: &'a mut Vm,
        code: CodeId,
        grammar: &'a Grammar,
        state: &'a mut ChunkState,
        assumed: &'a mut FxHashMap<Symbol, u32>,
        inlines_lists: bool,
    ) -> Self {
        Self {
            vm,
            code,
            grammar,
            state,
            assumed,
            inlines_lists,
            cursor: Cursor::default(),
            starts_statement: false,
            opened_groups: 0,
            last_site: None,
        }
    }

    /// Compiles a list as a chunk of its own.
    pub fn compile_list(&mut self, list: List, block: Block) {
        self.compile_block(list, block);
        if block.usage == ListUse::Command {
            self.emit(Op::Constant(Value::NOTHING), Symbol::default());
        }
        self.emit(Op::Finish, Symbol::default());
    }

    /// Compiles a procedure's lines as a chunk.
    pub fn compile_body(&mut self, lines: List) {
        let lines: Vec<List> = self.vm.heap.items(lines).filter_map(Value::list).collect();
        let last = lines.iter().rposition(|line| !line.is_empty());
        for (index, &line) in lines.iter().enumerate() {
            let is_last = Some(index) == last;
            let next = lines.get(index + 1).copied().unwrap_or_default();
            let block = Block {
                line: index as u32,
                is_last,
                is_tail: is_last || self.stops_at_once(next),
                is_fixed: self.grammar.rules.parses_ahead,
                ..Block::of_list(ListUse::Command)
            };
            self.compile_block(line, block);
        }
        self.emit(Op::Stop, Symbol::default());
    }

    /// Compiles a list at the end of the code so far. As an input, it leaves its result on the
    /// stack.
    pub fn compile_block(&mut self, list: List, block: Block) {
        let outer = self.cursor;
        let index = self.state.blocks.len();
        self.state.blocks.push(block);
        self.cursor = Cursor {
            rest: list,
            pending: Cursor::BOTTOM,
            block: index as u32,
            ..outer
        };
        self.parse(Next::Statement);
        self.state.blocks[index].exit = Some(self.pc());
        self.cursor = outer;
    }

    /// Compiles from a resume point to the end of its block, and rejoins the old code there.
    pub fn resume_at(&mut self, point: ResumePoint) {
        self.cursor = point.cursor;
        let last = self.parse(point.next);
        if let (Next::End, Some(exit)) = (last, self.current_block().exit) {
            self.emit(Op::Jump(exit), Symbol::default());
        }
    }

    /// Parses until the block ends or is abandoned, and returns which of the two happened.
    fn parse(&mut self, mut next: Next) -> Next {
        loop {
            next = match next {
                Next::Operand if self.operand_is_in_line() => self.continue_in_line(Next::Operand),
                Next::Operator(outcome) if self.expression_runs_into_line() => {
                    self.continue_in_line(Next::Operator(outcome))
                }
                Next::Statement => self.begin_statement(),
                Next::Operand => self.parse_operand(),
                Next::Operator(outcome) => self.parse_operator(outcome),
                Next::Reduce(outcome) => self.reduce(outcome),
                Next::End => return Next::End,
                Next::Abandon => {
                    self.end_statement();
                    return Next::Abandon;
                }
            };
        }
    }

    pub fn peek(&self) -> Option<Value> {
        Some(self.vm.heap.split(self.cursor.rest)?.0)
    }

    pub fn advance(&mut self) {
        self.cursor.rest = self
            .vm
            .heap
            .split(self.cursor.rest)
            .map_or(List::EMPTY, |(_, rest)| rest);
    }

    /// Returns the infix operator that a list starts with.
    pub fn operator_at(&self, list: List) -> Option<Operator> {
        self.grammar.operator(self.vm.heap.split(list)?.0)
    }

    pub fn innermost_pending(&self) -> Pending {
        self.state.pending[self.cursor.pending as usize].0
    }

    /// Returns the pending constructs, from the innermost to the one above the statement.
    pub fn pending_stack(&self) -> impl Iterator<Item = Pending> {
        let beneath = |&index: &u32| Some(self.state.pending[index as usize].1);
        std::iter::successors(Some(self.cursor.pending), beneath)
            .take_while(|&index| index != Cursor::BOTTOM)
            .map(|index| self.state.pending[index as usize].0)
    }

    pub fn push_pending(&mut self, pending: Pending) {
        if let Pending::Group(None) = pending {
            self.opened_groups = self.opened_groups.saturating_add(1);
        }
        self.state.pending.push((pending, self.cursor.pending));
        self.cursor.pending = self.state.pending.len() as u32 - 1;
    }

    pub fn current_block(&self) -> Block {
        self.state.blocks[self.cursor.block as usize]
    }

    pub fn current_statement(&mut self) -> &mut Statement {
        &mut self.vm.chunk_mut(self.code).statements[self.cursor.statement as usize]
    }

    /// Saves the parser's state, and returns the index of that resume point.
    pub fn save_point(&mut self, next: Next) -> u32 {
        self.state.points.push(ResumePoint {
            cursor: self.cursor,
            next,
        });
        self.state.points.len() as u32 - 1
    }

    /// Lets the code from here on be replaced if a definition changes while it runs.
    pub fn add_site(&mut self, next: Next) {
        if !self.current_block().is_fixed && self.last_site != Some(self.pc()) {
            let point = self.save_point(next);
            self.keep_site(self.pc(), point);
        }
    }

    /// Makes the operation at `pc` the site of the code that is compiled next.
    pub fn keep_site(&mut self, pc: u32, point: u32) {
        let first = self.state.callees.len();
        self.state.sites.push(Site {
            pc,
            point,
            callees: first..first,
        });
        self.last_site = Some(self.pc());
    }

    pub fn pc(&self) -> u32 {
        self.vm.chunk(self.code).end()
    }

    /// Makes the note for the next operation.
    pub fn note(&mut self, name: Symbol) -> Note {
        let depth = self
            .state
            .blocks
            .get(self.cursor.block as usize)
            .map_or(0, |block| block.depth);
        let is_step = std::mem::take(&mut self.starts_statement);
        Note {
            name,
            statement: self.cursor.statement,
            depth,
            opened_groups: std::mem::take(&mut self.opened_groups),
            groups: 0,
            is_step,
            is_input: false,
        }
    }

    pub fn emit(&mut self, op: Op, name: Symbol) -> u32 {
        let note = self.note(name);
        self.vm.chunk_mut(self.code).emit(op, note)
    }

    /// Emits an operation that raises a fault, and abandons the rest of the block.
    pub fn fail(&mut self, fault: Fault) -> Next {
        let note = self.note(Symbol::default());
        self.vm.chunk_mut(self.code).emit_failure(fault, note);
        Next::Abandon
    }
}
