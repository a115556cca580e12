//! Images inside gzip, zip, IMD and SAP.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use retrologo_media::{Damage, DriveError, Image, ImageError, MAX_FILE_BYTES, unpack};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{contents, image_with, name, pattern};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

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
