//! Atari disks (ATR and XFD) under SpartaDOS and BW-DOS, which are only read.

use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;

use super::Kind;
use super::atari_disk::{ATR_HEADER_BYTES, ATR_SIGNATURE, Geometry};
use super::format::{Format, StoredFile, is_over_the_limits, push_file, subfolder};
use super::surface::{Surface, word_at};
use crate::{Charset, Damage, DriveError, FileName, Notice};

const NAME: &str = "SpartaDOS";

// The first sector describes the disk.
const DESCRIPTION_BYTES: usize = 0x21;
const MARK_OFFSET: usize = 0x07;
const MAIN_DIRECTORY_OFFSET: usize = 0x09;
const SECTOR_COUNT_OFFSET: usize = 0x0B;
const BITMAP_SECTOR_OFFSET: usize = 0x10;
const SECTOR_SIZE_OFFSET: usize = 0x1F;
const VERSION_OFFSET: usize = 0x20;
/// The low byte of the address where the boot code starts. The second is for 512-byte sectors.
const MARKS: [u8; 2] = [0x80, 0x40];
const VERSIONS: [u8; 3] = [0x11, 0x20, 0x21];

/// A map starts with the numbers of the next map and of the one before.
const MAP_HEADER_BYTES: usize = 4;

const ENTRY_BYTES: usize = 23;
const MAP_OFFSET: usize = 1;
const LENGTH_OFFSET: usize = 3;
const ENTRY_NAME: Range<usize> = 6..17;
const IN_USE: u8 = 0x08;
const DELETED: u8 = 0x10;
const FOLDER: u8 = 0x20;
/// SpartaDOS X allows 1,423 entries in a directory.
const MAX_DIRECTORY_BYTES: usize = 1 << 15;
const MAX_FOLDERS: usize = 512;

#[derive(Debug)]
pub(super) struct Sparta {
    geometry: Geometry,
    main_directory: usize,
    bitmap_sector: usize,
}

impl Sparta {
    pub(super) fn detect_by_header(surface: &Surface) -> Option<Self> {
        if !surface.bytes().starts_with(ATR_SIGNATURE) {
            return None;
        }
        Self::detect(surface, ATR_HEADER_BYTES)
    }

    /// Recognises an XFD image, or an ATR image whose header is damaged.
    pub(super) fn detect_by_content(surface: &Surface) -> Option<Self> {
        let disk = Self::detect(surface, 0).or_else(|| Self::detect(surface, ATR_HEADER_BYTES))?;
        disk.has_main_directory(surface).then_some(disk)
    }

    fn detect(surface: &Surface, header_bytes: usize) -> Option<Self> {
        let description = surface.get(header_bytes, DESCRIPTION_BYTES).ok()?;
        let main_directory = word_at(description, MAIN_DIRECTORY_OFFSET);
        let sector_count = word_at(description, SECTOR_COUNT_OFFSET);
        if !MARKS.contains(&description[MARK_OFFSET])
            || !VERSIONS.contains(&description[VERSION_OFFSET])
            || !(2..=sector_count).contains(&main_directory)
        {
            return None;
        }
        let sector_bytes = match description[SECTOR_SIZE_OFFSET] {
            0x80 => 128,
            0x00 => 256,
            0x01 => 512,
            _ => return None,
        };
        let disks = Geometry::with_sector_size(surface, header_bytes, sector_bytes);
        let disks = disks.map(|mut geometry| {
            geometry.sector_count = sector_count;
            Self {
                geometry,
                main_directory,
                bitmap_sector: word_at(description, BITMAP_SECTOR_OFFSET),
            }
        });
        // The first shape that leads to a directory is the right one, or else the likeliest.
        disks.min_by_key(|disk| !disk.has_main_directory(surface))
    }

    fn has_main_directory(&self, surface: &Surface) -> bool {
        let first_map = self.geometry.offset(self.main_directory);
        surface.word(first_map + 2) == Ok(0)
            && self
                .directory_length(surface, self.main_directory)
                .is_ok_and(|length| length % ENTRY_BYTES == 0)
    }

    fn sectors(&self) -> Range<usize> {
        2..self.geometry.sector_count + 1
    }

    /// Adds to a file the sectors that its chain of maps names, up to its length.
    fn follow_maps(
        &self,
        surface: &Surface,
        mut map_sector: usize,
        mut wanted_bytes: usize,
        file: &mut StoredFile,
    ) -> Result<(), Damage> {
        let sector_bytes = self.geometry.sector_bytes;
        while wanted_bytes > 0 {
            if map_sector == 0 {
                return Err(Damage::PartMissing);
            }
            file.claim(map_sector, self.sectors())?;
            let map = surface.get(self.geometry.offset(map_sector), sector_bytes)?;
            for number in map[MAP_HEADER_BYTES..].chunks_exact(2) {
                let length = wanted_bytes.min(sector_bytes);
                if length == 0 {
                    break;
                }
                match word_at(number, 0) {
                    0 => file.add_hole(length),
                    sector => {
                        file.claim(sector, self.sectors())?;
                        file.add_span(surface, self.geometry.offset(sector), length)?;
                    }
                }
                wanted_bytes -= length;
            }
            map_sector = word_at(map, 0);
        }
        // Only writing past a hole makes one, so a file that ends in a hole has lost its end.
        if file.cut_final_holes() {
            return Err(Damage::PartMissing);
        }
        Ok(())
    }

    /// Returns the start of a directory, and what kept the rest from being read.
    fn read_directory(
        &self,
        surface: &Surface,
        map_sector: usize,
        length: usize,
    ) -> (Vec<u8>, Result<(), Damage>) {
        let mut directory = StoredFile::new(FileName::from_host(""), 0..0);
        let outcome = self.follow_maps(surface, map_sector, length, &mut directory);
        (directory.read(surface), outcome)
    }

    /// Returns the length that a directory's first entry, which is its own, gives it.
    fn directory_length(&self, surface: &Surface, map_sector: usize) -> Result<usize, Damage> {
        let (own_entry, outcome) = self.read_directory(surface, map_sector, ENTRY_BYTES);
        outcome?;
        match length_in(&own_entry) {
            length @ ENTRY_BYTES..=MAX_DIRECTORY_BYTES => Ok(length),
            _ => Err(Damage::Garbled),
        }
    }

    /// Adds the files of one directory, and puts its folders in the queue.
    fn scan_directory(
        &self,
        surface: &Surface,
        (folder, map_sector): (String, usize),
        files: &mut Vec<StoredFile>,
        waiting: &mut VecDeque<(String, usize)>,
    ) -> Result<(), Damage> {
        let length = self.directory_length(surface, map_sector)?;
        let (entries, outcome) = self.read_directory(surface, map_sector, length);
        for entry in entries.chunks_exact(ENTRY_BYTES).skip(1) {
            let flags = entry[0];
            if flags == 0 {
                break;
            }
            if flags & DELETED != 0 || flags & IN_USE == 0 {
                continue;
            }
            let name = FileName::from_padded(&entry[ENTRY_NAME], Charset::Atascii);
            let first_map = word_at(entry, MAP_OFFSET);
            if flags & FOLDER != 0 {
                if waiting.len() == MAX_FOLDERS {
                    return Err(Damage::Garbled);
                }
                waiting.push_back((subfolder(&folder, &name)?, first_map));
                continue;
            }
            let mut file = StoredFile::new(name, 0..0);
            file.folder.clone_from(&folder);
            file.locked = true;
            let chain = self.follow_maps(surface, first_map, length_in(entry), &mut file);
            file.damage = chain.err();
            push_file(files, file)?;
        }
        outcome
    }
}

fn length_in(entry: &[u8]) -> usize {
    word_at(entry, LENGTH_OFFSET) | usize::from(entry[LENGTH_OFFSET + 2]) << 16
}

impl Format for Sparta {
    fn kind(&self) -> Kind {
        Kind::AtariDisk
    }

    fn file_system(&self) -> &'static str {
        NAME
    }

    fn block_bytes(&self) -> usize {
        self.geometry.sector_bytes
    }

    fn mark_offset(&self) -> usize {
        0
    }

    fn protection(&self, _surface: &Surface) -> Option<Notice> {
        let name = NAME.to_owned();
        Some(Notice::FileSystemReadOnly { name })
    }

    fn scan(&self, surface: &Surface, files: &mut Vec<StoredFile>) -> Result<(), Damage> {
        let mut seen = BTreeSet::new();
        let mut waiting = VecDeque::from([(String::new(), self.main_directory)]);
        let mut outcome = Ok(());
        while let Some((folder, map_sector)) = waiting.pop_front() {
            if seen.len() == MAX_FOLDERS || is_over_the_limits(files) {
                return Err(Damage::Garbled);
            }
            let scanned = if seen.insert(map_sector) {
                self.scan_directory(surface, (folder, map_sector), files, &mut waiting)
            } else {
                Err(Damage::ChainLoops(map_sector))
            };
            outcome = outcome.and(scanned);
        }
        outcome
    }

    /// The bitmap has a bit for each sector, which is set while the sector is free.
    fn free_blocks(&self, surface: &Surface) -> Option<Vec<usize>> {
        let bitmap = self.geometry.offset(self.bitmap_sector);
        let is_free = |sector: &usize| {
            let bits = surface.byte(bitmap + sector / 8).unwrap_or(0);
            bits & (0x80 >> (sector % 8)) != 0
        };
        Some(self.sectors().filter(is_free).collect())
    }

    fn add(&self, _: &mut Surface, _: &FileName, _: &[u8], _: &[usize]) -> Result<(), DriveError> {
        Err(DriveError::ReadOnly)
    }
}
