//! Unpacks gzip and zip.

use std::fmt::Display;
use std::io::{Cursor, ErrorKind, Read};

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use super::super::ImageError;
use super::super::detect::detect_format;
use super::sector_dump::open_sectors;
use crate::{MAX_FILE_BYTES, Notice};

const GZIP: &str = "gzip";
const GZIP_SIGNATURE: &[u8] = &[0x1F, 0x8B];
const ZIP: &str = "zip";
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// Where macOS puts the icons and attributes of what it zips.
const MAC_ATTRIBUTES_FOLDER: &str = "__MACOSX/";
/// The most layers of packing. It allows a gzip file in a zip, and stops an archive that holds
/// itself.
const MAX_LAYERS: usize = 3;

pub(super) struct Unpacked {
    pub(super) bytes: Vec<u8>,
    pub(super) container: &'static str,
}

/// Takes off every layer of packing, or returns `None` if the bytes are not packed.
pub(super) fn unpack(bytes: &[u8]) -> Result<Option<Unpacked>, ImageError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(ImageError::TooLarge);
    }
    let Some(mut outer) = unpack_layer(bytes)? else {
        return Ok(None);
    };
    for _ in 0..MAX_LAYERS {
        match unpack_layer(&outer.bytes)? {
            Some(inner) => outer.bytes = inner.bytes,
            None => return Ok(Some(outer)),
        }
    }
    Err(ImageError::unsupported(&Notice::PackedTooOften))
}

fn unpack_layer(bytes: &[u8]) -> Result<Option<Unpacked>, ImageError> {
    let (container, bytes) = if bytes.starts_with(GZIP_SIGNATURE) {
        (
            GZIP,
            read_limited(MultiGzDecoder::new(bytes), MAX_FILE_BYTES, GZIP)?,
        )
    } else if bytes.starts_with(ZIP_SIGNATURE) {
        (ZIP, best_member(bytes)?)
    } else {
        return Ok(None);
    };
    Ok(Some(Unpacked { bytes, container }))
}

/// Returns the first image in a zip, or else its largest file. The limit on size holds for all the
/// members that have to be unpacked, together.
fn best_member(bytes: &[u8]) -> Result<Vec<u8>, ImageError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(ZIP, error))?;
    let mut room_bytes = MAX_FILE_BYTES;
    let mut largest = Vec::new();
    for index in 0..archive.len() {
        let member = archive
            .by_index(index)
            .map_err(|error| damaged(ZIP, error))?;
        if member
            .name_raw()
            .starts_with(MAC_ATTRIBUTES_FOLDER.as_bytes())
        {
            continue;
        }
        let mut content = read_limited(member, room_bytes, ZIP)?;
        room_bytes -= content.len();
        if content.starts_with(GZIP_SIGNATURE) {
            content = read_limited(MultiGzDecoder::new(&content[..]), room_bytes, GZIP)?;
            room_bytes -= content.len();
        }
        if is_image(&content) {
            return Ok(content);
        }
        if content.len() > largest.len() {
            largest = content;
        }
    }
    Ok(largest)
}

fn is_image(bytes: &[u8]) -> bool {
    open_sectors(bytes).is_ok_and(|(surface, _)| detect_format(&surface).is_ok())
}

/// Reads a stream up to a limit. An image that is cut short gives what it has, so that the files
/// before the cut can be saved.
fn read_limited(
    reader: impl Read,
    limit_bytes: usize,
    container: &'static str,
) -> Result<Vec<u8>, ImageError> {
    let mut bytes = Vec::new();
    let outcome = reader.take(limit_bytes as u64 + 1).read_to_end(&mut bytes);
    if bytes.len() > limit_bytes {
        return Err(ImageError::TooLarge);
    }
    match outcome {
        Ok(_) => Ok(bytes),
        Err(error) if error.kind() == ErrorKind::UnexpectedEof && is_image(&bytes) => Ok(bytes),
        Err(error) => Err(damaged(container, error)),
    }
}

fn damaged(container: &'static str, cause: impl Display) -> ImageError {
    ImageError::BadContainer {
        container,
        cause: cause.to_string(),
    }
}
