//! Plain images of disks that were read with the wrong number of sides, sectors or tracks.
//!
//! Such an image can be as long as one that is merely padded, so only the files can tell which
//! sectors are theirs.

use std::cmp::Reverse;

use super::super::format::{Format, StoredFile};
use super::super::surface::{Shape, Surface};
use super::Fat12;
use crate::{CONTROL_Z, Damage};

/// The sectors on a track, and the cylinders, that imaging tools have settings for.
const TRACK_SECTORS: [usize; 5] = [8, 9, 10, 15, 18];
const CYLINDER_COUNTS: [usize; 9] = [40, 41, 42, 43, 80, 81, 82, 83, 84];

/// One way in which the tool may have read the disk.
#[derive(Clone, Copy)]
struct Setting {
    shape: Shape,
    /// 2 if the drive had narrower tracks than the disk, and stopped between them too.
    step: usize,
}

/// How well the files agree with one arrangement of the sectors. The greater is the likelier.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    proper_ends: usize,
    blank_sectors_in_files: Reverse<usize>,
    unread_files: Reverse<usize>,
    written_sectors_outside_files: Reverse<usize>,
}

/// Returns the sectors that the file system uses, if the image does not simply start with them.
pub(super) fn rearrange(disk: &Fat12, surface: &Surface) -> Option<Surface> {
    if surface.bytes().len() == disk.image_bytes() {
        return None;
    }
    let shape = disk.shape()?;
    let settings = settings(disk, shape, surface.bytes().len());
    if settings.is_empty() {
        return None;
    }
    let mut best_evidence = evidence(disk, surface);
    let mut best = None;
    for setting in settings {
        let used = used_sectors(disk, shape, setting, surface);
        let found = evidence(disk, &used);
        if found > best_evidence {
            best_evidence = found;
            best = Some(used);
        }
    }
    best
}

/// Returns the settings, other than the right one, that give an image of this size.
fn settings(disk: &Fat12, own: Shape, size_bytes: usize) -> Vec<Setting> {
    let own_cylinders = disk.image_bytes().div_ceil(own.cylinder_bytes());
    let mut settings = Vec::new();
    for sides in 1..=2 {
        for track_sectors in TRACK_SECTORS {
            let shape = Shape {
                sides,
                track_sectors,
                ..own
            };
            let cylinders = size_bytes / shape.cylinder_bytes();
            if cylinders * shape.cylinder_bytes() != size_bytes
                || !CYLINDER_COUNTS.contains(&cylinders)
            {
                continue;
            }
            for step in 1..=2 {
                if own_cylinders * step <= cylinders && (shape != own || step > 1) {
                    settings.push(Setting { shape, step });
                }
            }
        }
    }
    settings
}

fn used_sectors(disk: &Fat12, own: Shape, setting: Setting, surface: &Surface) -> Surface {
    let read = setting.shape;
    let mut used = Surface::default();
    for sector in 0..disk.image_bytes() / own.sector_bytes {
        let (track, index) = (sector / own.track_sectors, sector % own.track_sectors);
        let (cylinder, side) = (track / own.sides, track % own.sides);
        let read_track = cylinder * setting.step * read.sides + side;
        let offset = (read_track * read.track_sectors + index) * own.sector_bytes;
        let was_read = side < read.sides && index < read.track_sectors;
        match surface.get(offset, own.sector_bytes) {
            Ok(bytes) if was_read => used.append(bytes),
            _ => used.append_damaged(own.sector_bytes, Damage::BadSector),
        }
    }
    used
}

fn evidence(disk: &Fat12, surface: &Surface) -> Evidence {
    let files = disk.directory(surface).files;
    let sector_bytes = disk.geometry.sector_bytes;
    let mut blank_sectors = 0;
    for span in files.iter().flat_map(|file| &file.spans) {
        let sectors = surface.bytes()[span.clone()].chunks_exact(sector_bytes);
        blank_sectors += sectors.filter(|sector| is_blank(sector)).count();
    }
    let mut written_sectors = 0;
    for cluster in disk.clusters() {
        let bytes = surface.get(disk.geometry.cluster_offset(cluster), disk.block_bytes());
        if disk.is_free(surface, cluster) && !bytes.is_ok_and(is_blank) {
            written_sectors += disk.block_bytes() / sector_bytes;
        }
    }
    // Padding is zeros. Anything else after the file system's end was read from the disk.
    let after_end = surface.bytes().get(disk.image_bytes()..);
    let sectors_after_end = after_end.unwrap_or_default().chunks(sector_bytes);
    written_sectors += sectors_after_end
        .filter(|sector| sector[0] != 0 || !is_blank(sector))
        .count();
    let ends_properly = |file: &&StoredFile| has_proper_end(file, surface, sector_bytes);
    Evidence {
        proper_ends: files.iter().filter(ends_properly).count(),
        blank_sectors_in_files: Reverse(blank_sectors),
        unread_files: Reverse(files.iter().filter(|file| file.damage.is_some()).count()),
        written_sectors_outside_files: Reverse(written_sectors),
    }
}

/// Returns whether a file is whole, and stops at the end of a text or where filler starts.
fn has_proper_end(file: &StoredFile, surface: &Surface, sector_bytes: usize) -> bool {
    let last = file.spans.last().filter(|span| !span.is_empty());
    let Some(end) = last.map(|span| span.end) else {
        return false;
    };
    let last_byte = surface.bytes()[end - 1];
    let after = surface.get(end, end.next_multiple_of(sector_bytes) - end);
    let starts_filler =
        after.is_ok_and(|after| after.len() > 1 && is_blank(after) && after[0] != last_byte);
    file.damage.is_none() && (starts_filler || [CONTROL_Z, b'\n'].contains(&last_byte))
}

fn is_blank(bytes: &[u8]) -> bool {
    bytes.is_empty() || bytes[1..] == bytes[..bytes.len() - 1]
}
