//! What comes back from recovery, what is said of the rest, and when nothing is offered.

use std::fs;
use std::sync::Arc;

use retrologo_storage::{MemoryHost, Storage};

use crate::command_line::{Outcome, User};
use crate::support::switch_on;

const KEEP: &str = "TO KEEP\nPR [KEPT]\nEND\n";

/// Types lines in one session, and more in the next after recovering.
fn recovered(system: &str, before: &str, after: &str) -> Outcome {
    let user = User::new();
    user.run(&format!("{system} --speed max"), before);
    user.run(&format!("run {system} --speed max --recover"), after)
}

#[track_caller]
fn assert_comes_back(system: &str, before: &str, questions: &str) {
    let user = User::new();
    let arguments = format!("{system} --speed max");
    let asked = user
        .run(&arguments, format!("{before}\nPR \"ASKED\n{questions}"))
        .output;
    let answers = asked.split_once("ASKED\n").unwrap().1;
    let again = user.run(&format!("run {arguments} --recover"), questions);
    assert_eq!(
        (again.output.as_str(), again.notices.as_str()),
        (answers, ""),
        "{before}"
    );
}

fn many_procedures() -> String {
    (1..=600)
        .map(|number| format!("TO P{number}\nREPEAT 4 [FD 9 RT 90 PR [HELLO THERE]]\nEND\n"))
        .collect()
}

fn procedure_count(user: &User, options: &str) -> usize {
    let run = user.run(
        &format!("run atari-en --speed max --recover {options}"),
        "POTS\n",
    );
    run.output
        .lines()
        .filter(|line| line.starts_with("TO P"))
        .count()
}

#[test]
fn recovery_runs_nothing() {
    let run = recovered(
        "pc-logo",
        &format!("{KEEP}MAKE \"STARTUP [ERALL]\n"),
        "KEEP SHOW :STARTUP",
    );
    assert_eq!(run.output, "KEPT\n[ERALL]\n");
}

#[test]
fn the_systems_own_names_come_back_as_they_were_changed() {
    let changes = "MAKE \"REDEFP \"TRUE\nCOPYDEF \"SKRIV \"PRINT\nCOPYDEF \"FD \"PRINT\nERASE \"BK\nERASE \"HOME\nTO HOME\nSKRIV [MINE]\nEND\n";
    let questions = "HOME FD 7 PR :REDEFP SHOW :ERRACT PR PRIMITIVEP \"BK\n";
    assert_comes_back(
        "pc-logo",
        &format!("{changes}MAKE \"ERRACT [PR 1]"),
        questions,
    );
    assert_comes_back(
        "pc-logo",
        &format!("{changes}MAKE \"REDEFP \"FALSE"),
        questions,
    );
}

#[test]
fn a_procedure_that_cannot_be_typed_comes_back() {
    assert_comes_back(
        "pc-logo",
        &format!("DEFINE \"1 [[X] [PR :X]]\nDEFINE \"A [[] [END] [PR 2]]\n{KEEP}"),
        "SHOW TEXT \"1 SHOW TEXT \"A KEEP\n",
    );
}

#[test]
fn every_digit_comes_back() {
    let values = "MAKE \"A 1 / 3 MAKE \"B LIST :A (0 - :A) / 1000000 MAKE \"C FPUT WORD 0 7 []";
    assert_comes_back("atari-en", values, "PR :A PR :A * 3 PR :B PR :C\n");
    assert_comes_back("pc-logo", values, "PR :A PR :B PR :C\n");
    let lowered = "SETPRECISION 30 MAKE \"A 1 / 7 SETPRECISION 5";
    assert_comes_back(
        "pc-logo",
        lowered,
        "PR :A SETPRECISION 30 PR :A SETPRECISION 5\n",
    );
}

#[test]
fn listings_keep_their_order() {
    let work = "MAKE \"B 1\nMAKE \"A 2\nTO P\nQ :A :B\nEND\nTO Q :X :Y\nEND\nMAKE \"C 3";
    for system in ["atari-en", "pc-logo"] {
        assert_comes_back(system, work, "POALL\n");
    }
}

#[test]
fn a_full_workspace_comes_back_whole() {
    for system in ["atari-en", "pc-logo"] {
        let work = format!("MAKE \"L []\nTO GROW\nMAKE \"L FPUT 0 :L\nGROW\nEND\n{KEEP}GROW");
        assert_comes_back(system, &work, "KEEP\nPR COUNT :L\n");
    }
}

#[test]
fn a_list_that_several_names_share_comes_back_to_all() {
    let work = "MAKE \"A [] REPEAT 400 [MAKE \"A FPUT RANDOM 999 :A] MAKE \"N 0\nREPEAT 9 [MAKE \"N :N + 1 MAKE WORD \"V :N :A]";
    assert_comes_back("atari-en", work, "PR COUNT :V9 PR :V1 = :A\n");
}

#[test]
fn a_value_that_could_never_be_loaded_is_left_out_and_named() {
    let work =
        format!("{KEEP}MAKE \"A [X] REPEAT 22 [MAKE \"A LIST :A :A] MAKE \"B :A MAKE \"C 3\n");
    let run = recovered("pc-logo", &work, "KEEP PR :C");
    assert_eq!(
        (run.output.as_str(), run.notices.as_str()),
        (
            "KEPT\n3\n",
            "retrologo: these were too long to be kept for recovery: A, B\n"
        )
    );
}

#[test]
fn work_comes_back_in_the_memory_that_it_was_made_in() {
    let user = User::new();
    user.run("atari-en --speed max --memory large", many_procedures());
    assert_eq!(procedure_count(&user, ""), 600);
}

#[test]
fn a_file_that_names_no_memory_gets_the_large_one_if_it_needs_it() {
    let user = User::new();
    let file = format!(
        "version = 1\nworkspace = \"\"\"\n{}\"\"\"\n",
        many_procedures()
    );
    user.write(".local/state/retrologo/recovery/atari-en/1.toml", file);
    assert_eq!(procedure_count(&user, ""), 600);
}

#[test]
fn what_does_not_fit_is_named_and_outlives_later_work() {
    let user = User::new();
    let big = "MAKE \"BIG [] REPEAT 5000 [MAKE \"BIG FPUT RANDOM 9999 :BIG] MAKE \"SMALL 1\n";
    user.run(
        "atari-en --speed max --memory large",
        format!("{big}{KEEP}"),
    );
    let partial = user.run(
        "run atari-en --recover --memory period",
        "KEEP PR :SMALL MAKE \"LATER 2\n",
    );
    assert_eq!(
        (partial.output.as_str(), partial.notices.lines().next()),
        (
            "KEPT\n1\n",
            Some("retrologo: these did not fit, and need --recover --memory large: BIG")
        )
    );
    let whole = user.run(
        "run atari-en --recover --memory large",
        "PR COUNT :BIG PR :LATER\n",
    );
    assert_eq!(whole.output, "5000\n2\n");
}

#[test]
fn recovery_gives_way_to_the_file_that_was_just_opened_and_keeps_the_earlier_version() {
    let user = User::new();
    user.write("hello.logo", "TO HELLO\nPR [OLD]\nEND\n");
    user.run("atari-en hello.logo", "MAKE \"X 1\n");
    user.write("hello.logo", "TO HELLO\nPR [NEW]\nEND\n");
    let run = user.run("atari-en hello.logo --recover", "HELLO PR :X\n");
    assert_eq!(run.output, "NEW\n1\n");
    assert!(
        run.notices.contains("differ in the earlier work: HELLO\n"),
        "{}",
        run.notices
    );
    assert_eq!(user.run("atari-en --recover", "HELLO\n").output, "OLD\n");
}

#[test]
fn recovery_gives_way_to_an_opened_file_of_mikro_logo_too() {
    let user = User::new();
    let procedure = |name, steps| format!("begynd {name}\nfrem {steps}\nslut\n");
    user.write("a.log", procedure("en", 1) + &procedure("to", 2));
    let mut earlier = switch_on("piccoline").session;
    earlier.load("a.log", &user.read("a.log")).unwrap();
    let file = format!(
        "version = 1\nworkspace = \"\"\"\n{}\"\"\"\n",
        earlier.work().workspace
    );
    user.write(".local/state/retrologo/recovery/piccoline/1.toml", file);
    user.write("a.log", procedure("en", 5));
    let run = user.run("piccoline a.log --recover", "en\nto\n");
    assert_eq!(run.status, 0, "{}", run.output);
    assert!(
        run.notices.contains("differ in the earlier work: en\n"),
        "{}",
        run.notices
    );
}

#[test]
fn work_that_was_only_loaded_is_not_offered() {
    let user = User::new();
    user.write("d/KEEP", KEEP);
    for (arguments, lines) in [
        ("d/KEEP", "KEEP\n"),
        ("--load d/KEEP", ""),
        ("d", "PR 1\nLOAD \"D:KEEP\nKEEP\nPOTS\n"),
    ] {
        assert_eq!(user.run(&format!("atari-en {arguments}"), lines).status, 0);
        assert_eq!(
            user.run("run atari-en --recover", "").notices,
            "retrologo: there is no work to recover\n"
        );
    }
}

#[test]
fn a_change_before_or_after_a_load_is_offered() {
    for lines in ["MAKE \"X 1\nLOAD \"D:KEEP\n", "LOAD \"D:KEEP\nMAKE \"X 1\n"] {
        let user = User::new();
        user.write("d/KEEP", KEEP);
        user.run("atari-en d", lines);
        assert_eq!(
            user.run("run atari-en --recover", "KEEP PR :X").output,
            "KEPT\n1\n"
        );
    }
}

#[test]
fn a_file_that_is_cut_short_or_unreadable_is_named() {
    let user = User::new();
    user.run("atari-en", format!("{KEEP}MAKE \"LAST 12345\n"));
    let folder = fs::read_dir(user.path(".local/state/retrologo/recovery/atari-en")).unwrap();
    let mut paths = folder.map(|entry| entry.unwrap().path());
    let path = paths
        .find(|path| path.extension().unwrap() == "toml")
        .unwrap();
    let bytes = fs::read(&path).unwrap();
    for (kept_bytes, output) in [(4, ""), (bytes.len() - 8, "KEPT\n")] {
        fs::write(&path, &bytes[..kept_bytes]).unwrap();
        let run = user.run(
            "run atari-en --recover",
            if output.is_empty() { "" } else { "KEEP" },
        );
        assert_eq!(run.output, output);
        assert!(
            run.notices
                .starts_with(&format!("retrologo: {}: ", path.display())),
            "{}",
            run.notices
        );
    }
}

#[test]
fn ten_times_the_lines_in_an_open_file_take_only_a_few_more_writes() {
    let writes = |lines: usize| {
        let mut session = switch_on("atari-en").session;
        let mut drives = Storage::new(Arc::new(MemoryHost::default().folder("home")));
        session.type_line(&format!(
            "SETWRITE \"D:F REPEAT {lines} [PR [A LINE OF SOME LENGTH]]"
        ));
        while !session.wants_input() {
            session.run_frame(&mut drives);
        }
        drives.writes()
    };
    let (few, many) = (writes(100), writes(1000));
    assert!(few > 1 && many <= few + 4, "{few} and {many}");
}
