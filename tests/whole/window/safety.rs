//! What the window never overrides, and the devices that it outlasts.

use retrologo_app::launch::Launch;
use retrologo_app::window::Request;
use retrologo_hardware::Key;
use retrologo_media::Blank;

use super::user::{Home, User};

#[test]
fn saving_the_workspace_never_replaces_an_image() {
    let home = Home::new();
    let (path, image) = (
        home.folder().join("attic.atr"),
        Blank::named("atr").unwrap().image(),
    );
    std::fs::write(&path, image.bytes()).unwrap();
    let mut user = home.open_window("atari-en");
    user.picks(&["Save the workspace"], &path);
    user.clicks(&["Replace it"]);
    user.should_see("never replaced");
    assert_eq!(std::fs::read(&path).unwrap(), image.bytes());
}

fn open_hello(home: &Home, version: &str) -> User {
    let files = vec![home.write("hello.logo", &format!("TO HELLO\nPR [{version}]\nEND\n"))];
    let mut user = home.open(
        Launch {
            files,
            ..home.launch(Some("atari-en"))
        },
        "en",
    );
    user.settle();
    user
}

#[test]
fn earlier_work_gives_way_to_the_file_that_was_opened() {
    let home = Home::new();
    let mut user = open_hello(&home, "OLD");
    user.enters(&["MAKE \"X 1"]);
    user.ui.close().unwrap();
    let mut user = open_hello(&home, "NEW");
    user.clicks(&["Bring it back", "Go to the machine"]);
    user.run_frames(2);
    user.should_see("these stay as they were just opened");
    assert_eq!(
        [user.answer_to("HELLO"), user.answer_to("PR :X")],
        ["NEW", "1"]
    );
}

#[test]
fn a_file_that_was_only_opened_and_run_is_not_offered() {
    let home = Home::new();
    let mut user = open_hello(&home, "OLD");
    assert_eq!(user.answer_to("HELLO"), "OLD");
    user.ui.close().unwrap();
    assert!(!home.open_window("atari-en").sees("Bring it back"));
}

#[test]
fn the_screen_stays_awake_while_a_demo_plays() {
    let home = Home::new();
    let demo = Some("mini-flower".to_owned());
    let mut user = home.open(
        Launch {
            demo,
            ..home.launch(None)
        },
        "en",
    );
    user.run_frames(3);
    user.press(Key::Escape);
    user.run_frames(3);
    let mut requests = user.requests();
    requests.retain(|request| matches!(request, Request::KeepAwake(_)));
    assert_eq!(requests, [true, false].map(Request::KeepAwake));
}

#[cfg(target_os = "linux")]
#[test]
fn sound_plays_once_its_device_has_come() {
    use super::xvfb::{Xvfb, wait_for};

    let xvfb = Xvfb::start();
    xvfb.describe_sound(
        r#"pcm.!default { type file slave.pcm { type null } file "late/out.raw" format "raw" }"#,
    );
    std::fs::write(xvfb.file("tune.logo"), "REPEAT 999 [TOOT 0 440 15 60]\n").unwrap();
    let window = xvfb.open(&["atari-en", "--load", "tune.logo"]);
    wait_for("the notice", || {
        let said = std::fs::read_to_string(xvfb.file("stderr")).unwrap();
        said.contains("no sound device").then_some(())
    });
    std::fs::create_dir(xvfb.file("late")).unwrap();
    wait_for("the tone", || {
        let played = std::fs::read(xvfb.file("late/out.raw")).ok()?;
        played.iter().any(|&byte| byte != 0).then_some(())
    });
    assert_eq!(window.quit().lines().count(), 1);
}
