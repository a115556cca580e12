//! The packings that images and workspaces come in.

mod archive;
mod imd;
mod sap;
mod sector_dump;

use std::borrow::Cow;

use super::ImageError;
use super::surface::Surface;
use sector_dump::open_sectors;

/// Returns the file inside gzip or zip packing, or the same bytes if there is none. From a zip of
/// several files it takes the first image, or else the largest file.
pub fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ImageError> {
    match archive::unpack(bytes)? {
        Some(unpacked) => Ok(Cow::Owned(unpacked.bytes)),
        None => Ok(Cow::Borrowed(bytes)),
    }
}

/// Returns the plain sectors of an image, and the name of the outermost packing that held them.
pub(super) fn open(bytes: &[u8]) -> Result<(Surface, Option<&'static str>), ImageError> {
    match archive::unpack(bytes)? {
        Some(unpacked) => {
            let (surface, _) = open_sectors(&unpacked.bytes)?;
            Ok((surface, Some(unpacked.container)))
        }
        None => open_sectors(bytes),
    }
}
