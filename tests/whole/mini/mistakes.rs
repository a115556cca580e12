//! How mistakes are reported.

use super::ink;
use crate::support::switch_on;

fn report(program: &str) -> Vec<String> {
    let mut bench = switch_on("mini");
    let lines = bench.load(program);
    assert_eq!(bench.session.errors(), 1);
    lines
}

/// The message and the place.
fn heading(program: &str) -> String {
    report(program)[..2].join(" | ")
}

#[test]
fn the_caret_stands_under_the_mistake_after_tabs_and_accents() {
    assert_eq!(
        report("BEGIN\n\t(* été *)\tMOVE (3 # 4)\nEND"),
        [
            "Erreur ligne 2 : lexeme inconnu !",
            "test.logo:2:20",
            " (* été *) MOVE (3 # 4)",
            "                   ^"
        ]
    );
}

#[test]
fn each_mistake_of_form_has_its_own_message() {
    let no_main = "Erreur de syntaxe : oubli probable d'un BEGIN ou d'un DEF";
    for (program, expected) in [
        (
            "BEGIN\n (*) END",
            "2 : commentaire non fermé ! | test.logo:2:2",
        ),
        ("BEGIN MOVE . END", "1 : lexeme inconnu ! | test.logo:1:12"),
        (
            "BEGIN MOVE côté END",
            "1 : lexeme inconnu ! | test.logo:1:13",
        ),
        (
            "DEF a () BEGIN\nDEF",
            "2 : Pas de DEF possible dans un BEGIN...END | test.logo:2:1",
        ),
        ("MOVE 1", &format!("1 : {no_main} | test.logo:1:1")),
        ("BEGIN END END", &format!("1 : {no_main} | test.logo:1:11")),
        (
            "",
            &format!("1 : {no_main} | test.logo:1:1: le fichier s'arrête ici"),
        ),
        (
            "BEGIN FILL\n\n",
            "1 : lexeme '' : Syntaxe erronée ! | test.logo:1:11: le fichier s'arrête ici",
        ),
        (
            "BEGIN COLOR (1, 2) END",
            "1 : La liste ne contient pas exactement 3 éléments ! | \
             test.logo:1:7: 'COLOR' attend 3 arguments et en reçoit 2",
        ),
    ] {
        assert_eq!(heading(program), format!("Erreur ligne {expected}"));
    }
}

#[test]
fn the_first_token_that_the_grammar_refuses_is_named() {
    for (instructions, token) in [
        ("move 1", "move"),
        ("MOVE (1 END", "END"),
        ("MOVE 1 +", "END"),
        ("MOVE 1e3", "e3"),
        ("MOVE 1 < 2", "<"),
        ("MOVE (not 1)", "not"),
        ("CALL a (1,)", ")"),
        ("CALL cos ()", "cos"),
        ("REPEAT 2 FILL", "FILL"),
        ("IF (1) THEN", ")"),
        ("IF (1 < 2 < 3)", "<"),
        ("IF ((1 < 2) + 3)", "+"),
        ("IF (1 + (2 < 3))", "<"),
        ("IF (1 && 2 < 3)", "&&"),
        ("IF (1 < 2 || 3) THEN", ")"),
        ("IF (1 < 2) THEN BEGIN END FILL #", "FILL"),
    ] {
        let lines = report(&format!("BEGIN {instructions} END"));
        assert_eq!(
            lines[0],
            format!("Erreur ligne 1 : lexeme '{token}' : Syntaxe erronée !"),
            "{instructions}"
        );
    }
}

#[test]
fn a_procedure_does_not_see_its_callers_variables() {
    assert_eq!(
        heading(
            "DEF inner () BEGIN MOVE 1 +\n side END\nDEF outer (side) BEGIN CALL inner () END BEGIN CALL outer (1) END"
        ),
        "Erreur ligne 2 : La variable n'appartient pas à l'environnement. | test.logo:2:2: variable inconnue 'side'"
    );
}

#[test]
fn a_wrong_call_is_named_with_its_numbers_of_arguments() {
    assert_eq!(
        heading("BEGIN CALL missing (1) END"),
        "Erreur ligne 1 : L'environnement ne contient pas la définition ! | \
         test.logo:1:12: procédure inconnue 'missing'"
    );
    for (arguments, given) in [("1", 1), ("1, 2, 3", 3)] {
        assert_eq!(
            heading(&format!(
                "DEF pair (a, b) BEGIN END\nBEGIN CALL pair ({arguments}) END"
            )),
            format!(
                "Erreur ligne 2 : Il n'y a pas le bon nombre d'arguments | \
                 test.logo:2:12: 'pair' attend 2 argument(s) et en reçoit {given}"
            )
        );
    }
}

#[test]
fn only_a_mistake_of_form_keeps_the_program_from_drawing() {
    let pixels = [
        "MOVE 4 MOVE x",
        "MOVE 4 MOVE",
        "MOVE 4 REPEAT 0 BEGIN CALL x (y) END MOVE 1",
    ]
    .map(|instructions| {
        let mut bench = switch_on("mini");
        bench.load(&format!("BEGIN {instructions} END"));
        (ink(&bench).len(), bench.session.errors())
    });
    assert_eq!(pixels, [(5, 1), (0, 1), (6, 0)]);
}

#[test]
fn a_long_line_is_shown_around_the_mistake_in_the_transcript_and_the_window() {
    let mut bench = switch_on("mini");
    let lines = bench.load(&format!(
        "BEGIN {} # {} END",
        "FILL ".repeat(500),
        "FILL ".repeat(500)
    ));
    let screen = bench.session.screen_text();
    for shown in [&lines[..], &screen[screen.len() - 4..]] {
        assert_eq!(
            shown[..2],
            ["Erreur ligne 1 : lexeme inconnu !", "test.logo:1:2508"]
        );
        assert_eq!(shown[2].find('#'), Some(shown[3].len() - 1));
        assert!(shown[2].len() < 200);
    }
}
