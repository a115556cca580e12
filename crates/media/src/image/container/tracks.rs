//! A disk as an imaging tool saw it, track by track. Its file system decides which tracks count.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::super::ImageError;
use super::super::detect::Reading;
use super::super::fat12::Fat12;
use super::super::surface::{Shape, Surface};
use super::super::thomson_disk;
use crate::{Damage, Kind, MAX_FILE_BYTES};

const PC_SECTOR_SIZES: [usize; 2] = [512, 1024];
const PICCOLINE_SHAPE: Shape = Shape {
    sector_bytes: 1024,
    track_sectors: 8,
    sides: 2,
};
/// The size and the number of the sectors on an Atari's track: enhanced, single and double density.
const ATARI_TRACKS: [(usize, usize); 3] = [(128, 26), (128, 18), (256, 18)];
const ATARI_CYLINDERS: usize = 40;

/// Where a sector is on a disk. Cylinders and sides count from 0, and sectors from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) cylinder: usize,
    pub(super) side: usize,
    pub(super) number: usize,
}

pub(super) struct Sector<'a> {
    pub(super) size_bytes: usize,
    /// The first bytes. The filler repeats after them.
    pub(super) start: Cow<'a, [u8]>,
    pub(super) filler: [u8; 4],
    pub(super) damage: Option<Damage>,
}

#[derive(Default)]
pub(super) struct Tracks<'a> {
    sectors: BTreeMap<Place, Sector<'a>>,
    size_bytes: usize,
}

impl<'a> Tracks<'a> {
    /// Adds a sector. Of two readings of one sector, the first without damage is kept.
    pub(super) fn add(&mut self, place: Place, sector: Sector<'a>) -> Result<(), ImageError> {
        self.size_bytes = self.size_bytes.saturating_add(sector.size_bytes);
        if self.size_bytes > MAX_FILE_BYTES {
            return Err(ImageError::TooLarge);
        }
        let earlier = self.sectors.get(&place);
        if earlier.is_none_or(|earlier| earlier.damage.is_some()) {
            self.sectors.insert(place, sector);
        }
        Ok(())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.sectors.is_empty()
    }

    /// Lays the sectors out as each machine would, until one finds its own file system there.
    pub(super) fn read(&self) -> Result<Option<Reading>, ImageError> {
        for sector_bytes in PC_SECTOR_SIZES {
            if let Some(reading) = self.read_as_pc(sector_bytes)? {
                return Ok(Some(reading));
            }
        }
        if self.usual_shape(PICCOLINE_SHAPE.sector_bytes).is_some() {
            let surface = self.with_sides_in_turn(PICCOLINE_SHAPE)?;
            let reading = reading_of(surface, &[Kind::PiccolineDisk, Kind::PartnerDisk]);
            if reading.is_some() {
                return Ok(reading);
            }
        }
        for sector_bytes in thomson_disk::SECTOR_SIZES {
            if let Some(reading) = self.read_as_thomson(sector_bytes)? {
                return Ok(Some(reading));
            }
        }
        for (sector_bytes, track_sectors) in ATARI_TRACKS {
            if let Some(reading) = self.read_as_atari(sector_bytes, track_sectors)? {
                return Ok(Some(reading));
            }
        }
        Ok(None)
    }

    fn read_as_pc(&self, sector_bytes: usize) -> Result<Option<Reading>, ImageError> {
        let Some(usual) = self.usual_shape(sector_bytes) else {
            return Ok(None);
        };
        let mut surface = self.with_sides_in_turn(usual)?;
        let Some(disk) = Fat12::detect(&surface) else {
            return Ok(None);
        };
        // A file system that fills the dump exactly is right about that, whatever else it claims.
        if let Some(shape) = disk.shape()
            && disk.image_bytes() != surface.bytes().len()
        {
            surface = self.with_sides_in_turn(shape)?;
        }
        Ok(Some(Reading::new(disk, surface)))
    }

    fn read_as_thomson(&self, sector_bytes: usize) -> Result<Option<Reading>, ImageError> {
        let Some(usual) = self.usual_shape(sector_bytes) else {
            return Ok(None);
        };
        let track_sectors = thomson_disk::TRACK_SECTORS;
        // Each side is a disk of its own, so even a side that is mostly lost counts.
        let last_side = self.sectors.keys().map(|place| place.side).max();
        let mut places = Vec::new();
        for side in 0..=last_side.unwrap_or(0) {
            for cylinder in 0..thomson_disk::SIDE_TRACKS {
                places.extend(track_places(cylinder, side, track_sectors));
            }
        }
        let surface = self.lay_out(places, usual.sector_bytes)?;
        Ok(reading_of(surface, &[Kind::ThomsonDisk]))
    }

    fn read_as_atari(
        &self,
        sector_bytes: usize,
        track_sectors: usize,
    ) -> Result<Option<Reading>, ImageError> {
        let usual = self.usual_shape(sector_bytes);
        let Some(usual) = usual.filter(|usual| usual.track_sectors >= track_sectors) else {
            return Ok(None);
        };
        let side_places = |side: usize, cylinders: usize| {
            (0..cylinders).flat_map(move |cylinder| track_places(cylinder, side, track_sectors))
        };
        let mut places = Vec::new();
        if usual.sides == 1 {
            places.extend(side_places(0, self.cylinder_count()));
        } else {
            // The XF551 drive counts on through the second side backwards.
            places.extend(side_places(0, ATARI_CYLINDERS));
            places.extend(side_places(1, ATARI_CYLINDERS).rev());
        }
        let surface = self.lay_out(places, sector_bytes)?;
        // Atari drives store every byte inverted, and not every tool turns them back.
        let inverted = reading_of(surface.inverted(), &[Kind::AtariDisk]);
        Ok(inverted.or_else(|| reading_of(surface, &[Kind::AtariDisk])))
    }

    /// Returns the shape that most tracks with sectors of this size have, if there are any.
    fn usual_shape(&self, sector_bytes: usize) -> Option<Shape> {
        let mut last_sectors = BTreeMap::new();
        for (place, sector) in &self.sectors {
            if sector.size_bytes == sector_bytes {
                last_sectors.insert((place.cylinder, place.side), place.number);
            }
        }
        let mut counts = BTreeMap::new();
        for &number in last_sectors.values() {
            *counts.entry(number).or_insert(0) += 1;
        }
        let (track_sectors, _) = counts.into_iter().max_by_key(|&(_, count)| count)?;
        let cylinders: BTreeSet<usize> = last_sectors.keys().map(|track| track.0).collect();
        let second_side_tracks = last_sectors.keys().filter(|track| track.1 == 1).count();
        Some(Shape {
            sector_bytes,
            track_sectors,
            sides: 1 + usize::from(second_side_tracks * 2 > cylinders.len()),
        })
    }

    fn cylinder_count(&self) -> usize {
        let last = self.sectors.keys().next_back();
        last.map_or(0, |place| place.cylinder + 1)
    }

    fn with_sides_in_turn(&self, shape: Shape) -> Result<Surface, ImageError> {
        let places = (0..self.cylinder_count()).flat_map(|cylinder| {
            (0..shape.sides).flat_map(move |side| track_places(cylinder, side, shape.track_sectors))
        });
        self.lay_out(places, shape.sector_bytes)
    }

    /// Puts sectors in a row. One that is missing keeps its room, so that it shifts no other.
    fn lay_out(
        &self,
        places: impl IntoIterator<Item = Place>,
        sector_bytes: usize,
    ) -> Result<Surface, ImageError> {
        let mut surface = Surface::default();
        for place in places {
            let found = self.sectors.get(&place);
            match found.filter(|sector| sector.size_bytes == sector_bytes) {
                Some(sector) => sector.append_to(&mut surface),
                None => surface.append_damaged(sector_bytes, Damage::BadSector),
            }
            if surface.bytes().len() > MAX_FILE_BYTES {
                return Err(ImageError::TooLarge);
            }
        }
        Ok(surface.with_fillers_marked())
    }
}

impl Sector<'_> {
    fn append_to(&self, surface: &mut Surface) {
        if let Some(damage) = self.damage {
            surface.append_damaged(self.size_bytes, damage);
            return;
        }
        let start = &self.start[..self.start.len().min(self.size_bytes)];
        let rest_bytes = self.size_bytes - start.len();
        surface.append(start);
        surface.append(&self.filler.repeat(rest_bytes.div_ceil(self.filler.len()))[..rest_bytes]);
    }
}

fn track_places(
    cylinder: usize,
    side: usize,
    sector_count: usize,
) -> impl DoubleEndedIterator<Item = Place> {
    (1..=sector_count).map(move |number| Place {
        cylinder,
        side,
        number,
    })
}

fn reading_of(surface: Surface, kinds: &[Kind]) -> Option<Reading> {
    let reading = Reading::of(surface).ok()?;
    kinds.contains(&reading.format.kind()).then_some(reading)
}
