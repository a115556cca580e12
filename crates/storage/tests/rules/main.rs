//! The rules of drives, recovery and settings, on the in-memory host.

mod drives;
mod machines;
mod recovery;
mod safety;
mod settings;
