//! What follows from the Thomson's rules where no recording shows it: lists that join the line, and
//! the one input stream.

use retrologo_session::{Memory, Options, Speed, Tuning};

use crate::support::{Bench, switch_on, switch_on_fast, switch_on_with};

/// Returns the machine at both speeds, and one that collects at every allocation.
fn machines() -> [Bench; 3] {
    let options = Options {
        speed: Speed::Max,
        tuning: Tuning {
            collects_always: true,
            ..Tuning::default()
        },
        ..Options::default()
    };
    [
        switch_on("thomson"),
        switch_on_fast("thomson"),
        switch_on_with("thomson", options),
    ]
}

fn assert_prints(pairs: &[(&str, &[&str])]) {
    for mut logo in machines() {
        for &(line, expected) in pairs {
            assert_eq!(logo.type_lines(&[line]), expected, "{line}");
        }
    }
}

#[test]
fn a_computed_list_joins_the_line() {
    assert_prints(&[
        ("DONNE \"L [1 + 2] EC EXEC :L * 3", &["7"]),
        ("EC 7 - EXEC :L", &["8"]),
        ("EXEC MP \"EC [] 5 EC 6", &["5", "6"]),
        ("EC EXEC LISTE 1 2", &["1", "QUE FAIRE DE 2"]),
        ("EC EXEC SP [A] 8", &["8"]),
        ("DONNE \"L [EC] SI VRAI :L 4", &["4"]),
        ("REPETE 3 [EXEC LISTE \"TAPE \"SOMME 1 2]", &["333"]),
    ]);
}

#[test]
fn a_chosen_list_goes_on_through_every_conditional_around_it() {
    assert_prints(&[
        ("SI VRAI [SI VRAI [EC]] 4 EC 5", &["4", "5"]),
        ("SI FAUX [EC] 4", &["QUE FAIRE DE 4"]),
        ("SI VRAI [EC 9] - 2", &["7"]),
        ("SI VRAI [EC (1 + 2] ) * 3", &["9"]),
        ("REPETE 2 [SI VRAI [TAPE] 1] EC 2", &["112"]),
        (
            "REPETE 1 [SI VRAI [EC]] 4",
            &["PAS ASSEZ DE DONNEES POUR EC"],
        ),
    ]);
}

#[test]
fn a_joined_line_follows_a_change_of_definition() {
    for mut logo in machines() {
        logo.load("POUR F\nRENDS 1\nFIN\nPOUR P\nEXEC [EC F] EC 0\nFIN");
        assert_eq!(logo.type_lines(&["P RECYCLE P"]), ["1", "0", "1", "0"]);
        logo.load("POUR F :X\nRENDS :X\nFIN");
        assert_eq!(
            logo.type_lines(&["P"]),
            ["0", "DANS P, PAS ASSEZ DE DONNEES POUR F"]
        );
    }
}

#[test]
fn a_call_that_ends_a_computed_list_takes_no_room() {
    let mut logo = switch_on_fast("thomson");
    logo.load("POUR MONTE :N\nSI :N = 5000 [EC :N STOP]\nEXEC :SUITE\nFIN");
    assert_eq!(
        logo.type_lines(&["DONNE \"SUITE [MONTE :N + 1] MONTE 1"]),
        ["5000"]
    );
}

#[test]
fn a_file_gives_its_characters_until_it_ends() {
    let mut logo = switch_on("thomson");
    logo.type_lines(&["SORTIE 4 EC [EC LISCAR] EC [XEC 2] EC [EC LL] SORTIE 1 SAUVED \"A"]);
    assert_eq!(
        logo.type_lines(&["RAMENE \"A", "AU CLAVIER"]),
        ["X", "2", "AU CLAVIER"]
    );
}

#[test]
fn a_file_may_load_others_and_stop_ends_only_its_own_line() {
    let mut logo = switch_on("thomson");
    logo.type_lines(&[
        "SORTIE 4 EC [EC 1 REPETE 2 [STOP] EC 0] EC [EC 2] SORTIE 1 SAUVED \"B",
        "SORTIE 4 EC [RAMENE \"B EC 3] EC [EC 4] SORTIE 1 SAUVED \"A",
    ]);
    logo.load("POUR P\nRAMENE \"A\nEC 5\nFIN");
    assert_eq!(logo.type_lines(&["P"]), ["1", "2", "3", "4", "5"]);
}

#[test]
fn a_workspace_from_the_host_leaves_reading_to_the_keyboard() {
    let mut logo = switch_on("thomson");
    logo.load("EC LL\nEC 2");
    assert_eq!(logo.type_lines(&["AU CLAVIER"]), ["AU CLAVIER", "2"]);
}

#[test]
fn the_prompt_and_its_echo_go_into_the_editors_text() {
    let mut logo = switch_on("thomson");
    assert_eq!(
        logo.type_lines(&[
            "SORTIE 4",
            "EC 1",
            "SORTIE 1 ENTREE 4 REPETE 2 [EC LL] ENTREE 1"
        ]),
        ["?EC 1", "1"]
    );
}

#[test]
fn large_memory_lifts_the_largest_index() {
    let options = Options {
        memory: Memory::Large,
        ..Options::default()
    };
    let line = ["EC (HASARD 100000) < 100000"];
    assert_eq!(
        switch_on_with("thomson", options).type_lines(&line),
        ["VRAI"]
    );
    assert_eq!(
        switch_on("thomson").type_lines(&line),
        ["HASARD N'AIME PAS 100000"]
    );
}

#[test]
fn a_list_of_names_may_name_itself() {
    assert_prints(&[(
        "DONNE \"L [:L \"L] SAUVE \"A [:L] EFN \"L RAMENE \"A EC :L",
        &[":L \"L"],
    )]);
}
