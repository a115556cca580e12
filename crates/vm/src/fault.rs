//! An error in a user's program.

use crate::message::Message;
use crate::value::Value;

/// What went wrong, as a message of the dialect's table and the facts that fill it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    pub message: Message,
    /// The word at fault. If it is nothing, that is the operation that was running.
    pub name: Value,
    /// The offending object, if there is one.
    pub value: Value,
}

impl Fault {
    pub const OUT_OF_SPACE: Self = Self::new(Message::OutOfSpace);

    pub const fn new(message: Message) -> Self {
        Self {
            message,
            name: Value::NOTHING,
            value: Value::NOTHING,
        }
    }

    #[must_use]
    pub const fn with_name(self, name: Value) -> Self {
        Self { name, ..self }
    }

    #[must_use]
    pub const fn with_value(self, value: Value) -> Self {
        Self { value, ..self }
    }

    pub const fn bad_input(value: Value) -> Self {
        Self::new(Message::BadInput).with_value(value)
    }

    pub const fn undefined_procedure(name: Value) -> Self {
        Self::new(Message::UndefinedProcedure).with_name(name)
    }

    pub const fn no_value(name: Value) -> Self {
        Self::new(Message::NoValue).with_name(name)
    }

    pub const fn not_enough_inputs(name: Value) -> Self {
        Self::new(Message::NotEnoughInputs).with_name(name)
    }

    pub const fn too_many_inputs(name: Value) -> Self {
        Self::new(Message::TooManyInputs).with_name(name)
    }

    pub const fn unused_value(value: Value) -> Self {
        Self::new(Message::UnusedValue).with_value(value)
    }

    pub const fn no_output(name: Value, caller: Value) -> Self {
        Self::new(Message::NoOutput)
            .with_name(name)
            .with_value(caller)
    }

    pub const fn not_true_or_false(value: Value) -> Self {
        Self::new(Message::NotTrueOrFalse).with_value(value)
    }
}
