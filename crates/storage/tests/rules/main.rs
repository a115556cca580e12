//! The rules of drives, recovery and settings, on the in-memory host.

mod drives;
mod recovery;
mod settings;
