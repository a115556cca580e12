//! Where tables come from.

use std::path::Path;

use crate::built_in::BuiltIn;

/// The built-in folder that has a table for each system.
pub(super) const SYSTEMS_FOLDER: &str = "dialects";
/// The built-in folder that has a table for each machine.
pub(super) const MACHINES_FOLDER: &str = "dialects/machines";

/// The files that tables are read from, and the primitives that they may name.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub built_in: &'a BuiltIn,
    /// The function that reads a file of the host.
    pub read: &'a dyn Fn(&Path) -> std::io::Result<Vec<u8>>,
    /// The ids of the library's primitives.
    pub primitives: &'a [&'a str],
}
