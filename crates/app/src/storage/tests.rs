//! The drives on real files. The tests of their rules are in `retrologo-storage`.

#[cfg(unix)]
mod unix;

use std::fs;

use retrologo_media::{Blank, DriveError, Drives, FileName, Notice};
use tempfile::TempDir;

use super::*;

fn name(text: &str) -> FileName {
    FileName::new(text).unwrap()
}

fn host_names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

fn in_new_folder() -> (TempDir, Storage) {
    let folder = tempfile::Builder::new()
        .prefix("Élèves 4ème Søren")
        .tempdir()
        .unwrap();
    let storage = storage_in(folder.path());
    (folder, storage)
}

fn make_read_only(path: &Path) {
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path, permissions).unwrap();
}

/// Returns an Atari disk with one file, and without the mark of a blank.
fn old_disk(file: &str) -> Vec<u8> {
    let mut image = Blank::named("atr").unwrap().image();
    image.write(&name(file), b"old").unwrap();
    let mut bytes = image.bytes().to_vec();
    bytes[16..400].fill(0);
    bytes
}

#[test]
fn a_host_file_is_found_and_replaced_in_any_case() {
    let (folder, mut storage) = in_new_folder();
    fs::write(folder.path().join("e\u{301}te\u{301}.Lgo"), "old").unwrap();
    assert_eq!(storage.read(0, &name("ÉTÉ.LGO")), Ok(b"old".to_vec()));
    storage.write(0, &name("ÉTÉ.LGO"), b"new").unwrap();
    assert_eq!(host_names(folder.path()), ["e\u{301}te\u{301}.Lgo"]);
    assert_eq!(storage.read(0, &name("été.lgo")), Ok(b"new".to_vec()));
}

#[test]
fn a_file_that_the_host_renames_or_removes_between_reads_is_followed() {
    let (folder, mut storage) = in_new_folder();
    let [first, second] = ["a.lf", "A.lf"].map(|name| folder.path().join(name));
    fs::write(&first, "text").unwrap();
    assert_eq!(storage.read(0, &name("A.LF")), Ok(b"text".to_vec()));
    fs::rename(first, &second).unwrap();
    assert_eq!(storage.read(0, &name("A.LF")), Ok(b"text".to_vec()));
    fs::remove_file(second).unwrap();
    assert_eq!(storage.read(0, &name("A.LF")), Err(DriveError::NotFound));
}

#[test]
fn a_large_folder_follows_its_own_changes_and_soon_those_of_other_programs() {
    let (folder, mut storage) = in_new_folder();
    let host_file = |name: &str| fs::write(folder.path().join(name), name).unwrap();
    for number in 0..400 {
        host_file(&format!("f{number}.lf"));
    }
    host_file("F7.lf");
    assert_eq!(storage.has(0, &name("NEW.LF")), Ok(false));
    storage.write(0, &name("NEW.LF"), b"new").unwrap();
    storage.erase(0, &name("F8.LF")).unwrap();
    storage.erase(0, &name("F7.LF")).unwrap();
    assert_eq!(
        ["NEW.LF", "F8.LF"].map(|file| storage.has(0, &name(file))),
        [Ok(true), Ok(false)]
    );
    assert_eq!(storage.read(0, &name("F7.LF")), Ok(b"f7.lf".to_vec()));
    host_file("other.lf");
    assert!((0..20).any(|_| storage.has(0, &name("OTHER.LF")) == Ok(true)));
}

#[test]
fn a_read_only_file_stays_as_it_is() {
    let (folder, mut storage) = in_new_folder();
    storage.write(0, &name("A"), b"old").unwrap();
    make_read_only(&folder.path().join("A"));
    assert_eq!(
        storage.write(0, &name("A"), b"new"),
        Err(DriveError::ReadOnly)
    );
    assert_eq!(storage.erase(0, &name("A")), Err(DriveError::ReadOnly));
    assert_eq!(storage.read(0, &name("A")), Ok(b"old".to_vec()));
}

#[cfg(unix)]
#[test]
fn a_link_does_not_lead_out_of_the_folder() {
    let (folder, mut storage) = in_new_folder();
    let outside = tempfile::tempdir().unwrap();
    let private = outside.path().join("private");
    fs::write(&private, "private").unwrap();
    for link in ["A", "printer.txt", "cassette.cas"] {
        std::os::unix::fs::symlink(&private, folder.path().join(link)).unwrap();
    }
    assert_eq!(storage.list(0), Ok(vec![]));
    assert_eq!(storage.read(0, &name("A")), Err(DriveError::NotFound));
    assert_eq!(
        storage.write(0, &name("A"), b"new"),
        Err(DriveError::BadName)
    );
    assert_eq!(storage.print_text("new"), Err(DriveError::BadName));
    assert_eq!(storage.write_tape(b"new"), Err(DriveError::BadName));
    assert_eq!(fs::read(private).unwrap(), b"private");
}

#[test]
fn an_image_from_elsewhere_is_backed_up_once_and_written_through() {
    let (folder, _) = in_new_folder();
    let path = folder.path().join("d.atr");
    fs::write(&path, old_disk("OLD")).unwrap();
    for file in ["A", "B"] {
        let mut storage = storage_in(folder.path());
        mount(&mut storage, 0, &path).unwrap();
        storage.write(0, &name(file), b"new").unwrap();
    }
    assert_eq!(
        host_names(folder.path()),
        [".d.atr.retrologo", "d.atr", "d.atr.bak"]
    );
    assert_eq!(
        fs::read(folder.path().join("d.atr.bak")).unwrap(),
        old_disk("OLD")
    );
    assert_eq!(
        Image::open(&fs::read(path).unwrap()).unwrap().list().len(),
        3
    );
}

#[test]
fn a_full_or_read_only_image_stays_as_it_is() {
    let (folder, mut storage) = in_new_folder();
    let path = folder.path().join("d.atr");
    fs::write(&path, old_disk("OLD")).unwrap();
    mount(&mut storage, 1, &path).unwrap();
    assert_eq!(
        storage.write(1, &name("OLD"), &[0; 100_000]),
        Err(DriveError::Full)
    );
    make_read_only(&path);
    assert_eq!(
        storage.write(1, &name("OLD"), b"new"),
        Err(DriveError::ReadOnly)
    );
    assert_eq!(host_names(folder.path()), ["d.atr"]);
    assert_eq!(fs::read(path).unwrap(), old_disk("OLD"));
}

#[test]
fn the_spare_tape_plays_back_what_was_last_recorded_and_then_starts_over() {
    let (folder, mut storage) = in_new_folder();
    assert_eq!(storage.read_tape(), Err(DriveError::NotFound));
    storage.write_tape(b"first").unwrap();
    storage.write_tape(b"second").unwrap();
    let played = [(); 2].map(|()| storage.read_tape().unwrap());
    assert_eq!(played, [b"second".to_vec(), b"first".to_vec()]);
    assert_eq!(
        host_names(folder.path()),
        [".cassette.cas.retrologo", "cassette.cas"]
    );
}

#[test]
fn the_printer_says_once_where_its_paper_is() {
    let (folder, mut storage) = in_new_folder();
    let paper = folder.path().join("printer.txt");
    storage.print_text("one\n").unwrap();
    assert_eq!(
        storage.take_notices(),
        [Notice::PrinterPaper {
            path: paper.display().to_string()
        }]
    );
    storage.print_text("two\n").unwrap();
    assert_eq!(storage.take_notices(), []);
    assert_eq!(fs::read_to_string(paper).unwrap(), "one\ntwo\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_whose_name_is_not_unicode_is_listed_and_read() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let (folder, mut storage) = in_new_folder();
    fs::write(
        folder.path().join(OsStr::from_bytes(b"\xE9t\xE9.lf")),
        "old",
    )
    .unwrap();
    let listed = storage.list(0).unwrap().remove(0).name;
    assert_eq!(storage.read(0, &listed), Ok(b"old".to_vec()));
}

#[test]
fn a_folder_is_made_only_when_it_is_first_written_to() {
    let (folder, _) = in_new_folder();
    let mut storage = storage_in(&folder.path().join("new"));
    assert_eq!(storage.list(0), Ok(vec![]));
    assert_eq!(host_names(folder.path()), [""; 0]);
    storage.write(0, &name("A"), b"new").unwrap();
    assert_eq!(host_names(&folder.path().join("new")), ["A"]);
}
