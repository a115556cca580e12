//! The files that a run leaves behind.

use std::io::Cursor;

use retrologo_hardware::sound::SAMPLE_RATE;

use super::{User, outcome};

const MINI_SQUARE: &str =
    "BEGIN JUMP (50) ROTATE (90) JUMP (50) REPEAT (4) BEGIN MOVE (20) ROTATE (90) END END";

fn saved(arguments: &str, name: &str, script: &str) -> Vec<u8> {
    let user = User::new();
    assert_eq!(
        user.run(&format!("run {arguments} {name}"), script),
        outcome(0, "", "")
    );
    user.read(name)
}

fn decode_png(file: Vec<u8>) -> ((u32, u32, png::ColorType), Vec<u8>) {
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let mut data = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut data).unwrap();
    ((info.width, info.height, info.color_type), data)
}

fn samples(arguments: &str, script: &str) -> Vec<i16> {
    let reader = hound::WavReader::new(Cursor::new(saved(arguments, "a.wav", script))).unwrap();
    assert_eq!(
        (reader.spec().sample_rate, reader.spec().bits_per_sample),
        (SAMPLE_RATE, 16)
    );
    reader.into_samples().map(Result::unwrap).collect()
}

#[test]
fn a_drawing_is_indexed_by_pixel_value_at_its_native_size() {
    let (form, values) = decode_png(saved("pc-logo --drawing", "a.PNG", "SETPC 2 RT 90 FD 9"));
    assert_eq!(form, (320, 200, png::ColorType::Indexed));
    assert_eq!(
        values
            .into_iter()
            .filter(|&value| value != 0)
            .collect::<Vec<_>>(),
        [2; 10]
    );
}

#[test]
fn a_whole_program_draws_in_true_colour() {
    let (form, data) = decode_png(saved("mini --drawing", "a.png", MINI_SQUARE));
    assert_eq!(form, (600, 600, png::ColorType::Rgb));
    assert_eq!(
        data.chunks(3).filter(|&pixel| pixel != &data[..3]).count(),
        80
    );
}

#[test]
fn an_svg_has_lines_until_a_fill_needs_pixels() {
    let count = |script, element| {
        String::from_utf8(saved("pc-logo --drawing", "a.svg", script))
            .unwrap()
            .matches(element)
            .count()
    };
    assert_eq!(count("REPEAT 4 [FD 30 RT 90]", "<path"), 4);
    assert_eq!([count("FILL", "<path"), count("FILL", "<rect x")], [0, 200]);
}

#[test]
fn a_screenshot_has_the_monitors_aspect() {
    let size = |system| decode_png(saved(&format!("{system} --screenshot"), "a.png", "")).0;
    let sizes = [(672, 432), (672, 540), (704, 538)]
        .map(|(width, height)| (width, height, png::ColorType::Rgb));
    assert_eq!(["atari-fr", "atari-en", "pc-logo"].map(size), sizes);
}

#[test]
fn the_screens_text_has_a_line_for_each_row() {
    let text =
        String::from_utf8(saved("pc-logo --screen-text", "a.txt", "CT\nMAKE \"A 1")).unwrap();
    assert_eq!(text, format!("?MAKE \"A 1\n?\n{}", "\n".repeat(23)));
}

#[test]
fn the_sound_lasts_exactly_as_long_as_the_frames() {
    let rate = crate::support::dialect("atari-fr").machine.frame_rate;
    let length = samples("atari-fr --frames 100 --sound", "").len() as f64;
    assert!(
        (length - 100.0 / rate * f64::from(SAMPLE_RATE)).abs() <= 1.0,
        "{length}"
    );
}

#[test]
fn without_frames_the_last_note_is_heard_to_its_end() {
    let sound = samples("atari-en --sound", "TOOT 0 440 15 120");
    let rises = sound
        .windows(2)
        .filter(|pair| pair[0] < 0 && pair[1] >= 0)
        .count();
    assert!((870..890).contains(&rises), "{rises} waves in two seconds");
}

#[test]
fn an_animation_keeps_time_and_its_patches_add_up_to_the_last_screen() {
    let user = User::new();
    let arguments = "run atari-en --frames 600 --record a.gif --screenshot a.png";
    assert_eq!(
        user.run(arguments, "REPEAT 5 [FD 60 RT 144 WAIT 20]")
            .status,
        0
    );
    let ((width, ..), screenshot) = decode_png(user.read("a.png"));
    let mut decoder = gif::Decoder::new(Cursor::new(user.read("a.gif"))).unwrap();
    let (mut shown, mut centiseconds, mut patches) = (vec![0; screenshot.len()], 0, 0);
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        let [left, top, columns] = [frame.left, frame.top, frame.width].map(usize::from);
        for (at, &index) in frame.buffer.iter().enumerate() {
            let pixel = (top + at / columns) * width as usize + left + at % columns;
            shown[pixel * 3..][..3]
                .copy_from_slice(&frame.palette.as_ref().unwrap()[usize::from(index) * 3..][..3]);
        }
        centiseconds += frame.delay;
        patches += usize::from(columns < width as usize / 2);
    }
    assert_eq!(
        (centiseconds, shown == screenshot, patches >= 5),
        (1001, true, true)
    );
}

#[test]
fn the_plotters_sheets_are_saved_at_the_end_and_never_over_earlier_ones() {
    let user = User::new();
    user.write("disk/notes.txt", "");
    let plot = |steps| {
        user.run(
            "run piccoline --disk disk",
            format!("plotter\nj\n0\nrc621\nfr {steps}\n"),
        )
    };
    for (steps, stem) in [(10, "disk/plotter"), (20, "disk/plotter.2")] {
        let told =
            ["svg", "hpgl"].map(|kind| format!("retrologo: the sheet is saved as {stem}.{kind}\n"));
        let run = plot(steps);
        assert_eq!((run.status, run.notices), (0, told.concat()));
    }
    let path_of = |name| {
        let sheet = String::from_utf8(user.read(name)).unwrap();
        sheet
            .split(" d=")
            .nth(1)
            .unwrap()
            .split('"')
            .nth(1)
            .unwrap()
            .to_owned()
    };
    assert_eq!(
        ["disk/plotter.svg", "disk/plotter.2.svg"].map(path_of),
        ["M0 0\nL10 0\n", "M0 0\nL20 0\n"]
    );
}
