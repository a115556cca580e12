//! Folders, images, the cassette and the printer.

use std::sync::Arc;

use retrologo_media::{Blank, DriveError, Drives, FileName, Image, Notice, PrintedPicture};
use retrologo_storage::{HostFolder, MemoryFolder, MemoryHost, Mounted, Storage};

pub fn name(text: &str) -> FileName {
    FileName::new(text).unwrap()
}

fn storage_in(folder: &MemoryFolder) -> Storage {
    Storage::new(Arc::new(folder.clone()))
}

pub fn in_new_folder() -> (MemoryFolder, Storage) {
    let folder = MemoryHost::default().folder("home");
    let storage = storage_in(&folder);
    (folder, storage)
}

/// Returns an Atari disk with one file, and without the mark of a blank.
pub fn old_disk(file: &str) -> Vec<u8> {
    let mut image = Blank::named("atr").unwrap().image();
    image.write(&name(file), b"old").unwrap();
    let mut bytes = image.bytes().to_vec();
    bytes[16..400].fill(0);
    bytes
}

#[test]
fn a_host_file_is_found_and_replaced_in_any_case() {
    let (folder, mut storage) = in_new_folder();
    folder.insert("e\u{301}te\u{301}.Lgo", "old");
    assert_eq!(storage.read(0, &name("ÉTÉ.LGO")), Ok(b"old".to_vec()));
    storage.write(0, &name("ÉTÉ.LGO"), b"new").unwrap();
    assert_eq!(folder.names(), ["e\u{301}te\u{301}.Lgo"]);
    assert_eq!(storage.read(0, &name("été.lgo")), Ok(b"new".to_vec()));
}

#[test]
fn a_file_with_a_long_name_is_read_but_never_changed() {
    let (folder, mut storage) = in_new_folder();
    let short = name("TRIANGLE.LOG");
    folder.insert("triangles-2.logo", "long");
    assert_eq!(storage.read(0, &short), Ok(b"long".to_vec()));
    assert_eq!(storage.erase(0, &short), Err(DriveError::ReadOnly));
    assert_eq!(
        storage.take_notices(),
        [Notice::LongName.about("home/triangles-2.logo")]
    );
    storage.write(0, &short, b"short").unwrap();
    assert_eq!(storage.read(0, &short), Ok(b"short".to_vec()));
    assert_eq!(folder.get("triangles-2.logo").unwrap(), b"long");
}

#[test]
fn a_listing_has_the_best_fit_for_each_name_and_no_hidden_file() {
    let (folder, mut storage) = in_new_folder();
    folder.insert("a.lf", "other case");
    folder.insert("A.LF", "exact");
    folder.insert("b.lf", "");
    folder.insert(".hidden", "");
    folder.set_file_read_only("b.lf", true);
    let entries = storage.list(0).unwrap();
    let listed: Vec<_> = entries
        .into_iter()
        .map(|file| (file.name, file.size_bytes, file.locked))
        .collect();
    assert_eq!(listed, [(name("A.LF"), 5, false), (name("B.LF"), 0, true)]);
}

#[test]
fn a_large_folder_follows_its_own_changes_and_those_of_others() {
    let (folder, mut storage) = in_new_folder();
    for number in 0..400 {
        folder.insert(&format!("f{number}.lf"), "small letters");
    }
    folder.insert("F7.lf", "mixed letters");
    assert_eq!(storage.has(0, &name("NEW.LF")), Ok(false));
    storage.write(0, &name("NEW.LF"), b"new").unwrap();
    storage.erase(0, &name("F8.LF")).unwrap();
    storage.erase(0, &name("F7.LF")).unwrap();
    assert_eq!(storage.has(0, &name("NEW.LF")), Ok(true));
    assert_eq!(storage.has(0, &name("F8.LF")), Ok(false));
    assert_eq!(
        storage.read(0, &name("F7.LF")),
        Ok(b"small letters".to_vec())
    );
    folder.insert("other.lf", folder.take("f9.lf").unwrap());
    assert_eq!(storage.has(0, &name("OTHER.LF")), Ok(true));
    assert_eq!(storage.has(0, &name("F9.LF")), Ok(false));
}

#[test]
fn a_read_only_folder_refuses_every_change_and_names_the_cause_once() {
    let (folder, mut storage) = in_new_folder();
    folder.insert("A", "old");
    folder.set_read_only(true);
    assert_eq!(
        storage.write(0, &name("A"), b"new"),
        Err(DriveError::ReadOnly)
    );
    assert_eq!(storage.erase(0, &name("A")), Err(DriveError::ReadOnly));
    assert_eq!(storage.take_notices(), [Notice::ReadOnly.about("home/A")]);
    assert_eq!(storage.print_text("new"), Err(DriveError::ReadOnly));
    assert_eq!(storage.write_tape(b"new"), Err(DriveError::ReadOnly));
    assert_eq!(folder.names(), ["A"]);
    assert_eq!(storage.read(0, &name("A")), Ok(b"old".to_vec()));
    assert_eq!(storage.writes(), 0);
}

#[test]
fn a_full_host_is_a_full_disk_until_something_is_erased() {
    let host = MemoryHost::default();
    let mut storage = storage_in(&host.folder("home"));
    host.set_capacity(Some(6));
    storage.write(0, &name("A"), b"old").unwrap();
    storage.write(0, &name("B"), b"old").unwrap();
    assert_eq!(
        storage.write(0, &name("A"), b"longer"),
        Err(DriveError::Full)
    );
    assert_eq!(storage.print_text("x"), Err(DriveError::Full));
    assert_eq!(storage.read(0, &name("A")), Ok(b"old".to_vec()));
    storage.erase(0, &name("B")).unwrap();
    assert_eq!(storage.write(0, &name("A"), b"longer"), Ok(()));
}

#[test]
fn two_sessions_back_an_image_up_once_and_keep_each_others_files() {
    let (folder, mut first) = in_new_folder();
    let mut second = storage_in(&folder);
    folder.insert("d.atr", old_disk("OLD"));
    first.mount_image(0, folder.file("d.atr")).unwrap();
    second.mount_image(0, folder.file("d.atr")).unwrap();
    first.write(0, &name("A"), b"new").unwrap();
    second.write(0, &name("B"), b"new").unwrap();

    let path = "home/d.atr.bak".to_owned();
    assert_eq!(first.take_notices(), [Notice::BackupKept { path }]);
    assert_eq!(second.take_notices(), []);
    assert_eq!(folder.names(), [".d.atr.retrologo", "d.atr", "d.atr.bak"]);
    assert_eq!(folder.get("d.atr.bak"), Some(old_disk("OLD")));
    let image = Image::open(&folder.get("d.atr").unwrap()).unwrap();
    let names: Vec<_> = image.list().into_iter().map(|file| file.name).collect();
    assert_eq!(names, ["OLD", "A", "B"].map(name));
}

#[test]
fn the_backup_of_another_disk_is_neither_trusted_nor_replaced() {
    let (folder, mut storage) = in_new_folder();
    folder.insert("d.atr", old_disk("THIS"));
    folder.insert("d.atr.bak", old_disk("OTHER"));
    storage.mount_image(0, folder.file("d.atr")).unwrap();
    storage.erase(0, &name("THIS")).unwrap();
    let backups = ["d.atr.bak", "d.atr.2.bak"].map(|name| folder.get(name).unwrap());
    assert_eq!(backups, [old_disk("OTHER"), old_disk("THIS")]);
}

#[test]
fn an_image_is_not_changed_without_room_for_its_backup() {
    let host = MemoryHost::default();
    let folder = host.folder("home");
    let mut storage = storage_in(&folder);
    folder.insert("d.atr", old_disk("OLD"));
    host.set_capacity(Some(old_disk("OLD").len()));
    storage.mount_image(0, folder.file("d.atr")).unwrap();
    assert_eq!(storage.erase(0, &name("OLD")), Err(DriveError::Full));
    assert_eq!(folder.get("d.atr"), Some(old_disk("OLD")));
}

#[test]
fn a_tape_without_names_leaves_the_drive_as_it_was() {
    let (folder, mut storage) = in_new_folder();
    folder.insert("t.cas", Blank::named("cas").unwrap().image().bytes());
    let mounted = storage.mount_image(0, folder.file("t.cas")).unwrap();
    assert_eq!(mounted, Mounted::InCassetteRecorder);
    assert_eq!(storage.location(0).as_deref(), Some("home"));
    storage.write_tape(b"first").unwrap();
    assert_eq!(storage.read_tape(), Ok(b"first".to_vec()));
    assert_eq!(folder.names(), [".t.cas.retrologo", "t.cas"]);
}

#[test]
fn each_printed_picture_has_its_own_sheet() {
    let (folder, mut storage) = in_new_folder();
    let picture = PrintedPicture {
        width: 2,
        height: 1,
        dots: vec![true, false],
    };
    storage.print_picture(&picture).unwrap();
    storage.print_picture(&picture).unwrap();
    assert_eq!(folder.names(), ["print001.png", "print002.png"]);
}

#[test]
fn a_sheet_gets_a_number_only_if_a_different_one_has_its_name() {
    let (folder, mut storage) = in_new_folder();
    for bytes in [b"one", b"one", b"two"] {
        storage.keep_sheet("plot.svg", bytes).unwrap();
    }
    assert_eq!(folder.names(), ["plot.2.svg", "plot.svg"]);
    assert_eq!(folder.get("plot.2.svg").unwrap(), b"two");
}
