//! A small host: a Logo machine in a terminal, at its own speed, with its drawing in Braille dots.
//!
//!     echo 'REPETE 5 [AV 90 TD 144]' | cargo run --example console thomson

use std::error::Error;
use std::io::{self, BufRead, Write};
use std::process::ExitCode;
use std::time::Duration;

use retrologo::{Drawing, MemoryDrives, Options, Pixels, Session, System};

/// The most characters across that a drawing takes.
const COLUMNS: usize = 80;
/// The bit of each dot of a Braille character, by row and column.
const DOT_BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
const BLANK_BRAILLE: u32 = 0x2800;

fn main() -> ExitCode {
    let name = std::env::args().nth(1).unwrap_or("atari-en".to_owned());
    match run(&name, io::stdin().lock(), io::stdout(), std::thread::sleep) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

/// Types each line of the input. Shows what it printed, and the drawing if it changed that.
fn run(
    system_name: &str,
    input: impl BufRead,
    mut output: impl Write,
    wait: impl Fn(Duration),
) -> Result<(), Box<dyn Error>> {
    let system = System::built_in(system_name)?;
    let mut session = Session::start(&system, Options::default())?;
    let mut drives = MemoryDrives::default();
    let frame_time = Duration::from_secs_f64(1.0 / session.frame_rate());
    let mut shown = braille(&session.drawing());

    for line in input.lines() {
        session.type_line(&line?);
        while !session.wants_input() {
            session.run_frame(&mut drives);
            write!(output, "{}", session.take_output())?;
            wait(frame_time);
        }
        let drawing = braille(&session.drawing());
        if drawing != shown {
            write!(output, "{drawing}")?;
            shown = drawing;
        }
    }
    session.switch_off(&mut drives);
    Ok(())
}

/// Returns the rows of a drawing that are not blank, with a dot for each group of drawn pixels.
fn braille(drawing: &Drawing) -> String {
    let pixels_per_dot = drawing.width.div_ceil(COLUMNS * 2);
    let mut rows = vec![[0_u8; COLUMNS]; drawing.height.div_ceil(pixels_per_dot * 4)];
    for index in 0..drawing.width * drawing.height {
        if is_drawn(&drawing.pixels, index) {
            let x = index % drawing.width / pixels_per_dot;
            let y = index / drawing.width / pixels_per_dot;
            rows[y / 4][x / 2] |= DOT_BITS[y % 4][x % 2];
        }
    }

    let mut text = String::new();
    for row in rows {
        if row == [0; COLUMNS] {
            continue;
        }
        for dots in row {
            text.extend(char::from_u32(BLANK_BRAILLE + u32::from(dots)));
        }
        text.push('\n');
    }
    text
}

fn is_drawn(pixels: &Pixels, index: usize) -> bool {
    match pixels {
        Pixels::Indexed { values, .. } => values[index] != 0,
        // A true-colour drawing does not name its background, so the first corner stands for it.
        Pixels::TrueColour(colours) => colours[index] != colours[0],
    }
}

#[test]
fn the_host_shows_answers_and_drawings() {
    let mut output = Vec::new();
    run("atari-en", &b"PR 6 * 7\nFD 7\n"[..], &mut output, |_| {}).unwrap();
    let shown = String::from_utf8(output).unwrap().replace('\u{2800}', "");
    assert_eq!(shown, "42\n⢰\n⠈\n");
}
