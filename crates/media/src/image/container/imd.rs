//! ImageDisk (IMD), in which museums keep the sectors of a disk track by track.

use std::borrow::Cow;

use super::super::ImageError;
use super::super::surface::word_at;
use super::tracks::{Place, Sector, Tracks};
use crate::{CONTROL_Z, Damage, MAX_FILE_BYTES, Notice};

pub(super) const NAME: &str = "ImageDisk";

const SIGNATURE: &[u8] = b"IMD ";
const SMALLEST_SECTOR_BYTES: usize = 128;
const MAX_SIZE_CODE: u8 = 6;
/// This size code says that a table gives each sector's size.
const SIZE_TABLE_CODE: u8 = 0xFF;
/// Each of these bits in a track's side byte adds a table of one byte per sector.
const HAS_CYLINDER_MAP: u8 = 0x80;
const HAS_SIDE_MAP: u8 = 0x40;
const FIRST_MISREAD_TYPE: u8 = 5;

struct Track<'a> {
    /// Where the drive's head was.
    position: usize,
    /// The cylinder that the sectors themselves name, if the file has a map of that.
    named_cylinder: Option<usize>,
    side: usize,
    sectors: Vec<(u8, Sector<'a>)>,
}

/// How the positions of the drive's head relate to the disk's cylinders.
#[derive(Clone, Copy)]
enum Stepping {
    Single,
    /// The drive had narrower tracks than the disk, and the cylinder maps say which is which.
    Mapped,
    /// The same without maps: only every other position has sectors.
    EveryOther,
}

/// Returns the sectors of an IMD file, or `None` if the bytes are not one. A file that is cut short
/// gives the sectors before the cut.
pub(super) fn open(bytes: &[u8]) -> Result<Option<Tracks<'_>>, ImageError> {
    if !bytes.starts_with(SIGNATURE) {
        return Ok(None);
    }
    let Some(comment_bytes) = bytes.iter().position(|&byte| byte == CONTROL_Z) else {
        return Ok(None);
    };
    let found = read_tracks(&bytes[comment_bytes + 1..])?;
    let stepping = stepping_of(&found);
    let mut tracks = Tracks::default();
    for track in found {
        let Some(cylinder) = track.cylinder(stepping) else {
            continue;
        };
        for (number, sector) in track.sectors {
            let place = Place {
                cylinder,
                side: track.side,
                number: usize::from(number),
            };
            tracks.add(place, sector)?;
        }
    }
    if tracks.is_empty() {
        return Err(ImageError::bad_container(NAME, Notice::NoTracks));
    }
    Ok(Some(tracks))
}

impl Track<'_> {
    /// Returns `None` for a track between two cylinders, which is left from an earlier format.
    fn cylinder(&self, stepping: Stepping) -> Option<usize> {
        match stepping {
            Stepping::Single => Some(self.position),
            Stepping::EveryOther => Some(self.position / 2),
            Stepping::Mapped if self.position == 0 => Some(0),
            Stepping::Mapped => self.named_cylinder,
        }
    }
}

/// A few tracks that name another cylinder are only a protection against copying.
fn stepping_of(tracks: &[Track<'_>]) -> Stepping {
    let is_elsewhere = |track: &&Track<'_>| {
        let named = track.named_cylinder;
        named.is_some_and(|named| named != track.position)
    };
    if tracks.iter().filter(is_elsewhere).count() * 3 >= tracks.len() {
        Stepping::Mapped
    } else if tracks.iter().all(|track| track.position % 2 == 0) {
        Stepping::EveryOther
    } else {
        Stepping::Single
    }
}

/// Returns the tracks that have sectors, up to where the file ends or makes no sense.
fn read_tracks(mut rest: &[u8]) -> Result<Vec<Track<'_>>, ImageError> {
    let mut tracks = Vec::new();
    let mut size_bytes = 0;
    while let Some(track) = read_track(&mut rest) {
        for (_, sector) in &track.sectors {
            size_bytes += sector.size_bytes.max(SMALLEST_SECTOR_BYTES);
        }
        if size_bytes > MAX_FILE_BYTES {
            return Err(ImageError::TooLarge);
        }
        if !track.sectors.is_empty() {
            tracks.push(track);
        }
    }
    Ok(tracks)
}

fn read_track<'a>(rest: &mut &'a [u8]) -> Option<Track<'a>> {
    let &[_mode, position, side, count, size_code] = rest.split_off(..5)? else {
        return None;
    };
    let count = usize::from(count);
    let numbers = rest.split_off(..count)?;
    let mut named_cylinder = None;
    if side & HAS_CYLINDER_MAP != 0 {
        named_cylinder = rest.split_off(..count)?.first().copied().map(usize::from);
    }
    if side & HAS_SIDE_MAP != 0 {
        rest.split_off(..count)?;
    }
    let sizes = read_sizes(rest, size_code, count)?;
    let mut sectors = Vec::new();
    for (&number, size_bytes) in numbers.iter().zip(sizes) {
        let Some(sector) = read_sector(rest, size_bytes) else {
            // Nothing after a broken record can be trusted.
            *rest = &[];
            break;
        };
        sectors.push((number, sector));
    }
    Some(Track {
        position: usize::from(position),
        named_cylinder,
        side: usize::from(side & 1),
        sectors,
    })
}

fn read_sizes(rest: &mut &[u8], size_code: u8, count: usize) -> Option<Vec<usize>> {
    match size_code {
        ..=MAX_SIZE_CODE => Some(vec![SMALLEST_SECTOR_BYTES << size_code; count]),
        SIZE_TABLE_CODE => {
            let table = rest.split_off(..count * 2)?;
            Some(table.chunks(2).map(|size| word_at(size, 0)).collect())
        }
        // A track without sectors may have any code.
        _ => (count == 0).then(Vec::new),
    }
}

/// Reads one sector. An odd type holds a whole sector, and an even one a byte to fill it with.
fn read_sector<'a>(rest: &mut &'a [u8], size_bytes: usize) -> Option<Sector<'a>> {
    let kind = *rest.split_off_first()?;
    let (start, filler) = match kind {
        0 => (&[][..], 0),
        1 | 3 | 5 | 7 => (rest.split_off(..size_bytes)?, 0),
        2 | 4 | 6 | 8 => (&[][..], *rest.split_off_first()?),
        _ => return None,
    };
    let is_unread = kind == 0 || kind >= FIRST_MISREAD_TYPE;
    Some(Sector {
        size_bytes,
        start: Cow::Borrowed(start),
        filler: [filler; 4],
        damage: is_unread.then_some(Damage::BadSector),
    })
}
