//! IBM PC floppies: FAT12, with or without a parameter block.

mod code_pages;
mod geometry;
mod misreading;

use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;

pub(super) use code_pages::CODE_PAGES;
pub(super) use geometry::{FLOPPY_160K, FLOPPY_180K, FLOPPY_320K, FLOPPY_360K};

use super::Kind;
use super::format::{Format, StoredFile, allocate, push_file, subfolder};
use super::surface::{Shape, Surface, filled, word_at, word_bytes};
use crate::{Damage, DriveError, FileDetails, FileName};
use geometry::{Floppy, Geometry};

const FIRST_CLUSTER: usize = 2;
const FREE_CLUSTER: usize = 0;
const LAST_CLUSTER_MARKS: Range<usize> = 0xFF8..0x1000;
const LAST_CLUSTER: usize = 0xFFF;

const ENTRY_BYTES: usize = 32;
const ATTRIBUTES_OFFSET: usize = 11;
const TIME_OFFSET: usize = 22;
const DATE_OFFSET: usize = 24;
const CLUSTER_OFFSET: usize = 26;
const SIZE_OFFSET: usize = 28;
const END_OF_DIRECTORY: u8 = 0;
const DELETED: u8 = 0xE5;
/// This byte stands for `DELETED` as the first character of a name.
const ESCAPED_DELETED: u8 = 0x05;
/// 1 January 1980: the date of a PC whose clock nobody set.
const DEFAULT_DATE: usize = 0x0021;

const READ_ONLY: u8 = 0x01;
const HIDDEN: u8 = 0x02;
const SYSTEM: u8 = 0x04;
const LABEL: u8 = 0x08;
const FOLDER: u8 = 0x10;
const CHANGED: u8 = 0x20;
/// The attributes of the entries before a file's own, in which Windows keeps a long name.
const LONG_NAME: u8 = 0x0F;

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

    pub(super) fn shape(&self) -> Option<Shape> {
        self.geometry.shape()
    }

    pub(super) fn image_bytes(&self) -> usize {
        self.geometry.image_bytes()
    }

    fn root(&self) -> Range<usize> {
        let start = self.geometry.root_offset();
        start..start + self.geometry.root_entries * ENTRY_BYTES
    }

    fn clusters(&self) -> Range<usize> {
        FIRST_CLUSTER..self.geometry.end_cluster()
    }

    /// Returns what each copy of the table says of a cluster.
    fn links(
        &self,
        surface: &Surface,
        cluster: usize,
    ) -> impl Iterator<Item = Result<usize, Damage>> {
        let (offset, shift) = link_position(cluster);
        let tables = self.geometry.table_offsets();
        tables.map(move |table| Ok((surface.word(table + offset)? >> shift) & LAST_CLUSTER))
    }

    /// Returns what one copy of the table says of a cluster, or the other if that one is unread.
    fn link(&self, surface: &Surface, copy: usize, cluster: usize) -> Result<usize, Damage> {
        if let Some(Ok(link)) = self.links(surface, cluster).nth(copy) {
            return Ok(link);
        }
        let any = self.links(surface, cluster).reduce(Result::or);
        any.unwrap_or(Err(Damage::Garbled))
    }

    /// A cluster is free only if every copy that can be read says so.
    fn is_free(&self, surface: &Surface, cluster: usize) -> bool {
        self.link(surface, 0, cluster).is_ok()
            && self
                .links(surface, cluster)
                .flatten()
                .all(|link| link == FREE_CLUSTER)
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
        copy: usize,
        mut cluster: usize,
        mut wanted_bytes: usize,
        file: &mut StoredFile,
    ) -> Result<usize, Damage> {
        while wanted_bytes > 0 && !LAST_CLUSTER_MARKS.contains(&cluster) {
            file.claim(cluster, self.clusters())?;
            let length = wanted_bytes.min(self.block_bytes());
            file.add_span(surface, self.geometry.cluster_offset(cluster), length)?;
            wanted_bytes -= length;
            if wanted_bytes > 0 {
                cluster = self.link(surface, copy, cluster)?;
            }
        }
        Ok(wanted_bytes)
    }

    /// Reads a file or a folder. Where the first table gives it a broken chain, the second may
    /// give it a whole one.
    fn read_entry(&self, surface: &Surface, offset: usize, entry: &[u8]) -> StoredFile {
        let by_first = self.read_with_table(surface, 0, offset, entry);
        if by_first.damage.is_none() {
            return by_first;
        }
        let by_second = self.read_with_table(surface, 1, offset, entry);
        if by_second.damage.is_none() {
            by_second
        } else {
            by_first
        }
    }

    fn read_with_table(
        &self,
        surface: &Surface,
        copy: usize,
        offset: usize,
        entry: &[u8],
    ) -> StoredFile {
        let mut file = StoredFile::new(name_in(entry), offset..offset + ENTRY_BYTES);
        let is_folder = entry[ATTRIBUTES_OFFSET] & FOLDER != 0;
        let size_bytes = word_at(entry, SIZE_OFFSET) | (word_at(entry, SIZE_OFFSET + 2) << 16);
        let wanted_bytes = if is_folder { usize::MAX } else { size_bytes };
        file.locked = entry[ATTRIBUTES_OFFSET] & READ_ONLY != 0 || !self.root().contains(&offset);
        file.details = details_of(entry);
        let first_cluster = word_at(entry, CLUSTER_OFFSET);
        file.damage = match self.follow_chain(surface, copy, first_cluster, wanted_bytes, &mut file)
        {
            Ok(missing_bytes) => (missing_bytes > 0 && !is_folder).then_some(Damage::PartMissing),
            Err(damage) => Some(damage),
        };
        file
    }

    /// Returns the entries of a file's long name, which stand just before its own in the root.
    fn long_name_offsets(&self, surface: &Surface, own_offset: usize) -> Vec<usize> {
        let is_long_name = |&offset: &usize| {
            let entry = surface.get(offset, ENTRY_BYTES);
            entry.is_ok_and(|entry| entry[0] != DELETED && entry[ATTRIBUTES_OFFSET] == LONG_NAME)
        };
        let earlier = (self.root().start..own_offset).step_by(ENTRY_BYTES).rev();
        earlier.take_while(is_long_name).collect()
    }

    fn has_folder(&self, surface: &Surface, name: &FileName) -> bool {
        let offsets = self.root().step_by(ENTRY_BYTES);
        let entries = offsets.flat_map(|offset| surface.get(offset, ENTRY_BYTES));
        let mut used = entries.take_while(|entry| entry[0] != END_OF_DIRECTORY);
        used.any(|entry| {
            let is_folder = entry[ATTRIBUTES_OFFSET] & (LABEL | FOLDER) == FOLDER;
            entry[0] != DELETED && is_folder && name_in(entry) == *name
        })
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

fn name_in(entry: &[u8]) -> FileName {
    let mut name = entry[..ATTRIBUTES_OFFSET].to_vec();
    if name[0] == ESCAPED_DELETED {
        name[0] = DELETED;
    }
    code_pages::decode(&name)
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

/// Reads the attributes of a directory entry, and the fields of bits in its date and its time.
fn details_of(entry: &[u8]) -> FileDetails {
    let (date, time) = (word_at(entry, DATE_OFFSET), word_at(entry, TIME_OFFSET));
    FileDetails {
        date: (
            1980 + (date >> 9) as u16,
            (date >> 5 & 15) as u8,
            (date & 31) as u8,
        ),
        time: ((time >> 11) as u8, (time >> 5 & 63) as u8),
        is_hidden: entry[ATTRIBUTES_OFFSET] & (HIDDEN | SYSTEM) != 0,
    }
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

    fn file_system(&self) -> &'static str {
        "FAT12"
    }

    fn without_unused_sectors(&self, surface: &Surface) -> Option<Surface> {
        misreading::rearrange(self, surface)
    }

    fn block_bytes(&self) -> usize {
        self.geometry.cluster_bytes()
    }

    fn mark_offset(&self) -> usize {
        MAKER_OFFSET
    }

    fn scan(&self, surface: &Surface, files: &mut Vec<StoredFile>) -> Result<(), Damage> {
        let mut folder_clusters = BTreeSet::new();
        let mut waiting = VecDeque::from([(String::new(), vec![self.root()])]);
        let mut outcome = Ok(());
        while let Some((path, spans)) = waiting.pop_front() {
            for offset in spans.into_iter().flat_map(|span| span.step_by(ENTRY_BYTES)) {
                let entry = match surface.get(offset, ENTRY_BYTES) {
                    Ok(entry) => entry,
                    Err(damage) => {
                        outcome = Err(damage);
                        continue;
                    }
                };
                match (entry[0], entry[ATTRIBUTES_OFFSET] & (LABEL | FOLDER)) {
                    (END_OF_DIRECTORY, _) => break,
                    (DELETED | b'.', _) => {}
                    (_, 0) => {
                        let mut file = self.read_entry(surface, offset, entry);
                        file.folder.clone_from(&path);
                        push_file(files, file)?;
                    }
                    (_, FOLDER) => {
                        let folder = self.read_entry(surface, offset, entry);
                        add_folder_clusters(&mut folder_clusters, &folder)?;
                        if let Some(damage) = folder.damage {
                            outcome = Err(damage);
                        }
                        waiting.push_back((subfolder(&path, &folder.name)?, folder.spans));
                    }
                    _ => {}
                }
            }
        }
        outcome
    }

    fn free_blocks(&self, surface: &Surface) -> Option<Vec<usize>> {
        // A new file on a cluster that a broken chain leads to would make that chain look whole.
        let links = self
            .clusters()
            .flat_map(|cluster| self.links(surface, cluster));
        let linked: BTreeSet<usize> = links.flatten().collect();
        let is_free = |&cluster: &usize| {
            self.is_free(surface, cluster)
                && !linked.contains(&cluster)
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
        if self.has_folder(surface, name) {
            return Err(DriveError::BadName);
        }
        let mut name = code_pages::encode(name)?;
        if name[0] == DELETED {
            name[0] = ESCAPED_DELETED;
        }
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
        for offset in self.long_name_offsets(surface, file.entries[0].start) {
            surface.put(offset, &[DELETED])?;
        }
        surface.put(file.entries[0].start, &[DELETED])
    }
}
