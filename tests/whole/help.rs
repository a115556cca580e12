//! The help: every word has an entry, and every example does what the entry says.

use std::collections::BTreeSet;

use retrologo_classroom::help::{Entry, Help};
use retrologo_export::screen;
use retrologo_hardware::Drawing;

use crate::support::{Bench, dialect, switch_on, switch_on_fast};

fn help(system: &str) -> Help {
    Help::new(&dialect(system), &retrologo::built_in()).unwrap()
}

fn systems() -> Vec<String> {
    retrologo::built_in()
        .systems()
        .into_iter()
        .map(str::to_owned)
        .collect()
}

/// Returns what an example may change. The middle row of the screen shows border and turtle, but no typing.
fn state(bench: &Bench) -> (Drawing, String) {
    let session = &bench.session;
    let screen = screen(session);
    let row = screen.pixels.chunks(screen.width).nth(screen.height / 2);
    (
        session.drawing(),
        format!(
            "{row:?} {:?} {:?} {}",
            session.work(),
            bench.drives,
            session.has_ended()
        ),
    )
}

/// Types an example. Returns what its last line printed, and whether anything was heard.
fn type_example(bench: &mut Bench, example: &[String]) -> (Vec<String>, bool) {
    if !bench.session.has_prompt() {
        return (bench.load(&example.join("\n")), false);
    }
    let (mut printed, mut is_heard) = (Vec::new(), false);
    for line in example {
        assert_eq!(bench.session.errors(), 0, "{example:?} gave {printed:?}");
        bench.session.type_keys(line).unwrap();
        while !bench.session.wants_input() {
            bench.run_frames(1);
            is_heard |= bench.session.samples().iter().any(|&sample| sample != 0);
        }
        printed = bench.printed();
    }
    printed.retain(|line| !line.is_empty());
    (printed, is_heard)
}

/// An example prints what its entry says. If that says nothing, it must leave some trace, and no error.
fn failures(system: &str) -> Vec<String> {
    let mut fresh = switch_on_fast(system);
    fresh.settle();
    let failure = |entry: &Entry| {
        let mut bench = fresh.clone();
        bench.session.set_sound(entry.prints.is_empty());
        let (printed, is_heard) = type_example(&mut bench, &entry.example);
        let is_right = if entry.prints.is_empty() {
            bench.session.errors() == 0
                && (is_heard || !printed.is_empty() || state(&bench) != state(&fresh))
        } else {
            printed == entry.prints
        };
        (!is_right).then(|| {
            format!(
                "{system} {}: {:?} gave {printed:?}",
                entry.id, entry.example
            )
        })
    };
    help(system).entries().filter_map(failure).collect()
}

#[test]
fn every_example_does_what_its_entry_says() {
    let failures: Vec<String> = systems()
        .iter()
        .flat_map(|system| failures(system))
        .collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_word_of_every_system_has_one_entry() {
    for system in systems() {
        let mut explained: Vec<String> = help(&system)
            .entries()
            .map(|entry| entry.id.clone())
            .collect();
        explained.sort();
        let dialect = dialect(&system);
        let ids: BTreeSet<&String> = dialect
            .words
            .keys()
            .chain(dialect.synonyms.keys())
            .collect();
        assert_eq!(
            explained.iter().collect::<Vec<_>>(),
            Vec::from_iter(ids),
            "{system}"
        );
    }
}

#[test]
fn every_spelling_leads_to_its_own_entry_in_any_letter_case() {
    for system in systems() {
        let help = help(&system);
        for entry in help.entries() {
            for spelling in entry
                .spellings
                .iter()
                .flat_map(|word| [word.to_lowercase(), word.to_uppercase()])
            {
                let found = help.find(&spelling).map(|found| &found.id);
                assert_eq!(found, Some(&entry.id), "{system} {spelling}");
            }
        }
    }
}

#[test]
fn every_text_names_only_words_that_its_system_has() {
    for system in systems() {
        let help = help(&system);
        let unfilled: Vec<&Entry> = help
            .entries()
            .filter(|entry| entry.text.contains('{'))
            .collect();
        assert_eq!(unfilled, [] as [&Entry; 0], "{system}");
    }
}

#[test]
fn a_page_is_in_the_language_and_spellings_of_its_system() {
    let help = help("atari-fr");
    let text = "Fait pivoter la tortue sur place vers sa droite, d'un angle en degrés.";
    let example = "    DROITE 90 AVANCE 40 ECRIS CAP";
    assert_eq!(
        help.page(help.find("dr").unwrap()),
        [
            "DROITE angle",
            "S'écrit aussi : DR",
            "",
            text,
            "",
            "Exemple :",
            example,
            "",
            "Cela affiche :",
            "    90"
        ]
    );
}

#[test]
fn a_word_that_is_both_english_and_portuguese_is_explained_as_the_portuguese_one() {
    assert_eq!(
        help("pc-logo-pt").find("PD").map(|entry| entry.id.as_str()),
        Some("right")
    );
}

#[test]
fn a_misspelt_word_has_a_nearest_one() {
    let help = help("thomson");
    assert_eq!(
        (help.find("avence"), help.nearest("avence")),
        (None, Some("AVANCE"))
    );
}

#[test]
fn a_users_table_gets_help_in_its_own_words() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("deutsch.toml");
    let table = "extends = 'atari-en'\nlanguage = 'de'\n[words]\nforward = ['VORWAERTS', 'VW']\nprint = ['DRUCKE']";
    std::fs::write(&path, table).unwrap();
    let system = path.to_str().unwrap();
    let entry = help(system).find("vw").cloned().unwrap();
    assert_eq!(
        (entry.usage.as_str(), entry.example),
        (
            "VORWAERTS distance",
            vec!["VORWAERTS 50 DRUCKE YCOR".to_owned()]
        )
    );
    assert_eq!(failures(system), [] as [String; 0]);
}

#[test]
fn the_lesson_goes_as_it_is_written() {
    let boxes = include_str!("../../docs/lesson.md")
        .split("```logo\n")
        .skip(1);
    let lines: Vec<&str> = boxes
        .flat_map(|rest| rest.lines().take_while(|&line| line != "```"))
        .collect();
    assert_eq!(
        switch_on("atari-en").type_lines(&lines),
        [
            "I DON'T KNOW HOW TO SQUARE",
            "SQUARE DEFINED",
            "FLOWER DEFINED",
            "TO FLOWER :SIZE",
            "TO SQUARE :SIZE"
        ]
    );
}
