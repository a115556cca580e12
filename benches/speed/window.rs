//! The real window under Xvfb, watched from outside while a program draws at full speed.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/whole/window/xvfb.rs"]
mod xvfb;

use std::fs::File;
use std::os::unix::fs::FileExt;
use std::thread;
use std::time::{Duration, Instant};

use retrologo_session::{Options, Session, System};

use self::xvfb::{DISPLAY_SIZE, Xvfb};
use crate::measure::{TRIALS, peak_megabytes};

/// Each draws long lines for ever, in such a way that the middle of the screen never stays the same.
const PROGRAMS: [(&str, &str); 5] = [
    (
        "atari-en",
        "REPEAT 9999 [REPEAT 9999 [SETPN RANDOM 3 FD 99 RT 91]]",
    ),
    ("pc-logo", "REPEAT 1E9 [SETPC RANDOM 4 FD 99 RT 91]"),
    (
        "thomson",
        "REPETE 9999 [REPETE 9999 [FCC HASARD 8 AV 40 RE 80 AV 40 TD 91]]",
    ),
    (
        "piccoline",
        "gentag 9999;gentag 9999;tegn;ve tlf(99);fr 99;hjem;slet;ve tlf(99);fr 99;hjem;hertil;hertil",
    ),
    (
        "mini",
        "DEF go(n) BEGIN REPEAT 7 BEGIN COLOR (n, n / 9, n / 99) MOVE 99 JUMP -99 ROTATE 7 END END
        DEF on(n, size) BEGIN IF (size < 1) THEN BEGIN CALL go(n) END
        ELSE BEGIN CALL on(n, size / 2) CALL on(n + size, size / 2) END END
        BEGIN JUMP 300 ROTATE 90 JUMP 300 CALL on(0, 1000000000) END",
    ),
];
/// Long enough for the past that is kept for rewinding to fill its room.
const DRAWING_TIME: Duration = Duration::from_secs(10);
const BETWEEN_LOOKS: Duration = Duration::from_micros(500);
/// Changes that are closer than this are parts of one picture.
const PICTURE_TIME: Duration = Duration::from_millis(3);
const WATCHED_ROWS: usize = 16;

/// Rows of the display: just above the turtle's home, and in the bar that is painted with the first picture.
const MIDDLE: usize = DISPLAY_SIZE.1 * 5 / 11;
const BAR: usize = DISPLAY_SIZE.1 * 7 / 8;

/// The moments at which some rows of the display change, for a while from now.
fn changes(xvfb: &Xvfb, top: usize, duration: Duration) -> Vec<Instant> {
    let screen = File::open(xvfb.file("Xvfb_screen0")).expect("the server's screen");
    let row_bytes = 4 * DISPLAY_SIZE.0;
    let look = || {
        let mut rows = vec![0; WATCHED_ROWS * row_bytes];
        screen
            .read_exact_at(&mut rows, (top * row_bytes) as u64)
            .expect("its rows");
        rows
    };
    let (start, mut seen, mut moments) = (Instant::now(), look(), Vec::new());
    while start.elapsed() < duration {
        thread::sleep(BETWEEN_LOOKS);
        let now = look();
        if now != seen
            && moments
                .last()
                .is_none_or(|last: &Instant| last.elapsed() > PICTURE_TIME)
        {
            moments.push(Instant::now());
        }
        seen = now;
    }
    moments
}

fn seconds_to_open(system: &str) -> f64 {
    let xvfb = Xvfb::start();
    // The server is slow to answer its first client.
    xvfb.run("xdotool", &["getmouselocation"]);
    let start = Instant::now();
    let _running = xvfb.launch(&[system]);
    let first = changes(&xvfb, BAR, Duration::from_millis(500))
        .first()
        .copied();
    first.map_or(f64::NAN, |shown| (shown - start).as_secs_f64())
}

pub fn report() {
    let columns = [
        "first picture, ms",
        "frames a second",
        "shown",
        "frames to BREAK",
        "resident MB",
    ];
    println!(
        "{:<12}{}",
        "window",
        columns.map(|column| format!("{column:>18}")).concat()
    );
    for (system, program) in PROGRAMS {
        let tables = System::built_in(system).expect("a built-in system");
        let session = Session::start(&tables, Options::default()).expect("a machine");
        let opening = (0..TRIALS)
            .map(|_| seconds_to_open(system))
            .fold(f64::NAN, f64::min);
        let (xvfb, rate) = (Xvfb::start(), session.frame_rate());
        let is_loaded = !session.has_prompt();
        std::fs::write(xvfb.file("program"), if is_loaded { program } else { "" })
            .expect("a scratch file");
        let window = xvfb.open(&[system, "--speed", "max", "--load", "program"]);
        if !is_loaded {
            window.types(&format!("{program}\n"));
        }
        let shown = changes(&xvfb, MIDDLE, DRAWING_TIME).len() as f64 / DRAWING_TIME.as_secs_f64();
        let (pressed, stopping) = thread::scope(|scope| {
            let watcher = scope.spawn(|| changes(&xvfb, MIDDLE, Duration::from_secs(1)));
            window.xdotool("keydown --delay 0 Pause");
            (Instant::now(), watcher.join().expect("the watcher"))
        });
        let breaking = stopping
            .last()
            .map_or(Duration::ZERO, |&last| last - pressed);
        let figures = [
            1000.0 * opening,
            rate,
            shown,
            breaking.as_secs_f64() * rate,
            peak_megabytes(window.process_id()).unwrap_or(f64::NAN),
        ];
        println!(
            "{system:<12}{}",
            figures.map(|figure| format!("{figure:>18.1}")).concat()
        );
    }
}
