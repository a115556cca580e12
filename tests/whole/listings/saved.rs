//! What a machine saved is never tidied, and no text makes the tidying fail.

use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng, TestRunner};
use retrologo_media::{Drives, Notice};
use retrologo_session::workspace::{Purpose, tidy};

use crate::support::{Bench, dialect, spelt, switch_on_fast};

/// Each system, with the lines that save and load all that the test defines.
const SYSTEMS: [(&str, &str, &str); 6] = [
    ("atari-en", "SAVE \"D:W", "LOAD \"D:W"),
    ("atari-fr", "SAUVE \"D:W", "RAMENE \"D:W"),
    ("atari-es", "GRA \"D:W", "CARG \"D:W"),
    ("pc-logo", "SAVE \"W", "LOAD \"W"),
    ("pc-logo-pt", "SALVE \"W", "CARREGUE \"W"),
    ("thomson", "SAUVE \"W [P0 P1 p2 \"V]", "RAMENE \"W"),
];

/// Words that would be tidied in a person's listing.
const WORDS: &[&str] = &[
    ";",
    "; a remark",
    "A;",
    "~",
    "!",
    "→",
    "?",
    ">",
    "#",
    "//",
    "```",
    "&lt;",
    "[",
    "]",
    "(",
    ")",
    "{print}",
    "print",
    "make",
    "{to}",
    "X {end}",
    "P0",
    "p0",
    "p2",
    ":n",
    ":N",
    "\"a",
    "12",
    "SETXY",
    "A.WORD.THAT.REACHES.THE.SCREENS.EDGE!",
];

fn line() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(WORDS), 1..5).prop_map(|words| words.join(" "))
}

fn runner(cases: u32) -> TestRunner {
    let config = ProptestConfig {
        cases,
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

/// Returns the lines of the workspace in an order that does not depend on how it was made.
fn contents(logo: &Bench) -> Vec<String> {
    let work = logo.session.work().workspace;
    let mut lines: Vec<String> = work.lines().map(str::to_owned).collect();
    lines.sort();
    lines
}

fn is_about_tidying(notice: &Notice) -> bool {
    match notice {
        Notice::About { notice, .. } => is_about_tidying(notice),
        notice => matches!(notice, Notice::Tidied { .. } | Notice::ReadAsCapitals),
    }
}

#[test]
fn any_workspace_that_a_machine_saved_loads_as_it_was() {
    let bodies = prop::collection::vec(prop::collection::vec(line(), 0..4), 3);
    for (system, save, load) in SYSTEMS {
        let fresh = switch_on_fast(system);
        let words: Vec<(String, String)> = ["print", "to", "end", "make"]
            .map(|id| format!("{{{id}}}"))
            .map(|field| (spelt(system, &field), field))
            .into();
        let verdict = runner(40).run(&(&bodies, line()), |(bodies, value)| {
            let mut text = format!("{{make}} \"V [{}]\n", value.replace(['[', ']'], "A"));
            for (title, body) in ["P0", "P1 :n", "p2"].iter().zip(bodies) {
                text += &format!("{{to}} {title}\n{}\n{{end}}\n", body.join("\n"));
            }
            for (word, field) in &words {
                text = text.replace(field, word);
            }
            let mut logo = fresh.clone();
            logo.type_lines(&text.lines().chain([save]).collect::<Vec<_>>());
            let name = logo.drives.list(0).unwrap().remove(0).name;

            let mut next = fresh.clone();
            next.drives = logo.drives.clone();
            next.type_lines(&[load]);
            // Where parsing tidies parentheses, the machine's own loading parses.
            let mut parsed = logo.clone();
            if parsed.session.dialect().parsing.tidies_procedures {
                parsed.type_lines(&[&spelt(system, "{reparse}")]);
            }
            prop_assert_eq!(contents(&next), contents(&parsed));
            prop_assert!(!next.drives.reported().iter().any(is_about_tidying));

            for file in [
                logo.drives.read(0, &name).unwrap(),
                logo.session.workspace_file(),
            ] {
                let mut next = fresh.clone();
                let notices = next.session.load_with_notices("W", &file).unwrap();
                next.settle();
                prop_assert_eq!(contents(&next), contents(&logo));
                prop_assert!(!notices.iter().any(is_about_tidying), "{notices:?}");
            }
            Ok(())
        });
        verdict.unwrap_or_else(|failure| panic!("{system}: {failure}"));
    }
}

#[test]
fn the_lines_of_any_jumble_keep_their_order() {
    const PIECES: &[&str] = &[
        "\n",
        "\n",
        "\n",
        " ",
        " ",
        ";",
        "~",
        "!",
        "→",
        "?",
        ">",
        "#",
        "`",
        "```",
        "[",
        "]",
        "(",
        ")",
        "\\",
        "$",
        "\"",
        ":",
        "-",
        "TO ",
        "To ",
        "pour ",
        "END",
        "fin",
        "begynd ",
        "slut",
        "PR ",
        "é",
        "1",
        "a",
        "THIRTY.THREE.LETTERS.AND.POINTS..",
    ];
    let jumble = prop::collection::vec(prop::sample::select(PIECES), 0..40);
    for system in ["atari-en", "pc-logo", "thomson", "piccoline", "mini"] {
        let dialect = dialect(system);
        let verdict = runner(500).run(&jumble, |pieces| {
            for purpose in [Purpose::Loading, Purpose::Typing] {
                let tidied =
                    tidy(&dialect, pieces.concat().as_bytes(), purpose, &|_| false).unwrap();
                prop_assert!(tidied.lines.iter().map(|line| line.number).is_sorted());
            }
            Ok(())
        });
        verdict.unwrap_or_else(|failure| panic!("{system}: {failure}"));
    }
}

#[test]
fn an_arrow_in_a_pcs_workspace_does_not_end_its_file() {
    let mut logo = switch_on_fast("pc-logo");
    logo.load("TO OLDER\nPR \"SAFE\nEND\nTO NEWER\nPR [LEFT → RIGHT]\nEND\n");
    let printed = logo.type_lines(&["SAVE \"W", "ERALL", "LOAD \"W", "OLDER NEWER"]);
    assert_eq!(printed, ["2 PROCEDURES SAVED", "SAFE", "LEFT → RIGHT"]);
}
