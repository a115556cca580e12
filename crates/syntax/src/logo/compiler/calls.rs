//! Parses the inputs of a call, and emits the call.

use crate::logo::rules::Parentheses;
use retrologo_vm::{Fault, List, ListUse, Meaning, Note, Op, PrimitiveId, Symbol, Value};

use super::parser::{CLOSE, Parser};
use super::state::{Call, Callee, Next, Outcome, Pending};
use crate::logo::grammar::{Form, Gives, Signature};

impl Parser<'_> {
    /// Starts the call of the procedure or primitive whose name is the next item.
    pub fn begin_call(&mut self, typed: Symbol) -> Next {
        let (callee, name) = match *self.vm.symbols.meaning(typed) {
            Meaning::Primitive { id, shown, .. } => (Callee::Primitive(id), shown),
            Meaning::Procedure(ref procedure) => {
                let inputs = procedure.parameters.len() as u32;
                (self.assume_procedure(typed, inputs), typed)
            }
            Meaning::Undefined if self.current_block().is_fixed => {
                (self.assume_procedure(typed, 0), typed)
            }
            Meaning::Undefined => {
                let point = self.save_point(Next::Operand);
                self.advance();
                self.emit(Op::Compile(point), typed);
                return Next::Abandon;
            }
        };
        self.advance();
        let (pending, beneath) = self.state.pending[self.cursor.pending as usize];
        let in_parentheses = matches!(pending, Pending::Group(None));
        let call = Call {
            callee,
            name,
            given: 0,
            in_parentheses,
        };
        let is_plain_value = self.grammar.rules.parentheses_take_all
            && self.is_operation(call)
            && self.signature(call).most == 0;
        if in_parentheses && !is_plain_value {
            self.cursor.pending = beneath;
            self.push_pending(Pending::Group(Some(name)));
        }
        self.begin_inputs(call)
    }

    /// Records that the code from here on relies on a procedure's number of inputs.
    fn assume_procedure(&mut self, name: Symbol, inputs: u32) -> Callee {
        self.add_site(Next::Operand);
        self.assumed.insert(name, inputs);
        if !self.current_block().is_fixed
            && let Some(site) = self.state.sites.last_mut()
        {
            self.state.callees.push((name, inputs));
            site.callees.end += 1;
        }
        Callee::Procedure { inputs }
    }

    fn begin_inputs(&mut self, mut call: Call) -> Next {
        match self.signature(call).form {
            Form::Title => {
                let title = std::mem::take(&mut self.cursor.rest);
                self.emit(Op::Constant(title.into()), call.name);
                return self.emit_call(Call { given: 1, ..call });
            }
            Form::Make if self.inlines_lists => {
                if let Some(name) = self.quoted_word() {
                    self.advance();
                    call.callee = Callee::Store(self.seen_symbol(name));
                }
            }
            Form::Label => {
                if let Some(label) = self.quoted_word() {
                    let pc = self.pc();
                    self.vm.chunk_mut(self.code).labels.push((label, pc));
                } else if let Some(next) = self.unquoted_label(call) {
                    return next;
                }
            }
            Form::Output => self.current_statement().is_output = true,
            _ => {}
        }
        self.next_input(call)
    }

    /// Takes the input of `LABEL` without evaluating it, if that is a variable, a list or a name.
    fn unquoted_label(&mut self, call: Call) -> Option<Next> {
        let item = self.peek()?;
        let refused = match self
            .vm
            .heap
            .characters(item)
            .map(|text| text.first().copied())
        {
            None if item.is_number() => return None,
            None => item,
            Some(Some(b'"' | b'(' | b')')) => return None,
            Some(Some(b':')) => {
                self.advance();
                self.emit(Op::Constant(item), call.name);
                return Some(self.emit_call(Call { given: 1, ..call }));
            }
            Some(_) => self.vm.heap.list(&[item]).into(),
        };
        self.advance();
        let name = self.vm.symbols.name(call.name);
        Some(self.fail(Fault::bad_input(refused).with_name(name)))
    }

    /// Returns the next item without its `"`, if it is a quoted word that is a whole input.
    fn quoted_word(&mut self) -> Option<Value> {
        let (item, rest) = self.vm.heap.split(self.cursor.rest)?;
        let length = self.vm.heap.characters(item)?.strip_prefix(b"\"")?.len();
        if self.operator_at(rest).is_some() {
            return None;
        }
        self.vm.heap.part(item, 1, length)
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
        let signature = self.signature(call);
        match signature.gives {
            _ if matches!(call.callee, Callee::Procedure { .. }) => true,
            Gives::Number | Gives::Value => true,
            Gives::Either => {
                signature.form == Form::Call && self.grammar.rules.run_binds_as_operation
            }
            Gives::Nothing | Gives::Logic => false,
        }
    }

    /// Whether a call takes all that stands before the `)`, however many inputs it wants.
    fn takes_all(&self, call: Call) -> bool {
        call.in_parentheses
            && self.grammar.rules.parentheses_take_all
            && self.is_operation(call)
            && self.signature(call).most > 0
    }

    fn is_end(&self, item: Value) -> bool {
        let text = self.vm.heap.characters(item);
        let name = text.and_then(|text| self.vm.symbols.find(&text));
        let meaning = name.map(|name| self.vm.symbols.meaning(name));
        matches!(meaning, Some(&Meaning::Primitive { id, .. }) if id == self.grammar.end)
    }

    /// Whether a call takes another input when `rest` is left of the line.
    pub fn takes_more(&self, call: Call, rest: List) -> bool {
        let rules = &self.grammar.rules;
        let signature = self.signature(call);
        if call.given < signature.least {
            return true;
        }
        let next = match self.vm.heap.split(rest) {
            None | Some((CLOSE, _)) => return false,
            Some((next, _)) => next,
        };
        if self.takes_all(call) {
            return true;
        }
        if rules.end_is_no_optional_input && self.is_end(next) {
            return false;
        }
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

    /// Starts the call's next input, or emits the call if it has all its inputs.
    fn next_input(&mut self, call: Call) -> Next {
        if let Some(next) = self.inline_control(call) {
            return next;
        }
        if !self.takes_more(call, self.cursor.rest) {
            return self.emit_call(call);
        }
        if let Callee::Primitive(id) = call.callee
            && self.is_one_by_one()
        {
            match self.signature(call).form {
                Form::Fold if call.given >= 2 => self.emit_primitive(id, 2, call.name),
                Form::Stream(_) if call.given >= 1 => {
                    self.emit_primitive(self.grammar.helper(id), 1, call.name);
                    self.emit(Op::Pop, call.name);
                }
                _ => {}
            }
        }
        self.push_pending(Pending::Call(call));
        Next::Operand
    }

    fn is_one_by_one(&self) -> bool {
        self.grammar.rules.parentheses == Parentheses::MoreInputsOneByOne
    }

    /// Gives a call the expression that has just been parsed.
    pub fn take_input(&mut self, call: Call, outcome: Outcome) -> Next {
        self.emit_need(outcome, call.name);
        self.next_input(Call {
            given: call.given + 1,
            ..call
        })
    }

    pub fn emit_primitive(&mut self, id: PrimitiveId, inputs: u32, name: Symbol) {
        self.emit(Op::Primitive { id, inputs }, name);
    }

    /// Emits a call whose inputs are all on the stack.
    fn emit_call(&mut self, call: Call) -> Next {
        let name = call.name;
        if self.takes_all(call) && call.given > self.signature(call).most {
            return self.fail(Fault::too_many_inputs(self.vm.symbols.name(name)));
        }
        let id = match call.callee {
            Callee::Primitive(id) => id,
            Callee::Store(variable) => return self.emit_void(Op::Store(variable), name),
            Callee::Procedure { inputs } => {
                let op = match self.tail_position() {
                    Some(output) => Op::TailCall {
                        name,
                        inputs,
                        output,
                    },
                    None => Op::Call { name, inputs },
                };
                let note = Note {
                    groups: self.open_groups(),
                    ..self.note(name)
                };
                self.vm.chunk_mut(self.code).emit(op, note);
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
        if signature.gives == Gives::Either {
            self.add_joint(call);
        }
        let is_input = signature.gives == Gives::Either && self.usage() == ListUse::Input;
        let note = Note {
            is_input,
            ..self.note(name)
        };
        self.vm
            .chunk_mut(self.code)
            .emit(Op::Primitive { id, inputs }, note);
        match signature.gives {
            Gives::Nothing => self.emit_void(Op::Pop, name),
            Gives::Number => Next::Operator(Outcome::Number),
            Gives::Value | Gives::Logic => Next::Operator(Outcome::Value),
            Gives::Either => Next::Operator(Outcome::Maybe(name)),
        }
    }

    /// Counts the parentheses around what is being parsed, as far out as is quick to look.
    fn open_groups(&self) -> u8 {
        const NEAREST: usize = 16;
        let around = self.pending_stack().take(NEAREST);
        around
            .filter(|pending| matches!(pending, Pending::Group(_)))
            .count() as u8
    }

    /// Emits the last operation of a command, which leaves no result on the stack.
    fn emit_void(&mut self, op: Op, name: Symbol) -> Next {
        self.emit(op, name);
        Next::Operator(Outcome::Void(name))
    }
}
