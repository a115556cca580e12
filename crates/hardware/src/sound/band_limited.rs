//! Jumps in level with nothing in them above half the sample rate.

use std::f64::consts::{PI, TAU};
use std::sync::LazyLock;

/// A jump is spread over this many samples.
const TAPS: usize = 32;
/// The number of the table's points for each sample.
const PHASES: usize = 64;
/// The filter's cutoff as a share of the sample rate. It is low enough for the filter to have
/// closed by one half.
const CUTOFF: f64 = 0.42;

/// How far a band-limited jump of 1 is from its end: the integral of a Blackman-windowed sinc, less 1.
static SHORTFALL: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let points = TAPS * PHASES;
    let mut area = 0.0;
    let mut integral = vec![0.0];
    integral.extend((0..points).map(|point| {
        let position = (point as f64 + 0.5) / points as f64;
        let window = 0.42 - 0.5 * (TAU * position).cos() + 0.08 * (2.0 * TAU * position).cos();
        let angle = PI * CUTOFF * TAPS as f64 * (2.0 * position - 1.0);
        area += window * angle.sin() / angle;
        area
    }));
    integral
        .iter()
        .map(|part| (part / area - 1.0) as f32)
        .collect()
});

/// A level that jumps between samples, heard half of [`TAPS`] late.
#[derive(Clone, Debug, Default)]
pub(super) struct BandLimitedLevel {
    level: f32,
    /// A ring of what recent jumps add to the coming samples.
    corrections: [f32; TAPS],
    position: usize,
}

impl BandLimitedLevel {
    /// Starts at a level, as if it had never been anything else.
    pub(super) fn resting_at(level: f32) -> Self {
        Self {
            level,
            ..Self::default()
        }
    }

    /// Jumps to `level` at a time `samples_ago`, from 0 to 1, before the next sample.
    pub(super) fn jump(&mut self, level: f32, samples_ago: f64) {
        let height = level - self.level;
        self.level = level;
        if height == 0.0 {
            return;
        }
        let point = samples_ago as f32 * PHASES as f32;
        let phase = (point as usize).min(PHASES - 1);
        let between = point - phase as f32;
        for (tap, pair) in SHORTFALL[phase..].windows(2).step_by(PHASES).enumerate() {
            let shortfall = pair[0] + (pair[1] - pair[0]) * between;
            self.corrections[(self.position + tap) % TAPS] += height * shortfall;
        }
    }

    pub(super) fn next_sample(&mut self) -> f32 {
        let correction = std::mem::take(&mut self.corrections[self.position]);
        self.position = (self.position + 1) % TAPS;
        self.level + correction
    }
}
