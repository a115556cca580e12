//! The noise of the SN76489A.

use super::hold::{Hold, level_of};

const TOP_BIT: u16 = 1 << 14;

/// A shift register. With two taps it gives white noise, and with one a pulse every fifteen shifts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Noise {
    shift_samples: f64,
    is_white: bool,
    bits: u16,
}

impl Noise {
    pub(super) fn new(shift_samples: f64, is_white: bool) -> Self {
        Self {
            shift_samples,
            is_white,
            bits: TOP_BIT,
        }
    }

    pub(super) fn next_hold(&mut self) -> Hold {
        let taps = if self.is_white {
            self.bits ^ (self.bits >> 1)
        } else {
            self.bits
        };
        self.bits = (self.bits >> 1) | ((taps & 1) * TOP_BIT);
        (level_of(self.bits & 1 == 1), self.shift_samples)
    }
}
