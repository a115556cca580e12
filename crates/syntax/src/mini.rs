//! The front end of the mini-Logo: a whole file of blocks, compiled in one pass.
//!
//! Nothing here recurses, so no depth of blocks or parentheses overflows the stack.

mod blocks;
mod emitter;
mod expression;
mod lexer;
mod mistake;
mod program;

pub use blocks::compile;
pub use mistake::{Mistake, Position};
pub use program::{Library, Program};
