//! Tests of the whole program. They are one binary, so that it is linked once.

mod cases;
mod command_line;
mod demos;
mod devices;
mod files;
mod help;
mod mikro;
mod mini;
mod simulator;
mod support;
mod translate;
mod window;
