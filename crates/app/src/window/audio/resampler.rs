//! Fills the device's blocks from the queue, at the device's rate and without clicks.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use cpal::{FromSample, Sample};
use retrologo_hardware::sound::SAMPLE_RATE;
use retrologo_storage::FULL_VOLUME;
use rtrb::Consumer;

use super::{RESERVE_SAMPLES, Shared};

/// The loudness moves this far in one sample, so a whole fade takes about 5 ms.
const FADE_STEP: f32 = 1.0 / 256.0;
/// A device that has played twice the time that has passed, and this much more, has no clock. It is
/// probably a file.
const CLOCKLESS_LEAD_SECONDS: f64 = 1.0;
const CLOCKLESS_WAIT: Duration = Duration::from_millis(20);

pub(super) struct Resampler {
    waiting: Consumer<i16>,
    shared: Arc<Shared>,
    /// The two samples that the next output lies between, and how far it is from the first.
    pair: [f32; 2],
    phase: f64,
    gain: f32,
    /// Whether samples are being taken. After running dry, the resampler waits for a reserve, so that
    /// one late frame makes one gap.
    is_flowing: bool,
    started: Option<Instant>,
    played_seconds: f64,
    is_clockless: bool,
}

impl Resampler {
    pub fn new(waiting: Consumer<i16>, shared: Arc<Shared>) -> Self {
        Self {
            waiting,
            shared,
            pair: [0.0; 2],
            phase: 0.0,
            gain: 0.0,
            is_flowing: false,
            started: None,
            played_seconds: 0.0,
            is_clockless: false,
        }
    }

    /// Forgets the last device, and drops the sound that it never played.
    pub fn start_afresh(&mut self) {
        if self.started.take().is_some() {
            while self.waiting.pop().is_ok() {}
        }
        self.gain = 0.0;
        self.is_flowing = false;
        self.played_seconds = 0.0;
        self.is_clockless = false;
        self.shared.wanted_samples.store(0, Relaxed);
    }

    pub fn fill<T: Sample + FromSample<f32>>(
        &mut self,
        block: &mut [T],
        channels: usize,
        rate: u32,
        now: Instant,
    ) {
        let length = block.len() / channels;
        let step = f64::from(SAMPLE_RATE) / f64::from(rate);
        let started = *self.started.get_or_insert(now);
        let passed = now.duration_since(started).as_secs_f64();
        self.is_clockless |= self.played_seconds > 2.0 * passed + CLOCKLESS_LEAD_SECONDS;
        self.played_seconds += length as f64 / f64::from(rate);
        self.await_samples((length as f64 * step).ceil() as usize);
        let volume = (f32::from(self.shared.volume.load(Relaxed)) / f32::from(FULL_VOLUME)).powi(2);
        if !self.is_flowing && self.gain == 0.0 {
            block.fill(T::EQUILIBRIUM);
            return;
        }
        for channel_samples in block.chunks_mut(channels) {
            channel_samples.fill(T::from_sample(self.next_sample(step, volume)));
        }
    }

    /// Decides whether there is enough to play. A device without a clock is made to wait for it,
    /// or it would take silence as fast as the processor can give it.
    fn await_samples(&mut self, needed: usize) {
        let wanted = if self.is_clockless {
            0
        } else {
            needed + RESERVE_SAMPLES
        };
        self.shared.wanted_samples.store(wanted, Relaxed);
        while self.is_clockless && self.waiting.slots() < needed && !self.is_starved_for_good() {
            std::thread::sleep(CLOCKLESS_WAIT);
        }
        self.is_flowing |= self.waiting.slots() >= wanted;
    }

    fn is_starved_for_good(&self) -> bool {
        self.waiting.is_abandoned() || self.shared.has_failed.load(Relaxed)
    }

    fn next_sample(&mut self, step: f64, volume: f32) -> f32 {
        self.phase += step;
        while self.phase >= 1.0 {
            self.phase -= 1.0;
            let sample = if self.is_flowing {
                self.waiting.pop().ok()
            } else {
                None
            };
            self.is_flowing = sample.is_some();
            self.pair = [self.pair[1], sample.map_or(self.pair[1], f32::from_sample)];
        }
        let loudness = if self.is_flowing { volume } else { 0.0 };
        self.gain = loudness.clamp(self.gain - FADE_STEP, self.gain + FADE_STEP);
        (self.pair[0] + (self.pair[1] - self.pair[0]) * self.phase as f32) * self.gain
    }
}

#[cfg(test)]
mod tests {
    use super::super::Audio;
    use super::*;

    const FRAME_SAMPLES: usize = 960;
    const BLOCK: usize = 512;

    /// Returns a 480 Hz sine as it is played by a device whose crystal is off by a factor.
    fn played(rate: u32, crystal: f64, seconds: f64) -> Vec<i16> {
        let (mut audio, mut resampler) = Audio::with_resampler();
        let mut sine = (0u32..)
            .map(|at| (8000.0 * (f64::from(at) * std::f64::consts::TAU / 100.0).sin()) as i16);
        let start = Instant::now();
        let mut output = Vec::new();
        let mut next_frame = 0.0;
        let mut time = 0.0;
        while time < seconds {
            while next_frame <= time {
                next_frame += 0.02 * audio.frame_stretch();
                audio.play(
                    &sine.by_ref().take(FRAME_SAMPLES).collect::<Vec<_>>(),
                    FULL_VOLUME,
                );
            }
            let mut block = [0; BLOCK];
            resampler.fill(&mut block, 1, rate, start + Duration::from_secs_f64(time));
            output.extend(block);
            time += BLOCK as f64 / (f64::from(rate) * crystal);
        }
        assert!(
            audio.waiting_samples() < 2 * RESERVE_SAMPLES,
            "the sound lags ever more"
        );
        output
    }

    fn rises(samples: &[i16]) -> usize {
        samples
            .windows(2)
            .filter(|pair| pair[0] < 0 && pair[1] >= 0)
            .count()
    }

    #[test]
    fn a_tone_keeps_its_pitch_without_gaps_at_any_rate_and_drift() {
        for (rate, crystal) in [(48_000, 1.002), (48_000, 0.998), (44_100, 1.0)] {
            let samples = played(rate, crystal, 42.0);
            let cycles = rises(&samples[rate as usize..][..40 * rate as usize]);
            assert!(
                cycles.abs_diff(40 * 480) <= 1,
                "{cycles} cycles at {rate} × {crystal}"
            );
        }
    }

    #[test]
    fn running_dry_fades_out_without_a_click() {
        let (mut audio, mut resampler) = Audio::with_resampler();
        audio.play(&[16_384; 8 * FRAME_SAMPLES], FULL_VOLUME);
        let mut output = [0i16; 20 * BLOCK];
        for block in output.chunks_mut(BLOCK) {
            resampler.fill(block, 1, SAMPLE_RATE, Instant::now());
        }
        let steepest = output[1..]
            .windows(2)
            .map(|pair| pair[0].abs_diff(pair[1]))
            .max();
        assert_eq!(
            (output.iter().max(), steepest, output.last()),
            (Some(&16_384), Some(64), Some(&0))
        );
    }
}
