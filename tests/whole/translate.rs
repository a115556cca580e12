//! Workspaces turned from one dialect into another.

use retrologo_session::workspace::{TranslateError, translate};

use crate::command_line::{User, outcome};
use crate::support::{dialect, shared, switch_on_fast};

const FAMILY: [&str; 6] = [
    "atari-en",
    "atari-es",
    "atari-fr",
    "pc-logo",
    "pc-logo-pt",
    "thomson",
];

fn turned(from: &str, to: &str, text: &str) -> (String, Vec<String>) {
    let translation = translate(&dialect(from), &dialect(to), text.as_bytes()).unwrap();
    (
        translation.text.trim_end().to_owned(),
        translation
            .remarks
            .iter()
            .map(ToString::to_string)
            .collect(),
    )
}

fn assert_turns(from: &str, to: &str, pairs: &[(&str, &str)]) {
    for &(source, expected) in pairs {
        assert_eq!(turned(from, to, source), (expected.to_owned(), Vec::new()));
    }
}

/// The text prints the same in every dialect, and again once it is back in its own.
fn assert_behaves_alike_everywhere(from: &str, text: &str) {
    let printed = |system, text: &str| {
        let mut logo = switch_on_fast(system);
        (logo.load(text), logo.session.errors())
    };
    let expected = (printed(from, text).0, 0);
    for to in FAMILY {
        let there = turned(from, to, text).0;
        assert_eq!(printed(to, &there), expected, "in {to}:\n{there}");
        let back = turned(to, from, &there).0;
        assert_eq!(printed(from, &back), expected, "back from {to}:\n{back}");
    }
}

#[test]
fn code_is_translated_and_printed_data_is_not() {
    assert_turns(
        "atari-en",
        "atari-fr",
        &[
            (
                "TO SQ :FD\n  REPEAT 4 [FD :FD  RIGHT 90]\nEND",
                "POUR SQ :FD\n  REPETE 4 [AV :FD  DROITE 90]\nFIN",
            ),
            (
                "PR [FD IS FORWARD] PRINT \"LEFT",
                "EC [FD IS FORWARD] ECRIS \"LEFT",
            ),
            (
                "IF \"TRUE [PR \"TRUE] [OP \"FALSE]",
                "SI \"VRAI [EC \"TRUE] [RT \"FAUX]",
            ),
            ("MAKE \"TRUE [END OF LIST]", "RELIE \"TRUE [END OF LIST]"),
            (
                "WHEN 3 [ASK [0 1] [EACH [PU]]]",
                "QUAND 3 [DEMANDE [0 1] [CH [LC]]]",
            ),
            (
                "RUN SE [FD] 5 RUN LIST \"BK 5",
                "EXECUTE PH [AV] 5 EXECUTE LISTE \"RE 5",
            ),
        ],
    );
}

#[test]
fn a_list_is_code_if_it_is_run_further_on() {
    let source = "MAKE \"A [FD 1]\nMAKE \"B [FD 1]\nTWICE :A\nSAY [PU]\nTO TWICE :L\nREPEAT 2 :L\nEND\nTO SAY :L\nPR :L\nEND";
    let (text, _) = turned("atari-en", "atari-fr", source);
    let start: Vec<&str> = text.lines().take(4).collect();
    assert_eq!(
        start,
        [
            "RELIE \"A [AV 1]",
            "RELIE \"B [FD 1]",
            "TWICE :A",
            "SAY [PU]"
        ]
    );
}

#[test]
fn escapes_and_spaces_follow_the_other_dialects_reading() {
    assert_turns(
        "atari-fr",
        "thomson",
        &[("AV :A+1*2 EC \"A\\ B\\-$", "AV :A + 1 * 2 EC \"A$ B-$$")],
    );
    assert_turns(
        "thomson",
        "atari-fr",
        &[("DONNE \"A-B [X+Y + Z]", "RELIE \"A\\-B [X\\+Y + Z]")],
    );
    assert_turns("atari-en", "pc-logo", &[("FD - :A -:B", "FD -:A - :B")]);
}

#[test]
fn parentheses_are_added_only_where_the_grouping_would_change() {
    assert_turns(
        "pc-logo",
        "atari-en",
        &[
            (
                "IF COUNT :L = 3 [FD 1 + 2 * 3]",
                "IF (COUNT :L) = 3 [FD 1 + 2 * 3]",
            ),
            ("SETPOS LIST :X -:Y", "SETPOS LIST :X (- :Y)"),
            ("PR 2 * DIFFERENCE 5 1", "PR 2 * (5 - 1)"),
        ],
    );
    assert_turns(
        "atari-en",
        "pc-logo",
        &[("PR WORDP :A = 3", "PR WORDP (:A = 3)")],
    );
}

#[test]
fn a_pc_logo_program_behaves_alike_everywhere() {
    let text = "TO TWICE :L\nREPEAT 2 :L\nEND\nTO GA :N\nIF :N<1 [OP \"TRUE]\nOP GA :N-1\nEND\n\
        MAKE \"L [A B C] MAKE \"X 4\nIF GA 3 [TWICE [PR [FD FIRST]]]\nIF COUNT :L = 3 [PR 1] [PR 2]\n\
        PR LIST :X -:X\nPR -:X + 10\nPR (SUM 1 2 3) * QUOTIENT 8 2\n(PR \"A \"B)\nPR + 1 2\nPR \"A\\ B\\+";
    assert_behaves_alike_everywhere("pc-logo", text);
}

#[test]
fn a_thomson_program_behaves_alike_everywhere() {
    let text = "POUR FD :A-B\nRENDS :A-B * 2\nFIN\nDONNE \"L [3 5]\nSI PLG? 1 2 [EC 1] EC FD 4\n\
        EC COMPTE :L - 1\nEC PREM :L + 1\nEC - 2 + 5\nEC DIV DIFF 9 1 2 + 2\nEC [A+B]";
    assert_behaves_alike_everywhere("thomson", text);
}

#[test]
fn what_cannot_be_carried_over_is_named() {
    let (text, remarks) = turned(
        "pc-logo",
        "atari-fr",
        "TO AV\nSTAMP\nEND\nAV ERASE [AV]\nPR (LIST 1 2 3)",
    );
    assert_eq!(
        text,
        "POUR AV.1\nSTAMP\nFIN\nAV.1 EF [AV.1]\nEC (LISTE 1 2 3)"
    );
    assert_eq!(
        remarks,
        [
            "STAMP has no counterpart, and is left as it is",
            "LIST became LISTE, which does not take 3 inputs",
            "the procedure AV collides with a primitive, and is renamed AV.1",
        ]
    );
}

#[test]
fn a_word_without_a_counterpart_comes_back_as_it_was() {
    let source = "TEST :A = 1\nIFTRUE [FD 5]";
    assert_eq!(
        turned(
            "atari-fr",
            "pc-logo",
            &turned("pc-logo", "atari-fr", source).0
        )
        .0,
        source
    );
}

#[test]
fn a_word_that_means_something_else_there_does_not_call_that() {
    let remark = "FCT has no counterpart and means something else there, so it is written FCT.1";
    assert_eq!(
        turned("atari-fr", "thomson", "FCT 3"),
        ("FCT.1 3".to_owned(), vec![remark.to_owned()])
    );
}

#[test]
fn deep_data_is_copied_and_deep_code_is_refused() {
    let brackets = format!("PR {}", "[".repeat(100_000));
    assert_eq!(turned("atari-en", "pc-logo", &brackets).0, brackets);
    let outcome = translate(
        &dialect("atari-en"),
        &dialect("thomson"),
        "(".repeat(100_000).as_bytes(),
    );
    assert_eq!(outcome, Err(TranslateError::TooDeep(1)));
}

#[test]
fn no_jumble_of_words_makes_it_panic() {
    let words = "TO END A \" \"A :A : [ ] ( ) - + = -1 IF RUN DEFINE MAKE DIFFERENCE SUM PR ERASE \\ \n POUR SI DIFF";
    let words: Vec<&str> = words.split(' ').collect();
    let dialects = ["pc-logo", "thomson", "atari-en"].map(dialect);
    let mut random = std::iter::successors(Some(1u64), |seed| {
        Some(seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1))
    })
    .map(|seed| (seed >> 33) as usize);
    for round in 0..1800 {
        let jumble = random
            .by_ref()
            .take(12)
            .flat_map(|pick| [words[pick % words.len()], ["", " ", " "][pick / 64 % 3]]);
        let text: String = jumble.collect();
        let translation = translate(
            &dialects[round % 3],
            &dialects[round / 3 % 3],
            text.as_bytes(),
        );
        assert!(translation.is_ok(), "{text:?}");
    }
}

#[test]
fn the_command_prints_the_workspace_and_remarks_apart() {
    let user = User::new();
    user.write("work", b"TO A\x9BFD 5 SETSP 1\x9BEND\x9B");
    let remark = "retrologo: work: SETSP has no counterpart, and is left as it is\n";
    assert_eq!(
        user.run("translate --from atari-en --to thomson work", ""),
        outcome(0, "POUR A\nAV 5 SETSP 1\nFIN\n", remark)
    );
    assert_eq!(
        user.run("translate --from atari-en --to atari-es -", "FD 5"),
        outcome(0, "AV 5\n", "")
    );
    assert_eq!(
        user.run("translate --from atari-en --to mini work", "")
            .status,
        2
    );
}

#[test]
#[ignore = "needs the shared samples"]
fn the_spanish_programs_draw_the_same_in_french_and_when_back() {
    for (file, line) in [
        ("BANDERA", "BANDERA"),
        ("PUEBLO", "PUEBLO"),
        ("PACMAN", "LABERINTO"),
        ("TREN", "TREN"),
    ] {
        let bytes = std::fs::read(shared().join(format!("samples/atari/{file}.LGO"))).unwrap();
        let spanish = translate(&dialect("atari-es"), &dialect("atari-es"), &bytes)
            .unwrap()
            .text
            + line;
        let french = turned("atari-es", "atari-fr", &spanish).0;
        let drawn = |system, text: &str| {
            let mut logo = switch_on_fast(system);
            logo.load(text);
            (logo.session.errors(), logo.session.drawing().pixels)
        };
        let expected = drawn("atari-es", &spanish);
        assert!(
            drawn("atari-es", &turned("atari-fr", "atari-es", &french).0) == expected,
            "{file}"
        );
        assert!(
            drawn("atari-en", &turned("atari-fr", "atari-en", &french).0) == expected,
            "{file}"
        );
        assert_eq!(drawn("atari-fr", &french).0, 0, "{file}");
    }
}

/// Returns every chain of three operators, also with a negation before each operand in turn.
fn chains_of_operators() -> Vec<String> {
    const OPERATORS: [&str; 7] = ["+", "-", "*", "/", "<", ">", "="];
    let mut chains = Vec::new();
    for index in 0..OPERATORS.len().pow(3) {
        let [a, b, c] = [1, 7, 49].map(|place| OPERATORS[index / place % 7]);
        chains.push(format!("64 {a} 8 {b} 4 {c} 2"));
        chains.push(match index % 3 {
            0 => format!("- 64 {a} 8 {b} 4 {c} 2"),
            1 => format!("64 {a} - 8 {b} 4 {c} 2"),
            _ => format!("64 {a} 8 {b} - 4 {c} 2"),
        });
    }
    chains
}

#[test]
fn operators_keep_their_grouping_between_different_ranks() {
    // The systems differ in their digits and in their words for truth.
    let meaning = |printed: &[String]| match printed[0].parse::<f64>() {
        Ok(number) => format!("{number:.3}"),
        Err(_) => ["TRUE", "VRAI"].contains(&printed[0].as_str()).to_string(),
    };
    for (from, print, to) in [
        ("atari-en", "PR", "thomson"),
        ("pc-logo", "PR", "thomson"),
        ("thomson", "EC", "atari-en"),
        ("thomson", "EC", "pc-logo"),
    ] {
        let lines: Vec<String> = chains_of_operators()
            .iter()
            .map(|chain| format!("{print} {chain}"))
            .collect();
        let translation = turned(from, to, &lines.join("\n")).0;
        let (mut here, mut there) = (switch_on_fast(from), switch_on_fast(to));
        let mut compared = 0;
        for (line, translated) in lines.iter().zip(translation.lines()) {
            let errors = here.session.errors();
            let expected = here.type_lines(&[line]);
            if here.session.errors() > errors {
                continue;
            }
            let errors = there.session.errors();
            let printed = there.type_lines(&[translated]);
            assert_eq!(
                (meaning(&printed), there.session.errors()),
                (meaning(&expected), errors),
                "{line} in {from} became {translated} in {to}"
            );
            compared += 1;
        }
        assert!(compared > 100, "only {compared} lines ran in {from}");
    }
}
