//! Asking about primitives, and adding and removing them.

use super::{QUESTION, loaded, results};

const QUESTIONS: [&str; 3] = [
    "Retourne-t-elle une valeur ? (O/N)",
    "Est-elle graphique ? (O/N)",
    "Son exécution est-elle particulière ? (O/N)",
];

#[test]
fn any_object_can_be_asked_about() {
    let printed = loaded().type_lines(&[
        "EC PH PH PRIMI? \"LL PRIMI? \"SI PH PRIMI? [EC] PRIMI? 1",
        "EC PH PH NPAR \"VE NPAR \"DERNIER NPAR \"ASSOCIE",
        "EC NPAR \"SI",
    ]);
    assert_eq!(
        printed,
        ["VRAI FAUX FAUX FAUX", "0 1 2", "Je ne connais pas SI"]
    );
}

#[test]
fn a_question_mark_lists_the_primitives() {
    let mut bench = loaded();
    let known = bench.type_lines(&["EC PRIM"]);
    assert_eq!(bench.type_lines(&["?"]).last(), known.last());
    assert_eq!(
        bench.type_lines(&["DEBUT", "?", "EC 1", "EC :BC"]),
        [&QUESTION[..], &[&known[0]], &QUESTION, &["EC 1"]].concat()
    );
}

#[test]
fn the_first_yes_decides_the_family_and_a_name_is_in_one_only() {
    let mut bench = loaded();
    for (answers, family) in [("O", "P1"), ("NO", "PG"), ("NNO", "P%"), ("NNN", "P0")] {
        assert_eq!(
            bench.type_lines(&["AJOUTEPRIM \"MT", answers]),
            QUESTIONS[..answers.len()]
        );
        assert_eq!(
            bench.type_lines(&[&format!("EC DER :{family} EC COMPTE PRIM")]),
            ["MT", "36"]
        );
    }
}

#[test]
fn an_added_primitive_takes_as_many_inputs_as_in_logo() {
    let mut bench = loaded();
    bench.type_lines(&["DONNE \"P1 PH :P1 [ITEM COMPTE CAP]"]);
    assert_eq!(
        results(&mut bench, &["DEMO", "EC ITEM COMPTE [A B] [C D E] EC CAP"]),
        ["D", "0", "O.K"]
    );
}

#[test]
fn an_added_procedure_takes_as_many_inputs_as_its_title_has() {
    let mut bench = loaded();
    bench.type_lines(&[
        "DONNE \"X 100",
        "POUR TROIS :A :B :C",
        "RENDS :A + :B + :C + :X",
        "FIN",
        "AJPRIM \"TROIS",
        "O",
    ]);
    assert_eq!(
        results(&mut bench, &["DEMO", "EC TROIS 1 2 3", "ANNULE"]),
        ["106", "O.K", "A vous"]
    );
    bench.type_lines(&["EFP \"TROIS"]);
    assert_eq!(
        results(&mut bench, &["DEMO", "EC TROIS"]),
        ["Je ne connais pas TROIS"]
    );
}

#[test]
fn a_special_primitive_is_run_by_its_own_procedure_which_may_output_or_not() {
    let mut bench = loaded();
    bench.type_lines(&[
        "POUR %ABS :N",
        "SI :N < 0 [RENDS 0 - :N] [RENDS :N]",
        "FIN",
        "AJPRIM \"ABS",
        "NNO",
    ]);
    bench.type_lines(&[
        "POUR %VT",
        "EC \"PROPRE",
        "FIN",
        "AJPRIM \"VT",
        "N",
        "N",
        "O",
    ]);
    assert_eq!(
        results(&mut bench, &["DEMO", "EC ABS -3 VT"]),
        ["3", "PROPRE", "O.K"]
    );
}

#[test]
fn a_removed_primitive_is_unknown() {
    let mut bench = loaded();
    bench.type_lines(&["OTEPRIM \"DIV DONNE \"P0 SP :P0"]);
    for name in ["DIV", "EC"] {
        assert_eq!(
            results(&mut bench, &["DEMO", name]),
            [format!("Je ne connais pas {name}")]
        );
    }
}
