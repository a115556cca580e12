//! SAP, an archive of the sectors of a Thomson disk.

use std::borrow::Cow;

use super::super::ImageError;
use super::super::thomson_disk::TRACK_SECTORS;
use super::tracks::{Place, Sector, Tracks};
use crate::{Damage, Notice};

pub(super) const NAME: &str = "SAP";

/// The signature, which follows the byte of flags.
const SIGNATURE: &[u8] = b"SYSTEME D'ARCHIVAGE";
const HEADER_BYTES: usize = 66;
const DOUBLE_DENSITY: u8 = 0x01;
const FORTY_TRACKS: u8 = 0x02;
const TWO_SIDES: u8 = 0x80;

/// A record starts with its sector's mode, protection, track and number.
const RECORD_HEADER_BYTES: usize = 4;
const CHECKSUM_BYTES: usize = 2;
const SCRAMBLER: u8 = 0xB3;
/// The sizes that the low two bits of a mode stand for on protected disks.
const MODE_SIZES: [usize; 4] = [256, 128, 1024, 512];
const CHECKSUM_POLYNOMIAL: u16 = 0x8408;

struct Record {
    track: usize,
    number: usize,
    data: Vec<u8>,
    has_checksum: bool,
    is_sound: bool,
}

/// Returns the sectors of a SAP file, or `None` if the bytes are not one.
pub(super) fn open(bytes: &[u8]) -> Result<Option<Tracks<'static>>, ImageError> {
    let Some((&flags, after_flags)) = bytes.split_first() else {
        return Ok(None);
    };
    let known_flags = DOUBLE_DENSITY | FORTY_TRACKS | TWO_SIDES;
    if flags & !known_flags != 0 || !after_flags.starts_with(SIGNATURE) {
        return Ok(None);
    }
    let sector_bytes = 128 << (flags & DOUBLE_DENSITY);
    let side_tracks = if flags & FORTY_TRACKS == 0 { 80 } else { 40 };
    let records = read_records(bytes.get(HEADER_BYTES..).unwrap_or_default(), sector_bytes);
    // A writer that leaves out the checksums or the numbers does so for every sector.
    let has_checksums = records.iter().any(|record| record.has_checksum);
    let has_numbers = records.iter().any(|record| record.number > 0);

    let mut tracks = Tracks::default();
    let mut offset = 0;
    for record in records {
        let tracks_before = offset / sector_bytes / TRACK_SECTORS;
        let mut place = Place {
            cylinder: tracks_before % side_tracks,
            side: tracks_before / side_tracks,
            number: offset / sector_bytes % TRACK_SECTORS + 1,
        };
        if has_numbers {
            place.cylinder = record.track;
            place.number = record.number;
        }
        offset += record.data.len().max(sector_bytes);
        let sector = Sector {
            size_bytes: record.data.len(),
            start: Cow::Owned(record.data),
            filler: [0; 4],
            damage: (has_checksums && !record.is_sound).then_some(Damage::Checksum),
        };
        tracks.add(place, sector)?;
    }
    if tracks.is_empty() {
        return Err(ImageError::bad_container(NAME, Notice::NoTracks));
    }
    Ok(Some(tracks))
}

fn read_records(mut rest: &[u8], usual_bytes: usize) -> Vec<Record> {
    let mut records = Vec::new();
    while let Some(record) = next_record(rest, usual_bytes) {
        rest = &rest[RECORD_HEADER_BYTES + record.data.len() + CHECKSUM_BYTES..];
        records.push(record);
    }
    records
}

/// A record has an unusual size only if its checksum bears that out, so that a damaged mode does
/// not shift all the records after it.
fn next_record(rest: &[u8], usual_bytes: usize) -> Option<Record> {
    let size_code = rest.first()? & 0b11;
    if size_code != 0
        && let Some(record) = record_of_size(rest, MODE_SIZES[usize::from(size_code)])
        && record.is_sound
    {
        return Some(record);
    }
    record_of_size(rest, usual_bytes)
}

fn record_of_size(rest: &[u8], size_bytes: usize) -> Option<Record> {
    let (header, rest) = rest.split_first_chunk::<RECORD_HEADER_BYTES>()?;
    let (scrambled, rest) = rest.split_at_checked(size_bytes)?;
    let stored = u16::from_be_bytes(*rest.first_chunk()?);
    let data: Vec<u8> = scrambled.iter().map(|byte| byte ^ SCRAMBLER).collect();
    Some(Record {
        track: usize::from(header[2]),
        number: usize::from(header[3]),
        has_checksum: stored != 0,
        is_sound: stored == checksum(header.iter().chain(&data)),
        data,
    })
}

/// Returns the CCITT's CRC, taken from the lowest bit of each byte upwards.
fn checksum<'a>(bytes: impl Iterator<Item = &'a u8>) -> u16 {
    static STEPS: [u16; 256] = checksum_steps();
    let mut sum = u16::MAX;
    for &byte in bytes {
        sum = (sum >> 8) ^ STEPS[usize::from(sum as u8 ^ byte)];
    }
    sum
}

const fn checksum_steps() -> [u16; 256] {
    let mut steps = [0; 256];
    let mut byte = 0;
    while byte < steps.len() {
        let mut sum = byte as u16;
        let mut bit = 0;
        while bit < u8::BITS {
            sum = (sum >> 1) ^ ((sum & 1) * CHECKSUM_POLYNOMIAL);
            bit += 1;
        }
        steps[byte] = sum;
        byte += 1;
    }
    steps
}
