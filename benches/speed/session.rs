//! Starting, staying small, and keeping up with the frames.

use std::time::Instant;

use retrologo_hardware::Key;
use retrologo_media::MemoryDrives;
use retrologo_session::{Memory, Options, Session, Speed, load_dialect};

use crate::measure::retrologo;

/// Turtles that bounce by demons, with notes and garbage, for ever.
const PLAY: &str = r#"TO PLAY :L
TOOT 0 200 + RANDOM 500 8 5
ASK RANDOM 4 [RT RANDOM 90]
PLAY LPUT WORD "N RANDOM 9999 BF :L
END
TELL [0 1 2 3] EACH [RT 90 * WHO SETSP 40]
WHEN 19 [ASK 0 [RT 180]] WHEN 7 [SETBG RANDOM 128]
PLAY [A B C D E F G H]
"#;
const FRAMES_A_MINUTE: u32 = 3600;

pub fn report() {
    println!(
        "{:<12}{:>20}{:>14}",
        "system", "start and stop, ms", "resident MB"
    );
    for system in retrologo::built_in().systems() {
        let start = retrologo(system, &[], if system == "mini" { "BEGIN END" } else { "" });
        let stay = retrologo(
            system,
            &["--frames", "300000"],
            if system == "mini" { "BEGIN END" } else { "" },
        );
        println!(
            "{system:<12}{:>20.1}{:>14.1}",
            1000.0 * start.seconds,
            stay.megabytes
        );
    }
    for minutes in [6, 60] {
        let run = retrologo(
            "atari-en",
            &["--frames", &(minutes * FRAMES_A_MINUTE).to_string()],
            PLAY,
        );
        println!("{minutes} minutes of play: {:.1} MB", run.megabytes);
    }
    println!(
        "{:<44}{:>18}{:>16}",
        "at full speed", "longest slice, ms", "frames to BREAK"
    );
    for line in [
        "REPEAT 1E9 []",
        "REPEAT 1E9 [FD 9000 RT 1]",
        "REPEAT 1E9 [PR RANDOM 1000]",
        "REPEAT 1E9 [SETPC 1 + RANDOM 3 FILL]",
        "SETPRECISION 1000 REPEAT 1E9 [MAKE \"X SQRT 2]",
        "MAKE \"L [] REPEAT 1E9 [MAKE \"L LPUT 1 :L]",
    ] {
        let (longest, frames) = slices(line);
        println!("{line:<44}{:>18.1}{frames:>16}", 1000.0 * longest);
    }
}

/// The window looks at its clock and its keys between two slices, so the longest is its worst delay.
fn slices(line: &str) -> (f64, u32) {
    let built_in = retrologo::built_in();
    let dialect =
        load_dialect("pc-logo", &built_in, &|path| std::fs::read(path)).expect("a built-in system");
    let options = Options {
        speed: Speed::Max,
        memory: Memory::Large,
        ..Options::default()
    };
    let mut session = Session::new(dialect, built_in, options).expect("a built-in machine");
    let mut drives = MemoryDrives::default();
    session.type_line(line);
    let mut slice = |session: &mut Session| {
        let start = Instant::now();
        session.run_frame(&mut drives);
        start.elapsed().as_secs_f64()
    };
    let longest = (0..200).map(|_| slice(&mut session)).fold(0.0, f64::max);
    session.press(Key::Break);
    let mut frames = 0;
    while session.errors() == 0 {
        slice(&mut session);
        frames += 1;
    }
    (longest, frames)
}
