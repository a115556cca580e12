use retrologo_media::Image;
use tempfile::TempDir;

use super::*;

fn name(text: &str) -> FileName {
    FileName::new(text).unwrap()
}

fn host_names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> = entries
        .map(|it| it.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

fn in_new_folder() -> (TempDir, Storage) {
    let folder = tempfile::Builder::new()
        .prefix("Élèves 4ème Søren")
        .tempdir()
        .unwrap();
    let storage = Storage::new(folder.path().to_owned());
    (folder, storage)
}

fn make_read_only(path: &Path) {
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path, permissions).unwrap();
}

/// An Atari disk with one file, and without the mark of a blank.
fn heirloom(file: &str) -> Vec<u8> {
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
fn a_file_with_a_long_name_is_read_but_never_changed() {
    let (folder, mut storage) = in_new_folder();
    let (long, short) = (folder.path().join("triangles-2.logo"), name("TRIANGLE.LOG"));
    fs::write(&long, "long").unwrap();
    assert_eq!(storage.read(0, &short), Ok(b"long".to_vec()));
    assert_eq!(storage.erase(0, &short), Err(DriveError::ReadOnly));
    storage.write(0, &short, b"short").unwrap();
    assert_eq!(storage.read(0, &short), Ok(b"short".to_vec()));
    assert_eq!(fs::read(long).unwrap(), b"long");
}

#[test]
fn a_file_that_the_host_renames_or_removes_between_reads_is_followed() {
    let (folder, mut storage) = in_new_folder();
    let [first, second] = ["a.lf", "A.lf"].map(|it| folder.path().join(it));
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
    (0..400).for_each(|number| host_file(&format!("f{number}.lf")));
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
    let ((folder, mut storage), outside) = (in_new_folder(), tempfile::tempdir().unwrap());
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
    fs::write(&path, heirloom("OLD")).unwrap();
    for file in ["A", "B"] {
        let mut storage = Storage::new(folder.path().to_owned());
        storage.mount(0, &path).unwrap();
        storage.write(0, &name(file), b"new").unwrap();
    }
    assert_eq!(host_names(folder.path()), ["d.atr", "d.atr.bak"]);
    assert_eq!(
        fs::read(folder.path().join("d.atr.bak")).unwrap(),
        heirloom("OLD")
    );
    assert_eq!(
        Image::open(&fs::read(path).unwrap()).unwrap().list().len(),
        3
    );
}

#[test]
fn the_backup_of_another_disk_is_neither_trusted_nor_replaced() {
    let (folder, mut storage) = in_new_folder();
    fs::write(folder.path().join("d.atr"), heirloom("THIS")).unwrap();
    fs::write(folder.path().join("d.atr.bak"), heirloom("OTHER")).unwrap();
    storage.mount(0, &folder.path().join("d.atr")).unwrap();
    storage.erase(0, &name("THIS")).unwrap();
    let backups = ["d.atr.bak", "d.atr.2.bak"].map(|it| fs::read(folder.path().join(it)).unwrap());
    assert_eq!(backups, [heirloom("OTHER"), heirloom("THIS")]);
}

#[test]
fn a_full_or_read_only_image_stays_as_it_is() {
    let (folder, mut storage) = in_new_folder();
    let path = folder.path().join("d.atr");
    fs::write(&path, heirloom("OLD")).unwrap();
    storage.mount(1, &path).unwrap();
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
    assert_eq!(fs::read(path).unwrap(), heirloom("OLD"));
}

#[test]
fn the_spare_tape_plays_back_what_was_last_recorded_and_then_starts_over() {
    let (folder, mut storage) = in_new_folder();
    assert_eq!(storage.read_tape(), Err(DriveError::NotFound));
    storage.write_tape(b"first").unwrap();
    storage.write_tape(b"second").unwrap();
    let played = [(); 2].map(|()| storage.read_tape().unwrap());
    assert_eq!(played, [b"second".to_vec(), b"first".to_vec()]);
    assert_eq!(host_names(folder.path()), ["cassette.cas"]);
}

#[test]
fn the_printer_says_once_where_its_paper_is() {
    let (folder, mut storage) = in_new_folder();
    let paper = folder.path().join("printer.txt");
    storage.print_text("one\n").unwrap();
    assert_eq!(
        storage.take_notices(),
        [format!("the printer's paper is {}", paper.display())]
    );
    storage.print_text("two\n").unwrap();
    assert_eq!(storage.take_notices(), [""; 0]);
    assert_eq!(fs::read_to_string(paper).unwrap(), "one\ntwo\n");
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
    assert_eq!(host_names(folder.path()), ["print001.png", "print002.png"]);
}
