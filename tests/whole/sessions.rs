//! Generated sessions change the workspace under running code. None may panic or ignore the break
//! key, and each prints and draws the same at both speeds and however often garbage is collected.
//!
//! `RETROLOGO_SESSIONS=COUNT` or `RETROLOGO_SESSIONS=COUNT@SEED` asks for more than the usual few.
//! The seeds go round the systems, and a seed always gives the same session.

mod grammar;
mod logo;
mod mikro;
mod mini;
mod player;
mod script;

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use self::grammar::Writer;
use self::player::{Machines, Verdict};
use self::script::Script;

const USUAL_SEEDS: Range<u64> = 0..60;
const MOST_FAILURES: usize = 8;
const SEEDS_BETWEEN_REPORTS: u64 = 1000;

type Generator = fn(&mut Writer<'_>) -> Script;

/// The three Logos that differ most come twice.
const SYSTEMS: [(&str, Generator); 12] = [
    ("atari-en", logo::for_atari),
    ("pc-logo", logo::for_pc),
    ("thomson", logo::for_thomson),
    ("piccoline", mikro::generate),
    ("mini", mini::generate),
    ("atari-fr", logo::for_atari),
    ("pc-logo-pt", logo::for_pc),
    ("thomson", logo::for_thomson),
    ("partner", mikro::generate),
    ("atari-es", logo::for_atari),
    ("pc-logo", logo::for_pc),
    ("atari-en", logo::for_atari),
];

fn seeds() -> Range<u64> {
    let Ok(wish) = std::env::var("RETROLOGO_SESSIONS") else {
        return USUAL_SEEDS;
    };
    let (count, first) = wish.split_once('@').unwrap_or((&wish, "0"));
    let [count, first] = [count, first].map(|number| {
        let number = number.parse::<u64>();
        number.expect("RETROLOGO_SESSIONS is COUNT or COUNT@SEED")
    });
    first..first + count
}

fn judge(machines: &Machines, script: &Script) -> Verdict {
    let verdict = catch_unwind(AssertUnwindSafe(|| machines.judge(script)));
    verdict.unwrap_or_else(|_| Verdict::Wrong("it panics".to_owned()))
}

/// Leaves out each step that a failure does not need, and returns what is then wrong.
fn shorten(machines: &Machines, script: &mut Script, mut problem: String) -> String {
    for index in (0..script.steps.len()).rev() {
        let step = script.steps.remove(index);
        match judge(machines, script) {
            Verdict::Wrong(remaining) => problem = remaining,
            _ => script.steps.insert(index, step),
        }
    }
    problem
}

#[test]
fn no_session_panics_ignores_the_break_key_or_depends_on_the_speed() {
    let machines = SYSTEMS.map(|(system, _)| Machines::new(system));
    let mut failed_seeds = Vec::new();
    let mut compared = 0;
    let seeds = seeds();
    for seed in seeds.clone() {
        let index = seed as usize % SYSTEMS.len();
        let (system, generate) = SYSTEMS[index];
        let machines = &machines[index];
        let mut script = generate(&mut Writer::new(machines.dialect(), seed));
        match judge(machines, &script) {
            Verdict::Same => compared += 1,
            Verdict::TooLongToCompare => {}
            Verdict::Wrong(problem) => {
                let problem = shorten(machines, &mut script, problem);
                println!("\nSeed {seed} fails on {system}: {problem}\n{script}");
                failed_seeds.push(seed);
            }
        }
        if failed_seeds.len() == MOST_FAILURES {
            break;
        }
        if (seed + 1).is_multiple_of(SEEDS_BETWEEN_REPORTS) {
            println!("Up to seed {seed}, {compared} sessions were compared.");
        }
    }
    assert_eq!(failed_seeds, [0_u64; 0]);
    let count = seeds.end - seeds.start;
    assert!(
        compared >= count / 2,
        "only {compared} of {count} sessions ended in time to be compared"
    );
}
