//! Damaged images give what can be read, and name what cannot.

use proptest::prelude::*;
use proptest::sample::Index;
use retrologo_media::{Blank, Contents, Damage, DriveError, Image, ImageError};

use crate::{contents, image_with, name, pattern, seeded};

const XFD_VTOC: usize = 359 * 128;
const XFD_DIRECTORY: usize = 360 * 128;

fn patched(image: &Image, patches: &[(usize, &[u8])]) -> Image {
    let mut bytes = image.bytes().to_vec();
    for (offset, patch) in patches {
        bytes[*offset..][..patch.len()].copy_from_slice(patch);
    }
    Image::open(&bytes).unwrap()
}

#[test]
fn a_broken_chain_gives_the_start_of_the_file_and_spares_the_others() {
    let faults: [(&str, usize, &[u8], usize, Damage); 9] = [
        ("xfd", 4 * 128 + 126, &[4], 250, Damage::ChainLoops(4)),
        ("xfd", 4 * 128 + 126, &[2], 250, Damage::ChainLeaves(2)),
        (
            "xfd",
            4 * 128 + 125,
            &[1, 104],
            250,
            Damage::ChainLeaves(360),
        ),
        ("xfd", 4 * 128 + 126, &[44], 250, Damage::ChainStrays(44)),
        ("xfd", 4 * 128 + 126, &[0], 250, Damage::PartMissing),
        ("pc-160k", 512 + 3, &[2], 512, Damage::ChainLoops(2)),
        ("cpm", 0x8000 + 18, &[0, 9], 2048, Damage::ChainLeaves(2304)),
        ("fd", 0x14102, &[0], 4080, Damage::ChainLoops(0)),
        ("cas", 24 + 140 + 20, &[0], 128, Damage::Checksum),
    ];
    for (format, offset, patch, readable_bytes, damage) in faults {
        let mut image = patched(&image_with(format, &[5000, 300]), &[(offset, patch)]);
        if format == "pc-160k" {
            // The second table would stand in for the first.
            image = patched(&image, &[(offset + 512, patch)]);
        }
        let files = image.list();
        let start = Contents {
            bytes: pattern(readable_bytes),
            damage: Some(damage),
        };
        assert_eq!(image.salvage(&files[0].name), Ok(start), "{format}");
        assert_eq!(
            image.damage_report(),
            [format!("{} is damaged: {damage}", files[0].name)]
        );
        assert_eq!(image.read(&files[1].name), Ok(pattern(300)));
    }
}

#[test]
fn an_image_that_stops_early_gives_the_files_before_the_cut() {
    let cuts = [
        ("atr", 60_000),
        ("xfd-180k", 95_000),
        ("pc-360k", 9000),
        ("cpm", 60_000),
        ("fd", 86_100),
        ("k7", 900),
        ("cas", 900),
    ];
    for (format, length) in cuts {
        let whole = image_with(
            format,
            &[300, if format == "atr" { 80_000 } else { 100_000 }],
        );
        let image = Image::open(&whole.bytes()[..length]).unwrap();
        let damage: Vec<_> = image
            .list()
            .iter()
            .map(|file| image.salvage(&file.name).unwrap().damage)
            .collect();
        assert_eq!(damage, [None, Some(Damage::CutShort)], "{format}");
    }
}

#[test]
fn a_wrong_header_is_seen_through() {
    let headers: [(&str, usize, &[u8]); 5] = [
        ("atr", 0, &[0; 16]),
        ("atr", 4, &[0, 1]),
        ("atr-180k", 2, &[0xFF, 0xFF, 0x80, 0]),
        ("pc-160k", 0, &[0; 512]),
        ("pc-360k", 512, &[0; 3]),
    ];
    for (format, offset, patch) in headers {
        let image = patched(&image_with(format, &[3000]), &[(offset, patch)]);
        assert_eq!(contents(&image), [pattern(3000)], "{format}");
    }
}

#[test]
fn a_wrong_free_map_does_not_cost_a_file() {
    let mut image = patched(&image_with("xfd", &[3000]), &[(XFD_VTOC + 10, &[0xFF; 90])]);
    image.write(&name("NEW"), &[7; 60_000]).unwrap();
    assert_eq!(contents(&image), [pattern(3000), vec![7; 60_000]]);
}

#[test]
fn erasing_a_cross_linked_file_leaves_the_other_whole() {
    let mut image = patched(
        &image_with("pc-160k", &[2000, 2000]),
        &[(3 * 512 + 32 + 26, &[2])],
    );
    image.erase(&name("F1.DAT")).unwrap();
    assert_eq!(contents(&image), [pattern(2000)]);
}

#[test]
fn a_locked_file_is_neither_replaced_nor_erased() {
    for (format, offset, flag) in [
        ("xfd", XFD_DIRECTORY, 0x62),
        ("pc-160k", 3 * 512 + 11, 1),
        ("cpm", 0x8009, b'D' | 0x80),
    ] {
        let mut image = patched(&image_with(format, &[10]), &[(offset, &[flag])]);
        let outcomes = [
            image.write(&name("F0.DAT"), b""),
            image.erase(&name("F0.DAT")),
        ];
        assert_eq!(
            outcomes,
            [Err(DriveError::ReadOnly), Err(DriveError::ReadOnly)],
            "{format}"
        );
    }
}

#[test]
fn a_mydos_disk_takes_long_links_and_its_upper_sectors() {
    let header: &[u8] = &[3, 0x03, 0x04, 0x03, 0x04];
    let map = [
        (XFD_VTOC, header),
        (XFD_VTOC + 10, &[0xFF; 118]),
        (XFD_VTOC - 128, &[0xFF; 13]),
    ];
    let mut image = patched(&image_with("xfd-130k", &[]), &map);
    image.write(&name("ALL"), &pattern(1027 * 125)).unwrap();
    assert_eq!(
        (image.bytes()[XFD_DIRECTORY], image.free_bytes()),
        (0x46, Some(0))
    );
    assert_eq!(contents(&image), [pattern(1027 * 125)]);
}

#[test]
fn a_mydos_folder_is_read_and_stops_writing_if_it_lies_on_free_sectors() {
    let disk = image_with("xfd", &[300]);
    let entry = disk.bytes()[XFD_DIRECTORY..][..16].to_vec();
    let moved = [
        (XFD_DIRECTORY, &[0x10, 8, 0, 80, 0][..]),
        (79 * 128, &entry),
    ];
    let mut on_free_sectors = patched(&disk, &moved);
    let mut sound = patched(&on_free_sectors, &[(XFD_VTOC + 10 + 80 / 8, &[0])]);
    assert_eq!(
        [contents(&sound), contents(&on_free_sectors)],
        [[pattern(300)], [pattern(300)]]
    );
    let outcomes =
        [&mut sound, &mut on_free_sectors].map(|image| image.write(&name("NEW"), b"").is_ok());
    assert_eq!(outcomes, [true, false]);
}

#[test]
fn a_workspace_is_not_taken_for_an_image() {
    for line in [
        "TO A\r\n",
        "                                ",
        "FUJI 1\n",
        "IMD 1\n",
        "POUR \u{E5}\r",
    ] {
        assert_eq!(
            Image::open(line.repeat(30_000).as_bytes()).err(),
            Some(ImageError::NotAnImage),
            "{line}"
        );
    }
}

#[test]
fn what_is_saved_on_a_tape_is_what_loads_even_where_its_name_repeats() {
    let mut image = Image::open(&image_with("k7", &[10]).bytes().repeat(2)).unwrap();
    image.write(&name("F0.DAT"), b"new").unwrap();
    let sizes: Vec<usize> = image.list().iter().map(|file| file.size_bytes).collect();
    assert_eq!(
        (image.read(&name("F0.DAT")), sizes),
        (Ok(b"new".to_vec()), vec![3, 10])
    );
}

#[test]
fn saving_spares_another_users_file_of_the_same_name() {
    let mut image = patched(&image_with("cpm", &[10, 20]), &[(0x8000, b"\x05F1")]);
    image.write(&name("F1.DAT"), b"new").unwrap();
    let sizes: Vec<usize> = image.list().iter().map(|file| file.size_bytes).collect();
    assert_eq!(
        (image.read(&name("F1.DAT")), sizes),
        (Ok(b"new".to_vec()), vec![10, 3])
    );
}

#[test]
fn a_change_after_which_the_image_would_not_open_is_refused() {
    let refusal = |kind| {
        Err(DriveError::Failed {
            cause: format!("after this change the {kind} could not be opened again"),
        })
    };
    let mut like_thomson = vec![0; 100_000];
    like_thomson[0x14129 - 12 * 512..][..2].fill(0xFE);
    assert_eq!(
        image_with("pc-360k", &[]).write(&name("A"), &like_thomson),
        refusal("IBM PC disk")
    );

    let mut tape = patched(&image_with("k7", &[10]), &[(0, &[1; 9])]);
    assert_eq!(tape.erase(&name("F0.DAT")), refusal("Thomson tape"));
    assert_eq!(tape.write(&name("F0.DAT"), b"new"), Ok(()));
}

#[test]
fn chains_that_all_run_together_are_followed_only_so_far() {
    const SECTORS: usize = 4000;
    let mut disk = image_with("xfd", &[]).bytes().to_vec();
    disk.resize(SECTORS * 128, 0);
    for sector in 1000..SECTORS {
        disk[sector * 128 - 3..][..2].copy_from_slice(&(sector as u16 + 1).to_be_bytes());
    }
    let entry = [&[0x46, 0, 0][..], &1000_u16.to_le_bytes(), b"A          "].concat();
    disk[XFD_DIRECTORY..][..1024].copy_from_slice(&entry.repeat(64));
    assert_eq!(
        Image::open(&disk).unwrap().damage_report(),
        ["the directory is damaged: it makes no sense"]
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn whatever_the_damage_a_write_keeps_every_readable_file(
        blank in prop::sample::select(Blank::ALL),
        changes in prop::collection::vec(any::<(Index, u8)>(), 1..12),
        cut in prop::option::weighted(0.2, any::<Index>()),
    ) {
        let mut bytes = image_with(blank.name(), &[0, 700, 3000]).bytes().to_vec();
        // Most of an image is filler or the files' rising pattern, so the changes go elsewhere.
        let is_structural = |&offset: &usize| bytes[offset].wrapping_sub(bytes[offset - 1]) > 1;
        let structural: Vec<usize> = (1..bytes.len().min(100_000)).filter(is_structural).collect();
        for (index, byte) in changes {
            bytes[*index.get(&structural)] = byte;
        }
        if let Some(cut) = cut {
            bytes.truncate(cut.index(bytes.len()));
        }
        if let Ok(mut image) = Image::open(&bytes) {
            let mut readable = Vec::new();
            for file in image.list() {
                if let Ok(bytes) = image.read(&file.name) {
                    readable.push((bytes, file.name));
                }
            }
            let _ = image.write(&name("NEW"), &pattern(4000));
            for (bytes, name) in readable {
                prop_assert_eq!(image.read(&name), Ok(bytes));
            }
        }
    }
}
