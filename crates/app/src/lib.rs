//! Command line, window, sound stream and host files.
//!
//! The command line is a supported interface; this crate's Rust items are internal to retrologo.

mod command;
mod disk_command;
pub mod export;
pub mod identify;
pub mod launch;
pub mod recovery;
mod report;
mod run;
mod signals;
pub mod storage;
#[cfg(all(feature = "test-panic", debug_assertions))]
mod test_panic;
pub mod window;

pub use command::main;
