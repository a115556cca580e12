//! Follows the chains of sectors that hold the files of one directory.
//!
//! Each sector ends with its file's number and the next sector. Some tools write 0 for every
//! file's number, and then only the meeting of two chains shows that one has strayed.

use std::collections::BTreeMap;

use super::super::format::{Format, StoredFile};
use super::super::surface::{Surface, word_at};
use super::{
    AtariDisk, FIRST_DATA_SECTOR, FIRST_SECTOR_OFFSET, LINK_BYTES, LONG_LINKS, SECTOR_COUNT_OFFSET,
};
use crate::Damage;

/// A file whose sectors have yet to be found.
pub(super) struct Chain {
    file: StoredFile,
    number: usize,
    first_sector: usize,
    promised_sectors: usize,
    has_long_links: bool,
}

/// The sectors that a file with short links was read from, in order.
#[derive(Default)]
pub(super) struct Route {
    sectors: Vec<usize>,
    is_as_promised: bool,
}

impl Chain {
    pub(super) fn new(file: StoredFile, entry: &[u8], number: usize) -> Self {
        Self {
            file,
            number,
            first_sector: word_at(entry, FIRST_SECTOR_OFFSET),
            promised_sectors: word_at(entry, SECTOR_COUNT_OFFSET),
            has_long_links: entry[0] & LONG_LINKS != 0,
        }
    }

    /// Returns whether the first sector is in use, and has 0 in place of the file's number.
    pub(super) fn omits_number(&self, disk: &AtariDisk, surface: &Surface) -> bool {
        let link = link_of(disk, surface, self.first_sector);
        !self.has_long_links
            && self.number > 0
            && link.is_ok_and(|link| owner_in(link) == 0 && link != [0; LINK_BYTES])
    }

    /// `lacks_numbers` says whether any file of the directory omits its number.
    pub(super) fn follow(
        mut self,
        disk: &AtariDisk,
        surface: &Surface,
        lacks_numbers: bool,
    ) -> (StoredFile, Route) {
        // Among numbered files, a first sector that is all zeros has been wiped.
        let is_unnumbered = link_of(disk, surface, self.first_sector)
            .is_ok_and(|link| owner_in(link) == 0 && (lacks_numbers || link != [0; LINK_BYTES]));
        let mut route = Route::default();
        self.file.damage = self.walk(disk, surface, is_unnumbered, &mut route).err();
        route.is_as_promised =
            self.file.damage.is_none() && route.sectors.len() == self.promised_sectors;
        (self.file, route)
    }

    fn walk(
        &mut self,
        disk: &AtariDisk,
        surface: &Surface,
        is_unnumbered: bool,
        route: &mut Route,
    ) -> Result<(), Damage> {
        let mut sector = self.first_sector;
        while sector != 0 {
            if disk.vtoc.is_some_and(|vtoc| vtoc.is_system(sector)) {
                return Err(Damage::ChainLeaves(sector));
            }
            let sectors = FIRST_DATA_SECTOR..disk.geometry.sector_count + 1;
            self.file.claim(sector, sectors)?;
            let link = link_of(disk, surface, sector)?;
            let mut next_high = link[0];
            if !self.has_long_links {
                let owner = owner_in(link);
                if owner != self.number && !(owner == 0 && is_unnumbered) {
                    return Err(Damage::ChainStrays(sector));
                }
                next_high &= 0b11;
                route.sectors.push(sector);
            }
            let length = used_bytes(disk, link[2])?;
            self.file
                .add_span(surface, disk.geometry.offset(sector), length)?;
            sector = usize::from(u16::from_be_bytes([next_high, link[1]]));
        }
        if self.file.blocks.len() < self.promised_sectors {
            return Err(Damage::PartMissing);
        }
        Ok(())
    }
}

/// Cuts files off where their chains meet. One that has as many sectors as its entry promises
/// stays whole, unless another of them has too.
pub(super) fn mark_meetings(files: &mut [StoredFile], routes: &[Route]) {
    // For each sector: how many chains pass through it, and how many of those are as promised.
    let mut visits: BTreeMap<usize, (usize, usize)> = BTreeMap::new();
    for route in routes {
        for &sector in &route.sectors {
            let (all, as_promised) = visits.entry(sector).or_default();
            *all += 1;
            *as_promised += usize::from(route.is_as_promised);
        }
    }
    for (file, route) in files.iter_mut().zip(routes) {
        let is_anothers = |sector: &usize| {
            let (all, as_promised) = visits[sector];
            all > 1 && !(route.is_as_promised && as_promised == 1)
        };
        if let Some(index) = route.sectors.iter().position(is_anothers) {
            file.spans.truncate(index);
            file.damage = Some(Damage::ChainStrays(route.sectors[index]));
        }
    }
}

fn link_of<'a>(disk: &AtariDisk, surface: &'a Surface, sector: usize) -> Result<&'a [u8], Damage> {
    surface.get(
        disk.geometry.offset(sector) + disk.block_bytes(),
        LINK_BYTES,
    )
}

fn owner_in(link: &[u8]) -> usize {
    usize::from(link[0] >> 2)
}

/// In a short sector, the top bit of the count is a flag left over from DOS 1.
fn used_bytes(disk: &AtariDisk, count: u8) -> Result<usize, Damage> {
    let count = usize::from(count) % disk.geometry.sector_bytes;
    if count > disk.block_bytes() {
        Err(Damage::Garbled)
    } else {
        Ok(count)
    }
}
