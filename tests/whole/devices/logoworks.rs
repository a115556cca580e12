//! Programs from the book *LogoWorks*, whose results depend on sprites, demons and time.

use crate::support::{Bench, shared, switch_on};

/// The one recorded time that includes typing has 52 keys in it. Two frames a key is an estimate.
const TYPING_FRAMES: f64 = 104.0;

fn with_program(file: &str) -> Bench {
    let path = shared().join("samples/logoworks").join(file);
    let mut atari = switch_on("atari-en");
    atari.load(&std::fs::read_to_string(path).unwrap());
    atari
}

#[test]
#[ignore = "needs the shared samples"]
fn the_clock_ticks_29_times_in_a_minute() {
    let lines = ["TURTLE.TIMER", "{WAIT 3600}WHEN 7 [] PR HEADING"];
    assert_eq!(with_program("demons.logo").type_keys(&lines), ["174"]);
}

#[test]
#[ignore = "needs the shared samples"]
fn the_turtle_bounces_where_it_did() {
    let lines = [
        "DRAWSQUARE WHEN 1 [PR ROUND YCOR RT 180] SETSP 20",
        "{WAIT 900}",
    ];
    assert_eq!(
        with_program("demons.logo").type_keys(&lines),
        ["43", "-44", "43"]
    );
}

#[test]
#[ignore = "needs the shared samples"]
fn the_four_turtles_meet_where_they_did() {
    let printed = with_program("four-corners.logo").type_lines(&["FOUR PR POS"]);
    assert_eq!(printed.last().unwrap(), "7.94020644 -2.0925891");
}

#[test]
#[ignore = "needs the shared samples"]
fn the_timed_runs_are_within_a_twentieth() {
    let rows = [
        (
            "melodies.logo",
            "MUSIC.MIRROR [1 3 5 R 6 8 13 -2] 20 CLIMB [1 5 8] 4",
            1080.0 - TYPING_FRAMES,
        ),
        ("appendix.logo", "RAINBOW 3", 703.0),
        ("appendix.logo", "KEEPSHAPES 3 PUTSHAPES 3 PONS", 64.0),
    ];
    let mut strays = Vec::new();
    for (file, line, frames) in rows {
        let ratio = with_program(file).frames_of(line) as f64 / frames;
        if (ratio - 1.0).abs() > 0.05 {
            strays.push(format!("{line}: {ratio:.2}"));
        }
    }
    assert_eq!(strays, [""; 0]);
}
