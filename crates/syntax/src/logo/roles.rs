//! Finds out what each item of a line is for, without compiling the line.

use retrologo_vm::{Meaning, Value, Vm, without_mark};

use super::grammar::{Form, Grammar};

pub(super) const OPEN: Value = Value::character(b'(');
pub(super) const CLOSE: Value = Value::character(b')');

/// What an item is for in its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Open,
    /// A `)` that closes the `(` at this index.
    Close(usize),
    /// A number, a quoted word, a variable or a list of data.
    Value,
    /// A list that a conditional or a loop runs. After an unknown name it is not `is_certain`,
    /// because that name may yet take it as data.
    Instructions {
        is_certain: bool,
    },
    /// A list that nothing takes.
    StrayList,
    /// The name of a call, an operator or a `)` that closes nothing.
    Other,
}

/// A construct that waits for an operand.
#[derive(Clone, Copy)]
enum Waiting {
    Group { start: usize },
    Call { form: Form, given: u32, wanted: u32 },
}

/// The roles of a line's items.
pub(super) struct Roles {
    pub roles: Vec<Role>,
    waiting: Vec<Waiting>,
    has_unknown_name: bool,
}

impl Roles {
    pub fn of(vm: &Vm, grammar: &Grammar, items: &[Value]) -> Self {
        let mut line = Self {
            roles: Vec::new(),
            waiting: Vec::new(),
            has_unknown_name: false,
        };
        let mut is_after_infix = false;
        let mut is_infix_next = false;
        for (index, &item) in items.iter().enumerate() {
            if std::mem::take(&mut is_infix_next) {
                line.roles.push(Role::Other);
                is_after_infix = true;
                continue;
            }
            let is_operand = std::mem::take(&mut is_after_infix);
            let next = items.get(index + 1);
            let is_before_operator = next.is_some_and(|&next| grammar.operator(next).is_some());
            let (role, ends_operand) = match item {
                OPEN => {
                    line.waiting.push(Waiting::Group { start: index });
                    (Role::Open, false)
                }
                CLOSE if is_operand && grammar.rules.operators_take_parenthesis => {
                    (Role::Other, true)
                }
                CLOSE => (line.close_group(), true),
                _ if item == Value::SIGN => (Role::Other, false),
                _ if item.list().is_some() && !is_operand && !is_before_operator => {
                    (line.role_of_list(), true)
                }
                _ if is_value(vm, item) => (Role::Value, true),
                _ => {
                    let has_inputs = line.begin_call(vm, grammar, item);
                    (Role::Other, !has_inputs)
                }
            };
            line.roles.push(role);
            is_infix_next = ends_operand && is_before_operator;
            if ends_operand && !is_before_operator {
                line.end_operand();
            }
        }
        line
    }

    /// Returns the number of parentheses that the line leaves open.
    pub fn unclosed(&self) -> usize {
        let is_group = |waiting: &&Waiting| matches!(waiting, Waiting::Group { .. });
        self.waiting.iter().filter(is_group).count()
    }

    fn close_group(&mut self) -> Role {
        while let Some(waiting) = self.waiting.pop() {
            if let Waiting::Group { start } = waiting {
                return Role::Close(start);
            }
        }
        Role::Other
    }

    fn role_of_list(&self) -> Role {
        match self.waiting.last() {
            None => Role::StrayList,
            Some(
                Waiting::Call {
                    form: Form::If | Form::Repeat(_),
                    given: 1..,
                    ..
                }
                | Waiting::Call {
                    form: Form::When(_),
                    ..
                },
            ) => Role::Instructions {
                is_certain: !self.has_unknown_name,
            },
            Some(_) => Role::Value,
        }
    }

    /// Starts the call of a name, and returns whether it waits for inputs.
    fn begin_call(&mut self, vm: &Vm, grammar: &Grammar, name: Value) -> bool {
        let text = vm.heap.characters(name);
        let symbol = text.and_then(|text| vm.symbols.find(&text));
        let (form, usual) = match symbol.map(|symbol| vm.symbols.meaning(symbol)) {
            Some(&Meaning::Primitive { id, .. }) => {
                let signature = grammar.signature(id);
                (signature.form, signature.usual)
            }
            Some(Meaning::Procedure(procedure)) => (Form::Call, procedure.parameters.len() as u32),
            Some(Meaning::Undefined) | None => {
                self.has_unknown_name = true;
                (Form::Call, 0)
            }
        };
        if usual == 0 {
            return false;
        }
        let takes_all = form == Form::Title || self.roles.last() == Some(&Role::Open);
        self.waiting.push(Waiting::Call {
            form,
            given: 0,
            wanted: if takes_all { u32::MAX } else { usual },
        });
        true
    }

    /// Gives an operand to the call that waits for it, which may end that call in turn.
    fn end_operand(&mut self) {
        while let Some(Waiting::Call { given, wanted, .. }) = self.waiting.last_mut() {
            *given += 1;
            if given < wanted {
                return;
            }
            self.waiting.pop();
        }
    }
}

fn is_value(vm: &Vm, item: Value) -> bool {
    let Some(text) = vm.heap.characters(item) else {
        return true;
    };
    without_mark(&text).len() < text.len() || vm.number(item).is_some()
}
