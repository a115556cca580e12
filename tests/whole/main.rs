//! Tests of the whole program. They are one binary, so that it is linked once.

mod cases;
mod collection;
mod command_line;
mod demos;
mod devices;
mod editors;
mod equivalence;
mod files;
mod fuel;
mod help;
mod language;
mod listings;
mod mikro;
mod mini;
mod pc_logo;
mod released;
mod robustness;
mod sessions;
mod simulator;
mod support;
mod tables;
mod thomson_rules;
mod translate;
mod window;
