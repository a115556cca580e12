//! Scripts, options and exit statuses.

use std::io::{Read, Write};

use super::{PROGRAM, User, outcome};

const FOR_EVER: &str = "TO L\nL\nEND\nL\n";

#[test]
fn systems_lists_each_name_first() {
    let listing = User::new().run("systems", "").output;
    let names: Vec<&str> = listing
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    let logos = [
        "atari-en",
        "atari-es",
        "atari-fr",
        "mini",
        "partner",
        "pc-logo",
        "pc-logo-pt",
        "piccoline",
        "thomson",
    ];
    assert_eq!(names, logos);
}

#[test]
fn a_run_prints_only_what_the_machine_prints() {
    let user = User::new();
    user.write("script", "EC 1 + 2");
    for (arguments, input) in [("script", ""), ("-", "EC 1 + 2\n"), ("", "EC 1 + 2\n")] {
        assert_eq!(
            user.run(&format!("run atari-fr {arguments}"), input),
            outcome(0, "3\n", "")
        );
    }
}

#[test]
fn later_lines_run_after_an_error_and_the_status_is_1() {
    assert_eq!(
        User::new().run("run atari-en", "FOO\nPR 2\n"),
        outcome(1, "I DON'T KNOW HOW TO FOO \n2\n", "")
    );
}

#[test]
fn the_status_is_3_only_if_the_frames_cut_a_line_short() {
    let status = |frames: u32, script| {
        User::new()
            .run(&format!("run atari-en --frames {frames}"), script)
            .status
    };
    let statuses = [
        status(200, FOR_EVER),
        status(50, "WAIT 100"),
        status(200, "WAIT 100"),
        status(200, "FOO"),
    ];
    assert_eq!(statuses, [3, 3, 0, 1]);
}

#[test]
fn a_demon_that_runs_after_the_script_is_no_line_cut_short() {
    let run = User::new().run("run atari-en --frames 400", "SS WHEN 7 [PR 1 WAIT 1000]\n");
    assert_eq!(run, outcome(0, "1\n", ""));
}

#[test]
fn a_script_runs_alike_in_any_encoding_and_with_any_line_end() {
    let text = "EC [été]\nEC 2\n";
    let wide: Vec<u8> = format!("\u{FEFF}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let (marked, dos, mac) = (
        format!("\u{FEFF}{text}"),
        text.replace('\n', "\r\n") + "\x1A",
        text.replace('\n', "\r"),
    );
    let user = User::new();
    for bytes in [
        &wide,
        marked.as_bytes(),
        dos.as_bytes(),
        mac.as_bytes(),
        b"EC [\xE9t\xE9]\nEC 2",
    ] {
        user.write("script", bytes);
        assert_eq!(
            user.run("run thomson script", ""),
            outcome(0, "été\n2\n", "")
        );
        assert_eq!(user.run("run thomson", bytes), outcome(0, "été\n2\n", ""));
    }
}

#[test]
fn a_piped_line_is_answered_before_the_next_is_written() {
    let mut logo = User::new().start("run pc-logo");
    logo.say("PR 6 * 7\r");
    assert_eq!(logo.until("\n"), "42\n");
    logo.say("\nSHOW READLIST\r");
    logo.say("\nA B\r\n");
    assert_eq!(logo.until("\n"), "[A B]\n");
    assert_eq!(logo.status(), Some(0));
}

#[test]
fn a_late_line_of_keys_reaches_a_running_program() {
    let mut logo = User::new().start("run atari-en --keys");
    logo.say("TO L\nL\nEND\nPR 1 L\n");
    logo.until("1\n");
    logo.say("{WAIT 5}{BREAK}\nPR 2\n");
    assert_eq!(logo.until("2\n"), "STOPPED! IN L\n2\n");
}

#[test]
fn an_endless_printer_ends_quietly_when_nobody_reads() {
    let user = User::new();
    let mut child = user.spawn(PROGRAM, ["run", "atari-en"]);
    child
        .stdin
        .take()
        .unwrap()
        .write_all(b"TO L\nPR 1 L\nEND\nL\n")
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 20])
        .unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn drives_go_by_the_machines_own_names() {
    let user = User::new();
    user.write("one/A.LF", "PR 1");
    user.write("two/A.LF", "PR 2");
    let script = "LOAD \"A\nSETDISK \"B:\nLOAD \"A\n";
    for disks in [
        "--disk one --disk b=two",
        "--disk B:=two --disk one",
        "--disk one --disk two",
    ] {
        assert_eq!(
            user.run(&format!("run pc-logo {disks}"), script),
            outcome(0, "1\n2\n", "")
        );
    }
    let refusal = "retrologo: pc-logo has no drive 9; it has A, B, C, D\n";
    assert_eq!(
        user.run("run pc-logo --disk 9=one", ""),
        outcome(2, "", refusal)
    );
}

#[test]
fn without_a_disk_a_saved_file_is_there_next_time() {
    let user = User::new();
    user.run("run atari-en", "MAKE \"A 5\nSAVE \"D:KEPT\n");
    assert_eq!(
        user.run("run atari-en", "LOAD \"D:KEPT\nPR :A\n"),
        outcome(0, "5\n", "")
    );
}

#[test]
fn a_folder_with_accents_and_spaces_works_like_any_other() {
    let user = User::new();
    user.write("Élèves 4ème/Søren/début.logo", "POUR A\nEC 1\nFIN\n");
    let folder = "Élèves 4ème/Søren";
    let [disk, load, text] = ["2=", "", ""].map(|prefix| format!("{prefix}{folder}"));
    let (load, text) = (load + "/début.logo", text + "/écran");
    let arguments = [
        "run",
        "atari-fr",
        "--disk",
        &disk,
        "--load",
        &load,
        "--screen-text",
        &text,
    ];
    assert_eq!(
        user.run_with(&arguments, "A\nSAUVE \"D2:B\n"),
        outcome(0, "1\n", "")
    );
    assert!(user.path(folder).join("B").exists() && user.path(&text).exists());
}

#[test]
fn large_memory_lifts_the_originals_limit() {
    let script = "TO D :N\nIF :N = 0 [OP 0]\nOP 1 + D :N - 1\nEND\nPR D 3000\n";
    let run = |memory| {
        User::new().run(
            &format!("run atari-en --speed max --memory {memory}"),
            script,
        )
    };
    assert_eq!(
        (run("period").status, run("large")),
        (1, outcome(0, "D DEFINED\n3000\n", ""))
    );
}

#[test]
fn a_faster_machine_does_more_in_the_same_frames() {
    let status = |speed| {
        User::new()
            .run(
                &format!("run atari-en --frames 60 --speed {speed}"),
                "REPEAT 300 [MAKE \"A 1 + 1]",
            )
            .status
    };
    assert_eq!(["period", "10x", "max"].map(status), [3, 0, 0]);
}

#[test]
fn without_a_display_a_session_is_at_the_prompt_and_says_so() {
    let run = User::new().run("atari-fr", "EC 7\n");
    assert_eq!((run.status, run.output.as_str()), (0, "7\n"));
    assert!(
        run.notices
            .ends_with("so this session is at the terminal prompt\n"),
        "{}",
        run.notices
    );
}

#[test]
fn the_completions_and_the_manual_name_the_options() {
    let user = User::new();
    assert!(
        user.run("completions bash", "")
            .output
            .contains("--screen-text")
    );
    assert_eq!(user.run("man .", ""), outcome(0, "", ""));
    assert!(
        String::from_utf8(user.read("retrologo-run.1"))
            .unwrap()
            .contains(r"\-\-frames")
    );
}
