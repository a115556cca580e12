//! What is written can be read.

use std::collections::BTreeMap;

use proptest::prelude::*;
use retrologo_media::{Blank, DriveError, Image};

use crate::{contents, image_with, name, pattern, seeded};

/// Generates sizes next to a whole number of blocks, in each format.
fn awkward_size() -> impl Strategy<Value = usize> {
    let block = prop::sample::select(vec![125usize, 128, 253, 254, 255, 512, 2040, 2048]);
    (block, 0..10usize, 0..3usize)
        .prop_map(|(block, count, extra)| (block * count + extra).saturating_sub(1))
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn writes_and_erasures_leave_exactly_the_expected_files(
        blank in prop::sample::select(Blank::ALL),
        steps in prop::collection::vec((0..4u8, prop::option::weighted(0.8, awkward_size())), 1..10),
    ) {
        let mut image = blank.image();
        prop_assume!(image.kind().has_names());
        let mut expected = BTreeMap::new();
        for (number, size) in steps {
            let file = name(&format!("F{number}.X"));
            if let Some(size) = size {
                let bytes: Vec<u8> = pattern(size).iter().map(|byte| byte ^ number).collect();
                image.write(&file, &bytes).unwrap();
                expected.insert(file, bytes);
            } else {
                prop_assert_eq!(image.erase(&file).is_ok(), expected.remove(&file).is_some());
            }
        }
        let mut image = Image::open(image.bytes()).unwrap();
        let names = image.list().into_iter().map(|file| file.name);
        prop_assert_eq!(&names.zip(contents(&image)).collect::<BTreeMap<_, _>>(), &expected);
        for file in expected.keys() {
            image.erase(file).unwrap();
        }
        prop_assert_eq!(image.free_bytes(), blank.image().free_bytes());
    }

    #[test]
    fn a_tape_without_names_keeps_its_files_in_order(
        sizes in prop::collection::vec(awkward_size(), 0..4),
    ) {
        let image = Image::open(image_with("cas", &sizes).bytes()).unwrap();
        prop_assert_eq!(contents(&image), sizes.into_iter().map(pattern).collect::<Vec<_>>());
    }
}

#[test]
fn a_blank_disk_has_the_size_and_the_room_of_the_original() {
    let expected = [
        ("atr", 92_176, 707),
        ("atr-130k", 133_136, 1010),
        ("atr-180k", 183_952, 707),
        ("xfd", 92_160, 707),
        ("xfd-180k", 183_936, 707),
        ("pc-160k", 163_840, 313),
        ("pc-180k", 184_320, 351),
        ("pc-320k", 327_680, 315),
        ("pc-360k", 368_640, 354),
        ("cpm", 1_261_568, 592),
        ("fd", 327_680, 158),
        ("fd-160k", 163_840, 78),
    ];
    let found = expected.map(|(format, ..)| {
        let image = Image::open(image_with(format, &[]).bytes()).unwrap();
        (
            format,
            image.bytes().len(),
            image.free_bytes().unwrap() / image.block_bytes(),
        )
    });
    assert_eq!(found, expected);
}

#[test]
fn a_blank_is_recognised_as_itself() {
    for blank in Blank::ALL {
        let image = Image::open(blank.image().bytes()).unwrap();
        assert_eq!(
            (image.kind(), image.is_home_made()),
            (blank.image().kind(), true)
        );
    }
}

#[test]
fn a_disk_fills_to_its_last_byte_and_then_keeps_the_old_file() {
    for blank in Blank::ALL {
        let Some(room) = blank.image().free_bytes() else {
            continue;
        };
        let mut image = image_with(blank.name(), &[room]);
        assert_eq!(
            image.write(&name("F0.DAT"), &pattern(room + 1)),
            Err(DriveError::Full)
        );
        assert_eq!(
            contents(&Image::open(image.bytes()).unwrap()),
            [pattern(room)],
            "{blank:?}"
        );
    }
}

#[test]
fn a_full_directory_is_a_full_disk() {
    for (format, entries) in [("atr", 64), ("pc-160k", 64), ("pc-360k", 112), ("fd", 112)] {
        let mut image = image_with(format, &vec![1; entries]);
        assert_eq!(image.write(&name("MORE"), b"1"), Err(DriveError::Full));
    }
}

#[test]
fn dos_2_5_hides_a_file_with_upper_sectors_from_dos_2_0() {
    let image = image_with("xfd-130k", &[707 * 125, 1]);
    let sector = |number: usize| &image.bytes()[(number - 1) * 128..][..128];
    assert_eq!([sector(361)[0], sector(361)[16]], [0x42, 0x03]);
    assert_eq!(sector(360)[..5], [2, 0xF2, 0x03, 0, 0]);
    assert_eq!(
        (sector(1024)[84], &sector(1024)[122..124]),
        (0x3F, &302u16.to_le_bytes()[..])
    );
}

#[test]
fn a_name_that_the_machine_could_not_read_is_refused() {
    for (format, file) in [
        ("atr", "1A"),
        ("atr", "A-B"),
        ("pc-180k", "A B"),
        ("cpm", "É"),
        ("k7", "Ø"),
    ] {
        let outcome = image_with(format, &[]).write(&name(file), b"");
        assert_eq!(outcome, Err(DriveError::BadName), "{format} {file}");
    }
}

#[test]
fn host_text_takes_the_machines_form_and_then_keeps_it() {
    let expected: [(&str, &[u8]); 4] = [
        ("atr", b"oe\x9B"),
        ("pc-180k", b"o\x82\r\n\x1A"),
        ("cpm", b"|e\r\n\x1A"),
        ("k7", b"o\xF3\r\x01"),
    ];
    for (format, native) in expected {
        let import = |bytes| {
            image_with(format, &[])
                .kind()
                .import_text(&name("A"), bytes)
                .unwrap()
                .0
        };
        assert_eq!([import("øé\n".as_bytes()), import(native)], [native; 2]);
    }
}
