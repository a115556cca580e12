//! The seeds of the targets that switch a machine on.

use std::fs;
use std::path::Path;

use retrologo_fuzz::sessions::{BUILT_IN, LOGOS, MIKROS};

use crate::{Corpus, Outcome};

const MINI: &str = "DEF f(a, b) BEGIN (* c *) IF (not a < 1 && (b >= 2 || a = .5)) THEN BEGIN
  FILL REPEAT 3 BEGIN MOVE a * cos b ROTATE -120 END NOFILL CALL f(a / 2, tan b) END ELSE BEGIN END END
BEGIN COLOR (1, 2, 300) JUMP 90. CALL f(200, 3) END";

pub fn corpora() -> Outcome<Vec<Corpus>> {
    Ok(vec![
        ("logo", case_seeds(&LOGOS)?),
        ("mikro", case_seeds(&MIKROS)?),
        ("mini", vec![[b"\0\0", MINI.as_bytes()].concat()]),
        ("table", table_seeds()),
    ])
}

/// What each recorded case loads and types.
fn case_seeds(systems: &[&str]) -> Outcome<Vec<Vec<u8>>> {
    let mut seeds = Vec::new();
    for (system, choice) in systems.iter().zip(0..) {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../tests/cases")
            .join(system);
        for entry in fs::read_dir(folder).into_iter().flatten() {
            for case in fs::read_to_string(entry?.path())
                .unwrap_or_default()
                .split("\n=== ")
                .skip(1)
            {
                let lines = |mark| {
                    case.lines()
                        .filter_map(|line| line.strip_prefix(mark))
                        .collect::<Vec<_>>()
                        .join("\n")
                };
                seeds.push(
                    [
                        &[choice, seeds.len() as u8 % 4][..],
                        lines("+| ").as_bytes(),
                        b"\0",
                        lines("? ").as_bytes(),
                    ]
                    .concat(),
                );
            }
        }
    }
    Ok(seeds)
}

/// Each section of each built-in table, as the whole of a user's table or machine.
fn table_seeds() -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    for (folder, is_machine) in [
        ("dialects", 0),
        ("dialects/parts", 0),
        ("dialects/machines", 1),
    ] {
        for (_, bytes) in BUILT_IN.folder(folder) {
            for section in String::from_utf8_lossy(bytes)
                .split("\n\n")
                .filter(|section| section.len() < 2000)
            {
                seeds.extend(
                    (0..5).map(|choice| [&[choice, is_machine], section.as_bytes()].concat()),
                );
            }
        }
    }
    seeds
}
