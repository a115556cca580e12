//! Parses statements, operands and operators with an explicit stack, emitting code as it goes.

use crate::logo::rules::Parentheses;
use retrologo_vm::{
    CodeId, Expect, Fault, List, ListUse, Meaning, Message, Note, Op, Statement, Symbol, Value, Vm,
};
use rustc_hash::FxHashMap;

use super::state::{Block, Cursor, Next, Outcome, Point, Site, Unit, Waiter};
use crate::logo::grammar::{Gives, Grammar, Operator};

pub(super) const OPEN: Value = Value::character(b'(');
pub(super) const CLOSE: Value = Value::character(b')');
const MINUS: Value = Value::character(b'-');

/// Lists may share their parts, so a small one can stand for more code than any memory holds.
const MOST_OPS_IN_CHUNK: u32 = 1 << 21;

pub(super) struct Parser<'a> {
    pub vm: &'a mut Vm,
    pub code: CodeId,
    pub grammar: &'a Grammar,
    pub unit: &'a mut Unit,
    pub assumed: &'a mut FxHashMap<Symbol, u32>,
    pub inlines: bool,
    pub at: Cursor,
    starts_statement: bool,
    /// The operation that the latest site stands for.
    last_site: Option<u32>,
}

impl<'a> Parser<'a> {
    pub fn new(
        vm: &'a mut Vm,
        code: CodeId,
        grammar: &'a Grammar,
        unit: &'a mut Unit,
        assumed: &'a mut FxHashMap<Symbol, u32>,
        inlines: bool,
    ) -> Self {
        Self {
            vm,
            code,
            grammar,
            unit,
            assumed,
            inlines,
            at: Cursor::default(),
            starts_statement: false,
            last_site: None,
        }
    }

    pub fn whole_list(&mut self, list: List, block: Block) {
        self.block(list, block);
        if block.usage == ListUse::Command {
            self.emit(Op::Constant(Value::NOTHING), Symbol::default());
        }
        self.emit(Op::Finish, Symbol::default());
    }

    pub fn body(&mut self, lines: List) {
        let lines: Vec<List> = self.vm.heap.items(lines).filter_map(Value::list).collect();
        let last = lines.iter().rposition(|line| !line.is_empty());
        for (index, &line) in lines.iter().enumerate() {
            let is_last = Some(index) == last;
            let is_fixed = self.grammar.rules.parses_ahead;
            let block = Block::of_list(ListUse::Command);
            self.block(
                line,
                Block {
                    line: index as u32,
                    is_last,
                    is_tail: is_last,
                    is_fixed,
                    ..block
                },
            );
        }
        self.emit(Op::Stop, Symbol::default());
    }

    /// Compiles a list where the code stands. As an input, it leaves its result on the stack.
    pub fn block(&mut self, list: List, block: Block) {
        let outer = self.at;
        let index = self.unit.blocks.len();
        self.unit.blocks.push(block);
        self.at = Cursor {
            rest: list,
            waiter: Cursor::NO_WAITER,
            block: index as u32,
            ..outer
        };
        self.parse(Next::Statement);
        self.unit.blocks[index].exit = Some(self.pc());
        self.at = outer;
    }

    /// Compiles from a point to the end of its block, and rejoins the old code there.
    pub fn go_on(&mut self, point: Point) {
        self.at = point.cursor;
        if let (Next::End, Some(exit)) = (self.parse(point.next), self.this_block().exit) {
            self.emit(Op::Jump(exit), Symbol::default());
        }
    }

    /// Fails if a point stands at a name that still means nothing.
    pub fn check_defined(&mut self, point: Point) -> Result<(), Fault> {
        self.at = point.cursor;
        match self.peek().map(|word| (word, self.token(word))) {
            Some((word, Token::Name(name)))
                if matches!(self.vm.symbols.meaning(name), Meaning::Undefined) =>
            {
                Err(Fault::undefined_procedure(word))
            }
            _ => Ok(()),
        }
    }

    fn parse(&mut self, mut next: Next) -> Next {
        loop {
            next = match next {
                Next::Statement => self.statement(),
                Next::Operand => self.operand(),
                Next::Operator(outcome) => self.operator(outcome),
                Next::Reduce(outcome) => self.reduce(outcome),
                Next::End => return next,
                Next::Abandon => {
                    self.end_statement();
                    return next;
                }
            };
        }
    }

    fn statement(&mut self) -> Next {
        let block = self.this_block();
        if self.at.rest.is_empty() {
            if block.usage == ListUse::Input {
                self.emit(Op::Constant(Value::NOTHING), Symbol::default());
            }
            return Next::End;
        }
        self.site(Next::Statement);
        let Block {
            line,
            is_in_last_loop,
            is_output,
            ..
        } = block;
        let statements = &mut self.vm.chunk_mut(self.code).statements;
        self.at.statement = statements.len() as u32;
        statements.push(Statement {
            line,
            is_last: false,
            is_in_last_loop,
            is_output,
        });
        self.starts_statement = true;
        Next::Operand
    }

    fn end_statement(&mut self) {
        self.this_statement().is_last = self.this_block().is_last && self.at.rest.is_empty();
    }

    fn token(&mut self, item: Value) -> Token {
        let Some(text) = self.vm.heap.characters(item) else {
            return Token::Constant(
                item,
                if item.is_number() {
                    Outcome::Number
                } else {
                    Outcome::Other
                },
            );
        };
        let length = text.len();
        match text.first() {
            Some(&mark @ (b'"' | b':')) => {
                let word = self
                    .vm
                    .heap
                    .part(item, 1, length - 1)
                    .unwrap_or(Value::EMPTY_WORD);
                if mark == b':' {
                    return Token::Variable(self.meet(word));
                }
                Token::Constant(
                    word,
                    if self.vm.number(word).is_some() {
                        Outcome::Number
                    } else {
                        Outcome::Other
                    },
                )
            }
            _ if item == OPEN => Token::Open,
            _ if item == CLOSE => Token::Close,
            _ => match self.vm.numbers().read(&text) {
                Some(number) => Token::Constant(self.vm.heap.number(number), Outcome::Number),
                None => Token::Name(self.meet(item)),
            },
        }
    }

    /// The symbol of a word, which from now on has a place in listings.
    pub fn meet(&mut self, word: Value) -> Symbol {
        let symbol = self.vm.symbol_of(word).unwrap_or_default();
        self.vm.symbols.mark_seen(symbol);
        symbol
    }

    fn operand(&mut self) -> Next {
        if self.pc() > MOST_OPS_IN_CHUNK {
            return self.fail(Fault::OUT_OF_SPACE);
        }
        let Some(item) = self.peek() else {
            return self.lacks_input();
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
                self.wait(Waiter::Group(None));
                Next::Operand
            }
            Token::Close => self.early_close(),
            Token::Name(name)
                if item == Value::SIGN || item == MINUS && !self.grammar.rules.prefix_operators =>
            {
                self.advance();
                let precedence = self.grammar.rules.negation_precedence;
                self.wait(Waiter::Operator {
                    id: self.grammar.negate,
                    name,
                    precedence,
                    inputs: 1,
                });
                Next::Operand
            }
            Token::Name(_)
                if !self.grammar.rules.prefix_operators
                    && self.grammar.operator(item).is_some() =>
            {
                self.advance();
                self.fail(Fault::not_enough_inputs(item))
            }
            Token::Name(name) => self.begin_call(name),
        }
    }

    /// A `)` stands where an operand should.
    fn early_close(&mut self) -> Next {
        let is_input_missing = match self.waiter() {
            Waiter::Statement => false,
            Waiter::Group(_) => true,
            _ => self.grammar.rules.parentheses != Parentheses::MoreInputsOneByOne,
        };
        if is_input_missing {
            return self.lacks_input();
        }
        self.advance();
        self.fail(Fault::new(Message::UnexpectedParenthesis).with_value(CLOSE))
    }

    /// The name of what waits for the expression being parsed.
    fn caller(&self) -> Option<Symbol> {
        let only_groups = self.grammar.rules.parentheses == Parentheses::Group;
        self.waiters().find_map(|waiter| match waiter {
            Waiter::Operator { name, .. } => Some(name),
            Waiter::Call(call) => Some(call.name),
            Waiter::Group(_) if only_groups => Some(self.grammar.parentheses),
            _ => None,
        })
    }

    fn lacks_input(&mut self) -> Next {
        let caller = self.caller().unwrap_or(self.grammar.parentheses);
        self.fail(Fault::not_enough_inputs(self.vm.symbols.name(caller)))
    }

    fn operator(&mut self, left: Outcome) -> Next {
        let binds_tighter =
            |operator: &Operator| operator.precedence > self.precedence_of(self.waiter());
        let Some(operator) = self.operator_at(self.at.rest).filter(binds_tighter) else {
            return Next::Reduce(left);
        };
        let follows_commands = self.grammar.rules.operators_follow_commands;
        match left {
            Outcome::Void(_) if !follows_commands => return Next::Reduce(left),
            Outcome::Other if operator.needs_number => return Next::Reduce(left),
            Outcome::Value | Outcome::Maybe(_) if operator.needs_number => {
                self.guard(Expect::Number, left)
            }
            Outcome::Maybe(_) if !follows_commands => self.guard(Expect::Something, left),
            _ => self.need(left, operator.name),
        }
        self.advance();
        let Operator {
            id,
            name,
            precedence,
            ..
        } = operator;
        self.wait(Waiter::Operator {
            id,
            name,
            precedence,
            inputs: 2,
        });
        Next::Operand
    }

    /// Compiles for the expected value, and leaves the other way until a value takes it.
    fn guard(&mut self, expect: Expect, outcome: Outcome) {
        let point = self.point(Next::Reduce(outcome));
        self.emit(Op::Guard { expect, point }, Symbol::default());
    }

    fn precedence_of(&self, waiter: Waiter) -> u8 {
        match waiter {
            Waiter::Operator { precedence, .. } => precedence,
            Waiter::Call(call) if self.is_operation(call) => self.grammar.rules.input_precedence,
            _ => 0,
        }
    }

    fn reduce(&mut self, outcome: Outcome) -> Next {
        let (waiter, beneath) = self.unit.waiters[self.at.waiter as usize];
        self.at.waiter = beneath;
        match waiter {
            Waiter::Statement => self.finish_statement(outcome),
            Waiter::Operator {
                id, name, inputs, ..
            } => {
                self.need(outcome, name);
                self.emit(Op::Primitive { id, inputs }, name);
                let is_number = self.grammar.signature(id).gives == Gives::Number;
                Next::Operator(if is_number {
                    Outcome::Number
                } else {
                    Outcome::Value
                })
            }
            Waiter::Group(call) => self.close_group(outcome, call),
            Waiter::Surplus => {
                self.need(outcome, self.grammar.parentheses);
                self.emit(Op::Discard, Symbol::default());
                Next::Abandon
            }
            Waiter::Call(call) => self.take_input(call, outcome),
        }
    }

    fn close_group(&mut self, mut outcome: Outcome, call: Option<Symbol>) -> Next {
        let parentheses = self.grammar.rules.parentheses;
        if parentheses == Parentheses::Group
            && matches!(outcome, Outcome::Maybe(_) | Outcome::Void(_))
        {
            self.need(outcome, self.grammar.parentheses);
            outcome = Outcome::Value;
        }
        match (self.peek(), parentheses, call) {
            (None | Some(CLOSE), ..) => {
                self.advance();
                Next::Operator(outcome)
            }
            (_, Parentheses::Group, _) => {
                self.wait(Waiter::Surplus);
                Next::Operand
            }
            (_, Parentheses::AnyInputs, Some(name)) => {
                self.fail(Fault::too_many_inputs(self.vm.symbols.name(name)))
            }
            _ => {
                // An input that is missing is noticed before what follows it.
                if let Some(caller) = self.caller() {
                    self.need(outcome, caller);
                }
                self.fail(Fault::new(Message::TooMuchInParentheses))
            }
        }
    }

    fn finish_statement(&mut self, outcome: Outcome) -> Next {
        self.end_statement();
        let is_one_expression = self.grammar.rules.input_list_is_one_expression;
        if self.this_block().usage == ListUse::Input
            && (is_one_expression || self.at.rest.is_empty())
        {
            return self.finish_input_list(outcome);
        }
        if !matches!(outcome, Outcome::Void(_)) {
            self.emit(Op::Discard, Symbol::default());
        }
        Next::Statement
    }

    fn finish_input_list(&mut self, outcome: Outcome) -> Next {
        if let Outcome::Void(_) = outcome {
            self.emit(Op::Constant(Value::NOTHING), Symbol::default());
        }
        if let Outcome::Void(name) | Outcome::Maybe(name) = outcome
            && self.grammar.rules.input_list_is_one_expression
        {
            self.emit(Op::Blame(name), name);
        }
        if self.at.rest.is_empty() || matches!(outcome, Outcome::Void(_)) {
            return Next::End;
        }
        self.fail(Fault::unused_value(self.at.rest.into()))
    }

    /// Makes sure that an expression has left a value for `caller`.
    pub fn need(&mut self, outcome: Outcome, caller: Symbol) {
        if let Outcome::Void(_) = outcome {
            self.emit(Op::Constant(Value::NOTHING), caller);
        }
        if let Outcome::Void(name) | Outcome::Maybe(name) = outcome {
            self.emit(Op::Need(name), caller);
        }
    }

    pub fn peek(&self) -> Option<Value> {
        Some(self.vm.heap.split(self.at.rest)?.0)
    }

    pub fn advance(&mut self) {
        self.at.rest = self
            .vm
            .heap
            .split(self.at.rest)
            .map_or(List::EMPTY, |(_, rest)| rest);
    }

    pub fn operator_at(&self, list: List) -> Option<Operator> {
        self.grammar.operator(self.vm.heap.split(list)?.0)
    }

    pub fn waiter(&self) -> Waiter {
        self.unit.waiters[self.at.waiter as usize].0
    }

    /// What waits, from the innermost to the one above the statement.
    pub fn waiters(&self) -> impl Iterator<Item = Waiter> {
        let beneath = |&index: &u32| Some(self.unit.waiters[index as usize].1);
        std::iter::successors(Some(self.at.waiter), beneath)
            .take_while(|&index| index != Cursor::NO_WAITER)
            .map(|index| self.unit.waiters[index as usize].0)
    }

    pub fn wait(&mut self, waiter: Waiter) {
        self.unit.waiters.push((waiter, self.at.waiter));
        self.at.waiter = self.unit.waiters.len() as u32 - 1;
    }

    pub fn this_block(&self) -> Block {
        self.unit.blocks[self.at.block as usize]
    }

    pub fn this_statement(&mut self) -> &mut Statement {
        &mut self.vm.chunk_mut(self.code).statements[self.at.statement as usize]
    }

    pub fn point(&mut self, next: Next) -> u32 {
        self.unit.points.push(Point {
            cursor: self.at,
            next,
        });
        self.unit.points.len() as u32 - 1
    }

    /// Lets the code from here on be replaced if a definition changes while it runs.
    pub fn site(&mut self, next: Next) {
        if !self.this_block().is_fixed && self.last_site != Some(self.pc()) {
            let point = self.point(next);
            self.keep_site(self.pc(), point);
        }
    }

    /// Makes an operation the site of the code that is compiled next.
    pub fn keep_site(&mut self, pc: u32, point: u32) {
        let first = self.unit.callees.len();
        self.unit.sites.push(Site {
            pc,
            point,
            callees: first..first,
        });
        self.last_site = Some(self.pc());
    }

    pub fn pc(&self) -> u32 {
        self.vm.chunk(self.code).end()
    }

    pub fn note(&mut self, name: Symbol) -> Note {
        let depth = self
            .unit
            .blocks
            .get(self.at.block as usize)
            .map_or(0, |block| block.depth);
        let is_step = std::mem::take(&mut self.starts_statement);
        Note {
            name,
            statement: self.at.statement,
            depth,
            is_step,
            is_input: false,
        }
    }

    pub fn emit(&mut self, op: Op, name: Symbol) -> u32 {
        let note = self.note(name);
        self.vm.chunk_mut(self.code).emit(op, note)
    }

    pub fn fail(&mut self, fault: Fault) -> Next {
        let note = self.note(Symbol::default());
        self.vm.chunk_mut(self.code).emit_failure(fault, note);
        Next::Abandon
    }
}

/// An item of a list, as the parser sees it.
enum Token {
    Constant(Value, Outcome),
    Variable(Symbol),
    Open,
    Close,
    Name(Symbol),
}
