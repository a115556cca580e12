//! Runs the case files: what a user types, and what the original answers or draws.

use std::path::{Path, PathBuf};

use retrologo_hardware::Pixels;
use retrologo_media::{Drives, Image};
use retrologo_session::{Options, Speed, Tuning};

use crate::support::{Bench, shared, switch_on_with};

/// The cases that are known to differ from the original: `FOLDER/FILE/CASE`, a tab and the reason.
const KNOWN_DIFFERENCES: &str = include_str!("../cases/known-differences.tsv");

#[derive(Default)]
struct Case {
    name: String,
    is_loose: bool,
    has_keys: bool,
    /// Whether the expected lines are the rows of the screen at the end.
    is_screen: bool,
    /// Whether the answer depends on time, and so holds only at period speed.
    is_timed: bool,
    /// The number of frames that the case runs for, if it does not run to its end.
    frames: Option<u64>,
    loaded: String,
    typed: Vec<String>,
    expected: Vec<String>,
}

fn case_headed(path: &Path, heading: &str) -> Case {
    let words: Vec<&str> = heading.split_whitespace().collect();
    let folder = path.parent().unwrap().file_name().unwrap().display();
    let file = path.file_stem().unwrap().display();
    let frames = words.iter().find_map(|word| word.strip_prefix("+frames="));
    Case {
        name: format!("{folder}/{file}/{}", words[0]),
        is_loose: words.contains(&"+loose"),
        has_keys: words.contains(&"+keys"),
        is_screen: words.contains(&"+screen"),
        is_timed: words.contains(&"+timed") || frames.is_some(),
        frames: frames.map(|frames| frames.parse().unwrap()),
        ..Case::default()
    }
}

fn is_known_to_differ(case: &Case) -> bool {
    let mut entries = KNOWN_DIFFERENCES
        .lines()
        .filter_map(|line| line.split_once('\t'));
    entries.any(|(name, _reason)| name == case.name)
}

fn read_cases(path: &Path) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    for line in std::fs::read_to_string(path).unwrap().lines() {
        if let Some(heading) = line.strip_prefix("=== ") {
            cases.push(case_headed(path, heading));
        } else if let Some(case) = cases.last_mut() {
            match (line.strip_prefix("? "), line.strip_prefix("+| ")) {
                (Some(typed), _) => case.typed.push(typed.to_owned()),
                (_, Some(loaded)) => case.loaded += &format!("{loaded}\n"),
                _ => case.expected.push(line.trim_end().to_owned()),
            }
        }
    }
    cases
}

fn without_last_empty_lines(mut lines: Vec<String>) -> Vec<String> {
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    lines
}

/// Returns what a case prints, or the screen that it leaves.
fn answer_to(mut machine: Bench, case: &Case) -> Vec<String> {
    let mut printed = if case.loaded.is_empty() {
        Vec::new()
    } else {
        machine.load(&case.loaded)
    };
    for line in &case.typed {
        if case.has_keys {
            machine.session.type_keys(line).unwrap();
        } else {
            machine.session.type_line(line);
        }
    }
    if let Some(frames) = case.frames {
        machine.run_frames(frames.saturating_sub(machine.session.frames()));
        printed.extend(machine.printed());
    } else {
        printed.extend(machine.settle());
    }
    if case.is_screen {
        return machine.session.screen_text();
    }
    printed
}

/// A known difference that has gone is a failure too, so that the list stays true.
fn check_text(machine: Bench, case: Case) -> Option<String> {
    if !is_known_to_differ(&case) {
        return difference_in(machine, case);
    }
    let complaint = format!("{} no longer differs from the original", case.name);
    difference_in(machine, case).is_none().then_some(complaint)
}

fn difference_in(machine: Bench, case: Case) -> Option<String> {
    let printed = answer_to(machine, &case);
    let (printed, expected) = (
        without_last_empty_lines(printed),
        without_last_empty_lines(case.expected),
    );
    let mut rest = printed.iter().map(|line| line.trim());
    let is_right = match case.is_loose {
        true => expected
            .iter()
            .map(|line| line.trim())
            .filter(|line| !line.is_empty())
            .all(|line| rest.any(|seen| seen == line)),
        false => printed == expected,
    };
    (!is_right).then(|| {
        format!(
            "{}\n  expected {expected:?}\n  printed  {printed:?}",
            case.name
        )
    })
}

fn check_picture(mut machine: Bench, script: &Path) -> Option<String> {
    let printed = machine.type_lines(
        &std::fs::read_to_string(script)
            .unwrap()
            .lines()
            .collect::<Vec<_>>(),
    );
    let pixels = std::fs::read_to_string(script.with_extension("pixels")).unwrap();
    let expected: Vec<u8> = pixels
        .split_whitespace()
        .flat_map(str::chars)
        .map(|cell| cell.to_digit(16).unwrap_or(0) as u8)
        .collect();
    let Pixels::Indexed { values, .. } = machine.session.drawing().pixels else {
        panic!("the drawing is not indexed")
    };
    let wrong = values
        .iter()
        .zip(&expected)
        .filter(|(drawn, expected)| drawn != expected)
        .count();
    (values != expected).then(|| {
        format!(
            "{}: {wrong} pixels differ; printed {printed:?}",
            script.display()
        )
    })
}

fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path());
    let mut files: Vec<PathBuf> = paths
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect();
    files.sort();
    files
}

fn check(system: &str, options: Options, texts: &[PathBuf], pictures: &[PathBuf]) {
    check_on(&switch_on_with(system, options), system, texts, pictures);
}

fn check_on(machine: &Bench, system: &str, texts: &[PathBuf], pictures: &[PathBuf]) {
    let is_at_period_speed = machine.session.speed() == Speed::default();
    let texts = texts
        .iter()
        .flat_map(|path| read_cases(path))
        .filter(|case| is_at_period_speed || !(case.is_timed || is_known_to_differ(case)))
        .map(|case| check_text(machine.clone(), case));
    let verdicts: Vec<Option<String>> = texts
        .chain(
            pictures
                .iter()
                .map(|script| check_picture(machine.clone(), script)),
        )
        .collect();
    let failures: Vec<&str> = verdicts.iter().flatten().map(String::as_str).collect();
    assert!(!verdicts.is_empty(), "no cases were found for {system}");
    assert!(
        failures.is_empty(),
        "{}\n{} of {} cases fail on {system}",
        failures.join("\n"),
        failures.len(),
        verdicts.len()
    );
}

fn check_folder(system: &str, folder: &str, options: Options) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/cases")
        .join(folder);
    let mut pictures = files_in(&folder.join("pictures"), "logo");
    if options.speed == Speed::default() {
        pictures.extend(files_in(&folder.join("timed-pictures"), "logo"));
    }
    check(system, options, &files_in(&folder, "txt"), &pictures);
}

macro_rules! systems {
    ($($module:ident: $system:literal in $folder:literal,)*) => {$(
        mod $module {
            use super::*;

            #[test]
            fn answers_and_draws_as_the_original() {
                check_folder($system, $folder, Options::default());
            }

            #[test]
            fn answers_and_draws_the_same_at_full_speed() {
                check_folder($system, $folder, Options { speed: Speed::Max, ..Options::default() });
            }
        }
    )*};
}

systems! {
    atari_en: "atari-en" in "atari-en",
    atari_es: "atari-es" in "atari-es",
    atari_fr: "atari-fr" in "atari-fr",
    partner: "partner" in "piccoline",
    pc_logo: "pc-logo" in "pc-logo",
    pc_logo_pt: "pc-logo-pt" in "pc-logo-pt",
    piccoline: "piccoline" in "piccoline",
    thomson: "thomson" in "thomson",
}

#[test]
fn collecting_at_every_allocation_changes_no_answer() {
    let tuning = Tuning {
        collects_always: true,
        ..Tuning::default()
    };
    for (system, files) in [
        (
            "atari-en",
            &["words-lists", "procedures", "parsing", "variables", "files"][..],
        ),
        (
            "pc-logo",
            &["words-and-lists", "workspace", "numbers", "errors", "files"],
        ),
    ] {
        let path = |file| {
            Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/cases/{system}/{file}.txt"))
        };
        check(
            system,
            Options {
                tuning,
                ..Options::default()
            },
            &files.iter().map(path).collect::<Vec<_>>(),
            &[],
        );
    }
}

#[test]
#[ignore = "needs the shared samples"]
fn the_examples_of_the_manuals_hold() {
    for (system, file) in [
        ("atari-fr", "atari-fr/manual"),
        ("partner", "piccoline/manual"),
        ("pc-logo", "pc-logo/manual"),
        ("piccoline", "piccoline/manual"),
        ("thomson", "thomson/simulator"),
    ] {
        check(
            system,
            Options::default(),
            &[shared().join(format!("cases/{file}.txt"))],
            &[],
        );
    }
}

#[test]
#[ignore = "needs the shared samples"]
fn the_programs_on_real_disks_answer_and_draw_as_on_the_originals() {
    for (system, folder, disk) in [
        ("atari-es", "atari", "logoatari.atr"),
        ("pc-logo", "pc-logo", "logo.img"),
    ] {
        let folder = shared().join("samples").join(folder);
        let image = Image::open(&std::fs::read(folder.join(disk)).unwrap()).unwrap();
        let mut machine = switch_on_with(system, Options::default());
        for file in image.list() {
            machine
                .drives
                .write(0, &file.name, &image.read(&file.name).unwrap())
                .unwrap();
        }
        check_on(
            &machine,
            system,
            &[folder.join("disk-cases.txt")],
            &files_in(&folder.join("pictures"), "logo"),
        );
    }
}
