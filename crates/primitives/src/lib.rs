//! The library of primitives, and the engine that runs them for the VM.
//!
//! Internal to retrologo. An [`Engine`] joins a VM to a machine. It has no clock, file or keyboard
//! of its own: it is given fuel and drives, and says when it needs a key, a line or an editor.

mod call;
pub mod devices;
mod engine;
pub mod files;
mod language;
mod library;
pub mod mikro;
pub mod mini;

pub use call::{Call, Flow};
pub use engine::{
    Console, Context, Edited, Engine, EngineOptions, Keystroke, Memory, Request, Source, Stop,
    Tuning, fold_lower_case,
};
pub use language::workspace_source;
pub use library::{find_primitive, primitive_id, primitive_ids, primitive_signature};
