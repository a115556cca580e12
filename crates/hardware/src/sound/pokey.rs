//! The four channels of the POKEY, as set by AUDF1–4, AUDC1–4 and AUDCTL.

use super::SAMPLES_PER_SECOND;
use super::channel::{Channel, Waveform};
use super::divider::{Divider, PURE_TONE, UNGATED};
use super::voice::gain_of;

/// The NTSC clock. Logo works out its divisors from this one on every machine, so PAL plays flat.
const NOMINAL_CLOCK_HZ: f64 = 1_789_790.0;

const CHANNELS: usize = 4;
const AUDCTL: usize = 2 * CHANNELS;

// Bits of AUDC.
const VOLUME: u8 = 0x0F;
const VOLUME_ONLY: u8 = 0x10;

// Bits of AUDCTL, by channel where they differ.
const SLOW_BASE_CLOCK: u8 = 0x01;
const HIGH_PASS: [u8; CHANNELS] = [0x04, 0x02, 0, 0];
const JOINED: [u8; CHANNELS] = [0x10, 0x10, 0x08, 0x08];
const FULL_CLOCK: [u8; CHANNELS] = [0x40, 0, 0x20, 0];
const NINE_BIT_NOISE: u8 = 0x80;

const BASE_CLOCK_CYCLES: u32 = 28;
const SLOW_BASE_CLOCK_CYCLES: u32 = 114;
/// The cycles that reloading takes at the full clock, for one counter and for a pair.
const RELOAD_CYCLES: u32 = 4;
const JOINED_RELOAD_CYCLES: u32 = 7;

/// Returns what a joined pair of channels plays when Logo is asked for a frequency.
pub(super) fn pitch_hz(clock_hz: f64, wanted_hz: f64) -> f64 {
    let reload = f64::from(JOINED_RELOAD_CYCLES);
    let divisor =
        ((NOMINAL_CLOCK_HZ / 2.0 / wanted_hz).round() - reload).clamp(0.0, u16::MAX.into());
    clock_hz / (2.0 * (divisor + reload))
}

#[derive(Clone, Debug)]
pub(super) struct Pokey {
    clock_hz: f64,
    registers: [u8; AUDCTL + 1],
    /// Whether a register has changed since the channels were last set. A program may write
    /// thousands of times in a frame.
    changed: bool,
    channels: Box<[Channel; CHANNELS]>,
}

impl Pokey {
    pub(super) fn new(clock_hz: f64) -> Self {
        Self {
            clock_hz,
            registers: [0; AUDCTL + 1],
            changed: false,
            channels: Box::default(),
        }
    }

    pub(super) fn write(&mut self, register: u8, value: u8) {
        if let Some(register) = self.registers.get_mut(usize::from(register)) {
            self.changed |= *register != value;
            *register = value;
        }
    }

    pub(super) fn silence(&mut self) {
        for channel in 0..CHANNELS {
            self.registers[2 * channel + 1] &= !VOLUME;
        }
        self.changed = true;
    }

    pub(super) fn channels(&mut self) -> &mut [Channel] {
        if self.changed {
            self.changed = false;
            for channel in 0..CHANNELS {
                let volume = self.control(channel) & VOLUME;
                let waveform = self.waveform(channel);
                self.channels[channel].set_gain(gain_of(volume));
                if volume > 0 {
                    self.channels[channel].set_waveform(waveform);
                }
            }
        }
        &mut *self.channels
    }

    fn control(&self, channel: usize) -> u8 {
        self.registers[2 * channel + 1]
    }

    fn has_mode(&self, bit: u8) -> bool {
        self.registers[AUDCTL] & bit != 0
    }

    fn period_cycles(&self, channel: usize) -> u32 {
        let divisor = |channel: usize| u32::from(self.registers[2 * channel]);
        let is_high_half = channel % 2 == 1 && self.has_mode(JOINED[channel]);
        let (count, clocked, reload) = if is_high_half {
            (
                divisor(channel) << u8::BITS | divisor(channel - 1),
                channel - 1,
                JOINED_RELOAD_CYCLES,
            )
        } else {
            (divisor(channel), channel, RELOAD_CYCLES)
        };
        if self.has_mode(FULL_CLOCK[clocked]) {
            count + reload
        } else if self.has_mode(SLOW_BASE_CLOCK) {
            (count + 1) * SLOW_BASE_CLOCK_CYCLES
        } else {
            (count + 1) * BASE_CLOCK_CYCLES
        }
    }

    fn waveform(&self, channel: usize) -> Waveform {
        let (control, period_cycles) = (self.control(channel), self.period_cycles(channel));
        let filter_cycles = self
            .has_mode(HIGH_PASS[channel])
            .then(|| self.period_cycles(channel + 2));
        if control & VOLUME_ONLY != 0 {
            Waveform::Steady(1.0)
        } else if control & (UNGATED | PURE_TONE) == UNGATED | PURE_TONE && filter_cycles.is_none()
        {
            Waveform::square(self.clock_hz / f64::from(2 * period_cycles))
        } else {
            Waveform::Divider(Divider {
                distortion: control,
                nine_bit_noise: self.has_mode(NINE_BIT_NOISE),
                period_cycles,
                filter_cycles,
                filter_latch: false,
                samples_per_cycle: SAMPLES_PER_SECOND / self.clock_hz,
                cycle: 0,
            })
        }
    }
}
