//! Notes, and the voice that plays them one after another.

use std::collections::VecDeque;

use super::SAMPLES_PER_SECOND;
use super::channel::{Channel, Waveform};

/// Times closer than this are the same: adding up frames is not exact.
const TOLERANCE_SECONDS: f64 = 1e-7;

/// What each unit of timbre takes off the pulse in every period. It makes a note of 439 Hz with
/// timbre 5 die after 43 ms, as the original's does.
const NARROWING_SECONDS: f64 = 12e-6;

const LOWEST_HZ: f64 = 1.0;

/// How long a note lasts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Length {
    /// A number of the machine's frames.
    Frames(u32),
    /// A time that does not depend on the frame rate.
    Seconds(f64),
}

impl Length {
    fn seconds(self, frame_seconds: f64) -> f64 {
        match self {
            Self::Frames(frames) => f64::from(frames) * frame_seconds,
            Self::Seconds(seconds) => seconds,
        }
    }
}

/// A note as a program asks for it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Note {
    /// The pitch that is wanted. The chip plays the nearest one that it has.
    pub frequency_hz: f64,
    /// The volume in equal steps of amplitude, from 0 to [`Note::FULL_VOLUME`].
    pub volume: u8,
    /// How long the note keeps its voice busy.
    pub length: Length,
    /// How fast the pulse narrows until the note dies. With 0 it stays square.
    pub timbre: u8,
}

impl Note {
    /// The highest volume.
    pub const FULL_VOLUME: u8 = 15;

    /// Returns a square wave at full volume.
    pub fn new(frequency_hz: f64, length: Length) -> Self {
        Self {
            frequency_hz,
            volume: Self::FULL_VOLUME,
            length,
            timbre: 0,
        }
    }

    /// Returns a silence that keeps its voice busy.
    pub fn rest(length: Length) -> Self {
        Self {
            volume: 0,
            ..Self::new(0.0, length)
        }
    }
}

pub(super) fn gain_of(volume: u8) -> f32 {
    f32::from(volume.min(Note::FULL_VOLUME)) / f32::from(Note::FULL_VOLUME)
}

/// A note that has been started.
#[derive(Clone, Debug)]
struct PlayingNote {
    note: Note,
    frames_per_step: u8,
    elapsed_seconds: f64,
}

impl PlayingNote {
    fn seconds_left(&self, frame_seconds: f64) -> f64 {
        self.note.length.seconds(frame_seconds) - self.elapsed_seconds
    }

    fn volume(&self, frame_seconds: f64) -> u8 {
        let frames = ((self.elapsed_seconds + TOLERANCE_SECONDS) / frame_seconds) as u32;
        let steps = frames.checked_div(self.frames_per_step.into()).unwrap_or(0);
        let first = if self.note.frequency_hz >= LOWEST_HZ {
            self.note.volume
        } else {
            0
        };
        first.saturating_sub(steps.try_into().unwrap_or(u8::MAX))
    }

    fn waveform(&self) -> Waveform {
        let frequency_hz = self.note.frequency_hz;
        let narrowing = f64::from(self.note.timbre) * NARROWING_SECONDS * frequency_hz;
        let duty = 0.5 - narrowing * (self.elapsed_seconds * frequency_hz).floor();
        Waveform::Pulse {
            period_samples: SAMPLES_PER_SECOND / frequency_hz,
            duty,
            narrowing,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Voice {
    /// The notes to play. All but the last end within the coming frame.
    notes: VecDeque<PlayingNote>,
    frames_per_step: u8,
    channel: Channel,
}

impl Voice {
    pub(super) fn play(&mut self, note: Note, frame_seconds: f64) {
        if self.frames_left(frame_seconds) > 0 {
            self.stop();
        }
        if note.length.seconds(frame_seconds) * SAMPLES_PER_SECOND >= 1.0 {
            let frames_per_step = self.frames_per_step;
            self.notes.push_back(PlayingNote {
                note,
                frames_per_step,
                elapsed_seconds: 0.0,
            });
        }
    }

    pub(super) fn stop(&mut self) {
        self.notes.clear();
    }

    pub(super) fn set_envelope(&mut self, frames_per_step: u8) {
        self.frames_per_step = frames_per_step;
    }

    pub(super) fn frames_left(&self, frame_seconds: f64) -> u32 {
        let seconds: f64 = self
            .notes
            .iter()
            .map(|note| note.seconds_left(frame_seconds))
            .sum();
        ((seconds + TOLERANCE_SECONDS) / frame_seconds) as u32
    }

    pub(super) fn has_notes(&self) -> bool {
        !self.notes.is_empty()
    }

    pub(super) fn is_silent(&self) -> bool {
        !self.has_notes() && self.channel.is_silent()
    }

    /// Plays one frame into `mix`. Time passes just the same if `mix` is empty.
    pub(super) fn end_frame(&mut self, frame_seconds: f64, mix: &mut [f32]) {
        let (mut seconds, mut start) = (0.0, 0);
        while let Some(playing) = self.notes.front_mut() {
            let volume = playing.volume(frame_seconds);
            self.channel.set_gain(gain_of(volume));
            if volume > 0 {
                self.channel.set_waveform(playing.waveform());
            }
            let span = playing
                .seconds_left(frame_seconds)
                .min(frame_seconds - seconds)
                .max(0.0);
            playing.elapsed_seconds += span;
            seconds += span;
            if playing.seconds_left(frame_seconds) < TOLERANCE_SECONDS {
                self.notes.pop_front();
            }
            if frame_seconds - seconds < TOLERANCE_SECONDS {
                self.channel.add_to(&mut mix[start..]);
                return;
            }
            let end = (seconds / frame_seconds * mix.len() as f64) as usize;
            self.channel.add_to(&mut mix[start..end]);
            start = end;
        }
        self.channel.set_gain(0.0);
        self.channel.add_to(&mut mix[start..]);
    }
}
