//! The machines of the built-in tables, driven as Logo would drive them.

// These tests read the tables and the fonts from the project's files.
#![allow(clippy::disallowed_methods)]

mod fonts;
mod keyboard;
mod memory;
mod rig;
mod sprites;
mod tables;
mod text;
mod turtles;
