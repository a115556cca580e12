//! The same programs in PC Logo and in Lua 5.4.

use std::path::Path;
use std::process::Command;

use crate::measure::{at_full_speed, best_run};

/// Each program, and how often its work is done in one run.
const PROGRAMS: [(&str, u32); 10] = [
    ("fib", 40),
    ("loop", 8),
    ("tail", 20),
    ("sort", 30),
    ("words", 10),
    ("queens", 80),
    ("collatz", 40),
    ("mandel", 30),
    ("run", 8),
    ("koch", 20),
];

pub fn report() {
    println!(
        "{:<8}{:>14}{:>10}{:>10}",
        "program", "retrologo ms", "Lua ms", "ratio"
    );
    let ratios: Vec<f64> = PROGRAMS
        .into_iter()
        .filter_map(|(name, units)| compare(name, units))
        .collect();
    let mean = ratios
        .iter()
        .product::<f64>()
        .powf((ratios.len() as f64).recip());
    match ratios.is_empty() {
        true => println!("lua5.4 is not installed"),
        false => println!("geometric mean of the ratios: {mean:.2}"),
    }
}

fn compare(name: &str, units: u32) -> Option<f64> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/speed");
    let file = folder.join("programs").join(name);
    let read = |extension| {
        std::fs::read_to_string(file.with_extension(extension)).expect("the program's files")
    };
    let script = read("logo").replace(
        "PRINT WORK",
        &format!("REPEAT {units} [MAKE \"RESULT WORK] PRINT :RESULT"),
    );
    let logo = at_full_speed("pc-logo", &script);
    assert_eq!(logo.last_line(), read("out").trim(), "the answer of {name}");
    let milliseconds = |seconds: f64| 1000.0 * seconds / f64::from(units);
    print!("{name:<8}{:>14.1}", milliseconds(logo.seconds));
    let twin = Some(file.with_extension("lua")).filter(|twin| twin.exists());
    let lua = twin.and_then(|twin| {
        best_run(
            Command::new("lua5.4")
                .arg(folder.join("repeat.lua"))
                .arg(twin)
                .arg(units.to_string()),
            "",
        )
    });
    let ratio = lua.map(|lua| logo.seconds / lua.seconds);
    match ratio {
        Some(ratio) => println!("{:>10.1}{ratio:>10.2}", milliseconds(logo.seconds / ratio)),
        None => println!(),
    }
    ratio
}
