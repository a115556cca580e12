//! The front end of Mikro-Logo: statements on 16-bit integers, checked whole before any of them runs.

use retrologo_vm::Message;

mod compiler;
mod expression;
mod keywords;
mod procedure;
mod program;
mod rules;
mod statement;
mod words;

pub use compiler::{Limits, Step};
pub use keywords::{Command, Verb};
pub use procedure::{Procedure, read_procedures};
pub use program::{Counts, Program};
pub use rules::StatementRules;
pub use words::Words;

/// Why a line or a procedure cannot be compiled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub message: Message,
    /// The offending text, if the message shows any.
    pub text: String,
    /// The procedure's name and the statement, if it is in one.
    pub place: Option<(String, String)>,
}

impl Mistake {
    pub fn new(message: Message) -> Self {
        Self::about(message, "")
    }

    pub fn about(message: Message, text: impl Into<String>) -> Self {
        Self {
            message,
            text: text.into(),
            place: None,
        }
    }
}
