//! What cannot be read is refused by name, and what must not be written is not.

use retrologo_media::{DriveError, Image, ImageError};

use crate::builders::{gzip, imd_of, zip};
use crate::{image_with, name};

/// Returns what a file is said to be, having checked that a way on is offered.
fn what_it_is(bytes: &[u8]) -> String {
    match Image::open(bytes) {
        Err(ImageError::Foreign { format, .. }) => format.to_string(),
        other => panic!("{:?}", other.map(|image| image.kind())),
    }
}

fn starting_with(start: &[u8], size_bytes: usize, filler: u8) -> Vec<u8> {
    let mut bytes = start.to_vec();
    bytes.resize(size_bytes, filler);
    bytes
}

#[test]
fn a_format_that_cannot_be_read_is_named_in_any_packing() {
    let unknown = "a disk with no known file system, such as another machine's CP/M disk";
    let cpm_entry = b"\0HELLO   TXT\0\0\0\x01\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
    let cases: [(&[u8], usize, u8, &str); 10] = [
        (
            b"SCP\0\x80",
            4000,
            0,
            "a flux recording (SuperCard Pro, SCP)",
        ),
        (
            b"td\0\x07\x15",
            4000,
            7,
            "a disk image in the Teledisk format",
        ),
        (b"HXCPICFE", 4000, 0, "a disk image in the HFE format"),
        (b"\x01\xA5", 143_360, 0, "another machine's disk (Apple II)"),
        (
            b"",
            256_256,
            0xE5,
            "another machine's disk (CP/M, IBM 3740)",
        ),
        (b"", 409_600, 0xE5, unknown),
        (cpm_entry, 1_261_568, 0xE5, unknown),
        (
            b"\x96\x02\x20\0\x80",
            528,
            0,
            "an Atari boot disk without files",
        ),
        (
            b"\xFF\xFF\0\x20",
            300,
            1,
            "an Atari program in machine code",
        ),
        (
            b"\xF9\x02\x10\0\x47",
            300,
            1,
            "a later part of a DiskComm archive",
        ),
    ];
    for (start, size_bytes, filler, expected) in cases {
        let file = starting_with(start, size_bytes, filler);
        let zipped = zip(&[("README.TXT", b"An old disk"), ("attic", &file)]);
        for packed in [gzip(&file), zipped, file] {
            assert_eq!(what_it_is(&packed), expected);
        }
    }
}

#[test]
fn another_machines_imagedisk_is_not_an_empty_disk() {
    assert_eq!(
        what_it_is(&imd_of(&vec![0xE5; 368_640], 512, 9, 2)),
        "a dump (ImageDisk) of a disk with no known file system, such as another machine's"
    );
}

#[test]
fn an_empty_disk_of_the_piccolines_own_size_opens() {
    let image = Image::open(&vec![0xE5; 1_261_568]).unwrap();
    assert_eq!(image.free_bytes(), Some(592 * 2048));
}

#[test]
fn a_text_is_no_image_however_it_starts_and_however_long_it_is() {
    let long: String = (1..=100_000)
        .map(|n| format!("MAKE \"V{n} [A B]\n"))
        .collect();
    let mut texts: Vec<Vec<u8>> = (0..20).map(|cut| long.as_bytes()[cut..].to_vec()).collect();
    texts.push(long.as_bytes()[..143_360].to_vec());
    texts.push(starting_with(b"SCP 1\nPR [HELLO THERE]\n", 16_384, 0));
    texts.push(b"{ PR 1 }".to_vec());
    for text in texts {
        assert_eq!(Image::open(&text).err(), Some(ImageError::NotAnImage));
    }
}

#[test]
fn an_atr_header_can_protect_the_disk() {
    let mut atr = image_with("atr", &[10]).bytes().to_vec();
    atr[15] = 1;
    let mut image = Image::open(&atr).unwrap();
    assert_eq!(image.write(&name("A"), b""), Err(DriveError::ReadOnly));
    assert_eq!(image.erase(&name("F0.DAT")), Err(DriveError::ReadOnly));
}
