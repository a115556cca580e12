//! Nothing that is typed may take the program down or cost the workspace.

use retrologo_hardware::Key;
use retrologo_primitives::primitive_signature;
use retrologo_session::{Memory, Options, Speed};
use retrologo_vm::Message;

use crate::support::{Bench, dialect, spelt, switch_on, switch_on_fast, switch_on_with};

const LOGOS: [&str; 3] = ["atari-en", "pc-logo", "thomson"];

fn out_of_space(system: &str) -> String {
    dialect(system)
        .template(Message::OutOfSpace)
        .unwrap()
        .trim()
        .to_owned()
}

fn runs_out_of_space(logo: &mut Bench, system: &str, line: &str) {
    let printed = logo.type_lines(&[&spelt(system, line)]).concat();
    assert!(
        printed.starts_with(&out_of_space(system)),
        "{system}: {:.60} printed {printed:.200}",
        line
    );
    assert_eq!(
        logo.type_lines(&["KEPT"]),
        ["SAFE"],
        "{system}: after {line:.60}"
    );
}

fn with_work(mut logo: Bench, system: &str) -> Bench {
    logo.load(&spelt(
        system,
        "{to} KEPT\n{print} \"SAFE\n{end}\n{to} DEEP :N\n{output} 1 + DEEP :N + 1\n{end}",
    ));
    logo
}

#[test]
fn what_outgrows_period_memory_gets_its_message_and_the_workspace_stays() {
    for system in LOGOS {
        let mut logo = with_work(switch_on(system), system);
        for line in [
            "{print} DEEP 1".to_owned(),
            "[".repeat(100_000),
            format!("{{print}} {}1", "( ".repeat(100_000)),
            format!("{{print}} \"{}", "A".repeat(1 << 20)),
            "{print} 1 ".repeat(1 << 17),
            "{make} \"L [{run} :L {print} 1] {run} :L".to_owned(),
        ] {
            runs_out_of_space(&mut logo, system, &line);
        }
    }
}

#[test]
fn the_cap_of_large_memory_is_an_error_of_logo() {
    let mut logo = with_work(switch_on_fast("pc-logo"), "pc-logo");
    runs_out_of_space(&mut logo, "pc-logo", "PR DEEP 1");
    runs_out_of_space(
        &mut logo,
        "pc-logo",
        r#"MAKE "W "ABCDEFGH REPEAT 99 [MAKE "W WORD :W :W]"#,
    );
    runs_out_of_space(
        &mut logo,
        "pc-logo",
        r#"MAKE "W [A] REPEAT 99 [MAKE "W SE :W :W]"#,
    );
}

#[test]
fn code_that_outgrows_any_memory_is_an_error_only_where_it_is_reached() {
    let mut logo = with_work(switch_on_fast("pc-logo"), "pc-logo");
    let fourfold = r#"MAKE "L [STOP] REPEAT 15 [MAKE "L (LIST "IF ":A :L :L "IF ":A :L :L)]"#;
    let lines = [fourfold, r#"DEFINE "P LIST [A] :L"#, r#"P "TRUE PR 1"#];
    assert_eq!(logo.type_lines(&lines), ["1"]);
    logo.type_lines(&[
        "TO TRY",
        r#"CATCH "ERROR [P "FALSE] PR ITEM 2 ERROR"#,
        "END",
    ]);
    assert_eq!(logo.type_lines(&["TRY"]), ["OUT OF SPACE"]);
}

#[test]
fn the_code_of_lists_that_are_kept_is_dropped_when_there_is_much_of_it() {
    let mut logo = switch_on_fast("pc-logo");
    let keep = r#"REPEAT 280000 [MAKE "L FPUT (LIST "MAKE ""N ":N "+ 1) :L RUN FIRST :L]"#;
    assert_eq!(
        logo.type_lines(&[r#"MAKE "L [] MAKE "N 0"#, keep, "RUN LAST :L PR :N"]),
        ["280001"]
    );
    // The lists take 27 MB, and the code of them all would take 130 MB more.
    assert!(
        logo.session.footprint() < 100 << 20,
        "{} bytes",
        logo.session.footprint()
    );
}

#[test]
fn a_loop_that_defines_and_erases_procedures_does_not_grow() {
    let mut logo = switch_on_fast("pc-logo");
    let pass = r#"DEFINE "NEXT [[X] [OP :X + 1]] MAKE "N NEXT :N ERASE "NEXT"#;
    let mut after = |passes: u32| {
        let line = format!(r#"MAKE "N 0 REPEAT {passes} [{pass}] PR :N"#);
        assert_eq!(logo.type_lines(&[&line]), [passes.to_string()]);
        logo.session.footprint()
    };
    let (short, long) = (after(15_000), after(150_000));
    assert!(long < 2 * short, "{short} bytes, then {long}");
}

#[test]
fn a_running_loop_follows_each_change_in_the_inputs_of_what_it_calls() {
    let mut logo = switch_on_fast("pc-logo");
    let texts =
        r#"MAKE "T [[[A] [OP :A]] [[A] [OP 0]] [[A B] [OP :A * :B]] [[A] [OP -1]] [[] [OP 9]]]"#;
    let each = r#"REPEAT 5 [DEFINE "F FIRST :T PR (SUM 0 F 2 3) ERASE "F MAKE "T BF :T]"#;
    assert_eq!(logo.type_lines(&[texts, each]), ["5", "3", "6", "2", "14"]);
}

#[test]
fn endless_recursion_through_a_great_crowd_of_turtles_runs_out_of_space() {
    let mut logo = with_work(switch_on_fast("atari-en"), "atari-en");
    logo.load("TO D\nEACH [TELL :L D]\nEND\nMAKE \"L [0] REPEAT 12 [MAKE \"L SE :L :L]");
    runs_out_of_space(&mut logo, "atari-en", "D");
}

#[test]
fn a_list_nested_a_hundred_thousand_deep_is_printed_compared_and_collected() {
    for system in LOGOS {
        let mut logo = switch_on_fast(system);
        let nest = |name| {
            format!(
                "{{make}} \"{name} [] {{repeat}} 100 [{{repeat}} 1000 [{{make}} \"{name} {{fput}} :{name} []]]"
            )
        };
        let lines = [
            nest("A"),
            nest("B"),
            "{recycle} {print} :A = :B {print} :A".to_owned(),
        ]
        .map(|line| spelt(system, &line));
        let printed = logo.type_lines(&lines.each_ref().map(String::as_str));
        assert!(
            printed
                == [
                    spelt(system, "{true}"),
                    "[".repeat(100_000) + &"]".repeat(100_000)
                ],
            "{system}"
        );
    }
}

#[test]
fn expressions_and_inline_lists_nest_without_limit_in_large_memory() {
    let mut logo = switch_on_fast("pc-logo");
    let depth = 20_000;
    let sum = format!("PR {}0{}", "(1 + ".repeat(depth), ")".repeat(depth));
    let lists = format!("{}PR 7", "IF 1 = 1 [".repeat(depth));
    assert_eq!(
        logo.type_lines(&[&sum, &lists]),
        [depth.to_string(), "7".to_owned()]
    );
}

#[test]
fn a_list_that_shares_its_parts_is_compared_at_once_and_refused_in_print() {
    let mut logo = with_work(switch_on_fast("pc-logo"), "pc-logo");
    let doubled =
        r#"MAKE "A [] MAKE "B [] REPEAT 90 [MAKE "A LIST :A :A MAKE "B LIST :B :B] PR :A = :B"#;
    assert_eq!(logo.type_lines(&[doubled]), ["TRUE"]);
    runs_out_of_space(&mut logo, "pc-logo", "PR :A");
}

#[test]
fn the_break_key_stops_any_loop_within_two_frames_at_any_speed() {
    for (system, speed) in LOGOS
        .into_iter()
        .flat_map(|system| [(system, Speed::PERIOD), (system, Speed::Max)])
    {
        for body in [
            "L",
            "{repeat} 9999 [{repeat} 9999 []] L",
            "{type} \"A L",
            "{make} \"X {sqrt} 2 L",
        ] {
            let mut logo = switch_on_with(
                system,
                Options {
                    speed,
                    memory: Memory::Large,
                    ..Options::default()
                },
            );
            logo.load(&spelt(system, &format!("{{to}} L\n{body}\n{{end}}")));
            logo.session.type_line("L");
            logo.run_frames(8);
            logo.session.press(Key::Break);
            logo.run_frames(2);
            assert_eq!(logo.session.errors(), 1, "{system}: {body}");
            logo.settle();
            assert_eq!(logo.type_lines(&[&spelt(system, "{print} 1")]), ["1"]);
        }
    }
}

/// Types a line, stops it if it goes on, and tells whether the workspace is still there.
fn keeps_work(fresh: &Bench, line: &str) -> bool {
    let mut logo = fresh.clone();
    logo.session.type_line(line);
    logo.run_frames(2);
    if !logo.session.wants_input() {
        logo.session.press(Key::Break);
        logo.run_frames(2);
    }
    assert!(
        logo.session.wants_input(),
        "the break key does not stop {line}"
    );
    logo.session.work().workspace.contains("SAFE")
}

#[test]
fn every_primitive_survives_huge_and_tiny_values_in_every_input() {
    const EXTREMES: [&str; 8] = [
        "0",
        "-1",
        "9999",
        "65536",
        "1E30",
        "-1E30",
        "1E-30",
        "[1E30 -1E-30]",
    ];
    for system in LOGOS {
        let (fresh, dialect) = (with_work(switch_on_fast(system), system), dialect(system));
        let words = dialect
            .words
            .keys()
            .filter_map(|id| Some((id, primitive_signature(&dialect, id)?)));
        for (id, signature) in words {
            let line = |extreme: &str, place: u32| {
                let input = |index| {
                    if place == index || place == signature.usual {
                        extreme
                    } else {
                        "1"
                    }
                };
                let inputs: Vec<&str> = (0..signature.usual).map(input).collect();
                format!(
                    "{} {}",
                    dialect.spellings(id).next().unwrap_or_default(),
                    inputs.join(" ")
                )
            };
            let is_meant_to_erase = !keeps_work(&fresh, &line("1", 0));
            // Each input in turn, and then all of several at once.
            let places = 0..signature.usual + u32::from(signature.usual > 1);
            for line in places.flat_map(|place| EXTREMES.map(|extreme| line(extreme, place))) {
                assert!(
                    keeps_work(&fresh, &line) || is_meant_to_erase,
                    "{system}: {line}"
                );
            }
        }
    }
}

#[test]
fn a_demon_that_fails_or_fires_while_an_error_is_shown_leaves_a_working_machine() {
    for fresh in [switch_on("atari-en"), switch_on_fast("atari-en")] {
        for demon in ["OOPS", "PR DEEP 1", "ERALL WHEN 7 [OOPS] OOPS"] {
            let mut logo = with_work(fresh.clone(), "atari-en");
            logo.session
                .type_line(&format!("SS WHEN 7 [{demon}] WAIT 59 OOPS"));
            for _ in 0..200 {
                logo.session.type_line("OOPS");
            }
            logo.type_lines(&["WAIT 130", "CS"]);
            let expected = if demon.starts_with("ERALL") {
                "I DON'T KNOW HOW TO KEPT"
            } else {
                "SAFE"
            };
            assert_eq!(logo.type_lines(&["KEPT"]), [expected], "{demon}");
        }
    }
}

#[test]
fn a_huge_wait_or_count_is_refused_or_yields_to_the_break_key() {
    let mut logo = switch_on_fast("pc-logo");
    let printed = logo.type_keys(&[
        "WAIT 1E30",
        "REPEAT 1E30 []",
        "REPEAT 1E13 []",
        "{WAIT 5}{BREAK}",
        "WAIT 9999",
        "{WAIT 5}{BREAK}",
    ]);
    let refused = |name| format!("{name} DOESN'T LIKE  1.000000000E+0030 AS INPUT");
    assert_eq!(
        printed,
        [
            refused("WAIT"),
            refused("REPEAT"),
            "STOPPED!".to_owned(),
            "STOPPED!".to_owned()
        ]
    );
}

#[test]
fn one_command_over_a_long_chain_of_points_yields_to_the_break_key() {
    let mut logo = switch_on_fast("thomson");
    let chain =
        "{make} \"L [] {repeat} 9000 [{repeat} 9 [{make} \"L {sentence} [-150 -90 150 90] :L]]";
    logo.type_lines(&[&spelt("thomson", chain)]);
    logo.session.type_line(&spelt("thomson", "{setpos} :L"));
    logo.run_frames(4);
    logo.session.press(Key::Break);
    logo.run_frames(2);
    assert_eq!(logo.session.errors(), 1);
    logo.settle();
    let whole = spelt("thomson", "{setpos} {sentence} :L [7 8] {print} {pos}");
    assert_eq!(logo.type_lines(&[&whole]), ["7 8"]);
}

#[test]
fn a_list_of_more_turtles_than_the_original_could_hold_is_refused() {
    let mut logo = switch_on_fast("atari-en");
    let printed = logo.type_lines(&[
        r#"MAKE "L [] REPEAT 4096 [MAKE "L FPUT 1 :L] TELL :L RT 1 PR HEADING"#,
        "TELL FPUT 1 :L",
    ]);
    assert_eq!(
        (&*printed[0], &printed[1][..21]),
        ("136", "TELL DOESN'T LIKE [1 ")
    );
}

#[test]
fn a_long_run_leaves_the_workspace_no_larger() {
    let mut logo = switch_on_fast("pc-logo");
    logo.load("TO CHURN :N\nRUN (LIST \"MAKE \"\"W \"WORD :N \"\"ABCDEFGH)\nMAKE \"X 1E40 / 3\nIF :N > 0 [CHURN :N - 1]\nEND");
    let footprints = ["CHURN 20000", "CHURN 100000"].map(|line| {
        logo.type_lines(&[line]);
        logo.session.footprint()
    });
    assert!(
        footprints[1] < 2 * footprints[0] + (1 << 20),
        "{footprints:?}"
    );
}

#[test]
fn zero_is_never_negative() {
    for system in LOGOS {
        assert_eq!(
            switch_on(system)
                .type_lines(&[&spelt(system, "{print} 0 * -1 {print} {int} -1E-9 * 0")]),
            ["0", "0"]
        );
    }
}

#[test]
fn a_list_is_split_as_a_typed_line_is() {
    let mut logo = switch_on("pc-logo");
    assert_eq!(
        logo.type_lines(&[r#"MAKE "A 2 MAKE "B 9 REPEAT 2 [MAKE "B :B-:A] PR :B"#]),
        ["5"]
    );
}
