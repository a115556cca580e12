//! Parses what an expression starts with: a constant, a variable, a parenthesis or a call.

use retrologo_vm::{Fault, Meaning, Message, Op, Symbol, Value};

use super::parser::{CLOSE, Parser};
use super::state::{Next, Outcome, Pending, ResumePoint};
use crate::logo::rules::Parentheses;

const OPEN: Value = Value::character(b'(');
const MINUS: Value = Value::character(b'-');

/// Lists may share their parts, so a small one can stand for more code than any memory holds.
const MOST_OPS_IN_CHUNK: u32 = 1 << 21;
/// It can also stand for any amount of parsing that makes little code.
const MOST_WORK_ON_CHUNK: usize = 1 << 24;
/// Compiling an operand takes about as long as this number of calls.
const UNITS_PER_OPERAND: usize = 4;

/// An item of a list, as the parser sees it.
enum Token {
    Constant(Value, Outcome),
    Variable(Symbol),
    Open,
    Close,
    Name(Symbol),
}

impl Token {
    fn constant(value: Value, is_number: bool) -> Self {
        let outcome = if is_number {
            Outcome::Number
        } else {
            Outcome::NonNumber
        };
        Self::Constant(value, outcome)
    }
}

impl Parser<'_> {
    pub fn parse_operand(&mut self) -> Next {
        self.vm.count_work(UNITS_PER_OPERAND);
        if self.pc() > MOST_OPS_IN_CHUNK || self.vm.unpaid_work() > MOST_WORK_ON_CHUNK {
            return self.fail(Fault::OUT_OF_SPACE);
        }
        let Some(item) = self.peek() else {
            self.state.needs_line = true;
            return self.fail_for_missing_input();
        };
        match self.token(item) {
            Token::Constant(value, outcome) => {
                self.advance();
                self.emit(Op::Constant(value), Symbol::default());
                Next::Operator(outcome)
            }
            Token::Variable(symbol) => {
                self.advance();
                self.emit(Op::Load(symbol), symbol);
                Next::Operator(Outcome::Value)
            }
            Token::Open => {
                self.advance();
                self.push_pending(Pending::Group(None));
                Next::Operand
            }
            Token::Close if self.operator_takes_parenthesis() => {
                self.advance();
                self.emit(Op::Constant(item), Symbol::default());
                Next::Operator(Outcome::NonNumber)
            }
            Token::Close => self.fail_at_early_close(),
            Token::Name(name) => self.named_operand(item, name),
        }
    }

    fn operator_takes_parenthesis(&self) -> bool {
        self.grammar.rules.operators_take_parenthesis
            && matches!(
                self.innermost_pending(),
                Pending::Operator { inputs: 2, .. }
            )
    }

    /// Starts an operand that is a negation or a call.
    fn named_operand(&mut self, item: Value, name: Symbol) -> Next {
        let rules = &self.grammar.rules;
        if item == Value::SIGN || (item == MINUS && !rules.prefix_operators) {
            self.advance();
            self.push_pending(Pending::Operator {
                id: self.grammar.negate,
                name,
                precedence: rules.negation_precedence,
                inputs: 1,
            });
            return Next::Operand;
        }
        if !rules.prefix_operators
            && let Some(operator) = self.grammar.operator(item)
        {
            self.advance();
            if !rules.lone_operators_check_right {
                return self.fail(Fault::not_enough_inputs(item));
            }
            self.push_pending(Pending::LoneOperator(operator));
            return Next::Operand;
        }
        self.begin_call(name)
    }

    fn token(&mut self, item: Value) -> Token {
        let Some(text) = self.vm.heap.characters(item) else {
            return Token::constant(item, item.is_number());
        };
        if let [mark @ (b'"' | b':'), ref name @ ..] = *text {
            let length = name.len();
            let word = self
                .vm
                .heap
                .part(item, 1, length)
                .unwrap_or(Value::EMPTY_WORD);
            if mark == b':' {
                return Token::Variable(self.seen_symbol(word));
            }
            return match self.vm.number(word) {
                Some(number) if self.grammar.rules.unquotes_numbers => {
                    Token::Constant(self.vm.heap.number(number), Outcome::Number)
                }
                number => Token::constant(word, number.is_some()),
            };
        }
        match item {
            OPEN => Token::Open,
            CLOSE => Token::Close,
            _ => match self.vm.numbers().read(&text) {
                Some(number) => Token::Constant(self.vm.heap.number(number), Outcome::Number),
                None => Token::Name(self.seen_symbol(item)),
            },
        }
    }

    /// Returns the symbol of a word and marks it as seen, which gives it its place in listings.
    pub fn seen_symbol(&mut self, word: Value) -> Symbol {
        let symbol = self.vm.symbol_in(self.code, word).unwrap_or_default();
        self.vm.symbols.mark_seen(symbol);
        symbol
    }

    /// Fails if a resume point stands at a name that still means nothing.
    pub fn check_defined(&mut self, point: ResumePoint) -> Result<(), Fault> {
        self.cursor = point.cursor;
        if let Some(word) = self.peek()
            && let Token::Name(name) = self.token(word)
            && let Meaning::Undefined = self.vm.symbols.meaning(name)
        {
            return Err(Fault::undefined_procedure(word));
        }
        Ok(())
    }

    /// Reports a `)` that stands where an operand should.
    fn fail_at_early_close(&mut self) -> Next {
        if self.grammar.rules.parentheses == Parentheses::Group {
            let parentheses = self.vm.symbols.name(self.grammar.parentheses);
            return self.fail(Fault::not_enough_inputs(parentheses));
        }
        let is_input_missing = match self.innermost_pending() {
            Pending::Statement => false,
            Pending::Group(_) => true,
            _ => self.grammar.rules.parentheses != Parentheses::MoreInputsOneByOne,
        };
        if is_input_missing {
            return self.fail_for_missing_input();
        }
        self.advance();
        self.fail(Fault::new(Message::UnexpectedParenthesis).with_value(CLOSE))
    }

    fn fail_for_missing_input(&mut self) -> Next {
        let caller = self.caller().unwrap_or(self.grammar.parentheses);
        self.fail(Fault::not_enough_inputs(self.vm.symbols.name(caller)))
    }
}
