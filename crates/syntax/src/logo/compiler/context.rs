//! Finds out what the expression being parsed stands in, from the pending constructs around it.

use retrologo_vm::{List, ListUse, Meaning, Symbol};

use super::parser::{CLOSE, Parser};
use super::state::Pending;
use crate::logo::grammar::Form;
use crate::logo::rules::Parentheses;

impl Parser<'_> {
    /// Returns the name of the call or operator that waits for the expression being parsed.
    pub fn caller(&self) -> Option<Symbol> {
        let only_groups = self.grammar.rules.parentheses == Parentheses::Group;
        self.pending_stack().find_map(|pending| match pending {
            Pending::Operator { name, .. } => Some(name),
            Pending::LoneOperator(operator) => Some(operator.name),
            Pending::Call(call) => Some(call.name),
            Pending::Group(_) if only_groups => Some(self.grammar.parentheses),
            _ => None,
        })
    }

    /// Returns whether the call that has just been parsed is used as a command or as an input.
    pub fn usage(&self) -> ListUse {
        let is_statement = self
            .pending_stack()
            .all(|pending| matches!(pending, Pending::Group(_)));
        let may_be_result = self.cursor.rest.is_empty()
            || self.peek() == Some(CLOSE)
            || self.grammar.rules.input_list_is_one_expression;
        if !is_statement {
            ListUse::Input
        } else if may_be_result {
            self.current_block().usage
        } else {
            ListUse::Command
        }
    }

    /// Returns the construct that waits beneath the parentheses that close here, and the items that
    /// follow them. Returns `None` if parentheses stay open.
    pub fn beyond_parentheses(&self) -> Option<(Pending, List)> {
        let mut rest = self.cursor.rest;
        for pending in self.pending_stack() {
            let Pending::Group(_) = pending else {
                return Some((pending, rest));
            };
            match self.vm.heap.split(rest) {
                Some((CLOSE, after)) => rest = after,
                Some(_) => return None,
                None => {}
            }
        }
        Some((Pending::Statement, rest))
    }

    /// Returns whether a procedure has nothing more to do when `rest` is left of the block.
    pub fn ends_procedure(&self, rest: List) -> bool {
        (rest.is_empty() && self.current_block().is_tail) || self.stops_at_once(rest)
    }

    /// Returns whether some items start with `STOP`, in a dialect that looks ahead for it.
    pub fn stops_at_once(&self, items: List) -> bool {
        if !self.grammar.rules.tail_calls_before_stop {
            return false;
        }
        let first = self.vm.heap.items(items).next();
        let word = first.and_then(|first| self.vm.heap.characters(first));
        let Some(name) = word.and_then(|word| self.vm.symbols.find(&word)) else {
            return false;
        };
        match *self.vm.symbols.meaning(name) {
            Meaning::Primitive { id, .. } => self.grammar.signature(id).form == Form::Stop,
            _ => false,
        }
    }

    /// Returns `None` unless the call that has just been parsed can replace its caller. Otherwise
    /// it returns whether the callee must output.
    pub fn tail_position(&self) -> Option<bool> {
        self.vm.chunk(self.code).procedure?;
        let block = self.current_block();
        let is_enclosed = block.depth > 0
            || self
                .pending_stack()
                .take(2)
                .any(|pending| matches!(pending, Pending::Group(_)));
        if is_enclosed && !self.grammar.rules.tail_calls_in_lists {
            return None;
        }
        // Parentheses that must hold a value check for one after the call.
        if self.grammar.rules.parentheses == Parentheses::Group
            && matches!(self.innermost_pending(), Pending::Group(_))
        {
            return None;
        }
        match self.beyond_parentheses()? {
            (Pending::Statement, rest) if self.ends_procedure(rest) => Some(false),
            (Pending::Call(call), rest) if self.signature(call).form == Form::Output => {
                let is_whole_input = self.operator_at(rest).is_none();
                is_whole_input.then_some(true)
            }
            _ => None,
        }
    }
}
