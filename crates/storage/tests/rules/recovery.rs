//! When work is saved, and which work is offered, set aside and removed.

use std::sync::Arc;
use std::time::Duration;

use retrologo_media::{MemoryDrives, Notice};
use retrologo_session::{Options, Session, System, Work};
use retrologo_storage::{MemoryHost, Offer, Record, RecordError, Recovery};

const RELEASED: &[u8] = include_bytes!("released/recovery-1.toml");
const FOLDER: &str = "recovery";
const SECOND: Duration = Duration::from_secs(1);
const DAY: Duration = Duration::from_secs(24 * 3600);
const MAKE_A: &str = "MAKE \"A 1";
const MAKE_B: &str = "MAKE \"B 2";

/// An Atari whose work is kept. Dropping it is like killing the program.
struct Logo {
    session: Session,
    recovery: Recovery,
}

impl Logo {
    fn start(host: &MemoryHost) -> Self {
        let system = System::built_in("atari-en").unwrap();
        let mut session = Session::start(&system, Options::default()).unwrap();
        let store = Arc::new(host.store(FOLDER));
        let recovery = Recovery::new(store, Arc::new(host.clone()), &mut session);
        let mut logo = Self { session, recovery };
        logo.run_to_prompt();
        logo
    }

    /// Returns a session that has typed a line and saved its work.
    fn after(host: &MemoryHost, line: &str) -> Self {
        let mut logo = Self::start(host);
        logo.type_line(line);
        logo.save();
        logo
    }

    fn run_to_prompt(&mut self) {
        for _ in 0..10_000 {
            self.session.run_frame(&mut MemoryDrives::default());
            if self.session.wants_input() {
                return;
            }
        }
        panic!("the prompt did not come back");
    }

    fn type_line(&mut self, line: &str) {
        self.session.type_line(line);
        self.run_to_prompt();
    }

    fn save(&mut self) {
        self.recovery.save(&self.session);
    }

    fn save_when_due(&mut self) -> Option<Notice> {
        self.recovery.save_when_due(&self.session)
    }

    fn restore(&mut self) {
        let offer = self.recovery.offer().unwrap();
        self.recovery.restore(offer, &mut self.session, None);
    }
}

fn workspace_of(offer: Option<Offer>) -> Option<String> {
    Some(offer?.work().workspace.trim().to_owned())
}

/// Returns the workspace that a new session is offered.
fn offered(host: &MemoryHost) -> Option<String> {
    workspace_of(Logo::start(host).recovery.offer())
}

/// Returns the names of the recovery files, without those of their locks.
fn files(host: &MemoryHost) -> Vec<String> {
    let mut names = host.folder(FOLDER).names();
    names.retain(|name| !name.ends_with(".lock"));
    names
}

#[test]
fn a_file_that_the_release_wrote_opens_whole_and_is_written_alike() {
    let expected = Record::new(Work {
        workspace: "TO SQUARE :SIDE\nREPEAT 4 [FD :SIDE RT 90]\nEND\n\nMAKE \"A 5\n".to_owned(),
        editor: Some("PR :A + 1\nTO B\n\n".to_owned()),
    });
    let host = MemoryHost::default();
    host.folder(FOLDER)
        .insert("1798168703463889.toml", RELEASED);
    let offer = Logo::start(&host).recovery.offer().unwrap();
    assert_eq!(offer.record(), &expected);
    assert_eq!(expected.into_bytes().unwrap(), RELEASED);
}

#[test]
fn a_key_that_a_later_program_added_is_ignored() {
    let record = Record::from_bytes(b"version = 1\nworkspace = 'X'\nlater = 3").unwrap();
    assert_eq!(record.work.workspace, "X");
}

#[test]
fn work_is_saved_only_when_it_has_changed_and_a_moment_has_passed() {
    let host = MemoryHost::default();
    let mut logo = Logo::start(&host);
    host.advance_clock(SECOND);
    logo.type_line("PR 1");
    assert_eq!(logo.save_when_due(), None);
    assert_eq!(files(&host), [""; 0]);

    logo.type_line(MAKE_A);
    host.advance_clock(Duration::from_millis(299));
    assert_eq!(logo.save_when_due(), None);
    assert_eq!(files(&host), [""; 0]);
    host.advance_clock(Duration::from_millis(1));
    assert_eq!(logo.save_when_due(), None);
    assert_eq!(files(&host), ["1300000.toml"]);
}

#[test]
fn the_work_of_a_running_program_is_saved_less_often() {
    let host = MemoryHost::default();
    let mut logo = Logo::start(&host);
    logo.type_line(MAKE_A);
    logo.session.type_line("WAIT 9999");
    logo.session.run_frame(&mut MemoryDrives::default());
    host.advance_clock(2 * SECOND);
    assert_eq!(logo.save_when_due(), None);
    assert_eq!(files(&host), [""; 0]);
    host.advance_clock(SECOND);
    assert_eq!(logo.save_when_due(), None);
    assert_eq!(files(&host), ["3000000.toml"]);
}

#[test]
fn the_newest_work_that_no_session_is_using_is_offered() {
    let host = MemoryHost::default();
    let mut first = Logo::after(&host, "MAKE \"A 0");
    let second = Logo::after(&host, MAKE_B);
    assert_eq!(offered(&host), None);
    host.advance_clock(SECOND);
    first.type_line(MAKE_A);
    first.save();
    drop((first, second));

    host.advance_clock(DAY);
    let held = Logo::start(&host).recovery.offer();
    assert_eq!(held.as_ref().map(Offer::age), Some(DAY));
    assert_eq!(offered(&host).as_deref(), Some(MAKE_B));
    assert_eq!(workspace_of(held).as_deref(), Some(MAKE_A));
}

#[test]
fn declined_work_is_kept_for_a_month_from_then() {
    let host = MemoryHost::default();
    Logo::after(&host, MAKE_A);
    host.advance_clock(100 * DAY);
    let mut recovery = Logo::start(&host).recovery;
    recovery.decline(recovery.offer().unwrap());

    host.advance_clock(31 * DAY);
    assert_eq!(offered(&host), None);
    assert_eq!(
        workspace_of(recovery.offer_even_declined()).as_deref(),
        Some(MAKE_A)
    );
    host.advance_clock(SECOND);
    Logo::start(&host);
    assert_eq!(host.folder(FOLDER).names(), [""; 0]);
}

#[test]
fn erased_work_is_set_aside() {
    let host = MemoryHost::default();
    let mut logo = Logo::after(&host, MAKE_A);
    logo.type_line("ERALL");
    logo.save();
    assert_eq!(files(&host), ["0.old"]);
}

#[test]
fn work_that_was_taken_back_survives_a_second_crash_at_once() {
    let host = MemoryHost::default();
    Logo::after(&host, MAKE_A);
    Logo::start(&host).restore();
    assert_eq!(files(&host), ["0.old", "1.toml"]);
    assert_eq!(offered(&host).as_deref(), Some(MAKE_A));
}

#[test]
fn restored_work_stays_on_offer_until_it_is_back() {
    let host = MemoryHost::default();
    Logo::after(&host, MAKE_A);
    let mut logo = Logo::start(&host);
    logo.session.load("opened", b"PR 1").unwrap();
    logo.restore();
    assert_eq!(files(&host), ["0.toml"]);
    logo.run_to_prompt();
    assert_eq!(logo.session.work().workspace.trim(), MAKE_A);
    drop(logo);
    assert_eq!(offered(&host).as_deref(), Some(MAKE_A));
}

#[test]
fn restored_work_is_set_aside_only_when_its_copy_is_written() {
    let outcomes: [(Option<usize>, &[&str]); 2] =
        [(None, &["0.old", "1.toml"]), (Some(0), &["0.toml"])];
    for (capacity, expected) in outcomes {
        let host = MemoryHost::default();
        Logo::after(&host, MAKE_A);
        host.set_capacity(capacity);
        host.hold_writes();
        let mut logo = Logo::start(&host);
        logo.restore();
        assert_eq!(logo.save_when_due(), None);
        assert_eq!(files(&host)[0], "0.toml");
        host.release_writes();
        assert_eq!(logo.save_when_due().is_some(), capacity.is_some());
        assert_eq!(files(&host), expected);
    }
}

#[test]
fn a_failure_is_told_once_and_the_write_is_tried_again() {
    let host = MemoryHost::default();
    host.folder(FOLDER).set_read_only(true);
    let mut logo = Logo::after(&host, MAKE_A);
    let cause = Box::new(Notice::ReadOnly.about("recovery/0.lock"));
    assert_eq!(logo.save_when_due(), Some(Notice::RecoveryFailed { cause }));
    host.advance_clock(SECOND);
    assert_eq!(logo.save_when_due(), None);

    host.folder(FOLDER).set_read_only(false);
    host.advance_clock(SECOND);
    assert_eq!(logo.save_when_due(), None);
    drop(logo);
    assert_eq!(offered(&host).as_deref(), Some(MAKE_A));
}

#[test]
fn a_damaged_file_or_one_of_a_later_version_is_passed_over_and_named() {
    let host = MemoryHost::default();
    Logo::after(&host, MAKE_A);
    host.folder(FOLDER)
        .insert("8.toml", "version = 2\nworkspace = 'X'");
    host.folder(FOLDER).insert("9.toml", b"\xFF");
    assert_eq!(offered(&host).as_deref(), Some(MAKE_A));

    let unreadable = Logo::start(&host).recovery.unreadable_files();
    let locations: Vec<_> = unreadable.iter().map(|file| &file.location).collect();
    assert_eq!(locations, ["recovery/9.toml", "recovery/8.toml"]);
    assert!(matches!(unreadable[0].error, RecordError::Damaged(_)));
    assert!(matches!(
        unreadable[1].error,
        RecordError::UnknownVersion(2)
    ));
}

#[test]
fn a_file_that_is_cut_short_gives_its_whole_lines() {
    let cut = &RELEASED[..RELEASED
        .windows(4)
        .position(|word| word == b"MAKE")
        .unwrap()
        + 6];
    let record = Record::from_bytes(cut).unwrap();
    assert_eq!(
        (record.work.workspace.as_str(), record.is_cut_short),
        ("TO SQUARE :SIDE\nREPEAT 4 [FD :SIDE RT 90]\nEND\n\n", true)
    );
}

#[test]
fn work_that_has_waited_behind_newer_work_for_a_year_is_set_aside() {
    let host = MemoryHost::default();
    Logo::after(&host, MAKE_A);
    host.advance_clock(SECOND);
    Logo::after(&host, MAKE_B);
    host.advance_clock(400 * DAY);
    assert_eq!(offered(&host).as_deref(), Some(MAKE_B));
    assert_eq!(files(&host), ["0.old", "1000000.toml"]);
}
