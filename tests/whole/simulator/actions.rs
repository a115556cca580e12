//! The five actions, and the parameter stack.

use super::{NOTHING, loaded, results, start, started, stores_after};

#[test]
fn each_action_moves_one_item_and_the_parameter_stack_follows() {
    let mut bench = started("EC PROD 6 7");
    for (actions, stores) in [
        ("TFCS", "[PROD 6 7] [EC] [1] [] []"),
        ("TFCS", "[6 7] [EC PROD] [1 2] [] []"),
        ("TFCS TFCS", "[] [EC PROD 6 7] [1 0] [] []"),
        ("TFSE TFSE", "[] [EC PROD] [1 0] [6 7] []"),
        ("TFSE", "[] [EC] [1] [PROD 6 7] []"),
        ("EXECU", "[] [EC] [1] [] [42]"),
        ("RETOUR", "[] [EC 42] [0] [] []"),
        ("TFSE TFSE", "[] [] [] [EC 42] []"),
    ] {
        assert_eq!(stores_after(&mut bench, actions), stores, "{actions}");
    }
    assert_eq!(
        bench.type_lines(&["FINI EXECU FINI EC :MEM"]),
        [
            "Il reste des choses à traiter.",
            "J'exécute: EC 42",
            "42",
            "O.K",
            "EC"
        ]
    );
}

#[test]
fn lists_move_whole_and_a_word_that_comes_back_is_quoted() {
    let mut bench = started("EC PREM [ROUGE VERT] [1]");
    assert_eq!(
        stores_after(&mut bench, "REPETE 4 [TFCS]"),
        "[] [EC PREM [ROUGE VERT] [1]] [1 -1] [] []"
    );
    assert_eq!(
        stores_after(&mut bench, "ANNULE TFSE TFSE EXECU"),
        "[[1]] [EC] [1] [] [\"ROUGE]"
    );
}

#[test]
fn a_refusal_drops_the_rest_of_the_line_and_changes_nothing() {
    let mut bench = loaded();
    for (action, store) in [
        ("TFCS", "BC"),
        ("TFSE", "PS"),
        ("EXECU", "BE"),
        ("RETOUR", "VAL"),
        ("DEC.SPP", "PP"),
    ] {
        let message = format!("C'est impossible, il n'y a rien dans {store}.");
        assert_eq!(bench.type_lines(&[&format!("{action} EC 1")]), [message]);
    }
    start(&mut bench, "ZUT");
    assert_eq!(
        bench.type_lines(&["TFCS", "EC PH :BC :ETAT"]),
        ["Je ne connais pas ZUT", "ZUT"]
    );
    start(&mut bench, ":Z");
    assert_eq!(
        bench.type_lines(&["TFCS", "EC PH :BC :ETAT"]),
        [
            "Je cherche l'objet associé à Z",
            "Z n'est associé à aucun objet.",
            ":Z"
        ]
    );
}

#[test]
fn only_one_primitive_with_all_its_inputs_is_executed() {
    let mut bench = loaded();
    for (buffer, reason) in [
        ("[A] 2", "[A] n'est pas une primitive connue du système"),
        ("VT", "VT n'est pas une primitive connue du système"),
        ("EC NON", "Il y a trop de primitives."),
        ("MOT 1", "Pas assez de données pour MOT"),
        ("NON 1 2", "Trop de données pour NON"),
    ] {
        let printed = bench.type_lines(&[&format!("DONNE \"BE [{buffer}] EXECU"), "EC :BE"]);
        assert_eq!(
            printed,
            [&format!("Exécution impossible. {reason}"), buffer]
        );
    }
}

#[test]
fn simulated_variables_are_kept_apart_from_logos_and_outlive_a_line() {
    let mut bench = loaded();
    bench.type_lines(&["ASSOCIE \"A \"B ASSOCIE \"B [1 2] ASSOCIE \"C 1 ASSOCIE \"B [3]"]);
    assert_eq!(
        bench.type_lines(&["EC :VAR EC OBJET \"B EC NOM? \"A"]),
        ["A B B [3] C 1", "3", "FAUX"]
    );
    start(&mut bench, "PH :A :B");
    assert_eq!(
        stores_after(&mut bench, "TFCS TFCS TFCS"),
        "[] [PH \"B [3]] [0] [] []"
    );
    assert_eq!(
        bench.type_lines(&["EC OBJET 1"]),
        ["1 n'est associé à aucun objet."]
    );
}

#[test]
fn the_parameter_stack_can_be_managed_by_hand_and_that_is_remembered() {
    let mut bench = loaded();
    bench.type_lines(&["DONNE \"AUTOPP \"FAUX"]);
    start(&mut bench, "TAPE 8");
    assert_eq!(
        stores_after(&mut bench, "OTE.SPP TFCS TFCS"),
        "[] [TAPE 8] [] [] []"
    );
    assert_eq!(
        stores_after(&mut bench, "DEP.PP 1 DEC.SPP DEP.PP 5"),
        "[] [TAPE 8] [0 5] [] []"
    );
    assert_eq!(
        bench.type_lines(&["EC :ETAT"]),
        ["OTE.SPP TFCS TFCS DEP.PP 1 DEC.SPP DEP.PP 5"]
    );
    assert_eq!(stores_after(&mut bench, "ANNULE"), "[] [TAPE 8] [0] [] []");
    assert_eq!(
        results(&mut bench, &["TFSE TFSE OTE.SPP EXECU FINI"]),
        ["8", "O.K"]
    );
}

#[test]
fn the_rules_of_the_parameter_stack_can_be_rewritten() {
    let mut bench = loaded();
    bench.type_lines(&[
        "EFP \"TFSE_PP EFP \"EXEC_PP",
        "POUR TFSE_PP",
        "FIN",
        "POUR EXEC_PP",
        "OTE.SPP",
        "FIN",
    ]);
    start(&mut bench, "EC NON \"FAUX");
    assert_eq!(
        stores_after(&mut bench, "REPETE 3 [TFCS] TFSE TFSE"),
        "[] [EC] [1 0] [NON \"FAUX] []"
    );
    assert_eq!(results(&mut bench, &["INTERPRETE"]), ["VRAI", "O.K"]);
}

#[test]
fn the_sounds_can_be_rewritten() {
    let mut bench = started("EC 1");
    bench.type_lines(&[
        "EFP \"SONNE EFP \"ERR",
        "POUR SONNE",
        "EC \"DING",
        "FIN",
        "POUR ERR",
        "EC \"DONG",
        "FIN",
    ]);
    assert_eq!(
        results(&mut bench, &["INTERPRETE EC NPAR 5"]),
        ["DING", "1", "O.K", "Je ne connais pas 5", "DONG"]
    );
}

#[test]
fn graphics_commands_wait_for_the_end_and_for_a_yes() {
    let mut bench = loaded();
    let question = ["O.K", "Voulez-vous voir le dessin ? (O/N)"];
    assert_eq!(
        results(&mut bench, &["DEMO", "TD 90 FCF 1 AV SOMME 20 10", "N"]),
        question
    );
    assert_eq!(
        bench.type_lines(&["EC CF", "FINI", "O", "EC PH POS CF"]),
        ["4", question[0], question[1], "30 0 1"]
    );
    start(&mut bench, "EC 1");
    assert_eq!(bench.type_lines(&["TFCS"]), NOTHING);
    assert_eq!(results(&mut bench, &["INTERPRETE"]), ["1", "O.K"]);
}
