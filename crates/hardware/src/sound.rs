//! Sound chips.
//!
//! A [`Sound`] plays notes on numbered voices, and beside them whatever a program has written to
//! the chip's registers. Each source is a band-limited channel, and the channels are mixed one
//! video frame at a time.

mod band_limited;
mod channel;
mod divider;
mod hold;
mod noise;
mod pokey;
mod sn76489;
mod spec;
#[cfg(test)]
mod tests;
mod voice;

use channel::Channel;
use pokey::Pokey;
use sn76489::Sn76489;
pub(crate) use spec::Signal;
pub use spec::{Chip, SoundSpec};
use voice::Voice;
pub use voice::{Length, Note};

/// The number of samples in a second of sound. The sound has one channel of 16 bits.
pub const SAMPLE_RATE: u32 = 48_000;

const SAMPLES_PER_SECOND: f64 = SAMPLE_RATE as f64;

/// The sample value of one channel at full volume, which leaves room for four at once.
const CHANNEL_AMPLITUDE: f32 = 6000.0;

/// The share of a steady level that drains away with each sample: a corner near 8 Hz.
const OFFSET_DRAIN: f32 = 0.001;

/// The length of a frame that is assumed until the first one has ended.
const USUAL_FRAME_SECONDS: f64 = 1.0 / 60.0;

/// Longer frames are cut to this, so that a mistaken frame rate cannot exhaust memory.
const LONGEST_FRAME_SECONDS: f64 = 10.0;

/// The part of a chip that programs can write to.
#[derive(Clone, Debug)]
enum Registers {
    Pokey(Pokey),
    Sn76489(Sn76489),
    Absent,
}

impl Registers {
    fn channels(&mut self) -> &mut [Channel] {
        match self {
            Self::Pokey(chip) => chip.channels(),
            Self::Sn76489(chip) => chip.channels(),
            Self::Absent => &mut [],
        }
    }
}

/// A machine's sound. Voices that it does not have are silent and never busy.
#[derive(Clone, Debug)]
pub struct Sound {
    spec: SoundSpec,
    voices: Vec<Voice>,
    /// The voice of clicks and beeps, which take none from the music.
    signals: Voice,
    registers: Registers,
    frame_seconds: f64,
    /// The fraction of a sample that earlier frames left over.
    carried_samples: f64,
    /// The steady level that is being taken out of the mix.
    offset: f32,
    /// The samples being mixed. It is empty between frames, and throughout a silent one.
    mix: Vec<f32>,
}

impl Sound {
    /// Switches the sound on, with every voice silent.
    pub fn new(spec: &SoundSpec) -> Self {
        Self {
            spec: spec.clone(),
            voices: vec![Voice::default(); spec.voices()],
            signals: Voice::default(),
            registers: match spec.chip() {
                Chip::Pokey => Registers::Pokey(Pokey::new(spec.clock_hz())),
                Chip::Sn76489 => Registers::Sn76489(Sn76489::new(spec.clock_hz())),
                _ => Registers::Absent,
            },
            frame_seconds: USUAL_FRAME_SECONDS,
            carried_samples: 0.0,
            offset: 0.0,
            mix: Vec::new(),
        }
    }

    /// Returns the number of notes that can sound at once.
    pub fn voices(&self) -> usize {
        self.voices.len()
    }

    /// Starts a note at the nearest pitch that the chip has.
    ///
    /// On a busy voice it replaces what was playing. On a voice with only part of a frame left to
    /// play it follows without a gap, so that a tune keeps its tempo at any frame rate.
    pub fn play(&mut self, voice: usize, note: Note) {
        if let Some(voice) = self.voices.get_mut(voice) {
            let frequency_hz = self.spec.pitch_hz(note.frequency_hz);
            voice.play(
                Note {
                    frequency_hz,
                    ..note
                },
                self.frame_seconds,
            );
        }
    }

    /// Makes a voice's later notes lose one step of volume every `frames_per_step` frames. With 0
    /// they keep their volume.
    pub fn set_envelope(&mut self, voice: usize, frames_per_step: u8) {
        if let Some(voice) = self.voices.get_mut(voice) {
            voice.set_envelope(frames_per_step);
        }
    }

    /// Returns whether the voice has enough to play to fill the coming frame.
    pub fn is_busy(&self, voice: usize) -> bool {
        self.frames_left(voice) > 0
    }

    /// Returns how many frames must end before the voice is no longer busy.
    pub fn frames_left(&self, voice: usize) -> u32 {
        self.voices
            .get(voice)
            .map_or(0, |voice| voice.frames_left(self.frame_seconds))
    }

    /// Ends every note and turns the chip's own channels down.
    pub fn silence(&mut self) {
        for voice in &mut self.voices {
            voice.stop();
        }
        self.signals.stop();
        match &mut self.registers {
            Registers::Pokey(chip) => chip.silence(),
            Registers::Sn76489(chip) => chip.silence(),
            Registers::Absent => {}
        }
    }

    /// Writes to a POKEY register, counted from AUDF1, or to the SN76489's only port.
    pub fn write_register(&mut self, register: u8, value: u8) {
        match &mut self.registers {
            Registers::Pokey(chip) => chip.write(register, value),
            Registers::Sn76489(chip) => chip.write(value),
            Registers::Absent => {}
        }
    }

    /// Plays the sound of a key, unless a click or a beep is still sounding.
    pub fn click(&mut self) {
        if !self.signals.has_notes()
            && let Some(click) = self.spec.click()
        {
            self.signals.play(click.note(), self.frame_seconds);
        }
    }

    /// Plays the machine's warning sound.
    pub fn beep(&mut self) {
        if let Some(beep) = self.spec.beep() {
            self.signals.stop();
            self.signals.play(beep.note(), self.frame_seconds);
        }
    }

    /// Lets one video frame pass, and appends its samples to `out` if anyone is listening.
    pub fn end_frame(&mut self, frame_seconds: f64, out: Option<&mut Vec<i16>>) {
        if frame_seconds.is_nan() || frame_seconds <= 0.0 {
            return;
        }
        self.frame_seconds = frame_seconds.min(LONGEST_FRAME_SECONDS);
        let due = self.carried_samples + self.frame_seconds * SAMPLES_PER_SECOND;
        let count = due.round() as usize;
        self.carried_samples = due - count as f64;

        if out.is_some() && !self.is_silent() {
            self.mix.resize(count, 0.0);
        }
        for voice in self.voices.iter_mut().chain([&mut self.signals]) {
            voice.end_frame(self.frame_seconds, &mut self.mix);
        }
        for channel in self.registers.channels() {
            channel.add_to(&mut self.mix);
        }
        if let Some(out) = out {
            self.append_mix(count, out);
        }
    }

    fn is_silent(&mut self) -> bool {
        (self.offset * CHANNEL_AMPLITUDE).abs() < 0.5
            && self.voices.iter().all(Voice::is_silent)
            && self.signals.is_silent()
            && self.registers.channels().iter().all(Channel::is_silent)
    }

    /// Appends `count` samples to `out`: the mix without its steady level, or silence if the mix is
    /// empty.
    fn append_mix(&mut self, count: usize, out: &mut Vec<i16>) {
        let end = out.len() + count;
        out.extend(self.mix.drain(..).map(|level| {
            self.offset += (level - self.offset) * OFFSET_DRAIN;
            ((level - self.offset) * CHANNEL_AMPLITUDE) as i16
        }));
        out.resize(end, 0);
    }
}
