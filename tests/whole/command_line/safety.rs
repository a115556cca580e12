//! No run destroys a file or loses an output unseen.

use std::io::Cursor;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use super::{PROGRAM, User, outcome};

/// Runs a shell's line in which `$0` is the program, and returns the status and the output.
pub(super) fn shell(user: &User, line: &str) -> (i32, Vec<u8>) {
    let ended = user
        .spawn("sh", ["-c", line, PROGRAM])
        .wait_with_output()
        .unwrap();
    (ended.status.code().unwrap(), ended.stdout)
}

#[test]
fn an_output_never_replaces_an_input_under_any_of_its_names() {
    let user = User::new();
    user.run("disk new d.atr", "");
    user.write("a.logo", "PR 1\n");
    user.write("t.toml", "extends = \"atari-en\"\n");
    std::fs::hard_link(user.path("a.logo"), user.path("same")).unwrap();
    let files = || ["d.atr", "a.logo", "t.toml"].map(|name| user.read(name));
    let before = files();
    for arguments in [
        "atari-en --disk d.atr --screen-text ./d.atr",
        "atari-en --screen-text d.atr",
        "atari-en a.logo --screen-text same",
        "atari-en --load a.logo --drawing same",
        "atari-en --screen-text a.logo < same",
        "t.toml --screen-text t.toml",
        "atari-en --screenshot x.png --drawing ./x.png",
        "atari-en --screenshot - --sound /dev/stdout",
    ] {
        let ended = shell(&user, &format!("true | \"$0\" run {arguments}"));
        assert_eq!(ended, (2, Vec::new()), "{arguments}");
    }
    assert_eq!(files(), before);
}

#[test]
fn an_output_to_standard_output_follows_what_is_there() {
    let user = User::new();
    for name in ["-", "/dev/stdout", "log"] {
        user.write("log", "week 1\n");
        shell(
            &user,
            &format!("echo 'CT PR 6*7' | \"$0\" run pc-logo --screen-text {name} >> log"),
        );
        let log = String::from_utf8(user.read("log")).unwrap();
        assert_eq!(log.trim_end(), "week 1\n42\n42\n?", "{name}");
    }
}

#[test]
fn a_picture_has_standard_output_to_itself() {
    let user = User::new();
    user.run("run atari-en --drawing d.png", "FD 9");
    let piped = shell(
        &user,
        "echo 'FD 9 PR 1' | \"$0\" run atari-en --drawing - 2> said",
    );
    assert_eq!(
        (piped, user.read("said")),
        ((0, user.read("d.png")), b"1\n".to_vec())
    );
}

#[test]
fn a_run_that_is_stopped_writes_its_outputs_and_ends_by_its_signal() {
    let busy = "TO L\nFD 1 RT 1 L\nEND\nPR 42 L\n";
    for (signal, script) in [(1, busy), (2, busy), (15, busy), (2, "PR 42\n")] {
        let user = User::new();
        let mut logo = user.start("run atari-en --drawing d.png --record a.gif --sound s.wav");
        logo.say(script);
        logo.until("42\n");
        let input = logo.child.stdin.take();
        let arguments = [format!("-{signal}"), logo.child.id().to_string()];
        // A hang-up stays ignored if the tests themselves run under `nohup`.
        if signal == 1 && shell(&user, "sh -c 'kill -1 $$'; echo $?").1 == b"0\n" {
            continue;
        }
        Command::new("kill").args(arguments).status().unwrap();
        assert_eq!(logo.child.wait().unwrap().signal(), Some(signal));
        drop(input);
        let starts = ["d.png", "a.gif", "s.wav"].map(|name| user.read(name)[..4].to_vec());
        assert_eq!(starts, [b"\x89PNG", b"GIF8", b"RIFF"]);
    }
}

#[test]
fn a_recording_that_fails_leaves_the_other_outputs_whole() {
    let user = User::new();
    user.write("a.logo", "WAIT 300 FD 50\n");
    user.run("run atari-en a.logo --drawing whole.png", "");
    let line =
        "trap '' XFSZ; ulimit -f 64; \"$0\" run atari-en a.logo --sound s.wav --drawing d.png";
    assert_eq!(shell(&user, line).0, 2);
    assert_eq!(
        (user.read("d.png"), user.path("s.wav").exists()),
        (user.read("whole.png"), false)
    );
}

#[test]
fn an_open_file_that_cannot_be_written_at_the_end_gives_status_2() {
    let user = User::new();
    user.write("d/DATA", "");
    user.write("a.logo", "OPEN \"DATA SETWRITE \"DATA PR [SOME DATA]\n");
    let line = "trap '' XFSZ; ulimit -f 0; \"$0\" run pc-logo a.logo --disk d 2>&1";
    let (status, said) = shell(&user, line);
    let said = String::from_utf8(said).unwrap();
    assert_eq!(
        (status, said.lines().last()),
        (2, Some("retrologo: what was last written is lost: DATA"))
    );
}

#[test]
fn what_another_program_does_to_an_open_file_is_kept() {
    let user = User::new();
    user.write("d/DATA", "");
    let mut logo = user.start("run pc-logo --disk d");
    logo.say("OPEN \"DATA\n");
    let mut write = |word: &str| {
        // Asking about a file writes out those that are open.
        logo.say(&format!(
            "SETWRITE \"DATA PR \"{word} SETWRITE \"CON PR FILEP \"DATA\n"
        ));
        logo.until("TRUE\n");
    };
    write("ONE");
    user.write("d/DATA", "ONE\r\nADDED\r\n");
    write("TWO");
    user.write("d/DATA", "REWRITTEN\r\n");
    write("THREE");
    assert_eq!(user.read("d/DATA"), b"ONE\r\nTWO\r\nADDED\r\nTHREE\r\n");
    assert_eq!(user.read("d/DATA.B01"), b"REWRITTEN\r\n");
}

#[test]
fn a_third_disk_for_two_drives_is_refused() {
    let user = User::new();
    user.write("c/a", "");
    assert_eq!(
        user.run("run piccoline --disk . --disk . --disk c", ""),
        outcome(
            2,
            "",
            "retrologo: c: there is no drive left for it; this machine has 2\n"
        )
    );
}

#[test]
fn every_line_that_is_offered_for_a_folder_loads_its_own_file() {
    let files = [
        "exercise1",
        "exercise2",
        "my_kite",
        "week-2",
        "my house",
        "3d",
        "élève",
    ];
    for (system, extension) in [("atari-en", "lgo"), ("pc-logo", "lf")] {
        let user = User::new();
        for (number, file) in files.iter().enumerate() {
            user.write(
                &format!("d/{file}.{extension}"),
                format!("TO P{number}\nPR {number}\nEND\n"),
            );
        }
        let notices = user.run(&format!("{system} d"), "").notices;
        let offered: Vec<&str> = notices
            .lines()
            .filter(|line| line.contains("LOAD "))
            .collect();
        let script = format!("{}\nP0 P1 P2 P3 P4 P5 P6", offered.join("\n"));
        let run = user.run(&format!("run {system} --disk d"), script);
        let printed: String = run.output.lines().filter(|line| line.len() == 1).collect();
        assert_eq!(
            (run.status, printed.as_str()),
            (0, "0123456"),
            "{notices}{}",
            run.output
        );
    }
}

#[test]
fn an_animation_rests_on_its_last_picture() {
    let user = User::new();
    user.run("run atari-en --record a.gif", "REPEAT 36 [FD 10 RT 10]");
    let frames = gif::Decoder::new(Cursor::new(user.read("a.gif"))).unwrap();
    assert_eq!(frames.into_iter().last().unwrap().unwrap().delay, 200);
}

#[test]
fn a_drawing_records_the_shape_of_its_pixels() {
    let user = User::new();
    user.run("run piccoline --drawing d.png", "");
    let reader = png::Decoder::new(Cursor::new(user.read("d.png")))
        .read_info()
        .unwrap();
    let shape = reader.info().pixel_dims.unwrap();
    assert_eq!(
        format!("{:.3}", f64::from(shape.xppu) / f64::from(shape.yppu)),
        "1.556"
    );
}

#[test]
fn an_output_spares_the_files_that_are_read_without_being_named() {
    let user = User::new();
    let parent = "extends = 'pc-logo'\n";
    user.write("parent.toml", parent);
    user.write("child.toml", "extends = 'parent.toml'\n");
    let refusal = "an output cannot replace a file that this session reads";
    assert_eq!(
        user.run("run child.toml --screen-text parent.toml", "PR 1"),
        outcome(2, "", &format!("retrologo: parent.toml: {refusal}\n"))
    );
    assert_eq!(user.read("parent.toml"), parent.as_bytes());

    let program = "PR 42\r\n";
    user.write("A.LF", program);
    assert_eq!(
        user.run("run pc-logo --disk . --screen-text A.LF", "LOAD \"A"),
        outcome(2, "42\n", &format!("retrologo: A.LF: {refusal}\n"))
    );
    assert_eq!(user.read("A.LF"), program.as_bytes());

    // A file that only lies in the same folder is no input.
    assert_eq!(
        user.run("run pc-logo --disk . --screen-text A.LF", "PR 7"),
        outcome(0, "7\n", "")
    );
    assert_ne!(user.read("A.LF"), program.as_bytes());
}
