//! PICCOLINE and Partner disks, under Concurrent CP/M-86.

mod detect;

use std::ops::Range;

use super::Kind;
use super::format::{Format, StoredFile, allocate};
use super::surface::{Surface, filled, word_at, word_bytes};
use crate::{CONTROL_Z, Charset, Damage, DriveError, FileName};

const RESERVED_BYTES: usize = 0x8000;
const BLOCK_BYTES: usize = 2048;
const DATA_BLOCKS: Range<usize> = 8..600;
const DIRECTORY: Range<usize> = RESERVED_BYTES..block_offset(DATA_BLOCKS.start);
const RECORD_BYTES: usize = 128;
const EXTENT_BLOCKS: usize = 8;
const EXTENT_BYTES: usize = EXTENT_BLOCKS * BLOCK_BYTES;
const PARTNER_SIGNATURE: &[u8] = b"RC750";
/// In the reserved tracks, clear of the signature.
const MARK_OFFSET: usize = 16;

const ENTRY_BYTES: usize = 32;
const NAME: Range<usize> = 1..12;
const READ_ONLY_OFFSET: usize = 9;
const EXTENT_LOW_OFFSET: usize = 12;
const LAST_RECORD_BYTES_OFFSET: usize = 13;
const EXTENT_HIGH_OFFSET: usize = 14;
const RECORD_COUNT_OFFSET: usize = 15;
const BLOCKS_OFFSET: usize = 16;
/// The low byte of an extent's number counts up to this.
const EXTENTS_PER_MODULE: usize = 32;
/// The top bit of each character of a name is an attribute.
const ATTRIBUTE_BIT: u8 = 0x80;
const FORBIDDEN_IN_NAMES: &[u8] = b",;=";

const LAST_USER: u8 = 15;
/// The entries after the users' hold the passwords of their files.
const LAST_PASSWORD: u8 = 31;
const LABEL: u8 = 0x20;
/// Every fourth entry may hold the dates of the three before it.
const DATE_STAMPS: u8 = 0x21;
const DATE_STAMP_BYTES: usize = 10;
const ENTRIES_PER_STAMP_GROUP: usize = 4;
const FREE: u8 = 0xE5;
/// A few entries of unknown kinds are kept. More than these are not entries at all.
const MOST_STRANGE_ENTRIES: usize = 16;

#[derive(Debug)]
pub(super) struct Cpm {
    kind: Kind,
    directory_end: usize,
}

/// A directory entry of a file, which describes up to 16K of it.
struct Extent<'a> {
    offset: usize,
    entry: &'a [u8],
}

/// The directory entries of one file.
struct FileExtents<'a> {
    /// The user's number, followed by the name.
    user_and_name: Vec<u8>,
    extents: Vec<Extent<'a>>,
}

impl Extent<'_> {
    fn is_file(&self) -> bool {
        self.entry[0] <= LAST_USER && has_name(self.entry) && self.entry[EXTENT_HIGH_OFFSET] < b' '
    }

    /// Returns whether it has just the blocks that its records need in this format.
    fn is_sound(&self) -> bool {
        let record_bytes = usize::from(self.entry[RECORD_COUNT_OFFSET]) * RECORD_BYTES;
        let used_blocks = self.blocks().filter(|&block| block > 0).count();
        used_blocks == record_bytes.div_ceil(BLOCK_BYTES)
            && self.blocks().all(|block| block < DATA_BLOCKS.end)
    }

    fn is_blank(&self) -> bool {
        self.entry.iter().all(|&byte| byte == self.entry[0])
    }

    fn is_text(&self) -> bool {
        let is_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        self.entry.iter().all(is_text)
    }

    /// Returns the user's number and the name, without attributes.
    fn user_and_name(&self) -> Vec<u8> {
        self.entry[..NAME.end]
            .iter()
            .map(|byte| byte & !ATTRIBUTE_BIT)
            .collect()
    }

    fn number(&self) -> usize {
        usize::from(self.entry[EXTENT_LOW_OFFSET])
            + usize::from(self.entry[EXTENT_HIGH_OFFSET]) * EXTENTS_PER_MODULE
    }

    fn blocks(&self) -> impl Iterator<Item = usize> {
        (BLOCKS_OFFSET..ENTRY_BYTES)
            .step_by(2)
            .map(|offset| word_at(self.entry, offset))
    }

    /// Returns the size that the file has if this is its last extent.
    fn end_bytes(&self) -> usize {
        let record_bytes = usize::from(self.entry[RECORD_COUNT_OFFSET]) * RECORD_BYTES;
        let unused_bytes = match usize::from(self.entry[LAST_RECORD_BYTES_OFFSET]) {
            used @ 1..RECORD_BYTES => RECORD_BYTES - used,
            _ => 0,
        };
        (self.number() * EXTENT_BYTES + record_bytes).saturating_sub(unused_bytes)
    }
}

impl Cpm {
    pub(super) fn detect(surface: &Surface) -> Option<Self> {
        let directory_end = detect::directory_end(surface)?;
        let is_partner = surface.bytes().starts_with(PARTNER_SIGNATURE);
        let kind = if is_partner {
            Kind::PartnerDisk
        } else {
            Kind::PiccolineDisk
        };
        Some(Self {
            kind,
            directory_end,
        })
    }

    pub(super) fn blank() -> (Self, Vec<u8>) {
        let disk = Self {
            kind: Kind::PiccolineDisk,
            directory_end: DIRECTORY.end,
        };
        (disk, vec![FREE; block_offset(DATA_BLOCKS.end)])
    }
}

impl Format for Cpm {
    fn kind(&self) -> Kind {
        self.kind
    }

    fn file_system(&self) -> &'static str {
        "Concurrent CP/M-86"
    }

    fn block_bytes(&self) -> usize {
        BLOCK_BYTES
    }

    fn mark_offset(&self) -> usize {
        MARK_OFFSET
    }

    fn scan(&self, surface: &Surface, files: &mut Vec<StoredFile>) -> Result<(), Damage> {
        let mut found = Vec::new();
        let mut outcome = Ok(());
        let mut strange_entries = 0;
        for offset in (DIRECTORY.start..self.directory_end).step_by(ENTRY_BYTES) {
            match surface
                .get(offset, ENTRY_BYTES)
                .map(|entry| Extent { offset, entry })
            {
                Ok(extent) if extent.is_file() => add_extent(&mut found, extent),
                Ok(extent) if extent.entry[0] <= LAST_USER => outcome = Err(Damage::Garbled),
                Ok(extent) => strange_entries += usize::from(!detect::is_entry(&extent)),
                Err(damage) => outcome = Err(damage),
            }
        }
        // The machine would take a file that lies in its directory for entries.
        if self.directory_end < DIRECTORY.end || strange_entries > MOST_STRANGE_ENTRIES {
            outcome = Err(Damage::Garbled);
        }
        let blocks = (self.directory_end - RESERVED_BYTES) / BLOCK_BYTES..DATA_BLOCKS.end;
        for file in found {
            files.push(assemble(surface, file, blocks.clone()));
        }
        outcome
    }

    /// There is no map: a block is free if no file names it.
    fn free_blocks(&self, surface: &Surface) -> Option<Vec<usize>> {
        let is_readable = |&block: &usize| surface.get(block_offset(block), BLOCK_BYTES).is_ok();
        Some(DATA_BLOCKS.filter(is_readable).collect())
    }

    fn add(
        &self,
        surface: &mut Surface,
        name: &FileName,
        bytes: &[u8],
        free_blocks: &[usize],
    ) -> Result<(), DriveError> {
        let is_valid = |code: u8| code.is_ascii_graphic() && !FORBIDDEN_IN_NAMES.contains(&code);
        let name = name.padded(Charset::Danish7Bit, is_valid)?;
        let blocks = allocate(free_blocks, bytes.len().div_ceil(BLOCK_BYTES))?;
        for (&block, chunk) in blocks.iter().zip(bytes.chunks(BLOCK_BYTES)) {
            surface.put(block_offset(block), &filled(chunk, BLOCK_BYTES, CONTROL_Z))?;
        }
        for number in 0..bytes.len().div_ceil(EXTENT_BYTES).max(1) {
            let length = (bytes.len() - number * EXTENT_BYTES).min(EXTENT_BYTES);
            let mut entry = filled(&[&[0], &name[..]].concat(), BLOCKS_OFFSET, 0);
            entry[EXTENT_LOW_OFFSET] = (number % EXTENTS_PER_MODULE) as u8;
            entry[EXTENT_HIGH_OFFSET] = (number / EXTENTS_PER_MODULE) as u8;
            entry[LAST_RECORD_BYTES_OFFSET] = (length % RECORD_BYTES) as u8;
            entry[RECORD_COUNT_OFFSET] = length.div_ceil(RECORD_BYTES) as u8;
            let own_blocks = blocks
                .iter()
                .skip(number * EXTENT_BLOCKS)
                .take(EXTENT_BLOCKS);
            entry.extend(own_blocks.flat_map(|&block| word_bytes(block)));
            put_entry(surface, &filled(&entry, ENTRY_BYTES, 0))?;
        }
        Ok(())
    }

    fn remove(&self, surface: &mut Surface, file: &StoredFile) -> Result<(), Damage> {
        for entry in &file.entries {
            surface.put(entry.start, &[FREE])?;
        }
        Ok(())
    }
}

const fn block_offset(block: usize) -> usize {
    RESERVED_BYTES + block * BLOCK_BYTES
}

/// Adds an extent to the file that it belongs to, which may be a new one.
fn add_extent<'a>(files: &mut Vec<FileExtents<'a>>, extent: Extent<'a>) {
    let user_and_name = extent.user_and_name();
    match files
        .iter_mut()
        .find(|file| file.user_and_name == user_and_name)
    {
        Some(file) => file.extents.push(extent),
        None => files.push(FileExtents {
            user_and_name,
            extents: vec![extent],
        }),
    }
}

fn has_name(entry: &[u8]) -> bool {
    entry[NAME].iter().all(|byte| byte & !ATTRIBUTE_BIT >= b' ')
}

fn assemble(surface: &Surface, found: FileExtents<'_>, blocks: Range<usize>) -> StoredFile {
    let mut extents = found.extents;
    extents.sort_by_key(Extent::number);
    let name = FileName::from_padded(&found.user_and_name[NAME], Charset::Danish7Bit);
    let mut file = StoredFile::new(name, 0..0);
    let user = found.user_and_name[0];
    if user != 0 {
        file.folder = format!("{user}/");
    }
    file.entries = extents
        .iter()
        .map(|extent| extent.offset..extent.offset + ENTRY_BYTES)
        .collect();
    file.locked = user != 0
        || extents
            .iter()
            .any(|extent| extent.entry[READ_ONLY_OFFSET] & ATTRIBUTE_BIT != 0);
    file.damage = follow_extents(surface, &extents, blocks, &mut file).err();
    file.blocks.extend(extents.iter().flat_map(Extent::blocks));
    file
}

fn follow_extents(
    surface: &Surface,
    extents: &[Extent<'_>],
    blocks: Range<usize>,
    file: &mut StoredFile,
) -> Result<(), Damage> {
    let mut wanted_bytes = extents.last().map_or(0, Extent::end_bytes);
    let in_order = extents
        .iter()
        .enumerate()
        .take_while(|(index, extent)| extent.number() == *index);
    for block in in_order.flat_map(|(_, extent)| extent.blocks()) {
        if wanted_bytes == 0 || block == 0 {
            break;
        }
        file.claim(block, blocks.clone())?;
        let length = wanted_bytes.min(BLOCK_BYTES);
        file.add_span(surface, block_offset(block), length)?;
        wanted_bytes -= length;
    }
    if wanted_bytes > 0 {
        Err(Damage::PartMissing)
    } else {
        Ok(())
    }
}

/// Uses the first free entry, and clears the dates that an earlier file left for it.
fn put_entry(surface: &mut Surface, entry: &[u8]) -> Result<(), DriveError> {
    let is_free = |&offset: &usize| surface.byte(offset) == Ok(FREE);
    let offset = DIRECTORY
        .step_by(ENTRY_BYTES)
        .find(is_free)
        .ok_or(DriveError::Full)?;
    surface.put(offset, entry)?;
    let index_in_group = offset / ENTRY_BYTES % ENTRIES_PER_STAMP_GROUP;
    let stamps = offset + (ENTRIES_PER_STAMP_GROUP - 1 - index_in_group) * ENTRY_BYTES;
    if surface.byte(stamps) == Ok(DATE_STAMPS) {
        surface.put(
            stamps + 1 + index_in_group * DATE_STAMP_BYTES,
            &[0; DATE_STAMP_BYTES],
        )?;
    }
    Ok(())
}
