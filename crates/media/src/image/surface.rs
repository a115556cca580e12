//! The bytes of a medium, some of which may be missing.

use std::ops::Range;

use crate::Damage;

/// The bytes of a disk or tape. Every access is checked, so that a format can follow any number
/// that it finds on the disk.
#[derive(Clone, Debug, Default)]
pub(super) struct Surface {
    bytes: Vec<u8>,
    /// The sectors that could not be read, in ascending order.
    bad_sectors: Vec<Range<usize>>,
}

impl Surface {
    pub(super) fn new(bytes: Vec<u8>) -> Self {
        Self {
            bytes,
            bad_sectors: Vec::new(),
        }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(super) fn get(&self, offset: usize, length: usize) -> Result<&[u8], Damage> {
        let end = offset.saturating_add(length);
        let next_bad = self.bad_sectors.partition_point(|bad| bad.end <= offset);
        if self
            .bad_sectors
            .get(next_bad)
            .is_some_and(|bad| bad.start < end)
        {
            return Err(Damage::BadSector);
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

    pub(super) fn append_bad_sector(&mut self, length: usize) {
        let start = self.bytes.len();
        self.bytes.resize(start + length, 0);
        self.bad_sectors.push(start..start + length);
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
