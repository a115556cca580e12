//! Source to bytecode: the Logo, Mikro-Logo and mini-Logo front ends.
//!
//! Internal to retrologo.

pub mod logo;
pub mod mikro;
pub mod mini;
mod tables;

pub use tables::SyntaxTables;
