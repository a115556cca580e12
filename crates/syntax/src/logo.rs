//! The front end of the Logo family: text to lists, lists to bytecode, and lists back to text.

mod compiler;
mod grammar;
mod lexer;
mod reader;
mod roles;
mod rules;
mod tidying;
mod writer;

pub use compiler::Compiler;
pub use grammar::{Form, Gives, Grammar, Signature};
pub use lexer::{Lexeme, Lexicon, Token};
pub use reader::read_line;
pub use rules::{AfterQuote, Parentheses, Parsing, Reading, Sign};
pub use writer::{LONGEST_TEXT, Style, write_start, write_value};
