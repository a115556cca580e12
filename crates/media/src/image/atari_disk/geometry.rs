//! Where the sectors of an Atari disk lie in its image.

use super::super::surface::{Surface, word_bytes};

pub(in crate::image) const ATR_SIGNATURE: &[u8] = &[0x96, 0x02];
pub(in crate::image) const ATR_HEADER_BYTES: usize = 16;
pub(super) const ENHANCED_SECTORS: usize = 1040;

const STANDARD_SECTORS: usize = 720;
const SHORT_SECTOR_BYTES: usize = 128;
const LONG_SECTOR_BYTES: usize = 256;
const HARD_DISK_SECTOR_BYTES: usize = 512;
/// Where the header gives the low word and the high byte of the image's size.
const SIZE_OFFSETS: (usize, usize) = (2, 6);
/// The lowest bit of the header's last byte protects the disk against writing.
const FLAGS_OFFSET: usize = 15;
/// Where the header gives the size of a sector.
const SECTOR_SIZE_OFFSET: usize = 4;
const BOOT_SECTORS: usize = 3;
/// The unit in which the header counts the image's size.
const PARAGRAPH_BYTES: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(in crate::image) enum Density {
    Single,
    Enhanced,
    Double,
}

impl Density {
    pub(in crate::image) fn atr_geometry(self) -> Geometry {
        self.geometry(ATR_HEADER_BYTES)
    }

    pub(super) fn geometry(self, header_bytes: usize) -> Geometry {
        let (sector_count, sector_bytes) = match self {
            Self::Single => (STANDARD_SECTORS, SHORT_SECTOR_BYTES),
            Self::Enhanced => (ENHANCED_SECTORS, SHORT_SECTOR_BYTES),
            Self::Double => (STANDARD_SECTORS, LONG_SECTOR_BYTES),
        };
        Geometry {
            header_bytes,
            boot_sector_bytes: SHORT_SECTOR_BYTES,
            sector_bytes,
            sector_count,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::image) struct Geometry {
    header_bytes: usize,
    boot_sector_bytes: usize,
    pub(in crate::image) sector_bytes: usize,
    /// The number of sectors on the whole disk, even if the image stops early.
    pub(in crate::image) sector_count: usize,
}

/// Returns whether an ATR image is as long as its header says, and so has not been cut short.
pub(super) fn has_stated_size(surface: &Surface) -> bool {
    let (low, high) = SIZE_OFFSETS;
    let (Ok(low), Ok(high)) = (surface.word(low), surface.byte(high)) else {
        return false;
    };
    let paragraphs = low | usize::from(high) << 16;
    surface.bytes().len() == ATR_HEADER_BYTES + paragraphs * PARAGRAPH_BYTES
}

impl Geometry {
    /// Returns the shapes that an image may have, the likeliest first. Neither its header nor its
    /// length can be trusted.
    pub(super) fn candidates(surface: &Surface, header_bytes: usize) -> impl Iterator<Item = Self> {
        let data_bytes = surface.bytes().len().saturating_sub(header_bytes);
        let is_double = match header_bytes {
            0 => data_bytes > ENHANCED_SECTORS * SHORT_SECTOR_BYTES,
            _ => surface.word(SECTOR_SIZE_OFFSET) == Ok(LONG_SECTOR_BYTES),
        };
        // Each pair is the size of a boot sector, and the size of the other sectors.
        let mut sizes = [
            (SHORT_SECTOR_BYTES, SHORT_SECTOR_BYTES),
            (SHORT_SECTOR_BYTES, LONG_SECTOR_BYTES),
            (LONG_SECTOR_BYTES, LONG_SECTOR_BYTES),
        ];
        if data_bytes.is_multiple_of(LONG_SECTOR_BYTES) {
            sizes.swap(1, 2);
        }
        if is_double {
            sizes.rotate_left(1);
        }
        sizes
            .into_iter()
            .map(move |(boot_sector_bytes, sector_bytes)| {
                let after_boot = data_bytes.saturating_sub(BOOT_SECTORS * boot_sector_bytes);
                let present = BOOT_SECTORS + after_boot / sector_bytes;
                let sector_count = present.clamp(ENHANCED_SECTORS, usize::from(u16::MAX));
                Self {
                    header_bytes,
                    boot_sector_bytes,
                    sector_bytes,
                    sector_count,
                }
            })
    }

    /// Returns the shapes that an image may have if its file system states the size of a sector.
    pub(in crate::image) fn with_sector_size(
        surface: &Surface,
        header_bytes: usize,
        sector_bytes: usize,
    ) -> impl Iterator<Item = Self> {
        let hard_disk = Self {
            header_bytes,
            boot_sector_bytes: HARD_DISK_SECTOR_BYTES,
            sector_bytes: HARD_DISK_SECTOR_BYTES,
            sector_count: usize::from(u16::MAX),
        };
        Self::candidates(surface, header_bytes)
            .chain([hard_disk])
            .filter(move |geometry| geometry.sector_bytes == sector_bytes)
    }

    pub(super) fn is_write_protected(self, surface: &Surface) -> bool {
        self.header_bytes > 0
            && surface.bytes().starts_with(ATR_SIGNATURE)
            && surface.byte(FLAGS_OFFSET).is_ok_and(|flags| flags & 1 != 0)
    }

    /// Returns where a sector starts in the image. Sectors count from 1.
    pub(in crate::image) fn offset(self, sector: usize) -> usize {
        let before = sector.saturating_sub(1);
        self.header_bytes
            + before.min(BOOT_SECTORS) * self.boot_sector_bytes
            + before.saturating_sub(BOOT_SECTORS) * self.sector_bytes
    }

    pub(in crate::image) fn zeroed_image(self) -> Vec<u8> {
        let mut image = vec![0; self.offset(self.sector_count + 1)];
        if self.header_bytes > 0 {
            let paragraphs = word_bytes((image.len() - self.header_bytes) / PARAGRAPH_BYTES);
            let header = [ATR_SIGNATURE, &paragraphs, &word_bytes(self.sector_bytes)].concat();
            image[..header.len()].copy_from_slice(&header);
        }
        image
    }
}
