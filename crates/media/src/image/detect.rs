//! Recognises the format of an image from its content.

use std::sync::Arc;

use super::ImageError;
use super::atari_disk::AtariDisk;
use super::atari_tape::AtariTape;
use super::cpm::Cpm;
use super::fat12::Fat12;
use super::format::Format;
use super::surface::Surface;
use super::thomson_disk::ThomsonDisk;
use super::thomson_tape::ThomsonTape;

/// Returns the first format that fits. Formats with a signature come first. A Thomson disk comes
/// before FAT12, whose table its filler can resemble.
pub(super) fn detect_format(surface: &Surface) -> Result<Arc<dyn Format>, ImageError> {
    if let Some(disk) = AtariDisk::detect_by_header(surface)? {
        return Ok(Arc::new(disk));
    }
    if let Some(tape) = AtariTape::detect(surface) {
        return Ok(Arc::new(tape));
    }
    if let Some(disk) = ThomsonDisk::detect(surface) {
        return Ok(Arc::new(disk));
    }
    if let Some(disk) = Fat12::detect(surface) {
        return Ok(Arc::new(disk));
    }
    if let Some(disk) = Cpm::detect(surface) {
        return Ok(Arc::new(disk));
    }
    if let Some(disk) = AtariDisk::detect_by_content(surface) {
        return Ok(Arc::new(disk));
    }
    Ok(Arc::new(ThomsonTape::detect(surface)?))
}
