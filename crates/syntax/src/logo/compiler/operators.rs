//! Parses what follows an expression: an infix operator, or the end of what was waiting for it.

use retrologo_vm::{Expect, Fault, Message, Op, Symbol, Value};

use super::parser::{CLOSE, Parser};
use super::state::{Next, Outcome, Pending};
use crate::logo::grammar::{Gives, Operator};
use crate::logo::rules::Parentheses;

impl Parser<'_> {
    /// Takes the infix operator after an expression, if it binds tighter than what is pending.
    pub fn parse_operator(&mut self, left: Outcome) -> Next {
        let binds_tighter = |operator: &Operator| {
            operator.precedence > self.precedence_of(self.innermost_pending())
        };
        let Some(operator) = self.operator_at(self.cursor.rest).filter(binds_tighter) else {
            return Next::Reduce(left);
        };
        let follows_commands = self.grammar.rules.operators_follow_commands;
        match left {
            Outcome::Void(_) if !follows_commands => return Next::Reduce(left),
            Outcome::NonNumber if operator.needs_number => return Next::Reduce(left),
            Outcome::Value | Outcome::Maybe(_) if operator.needs_number => {
                self.emit_guard(Expect::Number, left)
            }
            Outcome::Maybe(_) if !follows_commands => self.emit_guard(Expect::Something, left),
            _ => self.emit_need(left, operator.name),
        }
        self.advance();
        self.push_pending(Pending::Operator {
            id: operator.id,
            name: operator.name,
            precedence: operator.right_precedence,
            inputs: 2,
        });
        Next::Operand
    }

    /// Emits a check that the value is as expected. The other case is compiled only when a value
    /// first takes it.
    fn emit_guard(&mut self, expect: Expect, outcome: Outcome) {
        let point = self.save_point(Next::Reduce(outcome));
        self.emit(Op::Guard { expect, point }, Symbol::default());
    }

    fn precedence_of(&self, pending: Pending) -> u8 {
        match pending {
            Pending::Operator { precedence, .. } => precedence,
            Pending::LoneOperator(operator) => operator.right_precedence,
            Pending::Call(call) if self.is_operation(call) => {
                // The inputs of a prefix operator bind as its right operand would.
                match self.grammar.operator(self.vm.symbols.name(call.name)) {
                    Some(operator) => operator.right_precedence,
                    None => self.grammar.rules.input_precedence,
                }
            }
            _ => 0,
        }
    }

    /// Gives the expression that has just been parsed to the innermost pending construct.
    pub fn reduce(&mut self, outcome: Outcome) -> Next {
        let (pending, beneath) = self.state.pending[self.cursor.pending as usize];
        self.cursor.pending = beneath;
        match pending {
            Pending::Statement => self.finish_statement(outcome),
            Pending::Operator {
                id, name, inputs, ..
            } => {
                self.emit_need(outcome, name);
                self.emit(Op::Primitive { id, inputs }, name);
                match self.grammar.signature(id).gives {
                    Gives::Number => Next::Operator(Outcome::Number),
                    _ => Next::Operator(Outcome::Value),
                }
            }
            Pending::LoneOperator(operator) => self.fail_lone_operator(operator, outcome),
            Pending::Group(call) => self.close_group(outcome, call),
            Pending::Surplus if self.grammar.rules.parentheses_take_all => {
                if matches!(self.peek(), None | Some(CLOSE)) {
                    return self.fail(Fault::new(Message::TooMuchInParentheses));
                }
                self.push_pending(Pending::Surplus);
                Next::Operand
            }
            Pending::Surplus => {
                self.emit_need(outcome, self.grammar.parentheses);
                self.emit(Op::Discard, Symbol::default());
                Next::Abandon
            }
            Pending::Call(call) => self.take_input(call, outcome),
        }
    }

    /// Reports an operator that has only its right side, which is checked first.
    fn fail_lone_operator(&mut self, operator: Operator, right: Outcome) -> Next {
        self.emit_need(right, operator.name);
        if operator.needs_number {
            // Negation refuses just what is not a number, and does so in the operator's name.
            self.emit_primitive(self.grammar.negate, 1, operator.name);
        }
        self.fail(Fault::not_enough_inputs(operator.word))
    }

    /// Ends parentheses after their first expression. `call` names the call that they start with.
    fn close_group(&mut self, mut outcome: Outcome, call: Option<Symbol>) -> Next {
        let parentheses = self.grammar.rules.parentheses;
        if parentheses == Parentheses::Group
            && matches!(outcome, Outcome::Maybe(_) | Outcome::Void(_))
        {
            self.emit_need(outcome, self.grammar.parentheses);
            outcome = Outcome::Value;
        }
        self.state.needs_line |= self.cursor.rest.is_empty();
        match (self.peek(), parentheses, call) {
            (None | Some(CLOSE), ..) => {
                self.advance();
                Next::Operator(outcome)
            }
            (_, Parentheses::Group, _) => {
                self.push_pending(Pending::Surplus);
                Next::Operand
            }
            (_, Parentheses::AnyInputs, Some(name)) => {
                self.fail(Fault::too_many_inputs(self.vm.symbols.name(name)))
            }
            _ => {
                // An input that is missing is noticed before what follows it.
                if let Some(caller) = self.caller() {
                    self.emit_need(outcome, caller);
                }
                if self.grammar.rules.parentheses_take_all {
                    self.push_pending(Pending::Surplus);
                    return Next::Operand;
                }
                self.fail(Fault::new(Message::TooMuchInParentheses))
            }
        }
    }

    /// Makes sure that an expression has left a value for `caller`.
    pub fn emit_need(&mut self, outcome: Outcome, caller: Symbol) {
        if let Outcome::Void(_) = outcome {
            self.emit(Op::Constant(Value::NOTHING), caller);
        }
        if let Outcome::Void(name) | Outcome::Maybe(name) = outcome {
            self.emit(Op::Need(name), caller);
        }
    }
}
