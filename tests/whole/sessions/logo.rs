//! Sessions for the Logo family.
//!
//! `MAIN` calls workers and helpers, and workers call helpers, so a program ends by itself. The
//! workers also change the workspace, and any procedure with it.

use retrologo_hardware::Key;
use retrologo_session::Memory;

use super::grammar::{Rules, Writer};
use super::script::{Disturbance, Script, Step};

const VALUES: &Rules = &[
    ('k', &["2", "3", "3", "4", "6"]),
    (
        'n',
        &[
            "1",
            "7",
            "50",
            "0.5",
            ":A",
            ":A",
            ":B",
            "123456.789012",
            "1E20",
            ":A - 1",
            ":B + $n",
            "( $n ) * 2",
            "( {remainder} :A 7 )",
            "( {count} :L )",
        ],
    ),
    (
        't',
        &[
            "\"GOODBYE",
            "\"PLAYER",
            "\"X",
            "\"INTRODUCTION",
            ":W",
            ":L",
            "$n",
            "[ALPHABET [NESTED WORDS] 3]",
            "( {word} \"COMPUTED :A )",
            "( {fput} $t [] )",
            "( {first} :L )",
            "( {butfirst} \"ELEPHANTS )",
            "( {thing} \"W )",
            "( {sentence} \"ELEMENT :L )",
            "( {gprop} \"OWNER \"COLOUR )",
        ],
    ),
    (
        'c',
        &[
            ":A < 9",
            ":B > $n",
            "\"GOODBYE = :W",
            "{emptyp} :L",
            "{memberp} $t :L",
            "{namep} \"V3",
        ],
    ),
    ('h', &["HELPER", "INTRODUCTION"]),
    ('w', &["WORKER", "P2"]),
    ('p', &["$h", "$h", "$h", "$w", "MAIN", "TWICE"]),
];

const STATEMENTS: &Rules = &[
    // A statement that calls and changes no procedure.
    (
        's',
        &[
            "{print} \"FAREWELL",
            "{print} $t",
            "{print} $t",
            "{make} \"W $t",
            "{make} \"A :A + 1",
            "{make} \"B $n",
            "{forward} 9 {right} :A",
            "{if} $c [$s] [$s]",
            "{repeat} $k [$s]",
            "{run} [$s]",
            "{recycle}",
            "{repeat} 40 [{make} \"W {word} \"PLAYER :A]",
            "{make} {word} \"V :A $t",
            "{make} \"PASSING $t {ern} \"PASSING",
            "{run} {list} \"{print} :A",
            "{if} {nodes} < 0 [] []",
            "{pprop} \"OWNER \"COLOUR $t",
            "{ask} 1 [$s]",
            "{each} [$s]",
            "{catch} \"TAG [$s {throw} \"TAG]",
            "{test} $c {iftrue} [$s]",
        ],
    ),
    // A statement of a worker.
    (
        'S',
        &[
            "$s",
            "$s",
            "$s",
            "$h $t",
            "$h $t",
            "{print} TWICE :A",
            "{print} {list} \"BEFORE TWICE :A",
            "$x",
            "$x",
            "$x $s",
            "{repeat} $k [$S $S]",
            "{if} $c [$S] [$S]",
            "{run} [$S $S]",
            "{make} \"LATE TWICE 2",
            "{if} :A = 5 [$x] []",
            "{local} \"W {make} \"W $t",
            "{catch} \"{error} [$S $S] {print} {error}",
            "{each} [$S]",
        ],
    ),
    // A statement of the main procedure, or of a typed line.
    (
        'M',
        &[
            "$S",
            "$w $t",
            "$w $t",
            "{repeat} $k [$w $t $S]",
            "{repeat} 12 [$h $t] $x $s",
        ],
    ),
    // A change of the workspace.
    (
        'x',
        &[
            "{erase} \"$p",
            "{erase} \"$h {load} $f",
            "{erase} \"$p {recycle} {load} $f",
            "{load} $f",
            "{load} $g",
            "{erall} {load} $f",
            "{erps} {load} $f",
            "{erns} $i",
            "{erall} $i",
            "$v",
            "{edit} \"$h",
            "{pots}",
            "{pons}",
            "{po} \"$p",
            "{ern} \"W {make} \"W $t",
            "$o",
            "{define} \"$h [[Y] [$s] [$s]]",
            "{define} \"$h [[] [$s]]",
            "{define} \"TWICE [[Y Z] [{output} :Y]]",
            "{define} \"$w {text} \"$h",
            "{copydef} \"HELPER \"INTRODUCTION",
            "{pause}",
            "{make} \"{redefp} \"{true} {define} \"{right} [[Y] [{print} \"TURNING]]",
            "{make} \"{erract} \"{true}",
            "{package} \"BOX \"$p {bury} \"BOX",
        ],
    ),
    (
        'i',
        &["{make} \"A 3 {make} \"B 2 {make} \"W \"WORDING {make} \"L [1 SECOND C]"],
    ),
    // A statement that depends on time.
    (
        'r',
        &[
            "$M",
            "$M",
            "$M",
            "{when} 7 [$S] {setsp} 20",
            "{wait} 2",
            "{print} {random} 9",
            "{make} \"L {fput} $t :L",
            "{make} {word} \"N :A 1 {make} \"A :A + 1",
        ],
    ),
];

const DEFINITIONS: &Rules = &[
    (
        'H',
        &[
            "{to} $h :X\n$s\n$s\n{end}",
            "{to} $h :X\n{print} :X $s\n{end}",
            "{to} $h\n$s\n{end}",
            "{to} $h :X :Y\n$s\n{end}",
            "{to} TWICE :X\n$s\n{output} :X * 3\n{end}",
        ],
    ),
    (
        'B',
        &[
            "$S\n$S\n$s",
            "$S $S\n$S\n$S",
            "$h :X\n$x\n$s\n$s $S",
            "{label} \"AGAIN $S\n{make} \"A :A + 1 {if} :A < 7 [{go} \"AGAIN] []",
        ],
    ),
    ('W', &["{to} $w :X\n$B\n{end}"]),
    (
        'A',
        &["{to} TWICE :X\n{output} :X * 2\n{end}\n\
        {to} HELPER :X\n$s\n{end}\n{to} INTRODUCTION :X\n$s\n{end}\n\
        {to} WORKER :X\n$B\n{end}\n{to} P2 :X\n$B\n{end}\n{to} MAIN\n$M\n$M\n$M\n{end}\n\
        {to} DEEP :X\n{output} 1 + DEEP :X\n{end}\n$i"],
    ),
    (
        'T',
        &[
            "MAIN",
            "MAIN",
            "{repeat} $k [MAIN]",
            "$M",
            "$M $M",
            "{load} $f $i MAIN",
            "{co}",
            "$H",
        ],
    ),
];

/// In period memory, `$o` runs out of space.
const PERIOD_MEMORY: &Rules = &[(
    'o',
    &[
        "{print} DEEP 1",
        "{make} \"BIG [LARGER] {repeat} 20 [{make} \"BIG {sentence} :BIG :BIG]",
        "{make} \"BIG []",
    ],
)];
const LARGE_MEMORY: &Rules = &[('o', &["{recycle}"])];

// `$f` and `$g` are files, `$v` saves the second, and `$u` the first.
const ATARI_FILES: &Rules = &[
    ('f', &["\"D:ONE"]),
    ('g', &["\"D:TWO"]),
    ('u', &["{save} $f"]),
    ('v', &["{save} $g"]),
];
const PC_FILES: &Rules = &[
    ('f', &["\"ONE"]),
    ('g', &["\"TWO"]),
    ('u', &["{save} $f"]),
    ('v', &["{save} $g", "{erasefile} \"TWO.LF {save} $g"]),
];
const THOMSON_FILES: &Rules = &[
    ('f', &["\"ONE"]),
    ('g', &["\"TWO"]),
    (
        'u',
        &["{save} $f [TWICE HELPER INTRODUCTION WORKER P2 MAIN DEEP \"A \"B \"W \"L]"],
    ),
    ('v', &["{save} $g [HELPER INTRODUCTION WORKER]"]),
];

pub fn for_atari(writer: &mut Writer<'_>) -> Script {
    generate(writer, ATARI_FILES, "ESC")
}

pub fn for_pc(writer: &mut Writer<'_>) -> Script {
    generate(writer, PC_FILES, "ESC")
}

pub fn for_thomson(writer: &mut Writer<'_>) -> Script {
    generate(writer, THOMSON_FILES, "CTRL-Q")
}

fn generate(writer: &mut Writer<'_>, files: &Rules, accept_key: &'static str) -> Script {
    let (memory, space) = if writer.one_in(4) {
        (Memory::Large, LARGE_MEMORY)
    } else {
        (Memory::Period, PERIOD_MEMORY)
    };
    for rules in [VALUES, STATEMENTS, DEFINITIONS, files, space] {
        writer.learn(rules);
    }
    let workspace = writer.write("$A");
    let mut steps = vec![
        Step::Load(workspace.clone()),
        Step::Type(writer.write("$u")),
        Step::Load(writer.write("$H\n$W")),
        Step::Type(writer.write("$v")),
        Step::Load(workspace.clone()),
    ];
    for _ in 0..4 + writer.below(6) {
        match writer.below(6) {
            0 | 1 => steps.push(Step::Load(workspace.clone())),
            2 => steps.push(Step::Load(writer.write("$W"))),
            _ => {}
        }
        steps.push(Step::Type(writer.write("$T")));
    }
    steps.push(Step::Load(workspace));
    steps.push(Step::Load(
        writer.write("{to} FOREVER\n$r\n$r\nFOREVER\n{end}"),
    ));
    steps.push(Step::Type(writer.write("MAIN")));
    Script {
        memory,
        steps,
        edits: vec![writer.write("$H"), writer.write("$H")],
        accept_key,
        endless: Step::Type("FOREVER".to_owned()),
        disturbances: (0..writer.below(3)).map(|_| disturbance(writer)).collect(),
        collects_at_full_speed: writer.one_in(2),
    }
}

fn disturbance(writer: &mut Writer<'_>) -> (usize, Disturbance) {
    let disturbance = match writer.below(5) {
        // This is the key that pauses, where there is one.
        0 => Disturbance::Press(Key::Function(5)),
        1 => Disturbance::Inspect,
        2 => Disturbance::Recover,
        _ => Disturbance::Load(writer.write("$H\n$W")),
    };
    (1 + writer.below(2), disturbance)
}
