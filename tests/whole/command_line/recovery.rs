//! Work that outlives its session, in real files. The rules are tested in `retrologo-storage`.

mod restoring;

use std::fs;
use std::time::{Duration, SystemTime};

use retrologo_app::recovery::recovery_in;
use retrologo_storage::Recovery;
use tempfile::TempDir;

use super::User;
use crate::support::{Bench, switch_on};

/// Returns a session that has typed some lines and had its work kept.
fn session_after(folder: &TempDir, lines: &[&str]) -> (Bench, Recovery) {
    let mut logo = switch_on("atari-en");
    let mut recovery = recovery_in(folder.path(), &mut logo.session);
    logo.type_lines(lines);
    recovery.save(&logo.session);
    (logo, recovery)
}

fn offered(recovery: &Recovery) -> Option<String> {
    let offer = recovery.offer()?;
    let words: Vec<&str> = offer.work().workspace.split_whitespace().collect();
    Some(words.join(" "))
}

#[test]
fn a_killed_session_gives_back_its_workspace_and_its_open_editor() {
    let user = User::new();
    let mut logo = user.start("atari-en --keys");
    logo.say("MAKE \"A 5\nPR 1 EDIT \"B\nPR :A + 1\n");
    logo.until("1\n");
    let folder = user.path(".local/state/retrologo/recovery/atari-en");
    let has_all = |entry: fs::DirEntry| {
        entry
            .path()
            .extension()
            .is_some_and(|extension| extension == "toml")
            && fs::read_to_string(entry.path()).unwrap().contains(":A + 1")
    };
    let is_kept = (0..6000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        fs::read_dir(&folder)
            .into_iter()
            .flatten()
            .flatten()
            .any(has_all)
    });
    assert!(is_kept);
    drop(logo);
    assert!(
        user.run("atari-en", "")
            .notices
            .ends_with("--recover brings it back\n")
    );
    assert_eq!(
        user.run("atari-en --recover --keys", "{ESC}\n").output,
        "6\nB DEFINED\n"
    );
}

#[test]
fn a_script_neither_keeps_work_nor_is_offered_any() {
    let user = User::new();
    user.run("run atari-en", "MAKE \"A 5\n");
    assert!(!user.path(".local").exists());
    user.run("atari-en", "MAKE \"A 5\n");
    assert_eq!(user.run("run atari-en", "").notices, "");
}

#[test]
fn sessions_that_run_together_leave_each_others_work_alone() {
    let folder = TempDir::new().unwrap();
    let first = session_after(&folder, &["MAKE \"A 1"]);
    let second = session_after(&folder, &["MAKE \"B 2"]);
    let (_, third) = session_after(&folder, &[]);
    assert_eq!(offered(&third), None);
    drop(first);
    assert_eq!(offered(&third).as_deref(), Some("MAKE \"A 1"));
    let held = third.offer();
    assert_eq!((held.is_some(), offered(&second.1)), (true, None));
}

#[test]
fn declined_work_is_not_offered_again_and_goes_only_after_a_month() {
    let folder = TempDir::new().unwrap();
    session_after(&folder, &["MAKE \"A 1"]);
    let (_, mut recovery) = session_after(&folder, &[]);
    recovery.decline(recovery.offer().unwrap());
    let (_, next) = session_after(&folder, &[]);
    assert_eq!(
        (next.offer().is_some(), next.offer_even_declined().is_some()),
        (false, true)
    );
    let files = || {
        fs::read_dir(folder.path().join("atari-en"))
            .unwrap()
            .flatten()
    };
    let long_ago = SystemTime::now() - Duration::from_secs(40 * 24 * 3600);
    for entry in files() {
        let file = fs::File::options().write(true).open(entry.path()).unwrap();
        file.set_modified(long_ago).unwrap();
    }
    session_after(&folder, &[]);
    assert_eq!(files().count(), 0);
}

#[test]
#[cfg(debug_assertions)]
fn work_is_written_before_a_panic_ends_the_program() {
    let mut user = User {
        variable: Some("RETROLOGO_PANIC_AT_ERROR"),
        ..User::new()
    };
    assert_eq!(
        user.run("atari-en --speed max", "MAKE \"A 41 OOPS\n")
            .status,
        101
    );
    user.variable = None;
    assert_eq!(user.run("atari-en --recover", "PR :A + 1\n").output, "42\n");
}

#[test]
fn a_folder_that_cannot_be_written_is_told_of_once() {
    let user = User::new();
    user.write(".local", "not a folder");
    let run = user.run("atari-en", "MAKE \"A 1\nPR :A\n");
    assert_eq!(
        (
            run.status,
            run.notices.matches("cannot be kept for recovery").count()
        ),
        (0, 1)
    );
}
