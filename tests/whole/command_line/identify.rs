//! `retrologo FILE`.

use std::path::Path;

use retrologo_app::identify::{Introduction, introduce, systems_for};

use super::User;
use crate::support::{dialect, shared};

const SPANISH: &str =
    "CR LADO :L\nAV :L DE 90\nFIN\nCR CUADRO :L\nREPITE 4 [LADO :L]\nFIN\nCR VA\nIM 5\nFIN\n";

fn systems(path: &Path) -> String {
    systems_for(&retrologo::built_in(), path).unwrap().join(" ")
}

#[test]
fn a_workspace_is_told_by_its_code() {
    let user = User::new();
    for (text, expected) in [
        (SPANISH.as_bytes(), "atari-es"),
        (
            b"pour carre\r\nrepete 4 [av 50 dr 90]\r\nfin\r\n",
            "atari-fr",
        ),
        (b"POUR CARRE\nREPETE 4 [AV 50 TD 90]\nFIN\n", "thomson"),
        (b"TO A\nFD 5\nEND\n", "atari-en pc-logo"),
        (b"TO A\x9BFD 5\x9BEND\x9B", "atari-en"),
        (
            b"TO A\nTELL 1 PR [TEST THE NAME OF THE PALETTE]\nEND\n",
            "atari-en",
        ),
        (b"TO A\nLOCAL \"B FD 5\nEND\n", "pc-logo"),
        (b"APRENDA A\nREPITA 4 [PF 5 PD 90]\nFIM\n", "pc-logo-pt"),
        (
            "begynd a\n  frem 5\n  højre 90\nslut\n".as_bytes(),
            "partner piccoline",
        ),
        (b"BEGIN\nMOVE (10)\nROTATE (90)\nEND\n", "mini"),
        (b"BEGIN MOVE (10) END", "mini"),
    ] {
        user.write("work", text);
        assert_eq!(
            systems(&user.path("work")),
            expected,
            "{}",
            String::from_utf8_lossy(text)
        );
    }
}

#[test]
fn the_procedures_that_nothing_calls_come_first() {
    let user = User::new();
    user.write("work", SPANISH);
    let contents = ["VA", "CUADRO", "LADO"].map(String::from).to_vec();
    let lines_to_type = ["VA", "CUADRO :L"].map(String::from).to_vec();
    assert_eq!(
        introduce(&dialect("atari-es"), &user.path("work")).unwrap(),
        Introduction {
            contents,
            lines_to_type
        }
    );
}

#[test]
fn a_workspace_alone_is_loaded_into_its_system() {
    let user = User::new();
    user.write("work", SPANISH);
    let run = user.run("work", "VA\n");
    assert_eq!((run.status, run.output.as_str()), (0, "5\n"));
    assert!(
        run.notices.starts_with("retrologo: work is for atari-es\n"),
        "{}",
        run.notices
    );
}

#[test]
fn the_line_that_is_shown_for_an_image_loads_its_workspace() {
    for (image, name, text, call) in [
        ("a.atr", "A.LGO", SPANISH, "VA"),
        ("a.cas", "A.LGO", SPANISH, "VA"),
        ("a.k7", "A.LOG", "POUR VA\nDONNE \"A 5 EC :A\nFIN\n", "VA"),
        ("a.fd", "A.LOG", "POUR VA\nDONNE \"A 5 EC :A\nFIN\n", "VA"),
        ("a.img --format pc-360k", "A.LF", "TO VA\nPR 5\nEND\n", "VA"),
        (
            "a.img --format piccoline",
            "A.LOG",
            "begynd va\nskriv 5\nslut\n",
            "va",
        ),
    ] {
        let user = User::new();
        user.write(name, text);
        assert_eq!(user.run(&format!("disk new {image}"), "").notices, "");
        let image = image.split(' ').next().unwrap();
        user.run(&format!("disk put {image} {name}"), "");
        let shown = user.run(image, "").notices;
        let line = shown
            .lines()
            .find_map(|line| line.strip_prefix("To start, type: "))
            .expect(&shown);
        let run = user.run(image, format!("{line}\n{call}\n"));
        assert_eq!(
            (run.status, run.output.lines().last().map(str::trim)),
            (0, Some("5")),
            "{line}: {run:?}"
        );
    }
}

#[test]
fn where_several_systems_fit_and_nobody_can_be_asked_they_are_named() {
    let user = User::new();
    user.run("disk new blank.atr", "");
    let run = user.run("blank.atr", "");
    let refusal = "retrologo: name the system first, one of: atari-en, atari-es, atari-fr";
    assert_eq!((run.status, run.notices.lines().last()), (2, Some(refusal)));
}

#[test]
fn prose_is_nobodys_workspace() {
    let user = User::new();
    user.write(
        "letter.txt",
        "Dear all,\nplease print the first list and run home.\nYours truly\n",
    );
    let refusal =
        "retrologo: letter.txt: it holds no Logo that is known; name its system before it\n";
    assert_eq!(user.run("letter.txt", ""), super::outcome(2, "", refusal));
}

#[test]
#[ignore = "needs the shared samples"]
fn real_files_are_told_apart() {
    for (file, expected) in [
        ("atari/logoatari.atr", "atari-es"),
        ("atari/FIGURAS.LGO", "atari-es"),
        ("atari/saved.atr", "atari-en"),
        ("pc-logo/logo.img", "pc-logo"),
        ("piccoline/examples.img.gz", "piccoline"),
        ("thomson/essai.k7", "thomson"),
        ("mini/report-penrose.logo", "mini"),
    ] {
        assert_eq!(
            systems(&shared().join("samples").join(file)),
            expected,
            "{file}"
        );
    }
}
