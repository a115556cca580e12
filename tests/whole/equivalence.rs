//! Generated programs give the same output, errors and drawing however they are run.

use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng, TestRunner};
use retrologo_hardware::Drawing;
use retrologo_session::{Memory, Options, Speed, Tuning};

use crate::support::{spelt, switch_on_with};

/// For each system, unless `PROPTEST_CASES` asks for more.
const PROGRAMS: u32 = 60;

fn pick(choices: &'static [&'static str]) -> impl Strategy<Value = String> + Clone {
    prop::sample::select(choices).prop_map(str::to_owned)
}

/// Mostly numbers, so that programs get somewhere before they fail.
fn number() -> BoxedStrategy<String> {
    let leaf = prop_oneof![
        24 => pick(&["0", "1", "2", "7", "-3", "50", ":A", ":A", ":B", ":B", ":N", ":N"]),
        6 => pick(&["0.5", "3.333", "-0.07", "0.9999999", "99999", "9999999", "5000000000", "1E20", "\"12", "( {count} :L )"]),
        1 => pick(&[":W", ":L", ":UNSET", "( {first} :L )", "( {ascii} :W )", "NONE"]),
    ];
    leaf.prop_recursive(3, 10, 2, |inner| {
        prop_oneof![
            6 => (inner.clone(), pick(&["+", "-", "*", "+", "-", "/"]), inner.clone()).prop_map(|(a, sign, b)| format!("{a} {sign} {b}")),
            2 => (pick(&["{remainder}", "{sum}", "{product}"]), inner.clone(), inner.clone()).prop_map(|(name, a, b)| format!("( {name} {a} ( {b} ) )")),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("( {{int}} ( ( {a} ) / ( {b} ) ) )")),
            2 => (pick(&["", "{int}", "TWICE", "-"]), inner).prop_map(|(name, a)| format!("( {name} {a} )")),
        ]
    })
    .boxed()
}

fn thing() -> BoxedStrategy<String> {
    let leaf = prop_oneof![
        pick(&[
            ":L",
            ":W",
            "\"A",
            "\"B",
            "\"ABCDEFGH",
            "\"ABCDEFGZ",
            "\"ABCDEFG",
            "\"0000007",
            "[]",
            "[X [Y] 3]",
            "\"07"
        ]),
        number()
    ];
    leaf.prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            (pick(&["{first}", "{butfirst}", "{last}"]), inner.clone())
                .prop_map(|(name, a)| format!("( {name} {a} )")),
            inner.clone().prop_map(|a| format!("( {{fput}} {a} :L )")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("( {{list}} {a} {b} )")),
            inner.prop_map(|a| format!("( {{word}} {a} \"Z )")),
        ]
    })
    .boxed()
}

fn condition() -> BoxedStrategy<String> {
    let simple = prop_oneof![
        3 => (number(), pick(&["<", ">", "="]), number()).prop_map(|(a, sign, b)| format!("{a} {sign} {b}")),
        1 => (thing(), thing()).prop_map(|(a, b)| format!("{a} = {b}")),
        1 => (pick(&["{emptyp}", "{listp}", "{wordp}"]), thing()).prop_map(|(name, a)| format!("{name} {a}")),
    ];
    prop_oneof![
        3 => simple.clone(),
        1 => simple.clone().prop_map(|a| format!("{{not}} {a}")),
        1 => (pick(&["{and}", "{or}"]), simple.clone(), simple).prop_map(|(name, a, b)| format!("{name} ( {a} ) ( {b} )")),
    ]
    .boxed()
}

/// What only PC Logo has.
fn local_statement() -> BoxedStrategy<String> {
    prop_oneof![
        (pick(&["A", "B", "W"]), number())
            .prop_map(|(name, a)| format!("LOCAL \"{name} MAKE \"{name} {a}")),
        condition().prop_map(|test| format!("TEST {test}")),
        (pick(&["IFTRUE", "IFFALSE"]), statement())
            .prop_map(|(name, body)| format!("{name} [{body}]")),
        (condition(), statement(), any::<u32>()).prop_map(|(test, skipped, label)| {
            format!("REPEAT 2 [IF {test} [GO \"L{label}] []]\n{skipped}\nLABEL \"L{label}")
        }),
        (number(), thing()).prop_map(|(a, b)| format!("PRINT ITEM {a} {b}")),
        (statement(), any::<u32>()).prop_map(|(body, label)| {
            format!(
                "MAKE \"K 0 LABEL \"L{label} {body}\nMAKE \"K :K + 1 IF :K < 3 [GO \"L{label}] []"
            )
        }),
    ]
    .boxed()
}

fn statement() -> BoxedStrategy<String> {
    let simple = prop_oneof![
        4 => (pick(&["A", "B"]), number()).prop_map(|(name, a)| format!("{{make}} \"{name} {a}")),
        1 => thing().prop_map(|a| format!("{{make}} \"W {a}")),
        3 => thing().prop_map(|a| format!("{{print}} {a}")),
        2 => (pick(&["{forward}", "{right}"]), number()).prop_map(|(name, a)| format!("{name} {{remainder}} {{int}} {a} 40")),
        1 => number().prop_map(|a| format!("COUNTDOWN 3 {a}")),
    ];
    simple
        .prop_recursive(2, 6, 2, |inner| {
            let list = prop::collection::vec(inner, 0..3)
                .prop_map(|statements| format!("[{}]", statements.join(" ")));
            prop_oneof![
                (condition(), list.clone(), list.clone())
                    .prop_map(|(test, a, b)| format!("{{if}} {test} {a} {b}")),
                (0..4, list.clone()).prop_map(|(count, body)| format!("{{repeat}} {count} {body}")),
                list.prop_map(|body| format!("{{run}} {body}")),
                condition().prop_map(|test| format!("{{if}} {test} [{{stop}}] []")),
            ]
        })
        .boxed()
}

fn outcome(system: &str, body: &str, options: Options) -> (Vec<String>, u64, Drawing) {
    let mut logo = switch_on_with(
        system,
        Options {
            memory: Memory::Large,
            ..options
        },
    );
    let workspace = format!(
        "{{to}} TWICE :X\n{{output}} :X * 2\n{{end}}\n\
         {{to}} COUNTDOWN :K :B\n{{if}} :K < 1 [{{print}} :B {{stop}}]\nCOUNTDOWN :K - 1 :B + :A\n{{end}}\n\
         {{to}} MAIN :N\n{body}\n{{end}}"
    );
    logo.load(&spelt(system, &workspace));
    let start = spelt(
        system,
        "{make} \"A 3 {make} \"B -2 {make} \"W \"WORD {make} \"L [1 2 C] {repeat} 4 [MAIN :A]",
    );
    // Code is fused only once it has run a while, and an error ends a line.
    (
        logo.type_lines(&[start.as_str(); 6]),
        logo.session.errors(),
        logo.session.drawing(),
    )
}

fn check(system: &str, statement: BoxedStrategy<String>) {
    let usual = Tuning::default();
    let cases = std::env::var("PROPTEST_CASES").map_or(PROGRAMS, |cases| cases.parse().unwrap());
    let config = ProptestConfig {
        cases,
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let verdict = runner.run(&prop::collection::vec(statement, 1..6), |lines| {
        let body = lines.join("\n");
        let at_full_speed = |tuning| {
            outcome(
                system,
                &body,
                Options {
                    speed: Speed::Max,
                    tuning,
                    ..Options::default()
                },
            )
        };
        let plain = at_full_speed(Tuning {
            inlines: false,
            fuses: false,
            ..usual
        });
        for tuning in [
            usual,
            Tuning {
                fuses: false,
                ..usual
            },
            Tuning {
                inlines: false,
                collects_always: true,
                ..usual
            },
        ] {
            let tuned = at_full_speed(tuning);
            prop_assert_eq!((&tuned.0, tuned.1), (&plain.0, plain.1), "{:?}", tuning);
            prop_assert!(tuned.2 == plain.2, "the drawings differ with {:?}", tuning);
        }
        prop_assert!(
            outcome(system, &body, Options::default()) == plain,
            "period speed differs"
        );
        Ok(())
    });
    verdict.unwrap_or_else(|failure| panic!("{failure}"));
}

#[test]
fn no_optimisation_changes_atari_logo() {
    check("atari-en", statement());
}

#[test]
fn no_optimisation_changes_pc_logo() {
    check("pc-logo", statement());
}

#[test]
fn no_optimisation_changes_thomson_logo() {
    check("thomson", statement());
}

#[test]
fn no_optimisation_changes_locals_tests_and_labels() {
    check(
        "pc-logo",
        prop_oneof![3 => local_statement(), 1 => statement()].boxed(),
    );
}
