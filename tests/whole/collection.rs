//! The collector keeps all that a program can still reach, and nothing else.

use retrologo_session::{Memory, Options, Speed};

use crate::support::{Bench, spelt, switch_on, switch_on_fast, switch_on_with};

const LOGOS: [&str; 3] = ["atari-en", "pc-logo", "thomson"];

fn at_full_speed(system: &str, memory: Memory) -> Bench {
    let options = Options {
        speed: Speed::Max,
        memory,
        ..Options::default()
    };
    switch_on_with(system, options)
}

#[test]
fn the_words_of_running_code_outlive_a_change_of_definition() {
    for system in LOGOS {
        for garbage in ["{recycle}", "{repeat} 9000 [{make} \"X {word} \"PLAYER 1]"] {
            let mut logo = at_full_speed(system, Memory::Period);
            let game = format!(
                "{{to}} INTRO\n{{end}}\n{{to}} GAME\nINTRO\n{{erase}} \"INTRO\n{garbage}\n\
                 {{repeat}} 1 [{{print}} \"GOODBYE]\n{{print}} \"FAREWELL\n{{end}}"
            );
            logo.load(&spelt(system, &game));
            assert_eq!(
                logo.type_lines(&["GAME"]),
                ["GOODBYE", "FAREWELL"],
                "{system}"
            );
        }
    }
}

#[test]
fn names_that_are_made_and_erased_leave_nothing_behind() {
    let pass = r#"{make} "I :I + 1 {make} {word} "V :I 1 {ern} {word} "V :I"#;
    for system in ["pc-logo", "thomson"] {
        for memory in [Memory::Period, Memory::Large] {
            let mut logo = at_full_speed(system, memory);
            logo.type_lines(&[&spelt(system, r#"{make} "I 0"#)]);
            let line = spelt(system, &format!("{{repeat}} 20 [{{repeat}} 1000 [{pass}]]"));
            let footprints = [1, 3].map(|times| {
                assert_eq!(logo.type_lines(&vec![line.as_str(); times]), [""; 0]);
                logo.type_lines(&[&spelt(system, "{recycle}")]);
                logo.session.footprint()
            });
            assert!(
                footprints[1] < footprints[0] * 3 / 2,
                "{system}: {footprints:?}"
            );
        }
    }
}

#[test]
fn a_name_that_only_waiting_code_knows_is_kept() {
    let mut logo = switch_on_fast("thomson");
    logo.load("POUR P\nRECYCLE DONNE \"AUTRE 2 CHARGER DONNE \"TARD NOUVEAU EC :TARD\nFIN");
    logo.load(
        "POUR CHARGER\nRAMENE \"F RECYCLE DONNE MOT \"X 1 3\nFIN\nPOUR NOUVEAU\nRENDS 7\nFIN",
    );
    let printed = logo.type_lines(&[r#"SAUVE "F [NOUVEAU] EFP "NOUVEAU"#, "P", "EC :TARD EC :X1"]);
    assert_eq!(printed[printed.len() - 3..], ["7", "7", "3"]);
}

#[test]
fn erasing_all_frees_the_procedures_that_running_text_does_not_name() {
    let mut logo = switch_on("atari-en");
    let free = |logo: &mut Bench, line| logo.type_lines(&[line])[0].parse::<u32>().unwrap();
    let at_first = free(&mut logo, "RECYCLE PR NODES");
    let big = format!(
        "TO BIG\n{}END\nTO MENU\nERALL RECYCLE PR NODES\nEND",
        "FD 1 RT 2\n".repeat(200)
    );
    logo.load(&big);
    assert!(free(&mut logo, "MENU") > at_first - 100);
    assert_eq!(free(&mut logo, "RECYCLE PR NODES"), at_first);
}

#[test]
fn text_that_outlives_its_names_agrees_with_itself() {
    let mut logo = switch_on("atari-en");
    let line = r#"ERALL MAKE "N 5 RECYCLE RUN [PR :N] PR THING "N PR NAMEP WORD "A "B"#;
    assert_eq!(logo.type_lines(&[line]), ["5", "5", "FALSE"]);
}

#[test]
fn teaching_procedures_frees_the_old_code_of_the_others() {
    let mut logo = switch_on_fast("piccoline");
    let mut teach = |numbers: std::ops::Range<u32>| {
        for number in numbers {
            logo.type_keys(&["lær", &format!("p{number}"), "frem 1", "slut", "{A4}"]);
        }
        logo.session.footprint()
    };
    let footprints = [teach(0..50), teach(50..150)];
    assert!(footprints[1] < 3 * footprints[0], "{footprints:?}");
    assert_eq!(logo.type_lines(&["p149; skriv 7"]), ["7"]);
}

#[test]
fn a_table_may_allow_a_procedure_any_number_of_lines() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("huge.toml");
    let text = "extends = \"piccoline\"\n[mikro]\nprocedure-lines = 4294967295\n";
    std::fs::write(&table, text).unwrap();
    let mut logo = switch_on(table.to_str().unwrap());
    let printed = logo.type_keys(&["lær", "syv", "skriv 7", "slut", "{A4}", "syv"]);
    assert_eq!(printed, ["7"]);
}
