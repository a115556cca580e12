//! SAP, an archive of the sectors of a Thomson disk.

use super::super::ImageError;
use super::super::surface::Surface;
use super::super::thomson_disk::SECTOR_BYTES;
use crate::Notice;

pub(super) const NAME: &str = "SAP";

/// The signature, which follows the byte that gives the density.
const SIGNATURE: &[u8] = b"SYSTEME D'ARCHIVAGE";
const DOUBLE_DENSITY: u8 = 1;
const SINGLE_DENSITY: u8 = 2;
const HEADER_BYTES: usize = 66;
const SECTOR_HEADER_BYTES: usize = 4;
const CHECKSUM_BYTES: usize = 2;
const SCRAMBLER: u8 = 0xB3;

/// Returns the sectors of a SAP file, or `None` if the bytes are not one.
pub(super) fn open(bytes: &[u8]) -> Result<Option<Surface>, ImageError> {
    match bytes.split_first() {
        Some((&DOUBLE_DENSITY, rest)) if rest.starts_with(SIGNATURE) => Ok(Some(unscramble(bytes))),
        Some((&SINGLE_DENSITY, rest)) if rest.starts_with(SIGNATURE) => {
            Err(ImageError::unsupported(&Notice::SingleDensityThomsonDisk))
        }
        _ => Ok(None),
    }
}

fn unscramble(bytes: &[u8]) -> Surface {
    let records = bytes.get(HEADER_BYTES..).unwrap_or_default();
    let sectors = records
        .chunks_exact(SECTOR_HEADER_BYTES + SECTOR_BYTES + CHECKSUM_BYTES)
        .flat_map(|record| &record[SECTOR_HEADER_BYTES..][..SECTOR_BYTES]);
    Surface::new(sectors.map(|byte| byte ^ SCRAMBLER).collect())
}
