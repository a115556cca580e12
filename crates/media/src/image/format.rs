//! What each disk and tape format provides.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::ops::Range;

use super::Kind;
use super::surface::Surface;
use crate::{Damage, DriveError, FileDetails, FileName, MAX_FILE_BYTES, Notice};

/// The mark by which an image that retrologo made is told from the dump of an old one. It lies
/// where the machine does not look.
pub(super) const MAKER_MARK: &[u8] = b"RETROLGO";

/// No medium of the period holds more; the limit bounds the work that a damaged one can cause.
pub(super) const MAX_FILES: usize = 1024;

/// The most blocks that all files together may claim, which is twice the blocks of the largest
/// disk. Only files whose chains run together can pass it.
const MAX_CLAIMED_BLOCKS: usize = 1 << 17;

/// The longest path of folders. DOS allows 63 characters.
const MAX_FOLDER_BYTES: usize = 256;

/// A way of keeping files on a disk or tape.
pub(super) trait Format: Debug + Send + Sync {
    fn kind(&self) -> Kind;

    /// Returns the name of the file system, or of the format of a tape.
    fn file_system(&self) -> &'static str;

    /// Returns why the image must not be changed, if the format has a reason.
    fn protection(&self, _surface: &Surface) -> Option<Notice> {
        None
    }

    /// Returns the file system's own sectors, if a plain image has others between them.
    fn without_unused_sectors(&self, _surface: &Surface) -> Option<Surface> {
        None
    }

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

/// Where a file lies. All ranges but those of holes are inside the surface.
#[derive(Clone, Debug)]
pub(super) struct StoredFile {
    /// Its folders, or its CP/M user, each followed by `/`. It is empty where new files go.
    pub(super) folder: String,
    pub(super) name: FileName,
    pub(super) locked: bool,
    pub(super) details: FileDetails,
    /// Its directory entries; on a tape, the stretches that it takes up.
    pub(super) entries: Vec<Range<usize>>,
    pub(super) blocks: BTreeSet<usize>,
    /// Its readable bytes, in order.
    pub(super) spans: Vec<Range<usize>>,
    /// The indices, in ascending order, of the spans that are on no sector and read as zeros.
    holes: Vec<usize>,
    pub(super) damage: Option<Damage>,
}

impl StoredFile {
    pub(super) fn new(name: FileName, entry: Range<usize>) -> Self {
        Self {
            folder: String::new(),
            name,
            locked: false,
            details: FileDetails::default(),
            entries: vec![entry],
            blocks: BTreeSet::new(),
            spans: Vec::new(),
            holes: Vec::new(),
            damage: None,
        }
    }

    pub(super) fn size_bytes(&self) -> usize {
        self.spans.iter().map(Range::len).sum()
    }

    /// Returns the bytes that can be read.
    pub(super) fn read(&self, surface: &Surface) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.size_bytes());
        for (index, span) in self.spans.iter().enumerate() {
            if self.holes.binary_search(&index).is_ok() {
                bytes.resize(bytes.len() + span.len(), 0);
            } else {
                bytes.extend_from_slice(&surface.bytes()[span.clone()]);
            }
        }
        bytes
    }

    pub(super) fn add_hole(&mut self, length: usize) {
        self.holes.push(self.spans.len());
        self.spans.push(0..length);
    }

    /// Drops the holes at the file's end, and returns whether there were any.
    pub(super) fn cut_final_holes(&mut self) -> bool {
        let span_count = self.spans.len();
        while self.holes.last().map(|hole| hole + 1) == Some(self.spans.len()) {
            self.holes.pop();
            self.spans.pop();
        }
        self.spans.len() < span_count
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
    if is_over_the_limits(files) {
        return Err(Damage::Garbled);
    }
    files.push(file);
    Ok(())
}

/// Returns whether a directory may take no further file.
pub(super) fn is_over_the_limits(files: &[StoredFile]) -> bool {
    let parts = |file: &StoredFile| file.blocks.len().max(file.spans.len());
    // All spans of a disk's file but the last are about as long as the first, which saves adding.
    let rough_size =
        |file: &StoredFile| file.spans.len() * file.spans.first().map_or(0, Range::len);
    files.len() == MAX_FILES
        || files.iter().map(parts).sum::<usize>() > MAX_CLAIMED_BLOCKS
        || files.iter().map(rough_size).sum::<usize>() > 2 * MAX_FILE_BYTES
}

/// Returns the path of a folder inside another, as [`StoredFile::folder`] has it.
pub(super) fn subfolder(parent: &str, name: &FileName) -> Result<String, Damage> {
    if parent.len() > MAX_FOLDER_BYTES {
        return Err(Damage::Garbled);
    }
    Ok(format!("{parent}{name}/"))
}

/// Returns the first `count` free blocks.
pub(super) fn allocate(free_blocks: &[usize], count: usize) -> Result<&[usize], DriveError> {
    free_blocks.get(..count).ok_or(DriveError::Full)
}
