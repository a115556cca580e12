//! Keeps compiled code right when the meaning of a name changes, even while that code runs.

use std::collections::hash_map::Entry;

use retrologo_vm::{CodeId, Meaning, Op, Symbol, Vm};
use rustc_hash::FxHashMap;

use super::Compiler;
use super::state::ClosedSite;

impl Compiler {
    /// Changes what a name means, and makes sure that no code relies on the old meaning.
    pub fn set_meaning(&mut self, vm: &mut Vm, name: Symbol, meaning: Meaning) {
        let is_primitive = |meaning: &Meaning| matches!(meaning, Meaning::Primitive { .. });
        let changes_primitive = is_primitive(&meaning) || is_primitive(vm.symbols.meaning(name));
        let changes_inputs = self
            .assumed
            .get(&name)
            .is_some_and(|&inputs| inputs_of(&meaning) != Some(inputs));
        vm.symbols.set_meaning(name, meaning);
        if changes_primitive || changes_inputs {
            self.invalidate(vm);
        }
        if changes_primitive {
            self.primitive_changes += 1;
        }
    }

    /// Drops the code that is not running, and closes the sites of the rest.
    fn invalidate(&mut self, vm: &mut Vm) {
        vm.forget_code();
        self.assumed = FxHashMap::default();
        for code in std::mem::take(&mut self.parsed) {
            let chunk = vm.chunk_mut(code);
            let state = &mut self.states[code.index()];
            // Of two sites at one operation, the older must be met first.
            for site in state.sites.drain(..).rev() {
                // A chunk that has been collected since is empty.
                let Some(&op) = chunk.ops().get(site.pc as usize) else {
                    break;
                };
                chunk.patch(site.pc, Op::Compile(site.point));
                let closed = ClosedSite {
                    site,
                    op,
                    primitive_changes: self.primitive_changes,
                };
                state.closed.insert(closed.site.point, closed);
            }
        }
    }

    /// Opens a closed site again if its parse is still valid, so that a loop which defines and
    /// erases procedures does not add to its own code on each pass. Returns false if the site must
    /// be compiled anew.
    pub(super) fn reopen(&mut self, vm: &mut Vm, code: CodeId, point: u32) -> bool {
        let state = &mut self.states[code.index()];
        let Entry::Occupied(closed) = state.closed.entry(point) else {
            return false;
        };
        let callees = &state.callees[closed.get().site.callees.clone()];
        let is_valid = closed.get().primitive_changes == self.primitive_changes
            && callees
                .iter()
                .all(|&(name, inputs)| inputs_of(vm.symbols.meaning(name)) == Some(inputs));
        if !is_valid {
            return false;
        }
        let ClosedSite { site, op, .. } = closed.remove();
        vm.chunk_mut(code).patch(site.pc, op);
        self.assumed.extend(callees.iter().copied());
        self.parsed.insert(code);
        state.sites.push(site);
        true
    }
}

/// Returns the number of inputs of a name that means a procedure.
fn inputs_of(meaning: &Meaning) -> Option<u32> {
    match meaning {
        Meaning::Procedure(procedure) => Some(procedure.parameters.len() as u32),
        _ => None,
    }
}
