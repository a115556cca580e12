//! Compiles conditionals and loops whose lists are written out into jumps.

use retrologo_vm::{Fault, List, ListUse, Op, PrimitiveId, Symbol};

use super::parser::Parser;
use super::state::{Block, Call, Callee, Next, Outcome, Waiter};
use crate::logo::grammar::Form;

/// Inline lists are compiled by recursion. Deeper ones are left to their primitives.
const DEEPEST_INLINE_LIST: u8 = 16;

impl Parser<'_> {
    /// Compiles the rest of a call, if only lists are left of a conditional or a loop.
    pub fn control(&mut self, call: Call) -> Option<Next> {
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
        if self.grammar.rules.control_never_outputs
            && let Waiter::Call(Call { name, .. }) | Waiter::Operator { name, .. } = self.waiter()
        {
            let [culprit, caller] = [call.name, name].map(|name| self.vm.symbols.name(name));
            return Some(self.fail(Fault::no_output(culprit, caller)));
        }
        if !self.inlines || self.this_block().depth >= DEEPEST_INLINE_LIST {
            return None;
        }
        let (first, mut rest) = self.written_list(self.at.rest)?;
        let mut second = None;
        if self.takes_more(
            Call {
                given: call.given + 1,
                ..call
            },
            rest,
        ) {
            let (list, after) = self.written_list(rest)?;
            (second, rest) = (Some(list), after);
        }
        self.at.rest = rest;
        Some(match form {
            Form::Repeat(_) => self.repeat(id, call.name, first),
            Form::When(_) => {
                self.primitive(self.grammar.helper(id), 0, call.name);
                self.conditional(call.name, first, second)
            }
            _ => self.conditional(call.name, first, second),
        })
    }

    /// The list that `items` start with and what follows it, if it is a whole input.
    fn written_list(&self, items: List) -> Option<(List, List)> {
        let (item, rest) = self.vm.heap.split(items)?;
        self.operator_at(rest)
            .is_none()
            .then_some((item.list()?, rest))
    }

    /// A block inside the statement being parsed, which ends here or goes on.
    fn inner_block(&mut self, usage: ListUse, runs_once: bool) -> Block {
        let outer = self.this_block();
        let ends_outer = matches!(
            self.beyond_parentheses(),
            Some((Waiter::Statement, List::EMPTY))
        );
        Block {
            usage,
            depth: outer.depth + 1,
            is_last: outer.is_last && ends_outer,
            is_in_last_loop: outer.is_in_last_loop || outer.is_last && ends_outer && !runs_once,
            is_tail: outer.is_tail && ends_outer && runs_once,
            is_output: self.this_statement().is_output,
            is_fixed: false,
            exit: None,
            ..outer
        }
    }

    fn conditional(&mut self, name: Symbol, then: List, otherwise: Option<List>) -> Next {
        let usage = if self.grammar.rules.control_never_outputs {
            ListUse::Command
        } else {
            self.usage()
        };
        let block = self.inner_block(usage, true);
        let test = self.emit(Op::JumpUnless(0), name);
        self.block(then, block);
        let mut else_start = self.pc();
        if otherwise.is_some() || usage == ListUse::Input {
            let skip = self.emit(Op::Jump(0), name);
            else_start = self.pc();
            self.block(otherwise.unwrap_or_default(), block);
            self.patch(skip, Op::Jump(self.pc()));
        }
        self.patch(test, Op::JumpUnless(else_start));
        Next::Operator(if usage == ListUse::Input {
            Outcome::Maybe(name)
        } else {
            Outcome::Void(name)
        })
    }

    fn repeat(&mut self, id: PrimitiveId, name: Symbol, body: List) -> Next {
        self.primitive(self.grammar.helper(id), 1, name);
        let entry = self.emit(Op::Jump(0), name);
        let block = self.inner_block(ListUse::Command, false);
        self.block(body, block);
        let test = self.emit(Op::Again(entry + 1), name);
        self.patch(entry, Op::Jump(test));
        Next::Operator(Outcome::Void(name))
    }

    fn patch(&mut self, pc: u32, op: Op) {
        self.vm.chunk_mut(self.code).patch(pc, op);
    }
}
