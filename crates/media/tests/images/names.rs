//! Every file has a path and a name of its own, and neither reaches another file.

use retrologo_media::{DriveError, Image, Kind, to_unicode};

use crate::{contents, image_with, name, paths, pattern};

const ROOT: usize = 3 * 512;

/// Returns a PC disk with a folder for each pupil, which holds an `F0.DAT` of its own size.
fn class_disk(pupils: &[(&str, usize)]) -> Image {
    let sizes: Vec<usize> = pupils.iter().flat_map(|&(_, size)| [size, 512]).collect();
    let mut disk = image_with("pc-160k", &sizes).bytes().to_vec();
    for (index, (pupil, _)) in pupils.iter().enumerate() {
        let (file, folder) = (ROOT + index * 64, ROOT + index * 64 + 32);
        let cluster = (5 + usize::from(disk[folder + 26])) * 512;
        disk[cluster..][..512].fill(0);
        disk.copy_within(file..folder, cluster);
        disk[cluster..][..2].copy_from_slice(b"F0");
        disk[file] = 0xE5;
        disk[folder..][..12].copy_from_slice(format!("{pupil:11}\x10").as_bytes());
    }
    Image::open(&disk).unwrap()
}

fn names(image: &Image) -> Vec<String> {
    let files = image.list();
    files.iter().map(|file| file.name.to_string()).collect()
}

#[test]
fn one_name_in_two_folders_is_two_files() {
    let image = class_disk(&[("ANA", 10), ("RUI", 20)]);
    assert_eq!(paths(&image), ["ANA/F0.DAT", "RUI/F0.DAT"]);
    assert_eq!(names(&image), ["F01.DAT", "F02.DAT"]);
    assert_eq!(contents(&image), [10, 20].map(pattern));
    for path in ["rui/f0.dat", "\\RUI\\F0.DAT", "RUI>F0.DAT"] {
        assert_eq!(image.name_at(path), Some(name("F02.DAT")));
    }
}

#[test]
fn saving_in_the_root_neither_replaces_nor_renames_the_files_in_folders() {
    let mut image = class_disk(&[("ANA", 10), ("RUI", 20)]);
    image.write(&name("F0.DAT"), &pattern(30)).unwrap();
    assert_eq!(names(&image), ["F0.DAT", "F01.DAT", "F02.DAT"]);
    image.write(&name("F01.DAT"), &pattern(40)).unwrap();
    assert_eq!(names(&image), ["F0.DAT", "F01.DAT", "F03.DAT", "F02.DAT"]);
    assert_eq!(contents(&image), [30, 40, 10, 20].map(pattern));
}

#[test]
fn a_file_cannot_take_the_name_of_a_folder() {
    let outcome = class_disk(&[("ANA", 10)]).write(&name("ANA"), b"");
    assert_eq!(outcome, Err(DriveError::BadName));
}

#[test]
fn a_cpm_file_of_another_user_is_read_but_never_replaced() {
    let mut disk = image_with("cpm", &[10]).bytes().to_vec();
    disk[0x8000] = 5;
    let mut image = Image::open(&disk).unwrap();
    assert_eq!(image.read(&name("F0.DAT")), Ok(pattern(10)));
    assert_eq!(image.erase(&name("F0.DAT")), Err(DriveError::ReadOnly));
    image.write(&name("F0.DAT"), &pattern(20)).unwrap();
    assert_eq!(paths(&image), ["5/F0.DAT", "F0.DAT"]);
    assert_eq!(contents(&image), [10, 20].map(pattern));
    assert_eq!(image.name_at("5:f0.dat"), Some(name("F01.DAT")));
}

#[test]
fn a_name_that_repeats_on_a_tape_is_numbered() {
    let tapes = [10, 20, 30].map(|size| image_with("k7", &[size]).bytes().to_vec());
    let image = Image::open(&tapes.concat()).unwrap();
    assert_eq!(paths(&image), ["F0.DAT", "F02.DAT", "F03.DAT"]);
    assert_eq!(contents(&image), [10, 20, 30].map(pattern));
}

#[test]
fn erasing_a_file_takes_its_long_name_and_no_others() {
    let mut disk = image_with("pc-160k", &[0; 5]).bytes().to_vec();
    for index in [0, 2, 3] {
        disk[ROOT + index * 32 + 11] = 0x0F;
    }
    let mut image = Image::open(&disk).unwrap();
    image.erase(&name("F4.DAT")).unwrap();
    let first_bytes = [0, 1, 2, 3, 4].map(|index| image.bytes()[ROOT + index * 32]);
    assert_eq!(first_bytes, [b'F', b'F', 0xE5, 0xE5, 0xE5]);
}

#[test]
fn a_pc_disk_keeps_the_accents_of_names_and_text() {
    let spellings = [
        "AVIÃO.LF",
        "CÂMARA.LF",
        "KÄSE.LF",
        "ÕA.LF",
        "ÁGUA.LF",
        "ÉTÉ.LF",
    ];
    let mut image = image_with("pc-360k", &[]);
    for spelling in spellings {
        image.write(&name(spelling), b"").unwrap();
    }
    assert_eq!(paths(&Image::open(image.bytes()).unwrap()), spellings);

    let text = "TO CORAÇÃO\nPR [NÃO HÁ AVIÕES]\nEND\n";
    let (stored, notices) = Kind::PcDisk
        .import_text(&name("A"), text.as_bytes())
        .unwrap();
    assert_eq!(notices, []);
    assert_eq!(to_unicode(&stored, Kind::PcDisk.charset()).unwrap(), text);
}

#[test]
fn any_file_of_the_host_gets_a_name_that_the_disk_takes() {
    for (format, host_name, expected) in [
        ("atr", "a-long-name.logo", "ALONGNAM.LOG"),
        ("atr", "3 árboles.lgo", "F3ARBOLE.LGO"),
        ("atr", "日本.lgo", "F.LGO"),
        ("pc-360k", "my house+1.v2.lf", "MYHOUSE1.LF"),
        ("pc-360k", "avião-2.lf", "AVIÃO-2.LF"),
        ("cpm", "højre_om.logo", "HOEJREOM.LOG"),
        ("fd", "été 1.logo", "ETE 1.LOG"),
    ] {
        let mut image = image_with(format, &[]);
        image.write(&image.kind().name_for(host_name), b"").unwrap();
        assert_eq!(names(&image), [expected]);
    }
}
