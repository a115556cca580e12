//! When the original would collect its garbage, and how long that would take.
//!
//! The VM makes far less garbage than the original, and collects it when it likes. So the nodes
//! that the original would use up are only counted, and its collections are only pauses.

use retrologo_dialect::{Cost, Dialect};

use super::holds::Hold;
use super::{Engine, Memory};

/// The count of the original's free nodes.
#[derive(Clone, Debug)]
pub(super) struct Garbage {
    /// Whether the count is kept. It needs period memory, and a table of what running uses.
    is_counted: bool,
    pub free_nodes: i64,
    /// A collection starts when fewer nodes than this are free.
    fewest_nodes: i64,
    /// Whether text has been read, whose nodes have not been taken off yet.
    pub is_stale: bool,
}

impl Garbage {
    pub fn new(dialect: &Dialect, memory: Memory) -> Self {
        let costs = dialect.memory.filter(|_| memory == Memory::Period);
        Self {
            is_counted: costs.is_some() && !dialect.timing.garbage.is_empty(),
            free_nodes: costs.map_or(0, |costs| costs.nodes.into()),
            fewest_nodes: costs.map_or(0, |costs| i64::from(costs.reserve / 2)),
            is_stale: false,
        }
    }
}

impl Engine {
    fn unused_nodes(&mut self) -> i64 {
        let (vm, roots) = self.vm_and_roots();
        vm.unused_nodes(&roots()) as i64
    }

    /// Returns the number of free nodes as the original counts them, if that count is being kept.
    pub(super) fn counted_free_nodes(&mut self) -> Option<i64> {
        let garbage = &self.runtime.meter.garbage;
        if !garbage.is_counted || !self.runtime.keeps_period_time() {
            return None;
        }
        let counted = garbage.free_nodes.max(0);
        Some(counted.min(self.unused_nodes()))
    }

    /// Pauses for a collection if the original has run out of nodes, and returns whether it has.
    pub(super) fn pause_if_out_of_nodes(&mut self) -> bool {
        if std::mem::take(&mut self.runtime.meter.garbage.is_stale)
            && let Some(free_nodes) = self.counted_free_nodes()
        {
            self.runtime.meter.garbage.free_nodes = free_nodes;
        }
        let garbage = &self.runtime.meter.garbage;
        let is_out = garbage.is_counted && garbage.free_nodes < garbage.fewest_nodes;
        if is_out {
            self.pause_for_collection();
        }
        is_out
    }

    /// Takes the time of one of the original's collections. Large memory takes no longer than a
    /// full workspace of the original.
    pub(super) fn pause_for_collection(&mut self) {
        let Some(costs) = self.runtime.dialect.memory else {
            return;
        };
        let unused = self.unused_nodes();
        let room = i64::from(self.runtime.vm.node_costs().nodes);
        let live = (room - unused).clamp(0, costs.nodes.into());
        self.runtime.holding(Hold::All, |runtime| {
            runtime.charge(Cost::Collection, 1);
            runtime.charge(Cost::LiveNode, live as usize);
        });
        // The VM decides when space has run out. Until it does, the program must get on.
        self.runtime.meter.garbage.free_nodes = unused.max(i64::from(costs.reserve) + 1);
    }
}
