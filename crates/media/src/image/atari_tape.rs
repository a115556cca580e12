//! Atari tapes (CAS): a row of chunks, whose records make files without names.

use super::Kind;
use super::format::{Format, MAKER_MARK, StoredFile, push_file};
use super::surface::{Surface, filled, word_at, word_bytes};
use crate::{Damage, DriveError, FileName};

const TITLE_CHUNK: &[u8] = b"FUJI";
const SPEED_CHUNK: &[u8] = b"baud";
const RECORD_CHUNK: &[u8] = b"data";
const CHUNK_LENGTH_OFFSET: usize = 4;
const CHUNK_HEADER_BYTES: usize = 8;

const BAUD_RATE: usize = 600;
const GAP_BEFORE_FILE_MS: usize = 20_000;
/// The long gap that the Atari leaves for a reader which stops between records, as Logo does.
const GAP_BEFORE_RECORD_MS: usize = 3_000;

/// The Atari measures the tape's speed on these bytes.
const SYNC: [u8; 2] = [0x55, 0x55];
const DATA_OFFSET: usize = 3;
const DATA_BYTES: usize = 128;
const RECORD_BYTES: usize = DATA_OFFSET + DATA_BYTES + 1;
const FULL: u8 = 0xFC;
const PARTIAL: u8 = 0xFA;
const END_OF_FILE: u8 = 0xFE;

#[derive(Debug)]
pub(super) struct AtariTape;

impl AtariTape {
    /// The title's length must be small, or this is just text that starts with the same letters.
    pub(super) fn detect(surface: &Surface) -> Option<Self> {
        let header = surface.get(0, CHUNK_HEADER_BYTES).ok()?;
        (header.starts_with(TITLE_CHUNK) && header.contains(&0)).then_some(Self)
    }

    pub(super) fn blank() -> (Self, Vec<u8>) {
        let chunks = [
            chunk(TITLE_CHUNK, 0, MAKER_MARK),
            chunk(SPEED_CHUNK, BAUD_RATE, &[]),
        ];
        (Self, chunks.concat())
    }
}

impl Format for AtariTape {
    fn kind(&self) -> Kind {
        Kind::AtariTape
    }

    fn file_system(&self) -> &'static str {
        "CAS"
    }

    fn block_bytes(&self) -> usize {
        DATA_BYTES
    }

    fn mark_offset(&self) -> usize {
        CHUNK_HEADER_BYTES
    }

    fn scan(&self, surface: &Surface, files: &mut Vec<StoredFile>) -> Result<(), Damage> {
        let mut open_file = None;
        let outcome = scan_chunks(surface, files, &mut open_file);
        let Some(mut file) = open_file else {
            return outcome;
        };
        // The last file has no end, so anything added to the tape would become a part of it.
        file.damage.get_or_insert(Damage::CutShort);
        push_file(files, file)?;
        Err(Damage::CutShort)
    }

    fn add(
        &self,
        surface: &mut Surface,
        _: &FileName,
        bytes: &[u8],
        _: &[usize],
    ) -> Result<(), DriveError> {
        let records = bytes
            .chunks(DATA_BYTES)
            .map(data_record)
            .chain([record(END_OF_FILE, &[])]);
        for (index, record) in records.enumerate() {
            let gap_ms = if index == 0 {
                GAP_BEFORE_FILE_MS
            } else {
                GAP_BEFORE_RECORD_MS
            };
            surface.append(&chunk(RECORD_CHUNK, gap_ms, &record));
        }
        Ok(())
    }
}

fn scan_chunks(
    surface: &Surface,
    files: &mut Vec<StoredFile>,
    open_file: &mut Option<StoredFile>,
) -> Result<(), Damage> {
    let mut start = 0;
    while start < surface.bytes().len() {
        let header = surface.get(start, CHUNK_HEADER_BYTES)?;
        let offset = start + CHUNK_HEADER_BYTES;
        let record = surface.get(offset, word_at(header, CHUNK_LENGTH_OFFSET))?;
        let end = offset + record.len();
        if header.starts_with(RECORD_CHUNK) {
            let name = || FileName::from_host(&(files.len() + 1).to_string());
            let mut file = open_file
                .take()
                .unwrap_or_else(|| StoredFile::new(name(), start..end));
            file.entries[0].end = end;
            if file.damage.is_none() {
                file.damage = add_record(surface, offset, record, &mut file).err();
            }
            if record.get(SYNC.len()) == Some(&END_OF_FILE) {
                push_file(files, file)?;
            } else {
                *open_file = Some(file);
            }
        }
        start = end;
    }
    Ok(())
}

/// Adds to a file the data of the record that starts at `offset`.
fn add_record(
    surface: &Surface,
    offset: usize,
    record: &[u8],
    file: &mut StoredFile,
) -> Result<(), Damage> {
    file.add_span(surface, offset + DATA_OFFSET, data_length(record)?)
}

/// Returns how many bytes of data a record holds. Recordings of real tapes may have a stray byte
/// after the checksum.
fn data_length(record: &[u8]) -> Result<usize, Damage> {
    let record = record
        .first_chunk::<RECORD_BYTES>()
        .ok_or(Damage::Garbled)?;
    let [summed @ .., sum] = record;
    if checksum(summed) != *sum {
        return Err(Damage::Checksum);
    }
    let last_byte = usize::from(summed[summed.len() - 1]);
    match record[SYNC.len()] {
        FULL => Ok(DATA_BYTES),
        PARTIAL if last_byte < DATA_BYTES => Ok(last_byte),
        END_OF_FILE => Ok(0),
        _ => Err(Damage::Garbled),
    }
}

fn chunk(kind: &[u8], aux: usize, data: &[u8]) -> Vec<u8> {
    [kind, &word_bytes(data.len()), &word_bytes(aux), data].concat()
}

fn data_record(data: &[u8]) -> Vec<u8> {
    if data.len() == DATA_BYTES {
        return record(FULL, data);
    }
    let mut padded = filled(data, DATA_BYTES - 1, 0);
    padded.push(data.len() as u8);
    record(PARTIAL, &padded)
}

fn record(control: u8, data: &[u8]) -> Vec<u8> {
    let mut record = [&SYNC[..], &[control], &filled(data, DATA_BYTES, 0)].concat();
    record.push(checksum(&record));
    record
}

/// Returns a sum in which each carry is added back in.
fn checksum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum: u8, &byte| {
        let (sum, carry) = sum.overflowing_add(byte);
        sum + u8::from(carry)
    })
}
