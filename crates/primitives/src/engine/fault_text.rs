//! Turns a fault into the words of the dialect.

use retrologo_dialect::fill_message;
use retrologo_syntax::logo::{Style, write_start, write_value};
use retrologo_vm::{Fault, List, Message, Symbol, Value};

use super::Runtime;

/// A message shows no more than this number of characters of a value.
const LONGEST_SHOWN_VALUE: usize = 4000;

/// The procedure in which something happens, and its line.
#[derive(Clone, Copy, Debug)]
pub(super) struct RunningProcedure {
    pub name: Symbol,
    pub line: List,
    /// Whether the procedure has nothing else left to do.
    pub is_leaving: bool,
    /// Whether a message shows the line without its final `]`.
    pub leaves_list_open: bool,
}

impl Runtime {
    /// Returns a value as text, or a fault if the text would be too long.
    pub(crate) fn text_of(&self, value: Value, style: Style<'_>) -> Result<Vec<u8>, Fault> {
        let mut text = Vec::new();
        write_value(&self.vm, value, style, &mut text)?;
        Ok(text)
    }

    /// Returns a value as a message shows it, which is cut short if it is long.
    pub fn shown(&self, value: Value, style: Style<'_>) -> Vec<u8> {
        let mut text = Vec::new();
        let is_whole = write_start(&self.vm, value, style, LONGEST_SHOWN_VALUE, &mut text);
        if !is_whole {
            text.extend_from_slice(b"...");
        }
        text
    }

    /// Returns a value as an error's message shows it.
    fn shown_in_message(&self, value: Value) -> Vec<u8> {
        // What messages call a pair of parentheses is no word of the user's.
        let is_parentheses = self.vm.heap.characters(value).as_deref() == Some(b"()");
        let escapes = self.dialect.listing.escapes_in_messages && !is_parentheses;
        let style = Style {
            escapes: escapes.then_some(self.lexicon()),
            ..Style::SHOW
        };
        self.shown(value, style)
    }

    /// Fills a template with a fault's name and value, and with more fields.
    fn fill_template(&self, template: &str, fault: Fault, more: &[(&str, &[u8])]) -> Vec<u8> {
        let name = self.shown_in_message(fault.name);
        let value = self.shown_in_message(fault.value);
        let mut fields = vec![("name", &name[..])];
        fields.extend(["value", "caller", "file"].map(|field| (field, &value[..])));
        fields.extend(more);
        fill_message(template, self.dialect.charset, &fields)
    }

    /// Returns a fault's message, without where it happened.
    fn fault_text(&self, fault: Fault) -> Vec<u8> {
        let template = self.dialect.template(fault.message);
        self.fill_template(template.unwrap_or(fault.message.id()), fault, &[])
    }

    /// Returns a fault's message, with the procedure in which it happened if there is one.
    pub(super) fn fault_text_in(
        &self,
        fault: Fault,
        procedure: Option<RunningProcedure>,
    ) -> Vec<u8> {
        let message = self.fault_text(fault);
        let Some(procedure) = procedure else {
            return message;
        };
        let mut template = self.dialect.template_in_procedure(fault.message);
        if template.is_none() && procedure.is_leaving {
            template = self.dialect.template(Message::LeavingProcedure);
        }
        let Some(template) = template.or(self.dialect.template(Message::InProcedure)) else {
            return message;
        };
        let tight = Style {
            tight: true,
            ..Style::PRINT
        };
        let name = self.shown_in_message(self.vm.symbols.name(procedure.name));
        let mut line = self.shown(procedure.line.into(), tight);
        line.pop_if(|last| procedure.leaves_list_open && *last == b']');
        let fields = [
            ("message", &message[..]),
            ("procedure", &name),
            ("line", &line),
        ];
        self.fill_template(template, fault, &fields)
    }

    /// Returns what `ERROR` outputs: number, message, procedure, line, primitive and object.
    pub(super) fn error_list(
        &mut self,
        fault: Fault,
        procedure: RunningProcedure,
        last_started: Value,
    ) -> List {
        let id = self.dialect.message_id(fault.message);
        let number = self.dialect.error_numbers.get(id).copied().unwrap_or(0);
        let message = self.read(&self.fault_text(fault)).unwrap_or_default();
        let (primitive, object) = match fault.message {
            Message::UndefinedProcedure | Message::NoValue => (last_started, fault.name),
            Message::UnusedValue | Message::UnexpectedParenthesis => (last_started, fault.value),
            Message::TooMuchInParentheses => (last_started, Value::EMPTY_LIST),
            Message::AlreadyDefined | Message::IsAPrimitive => {
                let running = self.vm.note_at(self.vm.position()).name;
                (self.vm.symbols.name(running), fault.name)
            }
            Message::DivideByZero | Message::OutOfBounds => (fault.name, Value::EMPTY_LIST),
            _ if fault.value.is_nothing() => (fault.name, Value::EMPTY_LIST),
            _ => (fault.name, fault.value),
        };
        let line = if procedure.is_leaving {
            List::EMPTY
        } else {
            procedure.line
        };
        let items = [
            i32::from(number).into(),
            message.into(),
            self.vm.symbols.name(procedure.name),
            line.into(),
            primitive,
            object,
        ];
        self.vm.heap.list(&items)
    }
}
