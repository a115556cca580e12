//! The chunks of a VM, and which list each was compiled from.

use rustc_hash::FxHashMap;

use crate::chunk::{Chunk, Note};
use crate::code::Op;
use crate::ids::CodeId;
use crate::value::List;

/// The number of chunks that may be made between two collections, beyond the number that the first
/// of them found alive.
const SPARE_CHUNKS: usize = 256;
/// However much else a collection costs, no more chunks than this are made before the next.
const MOST_SPARE_CHUNKS: usize = 1 << 16;
/// The number of operations that cost as much credit as one more chunk.
const OPS_PER_CHUNK: usize = 64;

/// An amount of compiled code.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CodeSize {
    pub chunks: usize,
    pub ops: usize,
}

/// Whether a list is run for its effect or for its value. Each needs its own code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ListUse {
    Command,
    Input,
}

#[derive(Clone, Debug)]
pub(crate) struct CodeStore {
    pub chunks: Vec<Chunk>,
    pub of_lists: FxHashMap<(List, ListUse), CodeId>,
    free: Vec<CodeId>,
    /// The number of chunks that may be made before the dead ones are looked for.
    credit: isize,
}

impl CodeStore {
    pub fn new() -> Self {
        let chunks = [Op::Idle, Op::Task].map(|op| {
            let mut chunk = Chunk::default();
            chunk.emit(op, Note::default());
            chunk
        });
        Self {
            chunks: chunks.into(),
            of_lists: FxHashMap::default(),
            free: Vec::new(),
            credit: SPARE_CHUNKS as isize,
        }
    }

    pub fn add(&mut self) -> CodeId {
        self.spend_credit();
        self.free.pop().unwrap_or_else(|| {
            self.chunks.push(Chunk::default());
            CodeId(self.chunks.len() as u32 - 1)
        })
    }

    /// Spends credit on the operations of a chunk that has just been compiled.
    pub fn spend_credit_on_ops(&mut self, code: CodeId) {
        self.credit -= (self.chunks[code.index()].ops.len() / OPS_PER_CHUNK) as isize;
    }

    pub fn spend_credit(&mut self) {
        self.credit -= 1;
    }

    pub fn needs_sweep(&self) -> bool {
        self.credit < 0
    }

    /// Frees the chunks that are not marked. `work` is what the rest of the collection cost: the
    /// more that is, the longer the next one is put off.
    pub fn sweep(&mut self, alive: &[bool], work: usize) {
        self.of_lists.retain(|_, code| alive[code.index()]);
        self.free.clear();
        for (index, chunk) in self.chunks.iter_mut().enumerate().rev() {
            if alive[index] {
                continue;
            }
            if chunk.ops.capacity() > OPS_PER_CHUNK {
                *chunk = Chunk::default();
            }
            chunk.clear();
            self.free.push(CodeId(index as u32));
        }
        let spare = SPARE_CHUNKS + self.living_count() + (work + self.op_count()) / OPS_PER_CHUNK;
        self.credit = spare.min(MOST_SPARE_CHUNKS) as isize;
    }

    fn living_count(&self) -> usize {
        self.chunks.len() - self.free.len()
    }

    /// Whether there are more chunks or more operations than a limit allows.
    pub fn exceeds(&self, limit: CodeSize) -> bool {
        self.living_count() > limit.chunks || self.op_count() > limit.ops
    }

    pub fn op_count(&self) -> usize {
        self.chunks.iter().map(|chunk| chunk.ops.len()).sum()
    }
}

impl crate::vm::Vm {
    /// Takes the inputs of the primitive that the VM asked for, and goes on at another operation of
    /// the running chunk.
    pub fn answer_with_jump(&mut self, inputs: usize, pc: u32) {
        self.height -= inputs;
        self.position.pc = pc;
    }
}
