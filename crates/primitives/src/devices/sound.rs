//! Tones and tunes.

use std::collections::{BTreeMap, VecDeque};
use std::ops::RangeInclusive;

use retrologo_dialect::devices::DeviceRules;
use retrologo_hardware::sound::{Length, Note};
use retrologo_vm::{Fault, Value};

use super::{Task, choices};
use crate::engine::{Call, Flow, Progress};
use crate::library::Primitive;

const TOOT_HERTZ: RangeInclusive<f64> = 14.0..=65_535.0;
const TONE_HERTZ: RangeInclusive<f64> = 37.0..=19_723.0;
const ENVELOPE_STEPS: usize = 128;
/// A note of a tune lasts this long, times its duration and the tempo.
const BEAT_SECONDS: f64 = 0.001_83;
/// The tenth semitone of the fourth octave.
const CONCERT_PITCH: (i32, f64) = (4 * 12 + 9, 440.0);

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("toot", 4, toot),
    Primitive::command("setenv", 2, setenv),
    Primitive::command("tone", 2, tone),
    Primitive::command("play", 1, play),
    Primitive::command("setoctave", 1, |call| {
        adjust(call, 1..=5, |manner| &mut manner.octave)
    }),
    Primitive::command("setduration", 1, |call| {
        adjust(call, 1..=96, |manner| &mut manner.duration)
    }),
    Primitive::command("settempo", 1, |call| {
        adjust(call, 1..=255, |manner| &mut manner.tempo)
    }),
    Primitive::command("settimbre", 1, |call| {
        adjust(call, 0..=255, |manner| &mut manner.timbre)
    }),
];

/// How tunes are played.
#[derive(Clone, Copy, Debug)]
pub(super) struct Manner {
    octave: u8,
    duration: u8,
    tempo: u8,
    timbre: u8,
}

impl Default for Manner {
    fn default() -> Self {
        Self {
            octave: 3,
            duration: 24,
            tempo: 5,
            timbre: 0,
        }
    }
}

impl Manner {
    /// The note so many semitones into the octave, or a rest.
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

fn adjust(
    call: &mut Call<'_>,
    range: RangeInclusive<i64>,
    field: fn(&mut Manner) -> &mut u8,
) -> Result<Flow, Fault> {
    *field(&mut call.runtime_mut().devices.manner) = call.whole(call.input(0), range)? as u8;
    Ok(Flow::DONE)
}

fn frequency(call: &Call<'_>, value: Value, range: RangeInclusive<f64>) -> Result<f64, Fault> {
    Some(call.number(value)?.to_f64())
        .filter(|hertz| range.contains(hertz))
        .ok_or(Fault::bad_input(value))
}

/// Starts a note as soon as its voice is free. Tells if it did.
fn start(call: &mut Call<'_>, voice: usize, note: Note) -> bool {
    let is_free = !call.machine().sound().is_busy(voice);
    if is_free {
        call.machine_mut().sound_mut().play(voice, note);
    }
    is_free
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
    Ok(if start(call, voice as usize, note) {
        Flow::DONE
    } else {
        Flow::Wait
    })
}

fn setenv(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [voice, frames_per_step] =
        choices(call, [call.machine().sound().voices(), ENVELOPE_STEPS])?;
    call.machine_mut()
        .sound_mut()
        .set_envelope(voice.into(), frames_per_step);
    Ok(Flow::DONE)
}

/// Its length is counted as waits are.
fn tone(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let rules = &call.dialect().rules;
    let hertz = frequency(call, call.input(0), TONE_HERTZ)?;
    let ticks = call.whole_by(rules.counts, call.input(1), 0..=rules.longest_wait.into())?;
    let rate = rules
        .waits_per_second
        .filter(|&rate| rate > 0.0)
        .unwrap_or(call.dialect().machine.frame_rate);
    let note = Note::new(hertz, Length::Seconds(ticks as f64 / rate));
    Ok(if start(call, 0, note) {
        Flow::DONE
    } else {
        Flow::Wait
    })
}

fn play(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let tune: String = call
        .word(call.input(0))?
        .iter()
        .map(|&code| call.dialect().charset.to_char(code))
        .collect();
    let pitches = pitches(&call.dialect().devices, &tune).ok_or(Fault::bad_input(call.input(0)))?;
    let manner = call.runtime().devices.manner;
    Task::Tune(
        pitches
            .into_iter()
            .map(|pitch| manner.note(pitch))
            .collect(),
    )
    .begin(call)
}

/// The semitones of each note in a tune, and nothing for each rest.
fn pitches(rules: &DeviceRules, mut tune: &str) -> Option<Vec<Option<i32>>> {
    let mut pitches = Vec::new();
    while !tune.is_empty() {
        if let Some(after) = after(tune, &rules.rest) {
            tune = after;
            pitches.push(None);
        } else {
            let natural = take(&mut tune, &rules.notes)?;
            pitches.push(Some(
                natural + take(&mut tune, &rules.accidentals).unwrap_or(0),
            ));
        }
    }
    Some(pitches)
}

fn after<'a>(tune: &'a str, name: &str) -> Option<&'a str> {
    tune.strip_prefix(name).filter(|_| !name.is_empty())
}

/// Takes the longest of some names off the front of a tune.
fn take(tune: &mut &str, names: &BTreeMap<String, i8>) -> Option<i32> {
    let (rest, &semitones) = names
        .iter()
        .rev()
        .find_map(|(name, semitones)| Some((after(tune, name)?, semitones)))?;
    *tune = rest;
    Some(semitones.into())
}

/// Logo waits until the last note has been played.
pub(super) fn resume_tune(call: &mut Call<'_>, notes: &mut VecDeque<Note>) -> Progress {
    while notes.front().is_some_and(|&note| start(call, 0, note)) {
        notes.pop_front();
    }
    if call.machine().sound().is_busy(0) {
        Progress::Wait
    } else {
        Progress::Done(Value::NOTHING)
    }
}
