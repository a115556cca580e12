//! ImageDisk (IMD), in which museums keep the sectors of a disk track by track.

use std::collections::BTreeMap;

use super::super::ImageError;
use super::super::surface::Surface;
use crate::{CONTROL_Z, MAX_FILE_BYTES, Notice};

pub(super) const NAME: &str = "IMD";

const SIGNATURE: &[u8] = b"IMD ";
const SMALLEST_SECTOR_BYTES: usize = 128;
const MAX_SIZE_CODE: u8 = 6;
/// Each of these bits in a track's side byte adds a table of one byte per sector.
const EXTRA_TABLE_BITS: u8 = 0b1100_0000;

/// A track's cylinder and side.
type TrackPosition = (u8, u8);

#[derive(Clone, Copy)]
enum Sector<'a> {
    Data(&'a [u8]),
    Filled(u8),
    Bad,
}

struct Track<'a> {
    sector_bytes: usize,
    sectors: BTreeMap<u8, Sector<'a>>,
}

impl Track<'_> {
    /// Returns the size of its sectors, and the number of the last.
    fn shape(&self) -> (usize, u8) {
        let last_sector = self.sectors.keys().next_back().copied().unwrap_or(0);
        (self.sector_bytes, last_sector)
    }
}

/// Returns the sectors of an IMD file, or `None` if the bytes are not one. A file that is cut short
/// gives the tracks before the cut.
pub(super) fn open(bytes: &[u8]) -> Result<Option<Surface>, ImageError> {
    if !bytes.starts_with(SIGNATURE) {
        return Ok(None);
    }
    let Some(comment_bytes) = bytes.iter().position(|&byte| byte == CONTROL_Z) else {
        return Ok(None);
    };
    let mut rest = &bytes[comment_bytes + 1..];
    let mut tracks = BTreeMap::new();
    while read_track(&mut rest, &mut tracks).is_some() {}
    tracks.retain(|_, track| !track.sectors.is_empty());
    flatten(&tracks).map(Some)
}

/// Moves one track from `rest` into `tracks`. It returns `None` where the file ends or makes no
/// sense.
fn read_track<'a>(
    rest: &mut &'a [u8],
    tracks: &mut BTreeMap<TrackPosition, Track<'a>>,
) -> Option<()> {
    let &[_mode, cylinder, side, count, size_code @ ..=MAX_SIZE_CODE] = rest.split_off(..5)? else {
        return None;
    };
    let numbers = rest.split_off(..usize::from(count))?;
    rest.split_off(..numbers.len() * (side & EXTRA_TABLE_BITS).count_ones() as usize)?;
    let sector_bytes = SMALLEST_SECTOR_BYTES << size_code;
    let empty = Track {
        sector_bytes,
        sectors: BTreeMap::new(),
    };
    let track = tracks
        .entry((cylinder, side & 1))
        .insert_entry(empty)
        .into_mut();
    for &number in numbers {
        track
            .sectors
            .insert(number, read_sector(rest, sector_bytes)?);
    }
    Some(())
}

/// Reads one sector. An odd type holds a whole sector, and an even one a byte to fill it with. A
/// type of 5 or more marks a sector that was misread.
fn read_sector<'a>(rest: &mut &'a [u8], sector_bytes: usize) -> Option<Sector<'a>> {
    let kind = *rest.split_off_first()?;
    let sector = match kind {
        0 => Sector::Bad,
        1 | 3 | 5 | 7 => Sector::Data(rest.split_off(..sector_bytes)?),
        2 | 4 | 6 | 8 => Sector::Filled(*rest.split_off_first()?),
        _ => return None,
    };
    Some(if kind < 5 { sector } else { Sector::Bad })
}

/// Gives every track the shape that most have, so that a missing sector shifts no other.
fn flatten(tracks: &BTreeMap<TrackPosition, Track<'_>>) -> Result<Surface, ImageError> {
    let no_tracks = || ImageError::BadContainer {
        container: NAME,
        cause: Notice::NoTracks.to_string(),
    };
    let (sector_bytes, last_sector) = usual_shape(tracks).ok_or_else(no_tracks)?;
    let cylinder_count = tracks
        .keys()
        .next_back()
        .map_or(0, |&(cylinder, _)| usize::from(cylinder) + 1);
    let second_side_tracks = tracks.keys().filter(|&&(_, side)| side == 1).count();
    let last_side = u8::from(second_side_tracks * 2 > cylinder_count);
    let mut surface = Surface::default();
    let cylinders = (0..=u8::MAX).take(cylinder_count);
    for position in cylinders.flat_map(|cylinder| (0..=last_side).map(move |side| (cylinder, side)))
    {
        let track = tracks
            .get(&position)
            .filter(|track| track.sector_bytes == sector_bytes);
        for number in 1..=last_sector {
            match track.and_then(|track| track.sectors.get(&number)) {
                Some(Sector::Data(data)) => surface.append(data),
                Some(&Sector::Filled(byte)) => surface.append(&vec![byte; sector_bytes]),
                Some(Sector::Bad) | None => surface.append_bad_sector(sector_bytes),
            }
        }
        if surface.bytes().len() > MAX_FILE_BYTES {
            return Err(ImageError::TooLarge);
        }
    }
    Ok(surface)
}

fn usual_shape(tracks: &BTreeMap<TrackPosition, Track<'_>>) -> Option<(usize, u8)> {
    let mut counts = BTreeMap::new();
    for track in tracks.values() {
        *counts.entry(track.shape()).or_insert(0) += 1;
    }
    counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .map(|(shape, _)| shape)
}
