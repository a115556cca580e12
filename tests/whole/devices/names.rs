//! Every name of the originals is there.

use crate::support::{Bench, switch_on_fast};

const UNKNOWN: &str = "XYZZY";

/// What a fresh machine prints for a word typed by itself.
fn answer(machine: &Bench, word: &str) -> Vec<String> {
    let mut machine = machine.clone();
    machine.type_lines(&[word])
}

/// The names in one column of a table that the system does not know how to run.
fn lacking(system: &str, table: &str, column: &str) -> Vec<String> {
    let machine = switch_on_fast(system);
    let (dialect, complaint) = (
        machine.session.dialect(),
        answer(&machine, UNKNOWN).concat(),
    );
    assert!(complaint.contains(UNKNOWN));
    let mut rows = table
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split('\t'));
    let column = rows
        .next()
        .unwrap()
        .position(|title| title == column)
        .unwrap();
    let names = rows.flat_map(|mut row| {
        let id = row.next().unwrap();
        row.nth(column - 1)
            .unwrap()
            .split(' ')
            .map(move |name| (id, name))
    });
    let is_there = |id: &str, name: &str| {
        let is_keyword = dialect.keywords.iter().any(|keyword| keyword == id);
        let runs = || answer(&machine, name).concat() != complaint.replace(UNKNOWN, name);
        dialect.spellings(id).any(|spelling| spelling == name) && (is_keyword || runs())
    };
    names
        .filter(|(id, name)| !is_there(id, name))
        .map(|(_, name)| format!("{system}: {name}"))
        .collect()
}

#[test]
fn every_name_of_the_originals_runs_a_primitive() {
    let (atari, pc) = (
        include_str!("../../names/atari.tsv"),
        include_str!("../../names/pc-logo.tsv"),
    );
    let missing = [
        lacking("atari-en", atari, "en"),
        lacking("atari-fr", atari, "fr"),
        lacking("atari-es", atari, "es"),
        lacking("pc-logo", pc, "english"),
        lacking("pc-logo-pt", pc, "english"),
        lacking("pc-logo-pt", pc, "portuguese"),
        lacking("thomson", include_str!("../../names/thomson.tsv"), "names"),
    ];
    assert_eq!(missing.concat(), [""; 0]);
}
