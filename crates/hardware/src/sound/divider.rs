//! A POKEY channel that plays noise or goes through the high-pass filter.

use std::sync::LazyLock;

use super::hold::{Hold, level_of};

// These bits of AUDC choose the distortion.
pub(super) const PURE_TONE: u8 = 0x20;
const SHORT_NOISE: u8 = 0x40;
pub(super) const UNGATED: u8 = 0x80;

static FOUR_BITS: LazyLock<Vec<bool>> = LazyLock::new(|| shift_sequence(4, 1));
static FIVE_BITS: LazyLock<Vec<bool>> = LazyLock::new(|| shift_sequence(5, 2));
static NINE_BITS: LazyLock<Vec<bool>> = LazyLock::new(|| shift_sequence(9, 5));
static SEVENTEEN_BITS: LazyLock<Vec<bool>> = LazyLock::new(|| shift_sequence(17, 5));

/// Returns one full turn of a shift register, which moves on with every cycle of the clock.
fn shift_sequence(bits: u32, tap: u32) -> Vec<bool> {
    let mut state = 1_u32;
    let mut sequence = Vec::with_capacity(1 << bits);
    for _ in 1..1_u32 << bits {
        let feedback = (state ^ (state >> tap)) & 1;
        state = (state >> 1) | (feedback << (bits - 1));
        sequence.push(state & 1 == 1);
    }
    sequence
}

/// A counter whose every pulse may flip the output or take it from a noise sequence.
#[derive(Clone, Copy, Debug)]
pub(super) struct Divider {
    pub distortion: u8,
    pub nine_bit_noise: bool,
    pub period_cycles: u32,
    /// The period of the channel that clocks the high-pass filter, if that is on.
    pub filter_cycles: Option<u32>,
    pub filter_latch: bool,
    pub samples_per_cycle: f64,
    pub cycle: u64,
}

impl Divider {
    pub(super) fn next_hold(&mut self, high: &mut bool) -> Hold {
        let cycle = self.cycle;
        if cycle.is_multiple_of(self.period_cycles.into()) {
            *high = self.output_after_pulse(*high);
        }
        if self
            .filter_cycles
            .is_some_and(|period| cycle.is_multiple_of(period.into()))
        {
            self.filter_latch = *high;
        }
        let until_pulse = |period: u32| u64::from(period) - cycle % u64::from(period);
        let cycles =
            until_pulse(self.period_cycles).min(self.filter_cycles.map_or(u64::MAX, until_pulse));
        self.cycle += cycles;
        (
            level_of(*high != self.filter_latch),
            cycles as f64 * self.samples_per_cycle,
        )
    }

    fn output_after_pulse(&self, high: bool) -> bool {
        let now = |sequence: &[bool]| sequence[(self.cycle % sequence.len() as u64) as usize];
        if self.distortion & UNGATED == 0 && !now(&FIVE_BITS) {
            high
        } else if self.distortion & PURE_TONE != 0 {
            !high
        } else if self.distortion & SHORT_NOISE != 0 {
            now(&FOUR_BITS)
        } else if self.nine_bit_noise {
            now(&NINE_BITS)
        } else {
            now(&SEVENTEEN_BITS)
        }
    }
}
