//! The four channels of the POKEY, as set by AUDF1–4, AUDC1–4 and AUDCTL.

use std::sync::LazyLock;

use super::SAMPLES_PER_SECOND;
use super::channel::{Channel, Hold, Waveform, level_of};
use super::voice::gain_of;

/// The NTSC clock. Logo works out its divisors from this one on every machine, so PAL plays flat.
const NOMINAL_CLOCK_HZ: f64 = 1_789_790.0;

const CHANNELS: usize = 4;
const AUDCTL: usize = 2 * CHANNELS;

// Bits of AUDC.
const VOLUME: u8 = 0x0F;
const VOLUME_ONLY: u8 = 0x10;
const PURE_TONE: u8 = 0x20;
const SHORT_NOISE: u8 = 0x40;
const UNGATED: u8 = 0x80;

// Bits of AUDCTL, by channel where they differ.
const SLOW_BASE_CLOCK: u8 = 0x01;
const HIGH_PASS: [u8; CHANNELS] = [0x04, 0x02, 0, 0];
const JOINED: [u8; CHANNELS] = [0x10, 0x10, 0x08, 0x08];
const FULL_CLOCK: [u8; CHANNELS] = [0x40, 0, 0x20, 0];
const NINE_BIT_NOISE: u8 = 0x80;

const BASE_CLOCK_CYCLES: u32 = 28;
const SLOW_BASE_CLOCK_CYCLES: u32 = 114;
/// Cycles that reloading takes at the full clock, for one counter and for a pair.
const RELOAD_CYCLES: u32 = 4;
const JOINED_RELOAD_CYCLES: u32 = 7;

static FOUR_BITS: LazyLock<Vec<bool>> = LazyLock::new(|| shift_sequence(4, 1));
static FIVE_BITS: LazyLock<Vec<bool>> = LazyLock::new(|| shift_sequence(5, 2));
static NINE_BITS: LazyLock<Vec<bool>> = LazyLock::new(|| shift_sequence(9, 5));
static SEVENTEEN_BITS: LazyLock<Vec<bool>> = LazyLock::new(|| shift_sequence(17, 5));

/// One full turn of a shift register, which moves on with every cycle of the clock.
fn shift_sequence(bits: u32, tap: u32) -> Vec<bool> {
    let mut state = 1_u32;
    let next = |_| {
        state = (state >> 1) | (((state ^ (state >> tap)) & 1) << (bits - 1));
        state & 1 == 1
    };
    (1..1_u32 << bits).map(next).collect()
}

/// What a joined pair of channels plays when Logo is asked for a frequency.
pub(super) fn pitch_hz(clock_hz: f64, wanted_hz: f64) -> f64 {
    let reload = f64::from(JOINED_RELOAD_CYCLES);
    let divisor =
        ((NOMINAL_CLOCK_HZ / 2.0 / wanted_hz).round() - reload).clamp(0.0, u16::MAX.into());
    clock_hz / (2.0 * (divisor + reload))
}

/// A counter whose every pulse may flip the output or take it from a noise sequence.
#[derive(Clone, Copy, Debug)]
pub(super) struct Divider {
    distortion: u8,
    nine_bit_noise: bool,
    period_cycles: u32,
    /// The period of the channel that clocks the high-pass filter, if that is on.
    filter_cycles: Option<u32>,
    filter_latch: bool,
    samples_per_cycle: f64,
    cycle: u64,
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
        } else {
            now(if self.nine_bit_noise {
                &NINE_BITS
            } else {
                &SEVENTEEN_BITS
            })
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Pokey {
    clock_hz: f64,
    registers: [u8; AUDCTL + 1],
    /// Whether the channels have yet to hear of a write. A program may make thousands a frame.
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
            self.changed |= std::mem::replace(register, value) != value;
        }
    }

    pub(super) fn silence(&mut self) {
        for channel in 0..CHANNELS {
            self.registers[2 * channel + 1] &= !VOLUME;
        }
        self.changed = true;
    }

    pub(super) fn channels(&mut self) -> &mut [Channel] {
        if std::mem::take(&mut self.changed) {
            for channel in 0..CHANNELS {
                let (volume, waveform) = (self.control(channel) & VOLUME, self.waveform(channel));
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
