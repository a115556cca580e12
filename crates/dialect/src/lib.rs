//! Reads and validates the TOML tables that describe dialects and machines.
//!
//! The tables are a supported interface; so are [`BuiltIn`], [`TableError`] and the documented
//! fields of [`Dialect`]. This crate's other Rust items are internal to retrologo.

mod built_in;
pub mod command_line;
mod cost;
pub mod devices;
mod dialect;
mod error;
pub mod files;
mod front_end;
pub mod keys;
pub mod language;
mod message;
mod nearest;
pub mod peripherals;
mod reader;
pub mod timing;

pub use built_in::BuiltIn;
pub use cost::Cost;
pub use dialect::{Dialect, Inputs};
pub use error::TableError;
pub use front_end::FrontEnd;
pub use message::fill_message;
pub use nearest::nearest;
pub use reader::Sources;
