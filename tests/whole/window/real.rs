//! The real window and the real sound stream.

use retrologo_app::window::Input;
use retrologo_export::screen;
use retrologo_hardware::{Picture, Rgb};

use super::user::Home;
use super::xvfb::{DISPLAY_SIZE, Window, Xvfb, wait_for};

const NO_SOUND: &str = "retrologo: there is no sound device, so the machine runs silently\n";
/// The X server has its own numbering of the keys.
const ALT_GR: &str = "108";
const SHIFT: &str = "50";

/// Returns what a machine shows after these lines.
fn after(system: &str, lines: &[&str]) -> Picture {
    let home = Home::new();
    let mut user = home.open_window(system);
    user.settle();
    user.enters(lines);
    screen(user.session())
}

impl Window<'_> {
    /// Waits until the middle of each of the machine's pixels has the colour that it has in a picture.
    #[track_caller]
    fn should_show(&self, picture: &Picture) {
        let home = Home::new();
        let mut twin = home.open_window(&self.system);
        twin.does(Input::Resized(self.size()));
        let area = twin.scene().screen.unwrap().area;
        wait_for("the picture", || {
            let ([left, top, ..], colour_at) = (self.bounds(), self.xvfb.screenshot());
            let is_shown = |(at, &colour): (usize, &Rgb)| {
                let x =
                    area.left + (2 * (at % picture.width) + 1) * area.width / (2 * picture.width);
                let y =
                    area.top + (2 * (at / picture.width) + 1) * area.height / (2 * picture.height);
                colour_at(left + x, top + y) == colour
            };
            picture
                .pixels
                .iter()
                .enumerate()
                .all(is_shown)
                .then_some(())
        });
    }
}

#[test]
fn a_typed_procedure_draws_and_goes_on_drawing_after_a_resize() {
    let lines = [
        "POUR ETOILE :C",
        "REPETE 5 [AV :C DR 144]",
        "FIN",
        "ETOILE 60",
        "GA 90 ETOILE 45",
    ];
    let xvfb = Xvfb::start();
    let window = xvfb.open(&["atari-fr"]);
    window.types(&(lines[..4].join("\n").to_lowercase() + "\n"));
    window.should_show(&after("atari-fr", &lines[..4]));
    window.xdotool(&format!(
        "windowmove {0} 0 0 windowsize --sync {0} 863 697 key XF86AudioPlay XF86Calculator",
        window.id
    ));
    window.types(&format!("{}\n", lines[4]));
    window.should_show(&after("atari-fr", &lines));
    assert_eq!(window.quit(), NO_SOUND);
}

#[test]
fn the_window_takes_the_full_screen_on_a_key_and_gives_it_back() {
    let xvfb = Xvfb::start();
    let window = xvfb.open(&["atari-fr"]);
    let windowed = window.size();
    for size in [DISPLAY_SIZE, windowed] {
        window.xdotool("key alt+Return");
        wait_for("the new size", || (window.size() == size).then_some(()));
        window.should_show(&after("atari-fr", &[]));
    }
}

/// Presses keys by their place, with `+` between a held one and the next, and expects a line.
fn types_on_layout(layout: &str, places: &[&str], expected: &str) {
    let xvfb = Xvfb::start();
    // The server gives the test keyboard its layout on its first key.
    xvfb.run("xdotool", &["key", SHIFT]);
    xvfb.run("setxkbmap", &[layout]);
    let window = xvfb.open(&["pc-logo-pt"]);
    for place in places {
        window.xdotool(&match place.split_once('+') {
            Some((held, key)) => format!("keydown {held} key {key} keyup {held}"),
            None => format!("key {place}"),
        });
    }
    let home = Home::new();
    let mut twin = home.open_window("pc-logo-pt");
    twin.types(expected);
    twin.settle();
    assert_eq!(twin.rows().last(), Some(&format!("?{expected}")));
    window.should_show(&screen(twin.session()));
}

#[test]
fn a_french_keyboard_types_brackets_quotes_and_accents() {
    let [open, close] = ["14", "20"].map(|key| format!("{ALT_GR}+{key}"));
    types_on_layout(
        "fr",
        &[&open, "12", "24", "34", "26", "11", &close],
        "[\"AÊÉ]",
    );
}

#[test]
fn a_danish_keyboard_types_brackets_quotes_and_accents() {
    let [open, close, tilde] = ["17", "18", "35"].map(|key| format!("{ALT_GR}+{key}"));
    let [quote, capital_e] = ["11", "26"].map(|key| format!("{SHIFT}+{key}"));
    types_on_layout(
        "dk",
        &[&open, &quote, "21", &capital_e, &tilde, "38", &close],
        "[\"ÉÃ]",
    );
}

#[test]
fn a_brazilian_keyboard_types_brackets_quotes_and_accents() {
    let [quote, slash] = [format!("{SHIFT}+49"), format!("{ALT_GR}+24")];
    types_on_layout(
        "br",
        &["35", &quote, "47", "48", "38", "34", "26", &slash, "51"],
        "[\"ÇÃÉ/]",
    );
}

#[test]
fn the_clipboard_carries_characters_on_any_layout() {
    let line = "EC [: \" - /]";
    let xvfb = Xvfb::start();
    let window = xvfb.open(&["atari-fr"]);
    let procedure = ["POUR A", line, "FIN"];
    window.types(&(procedure.join("\n") + "\nVT\n"));
    window.should_show(&after("atari-fr", &[&procedure[..], &["VT"]].concat()));
    window.xdotool("key alt+m Down Down Down Down Down Return End Return");
    window.types("EFTOUT\n");
    window.should_show(&after(
        "atari-fr",
        &[&procedure[..], &["VT", "EFTOUT"]].concat(),
    ));
    xvfb.run("setxkbmap", &["fr"]);
    window.xdotool("key alt+v");
    window.should_show(&after(
        "atari-fr",
        &[&["VT", "EFTOUT"], &procedure[..]].concat(),
    ));
}

#[test]
fn work_is_offered_back_after_closing_and_after_a_kill() {
    let xvfb = Xvfb::start();
    let window = xvfb.open(&["atari-en"]);
    window.types("TO A\nPR 41\nEND\n");
    window.should_show(&after("atari-en", &["TO A", "PR 41", "END"]));
    window.quit();
    let window = xvfb.open(&["atari-en"]);
    window.types("\nTO B\nPR 4242\nEND\n");
    wait_for("the recovery file", || {
        xvfb.run("grep", &["-rl", "PR 4242", ".local"])
            .contains('\n')
            .then_some(())
    });
    window.kill();
    let window = xvfb.open(&["atari-en"]);
    window.types("\nCT A B\n");
    window.should_show(&after("atari-en", &["CT PR 41 PR 4242"]));
}

#[test]
#[cfg(debug_assertions)]
fn work_is_offered_back_after_a_panic() {
    let mut xvfb = Xvfb::start();
    xvfb.variable = Some("RETROLOGO_PANIC_AT_ERROR");
    let mut window = xvfb.open(&["atari-en", "--speed", "max"]);
    window.types("MAKE \"A 41 OOPS\n");
    assert_eq!(window.status(), Some(101));
    let window = xvfb.open(&["atari-en"]);
    window.types("\nCT PR :A + 1\n");
    window.should_show(&after("atari-en", &["CT PR 42"]));
}

/// Returns the part between the first and the last sample that is not silent.
fn sounding(samples: &[i16]) -> &[i16] {
    let is_loud = |&sample: &i16| sample != 0;
    samples
        .iter()
        .position(is_loud)
        .zip(samples.iter().rposition(is_loud))
        .map_or(&[], |(first, last)| &samples[first..=last])
}

#[test]
fn the_device_plays_the_right_pitch_in_the_very_samples_of_the_sound_file() {
    let xvfb = Xvfb::start();
    xvfb.describe_sound(
        r#"pcm.!default { type file slave.pcm { type null } file "out.raw" format "raw" }"#,
    );
    std::fs::write(xvfb.file("tune.logo"), "ATTENDS 100 SON 0 440 15 50\n").unwrap();
    let window = xvfb.open(&["atari-fr", "--load", "tune.logo", "--sound", "out.wav"]);
    let played = wait_for("the tone and the silence after it", || {
        let bytes = std::fs::read(xvfb.file("out.raw")).ok()?;
        let left: Vec<i16> = bytes
            .chunks_exact(4)
            .map(|frame| i16::from_le_bytes([frame[0], frame[1]]))
            .collect();
        (left.ends_with(&[0; 4800]) && !sounding(&left).is_empty())
            .then(|| sounding(&left).to_vec())
    });
    assert_eq!(window.quit(), "");
    let written: Vec<i16> = hound::WavReader::open(xvfb.file("out.wav"))
        .unwrap()
        .samples()
        .flatten()
        .collect();
    assert!(
        played == sounding(&written),
        "{} samples played, {} written",
        played.len(),
        sounding(&written).len()
    );
    let rises = played[2400..][..43_200]
        .windows(2)
        .filter(|pair| pair[0] < 0 && pair[1] >= 0)
        .count();
    // The PAL machine's slower clock makes 436 Hz of it.
    assert!(rises.abs_diff(392) <= 1, "{rises} cycles in 0.9 seconds");
}

#[test]
fn a_device_that_fails_while_playing_gives_one_notice_and_logo_runs_on() {
    let xvfb = Xvfb::start();
    xvfb.describe_sound(r#"pcm.!default { type file slave.pcm { type null } file "|head -c 200000 >/dev/null" format "raw" }"#);
    let window = xvfb.open(&["atari-en"]);
    window.types("TOOT 0 440 15 200\n");
    wait_for("the notice", || {
        std::fs::read_to_string(xvfb.file("stderr"))
            .unwrap()
            .contains(NO_SOUND)
            .then_some(())
    });
    window.types("CT PR 42\n");
    window.should_show(&after("atari-en", &["CT PR 42"]));
    assert_eq!(window.quit().matches(NO_SOUND).count(), 1);
}
