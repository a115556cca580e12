//! What is tidied, and what looks alike and is left.

use retrologo_session::workspace::{Purpose, tidy};

use super::read_for;
use crate::support::dialect;

#[track_caller]
fn assert_tidies(system: &str, pairs: &[(&str, &str)]) {
    for &(text, expected) in pairs {
        let (lines, notices) = read_for(Purpose::Loading, system, text);
        assert_eq!(lines, expected, "{text}");
        assert_ne!(notices, [""; 0], "{text}");
    }
}

#[track_caller]
fn assert_leaves(system: &str, texts: &[&str]) {
    for &text in texts {
        let read = read_for(Purpose::Loading, system, text);
        assert_eq!(read, (text.to_owned(), Vec::new()));
    }
}

#[test]
fn comments_are_left_out() {
    assert_tidies(
        "pc-logo",
        &[
            (";; A kite [old\n\nFD 1", "FD 1"),
            (
                "TO A :N ; in\nPR :N ; out\nEND ; of A",
                "TO A :N\nPR :N\nEND",
            ),
            (
                "FD 10;far\nPU; lift\nPR [A];B\nPR :N; it",
                "FD 10\nPU\nPR [A]\nPR :N",
            ),
            ("# Kite\nFD 1 // on\nRT 2  # right a bit", "FD 1\nRT 2"),
            (
                "REPEAT 2 [ ; a [b] c\n; d\nFD 1 ; e\n] ; f",
                "REPEAT 2 [FD 1]",
            ),
            ("FD 10 ; this one is really very good!\nRT 9", "FD 10\nRT 9"),
        ],
    );
}

#[test]
fn a_semicolon_in_a_word_or_a_whole_list_or_as_a_procedure_is_no_comment() {
    assert_leaves(
        "atari-en",
        &[
            "PR \"A;B PR \"C; PR \";",
            "PR [1 ; 2] PR [A\\;B] PR :A;B",
            "TO ; :REMARK\nEND\nTO A\n; [HELLO] PR 1\nEND",
            "PR [# 1 // 2]",
        ],
    );
}

#[test]
fn an_instruction_may_take_several_lines() {
    assert_tidies(
        "pc-logo",
        &[
            (
                "REPEAT 2 [\n REPEAT 3 [\n\n  FD 1\n ]\n]\nRT 1",
                "REPEAT 2 [REPEAT 3 [FD 1]]\nRT 1",
            ),
            (
                "TO A\nIF :X\n[PR 1]\n[PR 2]\nEND",
                "TO A\nIF :X [PR 1] [PR 2]\nEND",
            ),
            ("(PR 1\n2)", "(PR 1 2)"),
            ("MAKE \"A\n   :B + 1", "MAKE \"A :B + 1"),
            ("PR SUM 20 ~\n  22\nPR 1", "PR SUM 20 22\nPR 1"),
            ("PR SUM 1 ~ ; one\n 2", "PR SUM 1 2"),
            ("PR SUM 1 ; one ~\n 2", "PR SUM 1 2"),
            ("PR SUM 1 ~\n\n2\n\nPR 1", "PR SUM 1 2\nPR 1"),
            ("FD 10~\nRT 90", "FD 10 RT 90"),
            ("PR \"ABRA~\nCADABRA", "PR \"ABRACADABRA"),
            ("TO A\nFD 1 ~\nEND", "TO A\nFD 1\nEND"),
        ],
    );
}

#[test]
fn a_quoted_tilde_is_a_word() {
    assert_leaves("pc-logo", &["PR \"~\nPR 1"]);
}

#[test]
fn a_list_that_is_never_closed_ends_with_its_line() {
    assert_leaves(
        "atari-en",
        &[
            "TO A\nIF :X [STOP\nPR 1\nEND\nTO B\nPR 2]\nEND",
            "PR \"(\nPR \")",
        ],
    );
}

#[test]
fn a_mark_at_the_screens_edge_continues_even_a_word() {
    let whole = "PR [THE TURTLE WALKED ALL THE WAY HOME]";
    for system in ["atari-en", "pc-logo"] {
        assert_tidies(
            system,
            &[
                ("PR [THE TURTLE WALKED ALL THE WAY HO→\nME]", whole),
                ("PR [THE TURTLE WALKED ALL THE WAY HO!\nME]", whole),
                ("?PR [THE TURTLE WALKED ALL THE WAY HO→\nME]", whole),
                ("PR [THE TURTLE WALKED ALL THE WAY HO→\n    ME]", whole),
                ("    PR [THE TURTLE WALKED ALL THE WAY HO→\n    ME]", whole),
                (
                    "REPEAT 4 [FD 100 RT 90 FD 100 RT 900→\n FD 100 RT 90 FD 100 RT 90 FD 100 R→\nT 1]",
                    "REPEAT 4 [FD 100 RT 90 FD 100 RT 900 FD 100 RT 90 FD 100 RT 90 FD 100 RT 1]",
                ),
            ],
        );
        assert_leaves(
            system,
            &[
                "PR \"HELLO!\nHELLO",
                "MAKE \"GREETING WORD \"HELLO \"EVERYONE!\nPR :GREETING",
            ],
        );
    }
}

#[test]
fn a_copied_session_loses_its_prompts_and_its_answers() {
    assert_tidies(
        "pc-logo",
        &[
            ("?TO A\n>PR 1\n>END\nA DEFINED", "TO A\nPR 1\nEND"),
            (
                "WELCOME TO LOGO\n? to a\n> repeat 2 [\n> pr \"a ]\n> end\na defined\n? a\nA\nA\n?",
                "TO A\nREPEAT 2 [PR \"A ]\nEND\nA",
            ),
            ("> TO A\n> PR 1\n> END", "TO A\nPR 1\nEND"),
            ("?REPEAT 2 [\nPR 1]\n1\n1", "REPEAT 2 [PR 1]"),
        ],
    );
    assert_tidies(
        "thomson",
        &[(
            "?POUR A\n>EC [LA TORTUE EST RENTREE CHEZ ELLE A P\nIED]\n>FIN\nVOUS VENEZ DE DEFINIR A",
            "POUR A\nEC [LA TORTUE EST RENTREE CHEZ ELLE A PIED]\nFIN",
        )],
    );
    assert_leaves("pc-logo", &["TO ?A\nEND\n?A", "PR 1\n> 3 2"]);
}

#[test]
fn only_the_program_is_taken_from_a_page() {
    let program = "TO A\nIF 1 < 2 [PR 1]\nEND";
    assert_tidies(
        "atari-en",
        &[
            (
                "To draw it:\n```logo\nTO A\nIF 1 < 2 [PR 1]\nEND\n```\nPrint it.\n```sh\nls\n```",
                program,
            ),
            ("TO A\nIF 1 < 2 [PR 1]\nEND\n```", program),
            ("\x1B[1;32mTO A\x1B[0m\nIF 1 < 2 [PR 1]\nEND", program),
            ("Here:\n~~~\nTO A\nIF 1 < 2 [PR 1]\nEND", program),
            ("1  TO A\n2  IF 1 &lt; 2 [PR 1]\n3  END", program),
            (
                "To see it work, type this.\nTO A\nIF 1 < 2 [PR 1]\nEND",
                program,
            ),
        ],
    );
    assert_tidies(
        "piccoline",
        &[(
            "```\n; en kant\nbegynd kant; frem 9; slut\n```",
            "begynd kant\nfrem 9\nslut",
        )],
    );
}

#[test]
fn a_definition_may_share_its_lines() {
    let two = "TO A :N\nPR [END]\nEND\nTO B\nA 1\nEND";
    assert_tidies(
        "pc-logo",
        &[
            ("TO A :N PR [END] END\nTO B A 1 END", two),
            ("TO A :N PR [END] END TO B A 1 END", two),
            ("TO A :N PR [END]\nEND\nTO B\nA 1 END", two),
            (
                "TO A :N PR [\nEND ] END\nTO B A 1 END",
                "TO A :N\nPR [END ]\nEND\nTO B\nA 1\nEND",
            ),
        ],
    );
    assert_leaves("pc-logo", &["TO RANGE START END\nPR :END\nEND"]);
}

#[test]
fn code_in_mixed_case_becomes_capitals_and_data_stays() {
    assert_tidies(
        "pc-logo",
        &[
            (
                "TO A :n\nrepeat :N [pr [stop that]]\nEND",
                "TO A :N\nREPEAT :N [PR [stop that]]\nEND",
            ),
            (
                "TO Box :Size\nFD :size\nEND\nBOX 1",
                "TO BOX :SIZE\nFD :SIZE\nEND\nBOX 1",
            ),
            (
                "IF memberp :d [left right] [make \"x \"left] [fd 1]",
                "IF MEMBERP :D [left right] [MAKE \"X \"left] [FD 1]",
            ),
            (
                "MAKE \"a [fd 1] run :a MAKE \"b [left right]",
                "MAKE \"A [FD 1] RUN :A MAKE \"B [left right]",
            ),
            ("TO box ; a box\nPR \"Box\nEND", "TO BOX\nPR \"Box\nEND"),
            (
                "TO a\nEND\nTO A\npr 1 a\nEND",
                "TO a\nEND\nTO A\nPR 1 a\nEND",
            ),
        ],
    );
    assert_tidies(
        "thomson",
        &[(
            "pour a\nrépète 2 [écris 1]\nfin",
            "POUR A\nREPETE 2 [ECRIS 1]\nFIN",
        )],
    );
    assert_leaves("pc-logo", &["TO box :n\nPR [pr it] FD :n\nEND\nbox 1"]);
}

#[test]
fn a_scripts_answers_are_typed_as_they_are() {
    for script in [
        "PR RL\nstop it\nPR RL\n[a b]\nPR RL\nyes ; no ~\nPR 1",
        "good day ; all",
    ] {
        let read = read_for(Purpose::Typing, "pc-logo", script);
        assert_eq!(read, (script.to_owned(), Vec::new()));
    }
}

#[test]
fn the_notice_names_each_kind_of_tidying_with_its_first_line() {
    let text = "```\n?TO A ; it\n>REPEAT 2 [\n>fd 1]\n>END\n```";
    let notice = "it was tidied: markup left out (from line 1), prompts left out (from line 2), \
        comments left out (from line 2), continued lines joined (from line 3), \
        small letters in code read as capitals (from line 3)";
    assert_eq!(read_for(Purpose::Loading, "pc-logo", text).1, [notice]);
}

#[test]
fn words_of_later_logos_are_named_in_the_systems_own_words_unless_they_are_defined_or_data() {
    let text = "POUR A\nEC [SETXY] CERCLE\nSISINON VRAI [SETPENSIZE 2] []\nFIN\nPOUR CERCLE\nFIN";
    let later = "is a word of later or other Logos;";
    assert_eq!(
        read_for(Purpose::Loading, "thomson", text).1,
        [
            format!("line 3: SISINON {later} here, write: SI … [ … ] [ … ]"),
            format!(
                "line 3: SETPENSIZE {later} this one has nothing like it, so leave it out or define it"
            ),
        ]
    );
}

#[test]
fn a_run_of_empty_lines_is_kept_only_up_to_a_limit() {
    let text = "\n".repeat(100_000) + "PR 1\n";
    for purpose in [Purpose::Loading, Purpose::Typing] {
        let tidied = tidy(&dialect("pc-logo"), text.as_bytes(), purpose, &|_| false).unwrap();
        let last = tidied.lines.iter().next_back().unwrap();
        assert_eq!((tidied.lines.len(), last.number), (1001, 100_001));
    }
}
