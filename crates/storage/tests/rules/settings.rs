//! The settings file.

use retrologo_hardware::Monitor;
use retrologo_session::Speed;
use retrologo_storage::{MemoryHost, Settings};

const RELEASED: &str = include_str!("released/settings-1.toml");

fn loaded(bytes: impl AsRef<[u8]>) -> Settings {
    let host = MemoryHost::default();
    host.folder("config").insert("settings.toml", bytes);
    Settings::load(&host.store("config"))
}

fn saved(settings: &Settings) -> String {
    let host = MemoryHost::default();
    let outcome = settings.save(&host.store("config")).wait();
    outcome.unwrap().unwrap();
    String::from_utf8(host.folder("config").get("settings.toml").unwrap()).unwrap()
}

#[test]
fn a_file_that_the_release_wrote_opens_whole_and_is_written_alike() {
    let mut expected = Settings::default();
    expected.set_speed(Speed::Times(10.0));
    expected.volume = 4;
    expected.set_monitor(Some(Monitor::Amber));
    expected.language = Some("en".to_owned());
    assert_eq!(loaded(RELEASED), expected);
    assert_eq!(saved(&expected), RELEASED);
}

#[test]
fn settings_come_back_with_any_folder_name_and_a_later_versions_keys() {
    let mut settings = loaded("later = 3");
    settings.folder = Some("Élèves 4ème/Søren".to_owned());
    settings.set_speed(Speed::Max);
    settings.set_monitor(Some(Monitor::Amber));
    let text = saved(&settings);
    assert_eq!(text.lines().last(), Some("later = 3"));
    assert_eq!(loaded(text), settings);
}

#[test]
fn a_damaged_file_gives_what_is_sound_in_it() {
    let mut expected = Settings::default();
    expected.scan_lines = true;
    let damaged = b"volume = 200\nfull-screen = 'x'\n\xff\0[[\nscan-lines = true\nspe";
    assert_eq!(loaded(damaged), expected);
}

#[test]
fn a_write_that_fails_later_names_the_file_and_the_cause() {
    let host = MemoryHost::default();
    host.folder("config").set_read_only(true);
    host.hold_writes();
    let mut write = Settings::default().save(&host.store("config"));
    assert!(write.poll().is_none());
    host.release_writes();
    let error = write.poll().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "config/settings.toml: it is read-only");
}
