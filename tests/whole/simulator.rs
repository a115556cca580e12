//! The interpreter simulator that the Thomson hosts.

mod actions;
mod automatic;
mod primitives;
mod replays;
mod screen;

use crate::support::{Bench, switch_on};

const QUESTION: [&str; 4] = [
    "Tapez la liste d'instructions à exécuter,",
    "sinon tapez \"EXO\":",
    "(Tapez \"?\" pour avoir la liste des",
    "primitives connues de la simulation)",
];
const NOTHING: [&str; 0] = [];

/// At period speed and in period memory, with an empty drive.
fn loaded() -> Bench {
    let mut bench = switch_on("thomson");
    bench.type_lines(&["RAMENE \"DEPART"]);
    bench
}

fn started(line: &str) -> Bench {
    let mut bench = loaded();
    start(&mut bench, line);
    bench
}

fn start(bench: &mut Bench, line: &str) {
    assert_eq!(bench.type_lines(&["DEBUT", line]), QUESTION);
}

/// `BC`, `PS`, `PP`, `BE` and `VAL` after some actions.
fn stores_after(bench: &mut Bench, actions: &str) -> String {
    bench.type_lines(&[actions]);
    bench
        .type_lines(&["EC MP :BC MP :PS MP :PP LISTE :BE :VAL"])
        .concat()
}

/// What some lines print, without the running commentary.
fn results(bench: &mut Bench, lines: &[&str]) -> Vec<String> {
    let is_commentary = |line: &String| {
        ["TFCS", "TFSE", "EXECU", "RETOUR"]
            .iter()
            .chain(&QUESTION)
            .any(|known| known == line)
            || line.starts_with("J'exécute:")
    };
    bench
        .type_lines(lines)
        .into_iter()
        .filter(|line| !is_commentary(line))
        .collect()
}

#[test]
fn it_loads_from_an_empty_drive_and_leaves_room_to_work() {
    let mut bench = switch_on("thomson");
    for _ in 0..2 {
        assert_eq!(
            bench.type_lines(&["RAMENE \"DEPART", "RECYCLE EC PLACE > 1000"]),
            [
                "Patientez quelques instants il faut",
                "charger le programme . . .",
                "Tapez DEMO pour une demo, DEBUT sinon.",
                "VRAI"
            ]
        );
    }
    assert_eq!(
        bench.type_lines(&["FINI", "EC :ETAT", "ANNULE REPRENDS INTERPRETE"]),
        ["O.K", "", "A vous", "O.K"]
    );
}

#[test]
fn an_action_takes_about_a_second_at_period_speed() {
    let mut bench = started("EC PROD 6 SOMME 2 5");
    for action in ["TFCS", "TFCS", "TFCS", "TFSE"] {
        assert!(bench.frames_of(action) < 75, "{action}");
    }
}

#[test]
fn a_message_can_be_changed_in_the_editor() {
    let mut bench = loaded();
    bench.type_keys(&[
        "ED [\"ERR]",
        &format!(
            "{}Non. {{CTRL-Q}}",
            "{RIGHT}".repeat("DONNE \"ERR [[".len())
        ),
    ]);
    assert_eq!(
        bench.type_lines(&["TFSE"]),
        ["Non. C'est impossible, il n'y a rien dans PS."]
    );
}
