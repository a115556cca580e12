//! Starts and ends the statements of a block.

use retrologo_vm::{Fault, ListUse, Op, Statement, Symbol, Value};

use super::parser::Parser;
use super::state::{Block, Next, Outcome};

impl Parser<'_> {
    pub fn begin_statement(&mut self) -> Next {
        let block = self.current_block();
        if self.cursor.rest.is_empty() {
            if block.usage == ListUse::Input {
                self.state.needs_line = true;
                self.emit(Op::Constant(Value::NOTHING), Symbol::default());
            }
            return Next::End;
        }
        self.add_site(Next::Statement);
        let Block {
            line,
            is_in_last_loop,
            is_output,
            ..
        } = block;
        let statements = &mut self.vm.chunk_mut(self.code).statements;
        self.cursor.statement = statements.len() as u32;
        statements.push(Statement {
            line,
            is_last: false,
            is_in_last_loop,
            is_output,
        });
        self.starts_statement = true;
        Next::Operand
    }

    pub fn end_statement(&mut self) {
        self.current_statement().is_last =
            self.current_block().is_last && self.cursor.rest.is_empty();
    }

    pub fn finish_statement(&mut self, outcome: Outcome) -> Next {
        self.end_statement();
        let is_one_expression = self.grammar.rules.input_list_is_one_expression;
        self.state.needs_line |=
            self.current_block().usage == ListUse::Input && !self.cursor.rest.is_empty();
        if self.current_block().usage == ListUse::Input
            && (is_one_expression || self.cursor.rest.is_empty())
        {
            return self.finish_input_list(outcome);
        }
        if !matches!(outcome, Outcome::Void(_)) {
            self.emit(Op::Discard, Symbol::default());
        }
        Next::Statement
    }

    /// Ends a list that is run as an input, whose result is the expression just parsed.
    fn finish_input_list(&mut self, outcome: Outcome) -> Next {
        if let Outcome::Void(_) = outcome {
            self.emit(Op::Constant(Value::NOTHING), Symbol::default());
        }
        if let Outcome::Void(name) | Outcome::Maybe(name) = outcome
            && self.grammar.rules.input_list_is_one_expression
        {
            self.emit(Op::Blame(name), name);
        }
        if self.cursor.rest.is_empty() || matches!(outcome, Outcome::Void(_)) {
            return Next::End;
        }
        self.fail(Fault::unused_value(self.cursor.rest.into()))
    }
}
