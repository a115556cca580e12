//! The volume table of contents: the map of an Atari disk's free sectors.

use super::super::surface::{Surface, word_at};
use super::geometry::{ENHANCED_SECTORS, Geometry};
use super::{DIRECTORY_SECTOR, DIRECTORY_SECTORS, FIRST_DATA_SECTOR, FIRST_UPPER_SECTOR};
use crate::Damage;

const VTOC_SECTOR: usize = 360;
const USABLE_COUNT_OFFSET: usize = 1;
const FREE_COUNT_OFFSET: usize = 3;
/// From here to the bitmap, every DOS leaves zeros.
const UNUSED_OFFSET: usize = 6;
const BITMAP_OFFSET: usize = 10;
const DOS_2_CODE: u8 = 2;
const DOS_2_USABLE_SECTORS: usize = 707;
const DOS_25_USABLE_SECTORS: usize = 1010;
/// The amount of VTOC for which MyDOS adds one to its code.
const MYDOS_PAGE_BYTES: usize = 256;
/// The code of a MyDOS disk of 65,535 sectors.
const MAX_CODE: u8 = 35;

/// DOS 2.5 keeps a second part here. It starts with a copy of most of the first part's bitmap.
const SECOND_SECTOR: usize = 1024;
const SECOND_COPY_SOURCE_OFFSET: usize = 16;
const SECOND_BITMAP_OFFSET: usize = 84;
const SECOND_FREE_COUNT_OFFSET: usize = 122;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dos {
    Two,
    TwoAndAHalf,
    /// MyDOS, whose VTOC runs on downwards through a number of sectors.
    My {
        vtoc_sectors: usize,
        has_long_links: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Vtoc {
    geometry: Geometry,
    dos: Dos,
}

impl Vtoc {
    /// Reads the VTOC, or returns `None` if its sector makes no sense, as on a game that only
    /// boots.
    pub(super) fn read(geometry: Geometry, surface: &Surface) -> Option<Self> {
        let header = surface
            .get(geometry.offset(VTOC_SECTOR), BITMAP_OFFSET)
            .ok()?;
        let usable = word_at(header, USABLE_COUNT_OFFSET);
        let is_sensible = (VTOC_SECTOR..=geometry.sector_count).contains(&usable)
            && word_at(header, FREE_COUNT_OFFSET) <= usable;
        let dos = match header[0] {
            DOS_2_CODE if usable <= DOS_2_USABLE_SECTORS => Dos::Two,
            DOS_2_CODE if usable.abs_diff(DOS_25_USABLE_SECTORS) <= 1 => Dos::TwoAndAHalf,
            code @ DOS_2_CODE..=MAX_CODE => {
                let vtoc_bytes = usize::from(code - DOS_2_CODE) * MYDOS_PAGE_BYTES;
                let vtoc_sectors = (vtoc_bytes / geometry.sector_bytes).max(1);
                Dos::My {
                    vtoc_sectors,
                    has_long_links: code > DOS_2_CODE,
                }
            }
            _ => return None,
        };
        is_sensible.then_some(Self { geometry, dos })
    }

    /// Returns whether the tool that made the image could not read the VTOC's sector.
    pub(super) fn is_unread(geometry: Geometry, surface: &Surface) -> bool {
        surface.byte(geometry.offset(VTOC_SECTOR)) == Err(Damage::BadSector)
    }

    /// Returns whether the unused bytes are zeros, which they are in no text.
    pub(super) fn is_clean(self, surface: &Surface) -> bool {
        let unused = surface.get(self.offset(UNUSED_OFFSET), BITMAP_OFFSET - UNUSED_OFFSET);
        unused.is_ok_and(|unused| unused.iter().all(|&byte| byte == 0))
    }

    pub(super) fn dos_name(self) -> &'static str {
        match self.dos {
            Dos::Two => "DOS 2.0",
            Dos::TwoAndAHalf => "DOS 2.5",
            Dos::My { .. } => "MyDOS",
        }
    }

    /// Writes the VTOC of an empty disk onto zeroed sectors.
    pub(super) fn format(geometry: Geometry, surface: &mut Surface) -> Result<Self, Damage> {
        let (dos, usable) = match geometry.sector_count {
            ENHANCED_SECTORS => (Dos::TwoAndAHalf, DOS_25_USABLE_SECTORS),
            _ => (Dos::Two, DOS_2_USABLE_SECTORS),
        };
        let vtoc = Self { geometry, dos };
        surface.put(vtoc.offset(0), &[DOS_2_CODE])?;
        surface.put_word(vtoc.offset(USABLE_COUNT_OFFSET), usable)?;
        for sector in 0..vtoc.end_sector() {
            vtoc.set_free(surface, sector, true)?;
        }
        Ok(vtoc)
    }

    /// Returns whether new files use all sixteen bits of a link, leaving no room for the file's
    /// number.
    pub(super) fn has_long_links(self) -> bool {
        matches!(
            self.dos,
            Dos::My {
                has_long_links: true,
                ..
            }
        )
    }

    pub(super) fn has_second_part(self) -> bool {
        self.dos == Dos::TwoAndAHalf
    }

    pub(super) fn free_sectors(self, surface: &Surface) -> Vec<usize> {
        (0..self.end_sector())
            .filter(|&sector| self.is_free(surface, sector))
            .collect()
    }

    pub(super) fn is_free(self, surface: &Surface, sector: usize) -> bool {
        let (offset, mask) = self.bit(sector);
        self.is_for_files(sector)
            && surface.byte(offset).is_ok_and(|byte| byte & mask != 0)
            && surface
                .get(self.geometry.offset(sector), self.geometry.sector_bytes)
                .is_ok()
    }

    /// Returns whether a sector is part of the VTOC or of the main directory.
    pub(super) fn is_system(self, sector: usize) -> bool {
        (DIRECTORY_SECTOR - self.vtoc_sectors()..DIRECTORY_SECTOR + DIRECTORY_SECTORS)
            .contains(&sector)
            || (self.has_second_part() && sector == SECOND_SECTOR)
    }

    /// Marks a sector as free or used, and keeps the count right. It ignores a sector that no file
    /// may use.
    pub(super) fn set_free(
        self,
        surface: &mut Surface,
        sector: usize,
        free: bool,
    ) -> Result<(), Damage> {
        let (offset, mask) = self.bit(sector);
        if !self.is_for_files(sector) || (surface.byte(offset)? & mask != 0) == free {
            return Ok(());
        }
        surface.put(offset, &[surface.byte(offset)? ^ mask])?;
        let count_offset = if self.is_in_second_part(sector) {
            self.geometry.offset(SECOND_SECTOR) + SECOND_FREE_COUNT_OFFSET
        } else {
            self.offset(FREE_COUNT_OFFSET)
        };
        let count = surface.word(count_offset)?;
        let new_count = if free {
            count + 1
        } else {
            count.saturating_sub(1)
        };
        surface.put_word(count_offset, new_count)?;
        self.refresh_copy(surface)
    }

    /// Renews DOS 2.5's copy of the bitmap. An image that stops before the second part has no copy.
    fn refresh_copy(self, surface: &mut Surface) -> Result<(), Damage> {
        let copy_offset = self.geometry.offset(SECOND_SECTOR);
        if !self.has_second_part() || surface.get(copy_offset, SECOND_BITMAP_OFFSET).is_err() {
            return Ok(());
        }
        let source = surface.get(self.offset(SECOND_COPY_SOURCE_OFFSET), SECOND_BITMAP_OFFSET)?;
        let copy = source.to_vec();
        surface.put(copy_offset, &copy)
    }

    fn vtoc_sectors(self) -> usize {
        match self.dos {
            Dos::My { vtoc_sectors, .. } => vtoc_sectors,
            Dos::Two | Dos::TwoAndAHalf => 1,
        }
    }

    /// Returns the first sector that the map does not cover, or that a link cannot name.
    fn end_sector(self) -> usize {
        let mapped = (self.vtoc_sectors() * self.geometry.sector_bytes - BITMAP_OFFSET) * 8;
        match self.dos {
            Dos::Two => FIRST_UPPER_SECTOR,
            Dos::TwoAndAHalf => SECOND_SECTOR,
            Dos::My {
                has_long_links: false,
                ..
            } => mapped.min(SECOND_SECTOR),
            Dos::My { .. } => mapped.min(self.geometry.sector_count + 1),
        }
    }

    fn is_for_files(self, sector: usize) -> bool {
        let is_skipped = self.has_second_part() && sector == FIRST_UPPER_SECTOR;
        (FIRST_DATA_SECTOR..self.end_sector()).contains(&sector)
            && !self.is_system(sector)
            && !is_skipped
    }

    pub(super) fn is_in_second_part(self, sector: usize) -> bool {
        self.has_second_part() && sector >= FIRST_UPPER_SECTOR
    }

    /// Returns the offset and the mask of the bit that is set while a sector is free.
    fn bit(self, sector: usize) -> (usize, u8) {
        let offset = if self.is_in_second_part(sector) {
            self.geometry.offset(SECOND_SECTOR)
                + SECOND_BITMAP_OFFSET
                + (sector - FIRST_UPPER_SECTOR) / 8
        } else {
            self.offset(BITMAP_OFFSET + sector / 8)
        };
        (offset, 0x80 >> (sector % 8))
    }

    /// Returns where a byte of the VTOC lies in the image.
    fn offset(self, index: usize) -> usize {
        let sector_bytes = self.geometry.sector_bytes;
        self.geometry
            .offset(VTOC_SECTOR.saturating_sub(index / sector_bytes))
            + index % sector_bytes
    }
}
