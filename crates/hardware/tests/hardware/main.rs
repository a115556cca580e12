//! The machines of the built-in tables, driven as Logo would drive them.

mod fonts;
mod memory;
mod rig;
mod sprites;
mod tables;
mod text;
mod turtles;
