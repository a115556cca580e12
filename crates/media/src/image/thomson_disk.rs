//! Thomson disks (fd). An image may hold four sides; new files go on the first.

mod layout;

use super::Kind;
use super::format::{Format, StoredFile, allocate};
use super::surface::{Surface, filled};
use super::thomson_label::{kind_and_mode, padded_name};
use crate::{Charset, Damage, DriveError, FileName};
use layout::{Layout, Order};

/// The sizes of a sector in double and in single density.
pub(super) const SECTOR_SIZES: [usize; 2] = [256, 128];
pub(super) const TRACK_SECTORS: usize = 16;
pub(super) const SIDE_TRACKS: usize = 80;
const BLOCK_SECTORS: usize = 8;
/// Blocks are numbered on through all the sides, with this many for each.
const SIDE_BLOCKS: usize = 160;
const FORMAT_FILLER: u8 = 0xE5;

/// Track 20 holds the disk's name, then the table of blocks, then the directory.
const SYSTEM_BLOCKS: [usize; 2] = [40, 41];
const NAME_SECTOR: usize = SYSTEM_BLOCKS[0] * BLOCK_SECTORS;
const TABLE_SECTOR: usize = NAME_SECTOR + 1;
const DIRECTORY_SECTOR: usize = NAME_SECTOR + 2;
const DIRECTORY_SECTORS: usize = 14;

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
pub(super) struct ThomsonDisk {
    layout: Layout,
}

impl ThomsonDisk {
    /// Recognises an fd file of double density.
    pub(super) fn detect_usual(surface: &Surface) -> Option<Self> {
        let disk = Self::in_layout(Layout::USUAL, surface);
        disk.is_formatted(surface, 0).then_some(disk)
    }

    /// Recognises single density, and sides that take turns. Each is one more place where other
    /// data could look like a table, so the table's first byte must be right too.
    pub(super) fn detect_unusual(surface: &Surface) -> Option<Self> {
        let [double, single] = SECTOR_SIZES;
        let in_turn = |sector_bytes| Self {
            layout: Layout {
                sector_bytes,
                order: Order::InTurn,
            },
        };
        let single_density = Self::in_layout(Layout::side_after_side(single), surface);
        let disks = [in_turn(double), single_density, in_turn(single)];
        disks.into_iter().find(|disk| {
            let first_byte = surface.byte(disk.layout.offset(0, TABLE_SECTOR));
            disk.is_formatted(surface, 0) && matches!(first_byte, Ok(0 | FREE))
        })
    }

    /// A side has 40 tracks if the second side's table follows that soon.
    fn in_layout(layout: Layout, surface: &Surface) -> Self {
        let short = Self {
            layout: layout.with_short_sides(),
        };
        let long = Self { layout };
        let mut upper_blocks = short.layout.side_blocks()..layout.side_blocks();
        let uses_upper_blocks = upper_blocks.any(|block| {
            let link = surface.byte(long.link_offset(block));
            link.is_ok_and(|link| used_sectors(link).is_some())
        });
        if short.is_formatted(surface, 1) && !uses_upper_blocks {
            short
        } else {
            long
        }
    }

    pub(super) fn blank(track_count: usize) -> (Self, Vec<u8>) {
        let layout = Layout::USUAL;
        let disk = Self { layout };
        let sector_count = track_count * TRACK_SECTORS;
        let mut image = vec![FORMAT_FILLER; layout.offset(0, sector_count)];
        image[layout.offset(0, NAME_SECTOR)..layout.offset(0, NAME_SECTOR + TRACK_SECTORS)]
            .fill(FREE);
        image[layout.offset(0, TABLE_SECTOR)] = 0;
        for block in (sector_count / BLOCK_SECTORS..SIDE_BLOCKS).chain(SYSTEM_BLOCKS) {
            image[disk.link_offset(block)] = RESERVED;
        }
        (disk, image)
    }

    fn is_formatted(&self, surface: &Surface, side: usize) -> bool {
        let Ok(table) = surface.get(self.link_offset(side * SIDE_BLOCKS), SIDE_BLOCKS / 2) else {
            return false;
        };
        let is_link = |&&link: &&u8| {
            link >= RESERVED || used_sectors(link).is_some() || usize::from(link) < SIDE_BLOCKS
        };
        let has_room = table.iter().any(|&link| link != RESERVED);
        let is_plausible = has_room && table.iter().filter(is_link).count() * 10 >= table.len() * 9;
        is_plausible && SYSTEM_BLOCKS.iter().all(|&block| table[block] == RESERVED)
    }

    /// Returns whether a side has files that cannot be found, because its table was not read.
    fn has_lost_table(&self, surface: &Surface, side: usize) -> bool {
        let directory = surface.byte(self.layout.offset(side, DIRECTORY_SECTOR));
        surface.byte(self.link_offset(side * SIDE_BLOCKS)).is_err()
            && directory.is_ok_and(|first| first.is_ascii_graphic())
    }

    fn link_offset(&self, block: usize) -> usize {
        self.layout.offset(block / SIDE_BLOCKS, TABLE_SECTOR) + 1 + block % SIDE_BLOCKS
    }

    fn entry_offsets(&self, side: usize) -> impl Iterator<Item = usize> {
        let start = self.layout.offset(side, DIRECTORY_SECTOR);
        (start..start + DIRECTORY_SECTORS * self.layout.sector_bytes).step_by(ENTRY_BYTES)
    }

    fn sector_offsets(&self, block: usize, count: usize) -> impl Iterator<Item = usize> {
        let first_sector = block % SIDE_BLOCKS * BLOCK_SECTORS;
        let layout = self.layout;
        (0..count).map(move |index| layout.offset(block / SIDE_BLOCKS, first_sector + index))
    }

    fn follow_chain(
        &self,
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
            file.claim(block, first_block..first_block + self.layout.side_blocks())?;
            link = surface.byte(self.link_offset(block))?;
            for offset in self.sector_offsets(block, used_sectors(link).unwrap_or(BLOCK_SECTORS)) {
                file.add_span(surface, offset, self.layout.data_bytes())?;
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
}

impl Format for ThomsonDisk {
    fn kind(&self) -> Kind {
        Kind::ThomsonDisk
    }

    fn file_system(&self) -> &'static str {
        if self.layout.is_double_density() {
            "Thomson DOS"
        } else {
            "Thomson DOS, single density"
        }
    }

    fn block_bytes(&self) -> usize {
        BLOCK_SECTORS * self.layout.data_bytes()
    }

    fn mark_offset(&self) -> usize {
        self.layout.offset(0, NAME_SECTOR)
    }

    fn scan(&self, surface: &Surface, files: &mut Vec<StoredFile>) -> Result<(), Damage> {
        let mut outcome = Ok(());
        for side in 0..self.layout.side_count() {
            if !self.is_formatted(surface, side) && !self.has_lost_table(surface, side) {
                continue;
            }
            for offset in self.entry_offsets(side) {
                match surface.get(offset, ENTRY_BYTES) {
                    Ok([DELETED | NEVER_USED, ..]) => {}
                    Ok(entry) => {
                        let name = FileName::from_padded(&entry[..KIND_OFFSET], Charset::Thomson);
                        let mut file = StoredFile::new(name, offset..offset + ENTRY_BYTES);
                        file.damage = self.follow_chain(surface, side, entry, &mut file).err();
                        files.push(file);
                    }
                    Err(damage) => outcome = Err(damage),
                }
            }
        }
        outcome
    }

    fn free_blocks(&self, surface: &Surface) -> Option<Vec<usize>> {
        let is_readable = |offset| surface.get(offset, self.layout.sector_bytes).is_ok();
        let is_free = |&block: &usize| {
            surface.byte(self.link_offset(block)) == Ok(FREE)
                && self.sector_offsets(block, BLOCK_SECTORS).all(is_readable)
        };
        Some((0..self.layout.side_blocks()).filter(is_free).collect())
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
        let entry_offset = self.entry_offsets(0).find(is_free);
        let entry_offset = entry_offset.ok_or(DriveError::Full)?;
        let data_bytes = self.layout.data_bytes();
        let sector_count = bytes.len().div_ceil(data_bytes).max(1);
        let blocks = allocate(free_blocks, sector_count.div_ceil(BLOCK_SECTORS))?;
        let mut chunks = bytes.chunks(data_bytes);
        for (index, &block) in blocks.iter().enumerate() {
            let used_sectors = (sector_count - index * BLOCK_SECTORS).min(BLOCK_SECTORS);
            for offset in self.sector_offsets(block, used_sectors) {
                let chunk = chunks.next().unwrap_or_default();
                surface.put(offset, &filled(chunk, self.layout.sector_bytes, 0))?;
            }
            let link = match blocks.get(index + 1) {
                Some(&next) => next as u8,
                None => LAST_BLOCK + used_sectors as u8,
            };
            surface.put(self.link_offset(block), &[link])?;
        }
        let (kind, mode) = kind_and_mode(name, bytes);
        let last_sector_bytes = (bytes.len() - (sector_count - 1) * data_bytes) as u8;
        let entry = [
            &padded[..],
            &[kind, mode, blocks[0] as u8, 0, last_sector_bytes],
        ]
        .concat();
        Ok(surface.put(entry_offset, &filled(&entry, ENTRY_BYTES, 0))?)
    }

    fn remove(&self, surface: &mut Surface, file: &StoredFile) -> Result<(), Damage> {
        for &block in &file.blocks {
            surface.put(self.link_offset(block), &[FREE])?;
        }
        surface.put(file.entries[0].start, &[DELETED])
    }
}

/// Returns how many sectors a link says are used, if it marks a file's last block.
fn used_sectors(link: u8) -> Option<usize> {
    let count = usize::from(link.checked_sub(LAST_BLOCK)?);
    (1..=BLOCK_SECTORS).contains(&count).then_some(count)
}

/// Returns how many bytes of a file's last sector are data, given the count in its entry.
fn last_sector_length(count: [u8; 2], sector: &[u8]) -> usize {
    let count = usize::from(u16::from_be_bytes(count));
    if count > 0 {
        return count.min(sector.len());
    }
    // Some real files claim no bytes of a last sector that does hold data.
    let last_used = sector.iter().rposition(|&byte| byte != 0);
    last_used.map_or(0, |index| index + 1)
}
