//! One source of sound: a two-level waveform and its loudness.

use super::SAMPLES_PER_SECOND;
use super::band_limited::BandLimitedLevel;
use super::divider::Divider;
use super::hold::{Hold, level_of};
use super::noise::Noise;

/// Loudness goes from nothing to full in 2 ms: too slow to click and too quick to hear as a swell.
const GAIN_STEP: f32 = 1.0 / (0.002 * SAMPLES_PER_SECOND as f32);

/// This bounds the work for each sample, whatever clock a table gives its chip.
const SHORTEST_HOLD_SAMPLES: f64 = 1.0 / 16.0;

/// The shortest period that the samples can carry.
const SHORTEST_PERIOD_SAMPLES: f64 = 2.0;

#[derive(Clone, Copy, Debug)]
pub(super) enum Waveform {
    Steady(f32),
    /// A wave that is high for the share `duty` of each period. The share falls by `narrowing`
    /// every period.
    Pulse {
        period_samples: f64,
        duty: f64,
        narrowing: f64,
    },
    Divider(Divider),
    Noise(Noise),
}

impl Default for Waveform {
    fn default() -> Self {
        Self::Steady(0.0)
    }
}

impl Waveform {
    pub(super) fn square(frequency_hz: f64) -> Self {
        Self::Pulse {
            period_samples: SAMPLES_PER_SECOND / frequency_hz,
            duty: 0.5,
            narrowing: 0.0,
        }
    }

    /// Returns the longest time for which a level may go on once this waveform takes over.
    fn longest_hold_samples(&self) -> f64 {
        match *self {
            Self::Pulse {
                period_samples,
                duty,
                ..
            } => period_samples * (1.0 - duty),
            _ => 0.0,
        }
    }

    /// Returns the next level and its length. `high` is the output's flip-flop, which outlives a
    /// change of waveform.
    fn next_hold(&mut self, high: &mut bool) -> Hold {
        match self {
            Self::Steady(level) => (*level, f64::INFINITY),
            Self::Pulse {
                period_samples,
                duty,
                narrowing,
            } => {
                if *period_samples < SHORTEST_PERIOD_SAMPLES || *duty <= 0.0 {
                    return (0.0, f64::INFINITY);
                }
                *high = !*high;
                let share = if *high { *duty } else { 1.0 - *duty };
                if !*high {
                    *duty -= *narrowing;
                }
                // The shorter level lies further out, so that each period averages zero.
                (
                    level_of(*high) * 2.0 * (1.0 - share) as f32,
                    share * *period_samples,
                )
            }
            Self::Divider(divider) => divider.next_hold(high),
            Self::Noise(noise) => noise.next_hold(),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Channel {
    waveform: Waveform,
    high: bool,
    samples_to_jump: f64,
    level: BandLimitedLevel,
    gain: f32,
    wanted_gain: f32,
}

impl Channel {
    /// Changes the waveform. The wave carries on from where it is, so that a change of pitch does
    /// not click.
    pub(super) fn set_waveform(&mut self, waveform: Waveform) {
        self.waveform = waveform;
        let is_running = self.gain > 0.0 && self.samples_to_jump.is_finite();
        let longest = if is_running {
            waveform.longest_hold_samples()
        } else {
            0.0
        };
        self.samples_to_jump = self.samples_to_jump.min(longest);
    }

    /// Sets the gain, from 0 to 1, that the channel fades to.
    pub(super) fn set_gain(&mut self, gain: f32) {
        self.wanted_gain = gain;
    }

    pub(super) fn is_silent(&self) -> bool {
        self.gain == 0.0 && self.wanted_gain == 0.0
    }

    /// Adds the next samples to `mix`.
    pub(super) fn add_to(&mut self, mix: &mut [f32]) {
        if self.is_silent() {
            return;
        }
        for sample in mix {
            while self.samples_to_jump <= 0.0 {
                let (level, samples) = self.waveform.next_hold(&mut self.high);
                if self.gain == 0.0 {
                    // A jump is heard late, which would put it in the middle of the fade-in.
                    self.level = BandLimitedLevel::resting_at(level);
                } else {
                    self.level.jump(level, -self.samples_to_jump);
                }
                self.samples_to_jump += samples.max(SHORTEST_HOLD_SAMPLES);
            }
            self.samples_to_jump -= 1.0;
            self.gain = self
                .wanted_gain
                .clamp(self.gain - GAIN_STEP, self.gain + GAIN_STEP);
            *sample += self.level.next_sample() * self.gain;
        }
    }
}
