//! The packings that images and workspaces come in.

mod archive;
mod imd;
mod sap;

use std::borrow::Cow;

use super::ImageError;
use super::surface::Surface;

/// The file inside gzip or zip packing, or the same bytes if there is none.
/// From a zip of several files comes the first image, or else the largest file.
pub fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ImageError> {
    Ok(archive::unpack(bytes)?.map_or(Cow::Borrowed(bytes), |it| Cow::Owned(it.bytes)))
}

/// The plain sectors of an image, and the name of the outermost packing that held them.
pub(super) fn open(bytes: &[u8]) -> Result<(Surface, Option<&'static str>), ImageError> {
    match archive::unpack(bytes)? {
        Some(unpacked) => Ok((open_sectors(&unpacked.bytes)?.0, Some(unpacked.container))),
        None => open_sectors(bytes),
    }
}

fn open_sectors(bytes: &[u8]) -> Result<(Surface, Option<&'static str>), ImageError> {
    if let Some(surface) = imd::open(bytes)? {
        return Ok((surface, Some(imd::NAME)));
    }
    if let Some(surface) = sap::open(bytes)? {
        return Ok((surface, Some(sap::NAME)));
    }
    Ok((Surface::new(bytes.to_vec()), None))
}
