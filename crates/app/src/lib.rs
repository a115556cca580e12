//! Command line, window, sound stream, host files and exporters.
//!
//! The command line is a supported interface; this crate's Rust items are internal to retrologo.

mod command;
pub mod demo;
mod disk_command;
pub mod export;
pub mod help;
pub mod identify;
pub mod launch;
pub mod recovery;
mod report;
mod run;
pub mod storage;
pub mod window;

pub use command::main;
