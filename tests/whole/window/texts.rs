//! The UI's tables.

use std::collections::BTreeSet;

use retrologo_app::window::Input;
use retrologo_hardware::Key;
use retrologo_media::Notice;

use super::user::Home;

const LANGUAGES: [&str; 5] = ["en", "fr", "da", "pt", "es"];

/// Returns each heading and key of a table, with the fields of its text.
fn outline(language: &str) -> Vec<(String, BTreeSet<String>)> {
    let table = retrologo::built_in()
        .rom(&format!("interface/languages/{language}.toml"))
        .unwrap();
    let entry = |line: &str| {
        let fields = line
            .split('{')
            .skip(1)
            .map(|rest| rest.split('}').next().unwrap().to_owned());
        (
            line.split(" = ").next().unwrap().to_owned(),
            fields.collect(),
        )
    };
    str::from_utf8(table)
        .unwrap()
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(entry)
        .collect()
}

#[test]
fn every_language_has_every_text_with_the_same_fields() {
    for language in LANGUAGES {
        assert_eq!(outline(language), outline("en"), "{language}");
    }
}

#[test]
fn the_interface_follows_the_locale() {
    let home = Home::new();
    let titles = ["fr-CA", "da_DK.UTF-8", "pt-BR", "es", "ja-JP", "C"]
        .map(|locale| home.open(home.launch(None), locale).words()[1].clone());
    let english = "Choose a machine";
    assert_eq!(
        titles,
        [
            "Choisissez une machine",
            "Vælg en maskine",
            "Escolha uma máquina",
            "Elige una máquina",
            english,
            english
        ]
    );
}

#[test]
fn every_key_of_every_system_has_a_text_in_the_key_map() {
    for system in retrologo::built_in().systems() {
        let home = Home::new();
        let mut user = home.open_window(system);
        user.alt('K');
        user.should_see("Alt+B");
        for _ in 0..8 {
            let is_id = |word: &String| {
                ["bindings.", "caps.", "keys.", "menu."]
                    .iter()
                    .any(|id| word.contains(id))
            };
            assert_eq!(user.words().into_iter().find(is_id), None, "{system}");
            user.press(Key::PageDown);
        }
    }
}

#[test]
fn every_language_of_the_window_has_notices_of_its_own() {
    let built_in = retrologo::built_in();
    let languages: Vec<&str> = built_in
        .folder("roms/interface/languages")
        .map(|(file, _)| file.trim_end_matches(".toml"))
        .collect();
    let wordings: BTreeSet<String> = languages
        .iter()
        .map(|language| Notice::DiskFull.in_language(language))
        .collect();
    assert_eq!(wordings.len(), languages.len());
}

#[test]
fn a_notice_from_the_machine_is_shown_in_the_users_language() {
    let home = Home::new();
    home.write("VIDE", "");
    let mut user = home.open(home.launch(Some("atari-en")), "fr");
    user.enters(&["LOAD \"D:VIDE"]);
    user.should_see("VIDE : il est vide");
}

#[test]
fn the_cause_of_a_failure_is_shown_in_the_users_language() {
    let home = Home::new();
    let mut user = home.open(home.launch(Some("atari-en")), "da");
    user.does(Input::Dropped(
        home.write("nul", "\0\x01\x02\x03\0\0\x04\x05"),
    ));
    user.should_see("nul: den indeholder binære data, ikke tekst");
}
