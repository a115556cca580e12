//! What is wrong with a program, and where.

use retrologo_vm::Message;

/// The position of a character in the source. Both numbers count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// A name in a message is cut to this many characters.
const LONGEST_FIELD: usize = 80;

/// A message of the dialect's table, and the facts that fill it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub message: Message,
    /// A second message that says more.
    pub detail: Option<Message>,
    pub at: Position,
    pub fields: Vec<(&'static str, String)>,
}

impl Mistake {
    pub fn new(message: Message, at: Position) -> Self {
        Self {
            message,
            detail: None,
            at,
            fields: Vec::new(),
        }
    }

    pub(super) fn with_field(mut self, field: &'static str, text: &str) -> Self {
        self.fields
            .push((field, text.chars().take(LONGEST_FIELD).collect()));
        self
    }

    /// Adds a detail that is about a name.
    pub(super) fn naming(mut self, detail: Message, name: &str) -> Self {
        self.detail = Some(detail);
        self.with_field("name", name)
    }

    /// Adds how many inputs were expected and how many were given.
    pub(super) fn counting(self, expected: usize, given: u32) -> Self {
        self.with_field("expected", &expected.to_string())
            .with_field("given", &given.to_string())
    }
}
