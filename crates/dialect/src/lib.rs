//! Reads and validates the TOML tables that describe dialects and machines.
//!
//! The tables are a supported interface; this crate's Rust items are internal to retrologo.

mod built_in;
pub mod command_line;
mod cost;
pub mod devices;
mod dialect;
pub mod files;
pub mod keys;
pub mod language;
mod message;
mod nearest;
pub mod peripherals;
mod reader;
pub mod timing;

pub use built_in::BuiltIn;
pub use cost::Cost;
pub use dialect::{Dialect, FrontEnd, Inputs};
pub use message::fill_message;
pub use nearest::nearest;
pub use reader::{Sources, TableError};
