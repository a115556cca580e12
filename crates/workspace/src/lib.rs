//! Logo as text, outside any session: which system a file is for, what it holds, what must be
//! tidied before a machine can read it, and the same program in another dialect. Everything
//! here works on bytes.
//!
//! ```
//! use retrologo_dialect::{Dialect, Sources};
//! use retrologo_workspace::{Content, translate};
//!
//! let built_in = retrologo_assets::built_in();
//! let load = |name| {
//!     let sources = Sources {
//!         built_in: &built_in,
//!         read: &|_| Err(std::io::ErrorKind::NotFound.into()),
//!         primitives: &retrologo_primitives::primitive_ids(),
//!     };
//!     Dialect::load(name, sources)
//! };
//! let (english, french) = (load("atari-en")?, load("atari-fr")?);
//!
//! let square = b"TO SQUARE\nREPEAT 4 [FD 50 RT 90]\nEND\n";
//! let translation = translate(&english, &french, square)?;
//! assert_eq!(translation.text, "POUR SQUARE\nREPETE 4 [AV 50 DR 90]\nFIN\n");
//!
//! let content = Content::of_file(translation.text.as_bytes())?;
//! assert_eq!(content.systems([&english, &french]), ["atari-fr"]);
//! assert_eq!(content.introduce(&french)?.lines_to_type, ["SQUARE"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod glossary;
mod identify;
mod introduction;
mod language;
mod outline;
mod survey;
mod tally;
mod tidy;
mod translate;

pub use identify::{Content, ContentError};
pub use introduction::Introduction;
pub use language::translate;
#[doc(hidden)]
pub use language::translate_as_written;
pub use outline::Procedure;
pub use survey::{Survey, survey};
#[doc(hidden)]
pub use tidy::{Purpose, Tidied, tidy, without_fences};
pub use translate::{Remark, TranslateError, Translation};
