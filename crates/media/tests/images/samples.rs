//! Real images, which cannot be kept with the project.

use std::path::PathBuf;
use std::{env, fs};

use flate2::Crc;
use retrologo_media::{Charset, Image, read_text, to_unicode, unpack};

use crate::{contents, image_with, name, pattern};

const LISTED_IMAGES: [&str; 13] = [
    "media/atari-90k.atr",
    "media/atari-130k.atr",
    "media/atari-180k.atr",
    "media/atari-tape.cas",
    "media/partner.imd",
    "media/pc-160k.img",
    "media/thomson-160k.fd",
    "media/thomson-tape.k7",
    "more-media/freedos-160k.img",
    "more-media/no-file-numbers.atr",
    "more-media/pcjs-180k.json",
    "more-media/sparta-90k.atr",
    "more-media/sparta-180k.atr",
];

fn sample(path: &str) -> Vec<u8> {
    let shared = PathBuf::from(env::var_os("RETROLOGO_SHARED").expect("RETROLOGO_SHARED is set"));
    unpack(&fs::read(shared.join("samples").join(path)).unwrap())
        .unwrap()
        .into_owned()
}

#[test]
#[ignore = "needs the shared samples"]
fn each_image_lists_as_other_tools_list_it() {
    for file in LISTED_IMAGES {
        let image = Image::open(&sample(&format!("{file}.gz"))).unwrap();
        let mut listing = String::new();
        for (entry, bytes) in image.files().into_iter().zip(contents(&image)) {
            // The other tools listed only the root folder.
            if entry.path.contains('/') {
                continue;
            }
            let mut crc = Crc::new();
            crc.update(&bytes);
            listing += &format!("{}\t{}\t{:08x}\n", entry.path, entry.size_bytes, crc.sum());
        }
        let (stem, _) = file.split_once('.').unwrap();
        let expected = sample(&format!("{stem}.listing"));
        assert_eq!(listing, String::from_utf8(expected).unwrap());
        assert_eq!(image.damage_report(), [""; 0]);
    }
}

#[test]
#[ignore = "needs the shared samples"]
fn a_real_disk_keeps_its_files_when_filled_up() {
    let disks = [
        "media/atari-130k.atr.gz",
        "media/pc-160k.img.gz",
        "media/thomson-160k.fd.gz",
        "atari/logoatari.atr",
        "piccoline/examples.img.gz",
    ];
    for disk in disks {
        let mut image = Image::open(&sample(disk)).unwrap();
        let mut expected = contents(&image);
        let filling = pattern(image.free_bytes().unwrap());
        image.write(&name("NEW"), &filling).unwrap();
        expected.push(filling);
        let mut found = contents(&Image::open(image.bytes()).unwrap());
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{disk}");
    }
}

#[test]
#[ignore = "needs the shared samples"]
fn a_tape_is_written_as_the_thomson_wrote_it() {
    let original = sample("thomson/essai.k7");
    let file = name("ESSAI.LOG");
    let mut tape = image_with("k7", &[]);
    let lead_in_bytes = tape.bytes().len();
    tape.write(&file, &Image::open(&original).unwrap().read(&file).unwrap())
        .unwrap();
    assert_eq!(tape.bytes()[lead_in_bytes..], original);
}

#[test]
#[ignore = "needs the shared samples"]
fn a_disk_is_written_as_atari_dos_wrote_it() {
    let original = sample("atari/saved.atr");
    let file = Image::open(&original).unwrap().list().remove(0).name;
    let mut disk = image_with("atr", &[]);
    disk.write(&file, &sample("atari/SAVED.LGO")).unwrap();
    let sectors = |image: &[u8], numbers: &[usize]| -> Vec<Vec<u8>> {
        numbers
            .iter()
            .map(|number| image[16 + (number - 1) * 128..][..128].to_vec())
            .collect()
    };
    assert_eq!(disk.bytes()[..16], original[..16]);
    assert_eq!(
        sectors(disk.bytes(), &[4, 5, 360, 361]),
        sectors(&original, &[4, 5, 360, 361])
    );
}

#[test]
#[ignore = "needs the shared samples"]
fn both_record_layouts_hold_the_same_workspace() {
    let disk = Image::open(&sample("piccoline/examples.img.gz")).unwrap();
    let text = |file| to_unicode(&disk.read(&name(file)).unwrap(), Charset::Danish7Bit).unwrap();
    let host_file = String::from_utf8(sample("piccoline/polygon.logo")).unwrap();
    let imported = disk
        .kind()
        .import_text(&name("A.LOG"), host_file.as_bytes())
        .unwrap()
        .0;
    assert_eq!(Ok(imported), disk.read(&name("POLYGON.LOG")));
    let without_gaps = host_file.replace("\n\n", "\n");
    assert_eq!(
        [text("POLYGON.LOG"), text("RECORDS.LOG")],
        [without_gaps.as_str(); 2]
    );
}

#[test]
#[ignore = "needs the shared samples"]
fn the_originals_workspaces_are_read_byte_for_byte() {
    for (path, extension, line_end) in [
        ("pc-logo/logo.img", "LF", &b"\r\n"[..]),
        ("atari/logoatari.atr", "LGO", b"\x9B"),
    ] {
        let disk = Image::open(&sample(path)).unwrap();
        for file in disk
            .list()
            .iter()
            .filter(|file| file.name.extension() == extension)
        {
            let bytes = disk.read(&file.name).unwrap();
            let text = read_text(&bytes, disk.kind().charset()).unwrap();
            assert!(
                bytes.starts_with(&text.lines.join(line_end)),
                "{}",
                file.name
            );
            assert_eq!(text.notices, []);
        }
    }
}
