//! Parses a line as its own dialect does, and adds the parentheses that the other one needs.

use std::ops::Range;

use retrologo_dialect::language::{Parentheses, Parsing, Sign};

use super::Translator;
use super::line::{Line, TokenKind};
use super::names::unmarked;
use super::roles::{Role, ValueSource};

/// The parser recurses, and no machine had room for a line that comes near this.
pub(super) const DEEPEST_NESTING: usize = 128;
/// The precedence of what no operator can split or join.
pub(super) const TIGHTEST: u8 = u8::MAX;

pub(super) struct TooDeep;

/// How tightly an infix operator binds on each side.
#[derive(Clone, Copy, Default)]
pub(super) struct Binding {
    left: u8,
    right: u8,
}

pub(super) fn binding_of(rules: &Parsing, operator: &str) -> Option<Binding> {
    Some(Binding {
        left: *rules.precedence.get(operator)?,
        right: rules.right_precedence_of(operator)?,
    })
}

/// A parsed expression. Its precedences are those of the other dialect.
pub(super) struct Expression {
    pub tokens: Range<usize>,
    /// The lowest precedence among the infix operators that its first operand meets.
    pub outermost: u8,
    /// An operator after it that binds tighter than this would be drawn into it.
    pub draws_in_above: u8,
    pub starts_with_negation: bool,
    pub gives: Yield,
}

/// What an expression gives, as far as can be seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Yield {
    Nothing,
    NoNumber,
    Anything,
}

pub(super) type Parsed<T> = Result<T, TooDeep>;

impl Expression {
    pub fn closed(tokens: Range<usize>, gives: Yield) -> Self {
        Self {
            tokens,
            outermost: TIGHTEST,
            draws_in_above: TIGHTEST,
            starts_with_negation: false,
            gives,
        }
    }
}

pub(super) struct Parser<'p, 'a> {
    pub translator: &'p mut Translator<'a>,
    pub line: &'p mut Line,
    pub procedure: Option<&'p str>,
    /// What is left of the list that is being parsed.
    pub rest: Range<usize>,
    depth: usize,
}

impl<'p, 'a> Parser<'p, 'a> {
    pub fn new(
        translator: &'p mut Translator<'a>,
        line: &'p mut Line,
        procedure: Option<&'p str>,
    ) -> Self {
        Self {
            rest: 0..line.len(),
            translator,
            line,
            procedure,
            depth: 0,
        }
    }

    pub fn source(&self) -> &'a Parsing {
        &self.translator.from.dialect.parsing
    }

    pub fn target(&self) -> &'a Parsing {
        &self.translator.to.dialect.parsing
    }

    pub fn peek(&self) -> Option<&TokenKind> {
        if self.rest.is_empty() {
            return None;
        }
        self.line.kind(self.rest.start)
    }

    pub fn peek_word(&self) -> Option<&str> {
        self.peek().and(self.line.word(self.rest.start))
    }

    /// Returns whether an operand can start here.
    pub fn has_more(&self) -> bool {
        self.peek().is_some_and(|kind| *kind != TokenKind::Close) && self.peek_word() != Some(")")
    }

    /// Passes a token, and returns its index.
    pub fn advance(&mut self) -> usize {
        self.rest.start += 1;
        self.rest.start - 1
    }

    pub fn statements(&mut self) -> Parsed<()> {
        // A list of lists that is run holds lists to run.
        let is_list_of_lists = self.depth > 0 && matches!(self.peek(), Some(TokenKind::Open(_)));
        while !self.rest.is_empty() {
            let is_leftover = matches!(self.peek(), Some(TokenKind::Number)) && self.depth == 0;
            self.translator.tally.has_leftovers |= is_leftover;
            let role = if is_list_of_lists {
                Role::Code
            } else {
                Role::Data
            };
            if self.expression(0, role, false)?.is_none() {
                self.advance();
            }
        }
        Ok(())
    }

    /// Parses an expression with the operators that bind tighter than `above`. Where the parse
    /// depends on a value, `is_sequence` says whether a word or a list is expected.
    pub fn expression(
        &mut self,
        above: u8,
        role: Role,
        is_sequence: bool,
    ) -> Parsed<Option<Expression>> {
        if !self.has_more() {
            return Ok(None);
        }
        if self.depth == DEEPEST_NESTING {
            return Err(TooDeep);
        }
        self.depth += 1;
        let mut left = self.operand(role)?;
        while let Some(precedence) = self.infix_after(&left, is_sequence)
            && precedence > above
        {
            let operator = self.advance();
            let spelling = self.line.text(operator);
            let in_source = binding_of(self.source(), spelling).unwrap_or_default();
            let binds = binding_of(self.target(), spelling).unwrap_or(in_source);
            if !self.translator.has_same_syntax() {
                self.line.set_spaces_before(operator + 1, 1);
            }
            let Some(right) = self.expression(in_source.right, Role::Data, false)? else {
                break;
            };
            left = self.join(left, binds, right);
        }
        self.depth -= 1;
        Ok(Some(left))
    }

    /// Returns the precedence of the operator that comes next, if it takes `left`.
    fn infix_after(&self, left: &Expression, is_sequence: bool) -> Option<u8> {
        let operator = self.peek_word()?;
        let needs_number = self
            .source()
            .need_number_on_left
            .iter()
            .any(|listed| listed == operator);
        let is_refused = needs_number && (is_sequence || left.gives == Yield::NoNumber);
        if is_refused || left.gives == Yield::Nothing {
            return None;
        }
        self.source().precedence.get(operator).copied()
    }

    pub fn join(&mut self, left: Expression, binds: Binding, right: Expression) -> Expression {
        // Should the whole be in parentheses, a call at its start would take the operator too.
        let is_open_call =
            left.outermost == TIGHTEST && left.draws_in_above <= self.target().input_precedence;
        let may_take_all = is_open_call && self.target().parentheses_take_all;
        let left = self.enclose_if(left.draws_in_above < binds.left || may_take_all, left);
        let right = self.enclose_if(right.outermost <= binds.right, right);
        Expression {
            tokens: left.tokens.start..right.tokens.end,
            outermost: binds.left.min(left.outermost),
            draws_in_above: binds.right.min(right.draws_in_above),
            starts_with_negation: left.starts_with_negation,
            gives: Yield::Anything,
        }
    }

    pub fn enclose_if(&mut self, is_needed: bool, inner: Expression) -> Expression {
        if !is_needed || self.translator.has_same_syntax() {
            return inner;
        }
        self.line.parenthesise(&inner.tokens);
        Expression::closed(inner.tokens, inner.gives)
    }

    fn operand(&mut self, role: Role) -> Parsed<Expression> {
        let kind = self.peek().cloned();
        let index = self.advance();
        let gives = match kind {
            Some(TokenKind::Open(close)) => {
                self.list(close, role)?;
                Yield::NoNumber
            }
            Some(TokenKind::Sign) => return self.negation(index),
            Some(TokenKind::Word(word)) => match unmarked(&word) {
                ("\"", text) => self.quoted(index, text, role),
                (":", name) => self.variable(index, name, role),
                (_, "(") => return self.group(index, role),
                (_, "-") if !self.source().prefix_operators => return self.negation(index),
                _ => return self.call(index, role),
            },
            _ => Yield::Anything,
        };
        Ok(Expression::closed(index..self.rest.start, gives))
    }

    fn list(&mut self, close: usize, role: Role) -> Parsed<()> {
        let end = self.rest.end;
        self.rest.end = close;
        match (role, self.peek()) {
            (Role::Code, _) => self.statements()?,
            (Role::Definition, Some(&TokenKind::Open(inputs_end))) => {
                self.rest.start = (inputs_end + 1).min(close);
                self.statements()?;
            }
            (Role::Procedures, _) => {
                for index in self.rest.clone() {
                    self.translator.rename(self.line, index);
                }
            }
            _ => {}
        }
        self.rest = (close + 1).min(end)..end;
        Ok(())
    }

    fn quoted(&mut self, index: usize, text: &str, role: Role) -> Yield {
        match role {
            Role::Code | Role::Procedures => self.translator.rename(self.line, index),
            Role::Name => self.translator.translate_system_name(self.line, index),
            Role::Data | Role::Definition => self.translator.translate_truth(self.line, index),
            Role::Printed => {}
        }
        let numbers = self.translator.from.dialect.numbers;
        if numbers.read(text.as_bytes()).is_some() {
            Yield::Anything
        } else {
            Yield::NoNumber
        }
    }

    fn variable(&mut self, index: usize, name: &str, role: Role) -> Yield {
        self.translator.translate_system_name(self.line, index);
        self.note_use(self.variable_named(name), role);
        Yield::Anything
    }

    /// Returns the variable that a name stands for here.
    pub fn variable_named(&self, name: &str) -> ValueSource {
        let name = name.to_owned();
        if let Some(procedure) = self.procedure
            && let Some(inputs) = self.translator.procedures.get(procedure)
            && inputs.contains(&name)
        {
            return ValueSource::Input {
                procedure: procedure.to_owned(),
                name,
            };
        }
        ValueSource::Variable(name)
    }

    pub fn note_use(&mut self, source: ValueSource, role: Role) {
        if role == Role::Code {
            self.translator.sources_of_code.insert(source);
        }
    }

    fn negation(&mut self, minus: usize) -> Parsed<Expression> {
        let Some(operand) =
            self.expression(self.source().negation_precedence, Role::Data, false)?
        else {
            return Ok(Expression::closed(minus..minus + 1, Yield::Anything));
        };
        let binds = self.target().negation_precedence;
        let reading = &self.translator.to.dialect.reading;
        if !self.translator.has_same_syntax() {
            self.line
                .set_spaces_before(minus + 1, usize::from(reading.sign != Sign::BeforeAnything));
        }
        let operand = self.enclose_if(operand.outermost <= binds, operand);
        let closed = Expression::closed(minus..operand.tokens.end, Yield::Anything);
        Ok(Expression {
            draws_in_above: binds.min(operand.draws_in_above),
            starts_with_negation: true,
            ..closed
        })
    }

    fn group(&mut self, open: usize, role: Role) -> Parsed<Expression> {
        let mut gives = Yield::Anything;
        while let Some(inner) = self.expression(0, role, false)? {
            gives = inner.gives;
        }
        if self.peek_word() == Some(")") {
            let close = self.advance();
            if gives == Yield::Nothing && self.target().parentheses == Parentheses::Group {
                self.line.remove(open);
                self.line.replace(close, "");
                self.line.set_spaces_before(close, 0);
            }
        }
        Ok(Expression::closed(open..self.rest.start, gives))
    }
}
