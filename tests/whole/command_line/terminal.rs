//! The prompt, on a terminal that `script` makes.

use super::{Conversation, PROGRAM, User};

/// The line editor switches bracketed paste on when it is ready for keys.
const READY: &str = "\x1B[?2004h";

fn at_terminal(user: &User, arguments: &str) -> Conversation {
    let command = format!("stty rows 24 cols 80; exec '{PROGRAM}' {arguments}");
    Conversation::with(user.spawn(
        "script",
        ["--quiet", "--return", "--command", &command, "/dev/null"],
    ))
}

fn enter(logo: &mut Conversation, keys: &str) {
    logo.until(READY);
    logo.say(keys);
}

#[test]
fn small_letters_are_capitals_and_history_outlives_the_session() {
    let user = User::new();
    for keys in ["pr 6 * 7\r", "\x1B[A\r"] {
        let mut logo = at_terminal(&user, "run atari-en");
        enter(&mut logo, keys);
        logo.until("42\r\n");
        enter(&mut logo, "\x04");
        assert_eq!(logo.status(), Some(0));
    }
}

#[test]
fn control_c_is_the_break_key() {
    let user = User::new();
    let mut logo = at_terminal(&user, "run atari-en");
    for line in ["TO L\r", "L\r", "END\r", "PR 6 * 7 L\r"] {
        enter(&mut logo, line);
    }
    logo.until("42\r\n");
    logo.say("\x03");
    logo.until("STOPPED! IN L");
    enter(&mut logo, "PR 6 * 8\r");
    assert!(logo.until("48\r\n").contains('?'));
}

#[test]
fn the_user_picks_among_the_systems_that_fit_and_is_offered_earlier_work() {
    let user = User::new();
    user.run("pc-logo", "MAKE \"B 6\n");
    user.write("work", "TO A\nOP 7\nEND\n");
    let mut logo = at_terminal(&user, "work");
    assert!(logo.until("Its number or name:").contains("  2  pc-logo"));
    logo.say("2\r");
    logo.until("Bring it back? [Y/n]");
    logo.say("\r");
    enter(&mut logo, "PR :B * A\r");
    logo.until("42\r\n");
}
