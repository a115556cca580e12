//! What the frames show.

use std::ops::Range;

use super::{loaded, start, started};
use crate::support::Bench;

/// The text in `BC`, `PS`, `PP`, `BE` and `VAL`, with a stack's rows from the bottom up.
fn frames(bench: &Bench) -> [String; 5] {
    let screen = bench.session.screen_text();
    let inside = |(columns, rows): (Range<usize>, Range<usize>)| {
        let text = |row: usize| {
            screen[row]
                .chars()
                .take(columns.end)
                .skip(columns.start)
                .collect::<String>()
        };
        let rows: Vec<String> = rows
            .rev()
            .map(|row| text(row).trim_end().to_owned())
            .collect();
        rows.join("|").trim_end_matches('|').to_owned()
    };
    [
        (1..39, 1..2),
        (1..14, 5..18),
        (17..21, 5..18),
        (24..39, 8..9),
        (24..39, 14..15),
    ]
    .map(inside)
}

#[test]
fn the_frames_follow_every_action() {
    let mut bench = started("EC SP [A [B]] 105");
    for (actions, shown) in [
        ("", ["EC SP [A [B]] 105", "", "", "", ""]),
        ("TFCS TFCS TFCS", ["105", "EC|SP|[A [B]]", "1|0", "", ""]),
        ("TFSE TFSE", ["105", "EC", "1", "SP [A [B]]", ""]),
        ("EXECU", ["105", "EC", "1", "", "[[B]]"]),
        ("DONNE \"BC [] RETOUR", ["", "EC|[[B]]", "0", "", ""]),
        ("DEP.PP -12", ["", "EC|[[B]]", "0|-12", "", ""]),
        ("ANNULE", ["105", "EC", "1", "", "[[B]]"]),
    ] {
        bench.type_lines(&[actions]);
        assert_eq!(frames(&bench), shown, "{actions}");
    }
}

#[test]
fn text_that_is_too_long_ends_in_a_point() {
    let mut bench = started(&format!(
        "MOT \"ABCDEFGHIJKL \"ABCDEFGHIJKLM {}",
        "12345 ".repeat(9)
    ));
    bench.type_lines(&["TFCS TFCS TFCS"]);
    assert_eq!(
        frames(&bench)[..2],
        [
            "12345 12345 12345 12345 12345 12345 1.",
            "MOT|\"ABCDEFGHIJKL|\"ABCDEFGHIJK."
        ]
    );
}

#[test]
fn a_stack_that_is_too_tall_shows_its_top() {
    let mut bench = started("EC 1 2 3 4 5 6 7 8 9 10 11 12 13");
    bench.type_lines(&["REPETE 13 [TFCS]"]);
    assert_eq!(frames(&bench)[1], "EC|1|2|3|4|5|6|7|8|9|10|11|12");
    bench.type_lines(&["TFCS"]);
    assert_eq!(frames(&bench)[1], "...|2|3|4|5|6|7|8|9|10|11|12|13");
}

#[test]
fn hidden_mode_shows_a_block_for_each_item_but_leaves_the_parameter_stack() {
    let mut bench = loaded();
    bench.type_lines(&["CACHE"]);
    start(&mut bench, "EC PH 1 [2 3] EC 4");
    bench.type_lines(&["REPETE 4 [TFCS] TFSE"]);
    assert_eq!(frames(&bench), ["█ █", "█| █|█", "1|0", "█", ""]);
    bench.type_lines(&["VISIBLE"]);
    assert_eq!(frames(&bench), ["EC 4", "EC|PH|1", "1|0", "[2 3]", ""]);
}

#[test]
fn frames_that_were_wiped_come_back() {
    for wiping in [
        &["?"][..],
        &["VE"],
        &["ED [SONNE]", "{CTRL-Q}"],
        &["NETTOIE DESSIN"],
    ] {
        let mut bench = started("EC 1");
        bench.type_keys(wiping);
        assert_eq!(bench.type_lines(&["TFCS"]), [""; 0]);
        assert_eq!(frames(&bench), ["1", "EC", "1", "", ""], "{wiping:?}");
    }
}

#[test]
fn the_question_folds_between_words() {
    let mut bench = loaded();
    bench.type_lines(&["DEBUT"]);
    assert_eq!(
        bench.session.screen_text()[19..22],
        [
            "Tapez la liste d'instructions à",
            "exécuter,",
            "sinon tapez \"EXO\":"
        ]
    );
}

#[test]
fn the_break_key_never_leaves_the_prompt_among_the_frames() {
    let started = started("EC SOMME 3 4");
    for frames_before in (60..200).step_by(7) {
        let mut bench = started.clone();
        bench.session.type_line("INTERPRETE");
        bench.run_frames(frames_before);
        bench.type_keys(&["{BREAK}"]);
        let screen = bench.session.screen_text();
        assert_eq!(screen[24], "?", "after {frames_before} frames");
    }
}
