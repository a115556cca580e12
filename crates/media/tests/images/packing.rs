//! Images inside gzip, zip, IMD and SAP.

use retrologo_media::{
    Archive, Damage, DriveError, Image, ImageError, MAX_FILE_BYTES, Notice, unpack,
};

use crate::builders::{IMD_HEADER, gzip, imd_track, zip};
use crate::{contents, image_with, name, pattern};

/// Dumps a 160K disk with its sectors stored backwards, leaving out the one at `lost_offset`.
fn imd(disk: &[u8], lost_offset: Option<usize>) -> Vec<u8> {
    let mut file = b"IMD 1.18\r\n\x1A".to_vec();
    for cylinder in 0..40u8 {
        let offset = |number: u8| (usize::from(cylinder) * 8 + usize::from(number) - 1) * 512;
        let numbers: Vec<u8> = (1..=8)
            .rev()
            .filter(|&number| Some(offset(number)) != lost_offset)
            .collect();
        file.extend([5, cylinder, 0, numbers.len() as u8, 2]);
        file.extend(&numbers);
        for number in numbers {
            file.push(1);
            file.extend(&disk[offset(number)..][..512]);
        }
    }
    file
}

/// Packs a disk as a writer does that leaves out the sectors' numbers and checksums.
fn sap(disk: &[u8]) -> Vec<u8> {
    let mut file = b"\x01SYSTEME D'ARCHIVAGE PUKALL".to_vec();
    file.resize(66, b' ');
    for sector in disk.chunks(256) {
        file.extend([0; 4]);
        file.extend(sector.iter().map(|byte| byte ^ 0xB3));
        file.extend([0; 2]);
    }
    file
}

#[test]
fn a_packed_image_is_readable_but_read_only() {
    let disk = image_with("pc-160k", &[3000]).bytes().to_vec();
    let packed = [
        gzip(&disk),
        zip(&[
            ("README", &[b'a'; 200_000]),
            ("__MACOSX/._d.img", b"x"),
            ("disks/d.img", &disk),
        ]),
        zip(&[("d.img.gz", &gzip(&disk))]),
        imd(&disk, None),
        gzip(&imd(&disk, None)),
        sap(image_with("fd", &[3000]).bytes()),
    ];
    for file in packed {
        let mut image = Image::open(&file).unwrap();
        assert_eq!(contents(&image), [pattern(3000)]);
        assert_eq!(image.write(&name("A"), b""), Err(DriveError::ReadOnly));
    }
}

#[test]
fn a_lost_sector_costs_only_the_file_that_lies_on_it() {
    let image = Image::open(&imd(
        image_with("pc-160k", &[3000, 3000]).bytes(),
        Some(9 * 512),
    ))
    .unwrap();
    assert_eq!(
        image.salvage(&name("F0.DAT")).unwrap().damage,
        Some(Damage::BadSector)
    );
    assert_eq!(image.read(&name("F1.DAT")), Ok(pattern(3000)));
}

#[test]
fn a_workspace_can_be_packed_too() {
    assert_eq!(
        unpack(&zip(&[("a.logo", b"FD 10")])).unwrap(),
        &b"FD 10"[..]
    );
}

#[test]
fn what_unpacks_past_the_limit_is_refused() {
    let bomb = gzip(&vec![0; MAX_FILE_BYTES / 16]).repeat(17);
    assert_eq!(Image::open(&bomb).err(), Some(ImageError::TooLarge));
}

#[test]
fn every_packed_form_keeps_the_limit() {
    let part = vec![b' '; MAX_FILE_BYTES / 2 + 1];
    let mut filled_tracks = IMD_HEADER.to_vec();
    for position in 0..9 {
        filled_tracks.extend(imd_track((position, 0), None, 8192, &vec![0; 255 * 8192]));
    }
    let bombs = [
        zip(&[("a.img", &part.repeat(2))]),
        zip(&[("a.lgo", &part), ("b.lgo", &part)]),
        zip(&[("a.gz", &gzip(&part).repeat(2))]),
        filled_tracks,
        br#"{"diskData":[[[{"s":1,"l":4000000000,"d":[0]}]]]}"#.to_vec(),
    ];
    for bomb in bombs {
        assert_eq!(Image::open(&bomb).err(), Some(ImageError::TooLarge));
    }
}

#[test]
fn gzip_may_be_padded() {
    let padded = [gzip(b"FD "), gzip(b"10"), vec![0; 500]].concat();
    assert_eq!(unpack(&padded).unwrap(), &b"FD 10"[..]);
}

#[test]
fn a_large_manual_does_not_hide_the_disk_beside_it() {
    let manual = vec![0; MAX_FILE_BYTES + 1];
    let file = zip(&[
        ("manual.pdf", &manual),
        ("a.atr", image_with("atr", &[10]).bytes()),
    ]);
    assert_eq!(contents(&Image::open(&file).unwrap()), [pattern(10)]);
}

#[test]
fn a_zip_names_its_other_disks_and_gives_any_of_them() {
    let (first, second) = (image_with("atr", &[10]), image_with("atr", &[20]));
    let file = zip(&[("set/a.atr", first.bytes()), ("set/b.atr", second.bytes())]);
    let archive = Archive::of(&file).unwrap().unwrap();
    let notice = Notice::SeveralImages {
        chosen: "set/a.atr".into(),
        others: "set/b.atr".into(),
        example: "set/b.atr".into(),
    };
    assert_eq!(archive.choice_notice(), Some(notice));
    for choice in ["set/b.atr", "B.ATR"] {
        let narrowed = archive.narrowed_to(choice).unwrap().unwrap();
        assert_eq!(contents(&Image::open(&narrowed).unwrap()), [pattern(20)]);
    }
    assert_eq!(archive.narrowed_to("c.atr"), Ok(None));
}

#[test]
fn a_zip_gives_all_its_workspaces_and_none_of_its_notes() {
    for extension in ["lgo", "txt"] {
        let file = zip(&[
            ("README.TXT", b"Two programs, and a long note about them"),
            (&format!("a.{extension}"), b"TO A\r\nEND\x1A\x1A"),
            (&format!("b.{extension}"), b"TO B\x9BEND\x9B"),
        ]);
        assert_eq!(unpack(&file).unwrap(), &b"TO A\nEND\nTO B\nEND\n"[..]);
    }
}

#[test]
fn a_zip_in_another_method_is_named_and_not_called_damaged() {
    let mut file = zip(&[("a.atr", b"packed")]);
    let directory = file
        .windows(4)
        .position(|mark| mark == b"PK\x01\x02")
        .unwrap();
    (file[8], file[directory + 10]) = (12, 12);
    assert_eq!(
        Image::open(&file).unwrap_err().to_string(),
        "it is an archive of another kind (zip, bzip2), which cannot be read; \
         unpack it first, with 7-Zip or the like"
    );
}
