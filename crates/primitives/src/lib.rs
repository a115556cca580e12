//! The library of primitives, and the engine that runs them for the VM.
//!
//! This crate is internal to retrologo. An [`Engine`] joins a VM to a machine. It has no clock,
//! file or keyboard of its own: it is given fuel and drives, and says when it needs a key, a line
//! or an editor. Primitives and editors are lent only its [`Runtime`].

pub mod devices;
mod engine;
mod files;
mod language;
mod library;
pub mod mini;

pub use engine::{
    Console, ConsoleRequest, Edited, Engine, EngineOptions, Keystroke, Memory, Pace, Runtime, Stop,
    Tuning,
};
pub use files::{FolderReader, FolderText};
pub use language::{
    Clash, Restored, omitted_names, restore_workspace, workspace_source, workspace_stamp,
};
pub use library::{primitive_id, primitive_ids, primitive_signature};
