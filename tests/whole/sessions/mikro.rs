//! Sessions for Mikro-Logo. `hus` calls `tag`, which calls `streg`, so a program ends by itself.

use retrologo_hardware::Key;
use retrologo_session::Memory;

use super::grammar::{Rules, Writer};
use super::script::{Disturbance, Script, Step};

/// Statements stand on lines of their own, which become semicolons in a typed line.
const RULES: &Rules = &[
    ('k', &["2", "3", "5", "12"]),
    (
        'n',
        &[
            "1", "7", "30", "32767", "a", "a", "b", "a+$n", "($n)*3", "b/2", "a<$n", "7/(a-b)",
        ],
    ),
    ('p', &["streg", "tag", "hus"]),
    (
        's',
        &[
            "{print} a",
            "{print} $n",
            "a := a+1",
            "b := $n",
            "{forward} 9\n{left} $n",
            "{say} god morgen",
            "{repeat} $k\n$s\n{endrepeat}",
            "{if} $n\n$s\n{else}\n$s\n{endif}",
            "{penup}",
            "{pendown}",
            "{home}",
        ],
    ),
    (
        'S',
        &[
            "$s",
            "streg $n",
            "{repeat} $k\nstreg $n\n{endrepeat}",
            "{if} a>9\n{stop}\n{endif}",
        ],
    ),
    ('M', &["$S", "tag $n", "{repeat} $k\ntag a\n{endrepeat}"]),
    // A procedure, without its first word.
    (
        'd',
        &[
            "streg a\n$s\n$s\n{end}",
            "streg b\n$s\n{end}",
            "tag a\n$S\n$S\n{end}",
            "hus\n$M\n$M\n{end}",
            "streg a b\n$s\n{end}",
        ],
    ),
    (
        'A',
        &[
            "{to} streg b\n$s\n{end}\n{to} tag a\n$S\n$S\n{end}\n{to} hus\n$M\n$M\n{end}\n\
        {to} dyb a\ndyb a+1\n{print} a\n{end}",
        ],
    ),
    (
        'T',
        &[
            "hus",
            "hus",
            "{repeat} $k\nhus\n{endrepeat}",
            "$M",
            "$M\n$M",
            "$o",
        ],
    ),
    (
        'C',
        &[
            "{erase} $p",
            "{erase} {all}",
            "{load} fil",
            "{load} fil",
            "{teach}",
            "{teach}",
            "{undo}",
            "{fromhistory} ny",
            "{append} $p fil",
            "{po} {all}",
            "{memory}",
            "{redraw}",
        ],
    ),
];

/// In period memory, `$o` runs out of space.
const PERIOD_MEMORY: &Rules = &[('o', &["dyb 1"])];
const LARGE_MEMORY: &Rules = &[('o', &["hus"])];

fn typed(writer: &mut Writer<'_>, text: &str) -> Step {
    Step::Type(writer.write(text).replace('\n', "; "))
}

pub fn generate(writer: &mut Writer<'_>) -> Script {
    let (memory, space) = if writer.one_in(4) {
        (Memory::Large, LARGE_MEMORY)
    } else {
        (Memory::Period, PERIOD_MEMORY)
    };
    writer.learn(RULES);
    writer.learn(space);
    let workspace = writer.write("$A");
    let mut steps = vec![
        Step::Load(workspace.clone()),
        typed(writer, "{save} {all} fil"),
    ];
    for _ in 0..4 + writer.below(6) {
        steps.push(match writer.below(4) {
            0 => Step::Load(writer.write("{to} $d")),
            _ => typed(writer, "$C"),
        });
        steps.push(typed(writer, "$T"));
    }
    steps.push(Step::Load(workspace));
    steps.push(typed(writer, "hus"));
    Script {
        memory,
        steps,
        edits: vec![writer.write("$d"), writer.write("$d")],
        accept_key: "A4",
        endless: typed(
            writer,
            "{repeat} 32000\n{repeat} 32000\n$M\n{endrepeat}\n{endrepeat}",
        ),
        disturbances: (0..writer.below(3)).map(|_| disturbance(writer)).collect(),
        afterwards: vec![typed(writer, "$C"), typed(writer, "$T")],
        collects_at_full_speed: writer.one_in(2),
    }
}

fn disturbance(writer: &mut Writer<'_>) -> (usize, Disturbance) {
    let disturbance = match writer.below(6) {
        0 => Disturbance::Press(Key::Char(' ')),
        1 => Disturbance::Press(Key::Return),
        2 => Disturbance::Inspect,
        3 => Disturbance::Recover,
        _ => Disturbance::Load(writer.write("{to} $d")),
    };
    (1 + writer.below(2), disturbance)
}
