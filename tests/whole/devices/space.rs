//! How much the originals had room for, and the hint that more can be had.

use retrologo_media::Notice;
use retrologo_session::{Memory, Options};

use crate::support::{spelt, switch_on, switch_on_with};

/// Describes a recursion that does not run out of space within 3% of the original's depth.
fn stray(system: &str, inputs: [&str; 2], body: &str, depth: f64) -> Option<String> {
    let [title, first_call] = inputs;
    let program = format!("{{to}} P {title}\n{{make}} \"D :D + 1\n{body}\n{{end}}\n{{make}} \"D 0");
    let mut machine = switch_on(system);
    machine.load(&spelt(system, &program));
    machine.type_lines(&[&format!("P {first_call}")]);
    let printed = machine.type_lines(&[&spelt(system, "{print} :D")]);
    let reached: f64 = printed[0].parse().unwrap();
    ((reached / depth - 1.0).abs() > 0.03).then(|| format!("{body}: {reached} for {depth}"))
}

#[test]
fn recursion_ends_at_the_originals_depth() {
    let (none, one, three) = (["", ""], [":N", "1"], [":N :A :B", "1 2 3"]);
    let rows = [
        ("atari-en", none, "P PU", 332.0),
        ("atari-en", one, "P :N + 1 PU", 237.0),
        ("atari-en", one, "(P :N + 1) PU", 207.0),
        ("atari-en", one, "IF \"TRUE [P :N + 1]\nPU", 184.0),
        ("atari-en", one, "IF \"TRUE [OP P :N + 1]", 158.0),
        ("atari-en", one, "OP 1 + P :N + 1", 158.0),
        ("atari-en", one, "ASK 0 [P :N + 1]", 138.0),
        ("atari-en", one, "EACH [P :N + 1]", 128.0),
        ("atari-en", one, "OP (SE 1 2 P :N + 1)", 123.0),
        ("pc-logo", one, "P :N + 1 PU", 2389.0),
        ("pc-logo", three, "P :N + 1 :A :B PU", 1825.0),
        ("pc-logo", one, "OP 1 + P :N + 1", 1941.0),
        ("thomson", none, "P LC", 661.0),
        ("thomson", one, "P :N + 1 LC", 480.0),
        ("thomson", three, "P :N + 1 :A :B LC", 351.0),
        ("thomson", one, "RENDS 1 + P :N + 1", 294.0),
    ];
    let strays = rows
        .iter()
        .filter_map(|&(system, inputs, body, depth)| stray(system, inputs, body, depth));
    // The original holds two nodes more at each level of these, which retrologo does not count.
    let known = [
        "EACH [P :N + 1]: 138 for 128",
        "OP (SE 1 2 P :N + 1): 132 for 123",
    ];
    assert_eq!(strays.collect::<Vec<_>>(), known);
}

#[test]
fn the_thomson_starts_with_the_cartridges_cells() {
    assert_eq!(
        switch_on("thomson").type_lines(&["RECYCLE EC PLACE"]),
        ["5315"]
    );
}

#[test]
fn running_out_of_period_space_names_large_memory_which_has_the_room() {
    let outcomes = [Memory::Period, Memory::Large].map(|memory| {
        let mut atari = switch_on_with(
            "atari-en",
            Options {
                memory,
                ..Options::default()
            },
        );
        atari.load("TO P :N\nIF :N = 0 [OP 0]\nOP 1 + P :N - 1\nEND\n");
        (
            atari.type_lines(&["PR P 500"]),
            atari.drives.reported().to_vec(),
        )
    });
    let period = (
        vec!["OUT OF SPACE IN P".to_owned()],
        vec![Notice::PeriodLimit],
    );
    assert_eq!(outcomes, [period, (vec!["500".to_owned()], vec![])]);
}

#[test]
fn a_deposited_code_types_its_key_and_255_forgets_one() {
    let mut atari = switch_on("atari-en");
    let lines = [
        ".DEPOSIT 764 63 PR RC",
        ".DEPOSIT 764 63 .DEPOSIT 764 255 PR KEYP",
        ".DEPOSIT 702 0 .DEPOSIT 764 63 PR RC",
    ];
    assert_eq!(atari.type_lines(&lines), ["A", "FALSE", "a"]);
}
