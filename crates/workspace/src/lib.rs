//! Workspaces as text, outside any session: whose they are, and the same in another dialect.

mod glossary;
mod survey;
mod translate;

pub use survey::{Procedure, Survey, survey};
pub use translate::{Remark, TranslateError, Translation, translate};
