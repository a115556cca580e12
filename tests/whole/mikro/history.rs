//! Undoing, redrawing, and making a procedure of what was typed.

use super::*;
use crate::support::switch_on_fast;

#[test]
fn undoing_erases_what_was_drawn_draws_what_was_erased_and_puts_the_turtle_back() {
    let mut logo = piccoline();
    logo.type_lines(&[
        "fr 50; ve 30",
        "løft; fr 9; tegn; fr 40",
        "løft; hjem; slet; fr 20; a:=1",
        "fortryd",
        "fortryd",
    ]);
    assert_eq!(ink(&logo), ink_of(&["fr 50"]));
    assert_eq!(
        logo.type_lines(&["status"]),
        ["x = 50  y = 0  retning = 30  pen = tegn"]
    );
    assert_eq!(logo.type_lines(&["fortryd", "fortryd", "skriv a"]), ["1"]);
    assert_eq!(ink(&logo).len(), 0);
}

#[test]
fn redrawing_brings_back_what_text_or_undoing_took_and_runs_nothing() {
    let mut logo = piccoline();
    logo.type_lines(&["gentag 9; fr tlf(50); ve tlf(99); skriv 1; hertil; sætxy 0 0"]);
    let drawn = ink(&logo);
    assert_eq!(logo.type_lines(&["sætx 99", "fortryd", "disk"]), SILENCE);
    assert_eq!(ink(&logo).len(), 0);
    assert_eq!(logo.type_lines(&["tegnigen"]), SILENCE);
    assert_eq!(ink(&logo), drawn);
}

#[test]
fn a_picture_of_too_many_strokes_is_still_redrawn_but_not_undone() {
    let mut logo = switch_on_fast("piccoline");
    logo.type_lines(&["gentag 5; gentag 30000; fr 1; ve tlf(40); hertil; sætxy 0 0; hertil"]);
    let drawn = ink(&logo);
    assert_eq!(
        logo.type_lines(&["fortryd", "disk", "tegnigen"]),
        ["Ikke plads til denne linie"]
    );
    assert_eq!(ink(&logo), drawn);
}

#[test]
fn a_procedure_is_made_of_the_statements_that_ran() {
    for (lines, body) in [
        (
            &["fr 1; start; fr 2", "fr", "fr 3; fr 1/0; fr 4"][..],
            &["  fr 2", "  fr 3"][..],
        ),
        (
            &["fr 1", "ve 1; gentag 2; viskud; hertil"],
            &["  gentag 2", "    viskud", "  hertil"],
        ),
        (
            &["fr 1", "hvis 0; start; sluthvis"],
            &["  fr 1", "  hvis 0", "    start", "  sluthvis"],
        ),
        (&["fr 1; ryd"], &["  fr 1", "  ryd"]),
    ] {
        let mut logo = piccoline();
        logo.load("begynd ryd\nstart\nslut");
        logo.type_lines(lines);
        assert_eq!(
            logo.type_lines(&["lav p", "list p"]),
            [&["begynd p"], body, &["slut"]].concat()
        );
    }
}

#[test]
fn either_end_of_a_long_history_is_offered_in_the_editor() {
    for (answer, ends) in [
        ("f", ["  a:=1", "  a:=19"]),
        ("s", ["  a:=1082", "  a:=1100"]),
    ] {
        let mut logo = piccoline();
        for number in 1..=1100 {
            logo.session.type_line(&format!("a:={number}"));
        }
        logo.type_lines(&["lav p", "j", "x", answer]);
        assert_eq!([row(&logo, 2), row(&logo, 20)], ends);
    }
}

#[test]
fn a_key_makes_each_line_start_afresh() {
    let mut logo = piccoline();
    logo.type_keys(&["fr 10", "{CTRL-F}ve 90; fr 20", "{HOME}sætx 5"]);
    assert_eq!(ink(&logo), ink_of(&["sæty 20; sætx 5"]));
}
