//! The front end of Mikro-Logo: statements on 16-bit integers, all checked before any of them runs.

mod compiler;
mod expression;
mod keywords;
mod mistake;
mod procedure;
mod program;
mod rules;
mod statement;
mod words;

pub use compiler::{Limits, Step};
pub use keywords::{Command, Verb};
pub use mistake::Mistake;
pub use procedure::{Procedure, read_procedures};
pub use program::{Counts, Program};
pub use rules::StatementRules;
pub use words::Words;
