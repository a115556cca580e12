//! Period speed, against the times of the originals.

use crate::support::{Bench, switch_on};

const TOLERANCE: f64 = 0.1;

const PROCEDURES: &str = r#"
TO E
END
TO I :A
END
TO F :A
OP :A
END
TO FIB :N
IF :N < 2 [OP :N]
OP (FIB :N - 1) + (FIB :N - 2)
END
TO DOWN :N
IF :N = 0 [STOP]
DOWN :N - 1
END
MAKE "X 5
MAKE "L [1 2 3 4 5 6 7 8 9 10]
MAKE "W "ABCDEFGHIJ
"#;

/// The English words on the PAL machine. Each row has the frames on NTSC and then on PAL.
fn atari(standard: usize) -> Bench {
    let folder = tempfile::tempdir().unwrap();
    let (table, machine) = (
        folder.path().join("timed.toml"),
        ["atari-800-ntsc", "atari-800-pal"][standard],
    );
    std::fs::write(
        &table,
        format!("extends = \"atari-en\"\nmachine = \"{machine}\"\n"),
    )
    .unwrap();
    switch_on(table.to_str().unwrap())
}

/// Describes a line that takes too long or too short a time after some others.
fn stray(machine: &Bench, before: &str, line: &str, frames: f64) -> Option<String> {
    let mut machine = machine.clone();
    machine.type_lines(&[before]);
    let taken = machine.frames_of(line) as f64;
    assert_eq!(machine.session.errors(), 0, "{line}");
    let is_off = (taken / frames - 1.0).abs() > TOLERANCE;
    is_off.then(|| format!("{before} | {line}: {taken} frames for {frames:.0}"))
}

fn atari_strays(procedures: &str, rows: &[(&str, String, [f64; 2])]) -> Vec<String> {
    let of_standard = |standard: usize| {
        let mut machine = atari(standard);
        machine.load(procedures);
        rows.iter().filter_map(move |(before, line, frames)| {
            stray(&machine, before, line, frames[standard])
        })
    };
    (0..2).flat_map(of_standard).collect()
}

fn assert_passes(before: &str, rows: &[(&str, f64, f64)]) {
    let repeated = |&(pass, ntsc, pal): &(&str, f64, f64)| {
        (
            before,
            format!("REPEAT 1000 [{pass}]"),
            [ntsc * 1000.0, pal * 1000.0],
        )
    };
    assert_eq!(
        atari_strays(PROCEDURES, &rows.iter().map(repeated).collect::<Vec<_>>()),
        [""; 0]
    );
}

#[test]
fn the_atari_computes_at_the_originals_pace() {
    assert_passes(
        "TS",
        &[
            ("", 0.46, 0.33),
            ("MAKE \"Y 1", 0.73, 0.53),
            ("MAKE \"Y :X + 1", 1.03, 0.75),
            ("MAKE \"Y :X * 1.2345", 1.21, 0.88),
            ("MAKE \"Y :X / 7", 1.78, 1.29),
            ("MAKE \"Y :X < 7", 0.97, 0.70),
            ("MAKE \"Y :X = 7", 1.53, 1.11),
            ("MAKE \"Y SIN 33", 5.23, 3.79),
            ("MAKE \"Y SQRT 33", 18.53, 13.45),
            ("MAKE \"Y RANDOM 100", 3.27, 2.38),
            ("MAKE \"Y REMAINDER 33 7", 2.12, 1.54),
            ("MAKE \"Y FIRST :L", 0.89, 0.65),
            ("MAKE \"Y LPUT 1 :L", 1.38, 1.00),
            ("MAKE \"Y BF :W", 1.29, 0.94),
            ("MAKE \"Y WORD :W :W", 1.78, 1.29),
            ("IF \"FALSE []", 0.76, 0.55),
            ("E", 0.97, 0.70),
            ("I 1", 1.13, 0.82),
            ("IF \"TRUE [E]", 1.39, 1.01),
            ("MAKE \"Y F 1", 1.54, 1.11),
            ("TYPE \"A", 0.78, 0.57),
            ("PR [HELLO THERE]", 4.06, 2.95),
        ],
    );
}

#[test]
fn the_atari_draws_at_the_originals_pace() {
    assert_passes(
        "SS",
        &[
            ("", 0.37, 0.28),
            ("PU", 0.54, 0.41),
            ("RT 1", 9.13, 6.91),
            ("RT 90", 2.63, 1.99),
            ("FD 1", 1.91, 1.47),
            ("FD 100", 2.33, 1.87),
            ("FD 1 RT 1", 11.78, 8.92),
            ("SETPOS [10 10]", 2.65, 1.97),
            ("MAKE \"Y XCOR", 0.81, 0.62),
            ("CS", 11.50, 8.74),
        ],
    );
}

#[test]
fn whole_atari_runs_take_as_long_as_they_did() {
    let rows = [
        ("SS", "REPEAT 4 [FD 80 RT 90]", [23.0, 18.0]),
        ("SS", "REPEAT 36 [FD 10 RT 10]", [388.0, 294.0]),
        (
            "SS TELL [0 1 2 3]",
            "REPEAT 36 [FD 10 RT 10]",
            [1507.0, 1133.0],
        ),
        ("SS", "REPEAT 360 [FD 1 RT 1]", [4235.0, 3210.0]),
        ("SS", "REPEAT 1000 [MAKE \"Y 1]", [601.0, 459.0]),
        ("SETSP 30", "REPEAT 1000 [MAKE \"Y 1]", [646.0, 483.0]),
        (
            "TELL [0 1 2 3] SETSP 30",
            "REPEAT 1000 [MAKE \"Y 1]",
            [863.0, 591.0],
        ),
        ("TS", "MAKE \"Y FIB 12", [899.0, 652.0]),
        ("TS", "DOWN 1000", [1800.0, 1306.0]),
        ("ERALL", "RECYCLE", [33.0, 24.0]),
        ("TS", "SS", [21.0, 17.0]),
    ];
    let rows = rows.map(|(before, line, frames)| (before, line.to_owned(), frames));
    assert_eq!(atari_strays(PROCEDURES, &rows), [""; 0]);
}

fn assert_seconds(system: &str, procedures: &str, rows: &[(&str, &str, f64)]) {
    let mut machine = switch_on(system);
    machine.load(procedures);
    let rate = machine.session.dialect().machine.frame_rate;
    let strays = rows
        .iter()
        .filter_map(|(before, line, seconds)| stray(&machine, before, line, seconds * rate));
    assert_eq!(strays.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_pc_keeps_the_pace_of_its_cycle_model() {
    assert_seconds(
        "pc-logo",
        PROCEDURES,
        &[
            ("TS", "REPEAT 1000 []", 0.95),
            ("TS", "REPEAT 1000 [E]", 4.0),
            ("TS", "REPEAT 100 [MAKE \"X :X + 1]", 0.86),
            ("TS", "REPEAT 100 [MAKE \"X 22 / 7]", 2.4),
            ("TS", "REPEAT 100 [MAKE \"X REMAINDER 97 7]", 12.8),
            ("TS", "REPEAT 10 [MAKE \"X SIN 31]", 2.5),
            ("TS", "REPEAT 10 [MAKE \"X SQRT 2]", 4.1),
            ("TS", "REPEAT 10 [MAKE \"X LN 7]", 20.5),
            ("TS", "REPEAT 10 [TS MS]", 1.64),
            ("HT", "REPEAT 100 [RT 10]", 0.75),
            ("ST", "REPEAT 100 [FD 1]", 4.4),
            ("HT", "REPEAT 10 [FD 100 BK 100]", 0.78),
            ("HT PU", "REPEAT 100 [FD 100 BK 100]", 3.3),
        ],
    );
}

#[test]
fn the_thomson_keeps_the_originals_pace() {
    let procedures =
        "POUR E\nFIN\nPOUR FIB :N\nSI :N < 2 [RENDS :N]\nRENDS (FIB :N - 1) + (FIB :N - 2)\nFIN\n";
    assert_seconds(
        "thomson",
        procedures,
        &[
            ("VT", "REPETE 1000 [DONNE \"X 1]", 2.1),
            ("VT", "REPETE 1000 [E]", 2.1),
            ("DONNE \"X 0", "REPETE 1000 [DONNE \"X :X + 1]", 5.6),
            ("VT", "REPETE 1000 [DONNE \"X 123 * 4.5]", 4.4),
            ("VT", "REPETE 1000 [DONNE \"X 1 / 7]", 29.0),
            ("VT", "REPETE 1000 [DONNE \"X RC 37]", 140.0),
            ("VT", "REPETE 1000 [DONNE \"X SIN 37]", 270.0),
            ("MT", "REPETE 360 [AV 1 TD 1]", 19.0),
            ("CT", "REPETE 360 [AV 1 TD 1]", 6.4),
            ("CT", "REPETE 50 [AV 100 RE 100]", 7.5),
            ("VT", "REPETE 100 [EC \"BONJOUR]", 8.6),
            ("VT", "DONNE \"X FIB 15", 21.0),
        ],
    );
}
