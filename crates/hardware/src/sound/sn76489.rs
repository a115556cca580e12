//! The SN76489A: three square waves and a noise, set through one port.

use super::SAMPLES_PER_SECOND;
use super::channel::{Channel, Waveform};
use super::noise::Noise;

/// The cycles of the clock in a period of the wave, for each step of its divider.
pub(super) const CYCLES_PER_STEP: f64 = 32.0;
/// A divider has ten bits, and 0 counts as a full turn of them.
pub(super) const DIVIDER_STEPS: u16 = 1024;

const CHANNELS: usize = 4;
const NOISE_CHANNEL: usize = 3;
/// The tone whose divider the noise can follow.
const LEADING_CHANNEL: usize = 2;

/// A byte with this bit names a register and gives its low four bits.
const LATCH: u8 = 0x80;
const ATTENUATION_REGISTER: u8 = 0x10;
const LOW_BITS: u8 = 0x0F;
const HIGH_BITS: u8 = 0x3F;

const SILENT: u8 = 15;
const DECIBELS_PER_STEP: f32 = 2.0;

// Bits of the noise register.
const NOISE_RATE: u16 = 0x03;
const WHITE_NOISE: u16 = 0x04;
const FASTEST_NOISE_DIVIDER: u16 = 16;

#[derive(Clone, Debug)]
pub(super) struct Sn76489 {
    clock_hz: f64,
    /// The last byte that named a register.
    latch: u8,
    /// The three dividers, then the noise register.
    settings: [u16; CHANNELS],
    channels: Box<[Channel; CHANNELS]>,
}

impl Sn76489 {
    pub(super) fn new(clock_hz: f64) -> Self {
        let mut chip = Self {
            clock_hz,
            latch: LATCH,
            settings: [0; CHANNELS],
            channels: Box::default(),
        };
        for channel in 0..CHANNELS {
            chip.retune(channel);
        }
        chip
    }

    pub(super) fn channels(&mut self) -> &mut [Channel] {
        &mut *self.channels
    }

    pub(super) fn silence(&mut self) {
        for channel in self.channels.iter_mut() {
            channel.set_gain(0.0);
        }
    }

    pub(super) fn write(&mut self, value: u8) {
        let names_register = value & LATCH != 0;
        if names_register {
            self.latch = value;
        }
        let channel = usize::from(self.latch >> 5) % CHANNELS;
        if self.latch & ATTENUATION_REGISTER != 0 {
            self.channels[channel].set_gain(attenuated(value & LOW_BITS));
            return;
        }
        let (setting, low_bits) = (self.settings[channel], u16::from(LOW_BITS));
        self.settings[channel] = if names_register || channel == NOISE_CHANNEL {
            (setting & !low_bits) | u16::from(value & LOW_BITS)
        } else {
            (setting & low_bits) | (u16::from(value & HIGH_BITS) << LOW_BITS.count_ones())
        };
        self.retune(channel);
        if channel == LEADING_CHANNEL && self.noise_follows_tone() {
            self.retune(NOISE_CHANNEL);
        }
    }

    fn noise_follows_tone(&self) -> bool {
        self.settings[NOISE_CHANNEL] & NOISE_RATE == NOISE_RATE
    }

    fn frequency_hz(&self, channel: usize) -> f64 {
        if channel == NOISE_CHANNEL && self.noise_follows_tone() {
            return self.frequency_hz(LEADING_CHANNEL);
        }
        let divider = match (channel, self.settings[channel]) {
            (NOISE_CHANNEL, setting) => FASTEST_NOISE_DIVIDER << (setting & NOISE_RATE),
            (_, 0) => DIVIDER_STEPS,
            (_, divider) => divider,
        };
        self.clock_hz / CYCLES_PER_STEP / f64::from(divider)
    }

    fn retune(&mut self, channel: usize) {
        let frequency_hz = self.frequency_hz(channel);
        let waveform = if channel == NOISE_CHANNEL {
            let is_white = self.settings[channel] & WHITE_NOISE != 0;
            Waveform::Noise(Noise::new(SAMPLES_PER_SECOND / frequency_hz, is_white))
        } else {
            Waveform::square(frequency_hz)
        };
        self.channels[channel].set_waveform(waveform);
    }
}

fn attenuated(steps: u8) -> f32 {
    if steps == SILENT {
        0.0
    } else {
        10_f32.powf(-f32::from(steps) * DECIBELS_PER_STEP / 20.0)
    }
}
