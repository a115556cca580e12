//! The dumps that hold a disk sector by sector.

use super::super::ImageError;
use super::super::surface::Surface;
use super::{imd, sap};

/// Returns the plain sectors of an image, and the name of the dump that held them, if any did.
pub(super) fn open_sectors(bytes: &[u8]) -> Result<(Surface, Option<&'static str>), ImageError> {
    if let Some(surface) = imd::open(bytes)? {
        return Ok((surface, Some(imd::NAME)));
    }
    if let Some(surface) = sap::open(bytes)? {
        return Ok((surface, Some(sap::NAME)));
    }
    Ok((Surface::new(bytes.to_vec()), None))
}
