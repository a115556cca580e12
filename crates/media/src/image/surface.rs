//! The bytes of a medium, some of which may be missing.

use std::ops::Range;

use crate::Damage;

/// What imaging tools write, over and over, in place of a sector that they could not read: that
/// of Greaseweazle, and the two of HxC.
const UNREAD_FILLERS: [&[u8]; 3] = [
    b"-=[BAD SECTOR]=-",
    b"!! BAD SECTOR !!",
    b"!!  MISSING   !!",
];
const FILLER_BYTES: usize = 16;
const SMALLEST_SECTOR_BYTES: usize = 128;

/// What one cylinder of a disk holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) sector_bytes: usize,
    pub(super) track_sectors: usize,
    pub(super) sides: usize,
}

impl Shape {
    pub(super) fn cylinder_bytes(self) -> usize {
        self.sector_bytes * self.track_sectors * self.sides
    }
}

/// The bytes of a disk or tape. Every access is checked, so that a format can follow any number
/// that it finds on the disk.
#[derive(Clone, Debug, Default)]
pub(super) struct Surface {
    bytes: Vec<u8>,
    /// The stretches that could not be read, in ascending order and without overlap.
    damaged: Vec<(Range<usize>, Damage)>,
}

impl Surface {
    pub(super) fn new(bytes: Vec<u8>) -> Self {
        Self {
            bytes,
            damaged: Vec::new(),
        }
    }

    /// Takes each sector that holds an imaging tool's filler as unread.
    pub(super) fn with_fillers_marked(mut self) -> Self {
        let mut start = 0;
        while let Some(first) = self.bytes.get(start..start + FILLER_BYTES) {
            let mut length = FILLER_BYTES;
            if UNREAD_FILLERS.contains(&first) {
                let chunks = self.bytes[start..].chunks(FILLER_BYTES);
                length *= chunks.take_while(|&chunk| chunk == first).count();
            }
            if length >= SMALLEST_SECTOR_BYTES {
                self.damaged
                    .push((start..start + length, Damage::BadSector));
            }
            start += length;
        }
        self.damaged.sort_by_key(|(stretch, _)| stretch.start);
        self
    }

    /// Returns the same surface with every bit turned over.
    pub(super) fn inverted(&self) -> Self {
        Self {
            bytes: self.bytes.iter().map(|byte| !byte).collect(),
            damaged: self.damaged.clone(),
        }
    }

    pub(super) fn has_damage(&self) -> bool {
        !self.damaged.is_empty()
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(super) fn get(&self, offset: usize, length: usize) -> Result<&[u8], Damage> {
        let end = offset.saturating_add(length);
        let next = self.damaged.partition_point(|(bad, _)| bad.end <= offset);
        if let Some((stretch, damage)) = self.damaged.get(next)
            && stretch.start < end
        {
            return Err(*damage);
        }
        self.bytes.get(offset..end).ok_or(Damage::CutShort)
    }

    pub(super) fn byte(&self, offset: usize) -> Result<u8, Damage> {
        Ok(self.get(offset, 1)?[0])
    }

    /// Reads a little-endian 16-bit number.
    pub(super) fn word(&self, offset: usize) -> Result<usize, Damage> {
        Ok(word_at(self.get(offset, 2)?, 0))
    }

    pub(super) fn put(&mut self, offset: usize, bytes: &[u8]) -> Result<(), Damage> {
        self.get(offset, bytes.len())?;
        self.bytes[offset..][..bytes.len()].copy_from_slice(bytes);
        Ok(())
    }

    pub(super) fn put_word(&mut self, offset: usize, word: usize) -> Result<(), Damage> {
        self.put(offset, &word_bytes(word))
    }

    pub(super) fn append(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    pub(super) fn append_damaged(&mut self, length: usize, damage: Damage) {
        let start = self.bytes.len();
        self.bytes.resize(start + length, 0);
        self.mark_damaged_from(start, damage);
    }

    /// Marks all from an offset to the end, which must not be marked yet.
    pub(super) fn mark_damaged_from(&mut self, start: usize, damage: Damage) {
        if start < self.bytes.len() {
            self.damaged.push((start..self.bytes.len(), damage));
        }
    }

    /// Splices a stretch into a tape.
    pub(super) fn insert(&mut self, offset: usize, bytes: Vec<u8>) {
        self.bytes.splice(offset..offset, bytes);
    }

    /// Cuts a stretch out of a tape.
    pub(super) fn cut(&mut self, stretch: Range<usize>) {
        self.bytes.drain(stretch);
    }
}

/// Reads the little-endian 16-bit number at an offset that is known to be inside `bytes`.
pub(super) fn word_at(bytes: &[u8], offset: usize) -> usize {
    usize::from(u16::from_le_bytes([bytes[offset], bytes[offset + 1]]))
}

/// Returns the low 16 bits of a number, little-endian.
pub(super) fn word_bytes(word: usize) -> [u8; 2] {
    (word as u16).to_le_bytes()
}

/// Returns `bytes`, filled up to a length.
pub(super) fn filled(bytes: &[u8], length: usize, filler: u8) -> Vec<u8> {
    let mut filled = bytes.to_vec();
    filled.resize(length, filler);
    filled
}
