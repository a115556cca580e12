//! Expressions, compiled with a stack of waiting operators, so that no nesting is too deep.

use retrologo_vm::{Message, Op};

use super::Mistake;
use super::compiler::Compiler;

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

    const fn unless(primitive: &'static str) -> Self {
        Self {
            is_opposite: true,
            ..Self::new(Level::Relation, primitive)
        }
    }
}

/// The longer signs come first.
const OPERATORS: [(&str, Operator); 11] = [
    ("**", Operator::new(Level::Power, "whole-power")),
    ("<=", Operator::unless(">")),
    (">=", Operator::unless("<")),
    ("<>", Operator::unless("=")),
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

/// The whole expression, or what a parenthesis holds.
#[derive(Debug, Default)]
struct Group {
    waiting: Vec<Operator>,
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
    /// Compiles a text without blanks or capitals. Tells whether its value is sure to be 0 or 1.
    pub(super) fn expression(&mut self, text: &str) -> Result<bool, Mistake> {
        Parser {
            compiler: self,
            rest: text,
            group: Group::default(),
            outer: Vec::new(),
        }
        .parse()
    }

    /// Turns 0 into 1, and all else into 0.
    pub(super) fn test_for_zero(&mut self) {
        self.emit(Op::Constant(0.into()));
        self.operation("=", 2);
    }
}

impl Parser<'_, '_> {
    fn parse(mut self) -> Result<bool, Mistake> {
        self.sign();
        loop {
            while !self.operand()? {}
            self.close_parentheses();
            if !self.operator() {
                break;
            }
        }
        if !self.outer.is_empty() {
            return Err(Mistake::new(Message::MissingParenthesis));
        }
        if !self.rest.is_empty() {
            return Err(Mistake::about(Message::ExpressionRest, self.rest));
        }
        self.reduce(Level::Relation);
        Ok(self.group.has_relation)
    }

    fn takes(&mut self, sign: &str) -> bool {
        self.rest
            .strip_prefix(sign)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn sign(&mut self) {
        if !self.takes("+") && self.takes("-") {
            self.group.waiting.push(MINUS_SIGN);
        }
    }

    /// Tells whether there was one, rather than an opening parenthesis.
    fn operand(&mut self) -> Result<bool, Mistake> {
        let length = self
            .rest
            .find(|character: char| !character.is_alphanumeric());
        let (word, rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        self.rest = rest;
        let is_random = self.compiler.language.words.spells("random", word);
        if (word.is_empty() || is_random) && self.takes("(") {
            self.outer.push(std::mem::replace(
                &mut self.group,
                Group {
                    is_random,
                    ..Group::default()
                },
            ));
            self.sign();
            return Ok(false);
        }
        match word.chars().next() {
            None if rest.is_empty() => return Err(Mistake::new(Message::OperandMissing)),
            None => return Err(Mistake::about(Message::OperandExpected, rest)),
            Some(_) if is_random => return Err(Mistake::new(Message::RandomParenthesis)),
            Some(first) if first.is_alphabetic() => {
                let variable = self.compiler.variable(word)?;
                self.compiler.emit(Op::Load(variable));
            }
            Some(_) => self.compiler.number(
                word.parse()
                    .map_err(|_| Mistake::about(Message::BadNumber, word))?,
            )?,
        }
        Ok(true)
    }

    fn close_parentheses(&mut self) {
        while !self.outer.is_empty() && self.takes(")") {
            self.reduce(Level::Relation);
            if self.group.is_random {
                self.compiler.operation("random", 1);
            }
            self.group = self.outer.pop().unwrap_or_default();
        }
    }

    /// Tells whether there was one. Relations do not chain.
    fn operator(&mut self) -> bool {
        let found = OPERATORS
            .iter()
            .find(|(sign, _)| self.rest.starts_with(sign));
        let is_allowed =
            |operator: Operator| operator.level != Level::Relation || !self.group.has_relation;
        let Some(&(sign, operator)) = found.filter(|(_, operator)| is_allowed(*operator)) else {
            return false;
        };
        self.takes(sign);
        // Powers group from the right, and nothing binds tighter.
        if operator.level != Level::Power {
            self.reduce(operator.level);
        }
        self.group.waiting.push(operator);
        if operator.level == Level::Relation {
            self.group.has_relation = true;
            self.sign();
        }
        true
    }

    /// Compiles the waiting operators that bind at least this tightly.
    fn reduce(&mut self, level: Level) {
        while let Some(operator) = self
            .group
            .waiting
            .pop_if(|operator| operator.level >= level)
        {
            self.compiler.operation(operator.primitive, operator.inputs);
            if operator.is_opposite {
                self.compiler.test_for_zero();
            }
        }
    }
}
