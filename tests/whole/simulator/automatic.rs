//! `DEMO`, `INTERPRETE` and the exercises.

use super::{loaded, results, start, started};

#[test]
fn a_demonstration_names_each_action() {
    assert_eq!(
        loaded().type_lines(&["DEMO", "EC DER 57"])[4..].join(" / "),
        "TFCS / TFCS / TFCS / TFSE / TFSE / EXECU / J'exécute: DER 57 / RETOUR / TFSE / TFSE / EXECU / \
         J'exécute: EC 7 / 7 / O.K"
    );
}

#[test]
fn a_line_that_cannot_be_finished_says_why() {
    let mut bench = loaded();
    for (line, expected) in [
        ("EC MOT 1", &["Pas assez de données pour MOT"][..]),
        ("EC 5 [6]", &["5", "Ne sais que faire de [6]"]),
        ("PRODUIT 5 6", &["Ne sais que faire de 30"]),
        ("EC NON TD 9", &["TD n'a pas produit d'objet pour NON"]),
        ("EC DIV 1 0", &["DANS EX, DIV N'AIME PAS 0"]),
        ("EC 1 + 2", &["1", "Je ne connais pas +"]),
    ] {
        assert_eq!(results(&mut bench, &["DEMO", line]), expected);
    }
}

#[test]
fn it_takes_over_from_any_state() {
    let mut bench = loaded();
    for (actions, expected) in [
        ("REPETE 4 [TFCS] TFSE", &["5", "O.K"][..]),
        ("REPETE 4 [TFCS] REPETE 3 [TFSE]", &["5", "O.K"]),
        ("REPETE 4 [TFCS] REPETE 3 [TFSE] EXECU", &["5", "O.K"]),
        ("REPETE 3 [TFCS] DONNE \"BC [1]", &["7", "O.K"]),
        ("TFCS TFCS TFSE", &["Pas assez de données pour DIFF"]),
        (
            "DONNE \"BC [1] DEP.PP 3",
            &["Pas assez de données pour une primitive absente"],
        ),
    ] {
        start(&mut bench, "EC DIFF 8 3");
        assert_eq!(
            results(&mut bench, &[actions, "INTERPRETE"]),
            expected,
            "{actions}"
        );
    }
}

#[test]
fn it_looks_after_the_parameter_stack_even_when_the_user_would() {
    let mut bench = started("EC QUOT 9 2");
    assert_eq!(
        results(
            &mut bench,
            &["DONNE \"AUTOPP FAUX TFCS DEP.PP 1 INTERPRETE"]
        ),
        ["4", "O.K"]
    );
}

#[test]
fn a_long_line_fits_in_period_memory() {
    let line = format!("EC {}1", "SOMME 1 ".repeat(30));
    assert_eq!(
        results(&mut loaded(), &["DEMO", &line, "ANNULE"]),
        ["31", "O.K", "A vous"]
    );
}

#[test]
fn the_exercises_go_round_and_only_the_last_four_cannot_be_finished() {
    const REFUSALS: [&str; 4] = [
        "Ne sais que faire de 8",
        "Ne sais que faire de 42",
        "Pas assez de données pour DIFF",
        "Ne sais que faire de 2",
    ];
    let mut bench = loaded();
    let count: usize = bench.type_lines(&["EC COMPTE :EXOS"])[0].parse().unwrap();
    for exercise in 0..=count {
        let mut printed = bench.type_lines(&["DEMO", "EXO"]);
        while printed
            .last()
            .is_some_and(|line| line == "J'attends un chiffre")
        {
            printed = bench.type_lines(&["4"]);
        }
        let refusal = exercise.checked_sub(count - REFUSALS.len());
        let ending = refusal.and_then(|index| REFUSALS.get(index));
        let ending = ending.copied().unwrap_or("O.K");
        assert_eq!(printed.last().unwrap(), ending, "exercise {exercise}");
    }
    assert_eq!(bench.type_lines(&["EC :.BC"]), ["EC 12"]);
}
