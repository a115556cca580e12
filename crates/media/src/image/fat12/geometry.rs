//! The shapes of FAT12 floppies.

use super::super::format::MAX_FILES;
use super::super::surface::{Shape, Surface, word_at, word_bytes};
use super::{ENTRY_BYTES, FIRST_CLUSTER};
use crate::Damage;

const SECTOR_BYTES: usize = 512;
const CYLINDERS: usize = 40;
/// With more clusters than this, a disk is FAT16.
const MAX_CLUSTERS: usize = 4084;
const PARAMETERS_OFFSET: usize = 11;
const PARAMETERS_BYTES: usize = 17;
const JUMP_OVER_PARAMETERS: [u8; 3] = [0xEB, 0x3C, 0x90];
const BOOT_CODE_OFFSET: usize = 0x3E;
/// `INT 18h`: a PC that is started from the disk goes on to its BASIC.
const BOOT_CODE: [u8; 2] = [0xCD, 0x18];
const BOOT_SIGNATURE: [u8; 2] = [0x55, 0xAA];
/// The most sectors that a track of a floppy has.
const MAX_TRACK_SECTORS: usize = 36;
const FIRST_MEDIA_BYTE: u8 = 0xF0;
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

/// The disks of 720K, 1.2M and 1.44M, by which one is read whose boot sector is lost. Each has its
/// media byte, and the sectors of a track, a cluster and a table, and the entries of its root.
const LARGER_FLOPPIES: [(u8, [usize; 4]); 3] = [
    (0xF9, [9, 2, 3, 112]),
    (0xF9, [15, 1, 7, 224]),
    (0xF0, [18, 1, 9, 224]),
];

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
            track_sectors: self.track_sectors,
            sides: self.sides,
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
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Geometry {
    pub(super) sector_bytes: usize,
    cluster_sectors: usize,
    reserved_sectors: usize,
    table_count: usize,
    pub(super) root_entries: usize,
    sector_count: usize,
    table_sectors: usize,
    track_sectors: usize,
    sides: usize,
}

impl Geometry {
    /// A sensible parameter block decides, if a table starts where it says. DOS 1 wrote none, and
    /// a boot sector may be lost or be another disk's, so next comes the media byte.
    pub(super) fn detect(surface: &Surface) -> Option<Self> {
        let stated = Self::from_parameters(surface);
        let stated_tables = stated.map_or(0, |stated| stated.tables_with(surface, None));
        if stated.is_some_and(|stated| stated_tables == stated.table_count) {
            return stated;
        }
        let fitting = Self::from_media_byte(surface);
        // With one table found, a block is still right unless another shape finds two.
        let has_two_tables = |usual: &Self| usual.tables_with(surface, None) == 2;
        if stated_tables > 0 {
            return fitting.filter(has_two_tables).or(stated);
        }
        fitting.or(stated)
    }

    fn from_media_byte(surface: &Surface) -> Option<Self> {
        let floppies = [FLOPPY_160K, FLOPPY_180K, FLOPPY_320K, FLOPPY_360K];
        let mut usual = floppies
            .map(|floppy| (floppy.media, floppy.geometry()))
            .to_vec();
        usual.extend(LARGER_FLOPPIES.map(|(media, figures)| (media, Self::larger(figures))));
        for &(media, geometry) in &usual {
            let has_table = geometry.tables_with(surface, Some(media)) > 0;
            if has_table && geometry.image_bytes() == surface.bytes().len() {
                return Some(geometry);
            }
        }
        // At any other size, each table must be there or else be unread.
        let is_likely = |&(media, geometry): &(u8, Self)| {
            let is_unread = |&offset: &usize| surface.byte(offset) == Err(Damage::BadSector);
            let unread = geometry.table_offsets().filter(is_unread).count();
            let found = geometry.tables_with(surface, Some(media));
            found > 0 && found + unread == geometry.table_count
        };
        usual
            .into_iter()
            .find(is_likely)
            .map(|(_, geometry)| geometry)
    }

    fn larger([track_sectors, cluster_sectors, table_sectors, root_entries]: [usize; 4]) -> Self {
        Self {
            cluster_sectors,
            root_entries,
            sector_count: 2 * CYLINDERS * 2 * track_sectors,
            table_sectors,
            track_sectors,
            ..FLOPPY_360K.geometry()
        }
    }

    /// Counts the tables that start properly: with this media byte, or with any.
    fn tables_with(self, surface: &Surface, media: Option<u8>) -> usize {
        let starts_table = |&offset: &usize| {
            let Ok(&[first, 0xFF, 0xFF]) = surface.get(offset, 3) else {
                return false;
            };
            // A run of FF is filler more often than the table of a 320K disk.
            let is_filler = surface.get(offset, SECTOR_BYTES) == Ok(&[0xFF; SECTOR_BYTES]);
            !is_filler && media.map_or(first >= FIRST_MEDIA_BYTE, |media| media == first)
        };
        self.table_offsets().filter(starts_table).count()
    }

    /// Returns the shape that the disk was formatted with, unless its boot sector has nonsense.
    pub(super) fn shape(self) -> Option<Shape> {
        let is_floppy =
            (1..=2).contains(&self.sides) && (1..=MAX_TRACK_SECTORS).contains(&self.track_sectors);
        is_floppy.then_some(Shape {
            sector_bytes: self.sector_bytes,
            track_sectors: self.track_sectors,
            sides: self.sides,
        })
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
            track_sectors: word_at(block, 13),
            sides: word_at(block, 15),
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

    pub(super) fn image_bytes(self) -> usize {
        self.sector_count * self.sector_bytes
    }
}
