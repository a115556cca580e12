//! Whole programs and single operations at period speed, against the frames that the originals took.

use std::path::{Path, PathBuf};

use crate::support::{Bench, switch_on};

fn cases_of(system: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/cases")
        .join(system)
}

/// Returns the rows of a table of timings, without its comments and its heading.
fn rows(path: &Path) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text.lines().filter(|line| !line.starts_with('#')).skip(1);
    lines
        .map(|line| line.split('\t').map(String::from).collect())
        .collect()
}

/// Returns the frames of a line, which must run without an error.
fn frames_after(mut machine: Bench, before: &[&str], line: &str) -> f64 {
    machine.type_lines(before);
    let frames = machine.frames_of(line);
    assert_eq!(machine.session.errors(), 0, "{line}");
    frames as f64
}

/// Names the programs whose last line is further from the original's time than a tolerance. With
/// `--nocapture` it shows the ratio of each.
fn programs_beyond(system: &str, tolerance: f64) -> Vec<String> {
    let (folder, machine) = (cases_of(system), switch_on(system));
    let mut strays = Vec::new();
    for row in rows(&folder.join("timing.tsv")) {
        let path = folder.join(format!("timing/{}.logo", row[0]));
        let program = std::fs::read_to_string(path).unwrap();
        let lines: Vec<&str> = program.lines().collect();
        let (last, before) = lines.split_last().unwrap();
        let ratio = frames_after(machine.clone(), before, last) / row[1].parse::<f64>().unwrap();
        println!("{system} {} {ratio:.2}", row[0]);
        if (ratio - 1.0).abs() > tolerance {
            strays.push(format!("{}: {ratio:.2}", row[0]));
        }
    }
    strays
}

#[test]
fn the_ataris_programs_are_within_a_twentieth() {
    assert_eq!(programs_beyond("atari-en", 0.05), [""; 0]);
}

#[test]
fn the_thomsons_programs_are_within_a_twentieth() {
    assert_eq!(programs_beyond("thomson", 0.05), [""; 0]);
}

#[test]
fn the_pcs_programs_are_within_a_tenth() {
    assert_eq!(programs_beyond("pc-logo", 0.1), [""; 0]);
}

#[test]
fn the_ataris_operations_are_within_a_tenth() {
    let mut atari = switch_on("atari-en");
    atari.type_lines(&[r#"MAKE "X 5 MAKE "L [A B C D E F G H I J] MAKE "W "ABCDEFGHIJ"#]);
    let mut strays = Vec::new();
    for row in rows(&cases_of("atari-en").join("timing-operations.tsv")) {
        let expected: f64 = row[2].parse().unwrap();
        let passes = if expected < 2.5 { 500.0 } else { 120.0 };
        let line = format!("REPEAT {passes} [{}]", row[0]);
        let frames = frames_after(atari.clone(), &[&row[1]], &line) / passes;
        // The recorded figures are good to about a twentieth of a frame.
        if (frames - expected).abs() > 0.05 + expected / 10.0 {
            strays.push(format!("{} after {}", row[0], row[1]));
        }
    }
    // The original slows tenfold with a tenth of its nodes free, and no rule for that is known.
    let crowded = r#"MAKE "Y :X + 1 after MAKE "B [] REPEAT 3000 [MAKE "B FPUT "A :B]"#;
    assert_eq!(strays, [crowded]);
}
