//! Tells the PICCOLINE's disks from those of other CP/M machines, which no mark does for certain.

use super::super::format::MAKER_MARK;
use super::super::surface::Surface;
use super::{
    BLOCK_BYTES, DATA_BLOCKS, DATE_STAMPS, DIRECTORY, ENTRY_BYTES, Extent, FREE, LABEL,
    LAST_PASSWORD, LAST_USER, MARK_OFFSET, RESERVED_BYTES, block_offset, has_name,
};

const SIGNATURE: &[u8] = b"RC75";
const CYLINDER_BYTES: usize = 0x4000;
/// A tool may read this many cylinders after the last that is used.
const MOST_EXTRA_CYLINDERS: usize = 7;

/// Returns where the directory ends, if the disk has the PICCOLINE's format.
///
/// cpmtools can be set to make a shorter directory, and then puts files where the rest belongs.
pub(super) fn directory_end(surface: &Surface) -> Option<usize> {
    let extents: Vec<Extent<'_>> = entries(surface, DIRECTORY.start, DIRECTORY.end)
        .filter(|extent| extent.is_file())
        .collect();
    let sound: Vec<&Extent<'_>> = extents.iter().filter(|file| file.is_sound()).collect();
    let first_used_block = sound
        .iter()
        .flat_map(|extent| extent.blocks())
        .filter(|&block| block > 0)
        .min();
    let mut end = DIRECTORY.end;
    if let Some(block) = first_used_block
        && block < DATA_BLOCKS.start
        && !is_directory(surface, block_offset(block), block_offset(block + 1))
    {
        end = block_offset(block);
    }
    let is_mostly_sound = sound.len() * 2 > extents.len();
    let starts_well = is_directory(surface, DIRECTORY.start, DIRECTORY.start + BLOCK_BYTES);
    let is_readable = is_directory(surface, DIRECTORY.start, end)
        || (starts_well && (is_mostly_sound || is_marked(surface)));
    let is_own = if extents.is_empty() {
        is_empty_disk(surface)
    } else {
        is_mostly_sound || has_own_size(surface)
    };
    (is_readable && (is_own || is_marked(surface))).then_some(end)
}

/// Returns whether an entry is anything that a directory may hold.
pub(super) fn is_entry(extent: &Extent<'_>) -> bool {
    match extent.entry[0] {
        ..=LAST_USER => extent.is_file(),
        ..=LAST_PASSWORD | LABEL => has_name(extent.entry) && !extent.is_text(),
        DATE_STAMPS => !extent.is_text(),
        FREE => true,
        _ => false,
    }
}

fn entries(surface: &Surface, start: usize, end: usize) -> impl Iterator<Item = Extent<'_>> {
    (start..end).step_by(ENTRY_BYTES).filter_map(|offset| {
        let entry = surface.get(offset, ENTRY_BYTES).ok()?;
        Some(Extent { offset, entry })
    })
}

/// Returns whether nearly all that can be read of a stretch looks like entries.
fn is_directory(surface: &Surface, start: usize, end: usize) -> bool {
    let found = entries(surface, start, end).count();
    let plausible = entries(surface, start, end).filter(is_entry).count();
    found >= ENTRY_BYTES && plausible * 4 >= found * 3
}

fn is_marked(surface: &Surface) -> bool {
    surface.bytes().starts_with(SIGNATURE)
        || surface.get(MARK_OFFSET, MAKER_MARK.len()) == Ok(MAKER_MARK)
}

fn has_own_size(surface: &Surface) -> bool {
    let extra_bytes = surface
        .bytes()
        .len()
        .checked_sub(block_offset(DATA_BLOCKS.end));
    extra_bytes.is_some_and(|extra| extra <= MOST_EXTRA_CYLINDERS * CYLINDER_BYTES)
}

/// Unused room on any disk looks like an empty directory. So the directory must have been used,
/// or else the whole disk must be of the right size and hold nothing.
fn is_empty_disk(surface: &Surface) -> bool {
    let has_earlier_directory = entries(surface, 0, RESERVED_BYTES)
        .any(|extent| extent.is_file() && extent.is_sound() && extent.end_bytes() > 0);
    let was_used = entries(surface, DIRECTORY.start, DIRECTORY.start + BLOCK_BYTES)
        .any(|extent| is_entry(&extent) && !extent.is_blank());
    let holds_nothing = || {
        let end = block_offset(DATA_BLOCKS.end);
        entries(surface, DIRECTORY.end, end).all(|extent| extent.is_blank())
    };
    !has_earlier_directory && (was_used || (has_own_size(surface) && holds_nothing()))
}
