//! What ran before the running operation, and what waits for its result.
//!
//! Both are read from the code when an error needs them, so that running pays nothing for them.

use retrologo_vm::{Chunk, Op, Symbol, Value};

use crate::engine::Engine;

/// The last thing that a command started is followed through no more calls than this.
const MOST_CALLS_FOLLOWED: usize = 16;

/// Returns the last operation before `end` that starts a primitive or a procedure.
fn last_start(chunk: &Chunk, end: u32) -> Option<u32> {
    (0..end).rev().find(|&pc| {
        matches!(
            chunk.ops()[pc as usize],
            Op::Primitive { .. }
                | Op::Store(_)
                | Op::JumpUnless(_)
                | Op::Call { .. }
                | Op::TailCall { .. }
        )
    })
}

impl Engine {
    /// Returns the name of the primitive or procedure that was started last. Every list that is
    /// written out before the running operation is taken to have run.
    pub(super) fn last_started(&self) -> Value {
        let vm = &self.runtime.vm;
        for call_frame in self.call_frames_since_prompt() {
            let position = call_frame.position;
            let chunk = vm.chunk(position.code);
            if let Op::Primitive { .. } = vm.op_at(position) {
                return vm.symbols.name(chunk.note(position.pc).name);
            }
            let before = last_start(chunk, position.pc);
            let name = before.map(|pc| self.last_started_by(chunk, pc, position.pc));
            if let Some(name) = name.or(chunk.procedure) {
                return vm.symbols.name(name);
            }
        }
        Value::EMPTY_LIST
    }

    /// Returns what the operation at `pc` started last, given that the code has run up to `end`.
    fn last_started_by<'a>(&'a self, mut chunk: &'a Chunk, mut pc: u32, mut end: u32) -> Symbol {
        let vm = &self.runtime.vm;
        for _ in 0..MOST_CALLS_FOLLOWED {
            let (Op::Call { name, .. } | Op::TailCall { name, .. }) = chunk.ops()[pc as usize]
            else {
                break;
            };
            let Some(body) = vm.symbols.body(name).map(|code| vm.chunk(code)) else {
                break;
            };
            let was_command = pc + 1 < end && chunk.ops()[pc as usize + 1] == Op::Discard;
            if !was_command
                && let Some(output) = body.ops().iter().rposition(|&op| op == Op::Output)
            {
                return body.note(output as u32).name;
            }
            let Some(last) = last_start(body, body.end()) else {
                break;
            };
            (chunk, pc, end) = (body, last, body.end());
        }
        chunk.note(pc).name
    }

    /// Returns the name of the call that takes the running operation's result as an input.
    pub(super) fn waiting_caller(&self) -> Option<Symbol> {
        let position = self.runtime.vm.position();
        let chunk = self.runtime.vm.chunk(position.code);
        // This is the number of values that lie above the result.
        let mut above = 0;
        for pc in position.pc + 1..chunk.end() {
            let taken = match chunk.ops()[pc as usize] {
                Op::Constant(_) | Op::Load(_) => 0,
                Op::Need(_) | Op::Store(_) | Op::Output | Op::JumpUnless(_) => 1,
                Op::Primitive { inputs, .. }
                | Op::Call { inputs, .. }
                | Op::TailCall { inputs, .. } => inputs,
                _ => return None,
            };
            if taken > above {
                return Some(chunk.note(pc).name);
            }
            above = above - taken + 1;
        }
        None
    }
}
