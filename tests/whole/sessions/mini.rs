//! Sessions for the mini-Logo, in which each program takes the place of the last.

use retrologo_session::Memory;

use super::grammar::{Rules, Writer};
use super::script::{Disturbance, Script, Step};

const RULES: &Rules = &[
    ('k', &["2", "3", "5", "0", "2.5"]),
    (
        'n',
        &[
            "1", "30", "0.5", "a", "a", "a + $n", "($n) * 3", "$n / 7", "cos $n", "- $n", "1 / 0",
        ],
    ),
    (
        'c',
        &["a > 3", "$n <= $n", "not a = 1", "$c && $c", "$c || $c"],
    ),
    (
        's',
        &[
            "MOVE 20",
            "MOVE $n",
            "JUMP $n",
            "ROTATE $n",
            "ROTATE 70",
            "COLOR ($n, 40, $n)",
            "FILL",
            "NOFILL",
            "REPEAT $k BEGIN $s $s END",
            "IF ($c) THEN BEGIN $s END ELSE BEGIN $s END",
        ],
    ),
    (
        'S',
        &[
            "$s",
            "$s",
            "CALL side ($n)",
            "REPEAT $k BEGIN $S $S END",
            "CALL spiral ($k)",
        ],
    ),
    (
        'm',
        &[
            "",
            "",
            "",
            "",
            "CALL side (1, 2)",
            "CALL nowhere (1)",
            "MOVE unknown",
            "MOVE",
        ],
    ),
    (
        'D',
        &["DEF side (a) BEGIN $s $s END\n\
        DEF spiral (a) BEGIN IF (a > 0) THEN BEGIN $s CALL spiral (a - 1) END ELSE BEGIN END END\n\
        DEF figure (a) BEGIN $S $S END\n\
        DEF deep (a) BEGIN CALL deep (a + 1) MOVE 1 END"],
    ),
    (
        'P',
        &["$D\nBEGIN JUMP 300 ROTATE 90 JUMP 300 REPEAT $k BEGIN CALL figure (9) END $m END"],
    ),
    (
        'E',
        &[
            "CALL deep (1)",
            "REPEAT 1000000000 BEGIN CALL figure (9) END",
        ],
    ),
];

pub fn generate(writer: &mut Writer<'_>) -> Script {
    writer.learn(RULES);
    let programs = 1 + writer.below(3);
    let disturbance = match writer.below(3) {
        0 => Disturbance::Inspect,
        1 => Disturbance::Load(writer.write("$P")),
        _ => Disturbance::Load(writer.write("$D\nBEGIN $E END")),
    };
    Script {
        memory: Memory::Period,
        steps: (0..programs)
            .map(|_| Step::Load(writer.write("$P")))
            .collect(),
        edits: Vec::new(),
        accept_key: "ESC",
        endless: Step::Load(writer.write("$D\nBEGIN $E END")),
        disturbances: vec![(1 + writer.below(2), disturbance)],
        afterwards: vec![Step::Load(writer.write("$P"))],
        collects_at_full_speed: writer.one_in(2),
    }
}
