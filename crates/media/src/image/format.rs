//! What each disk and tape format provides.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::ops::Range;

use super::Kind;
use super::surface::Surface;
use crate::{Damage, DriveError, FileName};

/// The mark by which an image that retrologo made is told from the dump of an old one. It lies
/// where the machine does not look.
pub(super) const MAKER_MARK: &[u8] = b"RETROLGO";

/// No medium of the period holds more; the limit bounds the work that a damaged one can cause.
pub(super) const MAX_FILES: usize = 1024;

/// The most blocks that all files together may claim, which is twice the blocks of the largest
/// disk. Only files whose chains run together can pass it.
const MAX_CLAIMED_BLOCKS: usize = 1 << 17;

/// A way of keeping files on a disk or tape.
pub(super) trait Format: Debug + Send + Sync {
    fn kind(&self) -> Kind;

    /// Returns how much of a file fits in one sector, cluster or block.
    fn block_bytes(&self) -> usize;

    /// Returns where a blank image has the [`MAKER_MARK`].
    fn mark_offset(&self) -> usize;

    /// Adds the files to a list, in order, until the directory ends or cannot be read.
    fn scan(&self, surface: &Surface, files: &mut Vec<StoredFile>) -> Result<(), Damage>;

    /// Returns the blocks that the disk's map calls free, in the order of use. A tape has no map.
    fn free_blocks(&self, _surface: &Surface) -> Option<Vec<usize>> {
        None
    }

    /// Returns whether the machine's own catalogue counts a block when it is free.
    fn is_counted(&self, _block: usize) -> bool {
        true
    }

    /// Stores a new file in the first of the free blocks. It may fail half-way.
    fn add(
        &self,
        surface: &mut Surface,
        name: &FileName,
        bytes: &[u8],
        free_blocks: &[usize],
    ) -> Result<(), DriveError>;

    /// Removes a file's entries and frees its blocks. By default the entries are cut out, as suits
    /// a tape.
    fn remove(&self, surface: &mut Surface, file: &StoredFile) -> Result<(), Damage> {
        for stretch in file.entries.iter().rev() {
            surface.cut(stretch.clone());
        }
        Ok(())
    }

    fn directory(&self, surface: &Surface) -> Directory {
        let mut files = Vec::new();
        let damage = self.scan(surface, &mut files).err();
        Directory { files, damage }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Directory {
    pub(super) files: Vec<StoredFile>,
    /// Why there may be more files than these.
    pub(super) damage: Option<Damage>,
}

/// Where a file lies. All ranges are inside the surface.
#[derive(Clone, Debug)]
pub(super) struct StoredFile {
    pub(super) name: FileName,
    pub(super) locked: bool,
    /// Its directory entries; on a tape, the stretches that it takes up.
    pub(super) entries: Vec<Range<usize>>,
    pub(super) blocks: BTreeSet<usize>,
    /// Its readable bytes, in order.
    pub(super) spans: Vec<Range<usize>>,
    pub(super) damage: Option<Damage>,
}

impl StoredFile {
    pub(super) fn new(name: FileName, entry: Range<usize>) -> Self {
        Self {
            name,
            locked: false,
            entries: vec![entry],
            blocks: BTreeSet::new(),
            spans: Vec::new(),
            damage: None,
        }
    }

    pub(super) fn size_bytes(&self) -> usize {
        self.spans.iter().map(Range::len).sum()
    }

    /// Notes the next block of a chain, which must be among `valid` and new to this file.
    pub(super) fn claim(&mut self, block: usize, valid: Range<usize>) -> Result<(), Damage> {
        if !valid.contains(&block) {
            return Err(Damage::ChainLeaves(block));
        }
        let is_new = self.blocks.insert(block);
        if !is_new {
            return Err(Damage::ChainLoops(block));
        }
        Ok(())
    }

    /// Adds bytes to the file. Where the image ends among them, those before the end are kept.
    pub(super) fn add_span(
        &mut self,
        surface: &Surface,
        offset: usize,
        length: usize,
    ) -> Result<(), Damage> {
        let present = length.min(surface.bytes().len().saturating_sub(offset));
        surface.get(offset, present)?;
        self.spans.push(offset..offset + present);
        surface.get(offset, length)?;
        Ok(())
    }
}

/// Adds a file to a directory, unless the directory has passed the limits of any real disk.
pub(super) fn push_file(files: &mut Vec<StoredFile>, file: StoredFile) -> Result<(), Damage> {
    let claimed_blocks: usize = files.iter().map(|file| file.blocks.len()).sum();
    if files.len() == MAX_FILES || claimed_blocks > MAX_CLAIMED_BLOCKS {
        return Err(Damage::Garbled);
    }
    files.push(file);
    Ok(())
}

/// Returns the first `count` free blocks.
pub(super) fn allocate(free_blocks: &[usize], count: usize) -> Result<&[usize], DriveError> {
    free_blocks.get(..count).ok_or(DriveError::Full)
}
