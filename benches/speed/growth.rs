//! What ten times the size costs.

use std::fmt::Write;

use crate::measure::{Run, at_full_speed, retrologo};

const PROCEDURES: &str = "TO DEEP :N\nIF :N = 0 [OP 0]\nOP 1 + DEEP :N - 1\nEND\n\
    TO WALK :S :N\nIF EMPTYP :S [OP :N]\nOP WALK BF :S :N + 1\nEND\n";

/// A job at a size, which prints that size when it has been done.
type Job = fn(usize) -> Run;

fn typed(line: &str) -> Run {
    at_full_speed("pc-logo", &format!("{PROCEDURES}{line}\n"))
}

fn many_procedures(count: usize) -> Run {
    let mut script = String::from("TO P0\nOP 0\nEND\n");
    for n in 1..=count {
        writeln!(script, "TO P{n}\nOP 1 + P{}\nEND", n - 1).expect("a string grows");
    }
    at_full_speed(
        "pc-logo",
        &format!("{script}MAKE \"N P{count} SAVE \"ALL\nERASEFILE \"ALL.LF\nERPS\nPR :N\n"),
    )
}

fn many_files(count: usize) -> Run {
    let folder = tempfile::tempdir().expect("a scratch folder");
    for n in 0..count {
        std::fs::write(folder.path().join(format!("f{n}.lf")), "MAKE \"N :N + 1\n")
            .expect("a scratch file");
    }
    let options = [
        "--speed",
        "max",
        "--memory",
        "large",
        "--disk",
        &folder.path().to_string_lossy(),
    ];
    retrologo(
        "pc-logo",
        &options,
        &format!("DIR\nMAKE \"N 0 REPEAT {count} [LOAD WORD \"F :N] PR :N\n"),
    )
}

fn many_saves(count: usize) -> Run {
    let each = |command| format!("MAKE \"N 0 REPEAT {count} [({command}) MAKE \"N :N + 1]\n");
    typed(
        &[
            each("SAVE WORD \"F :N"),
            each("ERASEFILE (WORD \"F :N \".LF)"),
            "PR :N".to_owned(),
        ]
        .concat(),
    )
}

fn many_definitions(count: usize) -> Run {
    let each = |commands| {
        format!("MAKE \"N 0 REPEAT {count} [MAKE \"P WORD \"P :N {commands} MAKE \"N :N + 1]\n")
    };
    typed(
        &[
            each("DEFINE :P [[] []]"),
            each("RUN (LIST :P) ERASE :P"),
            "PR :N".to_owned(),
        ]
        .concat(),
    )
}

pub fn report() {
    let jobs: [(&str, usize, Job); 8] = [
        ("list length", 500_000, |size| {
            typed(&format!(
                "MAKE \"S [] REPEAT {size} [MAKE \"S FPUT 1 :S] PR WALK :S 0"
            ))
        }),
        ("word length", 500_000, |size| {
            typed(&format!(
                "MAKE \"S \" REPEAT {size} [MAKE \"S WORD :S \"A] PR WALK :S 0"
            ))
        }),
        ("recursion depth", 200_000, |size| {
            typed(&format!("PR DEEP {size}"))
        }),
        ("procedures", 5_000, many_procedures),
        ("redefinitions", 20_000, many_definitions),
        ("segments", 1_000_000, |size| {
            typed(&format!("REPEAT {size} [FD 3 RT 7] PR {size}"))
        }),
        ("files on a disk", 300, many_files),
        ("files saved", 300, many_saves),
    ];
    println!(
        "{:<18}{:>10}{:>10}{:>8}{:>16}{:>18}",
        "growth", "size", "ms", "MB", "time at 10x", "memory at 10x"
    );
    for (name, size, job) in jobs {
        let [small, large] = [size, 10 * size].map(|size| {
            let run = job(size);
            assert_eq!(run.last_line(), size.to_string(), "{name}");
            run
        });
        let (time, memory) = (
            large.seconds / small.seconds,
            large.megabytes / small.megabytes,
        );
        println!(
            "{name:<18}{size:>10}{:>10.0}{:>8.0}{time:>16.1}{memory:>18.1}",
            1000.0 * small.seconds,
            small.megabytes
        );
    }
}
