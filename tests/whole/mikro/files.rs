//! Files of procedures, in folders and on disks.

use retrologo_app::storage::{mount, storage_in};
use retrologo_media::{Blank, Drives, FileName, Image};

use super::*;

const TEXT: &str = "begynd gå\n  højre 1\nslut\n";

fn name(name: &str) -> FileName {
    FileName::new(name).unwrap()
}

/// What lines print with a disk in the first drive, and the disk afterwards.
fn on_disk(image: &Image, lines: &[&str]) -> (String, Image) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("disk.img");
    let mut storage = storage_in(folder.path());
    std::fs::write(&path, image.bytes()).unwrap();
    mount(&mut storage, 0, &path).unwrap();
    let mut logo = piccoline();
    logo.load(TEXT);
    for line in lines {
        logo.session.type_line(line);
    }
    while !logo.session.wants_input() {
        logo.session.run_frame(&mut storage);
    }
    (
        logo.session.take_output(),
        Image::open(&std::fs::read(path).unwrap()).unwrap(),
    )
}

fn blank_disk() -> Image {
    Blank::named("piccoline").unwrap().image()
}

pub(super) fn message_of_a_full_disk() -> String {
    let mut image = blank_disk();
    for (number, size) in (0..21).map(|number| (number, 1 << (20 - number))) {
        // Whatever fits of each size leaves no block free.
        let _ = image.write(&name(&format!("F{number}")), &vec![0; size]);
    }
    on_disk(&image, &["gem alle a"]).0.trim_end().to_owned()
}

#[test]
fn a_disk_gets_records_in_the_seven_bit_code() {
    let (printed, image) = on_disk(&blank_disk(), &["gem gå a:tur", "tilføj alle tur", "disk"]);
    let records = format!(
        "{:80}\r\n{:80}\r\n{:80}\r\n",
        "begynd g}", "  h|jre 1", "slut"
    )
    .repeat(2);
    assert_eq!(printed, "tur        512 b\n");
    assert_eq!(
        image.read(&name("TUR.LOG")).unwrap(),
        format!("{records:\x1A<512}").as_bytes()
    );
}

#[test]
fn a_folder_gets_plain_text_and_appending_keeps_what_was_there() {
    let mut logo = piccoline();
    logo.load(TEXT);
    logo.drives
        .write(0, &name("B.LOG"), "# René’s\r\n".as_bytes())
        .unwrap();
    logo.type_lines(&["gem alle a", "tilføj gå b"]);
    let files = ["A.LOG", "B.LOG"]
        .map(|file| String::from_utf8(logo.drives.read(0, &name(file)).unwrap()).unwrap());
    assert_eq!(files, [TEXT.to_owned(), format!("# René’s\n{TEXT}")]);
}

#[test]
fn a_file_is_overwritten_only_after_a_yes() {
    let mut logo = piccoline();
    logo.load(TEXT);
    logo.drives.write(0, &name("A.LOG"), b"old").unwrap();
    let contents = ["n", "{ESC}", "J"].map(|answer| {
        logo.type_keys(&["gem alle a", answer]);
        logo.drives.read(0, &name("A.LOG")).unwrap()
    });
    assert_eq!(contents, [b"old", b"old", TEXT.as_bytes()]);
}

#[test]
fn a_bad_name_is_asked_for_again_and_other_faults_have_numbers() {
    let mut logo = piccoline();
    logo.load(TEXT);
    logo.drives
        .write(0, &name("BIN.LOG"), &[0, 1, 2, 3, 0, 0, 0, 0])
        .unwrap();
    logo.drives.write_protect();
    logo.type_lines(&["gem alle ../a"]);
    assert_eq!(row(&logo, 0), "Ulovligt tegn i CCP/M filnavn  Filnavn:");
    assert_eq!(
        logo.type_lines(&["a", "hent b:a", "hent bin"]),
        ["Filfejl nr. 2", "Filfejl nr. 1", "Filfejl nr. 3"]
    );
}

#[test]
fn a_procedure_from_the_piccolo_is_converted_and_todays_are_not() {
    let mut logo = piccoline();
    logo.load("noter\ntil a\nhent n\npil\nhent := 1\nsluttil\nmere\nbegynd til\ntil\nslut");
    let converted = ["begynd a", "  henttal n", "  pilind", "  hent := 1", "slut"];
    assert_eq!(
        logo.type_lines(&["list alle"]),
        [&converted[..], &["", "begynd til", "  til", "slut"]].concat()
    );
}
