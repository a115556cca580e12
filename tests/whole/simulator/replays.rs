//! `ANNULE` and `REPRENDS`.

use super::{loaded, results, start, started, stores_after};

#[test]
fn undoing_is_silent_and_goes_back_to_the_start() {
    let mut bench = started("EC 1 EC 2");
    bench.type_lines(&["TFCS TFCS TFSE TFSE EXECU TFCS"]);
    assert_eq!(
        bench.type_lines(&["ANNULE EC :ETAT"]),
        ["A vous", "TFCS TFCS TFSE TFSE EXECU"]
    );
    assert_eq!(
        stores_after(&mut bench, "REPETE 7 [ANNULE]"),
        "[EC 1 EC 2] [] [] [] []"
    );
}

#[test]
fn undoing_passes_over_a_move_that_was_complained_of() {
    let mut bench = started("9 EC");
    assert_eq!(
        bench.type_lines(&["TFCS", "TFCS TFSE ANNULE"]),
        ["Ne sais que faire de 9", "A vous"]
    );
    assert_eq!(stores_after(&mut bench, ""), "[] [9 EC] [1] [] []");
}

#[test]
fn a_change_to_the_keyboard_buffer_is_lost_unless_its_copy_is_changed_too() {
    let mut bench = started("EC");
    let printed = bench.type_lines(&["TFCS DONNE \"BC [6] TFCS TFSE ANNULE"]);
    assert_eq!(printed, ["C'est impossible, il n'y a rien dans BC."]);
    assert_eq!(
        stores_after(
            &mut bench,
            "DONNE \"BC [6] DONNE \".BC [EC 6] TFCS TFSE ANNULE"
        ),
        "[] [EC 6] [0] [] []"
    );
}

#[test]
fn a_replay_waits_for_a_key_before_each_action_and_s_forgets_the_rest() {
    let mut bench = started("EC 1");
    bench.type_lines(&["INTERPRETE"]);
    assert_eq!(bench.type_keys(&["REPREND", "{SPACE}"]), ["TFCS"]);
    assert_eq!(
        bench.type_keys(&["{SPACE}{RETURN}", "S", "EC :ETAT"]),
        ["TFCS", "TFSE", "TFCS TFCS TFSE"]
    );
}

#[test]
fn a_replay_remembers_what_was_typed_but_not_the_variables() {
    let mut bench = loaded();
    bench.type_lines(&["ASSOCIE \"L [0]"]);
    start(&mut bench, "ASSOCIE \"L PH :L PH LISCAR LL");
    let printed = results(&mut bench, &["INTERPRETE", "7A B"]);
    assert_eq!(
        printed,
        [
            "Je cherche l'objet associé à L",
            "J'attends un chiffre",
            "7",
            "Merci",
            "O.K"
        ]
    );
    let actions: usize = bench.type_lines(&["EC COMPTE :ETAT"])[0].parse().unwrap();
    bench.type_lines(&["REPRENDS", &"X".repeat(actions)]);
    assert_eq!(
        bench.type_lines(&["EC :PL EC OBJET \"L"]),
        ["7 [A B]", "0 7 A B 7 A B"]
    );
}

#[test]
fn a_key_is_asked_for_again_once_its_reading_is_undone() {
    let mut bench = started("LISCAR");
    bench.type_lines(&["TFCS TFSE EXECU", "1", "ANNULE EXECU", "2"]);
    assert_eq!(bench.type_lines(&["EC PH :PL :VAL"]), ["2 2"]);
}
