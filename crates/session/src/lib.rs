//! A switched-on machine: its top level and editors, one frame at a time.
//!
//! [`Session`] is a supported interface. A host feeds it input, lets a frame pass, and takes the
//! picture, the samples and the printed text. It has no clock, thread or file of its own, so it is
//! deterministic, and a clone is a snapshot.
//!
//! ```
//! use retrologo_media::MemoryDrives;
//! use retrologo_session::{Options, Session, System};
//!
//! let mut session = Session::start(&System::built_in("atari-fr")?, Options::default())?;
//! let mut drives = MemoryDrives::default();
//! session.type_line("AV 50 EC POS");
//! while !session.wants_input() {
//!     session.run_frame(&mut drives);
//! }
//! assert_eq!(session.take_output(), "0 50\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod logo;
#[doc(hidden)]
pub mod mikro;
#[doc(hidden)]
pub mod mini;
mod script;
mod session;
mod shell;
mod speed;
mod submission;
mod system;
mod tidying;
mod type_ahead;

pub use retrologo_primitives::Memory;
#[doc(hidden)]
pub use retrologo_primitives::Tuning;
pub use retrologo_workspace as workspace;
pub use script::ScriptError;
#[doc(hidden)]
pub use session::Enlarge;
pub use session::{Inspection, Options, Session, StartError, Stride, load_dialect};
#[doc(hidden)]
pub use shell::Recovered;
pub use shell::{LoadEffect, Work};
pub use speed::Speed;
pub use submission::{LoadError, SubmitError, Submitted, Typing};
pub use system::{System, SystemError};
#[doc(hidden)]
pub use tidying::TidyScript;
