//! Expressions, compiled with a stack of pending operators, so that no nesting is too deep.

use retrologo_vm::{Message, Op};

use super::compiler::Compiler;
use super::mistake::Mistake;

/// How tightly an operator binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Relation,
    Sum,
    Product,
    Power,
}

#[derive(Clone, Copy, Debug)]
struct Operator {
    level: Level,
    primitive: &'static str,
    inputs: u32,
    /// Whether it gives the opposite truth of its primitive's.
    is_opposite: bool,
}

impl Operator {
    const fn new(level: Level, primitive: &'static str) -> Self {
        Self {
            level,
            primitive,
            inputs: 2,
            is_opposite: false,
        }
    }

    const fn opposite_of(primitive: &'static str) -> Self {
        Self {
            is_opposite: true,
            ..Self::new(Level::Relation, primitive)
        }
    }
}

/// The operators by their signs. The longer signs come first, so that the longest match wins.
const OPERATORS: [(&str, Operator); 11] = [
    ("**", Operator::new(Level::Power, "whole-power")),
    ("<=", Operator::opposite_of(">")),
    (">=", Operator::opposite_of("<")),
    ("<>", Operator::opposite_of("=")),
    ("=", Operator::new(Level::Relation, "=")),
    ("<", Operator::new(Level::Relation, "<")),
    (">", Operator::new(Level::Relation, ">")),
    ("+", Operator::new(Level::Sum, "+")),
    ("-", Operator::new(Level::Sum, "-")),
    ("*", Operator::new(Level::Product, "*")),
    ("/", Operator::new(Level::Product, "/")),
];

/// A sign covers the whole term after it.
const MINUS_SIGN: Operator = Operator {
    inputs: 1,
    ..Operator::new(Level::Sum, "negate")
};

/// What is known about the value of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Number,
    /// The value of a relation, which is 0 or 1.
    Truth,
}

/// The whole expression, or what a pair of parentheses holds.
#[derive(Debug, Default)]
struct Group {
    pending: Vec<Operator>,
    has_relation: bool,
    is_random: bool,
}

struct Parser<'a, 'b> {
    compiler: &'a mut Compiler<'b>,
    rest: &'a str,
    group: Group,
    outer: Vec<Group>,
}

impl Compiler<'_> {
    /// Compiles an expression that has no blanks or capitals.
    pub(super) fn expression(&mut self, text: &str) -> Result<Sort, Mistake> {
        Parser {
            compiler: self,
            rest: text,
            group: Group::default(),
            outer: Vec::new(),
        }
        .parse()
    }

    /// Emits code that turns 0 into 1, and all else into 0.
    pub(super) fn test_for_zero(&mut self) {
        self.emit(Op::Constant(0.into()));
        self.operation("=", 2);
    }
}

impl<'a> Parser<'a, '_> {
    fn parse(mut self) -> Result<Sort, Mistake> {
        self.sign();
        loop {
            self.operand()?;
            self.close_parentheses();
            let Some(operator) = self.take_operator() else {
                break;
            };
            self.push_operator(operator);
        }
        if !self.outer.is_empty() {
            return Err(Mistake::new(Message::MissingParenthesis));
        }
        if !self.rest.is_empty() {
            return Err(Mistake::about(Message::ExpressionRest, self.rest));
        }
        self.reduce(Level::Relation);
        Ok(if self.group.has_relation {
            Sort::Truth
        } else {
            Sort::Number
        })
    }

    /// Passes over a sign if the text goes on with it, and returns whether it did.
    fn accept(&mut self, sign: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(sign) else {
            return false;
        };
        self.rest = rest;
        true
    }

    fn sign(&mut self) {
        if !self.accept("+") && self.accept("-") {
            self.group.pending.push(MINUS_SIGN);
        }
    }

    /// Compiles a number or a variable, after opening any parentheses that stand before it.
    fn operand(&mut self) -> Result<(), Mistake> {
        loop {
            let word = self.take_word();
            let is_random = self.compiler.language.words.spells("random", word);
            if !word.is_empty() && !is_random {
                return self.number_or_variable(word);
            }
            if self.accept("(") {
                self.open_parenthesis(is_random);
            } else if !word.is_empty() {
                return Err(Mistake::new(Message::RandomParenthesis));
            } else if self.rest.is_empty() {
                return Err(Mistake::new(Message::OperandMissing));
            } else {
                return Err(Mistake::about(Message::OperandExpected, self.rest));
            }
        }
    }

    /// Takes the letters and digits that the text goes on with, of which there may be none.
    fn take_word(&mut self) -> &'a str {
        let rest = self.rest.trim_start_matches(char::is_alphanumeric);
        let word = &self.rest[..self.rest.len() - rest.len()];
        self.rest = rest;
        word
    }

    fn number_or_variable(&mut self, word: &str) -> Result<(), Mistake> {
        if word.starts_with(char::is_alphabetic) {
            let variable = self.compiler.variable(word)?;
            self.compiler.emit(Op::Load(variable));
            return Ok(());
        }
        match word.parse() {
            Ok(number) => self.compiler.number(number),
            Err(_) => Err(Mistake::about(Message::BadNumber, word)),
        }
    }

    fn open_parenthesis(&mut self, is_random: bool) {
        let outer = std::mem::take(&mut self.group);
        self.outer.push(outer);
        self.group.is_random = is_random;
        self.sign();
    }

    fn close_parentheses(&mut self) {
        while !self.outer.is_empty() && self.accept(")") {
            self.reduce(Level::Relation);
            if self.group.is_random {
                self.compiler.operation("random", 1);
            }
            self.group = self.outer.pop().unwrap_or_default();
        }
    }

    /// Takes the operator that the text goes on with. Relations do not chain, so a second is left.
    fn take_operator(&mut self) -> Option<Operator> {
        let &(sign, operator) = OPERATORS
            .iter()
            .find(|(sign, _)| self.rest.starts_with(sign))?;
        if operator.level == Level::Relation && self.group.has_relation {
            return None;
        }
        self.rest = &self.rest[sign.len()..];
        Some(operator)
    }

    fn push_operator(&mut self, operator: Operator) {
        // Powers group from the right, and nothing binds tighter.
        if operator.level != Level::Power {
            self.reduce(operator.level);
        }
        self.group.pending.push(operator);
        if operator.level == Level::Relation {
            self.group.has_relation = true;
            self.sign();
        }
    }

    /// Compiles the pending operators that bind at least this tightly.
    fn reduce(&mut self, level: Level) {
        while let Some(operator) = self
            .group
            .pending
            .pop_if(|operator| operator.level >= level)
        {
            self.compiler.operation(operator.primitive, operator.inputs);
            if operator.is_opposite {
                self.compiler.test_for_zero();
            }
        }
    }
}
