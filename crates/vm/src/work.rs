//! Counts the work whose size depends on the data, so that the VM's owner can take fuel for it.
//!
//! Walking a list, reading a long word, writing, compiling and collecting each count themselves.
//! So a primitive that does them pays without knowing. A unit is about the time of one call.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::vm::Vm;

/// The number of cells, names or call frames that are visited in the time of a call.
const VISITS_PER_UNIT: usize = 4;
/// A walk is counted each time that it has taken this number of steps, so a short one is free.
const STEPS_COUNTED_TOGETHER: usize = 64;
/// The number of characters that are compared, copied or hashed in the time of a call.
const CHARACTERS_PER_UNIT: usize = 64;

/// The units of work that nobody has paid for yet.
///
/// Code that only reads the VM must count too, and a `Cell` would keep snapshots from being shared
/// between threads. Only one thread counts, so a plain load and store are enough.
#[derive(Debug, Default)]
pub(crate) struct Work(AtomicUsize);

impl Clone for Work {
    fn clone(&self) -> Self {
        Self(self.units().into())
    }
}

impl Work {
    #[inline]
    fn units(&self) -> usize {
        self.0.load(Ordering::Relaxed)
    }

    #[inline]
    pub fn add(&self, units: usize) {
        let total = self.units().saturating_add(units);
        self.0.store(total, Ordering::Relaxed);
    }

    #[inline]
    fn take(&mut self) -> usize {
        std::mem::take(self.0.get_mut())
    }

    #[inline]
    pub fn add_visits(&self, visits: usize) {
        self.add(visits / VISITS_PER_UNIT);
    }

    /// Counts the step of a walk that has this index.
    #[inline]
    pub fn add_step(&self, index: usize) {
        if (index + 1).is_multiple_of(STEPS_COUNTED_TOGETHER) {
            self.add_visits(STEPS_COUNTED_TOGETHER);
        }
    }

    #[inline]
    pub fn add_characters(&self, characters: usize) {
        if characters >= CHARACTERS_PER_UNIT {
            self.add(characters / CHARACTERS_PER_UNIT);
        }
    }
}

impl Vm {
    /// Counts work that was done on the VM's data from outside.
    #[inline]
    pub fn count_work(&self, units: usize) {
        self.heap.work.add(units);
    }

    /// Returns the units of work that have been counted since they were last taken.
    #[inline]
    pub fn unpaid_work(&self) -> usize {
        self.heap.work.units() + self.symbols.work.units()
    }

    /// Returns the units of work that are to be paid for now, and starts to count afresh.
    #[inline]
    pub fn take_work(&mut self) -> usize {
        self.heap.work.take() + self.symbols.work.take()
    }
}
