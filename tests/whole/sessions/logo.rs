//! Sessions for the Logo family.
//!
//! `MAIN` calls workers and helpers, and workers call helpers, so a program ends by itself. The
//! workers also change the workspace, and any procedure with it.

use retrologo_hardware::Key;
use retrologo_primitives::primitive_signature;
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
    // An input of any kind.
    (
        'I',
        &["$t", "$n", "$k", "$k", "[$S]", "\"$p", "$f", "[$k 50]"],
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
            "$j",
            "{run} {sentence} [$S] [$s]",
            "{print} {run} {list} \"TWICE :A",
            "{print} {if} $c [$t] [TWICE 2]",
            "{if} :A = 6 [$s {stop}] []",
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
            "{erase} \"$h $({load} $f$)",
            "{erase} \"$p {recycle} $({load} $f$)",
            "$({load} $f$)",
            "$({load} $g$)",
            "$({erall}$) $({load} $f$)",
            "$({erps}$) $({load} $f$)",
            "$({erns}$) $i",
            "$({erall}$) $i",
            "$v",
            "{edit} \"$h",
            "$({pots}$)",
            "$({pons}$)",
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
            "{repeat} 700 [{make} \"A :A + 1 {make} {word} \"N :A 1 {ern} {word} \"N :A] $M",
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
            "$({load} $f$) $i MAIN",
            "{co}",
            "$H",
            "{erase} \"HELPER\n{to} HELPER :X\n$s\n{end}",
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

/// What a system may do otherwise. `$(` and `$)` stand round a command that would take what follows
/// it as an optional input. `$j` runs a list in a way that not all systems allow.
const USUAL: &Rules = &[('(', &[""]), (')', &[""]), ('j', &["{run} [$s]"])];

// `$f` and `$g` are files, `$u` saves the first, and `$v` the second.
const ATARI: &Rules = &[
    ('f', &["\"D:ONE"]),
    ('g', &["\"D:TWO"]),
    ('u', &["{save} $f"]),
    ('v', &["{save} $g"]),
];
const PC: &Rules = &[
    ('(', &["( "]),
    (')', &[" )"]),
    ('f', &["\"ONE"]),
    ('g', &["\"TWO"]),
    ('u', &["{save} $f"]),
    (
        'v',
        &["{catch} \"{error} [{erasefile} \"TWO.LF] ( {save} $g )"],
    ),
];
const THOMSON: &Rules = &[
    (
        'j',
        &[
            "{run} [{print}] $t",
            "{print} {run} [:A + TWICE 1] * 3",
            "{if} $c [$x {print}] [{type}] $t",
            "{run} {list} \"$h \"{first} :L",
        ],
    ),
    ('f', &["\"ONE"]),
    ('g', &["\"TWO"]),
    (
        'u',
        &["{save} $f [TWICE HELPER INTRODUCTION WORKER P2 MAIN DEEP \"A \"B \"W \"L]"],
    ),
    ('v', &["{save} $g [HELPER INTRODUCTION WORKER]"]),
];

pub fn for_atari(writer: &mut Writer<'_>) -> Script {
    generate(writer, ATARI, "ESC")
}

pub fn for_pc(writer: &mut Writer<'_>) -> Script {
    generate(writer, PC, "ESC")
}

pub fn for_thomson(writer: &mut Writer<'_>) -> Script {
    generate(writer, THOMSON, "CTRL-Q")
}

fn generate(writer: &mut Writer<'_>, own: &Rules, accept_key: &'static str) -> Script {
    let (memory, space) = if writer.one_in(4) {
        (Memory::Large, LARGE_MEMORY)
    } else {
        (Memory::Period, PERIOD_MEMORY)
    };
    for rules in [VALUES, STATEMENTS, DEFINITIONS, USUAL, own, space] {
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
        afterwards: (0..4).map(|_| any_primitive(writer)).collect(),
        collects_at_full_speed: writer.one_in(2),
    }
}

/// Returns a line that gives any primitive any inputs, between two other statements.
fn any_primitive(writer: &mut Writer<'_>) -> Step {
    let dialect = writer.dialect();
    let ids: Vec<&String> = dialect.words.keys().collect();
    let id = ids[writer.below(ids.len())];
    let inputs = primitive_signature(dialect, id).map_or(0, |signature| signature.usual);
    let call = format!("{{{id}}}{}", " $I".repeat(inputs as usize));
    Step::Type(writer.write(&format!("$i {{repeat}} 3 [{call} $S]")))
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
