//! Recognises the format of an image from its content.

use std::sync::Arc;

use super::atari_disk::AtariDisk;
use super::atari_tape::AtariTape;
use super::cpm::Cpm;
use super::fat12::Fat12;
use super::format::Format;
use super::sparta::Sparta;
use super::surface::Surface;
use super::thomson_disk::ThomsonDisk;
use super::thomson_tape::ThomsonTape;
use super::{ImageError, foreign};

/// The size of an Atari's track in single, enhanced and double density.
const ATARI_TRACK_BYTES: [usize; 3] = [18 * 128, 26 * 128, 18 * 256];
/// Imaging tools often read a little past the last cylinder.
const ATARI_CYLINDERS: [usize; 3] = [40, 41, 42];

/// The sectors of a disk or tape in the order that its format expects.
pub(super) struct Reading {
    pub(super) format: Arc<dyn Format>,
    pub(super) surface: Surface,
    pub(super) container: Option<&'static str>,
    /// Whether the surface differs from the plain file that it came from.
    pub(super) is_rearranged: bool,
}

impl Reading {
    pub(super) fn new(format: impl Format + 'static, surface: Surface) -> Self {
        Self::in_format(Arc::new(format), surface)
    }

    pub(super) fn in_format(format: Arc<dyn Format>, surface: Surface) -> Self {
        Self {
            format,
            surface,
            container: None,
            is_rearranged: false,
        }
    }

    /// Reads a surface in whichever format it has.
    pub(super) fn of(surface: Surface) -> Result<Self, ImageError> {
        Ok(Self::in_format(detect_format(&surface)?, surface))
    }

    pub(super) fn inside(self, container: &'static str) -> Self {
        let container = Some(container);
        Self { container, ..self }
    }

    fn rearranged(self) -> Self {
        let is_rearranged = true;
        Self {
            is_rearranged,
            ..self
        }
    }
}

/// Reads a file that holds nothing but its medium's bytes, or names what else it is.
pub(super) fn read_plain(bytes: &[u8]) -> Result<Reading, ImageError> {
    foreign::refuse_by_signature(bytes)?;
    let surface = Surface::new(bytes.to_vec()).with_fillers_marked();
    match detect_format(&surface) {
        Ok(format) => Ok(match format.without_unused_sectors(&surface) {
            Some(used) => Reading::in_format(format, used).rearranged(),
            None => Reading::in_format(format, surface),
        }),
        Err(ImageError::NotAnImage) => {
            read_raw_atari(&surface).ok_or_else(|| foreign::refusal_by_content(&surface))
        }
        Err(error) => Err(error),
    }
}

/// Reads an Atari disk as a PC's drive gives it: with every byte inverted, or with a second side
/// that the Atari never used, or both.
fn read_raw_atari(surface: &Surface) -> Option<Reading> {
    let mut surfaces = vec![surface.inverted()];
    for track_bytes in ATARI_TRACK_BYTES {
        let size_bytes = surface.bytes().len();
        if ATARI_CYLINDERS
            .map(|count| count * 2 * track_bytes)
            .contains(&size_bytes)
        {
            let tracks = surface.bytes().chunks(track_bytes).step_by(2);
            let first_side = Surface::new(tracks.flatten().copied().collect());
            let first_side = first_side.with_fillers_marked();
            surfaces.extend([first_side.inverted(), first_side]);
        }
    }
    surfaces.into_iter().find_map(|surface| {
        let format = detect_headerless_atari(&surface)?;
        Some(Reading::in_format(format, surface).rearranged())
    })
}

/// Returns the first format that fits. Formats with a signature come first. A Thomson disk comes
/// before FAT12, whose table its filler can resemble.
pub(super) fn detect_format(surface: &Surface) -> Result<Arc<dyn Format>, ImageError> {
    if let Some(disk) = Sparta::detect_by_header(surface) {
        return Ok(Arc::new(disk));
    }
    if let Some(disk) = AtariDisk::detect_by_header(surface)? {
        return Ok(Arc::new(disk));
    }
    if let Some(tape) = AtariTape::detect(surface) {
        return Ok(Arc::new(tape));
    }
    if let Some(disk) = ThomsonDisk::detect_usual(surface) {
        return Ok(Arc::new(disk));
    }
    if let Some(disk) = Fat12::detect(surface) {
        return Ok(Arc::new(disk));
    }
    if let Some(disk) = ThomsonDisk::detect_unusual(surface) {
        return Ok(Arc::new(disk));
    }
    if let Some(disk) = Cpm::detect(surface) {
        return Ok(Arc::new(disk));
    }
    if let Some(format) = detect_headerless_atari(surface) {
        return Ok(format);
    }
    Ok(Arc::new(ThomsonTape::detect(surface)?))
}

fn detect_headerless_atari(surface: &Surface) -> Option<Arc<dyn Format>> {
    if let Some(disk) = Sparta::detect_by_content(surface) {
        return Some(Arc::new(disk));
    }
    Some(Arc::new(AtariDisk::detect_by_content(surface)?))
}
