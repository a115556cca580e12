//! Compiles conditionals and loops whose lists are written out into jumps.

use retrologo_vm::{Fault, List, ListUse, Op, PrimitiveId, Symbol};

use super::parser::Parser;
use super::state::{Block, Call, Callee, Next, Outcome, Pending};
use crate::logo::grammar::{Form, Operator};

/// Inline lists are compiled by recursion. Deeper ones are left to their primitives.
const DEEPEST_INLINE_LIST: u8 = 16;

impl Parser<'_> {
    /// Compiles the rest of a conditional or a loop, if its remaining inputs are lists that are
    /// written out. Returns `None` if it must be compiled as a plain call.
    pub fn inline_control(&mut self, call: Call) -> Option<Next> {
        let Callee::Primitive(id) = call.callee else {
            return None;
        };
        let form = self.grammar.signature(id).form;
        if !matches!(
            (form, call.given),
            (Form::If | Form::Repeat(_), 1) | (Form::When(_), 0)
        ) {
            return None;
        }
        if self.grammar.rules.control_never_outputs {
            if let Some(caller) = self.caller() {
                let culprit = self.vm.symbols.name(call.name);
                let caller = self.vm.symbols.name(caller);
                return Some(self.fail(Fault::no_output(culprit, caller)));
            }
            self.state.needs_line |= self.current_block().usage == ListUse::Input;
        }
        if !self.inlines_lists || self.current_block().depth >= DEEPEST_INLINE_LIST {
            return None;
        }
        let (first, mut rest) = self.written_list(self.cursor.rest)?;
        let mut second = None;
        let with_first = Call {
            given: call.given + 1,
            ..call
        };
        if self.takes_more(with_first, rest) {
            let (list, after) = self.written_list(rest)?;
            second = Some(list);
            rest = after;
        }
        self.cursor.rest = rest;
        Some(match form {
            Form::Repeat(_) => self.compile_repeat(id, call.name, first),
            Form::When(_) => {
                self.emit_primitive(self.grammar.helper(id), 0, call.name);
                self.compile_conditional(call.name, first, second)
            }
            _ => self.compile_conditional(call.name, first, second),
        })
    }

    /// Returns the list that `items` start with and what follows it, if that list is a whole input.
    fn written_list(&self, items: List) -> Option<(List, List)> {
        let (item, rest) = self.vm.heap.split(items)?;
        let takes_list = |operator: Operator| !operator.needs_number;
        if self.operator_at(rest).is_some_and(takes_list) {
            return None;
        }
        Some((item.list()?, rest))
    }

    /// Describes a list that is compiled inline in the statement being parsed.
    fn inner_block(&mut self, usage: ListUse, runs_once: bool) -> Block {
        let outer = self.current_block();
        let rest = match self.beyond_parentheses() {
            Some((Pending::Statement, rest)) => Some(rest),
            _ => None,
        };
        let ends_outer = rest == Some(List::EMPTY);
        Block {
            usage,
            depth: outer.depth + 1,
            is_last: outer.is_last && ends_outer,
            is_in_last_loop: outer.is_in_last_loop || (outer.is_last && ends_outer && !runs_once),
            is_tail: runs_once && rest.is_some_and(|rest| self.ends_procedure(rest)),
            is_output: self.current_statement().is_output,
            is_fixed: false,
            continuation: self.continuation().filter(|_| runs_once),
            exit: None,
            ..outer
        }
    }

    fn compile_conditional(&mut self, name: Symbol, then: List, otherwise: Option<List>) -> Next {
        let usage = if self.grammar.rules.control_never_outputs {
            ListUse::Command
        } else {
            self.usage()
        };
        let block = self.inner_block(usage, true);
        let test = self.emit(Op::JumpUnless(0), name);
        self.compile_block(then, block);
        let mut else_start = self.pc();
        if otherwise.is_some() || usage == ListUse::Input {
            let skip = self.emit(Op::Jump(0), name);
            else_start = self.pc();
            self.compile_block(otherwise.unwrap_or_default(), block);
            self.patch(skip, Op::Jump(self.pc()));
        }
        self.patch(test, Op::JumpUnless(else_start));
        Next::Operator(if usage == ListUse::Input {
            Outcome::Maybe(name)
        } else {
            Outcome::Void(name)
        })
    }

    fn compile_repeat(&mut self, id: PrimitiveId, name: Symbol, body: List) -> Next {
        self.emit_primitive(self.grammar.helper(id), 1, name);
        let entry = self.emit(Op::Jump(0), name);
        let block = self.inner_block(ListUse::Command, false);
        self.compile_block(body, block);
        let test = self.emit(Op::Again(entry + 1), name);
        self.patch(entry, Op::Jump(test));
        Next::Operator(Outcome::Void(name))
    }

    fn patch(&mut self, pc: u32, op: Op) {
        self.vm.chunk_mut(self.code).patch(pc, op);
    }
}
