//! IBM PC floppies: FAT12, with or without a parameter block.

mod geometry;

use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;

pub(super) use geometry::{FLOPPY_160K, FLOPPY_180K, FLOPPY_320K, FLOPPY_360K};

use super::Kind;
use super::format::{Format, StoredFile, allocate, push_file};
use super::surface::{Surface, filled, word_at, word_bytes};
use crate::{Charset, Damage, DriveError, FileName};
use geometry::{Floppy, Geometry};

const FIRST_CLUSTER: usize = 2;
const FREE_CLUSTER: usize = 0;
const LAST_CLUSTER_MARKS: Range<usize> = 0xFF8..0x1000;
const LAST_CLUSTER: usize = 0xFFF;

const ENTRY_BYTES: usize = 32;
const ATTRIBUTES_OFFSET: usize = 11;
const DATE_OFFSET: usize = 24;
const CLUSTER_OFFSET: usize = 26;
const SIZE_OFFSET: usize = 28;
const END_OF_DIRECTORY: u8 = 0;
const DELETED: u8 = 0xE5;
/// This byte stands for `DELETED` as the first character of a name.
const ESCAPED_DELETED: u8 = 0x05;
/// 1 January 1980: the date of a PC whose clock nobody set.
const DEFAULT_DATE: usize = 0x0021;
const FORBIDDEN_IN_NAMES: &[u8] = b" +,;=[]";

const READ_ONLY: u8 = 0x01;
const LABEL: u8 = 0x08;
const FOLDER: u8 = 0x10;
const CHANGED: u8 = 0x20;

/// The boot sector names here the system that formatted the disk.
const MAKER_OFFSET: usize = 3;

#[derive(Debug)]
pub(super) struct Fat12 {
    geometry: Geometry,
}

impl Fat12 {
    pub(super) fn detect(surface: &Surface) -> Option<Self> {
        Geometry::detect(surface).map(|geometry| Self { geometry })
    }

    pub(super) fn blank(floppy: Floppy) -> (Self, Vec<u8>) {
        let geometry = floppy.geometry();
        (Self { geometry }, floppy.formatted_image())
    }

    fn root(&self) -> Range<usize> {
        let start = self.geometry.root_offset();
        start..start + self.geometry.root_entries * ENTRY_BYTES
    }

    fn clusters(&self) -> Range<usize> {
        FIRST_CLUSTER..self.geometry.end_cluster()
    }

    /// Returns what the first readable copy of the table says of a cluster.
    fn link(&self, surface: &Surface, cluster: usize) -> Result<usize, Damage> {
        let (offset, shift) = link_position(cluster);
        let copies = self
            .geometry
            .table_offsets()
            .map(|table| surface.word(table + offset));
        let word = copies.reduce(Result::or).ok_or(Damage::Garbled)??;
        Ok((word >> shift) & LAST_CLUSTER)
    }

    fn set_link(&self, surface: &mut Surface, cluster: usize, link: usize) -> Result<(), Damage> {
        let (offset, shift) = link_position(cluster);
        for table in self.geometry.table_offsets() {
            let neighbour = surface.word(table + offset)? & !(LAST_CLUSTER << shift);
            surface.put_word(table + offset, neighbour | (link << shift))?;
        }
        Ok(())
    }

    /// Adds bytes from a chain to a file until the chain or `wanted_bytes` ends, and returns how
    /// many are missing.
    fn follow_chain(
        &self,
        surface: &Surface,
        mut cluster: usize,
        mut wanted_bytes: usize,
        file: &mut StoredFile,
    ) -> Result<usize, Damage> {
        while wanted_bytes > 0 && !LAST_CLUSTER_MARKS.contains(&cluster) {
            file.claim(cluster, self.clusters())?;
            let length = wanted_bytes.min(self.block_bytes());
            file.add_span(surface, self.geometry.cluster_offset(cluster), length)?;
            wanted_bytes -= length;
            cluster = self.link(surface, cluster)?;
        }
        Ok(wanted_bytes)
    }

    fn read_entry(&self, surface: &Surface, offset: usize, entry: &[u8]) -> StoredFile {
        let mut name = entry[..ATTRIBUTES_OFFSET].to_vec();
        if name[0] == ESCAPED_DELETED {
            name[0] = DELETED;
        }
        let name = FileName::from_padded(&name, Charset::Cp437);
        let mut file = StoredFile::new(name, offset..offset + ENTRY_BYTES);
        let is_folder = entry[ATTRIBUTES_OFFSET] & FOLDER != 0;
        let size_bytes = word_at(entry, SIZE_OFFSET) | (word_at(entry, SIZE_OFFSET + 2) << 16);
        let wanted_bytes = if is_folder { usize::MAX } else { size_bytes };
        file.locked = entry[ATTRIBUTES_OFFSET] & READ_ONLY != 0 || !self.root().contains(&offset);
        let first_cluster = word_at(entry, CLUSTER_OFFSET);
        file.damage = match self.follow_chain(surface, first_cluster, wanted_bytes, &mut file) {
            Ok(missing_bytes) => (missing_bytes > 0 && !is_folder).then_some(Damage::PartMissing),
            Err(damage) => Some(damage),
        };
        file
    }

    fn free_entry(&self, surface: &Surface) -> Result<usize, DriveError> {
        let is_free =
            |&offset: &usize| matches!(surface.byte(offset), Ok(END_OF_DIRECTORY | DELETED));
        self.root()
            .step_by(ENTRY_BYTES)
            .find(is_free)
            .ok_or(DriveError::Full)
    }
}

/// Notes the clusters of a folder, and fails if an earlier folder had one of them.
fn add_folder_clusters(seen: &mut BTreeSet<usize>, folder: &StoredFile) -> Result<(), Damage> {
    for &cluster in &folder.blocks {
        let is_new = seen.insert(cluster);
        if !is_new {
            return Err(Damage::ChainLoops(cluster));
        }
    }
    Ok(())
}

/// Returns the offset of the word that holds a cluster's link, and the link's shift in it. Two
/// links share three bytes.
fn link_position(cluster: usize) -> (usize, usize) {
    (cluster * 3 / 2, cluster % 2 * 4)
}

impl Format for Fat12 {
    fn kind(&self) -> Kind {
        Kind::PcDisk
    }

    fn block_bytes(&self) -> usize {
        self.geometry.cluster_bytes()
    }

    fn mark_offset(&self) -> usize {
        MAKER_OFFSET
    }

    fn scan(&self, surface: &Surface, files: &mut Vec<StoredFile>) -> Result<(), Damage> {
        let mut folder_clusters = BTreeSet::new();
        let mut waiting = VecDeque::from([vec![self.root()]]);
        let mut outcome = Ok(());
        while let Some(spans) = waiting.pop_front() {
            for offset in spans.into_iter().flat_map(|span| span.step_by(ENTRY_BYTES)) {
                let entry = surface.get(offset, ENTRY_BYTES)?;
                match (entry[0], entry[ATTRIBUTES_OFFSET] & (LABEL | FOLDER)) {
                    (END_OF_DIRECTORY, _) => break,
                    (DELETED | b'.', _) => {}
                    (_, 0) => push_file(files, self.read_entry(surface, offset, entry))?,
                    (_, FOLDER) => {
                        let folder = self.read_entry(surface, offset, entry);
                        add_folder_clusters(&mut folder_clusters, &folder)?;
                        if let Some(damage) = folder.damage {
                            outcome = Err(damage);
                        }
                        waiting.push_back(folder.spans);
                    }
                    _ => {}
                }
            }
        }
        outcome
    }

    fn free_blocks(&self, surface: &Surface) -> Option<Vec<usize>> {
        let is_free = |&cluster: &usize| {
            self.link(surface, cluster) == Ok(FREE_CLUSTER)
                && surface
                    .get(self.geometry.cluster_offset(cluster), self.block_bytes())
                    .is_ok()
        };
        Some(self.clusters().filter(is_free).collect())
    }

    fn add(
        &self,
        surface: &mut Surface,
        name: &FileName,
        bytes: &[u8],
        free_blocks: &[usize],
    ) -> Result<(), DriveError> {
        let name = name.padded(Charset::Cp437, |code| {
            code > b' ' && !FORBIDDEN_IN_NAMES.contains(&code)
        })?;
        let entry_offset = self.free_entry(surface)?;
        let clusters = allocate(free_blocks, bytes.len().div_ceil(self.block_bytes()))?;
        for (index, chunk) in bytes.chunks(self.block_bytes()).enumerate() {
            let offset = self.geometry.cluster_offset(clusters[index]);
            surface.put(offset, &filled(chunk, self.block_bytes(), 0))?;
            let next = clusters.get(index + 1).copied().unwrap_or(LAST_CLUSTER);
            self.set_link(surface, clusters[index], next)?;
        }
        let mut entry = filled(&name, DATE_OFFSET, 0);
        entry[ATTRIBUTES_OFFSET] = CHANGED;
        entry.extend(word_bytes(DEFAULT_DATE));
        entry.extend(word_bytes(
            clusters.first().copied().unwrap_or(FREE_CLUSTER),
        ));
        entry.extend((bytes.len() as u32).to_le_bytes());
        Ok(surface.put(entry_offset, &entry)?)
    }

    fn remove(&self, surface: &mut Surface, file: &StoredFile) -> Result<(), Damage> {
        for &cluster in &file.blocks {
            self.set_link(surface, cluster, FREE_CLUSTER)?;
        }
        surface.put(file.entries[0].start, &[DELETED])
    }
}
