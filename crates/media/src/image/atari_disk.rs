//! Atari disks (ATR and XFD) under DOS 2.0, DOS 2.5 and MyDOS.

mod chains;
mod geometry;
mod vtoc;

use std::collections::BTreeSet;

pub(super) use geometry::{ATR_HEADER_BYTES, ATR_SIGNATURE, Density, Geometry};

use super::format::{Format, StoredFile, allocate, is_over_the_limits, push_file, subfolder};
use super::surface::{Surface, filled, word_at, word_bytes};
use super::{ImageError, Kind};
use crate::{Charset, Damage, DriveError, FileName, Notice};
use chains::Chain;
use vtoc::Vtoc;

const FIRST_DATA_SECTOR: usize = 4;
const DIRECTORY_SECTOR: usize = 361;
const DIRECTORY_SECTORS: usize = 8;
const ENTRIES_PER_SECTOR: usize = 8;
const ENTRY_BYTES: usize = 16;
const SECTOR_COUNT_OFFSET: usize = 1;
const FIRST_SECTOR_OFFSET: usize = 3;
const NAME_OFFSET: usize = 5;
/// Each data sector ends with the file's number, the next sector and a count of bytes.
const LINK_BYTES: usize = 3;
/// DOS 2.0 cannot reach this sector or those after it.
const FIRST_UPPER_SECTOR: usize = 720;

const DELETED: u8 = 0x80;
const IN_USE: u8 = 0x40;
const LOCKED: u8 = 0x20;
const FOLDER: u8 = 0x10;
const LONG_LINKS: u8 = 0x04;
const MADE_BY_DOS_2: u8 = 0x02;
/// Without `IN_USE`, this is how DOS 2.5 hides a file with upper sectors from DOS 2.0.
const OPEN: u8 = 0x01;

#[derive(Debug)]
pub(super) struct AtariDisk {
    geometry: Geometry,
    /// The map of free sectors, or `None` if it makes no sense. The disk can be read without it.
    vtoc: Option<Vtoc>,
}

impl AtariDisk {
    /// Recognises an ATR image. One that has the signature but no files of a known DOS is refused.
    pub(super) fn detect_by_header(surface: &Surface) -> Result<Option<Self>, ImageError> {
        if !surface.bytes().starts_with(ATR_SIGNATURE) {
            return Ok(None);
        }
        let candidates = || {
            Geometry::candidates(surface, ATR_HEADER_BYTES)
                .map(|geometry| Self::new(geometry, surface))
        };
        if let Some(disk) = candidates().find(|disk| disk.vtoc.is_some()) {
            return Ok(Some(disk));
        }
        if let Some(disk) = candidates().find(|disk| disk.has_whole_file(surface)) {
            return Ok(Some(disk));
        }
        // An image whose directory cannot be read opens as a damaged disk, unless it never had one.
        if let Some(disk) = candidates().next()
            && disk.entry(surface, DIRECTORY_SECTOR, 0).is_err()
        {
            let directory = disk.geometry.offset(DIRECTORY_SECTOR);
            if surface.bytes().len() <= directory && geometry::has_stated_size(surface) {
                return Err(ImageError::foreign(
                    Notice::AtariBootDisk,
                    Notice::NeedsEmulator,
                ));
            }
            return Ok(Some(disk));
        }
        let tool = "Altirra".to_owned();
        Err(ImageError::foreign(
            Notice::AtariDiskWithoutDos,
            Notice::CopyFilesOut { tool },
        ))
    }

    /// Recognises an XFD image, or an ATR image whose header is damaged.
    pub(super) fn detect_by_content(surface: &Surface) -> Option<Self> {
        [0, ATR_HEADER_BYTES]
            .into_iter()
            .flat_map(|header_bytes| Geometry::candidates(surface, header_bytes))
            .map(|geometry| Self::new(geometry, surface))
            .find(|disk| match disk.vtoc {
                Some(vtoc) => vtoc.is_clean(surface) || disk.has_whole_file(surface),
                None => Vtoc::is_unread(disk.geometry, surface) && disk.has_whole_file(surface),
            })
    }

    pub(super) fn blank_atr(density: Density) -> (Self, Vec<u8>) {
        Self::blank(density.atr_geometry())
    }

    pub(super) fn blank_xfd(density: Density) -> (Self, Vec<u8>) {
        Self::blank(density.geometry(0))
    }

    fn blank(geometry: Geometry) -> (Self, Vec<u8>) {
        let mut surface = Surface::new(geometry.zeroed_image());
        let vtoc = Vtoc::format(geometry, &mut surface).ok();
        (Self { geometry, vtoc }, surface.bytes().to_vec())
    }

    fn new(geometry: Geometry, surface: &Surface) -> Self {
        Self {
            geometry,
            vtoc: Vtoc::read(geometry, surface),
        }
    }

    fn has_whole_file(&self, surface: &Surface) -> bool {
        let files = self.directory(surface).files;
        files
            .iter()
            .any(|file| file.damage.is_none() && file.size_bytes() > 0)
    }

    fn entry_offset(&self, directory: usize, number: usize) -> usize {
        self.geometry
            .offset(directory + number / ENTRIES_PER_SECTOR)
            + number % ENTRIES_PER_SECTOR * ENTRY_BYTES
    }

    fn entry<'a>(
        &self,
        surface: &'a Surface,
        directory: usize,
        number: usize,
    ) -> Result<&'a [u8], Damage> {
        surface.get(self.entry_offset(directory, number), ENTRY_BYTES)
    }

    /// Adds the files of one directory, and puts its folders on the stack.
    fn scan_directory(
        &self,
        surface: &Surface,
        (path, directory): (String, usize),
        files: &mut Vec<StoredFile>,
        waiting: &mut Vec<(String, usize)>,
    ) -> Result<(), Damage> {
        let first_folder = waiting.len();
        let mut chains = Vec::new();
        let mut outcome = Ok(());
        for number in 0..DIRECTORY_SECTORS * ENTRIES_PER_SECTOR {
            let entry = match self.entry(surface, directory, number) {
                Ok([0, ..]) => break,
                Ok(entry) if entry[0] & DELETED != 0 => continue,
                Ok(entry) => entry,
                Err(damage) => {
                    outcome = Err(damage);
                    continue;
                }
            };
            let name = FileName::from_padded(&entry[NAME_OFFSET..], Charset::Atascii);
            if entry[0] & FOLDER != 0 {
                waiting.insert(
                    first_folder,
                    (
                        subfolder(&path, &name)?,
                        word_at(entry, FIRST_SECTOR_OFFSET),
                    ),
                );
                continue;
            }
            let offset = self.entry_offset(directory, number);
            let mut file = StoredFile::new(name, offset..offset + ENTRY_BYTES);
            file.folder.clone_from(&path);
            file.locked = entry[0] & LOCKED != 0 || directory != DIRECTORY_SECTOR;
            chains.push(Chain::new(file, entry, number));
        }
        let first_file = files.len();
        let lacks_numbers = chains.iter().any(|chain| chain.omits_number(self, surface));
        let mut followed = Vec::new();
        for chain in chains {
            let (file, route) = chain.follow(self, surface, lacks_numbers);
            push_file(files, file)?;
            followed.push(route);
        }
        chains::mark_meetings(&mut files[first_file..], &followed);
        outcome
    }

    fn usable_vtoc(&self) -> Result<Vtoc, Damage> {
        self.vtoc.ok_or(Damage::Garbled)
    }

    fn free_entry(&self, surface: &Surface) -> Result<usize, DriveError> {
        let is_free = |&number: &usize| {
            let entry = self.entry(surface, DIRECTORY_SECTOR, number);
            entry.is_ok_and(|entry| entry[0] == 0 || entry[0] & DELETED != 0)
        };
        (0..DIRECTORY_SECTORS * ENTRIES_PER_SECTOR)
            .find(is_free)
            .ok_or(DriveError::Full)
    }
}

impl Format for AtariDisk {
    fn kind(&self) -> Kind {
        Kind::AtariDisk
    }

    fn file_system(&self) -> &'static str {
        self.vtoc.map_or("DOS 2", Vtoc::dos_name)
    }

    fn protection(&self, surface: &Surface) -> Option<Notice> {
        let is_protected = self.geometry.is_write_protected(surface);
        is_protected.then_some(Notice::WriteProtected)
    }

    fn block_bytes(&self) -> usize {
        self.geometry.sector_bytes - LINK_BYTES
    }

    /// The mark lies in the last boot sector, which is overwritten if the disk is ever made to
    /// boot.
    fn mark_offset(&self) -> usize {
        self.geometry.offset(FIRST_DATA_SECTOR - 1)
    }

    fn scan(&self, surface: &Surface, files: &mut Vec<StoredFile>) -> Result<(), Damage> {
        let mut seen = BTreeSet::new();
        let mut waiting = vec![(String::new(), DIRECTORY_SECTOR)];
        let mut outcome = Ok(());
        while let Some((path, directory)) = waiting.pop() {
            if !seen.insert(directory) {
                return Err(Damage::ChainLoops(directory));
            }
            if is_over_the_limits(files) {
                return Err(Damage::Garbled);
            }
            let scanned = self.scan_directory(surface, (path, directory), files, &mut waiting);
            outcome = outcome.and(scanned);
        }
        outcome?;
        if Vtoc::is_unread(self.geometry, surface) {
            return Err(Damage::BadSector);
        }
        let vtoc = self.usable_vtoc()?;
        seen.remove(&DIRECTORY_SECTOR);
        // A folder counts as damaged if it lies on sectors that the next write may change.
        for first in seen {
            for sector in first..first + DIRECTORY_SECTORS {
                if vtoc.is_system(sector) || vtoc.is_free(surface, sector) {
                    return Err(Damage::ChainLeaves(sector));
                }
            }
        }
        Ok(())
    }

    fn free_blocks(&self, surface: &Surface) -> Option<Vec<usize>> {
        match self.vtoc {
            Some(vtoc) => Some(vtoc.free_sectors(surface)),
            None => Some(Vec::new()),
        }
    }

    /// Atari Logo came with DOS 2.0, which reads only the first part of the VTOC.
    fn is_counted(&self, sector: usize) -> bool {
        !self.vtoc.is_some_and(|vtoc| vtoc.is_in_second_part(sector))
    }

    fn add(
        &self,
        surface: &mut Surface,
        name: &FileName,
        bytes: &[u8],
        free_blocks: &[usize],
    ) -> Result<(), DriveError> {
        let name = name.padded(Charset::Atascii, |code| code.is_ascii_alphanumeric())?;
        if !name[0].is_ascii_alphabetic() {
            return Err(DriveError::BadName);
        }
        let vtoc = self.usable_vtoc()?;
        let number = self.free_entry(surface)?;
        let sectors = allocate(free_blocks, bytes.len().div_ceil(self.block_bytes()).max(1))?;
        let owner = if vtoc.has_long_links() {
            0
        } else {
            (number as u8) << 2
        };
        let mut chunks = bytes.chunks(self.block_bytes());
        for (index, &sector) in sectors.iter().enumerate() {
            let chunk = chunks.next().unwrap_or_default();
            let [next_low, next_high] = word_bytes(sectors.get(index + 1).copied().unwrap_or(0));
            let mut content = filled(chunk, self.block_bytes(), 0);
            content.extend([owner | next_high, next_low, chunk.len() as u8]);
            surface.put(self.geometry.offset(sector), &content)?;
            vtoc.set_free(surface, sector, false)?;
        }
        let flags = [new_file_flags(vtoc, sectors)];
        let entry = [
            &flags[..],
            &word_bytes(sectors.len()),
            &word_bytes(sectors[0]),
            &name,
        ]
        .concat();
        Ok(surface.put(self.entry_offset(DIRECTORY_SECTOR, number), &entry)?)
    }

    fn remove(&self, surface: &mut Surface, file: &StoredFile) -> Result<(), Damage> {
        let vtoc = self.usable_vtoc()?;
        for &sector in &file.blocks {
            vtoc.set_free(surface, sector, true)?;
        }
        surface.put(file.entries[0].start, &[DELETED])
    }
}

fn new_file_flags(vtoc: Vtoc, sectors: &[usize]) -> u8 {
    if vtoc.has_long_links() {
        IN_USE | MADE_BY_DOS_2 | LONG_LINKS
    } else if vtoc.has_second_part() && sectors.iter().any(|&sector| sector >= FIRST_UPPER_SECTOR) {
        MADE_BY_DOS_2 | OPEN
    } else {
        IN_USE | MADE_BY_DOS_2
    }
}
