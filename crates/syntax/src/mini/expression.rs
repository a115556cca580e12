//! Expressions and tests, by operator precedence.
//!
//! A parenthesis in a test may open an expression or another test. So both are read by one loop,
//! which keeps track of whether it has just read a number or a truth.

use retrologo_vm::{Op, PrimitiveId, Value};

use super::emitter::{Emitter, OpenJump};
use super::lexer::{Kind, Lexer, Token};
use super::mistake::Mistake;
use super::program::Library;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Number,
    Truth,
}

/// How tightly an operator binds, from the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Function,
}

impl Level {
    fn takes(self) -> Sort {
        if self <= Self::Not {
            Sort::Truth
        } else {
            Sort::Number
        }
    }

    fn gives(self) -> Sort {
        if self <= Self::Comparison {
            Sort::Truth
        } else {
            Sort::Number
        }
    }
}

/// What is left to do for an operator once its right side has been read.
#[derive(Clone, Copy, Debug)]
enum Completion {
    Operate(PrimitiveId, u32),
    Apply(PrimitiveId, fn(f64) -> f64),
    EndAnd(OpenJump),
    EndOr(OpenJump),
    Nothing,
}

#[derive(Clone, Copy, Debug)]
enum Pending {
    /// An open parenthesis, with the widest sort that may stand in it.
    Parenthesis(Sort),
    Operator(Level, Completion),
}

/// An operator between two operands.
#[derive(Clone, Copy, Debug)]
struct Infix {
    level: Level,
    /// The primitive that it calls. `&&` and `||` have none, since they are compiled to jumps.
    primitive: Option<PrimitiveId>,
}

struct Reader<'r, 'a, 'v> {
    tokens: &'r mut Lexer<'a>,
    code: &'r mut Emitter<'v>,
    library: &'r Library,
    wanted: Sort,
    pending: Vec<Pending>,
    /// The sort of the operand that has just been read.
    sort: Sort,
}

/// Compiles an expression or a test, and stops before the first token that is no part of it.
pub(super) fn read(
    tokens: &mut Lexer<'_>,
    code: &mut Emitter<'_>,
    library: &Library,
    wanted: Sort,
) -> Result<(), Mistake> {
    let mut reader = Reader {
        tokens,
        code,
        library,
        wanted,
        pending: Vec::new(),
        sort: Sort::Number,
    };
    reader.operand()?;
    while let Some(infix) = reader.next_operator()? {
        reader.start_infix(infix)?;
        reader.operand()?;
    }
    Ok(())
}

impl Reader<'_, '_, '_> {
    /// Returns the widest sort that may start here. A number may start a test, but not the other
    /// way round.
    fn allowed(&self) -> Sort {
        match self.pending.last() {
            Some(&Pending::Parenthesis(sort)) => sort,
            Some(Pending::Operator(level, _)) => level.takes(),
            None => self.wanted,
        }
    }

    /// Reads a number or a name, with the signs, functions and parentheses before it.
    fn operand(&mut self) -> Result<(), Mistake> {
        let library = self.library;
        let function =
            |id, function| Pending::Operator(Level::Function, Completion::Apply(id, function));
        self.sort = Sort::Number;
        loop {
            let token = self.tokens.take()?;
            let prefix = match token.kind {
                Kind::Number(number) => {
                    self.code.emit(Op::Constant(Value::from_double(number)));
                    return Ok(());
                }
                Kind::Name => {
                    self.code.load(token);
                    return Ok(());
                }
                Kind::Open => Pending::Parenthesis(self.allowed()),
                Kind::Not if self.allowed() == Sort::Truth => {
                    Pending::Operator(Level::Not, Completion::Operate(library.not, 1))
                }
                Kind::Plus => Pending::Operator(Level::Function, Completion::Nothing),
                Kind::Minus => function(library.negate, |number| 0.0 - number),
                Kind::Cos => function(library.cos, |degrees| degrees.to_radians().cos()),
                Kind::Sin => function(library.sin, |degrees| degrees.to_radians().sin()),
                Kind::Tan => function(library.tan, |degrees| degrees.to_radians().tan()),
                _ => return Err(token.unexpected()),
            };
            self.pending.push(prefix);
        }
    }

    /// Reads closing parentheses, and returns the operator after them without taking it. Returns
    /// `None` at the end of the expression.
    fn next_operator(&mut self) -> Result<Option<Infix>, Mistake> {
        loop {
            let token = self.tokens.peek()?;
            if let Some(infix) = self.infix(token.kind) {
                return Ok(Some(infix));
            }
            self.reduce(Level::Or, token)?;
            match self.pending.pop() {
                Some(_) => self.tokens.expect(Kind::Close)?,
                None if self.sort == self.wanted => return Ok(None),
                None => return Err(token.unexpected()),
            };
        }
    }

    fn infix(&self, kind: Kind) -> Option<Infix> {
        let library = self.library;
        let (level, primitive) = match kind {
            Kind::Or => (Level::Or, None),
            Kind::And => (Level::And, None),
            Kind::Equal => (Level::Comparison, Some(library.equal)),
            Kind::Less => (Level::Comparison, Some(library.less)),
            Kind::Greater => (Level::Comparison, Some(library.greater)),
            Kind::AtMost => (Level::Comparison, Some(library.at_most)),
            Kind::AtLeast => (Level::Comparison, Some(library.at_least)),
            Kind::Plus => (Level::Sum, Some(library.add)),
            Kind::Minus => (Level::Sum, Some(library.subtract)),
            Kind::Times => (Level::Product, Some(library.multiply)),
            Kind::Divide => (Level::Product, Some(library.divide)),
            _ => return None,
        };
        Some(Infix { level, primitive })
    }

    /// Takes an infix operator, and leaves it pending until its right side has been read.
    fn start_infix(&mut self, Infix { level, primitive }: Infix) -> Result<(), Mistake> {
        let token = self.tokens.take()?;
        self.reduce(level, token)?;
        let is_misplaced_test = level.gives() == Sort::Truth && self.allowed() != Sort::Truth;
        if self.sort != level.takes() || is_misplaced_test {
            return Err(token.unexpected());
        }
        let completion = match primitive {
            Some(id) => Completion::Operate(id, 2),
            None if level == Level::And => Completion::EndAnd(self.code.jump(Op::JumpUnless)),
            None => {
                let unless = self.code.jump(Op::JumpUnless);
                self.emit_truth(true);
                Completion::EndOr(self.code.start_else(unless))
            }
        };
        self.pending.push(Pending::Operator(level, completion));
        Ok(())
    }

    /// Finishes the pending operators that bind at least this tightly. `next` is what ended them.
    fn reduce(&mut self, loosest: Level, next: Token<'_>) -> Result<(), Mistake> {
        while let Some(&Pending::Operator(level, completion)) = self.pending.last()
            && level >= loosest
        {
            if self.sort != level.takes() {
                return Err(next.unexpected());
            }
            self.pending.pop();
            self.sort = level.gives();
            match completion {
                Completion::Operate(id, inputs) => self.code.operate(id, inputs),
                Completion::Apply(id, function) => self.code.apply(id, function),
                Completion::EndAnd(unless) => {
                    let past = self.code.start_else(unless);
                    self.emit_truth(false);
                    self.code.end_jump(past);
                }
                Completion::EndOr(past) => self.code.end_jump(past),
                Completion::Nothing => {}
            }
        }
        Ok(())
    }

    fn emit_truth(&mut self, truth: bool) {
        self.code
            .emit(Op::Constant(self.code.vm.truth_value(truth)));
    }
}
