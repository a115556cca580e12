use retrologo_media::MemoryDrives;

use crate::{LoadEffect, Options, Session, SubmitError, System, Typing};

fn switch_on(name: &str) -> Session {
    Session::start(&System::built_in(name).unwrap(), Options::default()).unwrap()
}

fn run_to_prompt(session: &mut Session) {
    let mut drives = MemoryDrives::default();
    while !session.wants_input() {
        session.run_frame(&mut drives);
    }
}

#[test]
fn a_submitted_text_runs_on_every_kind_of_shell_however_it_is_typed() {
    let programs = [
        ("atari-en", "FD 30\r\nRT 90 FD 30\r\n", 2),
        ("piccoline", "frem 30\nhøjre 90; frem 30\n", 2),
        ("mini", "BEGIN\nMOVE (30)\nROTATE (90)\nMOVE (30)\nEND\n", 0),
    ];
    for (system, program, lines) in programs {
        for typing in [Typing::Lines, Typing::Keys, Typing::Paste] {
            let mut session = switch_on(system);
            session.record_strokes();
            let submitted = session
                .submit("corner", program.as_bytes(), typing)
                .unwrap();
            run_to_prompt(&mut session);
            let strokes = session.strokes().map(|strokes| strokes.len());
            assert_eq!(
                (submitted.lines, session.errors(), strokes),
                (lines, 0, Some(2)),
                "{system} {typing:?}"
            );
        }
    }
}

#[test]
fn a_mistake_in_braces_names_its_line_and_leaves_the_lines_before_it() {
    let mut session = switch_on("atari-en");
    let outcome = session.submit("script", b"PR 1\n{RETRUN}\nPR 3\n", Typing::Keys);
    assert!(matches!(outcome, Err(SubmitError::Keys { line: 2, .. })));
    run_to_prompt(&mut session);
    assert_eq!(session.take_output(), "1\n");
}

#[test]
fn each_shell_says_what_it_offers() {
    for (system, expected) in [
        ("thomson", (true, true, LoadEffect::AddsToWorkspace, None)),
        ("partner", (true, true, LoadEffect::AddsToWorkspace, None)),
        ("mini", (false, false, LoadEffect::RunsAfresh, Some(""))),
    ] {
        let session = switch_on(system);
        let offered = (
            session.has_prompt(),
            session.has_workspace(),
            session.load_effect(),
            session.draft(),
        );
        assert_eq!(offered, expected, "{system}");
    }
}
