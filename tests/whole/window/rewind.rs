//! Running backwards, and work that is never lost.

use retrologo_app::window::{Device, Switch};
use retrologo_hardware::Key;

use super::user::{Home, User};

fn rewind(user: &mut User, frames: u32) {
    user.hold(Device::Keyboard, Switch::Rewind, true);
    user.run_frames(frames);
    user.hold(Device::Keyboard, Switch::Rewind, false);
}

#[test]
fn a_moving_machine_goes_back_more_than_a_minute_and_runs_on() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    user.enters(&["MAKE \"A 1 RT 10 SETSP 30"]);
    user.run_frames(5000);
    user.enters(&["MAKE \"A 2"]);
    let newest = user.session().frames();
    user.hold(Device::Keyboard, Switch::Rewind, true);
    user.waits_until(|user| newest - user.session().frames() > 3600);
    user.hold(Device::Keyboard, Switch::Rewind, false);
    assert_eq!(user.answer_to("PR SE :A SPEED"), "1 30");
}

#[test]
fn rewinding_loses_neither_saved_nor_newer_work() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    // Saving keeps the past up to a snapshot that waits for a key. A person's typing leaves many,
    // but here a line is typed within one frame, so some empty ones come first.
    user.settle();
    user.enters(&[""; 5]);
    user.enters(&[
        "TO A",
        "END",
        "WAIT 60 SAVE \"D:ONE",
        "TO NEWEST",
        "PR 42",
        "END",
    ]);
    let saved = std::fs::read_dir(home.folder())
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path();
    std::fs::write(&saved, "changed since").unwrap();
    rewind(&mut user, 20);
    user.run_frames(200);
    rewind(&mut user, 500);
    user.run_frames(200);
    assert_eq!(
        (
            user.session().work().workspace.as_str(),
            std::fs::read_to_string(saved).unwrap().as_str()
        ),
        ("", "changed since")
    );
    user.ui.close().unwrap();
    let mut next = home.open_window("atari-en");
    next.clicks(&["Bring it back"]);
    assert_eq!(next.answer_to("NEWEST"), "42");
}

#[test]
fn the_past_lets_go_of_the_strokes_of_a_large_drawing_that_is_cleared_and_keeps_its_pixels() {
    for (system, clearing, drawings) in [
        (
            "pc-logo",
            "CS",
            ["REPEAT 9 [FD 40 RT 91]", "REPEAT 2000 [FD 40 RT 91]"],
        ),
        (
            "piccoline",
            "start",
            [
                "gentag 9; fr 40; ve 91; hertil",
                "gentag 2000; fr 40; ve 91; hertil",
            ],
        ),
    ] {
        let have_strokes = drawings.map(|drawing| {
            let home = Home::new();
            let mut user = home.open_window(system);
            for letter in "SSS".chars() {
                user.alt(letter);
            }
            user.enters(&[drawing, "", "", "", "", ""]);
            let drawn = user.session().drawing();
            user.enters(&[clearing]);
            user.hold(Device::Keyboard, Switch::Rewind, true);
            user.waits_until(|user| user.session().drawing() == drawn);
            user.session().machine().strokes().is_some()
        });
        assert_eq!(have_strokes, [true, false], "{system}");
    }
}

#[test]
fn a_mouse_that_only_rests_on_the_offer_does_not_answer_it() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    user.enters(&["TO A", "PR 42", "END"]);
    user.ui.close().unwrap();
    let mut next = home.open_window("atari-en");
    next.points_at("Do not offer");
    next.press(Key::Return);
    assert_eq!(next.answer_to("A"), "42");
}

#[test]
fn a_rewind_can_be_undone() {
    let home = Home::new();
    let mut user = home.open_window("thomson");
    user.enters(&["POUR A", "EC 42", "FIN"]);
    rewind(&mut user, 500);
    user.alt('M');
    user.clicks(&["Undo the rewind"]);
    assert_eq!(user.answer_to("A"), "42");
}

#[test]
fn work_is_kept_through_a_reset_and_a_change_of_machine() {
    let home = Home::new();
    let mut user = home.open_window("pc-logo");
    user.enters(&["TO A", "PR 42", "END"]);
    user.alt('M');
    user.clicks(&["Reset"]);
    user.settle();
    assert_eq!(user.session().work().workspace, "");
    user.alt('M');
    user.clicks(&["Bring back", "Bring it back"]);
    assert_eq!(user.answer_to("A"), "42");
    for card in ["Thomson", "IBM"] {
        user.alt('P');
        user.clicks(&[card]);
    }
    user.press(Key::Return);
    assert_eq!(user.answer_to("A"), "42");
}
