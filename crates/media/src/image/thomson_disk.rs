//! Thomson disks (fd). An image may hold four sides; new files go on the first.

use super::Kind;
use super::format::{Format, StoredFile, allocate};
use super::surface::{Surface, filled};
use super::thomson_label::{kind_and_mode, padded_name};
use crate::{Charset, Damage, DriveError, FileName};

pub(super) const SECTOR_BYTES: usize = 256;
/// The last byte of a sector holds no data.
const SECTOR_DATA_BYTES: usize = 255;
const BLOCK_SECTORS: usize = 8;
const BLOCK_BYTES: usize = BLOCK_SECTORS * SECTOR_BYTES;
const TRACK_BYTES: usize = 2 * BLOCK_BYTES;
const SIDE_BLOCKS: usize = 160;
const MAX_SIDES: usize = 4;
const FORMAT_FILLER: u8 = 0xE5;

/// Track 20 holds the disk's name, then the table of blocks, then the directory.
const SYSTEM_BLOCKS: [usize; 2] = [40, 41];
const NAME_OFFSET: usize = SYSTEM_BLOCKS[0] * BLOCK_BYTES;
const TABLE_OFFSET: usize = NAME_OFFSET + SECTOR_BYTES + 1;
const DIRECTORY_OFFSET: usize = NAME_OFFSET + 2 * SECTOR_BYTES;
const ENTRY_COUNT: usize = 112;

const FREE: u8 = 0xFF;
const RESERVED: u8 = 0xFE;
/// The link of a file's last block is this, plus the number of sectors used, from 1 to 8.
const LAST_BLOCK: u8 = 0xC0;

const ENTRY_BYTES: usize = 32;
const KIND_OFFSET: usize = 11;
const FIRST_BLOCK_OFFSET: usize = 13;
const LAST_SECTOR_BYTES_OFFSET: usize = 14;
const DELETED: u8 = 0x00;
const NEVER_USED: u8 = 0xFF;

#[derive(Debug)]
pub(super) struct ThomsonDisk;

impl ThomsonDisk {
    pub(super) fn detect(surface: &Surface) -> Option<Self> {
        is_formatted(surface, 0).then_some(Self)
    }

    pub(super) fn blank(track_count: usize) -> (Self, Vec<u8>) {
        let mut image = vec![FORMAT_FILLER; track_count * TRACK_BYTES];
        let block_count = image.len() / BLOCK_BYTES;
        image[NAME_OFFSET..][..TRACK_BYTES].fill(FREE);
        image[TABLE_OFFSET - 1] = 0;
        for block in (block_count..SIDE_BLOCKS).chain(SYSTEM_BLOCKS) {
            image[link_offset(block)] = RESERVED;
        }
        (Self, image)
    }
}

impl Format for ThomsonDisk {
    fn kind(&self) -> Kind {
        Kind::ThomsonDisk
    }

    fn block_bytes(&self) -> usize {
        BLOCK_SECTORS * SECTOR_DATA_BYTES
    }

    fn mark_offset(&self) -> usize {
        NAME_OFFSET
    }

    fn scan(&self, surface: &Surface, files: &mut Vec<StoredFile>) -> Result<(), Damage> {
        for side in (0..MAX_SIDES).filter(|&side| is_formatted(surface, side)) {
            for offset in entry_offsets(side) {
                let entry = surface.get(offset, ENTRY_BYTES)?;
                if !matches!(entry[0], DELETED | NEVER_USED) {
                    let name = FileName::from_padded(&entry[..KIND_OFFSET], Charset::Thomson);
                    let mut file = StoredFile::new(name, offset..offset + ENTRY_BYTES);
                    file.damage = follow_chain(surface, side, entry, &mut file).err();
                    files.push(file);
                }
            }
        }
        Ok(())
    }

    fn free_blocks(&self, surface: &Surface) -> Option<Vec<usize>> {
        let is_free = |&block: &usize| {
            surface.byte(link_offset(block)) == Ok(FREE)
                && surface.get(block * BLOCK_BYTES, BLOCK_BYTES).is_ok()
        };
        Some((0..SIDE_BLOCKS).filter(is_free).collect())
    }

    fn add(
        &self,
        surface: &mut Surface,
        name: &FileName,
        bytes: &[u8],
        free_blocks: &[usize],
    ) -> Result<(), DriveError> {
        let padded = padded_name(name)?;
        let is_free = |&offset: &usize| matches!(surface.byte(offset), Ok(DELETED | NEVER_USED));
        let entry_offset = entry_offsets(0).find(is_free).ok_or(DriveError::Full)?;
        let sector_count = bytes.len().div_ceil(SECTOR_DATA_BYTES).max(1);
        let blocks = allocate(free_blocks, sector_count.div_ceil(BLOCK_SECTORS))?;
        let mut chunks = bytes.chunks(SECTOR_DATA_BYTES);
        for (index, &block) in blocks.iter().enumerate() {
            let used_sectors = (sector_count - index * BLOCK_SECTORS).min(BLOCK_SECTORS);
            for offset in sector_offsets(block, used_sectors) {
                let chunk = chunks.next().unwrap_or_default();
                surface.put(offset, &filled(chunk, SECTOR_BYTES, 0))?;
            }
            let link = match blocks.get(index + 1) {
                Some(&next) => next as u8,
                None => LAST_BLOCK + used_sectors as u8,
            };
            surface.put(link_offset(block), &[link])?;
        }
        let (kind, mode) = kind_and_mode(name, bytes);
        let last_sector_bytes = (bytes.len() - (sector_count - 1) * SECTOR_DATA_BYTES) as u8;
        let entry = [
            &padded[..],
            &[kind, mode, blocks[0] as u8, 0, last_sector_bytes],
        ]
        .concat();
        Ok(surface.put(entry_offset, &filled(&entry, ENTRY_BYTES, 0))?)
    }

    fn remove(&self, surface: &mut Surface, file: &StoredFile) -> Result<(), Damage> {
        for &block in &file.blocks {
            surface.put(link_offset(block), &[FREE])?;
        }
        surface.put(file.entries[0].start, &[DELETED])
    }
}

fn is_formatted(surface: &Surface, side: usize) -> bool {
    let Ok(table) = surface.get(link_offset(side * SIDE_BLOCKS), SIDE_BLOCKS / 2) else {
        return false;
    };
    let is_link = |&&link: &&u8| {
        link >= RESERVED || used_sectors(link).is_some() || usize::from(link) < SIDE_BLOCKS
    };
    let has_room = table.iter().any(|&link| link != RESERVED);
    let is_plausible = has_room && table.iter().filter(is_link).count() * 10 >= table.len() * 9;
    is_plausible && SYSTEM_BLOCKS.iter().all(|&block| table[block] == RESERVED)
}

fn side_offset(side: usize) -> usize {
    side * SIDE_BLOCKS * BLOCK_BYTES
}

/// Returns where a block's link lies. Blocks are numbered on through all the sides.
fn link_offset(block: usize) -> usize {
    side_offset(block / SIDE_BLOCKS) + TABLE_OFFSET + block % SIDE_BLOCKS
}

fn entry_offsets(side: usize) -> impl Iterator<Item = usize> {
    (0..ENTRY_COUNT).map(move |index| side_offset(side) + DIRECTORY_OFFSET + index * ENTRY_BYTES)
}

fn sector_offsets(block: usize, count: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |index| block * BLOCK_BYTES + index * SECTOR_BYTES)
}

/// Returns how many sectors a link says are used, if it marks a file's last block.
fn used_sectors(link: u8) -> Option<usize> {
    let count = usize::from(link.checked_sub(LAST_BLOCK)?);
    (1..=BLOCK_SECTORS).contains(&count).then_some(count)
}

fn follow_chain(
    surface: &Surface,
    side: usize,
    entry: &[u8],
    file: &mut StoredFile,
) -> Result<(), Damage> {
    let first_block = side * SIDE_BLOCKS;
    let mut link = entry[FIRST_BLOCK_OFFSET];
    while used_sectors(link).is_none() {
        let block = first_block + usize::from(link);
        if SYSTEM_BLOCKS.contains(&usize::from(link)) {
            return Err(Damage::ChainLeaves(block));
        }
        file.claim(block, first_block..first_block + SIDE_BLOCKS)?;
        link = surface.byte(link_offset(block))?;
        for offset in sector_offsets(block, used_sectors(link).unwrap_or(BLOCK_SECTORS)) {
            file.add_span(surface, offset, SECTOR_DATA_BYTES)?;
        }
    }
    let last = file.spans.last_mut().ok_or(Damage::PartMissing)?;
    let count = [
        entry[LAST_SECTOR_BYTES_OFFSET],
        entry[LAST_SECTOR_BYTES_OFFSET + 1],
    ];
    last.end = last.start + last_sector_length(count, &surface.bytes()[last.clone()]);
    Ok(())
}

/// Returns how many bytes of a file's last sector are data, given the count in its entry.
fn last_sector_length(count: [u8; 2], sector: &[u8]) -> usize {
    let count = usize::from(u16::from_be_bytes(count));
    if count > 0 {
        return count.min(SECTOR_DATA_BYTES);
    }
    // Some real files claim no bytes of a last sector that does hold data.
    let last_used = sector.iter().rposition(|&byte| byte != 0);
    last_used.map_or(0, |index| index + 1)
}
