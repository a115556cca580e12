//! Rules of the Logo family that no recorded case shows.

use retrologo_session::{Memory, Options, Stride};

use crate::support::{spelt, switch_on, switch_on_fast, switch_on_with};

#[test]
fn a_caller_follows_a_change_in_its_callees_inputs() {
    let mut logo = switch_on("pc-logo");
    logo.type_lines(&[
        r#"DEFINE "F [[X] [OP :X]]"#,
        r#"DEFINE "G [[] [PR (SE F 1 2)]]"#,
    ]);
    assert_eq!(logo.type_lines(&["G"]), ["1 2"]);
    assert_eq!(
        logo.type_lines(&[r#"DEFINE "F [[X Y] [OP :X + :Y]]"#, "G"]),
        ["3"]
    );
}

#[test]
fn a_running_line_follows_a_change_in_a_procedures_inputs() {
    let mut logo = switch_on("atari-en");
    logo.load("TO F :A\nOP :A\nEND\nTO CHANGE\nER \"F\nTO F :A :B\nOP \"X\nEND");
    let printed = logo.type_lines(&["(PR F 1 2 CHANGE F 3 4)", "OP :A * :B", "END"]);
    assert_eq!(printed, ["1 2", "F DEFINED", "X 12"]);
}

#[test]
fn a_loop_follows_a_definition_that_changes_at_every_pass() {
    let mut logo = switch_on_fast("pc-logo");
    logo.load(
        "TO FLIP\nIF 0 = REMAINDER :N 2 [DEFINE \"F [[] [OP 1]]] [DEFINE \"F [[X] [OP :X]]]\nEND",
    );
    let line =
        r#"MAKE "N 0 MAKE "S 0 REPEAT 2000 [MAKE "N :N + 1 FLIP MAKE "S :S + (SUM F 10)] PR :S"#;
    assert_eq!(logo.type_lines(&[line]), ["21000"]);
}

#[test]
fn a_procedure_that_erases_itself_runs_to_its_end() {
    for system in ["atari-en", "pc-logo"] {
        let mut logo = switch_on(system);
        logo.load("TO P\nERALL\nRECYCLE\nREPEAT 2 [PR [STILL HERE]]\nEND");
        assert_eq!(
            logo.type_lines(&["P", "P"]),
            ["STILL HERE", "STILL HERE", "I DON'T KNOW HOW TO P"]
        );
    }
}

#[test]
fn a_minus_is_parsed_by_each_value_that_comes_before_it() {
    let mut logo = switch_on_fast("atari-en");
    logo.load("TO P :X\nOP (SE :X - 1 \"END)\nEND");
    let printed =
        logo.type_lines(&[r#"REPEAT 50 [MAKE "A P 5 MAKE "B P "W] SHOW :A SHOW :B SHOW P "7"#]);
    assert_eq!(printed, ["[4 END]", "[W -1 END]", "[6 END]"]);
}

#[test]
fn a_missing_input_is_noticed_before_too_much_in_its_parentheses() {
    let mut logo = switch_on("atari-en");
    logo.load("TO QUIET\nEND");
    let printed = logo.type_lines(&["PR SE (QUIET 1) 2", "(QUIET 1)"]);
    assert_eq!(
        printed,
        ["QUIET DIDN'T OUTPUT TO SE", "TOO MUCH INSIDE ()'S"]
    );
}

#[test]
fn all_of_a_final_loop_happens_just_before_leaving() {
    let mut logo = switch_on("pc-logo");
    logo.load("TO LATE\nREPEAT 2 [FOO PR 1]\nEND\nTO EARLY\nREPEAT 2 [FOO] PR 1\nEND");
    assert_eq!(
        logo.type_lines(&["LATE"]),
        ["I DON'T KNOW HOW TO FOO:", "JUST BEFORE LEAVING LATE"]
    );
    assert_eq!(
        logo.type_lines(&["EARLY"]),
        ["I DON'T KNOW HOW TO FOO IN EARLY:", "REPEAT 2 [FOO] PR 1"]
    );
}

#[test]
fn recursion_goes_about_as_deep_as_on_the_original() {
    for (body, call, original) in [
        ("TO P\nMAKE \"D :D + 1 P STOP\nEND", "P", 332.0),
        ("TO P :N\nMAKE \"D :D + 1 P :N + 1 STOP\nEND", "P 1", 237.0),
        (
            "TO P :N\nMAKE \"D :D + 1\nIF \"TRUE [P :N + 1]\nEND",
            "P 1",
            184.0,
        ),
        (
            "TO P :N\nMAKE \"D :D + 1\nOP 1 + P :N + 1\nEND",
            "PR P 1",
            158.0,
        ),
    ] {
        let mut logo = switch_on("atari-en");
        logo.load(body);
        let printed = logo.type_lines(&[r#"MAKE "D 0"#, call, "PR :D"]);
        assert_eq!(printed[0], "OUT OF SPACE IN P");
        let depth: f64 = printed[1].parse().unwrap();
        assert!(
            (depth / original - 1.0).abs() < 0.04,
            "{body}: {depth}, not {original}"
        );
    }
}

#[test]
fn a_list_grows_about_as_long_as_on_the_original() {
    let mut logo = switch_on("atari-en");
    assert_eq!(logo.type_lines(&["PR NODES > 3430"]), ["TRUE"]);
    let printed = logo.type_lines(&[
        r#"MAKE "L [] REPEAT 9999 [MAKE "L FPUT "X :L]"#,
        "PR COUNT :L",
    ]);
    assert_eq!(printed[0], "OUT OF SPACE");
    assert!(
        (3280..3360).contains(&printed[1].parse().unwrap()),
        "{printed:?}"
    );
    assert_eq!(
        logo.type_lines(&[r#"ERN "L RECYCLE PR NODES > 3400"#]),
        ["TRUE"]
    );
}

#[test]
fn large_memory_lifts_the_limits_of_the_original() {
    let mut logo = switch_on_with(
        "atari-en",
        Options {
            memory: Memory::Large,
            ..Options::default()
        },
    );
    logo.load("TO F :N\nIF :N = 0 [OP 0]\nOP 1 + F :N - 1\nEND");
    let doubling = r#"MAKE "W "AB REPEAT 9 [MAKE "W WORD :W :W] PR COUNT :W"#;
    assert_eq!(logo.type_lines(&["PR F 5000", doubling]), ["5000", "1024"]);
}

#[test]
fn a_portuguese_name_comes_back_when_the_procedure_that_took_it_is_erased() {
    let mut logo = switch_on("pc-logo-pt");
    logo.load("APRENDA SOMA :A\nENVIE :A\nFIM");
    assert_eq!(
        logo.type_lines(&["ESC SOMA 1", r#"EL "SOMA"#, "ESC SOMA 1 2"]),
        ["1", "3"]
    );
}

#[test]
fn a_workspace_in_small_letters_is_folded_with_a_notice() {
    let mut logo = switch_on("atari-fr");
    let notices = logo
        .session
        .load("petit.lgo", b"pour salut\nec [bonjour]\nfin")
        .unwrap();
    assert_eq!(
        notices,
        ["it is written in small letters, and was read as capitals"]
    );
    assert_eq!(logo.type_lines(&["SALUT"]), ["BONJOUR"]);
}

#[test]
fn small_letters_in_a_workspace_of_capitals_stay() {
    let mut logo = switch_on("atari-fr");
    logo.load("POUR SALUT\nEC [bonjour]\nFIN");
    assert_eq!(logo.type_lines(&["SALUT"]), ["bonjour"]);
}

#[test]
fn the_work_of_a_paused_program_comes_back_whole() {
    let mut logo = switch_on("pc-logo");
    logo.load(
        "TO P :X\nPAUSE\nEND\nTO HIDDEN\nEND\nMAKE \"X [A\\ B \"C -:D]\nPPROP \"O \"A 1 PPROP \"O \"B 2",
    );
    let listing = [r#"POALL PO "HIDDEN PPS"#];
    logo.type_lines(&[r#"PACKAGE "K "HIDDEN BURY "K"#]);
    let before = logo.type_lines(&listing);
    logo.type_lines(&["P 5"]);
    let mut next = switch_on("pc-logo");
    next.session.restore(&logo.session.work());
    assert_eq!(next.type_lines(&listing), before);
}

#[test]
fn a_word_of_any_character_comes_back() {
    for system in ["atari-en", "pc-logo", "thomson"] {
        let each_code =
            |body| format!("{{make}} \"N 1 {{repeat}} 255 [{body} {{make}} \"N :N + 1]");
        let mut logo = switch_on_fast(system);
        logo.type_lines(&[&spelt(
            system,
            &each_code("{make} {word} \"V :N {word} \"A {char} :N"),
        )]);
        let mut next = switch_on_fast(system);
        next.session.restore(&logo.session.work());
        let printed = next.type_lines(&[&spelt(
            system,
            &each_code("{print} {ascii} {butfirst} {thing} {word} \"V :N"),
        )]);
        assert_eq!(
            printed,
            (1..=255).map(|code| code.to_string()).collect::<Vec<_>>(),
            "{system}"
        );
    }
}

#[test]
fn empty_words_in_a_list_come_back() {
    for system in ["atari-en", "pc-logo", "thomson"] {
        let make = |name| {
            let tail = "{fput} \"+ {fput} -3 {fput} {fput} :E [B] {fput} :E [[] C]";
            spelt(
                system,
                &format!("{{make}} \"E {{butfirst}} \"A {{make}} \"{name} {{fput}} :E {tail}"),
            )
        };
        let (mut logo, mut next) = (switch_on(system), switch_on(system));
        logo.type_lines(&[&make("L")]);
        next.session.restore(&logo.session.work());
        let printed = next.type_lines(&[
            &make("M"),
            &spelt(system, "{print} {count} :L {print} :L = :M"),
        ]);
        assert_eq!(
            printed,
            ["7".to_owned(), spelt(system, "{true}")],
            "{system}"
        );
    }
}

#[test]
fn long_numbers_come_back_with_their_precision() {
    let mut logo = switch_on("pc-logo");
    logo.type_lines(&[r#"SETPRECISION 20 MAKE "X 1 / 3"#]);
    let mut next = switch_on("pc-logo");
    next.session.restore(&logo.session.work());
    assert_eq!(next.type_lines(&["PR :X"]), ["0.33333333333333333333"]);
}

#[test]
fn an_open_editor_and_a_half_typed_definition_come_back() {
    let mut logo = switch_on("atari-en");
    logo.type_lines(&["TO HALF", "PR 1"]);
    assert_eq!(logo.session.work().workspace, "TO HALF\nPR 1\nEND\n");
    logo.type_keys(&["END", r#"ED "NEW"#, "{DOWN}PR 2"]);
    let mut next = switch_on("atari-en");
    next.session.restore(&logo.session.work());
    assert_eq!(
        next.type_keys(&["{ESC}", "HALF NEW"]),
        ["NEW DEFINED", "1", "2"]
    );
}

#[test]
fn stepping_shows_the_line_the_calls_and_the_variables() {
    let mut logo = switch_on("atari-en");
    logo.load("TO INNER :B\nPR :A + :B\nEND\nTO OUTER :A\nINNER 2\nPR \"DONE\nEND");
    logo.session.step(Stride::Into);
    logo.session.type_line("OUTER 1");
    let mut go = |stride| {
        logo.run_frames(20);
        let seen = logo.session.inspect();
        logo.session.step(stride);
        seen
    };
    assert_eq!(
        [go(Stride::Into).line, go(Stride::Into).line],
        ["OUTER 1", "INNER 2"]
    );
    let inside = go(Stride::Over);
    assert_eq!(inside.calls, ["INNER 2", "OUTER 1"]);
    assert_eq!(
        inside.variables,
        [("B", "2"), ("A", "1")].map(|(name, value)| (name.to_owned(), value.to_owned()))
    );
    assert_eq!(go(Stride::Run).line, "PR \"DONE");
    assert_eq!(logo.settle(), ["3", "DONE"]);
}

#[test]
fn stepping_over_a_call_does_not_stop_inside_it() {
    let mut logo = switch_on("thomson");
    logo.load("POUR P\nEC 1\nEC 2\nFIN");
    logo.session.step(Stride::Into);
    logo.session.type_line("P EC 3");
    logo.run_frames(20);
    logo.session.step(Stride::Over);
    logo.run_frames(40);
    assert!(logo.session.is_at_step());
    assert_eq!(logo.printed(), ["1", "2"]);
}

#[test]
fn a_misspelt_word_has_a_suggestion_until_the_next_line() {
    let mut logo = switch_on("atari-fr");
    logo.type_lines(&["REPTE 4 []"]);
    assert_eq!(
        logo.session.suggestion(),
        Some(("REPTE".to_owned(), "REPETE".to_owned()))
    );
    logo.type_lines(&["EC 1"]);
    assert_eq!(logo.session.suggestion(), None);
}

#[test]
fn a_snapshot_goes_on_as_the_original_did() {
    let mut logo = switch_on("atari-en");
    logo.session.type_line("REPEAT 40 [PR RANDOM 1000]");
    logo.run_frames(30);
    logo.printed();
    let snapshot = logo.session.clone();
    let rest = logo.settle();
    logo.session = snapshot;
    assert_eq!((logo.settle(), rest.is_empty()), (rest, false));
}

#[test]
fn garbage_counts_against_the_free_nodes_until_a_collection_is_due() {
    let lines = ["MOT [0 1] :A", "ECRIS CONTENU 0", "ECRIS PLACE"];
    let printed = switch_on("thomson").type_lines(&lines);
    assert_eq!(printed.last().unwrap(), "5172");
}
