//! The names, the drives and the kinds of image that each machine is given.

use std::sync::Arc;

use retrologo_media::{Blank, DriveError, Drives, Notice};
use retrologo_session::{Options, Session, System};
use retrologo_storage::{DriveRules, HostFolder, MemoryFolder, MemoryHost, Storage};

use crate::drives::name;

/// Returns a machine's drives, on a folder in which each file holds its own name.
fn drives_of(system: &str, files: &[&str]) -> (MemoryFolder, Storage) {
    let folder = MemoryHost::default().folder("home");
    for file in files {
        folder.insert(file, file);
    }
    let session = Session::start(&System::built_in(system).unwrap(), Options::default()).unwrap();
    let storage = Storage::with_rules(Arc::new(folder.clone()), DriveRules::of(session.dialect()));
    (folder, storage)
}

/// Returns each listed name with what it reads.
fn directory(storage: &mut Storage) -> Vec<String> {
    let mut lines = Vec::new();
    for entry in storage.list(0).unwrap() {
        let text = String::from_utf8(storage.read(0, &entry.name).unwrap()).unwrap();
        lines.push(format!("{} = {text}", entry.name));
    }
    lines
}

#[test]
fn files_that_are_cut_to_one_name_each_get_their_own_and_none_gets_that() {
    let files = [
        "exercise1.lf",
        "exercise12.lf",
        "exercise-b.lf",
        "exercises.lf",
    ];
    let (_, mut storage) = drives_of("pc-logo", &files);
    assert_eq!(
        directory(&mut storage),
        [
            "EXERCI12.LF = exercise12.lf",
            "EXERCIS1.LF = exercise1.lf",
            "EXERCIS2.LF = exercise-b.lf",
            "EXERCIS3.LF = exercises.lf"
        ]
    );
    assert_eq!(
        storage.read(0, &name("EXERCISE1.LF")),
        Err(DriveError::NotFound)
    );
}

#[test]
fn a_long_name_stays_within_reach_when_its_cut_name_is_saved() {
    let (_, mut storage) = drives_of("pc-logo", &["triangles.lf"]);
    storage.write(0, &name("TRIANGLE.LF"), b"saved").unwrap();
    assert_eq!(
        directory(&mut storage),
        ["TRIANGL1.LF = triangles.lf", "TRIANGLE.LF = saved"]
    );
}

#[test]
fn a_machine_with_strict_names_is_shown_only_names_that_it_can_type() {
    let files = [
        "my_kite.lgo",
        "week-2.lgo",
        "week2.lgo",
        "3d.lgo",
        "été.lgo",
        "星.lgo",
    ];
    for system in ["atari-en", "piccoline"] {
        let (_, mut storage) = drives_of(system, &files);
        assert_eq!(
            directory(&mut storage),
            [
                "ETE.LGO = été.lgo",
                "F.LGO = 星.lgo",
                "F3D.LGO = 3d.lgo",
                "MYKITE.LGO = my_kite.lgo",
                "WEEK1.LGO = week-2.lgo",
                "WEEK2.LGO = week2.lgo"
            ]
        );
    }
}

#[test]
fn the_tape_and_the_paper_are_no_files_of_the_disk() {
    let (folder, mut storage) = drives_of("atari-en", &["a", "print001.png"]);
    storage.write_tape(b"taped").unwrap();
    storage.print_text("printed").unwrap();
    assert_eq!(directory(&mut storage), ["A = a"]);
    storage.write(0, &name("PRINTER.TXT"), b"saved").unwrap();
    assert_eq!(folder.get("printer.txt").unwrap(), b"printed");
}

#[test]
fn another_machines_disk_is_named_and_only_read() {
    let (folder, mut storage) = drives_of("atari-en", &[]);
    let mut image = Blank::named("pc-360k").unwrap().image();
    image.write(&name("A"), b"theirs").unwrap();
    folder.insert("pc.img", image.bytes());
    storage.mount_image(0, folder.file("pc.img")).unwrap();
    let kind = Box::new(Notice::PcDisk);
    assert_eq!(
        storage.take_notices(),
        [Notice::ForeignDisk { kind }.about("home/pc.img")]
    );
    assert_eq!(
        storage.write(0, &name("B"), b"ours"),
        Err(DriveError::ReadOnly)
    );
    assert_eq!(directory(&mut storage), ["A = theirs"]);
}

#[test]
fn a_drive_that_the_machine_lacks_is_refused() {
    let (folder, mut storage) = drives_of("piccoline", &[]);
    storage.mount_folder(1, Arc::new(folder.clone())).unwrap();
    let refusal = storage.mount_folder(2, Arc::new(folder)).unwrap_err();
    assert_eq!(
        Notice::from(&refusal),
        Notice::NoFreeDrive { drives: 2 }.about("home")
    );
}
