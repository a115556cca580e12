//! Lists that join the line: the dialect puts them in front of the rest of it, with no boundary, so
//! that `RUN [1 + 2] * 3` is `1 + 2 * 3`.

use retrologo_vm::{List, ListUse, Op, Symbol, Vm};

use super::Compiler;
use super::parser::Parser;
use super::state::{Call, Cursor, Joint, Next, Pending, ResumePoint};

/// A chunk keeps every list that has joined it, so only this many computed ones may. Later ones run
/// by themselves.
const MOST_COMPUTED_JOINS: u32 = 32;
/// A computed list joins for the sake of a tail call only when the calls are this deep.
const DEEP_RECURSION: usize = 64;

impl Compiler {
    /// Returns where the running chunk goes on if the list that its primitive runs joins the line.
    /// Returns `None` if the list is to run by itself, as it may where that makes no difference.
    pub fn join(&mut self, vm: &mut Vm, list: List, usage: ListUse) -> Option<u32> {
        let position = vm.position();
        let state = self.states.get(position.code.index())?;
        let joint = *state.joints.get(&position.pc)?;
        if let Some(&start) = state.joined.get(&(position.pc, list)) {
            return Some(start);
        }
        if !joint.is_written {
            if state.computed_joins >= MOST_COMPUTED_JOINS {
                return None;
            }
            let alone = self.list(vm, list, usage);
            let makes_difference = self.states[alone.index()].needs_line
                || joint.is_beside_operator
                || (joint.is_tail && vm.depth() > DEEP_RECURSION);
            if !makes_difference {
                return None;
            }
        }
        let start = vm.chunk(position.code).end();
        self.parser(vm, position.code).compile_joined(joint, list);
        vm.note_code_growth();
        let state = &mut self.states[position.code.index()];
        state.joined.insert((position.pc, list), start);
        state.computed_joins += u32::from(!joint.is_written);
        Some(start)
    }
}

impl Parser<'_> {
    /// Lets a list join the line at the primitive that is emitted next.
    pub fn add_joint(&mut self, call: Call) {
        if !self.grammar.rules.lists_join_line {
            return;
        }
        let last_op = self.vm.chunk(self.code).ops().last();
        let joint = Joint {
            cursor: self.cursor,
            is_written: call.given == 1 && matches!(last_op, Some(Op::Constant(_))),
            is_beside_operator: self.operator_at(self.cursor.rest).is_some()
                || matches!(self.innermost_pending(), Pending::Operator { .. }),
            is_tail: self.tail_position().is_some(),
        };
        self.state.joints.insert(self.pc(), joint);
    }

    /// Compiles a list and the rest of the block after a joint.
    fn compile_joined(&mut self, joint: Joint, list: List) {
        self.cursor = joint.cursor;
        self.cursor.rest = self.vm.heap.append(list, joint.cursor.rest);
        // The chunk's state refers to both lists, and a chunk keeps its constants alive.
        for kept in [list, self.cursor.rest] {
            self.emit(Op::Constant(kept.into()), Symbol::default());
            self.emit(Op::Pop, Symbol::default());
        }
        let next = match self.innermost_pending() {
            Pending::Statement => Next::Statement,
            _ => Next::Operand,
        };
        self.resume_at(ResumePoint {
            cursor: self.cursor,
            next,
        });
    }

    /// Returns where the line goes on after a list that is compiled inline here, if the list joins
    /// it and anything follows.
    pub fn continuation(&self) -> Option<Cursor> {
        if !self.grammar.rules.lists_join_line || self.cursor.pending != Cursor::BOTTOM {
            return None;
        }
        if self.cursor.rest.is_empty() {
            return self.current_block().continuation;
        }
        Some(self.cursor)
    }

    /// Returns the rest of the line, if the parser is at the end of an inline list that joins it.
    fn line_ahead(&self) -> Option<Cursor> {
        if !self.cursor.rest.is_empty() {
            return None;
        }
        self.current_block().continuation
    }

    /// Returns whether the operand that is due must come from the line after an inline list.
    pub fn operand_is_in_line(&self) -> bool {
        self.line_ahead().is_some()
    }

    /// Returns whether an inline list has ended in an expression that the rest of the line adds to.
    pub fn expression_runs_into_line(&self) -> bool {
        let Some(line) = self.line_ahead() else {
            return false;
        };
        let is_group = |pending| matches!(pending, Pending::Group(_));
        self.operator_at(line.rest).is_some() || self.pending_stack().any(is_group)
    }

    /// Leaves the rest of the line to be compiled if it is reached this way. Doing so at once would
    /// double the code with each conditional.
    pub fn continue_in_line(&mut self, next: Next) -> Next {
        let inner = self.cursor;
        if let Some(line) = self.current_block().continuation {
            self.cursor.rest = line.rest;
            self.cursor.block = line.block;
        }
        let point = self.save_point(next);
        self.cursor = inner;
        self.emit(Op::Compile(point), Symbol::default());
        Next::Abandon
    }
}
