//! Counts memory in the original's nodes, and decides when to collect and when space has run out.

use serde::Deserialize;

use crate::code::Op;
use crate::collector::Marks;
use crate::fault::Fault;
use crate::frames::FrameKind;
use crate::symbols::{Meaning, without_mark};
use crate::value::Value;
use crate::vm::Vm;

/// Cells allocated between two collections of a small heap. They fit the processor's cache.
const NURSERY_CELLS: usize = 16 * 1024;
/// No call is taken to need more nodes than this before the stack is measured again.
const HEAVY_CALL_NODES: usize = 64;
/// What a typed line may use in a full workspace, so that the user can still erase something.
const GRACE_NODES: usize = 48;
const GRACE_FRAMES: usize = 4;
/// Compiled code takes no nodes, so it has limits of its own, in chunks and in operations. Past the
/// first pair, all that can be compiled again is dropped. What is left must be within the second.
const CODE_KEPT: (usize, usize) = (1 << 16, 1 << 21);
const MOST_CODE: (usize, usize) = (1 << 19, 1 << 23);
/// Up to this size, memory is counted item by item, as the original would.
const MOST_NODES_COUNTED_EXACTLY: usize = 1 << 20;

/// The size of a workspace and what things take of it, in nodes. A list's item takes one.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct NodeCosts {
    /// Free at power-on.
    pub nodes: u32,
    /// Space has run out when a collection leaves fewer than this.
    pub reserve: u16,
    pub number: u8,
    /// A name, besides its characters.
    pub name: u8,
    pub characters_per_node: std::num::NonZeroU8,
    /// A procedure, besides its lines.
    pub procedure: u8,
    /// A call in progress.
    pub call: u8,
    /// Each input of a call in progress.
    pub input: u8,
    /// Each list that is being run.
    pub list: u8,
    /// Each value that waits for an operation's other inputs.
    pub operand: u8,
    /// Whether a name takes room even when it stands for nothing.
    pub keeps_names: bool,
}

impl NodeCosts {
    /// Room for big programs: 16 million nodes, which is 256 MB of list cells.
    pub const LARGE: Self = Self {
        nodes: 16_000_000,
        reserve: 1000,
        number: 0,
        name: 6,
        characters_per_node: std::num::NonZeroU8::new(16).unwrap(),
        procedure: 2,
        call: 4,
        input: 1,
        list: 2,
        operand: 1,
        keeps_names: true,
    };
}

#[derive(Clone, Debug)]
pub(crate) struct Memory {
    costs: NodeCosts,
    /// The stack is measured again when there are more frames than this.
    pub depth_limit: usize,
    /// Nodes in the heap at the last collection.
    live_nodes: usize,
    /// The heap's credit just after it.
    granted: i64,
    /// What the system itself holds at power-on.
    system_nodes: usize,
    collects_always: bool,
}

impl Memory {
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
        self.symbols.close_built_in();
        self.memory.system_nodes = self.heap_nodes(&self.mark(&[]));
        self.collect(&[]);
    }

    /// Collects after every allocation, to show that nothing depends on when collections happen.
    pub fn collect_always(&mut self) {
        self.memory.collects_always = true;
        self.heap.credit = 0;
    }

    #[inline]
    pub(crate) fn memory_is_due(&self) -> bool {
        self.heap.credit < 0
            || self.frames.len() > self.memory.depth_limit
            || self.store.is_crowded()
    }

    /// Answers [`Exit::Memory`](crate::Exit). `roots` gives the values that the VM's owner holds.
    pub fn check_memory(&mut self, roots: impl FnOnce() -> Vec<Value>) -> Result<(), Fault> {
        let reserve = usize::from(self.memory.costs.reserve);
        let has_grown = self.heap.credit < 0 || self.frames.len() > self.memory.depth_limit;
        let allocated = (self.memory.granted - self.heap.credit).max(0) as usize;
        let mut free = self.free_beside(self.memory.live_nodes + allocated);
        if self.heap.credit < 0 || self.store.is_crowded() || free < reserve {
            let roots = roots();
            free = self.collect(&roots);
            if self.store.exceeds(CODE_KEPT) {
                self.shed_code();
                free = self.collect(&roots);
                if self.store.exceeds(MOST_CODE) {
                    return Err(Fault::OUT_OF_SPACE);
                }
            }
        }
        self.memory.depth_limit =
            self.frames.len() + free.saturating_sub(reserve) / HEAVY_CALL_NODES;
        if free < reserve && has_grown {
            Err(Fault::OUT_OF_SPACE)
        } else {
            Ok(())
        }
    }

    /// Spares the body that is about to be called, or a huge one would be compiled for ever.
    fn shed_code(&mut self) {
        let (Op::Call { name, .. } | Op::TailCall { name, .. }) = self.op_at(self.place) else {
            return self.forget_code();
        };
        let spared = self.symbols.cached.take(&name);
        self.forget_code();
        self.symbols.cached.extend(spared);
    }

    /// Frees what is dead and tells how many nodes are free.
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

    /// Collects if that is due, without complaint, and lets a short line run.
    pub fn settle_memory(&mut self, roots: &[Value]) {
        if self.memory_is_due() {
            self.collect(roots);
        }
        self.grant_grace();
    }

    /// Lets a short line run even in a full workspace.
    pub fn grant_grace(&mut self) {
        if !self.memory.collects_always
            && self.heap.credit < GRACE_NODES as i64
            && self.heap.credit > -(GRACE_NODES as i64)
        {
            self.memory.live_nodes += (self.memory.granted - self.heap.credit).max(0) as usize;
            self.grant(GRACE_NODES as i64);
        }
        self.memory.depth_limit = self.frames.len() + GRACE_FRAMES;
    }

    /// Refuses at once a word or a number of cells that the whole workspace could not hold.
    pub fn could_hold(&self, cells: usize, characters: usize) -> Result<(), Fault> {
        let fits = cells.saturating_add(self.memory.text_nodes(characters)) < self.memory.room();
        fits.then_some(()).ok_or(Fault::OUT_OF_SPACE)
    }

    /// Whether a new name fits beside what was alive at the last collection.
    pub fn has_room_for_name(&self, length: usize) -> bool {
        self.memory.live_nodes + self.memory.name_nodes(length)
            < self.memory.room() + GRACE_NODES * 4
    }

    /// The nodes that are free now. Dead cells are not, until they are collected.
    pub fn free_nodes(&self, roots: &[Value]) -> usize {
        let marks = self.mark(roots);
        let vacant = self.heap.items(self.heap.free_cells).count();
        let dead = self.heap.cells.len() - 1 - vacant - marks.cell_count;
        self.free_beside(self.heap_nodes(&marks) + dead)
    }

    fn free_beside(&self, heap_nodes: usize) -> usize {
        self.memory
            .room()
            .saturating_sub(heap_nodes + self.stack_nodes())
    }

    fn stack_nodes(&self) -> usize {
        let costs = &self.memory.costs;
        let frames = if self.memory.is_counted_exactly() {
            self.frame_nodes()
        } else {
            self.frames.len() * usize::from(costs.call.max(1))
        };
        frames
            + self.bindings.len() * usize::from(costs.input)
            + self.height * usize::from(costs.operand)
    }

    fn frame_nodes(&self) -> usize {
        let [call, list] =
            [self.memory.costs.call, self.memory.costs.list].map(|nodes| usize::from(nodes.max(1)));
        // What lies beneath the first call is the typed line, for which the reserve is kept. It
        // counts only where it is deep, as when a list runs itself.
        let beneath = self
            .frames
            .iter()
            .take_while(|frame| frame.kind != FrameKind::Procedure)
            .count();
        let nodes = self.frames[beneath..].iter().map(|frame| {
            let own = if frame.kind == FrameKind::Procedure {
                call
            } else {
                list
            };
            own + usize::from(self.note_at(frame.back).depth) * list
        });
        nodes.sum::<usize>() + beneath.saturating_sub(GRACE_FRAMES) * list
    }

    fn heap_nodes(&self, marks: &Marks) -> usize {
        let costs = &self.memory.costs;
        let mut nodes = marks.cell_count;
        for (index, entry) in self.symbols.entries.iter().enumerate() {
            let is_kept = entry.age > 0 && costs.keeps_names || self.symbols.is_in_use(index);
            if is_kept && index >= self.symbols.built_in {
                nodes += self
                    .memory
                    .name_nodes(self.heap.length(entry.name).unwrap_or(0));
            }
            if let Meaning::Procedure(_) = entry.meaning {
                nodes += usize::from(costs.procedure);
            }
        }
        if !self.memory.is_counted_exactly() {
            let long_words = marks.words.iter().filter(|&&alive| alive).count();
            let digits: usize = self
                .heap
                .numbers
                .items
                .iter()
                .map(|number| 32 + number.digit_count())
                .sum();
            return nodes
                + long_words
                + self.memory.text_nodes(self.heap.characters.len() + digits);
        }
        nodes
            + self.item_nodes(marks)
            + self
                .symbols
                .values
                .iter()
                .map(|&value| self.atom_nodes(value))
                .sum::<usize>()
            + self.long_word_nodes(marks)
    }

    /// What the numbers and short words in lists take.
    fn item_nodes(&self, marks: &Marks) -> usize {
        let living = self
            .heap
            .cells
            .iter()
            .zip(&marks.cells)
            .filter(|&(_, &alive)| alive);
        living
            .map(|(cell, _)| {
                // The same item put in again and again is one object on the original.
                let is_shared = !cell.read
                    && self
                        .heap
                        .split(cell.rest)
                        .is_some_and(|(next, _)| next == cell.first);
                if is_shared {
                    0
                } else {
                    self.atom_nodes(cell.first)
                }
            })
            .sum()
    }

    fn atom_nodes(&self, value: Value) -> usize {
        if value.is_number() {
            self.memory.costs.number.into()
        } else if value.packed().is_some() {
            self.word_nodes(value)
        } else {
            0
        }
    }

    fn long_word_nodes(&self, marks: &Marks) -> usize {
        let living = (0..).zip(&marks.words).filter(|&(_, &alive)| alive);
        living
            .map(|(index, _)| self.word_nodes(Value::from_long_word(index)))
            .sum()
    }

    /// A word that spells a name is only a pointer to it.
    fn word_nodes(&self, word: Value) -> usize {
        let Some(text) = self.heap.characters(word) else {
            return 0;
        };
        let name = without_mark(&text);
        if self.symbols.find(name).is_some() {
            0
        } else {
            self.memory.text_nodes(text.len())
        }
    }
}
