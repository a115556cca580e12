//! PC Logo's pauses, errors and directories, where no recorded case shows the rule.

use retrologo_media::{Blank, Drives, FileName, Image, Notice};

use crate::support::{switch_on, switch_on_fast};

#[test]
fn the_pause_key_works_at_the_prompt_and_drops_the_half_typed_line() {
    let mut logo = switch_on("pc-logo");
    logo.type_keys(&["CT", "PR 1{F5}PR 2", "CO", "CO"]);
    let screen = logo.session.screen_text();
    let rows: Vec<&str> = screen
        .iter()
        .map(|row| row.trim_end())
        .filter(|row| !row.is_empty())
        .collect();
    assert_eq!(
        rows,
        [
            "?PR 1PAUSING...",
            "[] ?PR 2",
            "2",
            "[] ?CO",
            "?CO",
            "YOU'RE AT TOPLEVEL",
            "?"
        ]
    );
}

#[test]
fn an_error_that_paused_still_takes_its_value_after_a_bare_co() {
    let mut logo = switch_on("pc-logo");
    logo.type_lines(&[
        r#"MAKE "ERRACT "TRUE"#,
        "TO P",
        "PR :GONE + 2 * 3",
        "PR 0",
        "END",
        "P",
    ]);
    assert_eq!(
        logo.type_lines(&["CO", "CO 4"]),
        ["CO DIDN'T OUTPUT TO + IN P:", "PR :GONE + 2 * 3", "10", "0"]
    );
}

#[test]
fn the_last_thing_started_may_lie_in_a_procedure_that_has_ended() {
    let mut logo = switch_on("pc-logo");
    logo.load(
        "TO TURN\nRT 9\nEND\nTO ONE\nOP 1\nEND\nTO TRY :L\nCATCH \"ERROR :L\nPR ITEM 5 ERROR\nEND",
    );
    assert_eq!(
        logo.type_lines(&["TRY [TURN HOP]", "TRY [ONE]", "TRY [RUN [:NONE]]"]),
        ["RIGHT", "OUTPUT", "RUN"]
    );
}

#[test]
fn parsing_tidies_instructions_and_leaves_data_alone() {
    let mut logo = switch_on("pc-logo");
    let body = "IF EQUALP :L [(1)] [PR (2)] [PR COUNT [(3)]]";
    logo.type_lines(&["TO P :L", body, "IF LATER [(4)] [PR 5]", "END", "REPARSE"]);
    assert_eq!(
        logo.type_lines(&[r#"PO "P"#]),
        [
            "TO P :L",
            "IF EQUALP :L [(1)] [PR 2] [PR COUNT [(3)]]",
            "IF LATER [(4)] [PR 5]",
            "END",
            ""
        ]
    );
}

#[test]
fn a_new_file_takes_the_place_of_an_erased_one() {
    let mut logo = switch_on("pc-logo");
    logo.type_lines(&[r#"OPEN "Z OPEN "Y OPEN "X CLOSEALL ERASEFILE "Y. OPEN "A CLOSEALL"#]);
    let names: Vec<String> = logo
        .type_lines(&["DIR"])
        .iter()
        .map(|line| line[..1].into())
        .collect();
    assert_eq!(names, ["Z", "A", "X"]);
}

#[test]
fn a_pattern_erases_all_but_the_open_files() {
    let mut logo = switch_on("pc-logo");
    let printed = logo.type_lines(&[r#"OPEN "A.LF OPEN "B.LF OPEN "C CLOSE "B.LF ERASEFILE "\*"#]);
    assert_eq!(printed, ["FILE * ALREADY OPEN"]);
    let files = logo.drives.list(0).unwrap();
    let names: Vec<String> = files.iter().map(|file| file.name.to_string()).collect();
    assert_eq!(names, ["A.LF", "C"]);
}

#[test]
fn both_words_for_a_truth_are_equal_in_code_that_has_run_often() {
    let mut logo = switch_on_fast("pc-logo-pt");
    let printed = logo.type_lines(&[
        r#"MAKE "N 0"#,
        r#"REPEAT 900 [IF (1 < 2) = "TRUE [MAKE "N :N + 1]]"#,
        r#"REPEAT 900 [IF (1 < 2) = "FALSE [MAKE "N :N + 1]]"#,
        r#"(PR :N MEMBERP "FALSO [A FALSE] "VERD = "VERDE)"#,
    ]);
    assert_eq!(printed, ["900 VERD FALSO"]);
}

#[test]
fn an_error_from_a_word_of_both_languages_names_the_english_one() {
    let mut logo = switch_on("pc-logo-pt");
    logo.type_lines(&["CT", "PD FD 10", "PE FD 10", "PR SE [A] [B]"]);
    logo.type_lines(&["PARADIREITA FD 10", "PD 90 PF", "PD 90 5 + 1"]);
    let hint = |(word, other): (&str, &str)| Notice::WordTakenOver {
        word: word.into(),
        other: other.into(),
    };
    let words = [
        ("CT", "CLEARTEXT"),
        ("PD", "PENDOWN"),
        ("PE", "PENERASE"),
        ("SE", "SENTENCE"),
    ];
    assert_eq!(logo.drives.reported(), words.map(hint));
}

#[test]
fn an_image_tells_the_dates_of_its_files_and_which_are_hidden() {
    let mut image = Blank::named("pc-360k").unwrap().image();
    let name = FileName::new("OLD.LF").unwrap();
    image.write(&name, b"PR 1").unwrap();
    let mut bytes = image.bytes().to_vec();
    let entry = bytes
        .windows(11)
        .position(|text| text == b"OLD     LF ")
        .unwrap();
    bytes[entry + 11] = 0x04;
    bytes[entry + 22..entry + 26].copy_from_slice(&[0xE0, 0x65, 0x9F, 0x07]);
    let details = Image::open(&bytes).unwrap().details()[&name];
    assert_eq!(
        (details.date, details.time, details.is_hidden),
        ((1983, 12, 31), (12, 47), true)
    );
}
