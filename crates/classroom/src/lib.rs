//! Demos and help, without a toolkit.
//!
//! This crate's items are internal to retrologo.

pub mod demo;
pub mod help;

use std::io::ErrorKind;
use std::sync::Arc;

use retrologo_dialect::{BuiltIn, Dialect, TableError};
use retrologo_session::load_dialect;

/// Reads a built-in system's table, which names no file of the host.
fn built_in_dialect(built_in: &BuiltIn, system: &str) -> Result<Arc<Dialect>, TableError> {
    load_dialect(system, built_in, &|_| Err(ErrorKind::NotFound.into()))
}
