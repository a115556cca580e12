//! The packings that images and workspaces come in.

mod archive;
mod diskcomm;
mod gzip;
mod imd;
mod pcjs;
mod sap;
mod tracks;
mod workspaces;
mod zip;

use std::borrow::Cow;

pub use archive::{Archive, Member};

use super::ImageError;
use super::detect::{Reading, read_plain};
use crate::{MAX_FILE_BYTES, Notice};

/// Returns the file inside gzip or zip packing, or the same bytes if there is none.
///
/// From a zip of several files it takes the first image. If there is none, it joins all the
/// workspaces into one text.
pub fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ImageError> {
    let Some(archive) = Archive::of(bytes)? else {
        return Ok(Cow::Borrowed(bytes));
    };
    let unpacked = match archive.first_image()? {
        Some(member) => member.bytes,
        None => workspaces::join(archive.workspaces()?)?,
    };
    Ok(Cow::Owned(unpacked))
}

/// Reads an image in any packing. The outermost packing is the one that is named.
pub(super) fn open(bytes: &[u8]) -> Result<Reading, ImageError> {
    let Some(archive) = Archive::of(bytes)? else {
        return open_dump(bytes);
    };
    let Some(member) = archive.first_image()? else {
        // An archive without workspaces may have a better reason to give.
        archive.workspaces()?;
        return Err(ImageError::NotAnImage);
    };
    Ok(open_dump(&member.bytes)?.inside(archive.packing()))
}

/// Reads an image that is plain, or is in the format of an imaging tool.
fn open_dump(bytes: &[u8]) -> Result<Reading, ImageError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(ImageError::TooLarge);
    }
    let (name, reading) = if let Some(tracks) = imd::open(bytes)? {
        (imd::NAME, tracks.read()?)
    } else if let Some(tracks) = sap::open(bytes)? {
        (sap::NAME, tracks.read()?)
    } else if let Some(tracks) = pcjs::open(bytes)? {
        (pcjs::NAME, tracks.read()?)
    } else if let Some(surface) = diskcomm::open(bytes)? {
        (diskcomm::NAME, Some(Reading::of(surface)?))
    } else {
        return read_plain(bytes);
    };
    match reading {
        Some(reading) => Ok(reading.inside(name)),
        None => {
            let container = name.to_owned();
            let format = Notice::UnknownDump { container };
            Err(ImageError::foreign(format, Notice::UseItsOwnTools))
        }
    }
}
