//! The sound as measured from its samples.

use std::f64::consts::TAU;

use super::*;

const FRAME_SECONDS: f64 = 1.0 / 60.0;
const FRAME_SAMPLES: usize = 800;
const POKEY: &str = "chip = 'pokey'";
const SPEAKER: &str = "chip = 'speaker'";
const PULSE: &str = "chip = 'pulse'";
const SN76489: &str = "chip = 'sn76489'";

fn sound(table: &str) -> Sound {
    Sound::new(&toml::from_str(table).unwrap())
}

fn listen(sound: &mut Sound, frames: usize) -> Vec<i16> {
    let mut samples = Vec::new();
    for _ in 0..frames {
        sound.end_frame(FRAME_SECONDS, Some(&mut samples));
    }
    samples
}

fn hear(table: &str, note: Note, frames: usize) -> Vec<i16> {
    let mut sound = sound(table);
    sound.play(0, note);
    listen(&mut sound, frames)
}

fn tone(table: &str, frequency_hz: f64) -> Vec<i16> {
    hear(table, Note::new(frequency_hz, Length::Frames(60)), 40).split_off(10 * FRAME_SAMPLES)
}

fn after_writing(table: &str, writes: &[(u8, u8)]) -> Vec<i16> {
    let mut sound = sound(table);
    for &(register, value) in writes {
        sound.write_register(register, value);
    }
    listen(&mut sound, 40).split_off(10 * FRAME_SAMPLES)
}

fn after_sending(bytes: &[u8]) -> Vec<i16> {
    after_writing(
        SN76489,
        &bytes.iter().map(|&byte| (0, byte)).collect::<Vec<_>>(),
    )
}

fn rises(samples: &[i16]) -> Vec<usize> {
    (1..samples.len())
        .filter(|&index| samples[index - 1] < 0 && samples[index] >= 0)
        .collect()
}

#[track_caller]
fn assert_pitch(samples: &[i16], expected_hz: f64) {
    let rises = rises(samples);
    let periods = rises.len() - 1;
    let heard_hz = periods as f64 * SAMPLES_PER_SECOND / (rises[periods] - rises[0]) as f64;
    assert!(
        (heard_hz / expected_hz - 1.0).abs() < 0.001,
        "{heard_hz} Hz for {expected_hz}"
    );
}

fn loudness(samples: &[i16]) -> f64 {
    let energy: f64 = samples
        .iter()
        .map(|&sample| f64::from(sample).powi(2))
        .sum();
    (energy / samples.len() as f64).sqrt()
}

fn volume(samples: &[i16]) -> u8 {
    (loudness(samples) / f64::from(CHANNEL_AMPLITUDE) * 15.0).round() as u8
}

fn strength_at(samples: &[i16], frequency_hz: f64) -> f64 {
    let (mut real, mut imaginary) = (0.0, 0.0);
    for (index, &sample) in samples.iter().enumerate() {
        let window = 1.0 - (TAU * index as f64 / samples.len() as f64).cos();
        let (sine, cosine) = (TAU * frequency_hz * index as f64 / SAMPLES_PER_SECOND).sin_cos();
        real += f64::from(sample) * window * cosine;
        imaginary += f64::from(sample) * window * sine;
    }
    f64::hypot(real, imaginary)
}

/// Returns the time until the last sample that is clearly part of a note.
fn milliseconds_heard(samples: &[i16]) -> usize {
    let last = samples.iter().rposition(|sample| sample.abs() > 1000);
    last.unwrap() * 1000 / SAMPLE_RATE as usize
}

#[test]
fn pokey_notes_follow_the_divisor_rule() {
    for (wanted_hz, divisor) in [
        (14.0, 63_914.0),
        (440.0, 2027.0),
        (1000.0, 888.0),
        (15e3, 53.0),
    ] {
        assert_pitch(
            &tone(POKEY, wanted_hz),
            1_789_790.0 / (2.0 * (divisor + 7.0)),
        );
    }
}

#[test]
fn a_slower_clock_plays_flat() {
    assert_pitch(&tone("chip = 'pokey'\nclock = 1773447", 440.0), 435.95);
}

#[test]
fn the_other_chips_play_their_nearest_pitch() {
    assert_pitch(&tone(SPEAKER, 37.0), 37.0);
    assert_pitch(&tone(SPEAKER, 19_723.0), 1_193_182.0 / 60.0);
    assert_pitch(&tone(PULSE, 439.0), 439.0);
    assert_pitch(&tone(SN76489, 5000.0), 62_500.0 / 13.0);
}

#[test]
fn volume_goes_in_equal_steps() {
    let note = Note::new(440.0, Length::Frames(6));
    let heard = (0..=15).map(|step| {
        volume(&hear(
            POKEY,
            Note {
                volume: step,
                ..note
            },
            6,
        ))
    });
    assert_eq!(heard.collect::<Vec<_>>(), (0..=15).collect::<Vec<_>>());
}

#[test]
fn an_envelope_lowers_the_volume_at_its_own_pace() {
    let mut sound = sound(POKEY);
    sound.set_envelope(1, 3);
    sound.play(
        1,
        Note {
            volume: 4,
            ..Note::new(1000.0, Length::Frames(20))
        },
    );
    let heard: Vec<_> = listen(&mut sound, 14)
        .chunks(FRAME_SAMPLES)
        .map(volume)
        .collect();
    assert_eq!(heard, [4, 4, 4, 3, 3, 3, 2, 2, 2, 1, 1, 1, 0, 0]);
    assert_eq!([sound.frames_left(0), sound.frames_left(1)], [0, 6]);
}

#[test]
fn high_notes_do_not_alias() {
    for frequency_hz in [3517.0, 9001.0, 13_003.0] {
        let samples = tone(PULSE, frequency_hz);
        let floor = strength_at(&samples, frequency_hz) / 1000.0;
        let harmonics = (1..12).map(|index| f64::from(2 * index + 1) * frequency_hz);
        for harmonic_hz in harmonics.filter(|&hz| hz > SAMPLES_PER_SECOND / 2.0) {
            assert!(
                strength_at(&samples, harmonic_hz) < floor,
                "{harmonic_hz} Hz folds back"
            );
        }
    }
}

#[test]
fn a_note_too_high_to_hear_is_silent() {
    assert_eq!(loudness(&tone(POKEY, 30_000.0)), 0.0);
}

#[test]
fn a_note_starts_and_ends_without_a_click() {
    // The note ends before its first flip, so any jump is a click.
    let samples = [vec![0], hear(POKEY, Note::new(14.0, Length::Frames(2)), 30)].concat();
    let largest_jump = samples
        .windows(2)
        .map(|pair| pair[0].abs_diff(pair[1]))
        .max()
        .unwrap();
    assert!(largest_jump < 100, "a jump of {largest_jump}");
    assert_eq!(samples.last(), Some(&0));
}

#[test]
fn frames_and_repeated_notes_leave_no_seam() {
    let mut sound = sound(POKEY);
    let mut pieces = Vec::new();
    for _ in 0..10 {
        sound.play(0, Note::new(440.0, Length::Frames(1)));
        pieces.extend(listen(&mut sound, 1));
    }
    let mut whole = Vec::new();
    let mut sound = self::sound(POKEY);
    sound.play(0, Note::new(440.0, Length::Frames(1)));
    sound.end_frame(10.0 * FRAME_SECONDS, Some(&mut whole));
    assert_eq!(pieces, whole);
}

#[test]
fn a_tune_keeps_its_tempo_between_frames() {
    let (mut sound, mut samples) = (sound(PULSE), Vec::new());
    for _ in 0..40 {
        let wait = sound.frames_left(0) as usize;
        samples.extend(listen(&mut sound, wait));
        sound.play(0, Note::new(880.0, Length::Seconds(0.011)));
    }
    samples.extend(listen(&mut sound, 3));
    assert_eq!(milliseconds_heard(&samples), 441);
}

#[test]
fn fractions_of_a_sample_are_carried() {
    let (mut sound, mut samples) = (sound(POKEY), Vec::new());
    for _ in 0..599 {
        sound.end_frame(1.0 / 59.9, Some(&mut samples));
    }
    assert_eq!(samples, vec![0; 10 * SAMPLE_RATE as usize]);
}

#[test]
fn time_passes_when_nobody_listens() {
    let mut sound = sound(POKEY);
    sound.play(0, Note::new(440.0, Length::Frames(3)));
    let busy = [(); 4].map(|()| {
        let busy = sound.is_busy(0);
        sound.end_frame(1.0 / 49.86, None);
        busy
    });
    assert_eq!(busy, [true, true, true, false]);
}

#[test]
fn timbre_ends_the_sound_before_the_note() {
    let mut sound = sound(PULSE);
    sound.play(
        0,
        Note {
            timbre: 5,
            ..Note::new(439.0, Length::Seconds(0.22))
        },
    );
    let heard = milliseconds_heard(&listen(&mut sound, 6));
    assert!((41..=45).contains(&heard), "{heard} ms");
    assert_eq!(sound.frames_left(0), 7);
}

#[test]
fn signals_sound_without_taking_a_voice() {
    let heard = |table, signal: fn(&mut Sound)| {
        let mut sound = sound(table);
        signal(&mut sound);
        (
            sound.is_busy(0),
            milliseconds_heard(&listen(&mut sound, 20)),
        )
    };
    assert_eq!(heard(PULSE, Sound::beep), (false, 11));
    assert_eq!(heard(POKEY, Sound::click), (false, 8));
    assert_eq!(heard(POKEY, Sound::beep), (false, 261));
}

#[test]
fn a_signal_is_the_chips_own_unless_the_table_gives_one() {
    let beep = |table: &str| {
        let spec: SoundSpec = toml::from_str(table).unwrap();
        spec.beep().map(Signal::note)
    };
    let note = |frequency_hz, seconds, volume| {
        Some(Note {
            volume,
            ..Note::new(frequency_hz, Length::Seconds(seconds))
        })
    };
    assert_eq!(beep(POKEY), note(981.0, 8.0 / 981.0 * 32.0, 8));
    assert_eq!(beep(SPEAKER), note(896.0, 0.5, 8));
    assert_eq!(beep(PULSE), note(765.0, 0.01, 15));
    assert_eq!(beep(SN76489), note(880.0, 0.1, 8));
    assert_eq!(beep("chip = 'none'"), None);
    let own = "chip = 'pokey'\nbeep = { frequency = 440.0, seconds = 0.25, volume = 3 }";
    assert_eq!(beep(own), note(440.0, 0.25, 3));
}

#[test]
fn pokey_registers_choose_the_clock_and_join_channels() {
    assert_pitch(&after_writing(POKEY, &[(0, 121), (1, 0xA8)]), 261.97);
    assert_pitch(
        &after_writing(POKEY, &[(6, 121), (7, 0xA8), (8, 0x01)]),
        64.34,
    );
    assert_pitch(
        &after_writing(POKEY, &[(0, 0xEB), (2, 0x07), (3, 0xA8), (8, 0x50)]),
        439.97,
    );
}

#[test]
fn pokey_distortion_repeats_with_its_shift_register() {
    // Four bits make four rises in fifteen pulses.
    let buzz = after_writing(POKEY, &[(0, 63), (1, 0xCF)]);
    assert_eq!(rises(&buzz).len() / 4, 1_789_790 / (28 * 64 * 15) / 2);
    let hiss = after_writing(POKEY, &[(0, 63), (1, 0x8F)]);
    assert_eq!(volume(&hiss), 15);
}

#[test]
fn a_steady_level_drains_away() {
    assert_eq!(volume(&after_writing(POKEY, &[(1, 0x1F)])), 0);
}

#[test]
fn the_sn76489_takes_a_divider_in_two_bytes() {
    assert_pitch(&after_sending(&[142, 8, 144]), 62_500.0 / 142.0);
    assert_eq!(loudness(&after_sending(&[142, 8, 144, 159])), 0.0);
}

#[test]
fn the_sn76489_attenuates_by_two_decibels_a_step() {
    let decibels = |byte| 20.0 * loudness(&after_sending(&[142, 8, byte])).log10();
    let drops = [145, 149, 158].map(|byte| (decibels(144) - decibels(byte)).round());
    assert_eq!(drops, [2.0, 10.0, 28.0]);
}

#[test]
fn periodic_noise_is_a_fifteenth_of_its_rate() {
    assert_pitch(&after_sending(&[0xE0, 0xF0]), 62_500.0 / 16.0 / 15.0);
    assert_pitch(
        &after_sending(&[0xE3, 0xC4, 0x01, 0xF0]),
        62_500.0 / 20.0 / 15.0,
    );
    assert_eq!(volume(&after_sending(&[0xE4, 0xF0])), 15);
}

#[test]
fn silence_ends_notes_and_registers() {
    let mut sound = sound(POKEY);
    sound.play(0, Note::new(440.0, Length::Frames(200)));
    sound.write_register(1, 0x8F);
    listen(&mut sound, 2);
    sound.silence();
    assert_eq!(loudness(&listen(&mut sound, 20)[15 * FRAME_SAMPLES..]), 0.0);
}

#[test]
fn absurd_notes_and_registers_still_give_whole_frames() {
    let absurd = [f64::NAN, f64::INFINITY, -1.0, 0.0, 1e-300, 1e300];
    for table in [
        POKEY,
        PULSE,
        SN76489,
        "chip = 'none'",
        "chip = 'pokey'\nclock = 4000000000",
    ] {
        let mut sound = sound(table);
        for (index, value) in absurd.into_iter().enumerate() {
            sound.play(
                0,
                Note {
                    volume: 255,
                    timbre: 255,
                    ..Note::new(value, Length::Frames(1))
                },
            );
            sound.play(1, Note::new(440.0, Length::Seconds(value)));
            sound.play(600, Note::rest(Length::Frames(u32::MAX)));
            for register in 0..=255 {
                sound.write_register(register, 47 * index as u8);
            }
            assert_eq!(listen(&mut sound, 2).len(), 2 * FRAME_SAMPLES);
        }
    }
}
