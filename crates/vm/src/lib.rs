//! Values, heap, symbols, bytecode and the interpreter loop.
//!
//! Internal to retrologo. The VM knows no primitive's spelling, no machine and no message text.
//! It never calls out: [`Vm::step`] and [`Vm::run`] return an [`Exit`] when they need their owner
//! to run a primitive, compile more code or collect garbage, and can be resumed afterwards.

mod call_frames;
mod chunk;
mod code;
mod collector;
mod fault;
mod heap;
mod ids;
mod memory;
mod message;
mod names;
mod quick;
mod step;
mod store;
mod symbols;
mod value;
mod vm;
mod work;

pub use call_frames::{CallFrameKind, CallFrameView};
pub use chunk::{Chunk, Note, Statement};
pub use code::{Expect, Intrinsic, Op};
pub use fault::Fault;
pub use heap::{Heap, Items, Text};
pub use ids::{CodeId, CodePosition, PrimitiveId, Symbol};
pub use memory::NodeCosts;
pub use message::Message;
pub use quick::QuickLimits;
pub use step::Exit;
pub use store::ListUse;
pub use symbols::{Meaning, Procedure, Symbols, without_mark};
pub use value::{List, Value};
pub use vm::Vm;
