//! Thomson MO5 tapes (k7): blocks, with leaders and perhaps noise between them.

use std::ops::Range;

use super::format::{Format, MAKER_MARK, StoredFile, push_file};
use super::surface::Surface;
use super::{ImageError, Kind};
use crate::file_name::PaddedName;
use crate::{Charset, Damage, DriveError, FileName, Notice};

const LEADER: [u8; 16] = [0x01; 16];
/// The end of the leader, and the two bytes that follow it.
const BLOCK_MARK: [u8; 3] = [0x01, 0x3C, 0x5A];
const TO7_START: [u8; 4] = [0xFF, 0x01, 0x3C, 0x00];
/// A tape's first block starts within this many bytes.
const MAX_LEAD_IN_BYTES: usize = 1024;
const MAX_PAYLOAD_BYTES: usize = 254;
/// A block's length counts itself and the checksum.
const LENGTH_OVERHEAD: u8 = 2;

const START_OF_FILE: u8 = 0x00;
const DATA: u8 = 0x01;
const END_OF_FILE: u8 = 0xFF;

const BASIC_PROGRAM: u8 = 0;
const MACHINE_CODE: u8 = 2;
const TEXT: u8 = 3;
const BINARY_MODE: u8 = 0x00;
const TEXT_MODE: u8 = 0xFF;

#[derive(Debug)]
pub(super) struct ThomsonTape;

struct Block {
    kind: u8,
    /// From the start of its leader to its checksum.
    stretch: Range<usize>,
    payload: Range<usize>,
    damage: Option<Damage>,
}

impl ThomsonTape {
    pub(super) fn detect(surface: &Surface) -> Result<Self, ImageError> {
        let bytes = surface.bytes();
        let lead_in = &bytes[..bytes.len().min(MAX_LEAD_IN_BYTES)];
        if find(lead_in, &BLOCK_MARK).is_some() || bytes == Self::blank().1 {
            Ok(Self)
        } else if find(lead_in, &TO7_START).is_some() {
            Err(ImageError::unsupported(&Notice::To7Tape))
        } else {
            Err(ImageError::NotAnImage)
        }
    }

    /// Emulators leave their names in a leader too, where the machine skips them.
    pub(super) fn blank() -> (Self, Vec<u8>) {
        (Self, [MAKER_MARK, &[0]].concat())
    }
}

impl Format for ThomsonTape {
    fn kind(&self) -> Kind {
        Kind::ThomsonTape
    }

    fn block_bytes(&self) -> usize {
        MAX_PAYLOAD_BYTES
    }

    fn mark_offset(&self) -> usize {
        0
    }

    fn scan(&self, surface: &Surface, files: &mut Vec<StoredFile>) -> Result<(), Damage> {
        let mut is_open = false;
        let mut position = 0;
        while let Some(block) = next_block(surface.bytes(), position) {
            position = block.stretch.end;
            if block.kind == START_OF_FILE {
                push_file(files, start_file(surface, &block))?;
                is_open = true;
            } else if let Some(file) = files.last_mut().filter(|_| is_open) {
                continue_file(file, &block);
                is_open = block.kind != END_OF_FILE;
            }
            if block.damage == Some(Damage::CutShort) {
                return Err(Damage::CutShort);
            }
        }
        Ok(())
    }

    fn add(
        &self,
        surface: &mut Surface,
        name: &FileName,
        bytes: &[u8],
        _: &[usize],
    ) -> Result<(), DriveError> {
        let (kind, mode) = kind_and_mode(name, bytes);
        let mut blocks = block(
            START_OF_FILE,
            &[&padded_name(name)?[..], &[kind, mode, mode]].concat(),
        );
        blocks.extend(
            bytes
                .chunks(MAX_PAYLOAD_BYTES)
                .flat_map(|chunk| block(DATA, chunk)),
        );
        blocks.extend(block(END_OF_FILE, &[]));
        // Names may repeat on a tape, and the first is the one that is loaded.
        let namesake = self
            .directory(surface)
            .files
            .into_iter()
            .find(|file| file.name == *name);
        surface.insert(
            namesake.map_or(surface.bytes().len(), |file| file.entries[0].start),
            blocks,
        );
        Ok(())
    }
}

/// A name for a Thomson tape or disk.
pub(super) fn padded_name(name: &FileName) -> Result<PaddedName, DriveError> {
    name.padded(Charset::Thomson, |code| matches!(code, b' '..=b'~'))
}

/// How a Thomson tape or disk labels a file. Logo's own are text of kind 3.
pub(super) fn kind_and_mode(name: &FileName, bytes: &[u8]) -> (u8, u8) {
    match name.extension() {
        "BIN" => (MACHINE_CODE, BINARY_MODE),
        "BAS" if bytes.contains(&0) => (BASIC_PROGRAM, BINARY_MODE),
        "BAS" => (BASIC_PROGRAM, TEXT_MODE),
        _ => (TEXT, TEXT_MODE),
    }
}

/// A file counts as incomplete until its last block is seen.
fn start_file(surface: &Surface, block: &Block) -> StoredFile {
    let payload = &surface.bytes()[block.payload.clone()];
    let name = &payload[..payload.len().min(size_of::<PaddedName>())];
    let mut file = StoredFile::new(
        FileName::from_padded(name, Charset::Thomson),
        block.stretch.clone(),
    );
    file.damage = Some(Damage::PartMissing);
    file
}

fn continue_file(file: &mut StoredFile, block: &Block) {
    file.entries[0].end = block.stretch.end;
    if file.damage != Some(Damage::PartMissing) {
        return;
    }
    if block.kind == END_OF_FILE {
        file.damage = None;
    } else {
        file.spans.push(block.payload.clone());
        file.damage = block.damage.or(file.damage);
    }
}

fn next_block(tape: &[u8], position: usize) -> Option<Block> {
    let mark = position + find(&tape[position..], &BLOCK_MARK)?;
    let leader_bytes = tape[position..mark]
        .iter()
        .rev()
        .take_while(|&&it| it == LEADER[0])
        .count();
    let after_mark = mark + BLOCK_MARK.len();
    let (kind, length) = match tape[after_mark..] {
        [kind, length, ..] => (kind, length),
        _ => (DATA, LENGTH_OVERHEAD),
    };
    let start = after_mark + 2;
    let end = start + usize::from(length.wrapping_sub(LENGTH_OVERHEAD));
    let damage = match tape.get(start..=end) {
        Some(summed) => (sum(summed) != 0).then_some(Damage::Checksum),
        None => Some(Damage::CutShort),
    };
    let inside = |offset: usize| offset.min(tape.len());
    let stretch = mark - leader_bytes..inside(end + 1);
    Some(Block {
        kind,
        stretch,
        payload: inside(start)..inside(end),
        damage,
    })
}

fn block(kind: u8, payload: &[u8]) -> Vec<u8> {
    let length = (payload.len() as u8).wrapping_add(LENGTH_OVERHEAD);
    let checksum = sum(payload).wrapping_neg();
    [
        &LEADER[..],
        &BLOCK_MARK[1..],
        &[kind, length],
        payload,
        &[checksum],
    ]
    .concat()
}

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

fn find(bytes: &[u8], pattern: &[u8]) -> Option<usize> {
    bytes
        .windows(pattern.len())
        .position(|window| window == pattern)
}
