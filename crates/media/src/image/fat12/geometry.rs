//! The shapes of FAT12 floppies.

use super::super::format::MAX_FILES;
use super::super::surface::{Surface, word_at, word_bytes};
use super::{ENTRY_BYTES, FIRST_CLUSTER};

const SECTOR_BYTES: usize = 512;
const CYLINDERS: usize = 40;
/// With more clusters than this, a disk is FAT16.
const MAX_CLUSTERS: usize = 4084;
const PARAMETERS_OFFSET: usize = 11;
const PARAMETERS_BYTES: usize = 13;
const JUMP_OVER_PARAMETERS: [u8; 3] = [0xEB, 0x3C, 0x90];
const BOOT_CODE_OFFSET: usize = 0x3E;
/// `INT 18h`: a PC that is started from the disk goes on to its BASIC.
const BOOT_CODE: [u8; 2] = [0xCD, 0x18];
const BOOT_SIGNATURE: [u8; 2] = [0x55, 0xAA];
const FORMAT_FILLER: u8 = 0xF6;

pub(in crate::image) const FLOPPY_160K: Floppy = Floppy {
    media: 0xFE,
    sides: 1,
    track_sectors: 8,
};
pub(in crate::image) const FLOPPY_180K: Floppy = Floppy {
    media: 0xFC,
    sides: 1,
    track_sectors: 9,
};
pub(in crate::image) const FLOPPY_320K: Floppy = Floppy {
    media: 0xFF,
    sides: 2,
    track_sectors: 8,
};
pub(in crate::image) const FLOPPY_360K: Floppy = Floppy {
    media: 0xFD,
    sides: 2,
    track_sectors: 9,
};

/// One of the four formats that DOS knows by their media byte alone.
#[derive(Clone, Copy, Debug)]
pub(in crate::image) struct Floppy {
    media: u8,
    sides: usize,
    track_sectors: usize,
}

impl Floppy {
    pub(super) fn geometry(self) -> Geometry {
        Geometry {
            sector_bytes: SECTOR_BYTES,
            cluster_sectors: self.sides,
            reserved_sectors: 1,
            table_count: 2,
            root_entries: if self.sides == 1 { 64 } else { 112 },
            sector_count: CYLINDERS * self.sides * self.track_sectors,
            table_sectors: if self.track_sectors == 8 { 1 } else { 2 },
        }
    }

    pub(super) fn formatted_image(self) -> Vec<u8> {
        let geometry = self.geometry();
        let mut image = vec![0; geometry.cluster_offset(FIRST_CLUSTER)];
        let mut put =
            |offset: usize, bytes: &[u8]| image[offset..][..bytes.len()].copy_from_slice(bytes);
        put(0, &JUMP_OVER_PARAMETERS);
        put(PARAMETERS_OFFSET, &self.parameter_block());
        put(BOOT_CODE_OFFSET, &BOOT_CODE);
        put(SECTOR_BYTES - BOOT_SIGNATURE.len(), &BOOT_SIGNATURE);
        for offset in geometry.table_offsets() {
            put(offset, &self.table_start());
        }
        image.resize(geometry.image_bytes(), FORMAT_FILLER);
        image
    }

    fn parameter_block(self) -> Vec<u8> {
        let geometry = self.geometry();
        let fields: [&[u8]; 10] = [
            &word_bytes(geometry.sector_bytes),
            &[geometry.cluster_sectors as u8],
            &word_bytes(geometry.reserved_sectors),
            &[geometry.table_count as u8],
            &word_bytes(geometry.root_entries),
            &word_bytes(geometry.sector_count),
            &[self.media],
            &word_bytes(geometry.table_sectors),
            &word_bytes(self.track_sectors),
            &word_bytes(self.sides),
        ];
        fields.concat()
    }

    fn table_start(self) -> [u8; 3] {
        [self.media, 0xFF, 0xFF]
    }

    fn tables_found(self, surface: &Surface) -> usize {
        let start = self.table_start();
        self.geometry()
            .table_offsets()
            .filter(|&offset| surface.get(offset, start.len()) == Ok(&start))
            .count()
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Geometry {
    sector_bytes: usize,
    cluster_sectors: usize,
    reserved_sectors: usize,
    table_count: usize,
    pub(super) root_entries: usize,
    sector_count: usize,
    table_sectors: usize,
}

impl Geometry {
    /// DOS 1 wrote no parameter block, so the media byte decides where the size agrees with it,
    /// and is the last resort for an image of the wrong size.
    pub(super) fn detect(surface: &Surface) -> Option<Self> {
        let floppies = [FLOPPY_160K, FLOPPY_180K, FLOPPY_320K, FLOPPY_360K];
        for floppy in floppies {
            let geometry = floppy.geometry();
            if geometry.image_bytes() == surface.bytes().len() && floppy.tables_found(surface) > 0 {
                return Some(geometry);
            }
        }
        if let Some(geometry) = Self::from_parameters(surface) {
            return Some(geometry);
        }
        // A run of FF is filler more often than the table of a 320K disk.
        if surface.get(SECTOR_BYTES, SECTOR_BYTES) == Ok(&[0xFF; SECTOR_BYTES]) {
            return None;
        }
        floppies
            .into_iter()
            .find(|floppy| floppy.tables_found(surface) == 2)
            .map(Floppy::geometry)
    }

    fn from_parameters(surface: &Surface) -> Option<Self> {
        let block = surface.get(PARAMETERS_OFFSET, PARAMETERS_BYTES).ok()?;
        let geometry = Self {
            sector_bytes: word_at(block, 0),
            cluster_sectors: usize::from(block[2]),
            reserved_sectors: word_at(block, 3),
            table_count: usize::from(block[5]),
            root_entries: word_at(block, 6),
            sector_count: word_at(block, 8),
            table_sectors: word_at(block, 11),
        };
        geometry.is_sensible().then_some(geometry)
    }

    fn is_sensible(self) -> bool {
        [SECTOR_BYTES, 2 * SECTOR_BYTES].contains(&self.sector_bytes)
            && self.cluster_sectors.is_power_of_two()
            && self.reserved_sectors > 0
            && (1..=2).contains(&self.table_count)
            && (1..=MAX_FILES).contains(&self.root_entries)
            && (1..=MAX_CLUSTERS).contains(&self.cluster_count())
            && self.end_cluster() * 3 <= self.table_sectors * self.sector_bytes * 2
    }

    pub(super) fn table_offsets(self) -> impl Iterator<Item = usize> {
        (0..self.table_count).map(move |copy| self.table_offset(copy))
    }

    pub(super) fn table_offset(self, copy: usize) -> usize {
        (self.reserved_sectors + copy * self.table_sectors) * self.sector_bytes
    }

    pub(super) fn root_offset(self) -> usize {
        self.table_offset(self.table_count)
    }

    pub(super) fn cluster_bytes(self) -> usize {
        self.cluster_sectors * self.sector_bytes
    }

    pub(super) fn cluster_offset(self, cluster: usize) -> usize {
        let root_bytes = (self.root_entries * ENTRY_BYTES).next_multiple_of(self.sector_bytes);
        self.root_offset() + root_bytes + (cluster - FIRST_CLUSTER) * self.cluster_bytes()
    }

    pub(super) fn end_cluster(self) -> usize {
        FIRST_CLUSTER + self.cluster_count()
    }

    fn cluster_count(self) -> usize {
        self.image_bytes()
            .saturating_sub(self.cluster_offset(FIRST_CLUSTER))
            / self.cluster_bytes()
    }

    fn image_bytes(self) -> usize {
        self.sector_count * self.sector_bytes
    }
}
