//! Parses the inputs of a call, and emits the call.

use crate::logo::rules::Parentheses;
use retrologo_vm::{List, ListUse, Meaning, Note, Op, PrimitiveId, Symbol, Value};

use super::parser::{CLOSE, Parser};
use super::state::{Call, Callee, Next, Outcome, Waiter};
use crate::logo::grammar::{Form, Gives, Signature};

impl Parser<'_> {
    /// The parser stands at the name of a procedure or primitive.
    pub fn begin_call(&mut self, typed: Symbol) -> Next {
        let (callee, name) = match *self.vm.symbols.meaning(typed) {
            Meaning::Primitive { id, shown, .. } => (Callee::Primitive(id), shown),
            Meaning::Procedure(ref procedure) => (
                self.procedure(typed, procedure.parameters.len() as u32),
                typed,
            ),
            Meaning::Undefined if self.this_block().is_fixed => (self.procedure(typed, 0), typed),
            Meaning::Undefined => {
                let point = self.point(Next::Operand);
                self.advance();
                self.emit(Op::Compile(point), typed);
                return Next::Abandon;
            }
        };
        self.advance();
        let (waiter, beneath) = self.unit.waiters[self.at.waiter as usize];
        let in_parentheses = matches!(waiter, Waiter::Group(None));
        if in_parentheses {
            self.at.waiter = beneath;
            self.wait(Waiter::Group(Some(name)));
        }
        self.begin_inputs(Call {
            callee,
            name,
            given: 0,
            in_parentheses,
        })
    }

    fn procedure(&mut self, name: Symbol, inputs: u32) -> Callee {
        self.site(Next::Operand);
        self.assumed.insert(name, inputs);
        if !self.this_block().is_fixed
            && let Some(site) = self.unit.sites.last_mut()
        {
            self.unit.callees.push((name, inputs));
            site.callees.end += 1;
        }
        Callee::Procedure { inputs }
    }

    fn begin_inputs(&mut self, mut call: Call) -> Next {
        match self.signature(call).form {
            Form::Title => {
                let title = std::mem::take(&mut self.at.rest);
                self.emit(Op::Constant(title.into()), call.name);
                return self.emit_call(Call { given: 1, ..call });
            }
            Form::Make if self.inlines => {
                if let Some(name) = self.quoted_word() {
                    self.advance();
                    call.callee = Callee::Store(self.meet(name));
                }
            }
            Form::Label => {
                if let Some(label) = self.quoted_word() {
                    let pc = self.pc();
                    self.vm.chunk_mut(self.code).labels.push((label, pc));
                }
            }
            Form::Output => self.this_statement().is_output = true,
            _ => {}
        }
        self.next_input(call)
    }

    /// The next item without its `"`, if it is a quoted word that is a whole input.
    fn quoted_word(&mut self) -> Option<Value> {
        let (item, rest) = self.vm.heap.split(self.at.rest)?;
        let length = self.vm.heap.characters(item)?.strip_prefix(b"\"")?.len();
        self.operator_at(rest)
            .is_none()
            .then(|| self.vm.heap.part(item, 1, length))?
    }

    pub fn signature(&self, call: Call) -> Signature {
        let fixed = |inputs, gives| Signature {
            usual: inputs,
            least: inputs,
            most: inputs,
            gives,
            form: Form::Call,
        };
        match call.callee {
            Callee::Primitive(id) => self.grammar.signature(id),
            Callee::Procedure { inputs } => fixed(inputs, Gives::Either),
            Callee::Store(_) => fixed(1, Gives::Nothing),
        }
    }

    pub fn is_operation(&self, call: Call) -> bool {
        matches!(call.callee, Callee::Procedure { .. })
            || matches!(self.signature(call).gives, Gives::Number | Gives::Value)
    }

    /// Whether a call takes another input when `rest` is left of the line.
    pub fn takes_more(&self, call: Call, rest: List) -> bool {
        let rules = &self.grammar.rules;
        let signature = self.signature(call);
        let next = self
            .vm
            .heap
            .split(rest)
            .map(|(item, _)| item)
            .filter(|&item| item != CLOSE);
        let Some(next) = next.filter(|_| call.given >= signature.least) else {
            return call.given < signature.least;
        };
        if call.given < signature.usual {
            return !rules.optional_input_is_list || next.list().is_some();
        }
        let is_operand_of_operator =
            rules.prefix_operators && self.grammar.operator(next).is_some();
        call.in_parentheses
            && rules.parentheses != Parentheses::Group
            && call.given < signature.most
            && !is_operand_of_operator
    }

    fn next_input(&mut self, call: Call) -> Next {
        if let Some(next) = self.control(call) {
            return next;
        }
        if !self.takes_more(call, self.at.rest) {
            return self.emit_call(call);
        }
        if let Callee::Primitive(id) = call.callee
            && self.is_one_by_one()
        {
            match self.signature(call).form {
                Form::Fold if call.given >= 2 => self.primitive(id, 2, call.name),
                Form::Stream(_) if call.given >= 1 => {
                    self.primitive(self.grammar.helper(id), 1, call.name);
                    self.emit(Op::Pop, call.name);
                }
                _ => {}
            }
        }
        self.wait(Waiter::Call(call));
        Next::Operand
    }

    fn is_one_by_one(&self) -> bool {
        self.grammar.rules.parentheses == Parentheses::MoreInputsOneByOne
    }

    pub fn take_input(&mut self, call: Call, outcome: Outcome) -> Next {
        self.need(outcome, call.name);
        self.next_input(Call {
            given: call.given + 1,
            ..call
        })
    }

    pub fn primitive(&mut self, id: PrimitiveId, inputs: u32, name: Symbol) {
        self.emit(Op::Primitive { id, inputs }, name);
    }

    /// All of a call's inputs are on the stack.
    fn emit_call(&mut self, call: Call) -> Next {
        let name = call.name;
        let id = match call.callee {
            Callee::Primitive(id) => id,
            Callee::Store(variable) => return self.emit_void(Op::Store(variable), name),
            Callee::Procedure { inputs } => {
                let op = self
                    .tail_position()
                    .map_or(Op::Call { name, inputs }, |output| Op::TailCall {
                        name,
                        inputs,
                        output,
                    });
                self.emit(op, name);
                return Next::Operator(Outcome::Maybe(name));
            }
        };
        let signature = self.grammar.signature(id);
        let inputs = match signature.form {
            Form::Stop => return self.emit_void(Op::Stop, name),
            Form::Output => return self.emit_void(Op::Output, name),
            Form::Fold if self.is_one_by_one() => call.given.min(2),
            Form::Stream(_) if self.is_one_by_one() => call.given.min(1),
            _ => call.given,
        };
        let is_input = signature.gives == Gives::Either && self.usage() == ListUse::Input;
        let note = Note {
            is_input,
            ..self.note(name)
        };
        self.vm
            .chunk_mut(self.code)
            .emit(Op::Primitive { id, inputs }, note);
        Next::Operator(match signature.gives {
            Gives::Nothing => return self.emit_void(Op::Pop, name),
            Gives::Number => Outcome::Number,
            Gives::Value | Gives::Logic => Outcome::Value,
            Gives::Either => Outcome::Maybe(name),
        })
    }

    fn emit_void(&mut self, op: Op, name: Symbol) -> Next {
        self.emit(op, name);
        Next::Operator(Outcome::Void(name))
    }

    /// Whether the call that has just been parsed is an input of something.
    pub fn usage(&self) -> ListUse {
        let is_statement = self
            .waiters()
            .all(|waiter| matches!(waiter, Waiter::Group(_)));
        let may_be_result = self.at.rest.is_empty()
            || self.peek() == Some(CLOSE)
            || self.grammar.rules.input_list_is_one_expression;
        if is_statement && !may_be_result {
            ListUse::Command
        } else if is_statement {
            self.this_block().usage
        } else {
            ListUse::Input
        }
    }

    /// What waits beneath the parentheses that close here, and what follows them.
    pub fn beyond_parentheses(&self) -> Option<(Waiter, List)> {
        let mut rest = self.at.rest;
        for waiter in self.waiters() {
            let Waiter::Group(_) = waiter else {
                return Some((waiter, rest));
            };
            match self.vm.heap.split(rest) {
                Some((CLOSE, after)) => rest = after,
                Some(_) => return None,
                None => {}
            }
        }
        Some((Waiter::Statement, rest))
    }

    /// If the call that has just been parsed can replace its caller, whether it must output.
    fn tail_position(&self) -> Option<bool> {
        self.vm.chunk(self.code).procedure?;
        let block = self.this_block();
        let is_enclosed = block.depth > 0
            || self
                .waiters()
                .take(2)
                .any(|waiter| matches!(waiter, Waiter::Group(_)));
        if is_enclosed && !self.grammar.rules.tail_calls_in_lists {
            return None;
        }
        match self.beyond_parentheses()? {
            (Waiter::Statement, rest) if rest.is_empty() && block.is_tail => {
                // Parentheses that must hold a value check for one themselves.
                let is_checked = self.grammar.rules.parentheses == Parentheses::Group
                    && !matches!(self.waiter(), Waiter::Statement);
                (!is_checked).then_some(false)
            }
            (Waiter::Call(call), rest) if self.signature(call).form == Form::Output => {
                self.operator_at(rest).is_none().then_some(true)
            }
            _ => None,
        }
    }
}
