//! Tones and tunes.

use std::collections::{BTreeMap, VecDeque};
use std::ops::RangeInclusive;

use retrologo_dialect::devices::DeviceRules;
use retrologo_hardware::sound::{Length, Note};
use retrologo_vm::{Fault, Value};

use super::{DeviceTask, choices};
use crate::engine::{Call, Flow, Progress};
use crate::library::Primitive;

const TOOT_HERTZ: RangeInclusive<f64> = 14.0..=65_535.0;
const TONE_HERTZ: RangeInclusive<f64> = 37.0..=19_723.0;
const ENVELOPE_STEPS: usize = 128;
/// A note of a tune lasts this long, times its duration and the tempo.
const BEAT_SECONDS: f64 = 0.001_83;
/// Concert pitch is the tenth semitone of the fourth octave, at 440 Hz.
const CONCERT_PITCH: (i32, f64) = (4 * 12 + 9, 440.0);

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("toot", 4, toot),
    Primitive::command("setenv", 2, setenv),
    Primitive::command("tone", 2, tone),
    Primitive::command("play", 1, play),
    Primitive::command("setoctave", 1, |call| {
        set_style(call, 1..=5, |style| &mut style.octave)
    }),
    Primitive::command("setduration", 1, |call| {
        set_style(call, 1..=96, |style| &mut style.duration)
    }),
    Primitive::command("settempo", 1, |call| {
        set_style(call, 1..=255, |style| &mut style.tempo)
    }),
    Primitive::command("settimbre", 1, |call| {
        set_style(call, 0..=255, |style| &mut style.timbre)
    }),
];

/// How tunes are played.
#[derive(Clone, Copy, Debug)]
pub(super) struct TuneStyle {
    octave: u8,
    duration: u8,
    tempo: u8,
    timbre: u8,
}

impl Default for TuneStyle {
    fn default() -> Self {
        Self {
            octave: 3,
            duration: 24,
            tempo: 5,
            timbre: 0,
        }
    }
}

impl TuneStyle {
    /// Returns the note that lies a number of semitones into the octave, or a rest for `None`.
    fn note(self, semitones: Option<i32>) -> Note {
        let length =
            Length::Seconds(BEAT_SECONDS * f64::from(self.duration) * f64::from(self.tempo));
        let Some(semitones) = semitones else {
            return Note::rest(length);
        };
        let (reference, hertz) = CONCERT_PITCH;
        let octaves = f64::from(i32::from(self.octave) * 12 + semitones - reference) / 12.0;
        Note {
            timbre: self.timbre,
            ..Note::new(hertz * octaves.exp2(), length)
        }
    }
}

/// Sets one field of the way that tunes are played.
fn set_style(
    call: &mut Call<'_>,
    range: RangeInclusive<i64>,
    field: fn(&mut TuneStyle) -> &mut u8,
) -> Result<Flow, Fault> {
    let value = call.whole(call.input(0), range)?;
    *field(&mut call.runtime_mut().devices.tune_style) = value as u8;
    Ok(Flow::DONE)
}

fn frequency(call: &Call<'_>, value: Value, range: RangeInclusive<f64>) -> Result<f64, Fault> {
    let hertz = call.number(value)?.to_f64();
    if !range.contains(&hertz) {
        return Err(Fault::bad_input(value));
    }
    Ok(hertz)
}

/// Ends a primitive by starting a note, or waits until its voice is free.
fn start_note(call: &mut Call<'_>, voice: usize, note: Note) -> Result<Flow, Fault> {
    if call.machine().sound().is_busy(voice) {
        return Ok(Flow::Wait);
    }
    call.machine_mut().sound_mut().play(voice, note);
    Ok(Flow::DONE)
}

fn toot(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let highest = [
        call.machine().sound().voices() as i64 - 1,
        0,
        Note::FULL_VOLUME.into(),
        u8::MAX.into(),
    ];
    let [voice, hertz, volume, frames] = call.each_input(|index, value| match index {
        1 => frequency(call, value, TOOT_HERTZ),
        _ => call
            .whole(value, 0..=highest[index])
            .map(|whole| whole as f64),
    })?;
    let note = Note {
        volume: volume as u8,
        ..Note::new(hertz, Length::Frames(frames as u32))
    };
    start_note(call, voice as usize, note)
}

fn setenv(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [voice, frames_per_step] =
        choices(call, [call.machine().sound().voices(), ENVELOPE_STEPS])?;
    call.machine_mut()
        .sound_mut()
        .set_envelope(voice.into(), frames_per_step);
    Ok(Flow::DONE)
}

/// Plays a tone, whose length is counted as waits are.
fn tone(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let rules = &call.dialect().rules;
    let hertz = frequency(call, call.input(0), TONE_HERTZ)?;
    let ticks = call.whole_by(rules.counts, call.input(1), 0..=rules.longest_wait.into())?;
    let rate = rules
        .waits_per_second
        .filter(|&rate| rate > 0.0)
        .unwrap_or(call.dialect().machine.frame_rate);
    let note = Note::new(hertz, Length::Seconds(ticks as f64 / rate));
    start_note(call, 0, note)
}

fn play(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let input = call.input(0);
    let dialect = call.dialect();
    let codes = call.word(input)?;
    let tune: String = codes
        .iter()
        .map(|&code| dialect.charset.to_char(code))
        .collect();
    let (pitches, wrong_part) = pitches(&dialect.devices, &tune);
    let style = call.runtime().devices.tune_style;
    let notes = pitches.into_iter().map(|pitch| style.note(pitch)).collect();
    if wrong_part.is_empty() {
        return DeviceTask::Tune(notes).begin(call);
    }
    if !dialect.devices.tunes_are_read_in_pairs || codes.len() % 2 != 0 {
        return Err(Fault::bad_input(input));
    }
    play_up_to_mistake(call, &tune)
}

/// Plays the first note of a wrong tune and leaves the rest as the input, or refuses a tune that
/// starts with its mistake.
fn play_up_to_mistake(call: &mut Call<'_>, mut tune: &str) -> Result<Flow, Fault> {
    if call.machine().sound().is_busy(0) {
        return Ok(Flow::Wait);
    }
    let pitch = take_pitch(&call.dialect().devices, &mut tune);
    let pitch = pitch.ok_or(Fault::bad_input(call.input(0)))?;
    let note = call.runtime().devices.tune_style.note(pitch);
    call.machine_mut().sound_mut().play(0, note);
    let codes = call.word(call.input(0))?;
    let played = codes.len() - tune.chars().count();
    let rest = call.vm_mut().heap.word(&codes[played..]);
    call.vm_mut().replace_input(rest);
    Ok(Flow::Again)
}

/// Returns the pitches of a tune up to its first mistake, and what is left from there on.
fn pitches<'a>(rules: &DeviceRules, mut tune: &'a str) -> (Vec<Option<i32>>, &'a str) {
    let mut pitches = Vec::new();
    while let Some(pitch) = take_pitch(rules, &mut tune) {
        pitches.push(pitch);
    }
    (pitches, tune)
}

/// Takes a note off the front of a tune, if it starts with one. A pitch is a number of semitones,
/// or `None` for a rest.
fn take_pitch(rules: &DeviceRules, tune: &mut &str) -> Option<Option<i32>> {
    if let Some(rest) = strip_name(tune, &rules.rest) {
        *tune = rest;
        return Some(None);
    }
    let natural = take_name(tune, &rules.notes)?;
    let accidental = take_name(tune, &rules.accidentals).unwrap_or(0);
    Some(Some(natural + accidental))
}

/// Returns the rest of a tune that starts with a name. An empty name never matches.
fn strip_name<'a>(tune: &'a str, name: &str) -> Option<&'a str> {
    if name.is_empty() {
        return None;
    }
    tune.strip_prefix(name)
}

/// Takes the longest of some names off the front of a tune, and returns its semitones.
fn take_name(tune: &mut &str, names: &BTreeMap<String, i8>) -> Option<i32> {
    // A name sorts after the shorter ones that it starts with.
    for (name, &semitones) in names.iter().rev() {
        if let Some(rest) = strip_name(tune, name) {
            *tune = rest;
            return Some(semitones.into());
        }
    }
    None
}

/// Starts the next note when the voice is free. Logo waits until the last note has been played.
pub(super) fn resume_tune(call: &mut Call<'_>, notes: &mut VecDeque<Note>) -> Progress {
    while !call.machine().sound().is_busy(0) {
        let Some(note) = notes.pop_front() else {
            return Progress::Done(Value::NOTHING);
        };
        call.machine_mut().sound_mut().play(0, note);
    }
    Progress::Wait
}
