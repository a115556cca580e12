//! What cannot be used is refused with its cause, and what can is survived.

use super::{User, outcome};

const TYPED_SYSTEMS: [&str; 4] = ["atari-fr", "pc-logo", "thomson", "piccoline"];

fn junk() -> Vec<u8> {
    (0..4000u32)
        .map(|index| (index.wrapping_mul(2_654_435_761) >> 13) as u8)
        .collect()
}

fn assert_refused(user: &User, arguments: &str, cause: &str) {
    let run = user.run(arguments, "PR 1\n");
    assert_eq!((run.status, run.output.as_str()), (2, ""), "{arguments}");
    assert!(run.notices.contains(cause), "{arguments}: {}", run.notices);
}

#[test]
fn a_missing_file_is_named() {
    let commands = [
        "run atari-en",
        "run atari-en --load",
        "run atari-en --disk",
        "run mini",
        "atari-en",
        "",
    ];
    for command in commands
        .into_iter()
        .chain(["translate --from atari-en --to atari-fr"])
    {
        assert_refused(
            &User::new(),
            &format!("{command} absent.logo"),
            "absent.logo: ",
        );
    }
}

#[test]
fn binary_junk_is_called_that() {
    let user = User::new();
    user.write("junk.bin", junk());
    for command in [
        "run atari-en",
        "run pc-logo --load",
        "run mini",
        "",
        "translate --from thomson --to pc-logo",
    ] {
        assert_refused(
            &user,
            &format!("{command} junk.bin"),
            "it holds binary data, not text",
        );
    }
    let refusal = "retrologo: standard input: it holds binary data, not text\n";
    assert_eq!(user.run("run atari-en", junk()), outcome(2, "", refusal));
}

#[test]
fn input_past_the_limit_is_refused() {
    let refusal = "retrologo: standard input: it is larger than the limit of 16 MiB\n";
    assert_eq!(
        User::new().run("run atari-en", vec![b'A'; 17 << 20]),
        outcome(2, "", refusal)
    );
}

#[test]
fn a_monstrous_line_gets_a_message_and_the_next_one_runs() {
    for (monster, systems) in [
        ("[".repeat(100_000), TYPED_SYSTEMS.len()),
        ("A".repeat(1 << 20), 1),
    ] {
        for (system, line) in TYPED_SYSTEMS
            .into_iter()
            .zip(["EC 7", "PR 7", "EC 7", "skriv 7"])
            .take(systems)
        {
            let run = User::new().run(
                &format!("run {system} --speed max"),
                format!("{monster}\n{line}\n"),
            );
            assert_eq!(
                (run.status, run.output.lines().last().map(str::trim)),
                (1, Some("7")),
                "{system} {monster:.1}"
            );
        }
    }
}

#[test]
fn an_unknown_system_is_answered_with_the_nearest() {
    for command in ["run atari-fe", "atari-fe"] {
        assert_refused(
            &User::new(),
            command,
            "there is no system called atari-fe; the nearest is atari-fr",
        );
    }
}

#[test]
fn a_users_table_works_by_its_path_and_a_mistake_in_it_is_placed() {
    let user = User::new();
    user.write(
        "de.toml",
        "extends = \"atari-en\"\n\n[words]\nprint = [\"DRUCKE\"]\n",
    );
    assert_eq!(user.run("run de.toml", "DRUCKE 1"), outcome(0, "1\n", ""));
    assert_eq!(user.run("de.toml", "DRUCKE 1").output, "1\n");
    user.write(
        "de.toml",
        "extends = \"atari-en\"\n\n[words]\nprnit = [\"DRUCKE\"]\n",
    );
    for cause in ["de.toml, line 4: ", "print"] {
        assert_refused(&user, "run de.toml", cause);
    }
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_run() {
    let user = User::new();
    user.write("folder.png/inside", "");
    for (options, cause) in [
        ("--drawing absent/a.png", "absent/a.png: "),
        ("--screenshot folder.png", "folder.png: "),
        (
            "--drawing a.jpg",
            "a.jpg: the name must end in .png or .svg",
        ),
        (
            "--drawing a.png --screenshot a.png",
            "two outputs cannot go to the same file",
        ),
    ] {
        assert_refused(&user, &format!("run atari-en {options}"), cause);
    }
}

#[test]
fn wrong_usage_has_status_2() {
    for (arguments, cause) in [
        ("run", "<SYSTEM>"),
        ("run atari-en --speed fast", "a speed is period, max"),
        ("run atari-en --memory huge", "period, large"),
        ("run atari-en --frames many", "--frames"),
        ("", "name the system first"),
    ] {
        assert_refused(&User::new(), arguments, cause);
    }
}

#[test]
fn a_misspelt_key_is_placed_before_anything_runs() {
    let refusal =
        "retrologo: standard input, line 2: {ESK} names no key or device; the nearest is {ESC}\n";
    assert_eq!(
        User::new().run("run atari-en --keys", "PR 1\n{ESK}\n"),
        outcome(2, "", refusal)
    );
}

#[test]
fn a_character_that_the_machine_lacks_does_not_vanish_unseen() {
    let notice = "retrologo: standard input: this machine lacks some characters: ☃\n";
    assert_eq!(
        User::new().run("run atari-en", "PR \"A☃B"),
        outcome(0, "A?B\n", notice)
    );
}
