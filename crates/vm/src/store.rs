//! The chunks of a VM, and which list each was compiled from.

use rustc_hash::FxHashMap;

use crate::code::{Chunk, CodeId, Note, Op};
use crate::value::List;

/// Chunks made between two collections, beyond as many as were alive at the first.
const SPARE_CHUNKS: usize = 256;
/// Operations that weigh as much as one more chunk.
const OPS_PER_CHUNK: usize = 64;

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
    /// Chunks that may be made before the dead ones are looked for.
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

    pub fn cache(&mut self, list: List, usage: ListUse, code: CodeId) {
        self.credit -= (self.chunks[code.index()].ops.len() / OPS_PER_CHUNK) as isize;
        self.of_lists.insert((list, usage), code);
    }

    pub fn spend_credit(&mut self) {
        self.credit -= 1;
    }

    pub fn is_crowded(&self) -> bool {
        self.credit < 0
    }

    /// Frees the chunks that are not marked. `work` is what the collection cost besides.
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
        let living = self.chunks.len() - self.free.len();
        self.credit = (SPARE_CHUNKS + living + (work + self.op_count()) / OPS_PER_CHUNK) as isize;
    }

    pub fn op_count(&self) -> usize {
        self.chunks.iter().map(|chunk| chunk.ops.len()).sum()
    }
}
