//! The picker, the menu, help, stepping, demos and the kiosk.

use std::collections::BTreeSet;

use retrologo_app::launch::Launch;
use retrologo_app::window::{Content, Device, Switch};
use retrologo_hardware::Key;
use retrologo_session::Speed;

use super::user::Home;

#[test]
fn the_picker_shows_each_machine_with_its_own_drawing_and_year() {
    let home = Home::new();
    let mut user = home.open(home.launch(None), "en");
    user.run_frames(10);
    let pictures = user
        .scene()
        .items
        .iter()
        .filter(|item| matches!(item.content, Content::Picture { .. }));
    assert_eq!(pictures.count(), 6);
    user.should_see("1984 Thomson MO5 The computer of French schools");
}

#[test]
fn a_game_controller_reaches_every_system_in_the_picker() {
    let (built_in, home) = (retrologo::built_in(), Home::new());
    let picked = (0..built_in.systems().len()).map(|steps| {
        let mut user = home.open(home.launch(None), "en");
        for _ in 0..steps {
            user.tap(Device::Pad(0), Switch::Right);
        }
        user.tap(Device::Pad(0), Switch::Fire);
        user.session().dialect().name.clone()
    });
    assert_eq!(
        Vec::from_iter(picked.collect::<BTreeSet<String>>()),
        built_in.systems()
    );
}

#[test]
fn the_picker_prefers_the_users_language_by_key_and_by_mouse() {
    let home = Home::new();
    let (mut by_key, mut by_mouse) = (
        home.open(home.launch(None), "fr"),
        home.open(home.launch(None), "pt"),
    );
    by_key.press(Key::Return);
    by_mouse.clicks(&["IBM PC"]);
    assert_eq!(
        [&by_key, &by_mouse].map(|user| user.session().dialect().name.as_str()),
        ["atari-fr", "pc-logo-pt"]
    );
}

#[test]
fn settings_are_remembered() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    user.alt('M');
    user.press(Key::Left);
    user.clicks(&["Volume", "Volume", "Language"]);
    let mut next = home.open_window("thomson");
    assert_eq!((next.session().speed(), next.ui.volume()), (Speed::Max, 1));
    next.should_see("fuld fart");
}

#[test]
fn break_is_answered_within_two_frames_at_every_speed() {
    let home = Home::new();
    let mut user = home.open_window("pc-logo");
    user.enters(&["TO L", "L", "END"]);
    for speed in ["2×", "10×", "full speed", "original"] {
        user.alt('S');
        user.should_see(speed);
        user.types("L\n");
        user.run_frames(20);
        user.alt('B');
        user.run_frames(2);
        assert!(
            user.rows().iter().any(|row| row.contains("STOPPED")),
            "{speed}: {:?}",
            user.rows()
        );
        user.settle();
        user.enters(&["CLEARTEXT"]);
    }
}

#[test]
fn a_misspelt_word_gets_a_suggestion_that_leads_to_its_help() {
    let home = Home::new();
    let mut user = home.open_window("atari-fr");
    user.enters(&["REPET 4 [AV 9]"]);
    user.should_see("REPET: did you mean REPETE?");
    user.alt('H');
    user.press(Key::Return);
    user.settle();
    assert_eq!(user.answer_to("1 [EC 7]"), "7");
    assert!(!user.sees("did you mean"));
}

#[test]
fn the_stepping_panel_shows_the_line_the_calls_and_the_variables() {
    let home = Home::new();
    let mut user = home.open_window("pc-logo");
    user.enters(&["TO SIDE :N", "PR :N", "PR :N + 1", "END"]);
    user.alt('T');
    user.types("SIDE 6\n");
    while !user.sees("PR :N + 1") {
        user.alt('I');
        user.waits_until(|user| user.session().is_at_step());
    }
    user.should_see("Next PR :N + 1 Calls SIDE 6 Variables N = 6");
    user.alt('G');
    user.settle();
    assert!(user.rows().ends_with(&["6", "7", "?"].map(String::from)));
}

#[test]
fn a_demo_leaves_the_users_machine_as_it_was() {
    let home = Home::new();
    let mut user = home.open_window("pc-logo");
    user.enters(&["MAKE \"A 42"]);
    user.alt('M');
    user.clicks(&["Demos"]);
    user.press(Key::Return);
    user.run_frames(100);
    user.should_see("Take over");
    user.press(Key::Escape);
    assert_eq!(user.answer_to("PR :A"), "42");
}

#[test]
fn a_kiosk_hands_over_on_a_key_and_forgets_the_visitor_when_left_alone() {
    let home = Home::new();
    let mut user = home.open(
        Launch {
            kiosk: true,
            ..home.launch(Some("thomson"))
        },
        "en",
    );
    user.run_frames(10);
    user.should_see("Press any key");
    user.types(" ");
    user.enters(&["", "POUR VISITE", "FIN"]);
    assert!(user.session().work().workspace.contains("VISITE"));
    user.alt('M');
    assert_eq!(
        ["Reset", "Open", "Save", "Export", "Quit"].map(|row| user.sees(row)),
        [true, false, false, false, false]
    );
    user.waits_until(|user| user.sees("Press any key"));
    assert!(!user.session().work().workspace.contains("VISITE"));
    let first = user.session().frames();
    user.waits_until(|user| user.session().frames() <= first);
    user.should_see("Press any key");
    assert!(!home.open_window("thomson").sees("Earlier work"));
}
