//! Thomson MO5 tapes (k7): blocks, with leaders and perhaps noise between them.

use std::ops::Range;

use super::format::{Format, MAKER_MARK, StoredFile, push_file};
use super::surface::Surface;
use super::thomson_label::{kind_and_mode, padded_name};
use super::{ImageError, Kind};
use crate::file_name::PaddedName;
use crate::{Charset, Damage, DriveError, FileName, Notice};

const LEADER: [u8; 16] = [0x01; 16];
/// The end of the leader, and the two bytes that follow it.
const BLOCK_MARK: [u8; 3] = [0x01, 0x3C, 0x5A];
const TO7_START: [u8; 4] = [0xFF, 0x01, 0x3C, 0x00];
/// The most bytes that may come before a tape's first block.
const MAX_LEAD_IN_BYTES: usize = 1024;
const MAX_PAYLOAD_BYTES: usize = 254;
/// A block's length counts itself and the checksum.
const LENGTH_OVERHEAD: u8 = 2;

const START_OF_FILE: u8 = 0x00;
const DATA: u8 = 0x01;
const END_OF_FILE: u8 = 0xFF;

#[derive(Debug)]
pub(super) struct ThomsonTape;

struct Block {
    kind: u8,
    /// The bytes from the start of its leader to its checksum.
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
            Err(ImageError::foreign(Notice::To7Tape, Notice::UseItsOwnTools))
        } else {
            Err(ImageError::NotAnImage)
        }
    }

    /// Makes a tape that holds only the mark. Emulators leave their names in a leader too, where
    /// the machine skips them.
    pub(super) fn blank() -> (Self, Vec<u8>) {
        (Self, [MAKER_MARK, &[0]].concat())
    }
}

impl Format for ThomsonTape {
    fn kind(&self) -> Kind {
        Kind::ThomsonTape
    }

    fn file_system(&self) -> &'static str {
        "k7"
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
            } else if is_open && let Some(file) = files.last_mut() {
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
        let label = [&padded_name(name)?[..], &[kind, mode, mode]].concat();
        let mut blocks = encode_block(START_OF_FILE, &label);
        for chunk in bytes.chunks(MAX_PAYLOAD_BYTES) {
            blocks.extend(encode_block(DATA, chunk));
        }
        blocks.extend(encode_block(END_OF_FILE, &[]));
        // Names may repeat on a tape, and the first is the one that is loaded.
        let files = self.directory(surface).files;
        let offset = match files.iter().find(|file| file.name == *name) {
            Some(file) => file.entries[0].start,
            None => surface.bytes().len(),
        };
        surface.insert(offset, blocks);
        Ok(())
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
        .take_while(|&&byte| byte == LEADER[0])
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

fn encode_block(kind: u8, payload: &[u8]) -> Vec<u8> {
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
