//! The table reader, and a machine switched on with whatever it accepts.

#![no_main]

use std::io::ErrorKind;
use std::path::Path;

use retrologo_fuzz::sessions::{BUILT_IN, Machines};
use retrologo_session::load_dialect;

/// A system, its machine, and something to do on it.
const BASES: [(&str, &str, &str); 5] = [
    (
        "atari-en",
        "atari-800-pal",
        "\0TO P :X\nPR :X - 1 FD 300 RT 9\nEND\nSETSP 9 P 2 TOOT 0 99 9 9 SAVE \"D:A\nED \"P\nA{UP}{ESC}EDSH 1\n{ESC}",
    ),
    (
        "pc-logo",
        "ibm-pc-cga",
        "\0REPEAT 2 [FD 300 RT 9 STAMP FILL] PR 1 / 3 TONE 99 1\nSAVEPIC \"A SETWIDTH 80 POALL ED\nA{ESC}",
    ),
    (
        "thomson",
        "thomson-mo5",
        "\0ME 3 AV 30 TD 9 EC [A] JOUE \"DO SAUVE \"A []\nED []\nA{CTRL-Q}",
    ),
    (
        "piccoline",
        "piccoline",
        "\0gentag 2; frem 300; venstre 9; hertil; skriv 1; udport 86 1\nlær\na{A4}\nlist alle\nfortryd",
    ),
    (
        "mini",
        "canvas",
        "BEGIN FILL MOVE 9 ROTATE 9 MOVE 900 CALL f() END",
    ),
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, kind, text @ ..] = data else {
        return;
    };
    let (system, machine, program) = BASES[usize::from(*choice) % BASES.len()];
    let (of_system, of_machine) = if kind % 2 == 0 {
        (text, &[][..])
    } else {
        (&[][..], text)
    };
    let read = |path: &Path| match path.to_str() {
        Some("user.toml") => Ok([
            format!("extends = '{system}'\nmachine = 'own.toml'\n").as_bytes(),
            of_system,
        ]
        .concat()),
        Some("own.toml") => {
            Ok([format!("extends = '{machine}'\n").as_bytes(), of_machine].concat())
        }
        _ => Err(ErrorKind::NotFound.into()),
    };
    if let Ok(dialect) = load_dialect("user.toml", &BUILT_IN, &read) {
        Machines::new(vec![dialect]).exercise(&[b"\0\xE9", program.as_bytes()].concat());
    }
});
