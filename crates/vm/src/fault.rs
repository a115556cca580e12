//! An error in a user's program.

use crate::value::Value;

/// What went wrong, as the key of a message in the dialect's table and the facts that fill it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    pub message: &'static str,
    /// The word at fault. If it is nothing, that is the operation that was running.
    pub name: Value,
    /// The offending object, if there is one.
    pub value: Value,
}

impl Fault {
    pub const OUT_OF_SPACE: Self = Self::new("out-of-space");
    pub const NO_OUTPUT: &str = "no-output";

    pub const fn new(message: &'static str) -> Self {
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
        Self::new("bad-input").with_value(value)
    }

    pub const fn undefined_procedure(name: Value) -> Self {
        Self::new("undefined-procedure").with_name(name)
    }

    pub const fn no_value(name: Value) -> Self {
        Self::new("no-value").with_name(name)
    }

    pub const fn not_enough_inputs(name: Value) -> Self {
        Self::new("not-enough-inputs").with_name(name)
    }

    pub const fn too_many_inputs(name: Value) -> Self {
        Self::new("too-many-inputs").with_name(name)
    }

    pub const fn unused_value(value: Value) -> Self {
        Self::new("unused-value").with_value(value)
    }

    pub const fn no_output(name: Value, caller: Value) -> Self {
        Self::new(Self::NO_OUTPUT)
            .with_name(name)
            .with_value(caller)
    }

    pub const fn not_true_or_false(value: Value) -> Self {
        Self::new("not-true-or-false").with_value(value)
    }
}
