//! What the sound words play, measured from the samples.

use retrologo_hardware::sound::SAMPLE_RATE;

use crate::support::switch_on;

/// The pitch in hertz of the one note that a line plays, and its length in tenths of a second.
fn heard(system: &str, line: &str) -> (u32, u32) {
    const LOUD: i16 = 1000;
    let (mut machine, mut samples) = (switch_on(system), Vec::new());
    machine.settle();
    machine.session.set_sound(true);
    machine.session.type_line(line);
    for _ in 0..120 {
        machine.run_frames(1);
        samples.extend_from_slice(machine.session.samples());
    }
    let (mut is_high, mut rises) = (false, Vec::new());
    for (time, &sample) in samples
        .iter()
        .enumerate()
        .filter(|(_, sample)| sample.abs() > LOUD)
    {
        let was_high = is_high;
        is_high = sample > 0;
        if is_high && !was_high {
            rises.push(time as f64 / f64::from(SAMPLE_RATE));
        }
    }
    let steady = &rises[5..rises.len() - 5];
    let hertz = (steady.len() - 1) as f64 / (steady[steady.len() - 1] - steady[0]);
    (
        hertz.round() as u32,
        ((rises[rises.len() - 1] - rises[0]) * 10.0).round() as u32,
    )
}

#[test]
fn each_machine_plays_the_pitch_and_the_length_that_it_is_asked_for() {
    let notes = [
        heard("atari-en", "TOOT 0 440 15 30"),
        heard("atari-fr", "SON 1 440 15 30"),
        heard("pc-logo", "TONE 1000 18"),
        heard("thomson", "DUREE 96 JOUE \"LA"),
        heard("thomson", "OCTAVE 4 DUREE 48 JOUE \"PADO<#"),
    ];
    assert_eq!(notes, [(440, 5), (436, 6), (1000, 10), (220, 9), (277, 4)]);
}

#[test]
fn a_note_holds_the_program_only_while_its_own_voice_is_busy() {
    let mut atari = switch_on("atari-en");
    let lines = [
        "TOOT 0 440 9 100 TOOT 1 440 9 100",
        "WAIT 100",
        "TOOT 0 440 9 100 TOOT 0 440 9 1",
    ];
    assert_eq!(lines.map(|line| atari.frames_of(line) / 50), [0, 2, 2]);
}
