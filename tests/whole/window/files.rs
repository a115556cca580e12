//! Opening, saving and exporting from the window.

use retrologo_app::launch::Launch;
use retrologo_app::window::Input;
use retrologo_hardware::{Key, Pixels};

use super::user::{Home, User};

const FRENCH: &str = "POUR CARRE\nREPETE 4 [AV 50 DR 90]\nFFOND 3 EC 42\nFIN\n";

#[test]
fn a_workspace_is_saved_and_opened_through_the_chooser() {
    let home = Home::new();
    let mut user = home.open_window("pc-logo");
    user.enters(&["TO A", "PR 42", "END"]);
    user.picks(&["Save the workspace"], &home.folder().join("mine"));
    let mut other = Home::new().open_window("pc-logo");
    other.picks(&["Open a file"], &home.folder());
    other.clicks(&["mine.logo"]);
    other.press(Key::End);
    other.press(Key::Return);
    other.settle();
    assert_eq!(other.answer_to(""), "42");
}

#[test]
fn a_file_is_replaced_only_after_asking() {
    let home = Home::new();
    let (mut user, path) = (
        home.open_window("pc-logo"),
        home.write("old.logo", "precious"),
    );
    user.picks(&["Save the workspace"], &path);
    user.press(Key::Return);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "precious");
    user.press(Key::Return);
    user.clicks(&["Replace it"]);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "");
}

#[test]
fn a_folder_is_mounted_in_the_drive_that_is_chosen() {
    let (home, lender) = (Home::new(), Home::new());
    lender.write("A.LF", "TO A\nPR 42\nEND\n");
    let mut user = home.open_window("pc-logo");
    user.picks(&["Mount a disk", "Drive B"], &lender.folder());
    user.clicks(&["Use this folder", "Go to the machine"]);
    user.enters(&["LOAD \"B:A"]);
    assert_eq!(user.answer_to("A"), "42");
}

#[test]
fn a_dropped_file_finds_its_machine_and_says_how_to_start() {
    let home = Home::new();
    let mut user = home.open(home.launch(None), "en");
    user.does(Input::Dropped(home.write("carre.txt", FRENCH)));
    user.should_see("It holds: CARRE");
    user.clicks(&["CARRE"]);
    user.settle();
    assert_eq!(
        (
            user.answer_to("").as_str(),
            user.session().dialect().name.as_str()
        ),
        ("42", "atari-fr")
    );
}

#[test]
fn where_two_systems_fit_the_user_is_asked() {
    let home = Home::new();
    let files = vec![home.write("both.txt", "TO SQUARE\nREPEAT 4 [FD 50 RT 90]\nEND\n")];
    let mut user = home.open(
        Launch {
            files,
            ..home.launch(None)
        },
        "en",
    );
    user.should_see("atari-en");
    user.clicks(&["pc-logo"]);
    user.should_see("It holds: SQUARE");
}

#[test]
fn typing_closes_the_page_about_a_file_and_loses_no_key() {
    let home = Home::new();
    let files = vec![home.write("carre.txt", FRENCH)];
    let mut user = home.open(
        Launch {
            files,
            ..home.launch(Some("atari-fr"))
        },
        "en",
    );
    user.settle();
    user.should_see("It holds: CARRE");
    assert_eq!(user.answer_to("carre"), "42");
}

#[test]
fn a_file_that_cannot_be_read_is_named_and_harms_nothing() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    user.does(Input::Dropped("/no/such.logo".into()));
    user.should_see("/no/such.logo");
    assert_eq!(user.answer_to("PR 1"), "1");
}

fn wait_for_saving(user: &mut User) {
    user.waits_until(|user| {
        std::thread::sleep(std::time::Duration::from_millis(1));
        !user.sees("Saving")
    });
}

#[test]
fn each_export_writes_its_kind_of_file() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    let exports: [(_, _, &[u8]); 5] = [
        ("Record an animation", "a.gif", b"GIF89a"),
        ("Record the sound", "a.wav", b"RIFF"),
        ("The whole screen", "a.png", b"\x89PNG"),
        ("The drawing, as pixels", "b.png", b"\x89PNG"),
        ("The drawing, as lines", "a.svg", b"<svg"),
    ];
    for (row, name, signature) in exports {
        let path = home.folder().join(name);
        user.picks(&["Export", row], &path);
        user.enters(&["FD 20 TOOT 0 440 15 5"]);
        if user.sees("Stop recording") {
            user.clicks(&["Stop recording"]);
        }
        wait_for_saving(&mut user);
        assert!(
            std::fs::read(&path)
                .unwrap()
                .windows(signature.len())
                .take(64)
                .any(|bytes| bytes == signature),
            "{name}"
        );
    }
}

#[test]
fn a_mini_program_is_drawn_again_when_its_file_is_saved() {
    let home = Home::new();
    let program =
        |colour: &str| home.write("p.logo", &format!("BEGIN COLOR ({colour}) MOVE (50) END"));
    let mut user = home.open(
        Launch {
            files: vec![program("255, 0, 0")],
            ..home.launch(Some("mini"))
        },
        "en",
    );
    let shows = |user: &mut User, colour| matches!(user.session().drawing().pixels, Pixels::TrueColour(it) if it[599 * 600] == colour);
    user.settle();
    assert!(shows(&mut user, [255, 0, 0]));
    program("0, 0, 9");
    user.run_frames(30);
    user.settle();
    assert!(shows(&mut user, [0, 0, 9]));
    program("0, 0");
    user.run_frames(30);
    assert!(
        user.rows().iter().any(|row| row.contains('^')),
        "{:?}",
        user.rows()
    );
}
