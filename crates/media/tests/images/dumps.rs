//! Disks as imaging tools deliver them: the file system decides which sectors count.

use retrologo_media::{Damage, DriveError, Image};

use crate::builders::{IMD_HEADER, SpartaDisk, diskcomm_of, imd_of, imd_track, pcjs_of, sap_of};
use crate::{contents, damage_of, image_with, name, paths, pattern};

const FILLER: &[u8] = b"-=[BAD SECTOR]=-";
const SIZES: [usize; 2] = [20_000, 3000];

fn expected() -> Vec<Vec<u8>> {
    SIZES.map(pattern).to_vec()
}

fn disk(format: &str) -> Vec<u8> {
    image_with(format, &SIZES).bytes().to_vec()
}

fn open(bytes: &[u8]) -> Image {
    Image::open(bytes).unwrap()
}

fn with_unread(mut disk: Vec<u8>, offset: usize, length: usize) -> Vec<u8> {
    disk[offset..][..length].copy_from_slice(&FILLER.repeat(length / FILLER.len()));
    disk
}

/// Returns a plain image with `extra` after each stretch of `kept_bytes`.
fn with_extra(disk: &[u8], kept_bytes: usize, extra: &[u8]) -> Vec<u8> {
    let stretches = disk.chunks(kept_bytes);
    stretches.flat_map(|kept| [kept, extra].concat()).collect()
}

/// A Thomson disk of single density, whose one file has two blocks.
fn single_density_thomson() -> Vec<u8> {
    let mut disk = vec![0xE5; 40 * 2048];
    disk[..1500].copy_from_slice(&pattern(1500));
    disk[0xA000..0xA800].fill(0xFF);
    disk[0xA080..][..3].copy_from_slice(&[0, 1, 0xC4]);
    disk[0xA081 + 40..][..2].fill(0xFE);
    disk[0xA100..][..16].copy_from_slice(b"A       LOG\x03\xFF\0\0\x5C");
    disk
}

#[test]
fn a_sector_of_filler_damages_only_the_file_that_lies_on_it() {
    for (format, offset, length) in [
        ("pc-360k", 20 * 512, 512),
        ("atr", 16 + 10 * 128, 128),
        ("xfd-180k", 384 + 10 * 256, 256),
        ("cpm", 0xD000, 1024),
        ("fd", 4096, 256),
    ] {
        let image = open(&with_unread(disk(format), offset, length));
        assert_eq!(
            damage_of(&image),
            [Some(Damage::BadSector), None],
            "{format}"
        );
        assert_eq!(image.read(&name("F1.DAT")), Ok(pattern(3000)), "{format}");
    }
}

#[test]
fn the_second_table_and_the_media_byte_stand_in_for_what_is_lost() {
    let mut zeroed = disk("pc-360k");
    zeroed[512..1536].fill(0);
    let images = [
        with_unread(disk("pc-360k"), 512, 512),
        with_unread(disk("pc-360k"), 0, 1024),
        zeroed,
    ];
    for image in images {
        assert_eq!(contents(&open(&image)), expected());
    }
}

#[test]
fn saving_does_not_complete_a_broken_chain_of_the_first_table() {
    let mut disk = image_with("pc-160k", &[1500]).bytes().to_vec();
    // The file's first cluster now leads to the first free one.
    disk[512 + 3] = 5;
    let mut image = open(&disk);
    image.write(&name("NEW"), &[7; 2000]).unwrap();
    assert_eq!(contents(&image), [pattern(1500), vec![7; 2000]]);
}

#[test]
fn an_unread_sector_of_a_directory_hides_only_its_own_files() {
    for (format, offset, length, lost) in [
        ("pc-360k", 5 * 512, 512, 16),
        ("xfd", 360 * 128, 128, 8),
        ("xfd", 359 * 128, 128, 0),
        ("fd", 0x14200, 256, 8),
    ] {
        let whole = image_with(format, &[10; 20]).bytes().to_vec();
        let image = open(&with_unread(whole, offset, length));
        assert_eq!(contents(&image), vec![pattern(10); 20 - lost], "{format}");
        let report = format!("the directory is damaged: {}", Damage::BadSector);
        assert_eq!(image.damage_report(), [report], "{format}");
    }
}

#[test]
fn unused_sides_sectors_and_tracks_stay_out_of_the_files() {
    let old_data = pattern(9 * 512 + 7).split_off(7);
    let mut without_parameters = disk("pc-160k");
    without_parameters[..512].fill(0);
    for other_track in [FILLER.repeat(9 * 32), vec![0xF6; 9 * 512], old_data] {
        let dumps = [
            (with_extra(&disk("pc-180k"), 9 * 512, &other_track), 2),
            (
                with_extra(&without_parameters, 8 * 512, &other_track[..512]),
                1,
            ),
            (
                with_extra(&disk("pc-320k"), 8 * 512, &other_track[..512]),
                2,
            ),
        ];
        for (dump, sides) in dumps {
            let mut plain = open(&dump);
            assert_eq!(contents(&plain), expected());
            assert_eq!(plain.write(&name("A"), b""), Err(DriveError::ReadOnly));
            assert_eq!(contents(&open(&imd_of(&dump, 512, 9, sides))), expected());
        }
        let every_other = with_extra(&disk("pc-360k"), 18 * 512, &other_track.repeat(2));
        assert_eq!(contents(&open(&every_other)), expected());
    }
}

#[test]
fn an_image_that_is_only_padded_is_read_and_written_as_it_is() {
    for size_bytes in [42 * 9 * 512, 368_640, 737_280] {
        let mut padded = disk("pc-180k");
        padded.resize(size_bytes, 0);
        let mut image = open(&padded);
        assert_eq!(contents(&image), expected());
        assert_eq!(image.write(&name("A"), b"1"), Ok(()));
        assert_eq!(image.bytes().len(), size_bytes);
    }
}

#[test]
fn a_side_that_was_not_read_is_damage() {
    let both = disk("pc-360k");
    let first_side: Vec<u8> = both.chunks(9 * 512).step_by(2).flatten().copied().collect();
    let image = open(&imd_of(&first_side, 512, 9, 1));
    assert_eq!(damage_of(&image)[0], Some(Damage::BadSector));
}

#[test]
fn forty_tracks_read_in_an_eighty_track_drive_keep_their_numbers() {
    for has_map in [true, false] {
        let mut file = IMD_HEADER.to_vec();
        for (cylinder, track) in disk("pc-180k").chunks(9 * 512).enumerate() {
            let named = has_map.then_some(cylinder);
            file.extend(imd_track((cylinder * 2, 0), named, 512, track));
            file.extend(imd_track((cylinder * 2 + 1, 0), None, 512, &[]));
        }
        assert_eq!(contents(&open(&file)), expected());
    }
}

#[test]
fn an_atari_disk_is_read_whether_or_not_its_bytes_are_inverted() {
    let double = disk("xfd-180k");
    let padded_boot = [&with_extra(&double[..384], 128, &[0; 128]), &double[384..]].concat();
    for (disk, sector_bytes, track_sectors) in [
        (disk("xfd"), 128, 18),
        (disk("xfd-130k"), 128, 26),
        (padded_boot, 256, 18),
    ] {
        let inverted: Vec<u8> = disk.iter().map(|byte| !byte).collect();
        let other_side = vec![7; sector_bytes * track_sectors];
        let two_sides = with_extra(&inverted, other_side.len(), &other_side);
        let dumps = [
            imd_of(&disk, sector_bytes, track_sectors, 1),
            imd_of(&inverted, sector_bytes, track_sectors, 1),
            imd_of(&two_sides, sector_bytes, track_sectors, 2),
            inverted,
            two_sides,
        ];
        for dump in dumps {
            assert_eq!(contents(&open(&dump)), expected(), "{track_sectors}");
        }
    }
}

#[test]
fn both_sides_of_a_thomson_disk_are_found_in_any_order() {
    for (format, flags) in [("fd", 0x81), ("fd-160k", 0x83)] {
        let (first, second) = (disk(format), image_with(format, &[700]).bytes().to_vec());
        let in_order = [&first[..], &second].concat();
        let tracks = first.chunks(4096).zip(second.chunks(4096));
        let in_turn: Vec<u8> = tracks.flat_map(|(one, two)| [one, two].concat()).collect();
        for dump in [
            sap_of(&in_order, flags),
            imd_of(&in_turn, 256, 16, 2),
            in_order,
            in_turn,
        ] {
            let image = open(&dump);
            assert_eq!(paths(&image), ["F0.DAT", "F1.DAT", "F02.DAT"]);
            assert_eq!(contents(&image), [20_000, 3000, 700].map(pattern));
        }
    }
}

#[test]
fn every_kind_of_sap_is_read() {
    assert_eq!(contents(&open(&sap_of(&disk("fd"), 1))), expected());
    assert_eq!(contents(&open(&sap_of(&disk("fd-160k"), 3))), expected());
    for dump in [
        sap_of(&single_density_thomson(), 2),
        single_density_thomson(),
    ] {
        assert_eq!(contents(&open(&dump)), [pattern(1500)]);
    }
}

#[test]
fn a_sap_sector_that_differs_from_its_checksum_is_damage() {
    for offset in [66 + 262 + 100, 66 + 262] {
        let mut file = sap_of(&disk("fd"), 1);
        file[offset] ^= 2;
        assert_eq!(damage_of(&open(&file)), [Some(Damage::Checksum), None]);
    }
}

#[test]
fn both_forms_of_pcjs_json_are_read() {
    for is_older in [false, true] {
        let file = pcjs_of(&disk("pc-180k"), 9, is_older);
        assert_eq!(open(&file).bytes(), disk("pc-180k"));
        let marked = [b"\xEF\xBB\xBF\n", &file[..]].concat();
        assert_eq!(contents(&open(&marked)), expected());
    }
    let text = String::from_utf8(pcjs_of(&disk("pc-180k"), 9, false)).unwrap();
    let misread = text.replace(r#""s":9,"#, r#""s":9,"dataError":true,"#);
    assert_eq!(
        damage_of(&open(misread.as_bytes()))[0],
        Some(Damage::BadSector)
    );
}

#[test]
fn diskcomm_gives_back_every_sector_at_each_density() {
    for (format, density) in [("xfd", 0), ("xfd-180k", 1), ("xfd-130k", 2)] {
        let mut image = image_with(format, &SIZES);
        image.write(&name("SAME"), &[b'A'; 1000]).unwrap();
        let packed = diskcomm_of(image.bytes(), density);
        assert_eq!(&open(&packed).bytes()[16..], image.bytes(), "{format}");
    }
}

#[test]
fn diskcomm_that_stops_early_loses_only_the_later_sectors() {
    let packed = diskcomm_of(image_with("xfd", &[300, 60_000]).bytes(), 0);
    let image = open(&packed[..packed.len() - 2000]);
    assert_eq!(damage_of(&image), [None, Some(Damage::CutShort)]);
}

#[test]
fn spartados_is_read_with_its_folders_and_holes() {
    let with_hole = [pattern(512), vec![0; 1024], pattern(9)].concat();
    for sector_bytes in [128, 256, 512] {
        let mut disk = SpartaDisk::new(sector_bytes);
        let inner = disk.file("LONG    LGO", &pattern(40_000));
        let mut deleted = disk.file("GONE", b"x");
        deleted[0] = 0x10;
        let entries = [
            disk.file("MY_KITE LGO", &with_hole),
            deleted,
            disk.folder("ANA", &[inner]),
            disk.file("EMPTY", b""),
        ];
        let atr = disk.finish(&entries);
        for mut image in [open(&atr), open(&atr[16..])] {
            assert_eq!(paths(&image), ["MY_KITE.LGO", "EMPTY", "ANA/LONG.LGO"]);
            assert_eq!(
                contents(&image),
                [with_hole.clone(), Vec::new(), pattern(40_000)]
            );
            assert_eq!(image.name_at("my_kite.lgo"), Some(name("MYKITE.LGO")));
            assert_eq!(image.write(&name("A"), b""), Err(DriveError::ReadOnly));
        }
    }
}

#[test]
fn a_spartados_map_that_leads_back_is_damage() {
    let mut disk = SpartaDisk::new(128);
    let entry = disk.file("A", &pattern(20_000));
    let first_map = usize::from(entry[1]);
    let mut atr = disk.finish(std::slice::from_ref(&entry));
    atr[16 + (first_map - 1) * 128] = entry[1];
    assert_eq!(
        damage_of(&open(&atr)),
        [Some(Damage::ChainLoops(first_map))]
    );
}

#[test]
fn atari_sectors_need_no_file_numbers_but_their_chains_must_not_meet() {
    let mut xfd = image_with("xfd", &[300, 600]).bytes().to_vec();
    for sector in 4..12 {
        xfd[sector * 128 - 3] = 0;
    }
    assert_eq!(contents(&open(&xfd)), [300, 600].map(pattern));
    xfd[4 * 128 - 2] = 8;
    assert_eq!(damage_of(&open(&xfd)), [Some(Damage::ChainStrays(8)), None]);
}

#[test]
fn saving_on_a_disk_without_file_numbers_keeps_its_empty_files() {
    let mut xfd = image_with("xfd", &[10, 0, 10]).bytes().to_vec();
    for sector in 4..7 {
        xfd[sector * 128 - 3] = 0;
    }
    let mut image = open(&xfd);
    image.write(&name("NEW"), &pattern(20)).unwrap();
    assert_eq!(contents(&image), [10, 0, 10, 20].map(pattern));
}

#[test]
fn a_wiped_atari_sector_is_not_taken_for_the_end_of_a_file() {
    let mut xfd = image_with("xfd", &[100, 200]).bytes().to_vec();
    xfd[5 * 128..6 * 128].fill(0);
    assert_eq!(damage_of(&open(&xfd)), [None, Some(Damage::ChainStrays(6))]);
}

#[test]
fn files_in_the_room_of_a_cpm_directory_are_read_but_nothing_is_written() {
    let text = b"frem 10\r\n".repeat(1000);
    let mut disk = image_with("cpm", &[text.len()]).bytes().to_vec();
    disk[0xA000..][..text.len()].copy_from_slice(&text);
    disk[0x8010..][..10].copy_from_slice(&[4, 0, 5, 0, 6, 0, 7, 0, 8, 0]);
    let mut image = open(&disk);
    assert_eq!(contents(&image), [text]);
    let refusal = image.write(&name("A"), b"").unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "the directory is damaged: it makes no sense"
    );
}
