//! A switched-on machine: its top level and editors, one frame at a time.
//!
//! [`Session`] is a supported interface. A host feeds it input, lets a frame pass, and takes the
//! picture, the samples and the printed text. It has no clock, thread or file of its own, so it is
//! deterministic, and a clone is a snapshot.
//!
//! ```ignore
//! let dialect = load_dialect("atari-fr", &built_in, &|path| std::fs::read(path))?;
//! let mut session = Session::new(dialect, built_in, Options::default())?;
//! session.type_line("REPETE 4 [AV 50 DR 90] EC POS");
//! while !session.wants_input() {
//!     session.run_frame(&mut drives);
//!     print!("{}", session.take_output());
//! }
//! session.render(&mut picture);
//! ```

mod logo;
pub mod mikro;
pub mod mini;
mod script;
mod session;
mod shell;
mod speed;
mod system;

pub use retrologo_primitives::{Memory, Tuning};
pub use retrologo_workspace as workspace;
pub use script::ScriptError;
pub use session::{Inspection, Options, Session, StartError, Stride, Work, load_dialect};
pub use shell::LoadError;
pub use speed::Speed;
pub use system::{System, SystemError};
