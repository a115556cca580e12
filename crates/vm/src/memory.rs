//! Decides when to collect and when space has run out.

mod costs;
mod count;

pub use self::costs::NodeCosts;
use crate::code::Op;
use crate::fault::Fault;
use crate::quick::QuickLimits;
use crate::store::CodeSize;
use crate::value::Value;
use crate::vm::Vm;

/// The number of cells allocated between two collections of a small heap. They fit the processor's
/// cache.
const NURSERY_CELLS: usize = 16 * 1024;
/// The most nodes that one call is assumed to need, for deciding when to measure the stack again.
const HEAVY_CALL_NODES: usize = 64;
/// The nodes that a typed line may use in a full workspace, so that the user can still erase
/// something.
const GRACE_NODES: usize = 48;
/// The call frames that such a line may use.
const GRACE_CALL_FRAMES: usize = 4;
/// Compiled code takes no nodes, so it has limits of its own. Past this one, all code that can be
/// compiled again is dropped.
const CODE_KEPT: CodeSize = CodeSize {
    chunks: 1 << 16,
    ops: 1 << 21,
};
/// Space has run out if the code that is left is larger than this.
const MOST_CODE: CodeSize = CodeSize {
    chunks: 1 << 19,
    ops: 1 << 23,
};
/// Up to this size, memory is counted item by item, as the original would.
const MOST_NODES_COUNTED_EXACTLY: usize = 1 << 20;

/// The room that a workspace has, and how much of it was in use at the last collection.
#[derive(Clone, Debug)]
pub(crate) struct MemoryBudget {
    costs: NodeCosts,
    /// The stack is measured again when there are more call frames than this.
    pub depth_limit: usize,
    /// The nodes that the heap held after the last collection.
    live_nodes: usize,
    /// The credit that the heap was last given.
    granted: i64,
    /// The nodes that the system itself holds at power-on.
    system_nodes: usize,
    collects_always: bool,
}

impl MemoryBudget {
    pub fn new(costs: NodeCosts) -> Self {
        Self {
            costs,
            depth_limit: 0,
            live_nodes: 0,
            granted: 0,
            system_nodes: 0,
            collects_always: false,
        }
    }

    fn text_nodes(&self, length: usize) -> usize {
        length.div_ceil(self.costs.characters_per_node.get().into())
    }

    pub fn name_nodes(&self, length: usize) -> usize {
        usize::from(self.costs.name) + self.text_nodes(length)
    }

    pub fn keeps_names(&self) -> bool {
        self.costs.keeps_names
    }

    fn is_counted_exactly(&self) -> bool {
        self.room() <= MOST_NODES_COUNTED_EXACTLY
    }

    fn room(&self) -> usize {
        self.costs.nodes.min(NodeCosts::LARGE.nodes) as usize + self.system_nodes
    }
}

impl Vm {
    /// Declares that what exists now belongs to the system and takes none of the user's room.
    pub fn close_system_memory(&mut self) {
        self.symbols.mark_all_built_in();
        self.memory.system_nodes = self.heap_nodes(&self.mark(&[]));
        self.collect(&[]);
    }

    /// Changes the workspace's size and limits. `roots` are the values that the VM's owner holds.
    pub fn set_room(&mut self, costs: NodeCosts, limits: QuickLimits, roots: &[Value]) {
        self.memory.costs = costs;
        self.limits = limits;
        self.collect(roots);
    }

    /// Collects after every allocation, to show that nothing depends on when collections happen.
    pub fn collect_always(&mut self) {
        self.memory.collects_always = true;
        self.heap.credit = 0;
    }

    #[inline]
    pub(crate) fn memory_is_due(&self) -> bool {
        self.heap.credit < 0
            || self.call_frames.len() > self.memory.depth_limit
            || self.store.needs_sweep()
    }

    /// Answers [`Exit::Memory`](crate::Exit). `roots` gives the values that the VM's owner holds.
    pub fn check_memory(&mut self, roots: impl FnOnce() -> Vec<Value>) -> Result<(), Fault> {
        let reserve = usize::from(self.memory.costs.reserve);
        let has_grown = self.heap.credit < 0 || self.call_frames.len() > self.memory.depth_limit;
        let mut free = self.free_beside(self.memory.live_nodes + self.credit_spent());
        if self.heap.credit < 0 || self.store.needs_sweep() || free < reserve {
            let roots = roots();
            free = self.collect(&roots);
            if self.store.exceeds(CODE_KEPT) {
                self.drop_code_except_callee();
                free = self.collect(&roots);
                if self.store.exceeds(MOST_CODE) {
                    return Err(Fault::OUT_OF_SPACE);
                }
            }
        }
        self.memory.depth_limit =
            self.call_frames.len() + free.saturating_sub(reserve) / HEAVY_CALL_NODES;
        if free < reserve && has_grown {
            Err(Fault::OUT_OF_SPACE)
        } else {
            Ok(())
        }
    }

    /// Drops the code that can be compiled again. The body that is about to be called stays, or a
    /// huge one would be compiled for ever.
    fn drop_code_except_callee(&mut self) {
        let (Op::Call { name, .. } | Op::TailCall { name, .. }) = self.op_at(self.position) else {
            self.forget_code();
            return;
        };
        let spared = self.symbols.cached.take(&name);
        self.forget_code();
        self.symbols.cached.extend(spared);
    }

    /// Frees what is dead, and returns the number of free nodes.
    pub fn collect(&mut self, roots: &[Value]) -> usize {
        let marks = self.mark(roots);
        self.sweep(&marks);
        self.memory.live_nodes = self.heap_nodes(&marks);
        let free = self.free_beside(self.memory.live_nodes);
        // An allocation of one cell may stand for several nodes, so look again well before the end.
        let room = free.saturating_sub(self.memory.costs.reserve.into());
        let until_full = (room / 3).max(self.memory.live_nodes / 256);
        let work = self.memory.live_nodes + self.root_count();
        let credit = if self.memory.collects_always {
            0
        } else {
            until_full.min(NURSERY_CELLS + work)
        };
        self.grant(credit as i64);
        free
    }

    fn grant(&mut self, credit: i64) {
        self.heap.credit = credit;
        self.memory.granted = credit;
    }

    /// Returns how much the heap has allocated since it was last given credit.
    fn credit_spent(&self) -> usize {
        (self.memory.granted - self.heap.credit).max(0) as usize
    }

    /// Collects if a collection is due, without raising a fault, and lets a short line run.
    pub fn settle_memory(&mut self, roots: &[Value]) {
        if self.memory_is_due() {
            self.collect(roots);
        }
        self.grant_grace();
    }

    /// Lets a short line run even in a full workspace.
    pub fn grant_grace(&mut self) {
        let grace = GRACE_NODES as i64;
        if !self.memory.collects_always && self.heap.credit.abs() < grace {
            self.memory.live_nodes += self.credit_spent();
            self.grant(grace);
        }
        self.memory.depth_limit = self.call_frames.len() + GRACE_CALL_FRAMES;
    }

    /// Refuses at once a word or a number of cells that the whole workspace could not hold.
    pub fn could_hold(&self, cells: usize, characters: usize) -> Result<(), Fault> {
        let fits = cells.saturating_add(self.memory.text_nodes(characters)) < self.memory.room();
        if fits {
            Ok(())
        } else {
            Err(Fault::OUT_OF_SPACE)
        }
    }

    /// Whether a new name fits beside what was alive at the last collection.
    pub fn has_room_for_name(&self, length: usize) -> bool {
        self.memory.live_nodes + self.memory.name_nodes(length)
            < self.memory.room() + GRACE_NODES * 4
    }
}
