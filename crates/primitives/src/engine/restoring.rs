//! What recovery needs of the engine, to put a workspace back without running anything.

use retrologo_vm::{Meaning, Symbol, Value};

use super::garbage::Garbage;
use super::{Engine, Memory, room_for};

impl Engine {
    /// Gives a machine that is already on the large memory.
    pub fn enlarge_memory(&mut self) {
        self.runtime.memory = Memory::Large;
        self.runtime.meter.garbage = Garbage::new(&self.runtime.dialect, Memory::Large);
        let (costs, limits) = room_for(&self.runtime.dialect, Memory::Large);
        let (vm, roots) = self.vm_and_roots();
        vm.set_room(costs, limits, &roots());
    }

    /// Gives a name a meaning, and drops the code that relied on its old one.
    pub(crate) fn restore_meaning(&mut self, name: Symbol, meaning: Meaning) {
        self.compiler
            .set_meaning(&mut self.runtime.vm, name, meaning);
    }

    /// Returns whether the workspace can hold values that have just been built. They may take the
    /// reserve, because a workspace that had run out of space must come back too.
    pub(crate) fn has_room_for(&mut self, values: &[Value]) -> bool {
        let (vm, roots) = self.vm_and_roots();
        let all_roots = || [&roots(), values].concat();
        if vm.check_memory(all_roots).is_ok() || vm.collect(&all_roots()) > 0 {
            return true;
        }
        vm.collect(&roots());
        false
    }

    /// Lets a short line run, however full the workspace has become.
    pub(crate) fn end_restoring(&mut self) {
        self.runtime.meter.garbage.is_stale = true;
        self.settle_memory();
    }
}
