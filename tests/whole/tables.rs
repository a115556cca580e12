//! A user's own tables.

mod completeness;

use std::io::ErrorKind;
use std::path::Path;

use retrologo_media::MemoryDrives;
use retrologo_session::{Options, Session, Speed, load_dialect};

use crate::support::{Bench, dialect};

const GERMAN: &str = r#"extends = "atari-en"
title = "Atari Logo auf Deutsch"

[words]
to = ["LERNE"]
end = ["ENDE"]
true = ["WAHR"]
false = ["FALSCH"]
print = ["DRUCKE", "DR"]

[messages]
undefined-procedure = "{name} KENNE ICH NICHT"
"#;

fn switch_on(files: &[(&str, &str)]) -> Result<Bench, String> {
    switch_on_with(files, Options::default())
}

fn switch_on_with(files: &[(&str, &str)], options: Options) -> Result<Bench, String> {
    let read = |path: &Path| {
        let file = files.iter().find(|(name, _)| Path::new(name) == path);
        file.map(|(_, text)| text.as_bytes().to_vec())
            .ok_or(ErrorKind::NotFound.into())
    };
    let dialect = load_dialect(files[0].0, &retrologo::built_in(), &read)
        .map_err(|error| error.to_string())?;
    let session =
        Session::new(dialect, retrologo::built_in(), options).map_err(|error| error.to_string())?;
    Ok(Bench {
        session,
        drives: MemoryDrives::default(),
    })
}

fn mistake(from: &str, to: &str) -> String {
    switch_on(&[("de.toml", &GERMAN.replace(from, to))])
        .err()
        .expect("the table is refused")
}

#[test]
fn a_table_names_only_what_differs() {
    let mut logo = switch_on(&[("de.toml", GERMAN)]).unwrap();
    let printed = logo.type_lines(&[
        "LERNE P",
        "IF 1 > 2 [] [DR 1 > 2]",
        "ENDE",
        r#"P PO "P"#,
        "PRINT 1",
    ]);
    let listing = ["LERNE P", "IF 1 > 2 [] [DR 1 > 2]", "ENDE", ""];
    assert_eq!(
        printed,
        [
            &["P DEFINED", "FALSCH"][..],
            &listing,
            &["PRINT KENNE ICH NICHT"]
        ]
        .concat()
    );
}

#[test]
fn a_table_extends_its_neighbour_and_has_a_machine_of_its_own() {
    let mut logo = switch_on(&[
        (
            "class/ch.toml",
            "extends = \"de.toml\"\nmachine = \"slow.toml\"\nwords.sum = [\"SUMME\"]",
        ),
        ("class/de.toml", GERMAN),
        (
            "class/slow.toml",
            "extends = \"atari-800-pal\"\nframe-rate = 25.0",
        ),
    ])
    .unwrap();
    assert_eq!(logo.type_lines(&["DR SUMME 1 2"]), ["3"]);
    assert_eq!(logo.session.dialect().machine.frame_rate, 25.0);
}

#[test]
fn a_mistake_is_reported_with_file_line_and_the_nearest_valid_key() {
    for (from, to, expected) in [
        (
            "print =",
            "pirnt =",
            "line 9: unknown key `pirnt`; the nearest valid key is `print`",
        ),
        (
            "title",
            "titel",
            "line 2: unknown key `titel`; the nearest valid key is `title`",
        ),
        (
            "[words]",
            "[word]",
            "line 4: unknown key `word`; the nearest valid key is `words`",
        ),
        (
            "extends",
            "extend",
            "line 1: unknown key `extend`; the nearest valid key is `extends`",
        ),
        (
            "atari-en",
            "atari-em",
            "line 1: unknown table `atari-em`; the nearest valid table is `atari-en`",
        ),
        (
            "d-procedure",
            "d-procedur",
            "line 12: unknown key `undefined-procedur`; the nearest valid key is `undefined-procedure`",
        ),
        (
            "{name}",
            "{nam}",
            "line 12: unknown field `nam`; the nearest valid field is `name`",
        ),
        (
            "[messages]",
            "[rules]\nmost-repeat = 3\n[messages]",
            "line 12: unknown key `most-repeat`; the nearest valid key is `most-repeats`",
        ),
        (
            "[messages]",
            "[keys.line]\nLEFFT = \"left\"\n[messages]",
            "line 12: no key is called `LEFFT`; the nearest valid key is `LEFT`",
        ),
        (
            "[\"LERNE\"]",
            "\"LERNE\"",
            "line 5: invalid type: string \"LERNE\", expected a sequence",
        ),
        (
            "\"DR\"",
            "\"ENDE\"",
            "line 9: `ENDE` is also a spelling of `end`",
        ),
        (
            "\"DR\"",
            "\"D R\"",
            "line 9: `D R` would not be read as one word",
        ),
        (
            "\"atari-en\"",
            "\"de.toml\"",
            "line 1: the tables extend each other in a circle",
        ),
    ] {
        assert_eq!(mistake(from, to), format!("de.toml, {expected}"));
    }
    assert!(mistake("\"WAHR\"]", "\"WAHR]").starts_with("de.toml, line 7: "));
}

#[test]
fn a_users_spelling_wins_over_an_inherited_one() {
    let mut logo = switch_on(&[(
        "de.toml",
        "extends = \"atari-en\"\nwords.count = [\"WORD\"]",
    )])
    .unwrap();
    assert_eq!(logo.type_lines(&["PR WORD \"ABC"]), ["3"]);
}

#[test]
fn a_table_borrows_a_primitive_with_its_message() {
    let table = "extends = \"atari-en\"\nwords.item = [\"ITEM\"]\nmessages.too-few-items = \"{value} IS SHORT\"";
    let printed = switch_on(&[("more.toml", table)])
        .unwrap()
        .type_lines(&["PR ITEM 2 [A B]", "PR ITEM 3 [A B]"]);
    assert_eq!(printed, ["B", "[A B] IS SHORT"]);
}

#[test]
fn every_system_loads_and_knows_its_lineage() {
    for system in retrologo::built_in().systems() {
        assert_eq!(dialect(system).lineage[0], system);
    }
    assert_eq!(dialect("atari-fr").lineage, ["atari-fr", "atari-en"]);
}

#[test]
fn a_tables_limit_on_repeats_holds_in_code_that_has_run_often() {
    let table =
        "extends = \"pc-logo\"\nrules.most-repeats = 10\nmessages.bad-input = \"NOT {value}\"";
    for speed in [Speed::PERIOD, Speed::Max] {
        let options = Options {
            speed,
            ..Options::default()
        };
        let mut logo = switch_on_with(&[("few.toml", table)], options).unwrap();
        logo.type_lines(&[r#"DEFINE "T [[N] [REPEAT :N [MAKE "X :N]]]"#]);
        // The refused count comes on the same line, while the procedure's code is still hot.
        let warm_up = "REPEAT 10 [REPEAT 10 [T 2]]";
        assert_eq!(logo.type_lines(&[&format!("{warm_up} T 10 PR :X")]), ["10"]);
        for count in ["11", "500"] {
            let printed = logo.type_lines(&[&format!("{warm_up} T {count}")]);
            assert!(
                printed[0].starts_with(&format!("NOT {count}")),
                "{printed:?}"
            );
            assert_eq!(logo.type_lines(&["PR :X"]), ["2"]);
        }
    }
}

#[test]
fn the_mikro_table_sets_statement_command_line_and_peripheral_rules() {
    let table =
        "extends = \"piccoline\"\n[mikro]\nname-length = 3\nlongest-line = 9\nprinters = [1]";
    let logo = switch_on(&[("own.toml", table)]).unwrap();
    let dialect = logo.session.dialect();
    assert_eq!(dialect.statements.name_length, 3);
    assert_eq!(dialect.statements.most_parameters, 6);
    assert_eq!(dialect.command_line.longest_line, 9);
    assert_eq!(dialect.peripherals.printers, [1]);
}

#[test]
fn a_mistake_in_the_mikro_table_is_reported_like_any_other() {
    for (text, expected) in [
        (
            "mikor = 1",
            "line 2: unknown key `mikor`; the nearest valid key is `mikro`",
        ),
        (
            "[mikro]\nname-lenght = 3",
            "line 3: unknown key `name-lenght`; the nearest valid key is `name-length`",
        ),
        (
            "[mikro.keys]\nLEFT = \"lefft\"",
            "line 3: unknown value `lefft`; the nearest valid value is `left`",
        ),
        // Of two mistakes, the one whose key comes first in the alphabet is reported.
        (
            "[mikro]\nhelp = 1\n[files]\ndrive = 1",
            "line 5: unknown key `drive`; the nearest valid key is `drives`",
        ),
        (
            "[rules]\nx = 1\n[mikro]\nhelp = 1",
            "line 5: invalid type: integer `1`, expected a sequence",
        ),
    ] {
        let table = format!("extends = \"piccoline\"\n{text}");
        let error = switch_on(&[("own.toml", &table)]).err();
        assert_eq!(error, Some(format!("own.toml, {expected}")));
    }
}
