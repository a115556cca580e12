//! What is wrong with a line or a procedure.

use retrologo_vm::Message;

/// Why a line or a procedure cannot be compiled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub message: Message,
    /// The offending text, if the message shows any.
    pub text: String,
    /// The procedure's name and the statement's text, if the mistake is in a procedure.
    pub in_procedure: Option<(String, String)>,
}

impl Mistake {
    pub fn new(message: Message) -> Self {
        Self::about(message, "")
    }

    /// Makes a mistake whose message shows the offending text.
    pub fn about(message: Message, text: impl Into<String>) -> Self {
        Self {
            message,
            text: text.into(),
            in_procedure: None,
        }
    }
}
