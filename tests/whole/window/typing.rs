//! The keyboard and the clipboard.

use retrologo_app::window::{Device, Input, Request, Switch};
use retrologo_hardware::Key;

use super::user::Home;

#[test]
fn keys_that_come_within_one_frame_all_arrive_in_order() {
    assert_eq!(
        Home::new()
            .open_window("atari-en")
            .answer_to("pr [the quick brown fox]"),
        "THE QUICK BROWN FOX"
    );
}

#[test]
fn the_arrows_move_the_editors_cursor_while_they_are_also_the_stick() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    user.enters(&["EDIT", "TO A", "PR 13", "END"]);
    for (switch, key) in [
        (Switch::Up, Key::Up),
        (Switch::Left, Key::Left),
        (Switch::Left, Key::Left),
    ] {
        user.hold(Device::Keyboard, switch, true);
        user.press(key);
        user.settle();
        assert!(
            user.session()
                .machine()
                .controllers()
                .direction(0)
                .is_some()
        );
        user.hold(Device::Keyboard, switch, false);
    }
    user.types("2");
    user.press(Key::Escape);
    assert_eq!(user.answer_to("A"), "123");
}

fn two_hundred_lines() -> String {
    (1..=200)
        .map(|number| format!("MAKE \"N :N + ({number} / 1) - COUNT [A\\ B]\r\n"))
        .collect()
}

#[test]
fn a_pasted_program_arrives_whole_at_period_speed() {
    let home = Home::new();
    let mut user = home.open_window("pc-logo");
    user.does(Input::Pasted(format!(
        "MAKE \"N 0\n{}",
        two_hundred_lines()
    )));
    user.settle();
    assert_eq!(user.answer_to("PR :N"), "19900");
}

#[test]
fn break_drops_the_rest_of_a_paste() {
    let home = Home::new();
    let mut user = home.open_window("pc-logo");
    user.does(Input::Pasted(format!(
        "MAKE \"N 0\n{}",
        two_hundred_lines()
    )));
    user.run_frames(30);
    user.alt('B');
    user.settle();
    assert_eq!(user.answer_to("PR AND :N > 0 :N < 19900"), "TRUE");
}

#[test]
fn a_pasted_character_is_given_a_look_alike_or_named() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    user.does(Input::Pasted("PR “A\nPR [5€ ☃]\n".to_owned()));
    user.settle();
    assert!(
        user.rows()
            .ends_with(&["A", "?PR [5EUR ?]", "5EUR ?", "?"].map(String::from)),
        "{:?}",
        user.rows()
    );
    user.should_see("This machine has no character for ☃ (U+2603).");
}

#[test]
fn the_screen_and_the_workspace_are_copied_as_text() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    user.enters(&["TO A", "FD 1", "END", "CT", "PR 7"]);
    user.requests();
    user.alt('C');
    user.alt('M');
    user.clicks(&["Copy and paste", "Copy the workspace"]);
    let copies =
        [" ?PR 7\n 7\n ?\n", "TO A\nFD 1\nEND\n"].map(|text| Request::Copy(text.to_owned()));
    assert_eq!(user.requests(), copies);
}
