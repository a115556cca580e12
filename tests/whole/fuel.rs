//! Work takes fuel by its size, so a frame is short and the break key is heard.

use retrologo_hardware::Key;
use retrologo_session::{Memory, Options, Speed};

use crate::support::{Bench, switch_on_with};

/// The slowest way to run and the two fastest.
const SPEEDS: [Speed; 3] = [Speed::PERIOD, Speed::Times(10_000.0), Speed::Max];

/// Returns a PC Logo with large memory that has run a text, at full speed.
fn prepared(text: &str) -> Bench {
    let options = Options {
        speed: Speed::Max,
        memory: Memory::Large,
        ..Options::default()
    };
    let mut logo = switch_on_with("pc-logo", options);
    assert_eq!(logo.load(text), [""; 0]);
    logo
}

/// Returns how often some statements are begun in one frame of an endless loop.
fn passes_in_a_frame(prepared: &Bench, speed: Speed, statements: &str) -> u32 {
    let mut logo = prepared.clone();
    logo.load(&format!(
        "TO PASS\nMAKE \"N :N + 1 CATCH \"ERROR [{statements}]\nEND\nMAKE \"N 0"
    ));
    logo.session.set_speed(speed);
    logo.session.type_line("REPEAT 1E9 [PASS]");
    logo.run_frames(1);
    logo.session.press(Key::Break);
    logo.session.set_speed(Speed::Max);
    logo.settle();
    logo.type_lines(&["PR :N"])[0].parse().unwrap()
}

/// Checks that a frame has only a few passes, where it would have thousands if they were free.
fn assert_paid_for(preparation: &str, all_statements: &[&str]) {
    let logo = prepared(preparation);
    for statements in all_statements {
        for speed in SPEEDS {
            let most = if speed == Speed::Max { 40 } else { 1000 };
            let passes = passes_in_a_frame(&logo, speed, statements);
            assert!(
                passes <= most,
                "{passes} passes of {statements:.60} at {speed}"
            );
        }
    }
}

#[test]
fn light_work_is_done_thousands_of_times_in_a_frame() {
    assert!(passes_in_a_frame(&prepared(""), Speed::Max, "MAKE \"X 1") > 1000);
}

#[test]
fn writing_a_list_that_shares_its_parts_is_paid_for_even_if_it_fails() {
    assert_paid_for(
        r#"MAKE "A [X] REPEAT 40 [MAKE "A LIST :A :A]"#,
        &["PR :A", "PONS", "EDNS", r#"SAVE "F"#, "FD :A"],
    );
}

#[test]
fn a_listing_of_many_names_with_one_huge_value_ends_at_the_longest_text() {
    let mut logo = prepared(
        r#"MAKE "A "ABCDEFGH REPEAT 20 [MAKE "A WORD :A :A]
           MAKE "I 0 REPEAT 900 [MAKE "I :I + 1 MAKE WORD "V :I :A]"#,
    );
    assert_eq!(logo.type_lines(&["EDNS"]), ["OUT OF SPACE"]);
}

#[test]
fn lists_that_share_their_tails_do_not_hold_up_the_keeping_of_work() {
    let holding_itself = r#"MAKE "L [] REPEAT 100000 [MAKE "L FPUT :L :L]"#;
    let all_tails = r#"MAKE "A [X] REPEAT 17 [MAKE "A SE :A :A] MAKE "L []
        REPEAT COUNT :A [MAKE "L FPUT :A :L MAKE "A BF :A]"#;
    for lists in [holding_itself, all_tails] {
        let logo = prepared(&format!("TO KEEP\nEND\n{lists}"));
        assert!(logo.session.work().workspace.contains("TO KEEP"), "{lists}");
    }
}

#[test]
fn a_demon_that_outlives_a_stopped_program_is_stopped_by_a_second_break() {
    let mut logo = switch_on_with("atari-en", Options::default());
    logo.session
        .type_line("SS WHEN 7 [REPEAT 9999 [MAKE \"X 1]] WAIT 9999");
    logo.run_frames(40);
    for stops in 1..=2 {
        logo.session.press(Key::Break);
        logo.run_frames(200);
        assert_eq!(logo.session.errors(), stops);
    }
    assert!(logo.session.wants_input());
}

#[test]
fn walking_a_long_list_is_paid_for_even_if_it_fails() {
    assert_paid_for(
        r#"MAKE "A [[]] REPEAT 15 [MAKE "A SE :A :A] MAKE "B LPUT 1 :A"#,
        &[
            "PR ITEM 99999 :A",
            r#"DEFINE "P :A"#,
            "ERN :A",
            "MAKE \"X :A = :B",
            "RECYCLE",
            "MAKE \"X NODES",
        ],
    );
}

#[test]
fn reading_a_long_word_is_paid_for() {
    assert_paid_for(
        r#"MAKE "A "ABCDEFGH REPEAT 15 [MAKE "A WORD :A :A] MAKE "B WORD :A "Z"#,
        &[
            "MAKE \"X :A = :B",
            "MAKE \"X NAMEP :A",
            "MAKE :A 1",
            "THROW :A",
            "FD :A",
        ],
    );
}

#[test]
fn going_through_many_names_or_properties_is_paid_for() {
    assert_paid_for(
        r#"MAKE "I 0 REPEAT 4000 [MAKE "I :I + 1 MAKE WORD "V :I 1 PPROP "O WORD "P :I 1]"#,
        &["POTS", r#"ERPS "NONE"#, r#"MAKE "X GPROP "O "NONE"#],
    );
}

#[test]
fn compiling_is_paid_for_even_if_the_code_never_runs() {
    assert_paid_for(
        r#"MAKE "A [FD 1] REPEAT 10 [MAKE "A (LIST "IF ":F :A :A)] MAKE "F "FALSE"#,
        &[r#"RUN (LIST "IF ":F :A)"#],
    );
}

#[test]
fn a_long_stretch_of_code_without_loops_or_calls_is_paid_for() {
    let body = "MAKE \"X :N\n".repeat(30_000);
    let logo = prepared(&format!("TO LONG\n{body}END\nMAKE \"N 0 LONG LONG LONG"));
    assert!(passes_in_a_frame(&logo, Speed::Max, "LONG") <= 40);
}

#[test]
fn a_search_through_many_long_lists_yields_to_the_break_key_and_goes_on() {
    let mut logo = prepared(
        r#"MAKE "A [X] REPEAT 12 [MAKE "A SE :A :A] MAKE "B LPUT 1 :A
           MAKE "L [] REPEAT 200 [MAKE "L FPUT :B :L] MAKE "L LPUT BL :B :L"#,
    );
    logo.session.type_line("PR MEMBERP :A :L");
    logo.run_frames(2);
    let mut patient = logo.clone();
    logo.session.press(Key::Break);
    assert_eq!(logo.settle(), ["STOPPED!"]);
    assert_eq!(patient.settle(), ["TRUE"]);
}
