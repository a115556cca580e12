//! DiskComm (DCM), which packs each sector of an Atari disk as its difference from the one before.

use super::super::ImageError;
use super::super::atari_disk::{Density, Geometry};
use super::super::surface::{Surface, word_at};
use crate::{Damage, Notice};

pub(super) const NAME: &str = "DiskComm";

/// A pass starts with one of these. The second says that each pass was a file of its own.
const PASS_MARKS: [u8; 2] = [0xFA, 0xF9];
const PASS_HEADER_BYTES: usize = 4;
const LAST_PASS: u8 = 0x80;
const PASS_NUMBER_BITS: u8 = 0x1F;
const DENSITIES: [Density; 3] = [Density::Single, Density::Double, Density::Enhanced];
/// DiskComm takes a count of up to four digits for a disk of unusual size.
const LAST_SECTOR: usize = 9999;

/// In a record's type, this bit says that the next sector follows in number.
const IS_FOLLOWED: u8 = 0x80;
const CHANGE_START: u8 = 0x41;
const DOS_SECTOR: u8 = 0x42;
const STRETCHES: u8 = 0x43;
const CHANGE_END: u8 = 0x44;
const END_OF_PASS: u8 = 0x45;
const SAME_AGAIN: u8 = 0x46;
const WHOLE_SECTOR: u8 = 0x47;
/// A `DOS_SECTOR` fills this many bytes with one value, and then gives four more.
const DOS_FILLED_BYTES: usize = 124;

struct Unpacker<'a> {
    rest: &'a [u8],
    geometry: Geometry,
    /// The sector that was unpacked last.
    buffer: Vec<u8>,
    image: Vec<u8>,
    last_stored: usize,
}

/// Returns the disk as an ATR image, or `None` if the bytes are not DiskComm's. Where the file
/// ends early or makes no sense, the sectors after that point are damaged.
pub(super) fn open(bytes: &[u8]) -> Result<Option<Surface>, ImageError> {
    let &[mark, flags, low, high, first_type, ..] = bytes else {
        return Ok(None);
    };
    let is_pass = PASS_MARKS.contains(&mark)
        && word_at(&[low, high], 0) <= LAST_SECTOR
        && (CHANGE_START..=WHOLE_SECTOR).contains(&(first_type & !IS_FOLLOWED));
    let density = DENSITIES.get(usize::from(flags >> 5 & 0b11));
    let Some(density) = density.filter(|_| is_pass) else {
        return Ok(None);
    };
    // Text can look like a header only if the sector's number is above those of a floppy.
    if high >= b'\t' {
        return Ok(None);
    }
    if flags & PASS_NUMBER_BITS != 1 {
        return Err(ImageError::foreign(Notice::LaterPart, Notice::JoinParts));
    }
    let geometry = density.atr_geometry();
    let mut unpacker = Unpacker {
        rest: bytes,
        geometry,
        buffer: vec![0; geometry.sector_bytes],
        image: geometry.zeroed_image(),
        last_stored: 0,
    };
    let outcome = unpacker.read_passes();
    let mut surface = Surface::new(unpacker.image);
    if let Err(damage) = outcome {
        let start = geometry.offset(unpacker.last_stored + 1);
        surface.mark_damaged_from(start, damage);
    }
    Ok(Some(surface))
}

impl<'a> Unpacker<'a> {
    fn read_passes(&mut self) -> Result<(), Damage> {
        let mut number: u8 = 1;
        loop {
            self.skip_padding();
            let header = self.take(PASS_HEADER_BYTES)?;
            if !PASS_MARKS.contains(&header[0]) {
                return Err(Damage::Garbled);
            }
            if (header[1] ^ number) & PASS_NUMBER_BITS != 0 {
                return Err(Damage::PartMissing);
            }
            self.read_records(word_at(header, 2))?;
            if header[1] & LAST_PASS != 0 {
                return Ok(());
            }
            number = number.wrapping_add(1);
        }
    }

    /// Parts that came by modem are padded to whole blocks, and stay so when they are joined.
    fn skip_padding(&mut self) {
        while let [0 | crate::CONTROL_Z, rest @ ..] = self.rest {
            self.rest = rest;
        }
    }

    fn read_records(&mut self, mut sector: usize) -> Result<(), Damage> {
        loop {
            let record_type = self.byte()?;
            if record_type & !IS_FOLLOWED == END_OF_PASS {
                return Ok(());
            }
            self.change_buffer(record_type & !IS_FOLLOWED)?;
            self.store(sector)?;
            if record_type & IS_FOLLOWED != 0 {
                sector += 1;
            } else {
                sector = word_at(self.take(2)?, 0);
            }
        }
    }

    fn change_buffer(&mut self, record_type: u8) -> Result<(), Damage> {
        let size_bytes = self.buffer.len();
        match record_type {
            CHANGE_START => {
                let end = usize::from(self.byte()?) + 1;
                self.copy(0, end)?;
                self.buffer[..end].reverse();
                Ok(())
            }
            DOS_SECTOR => {
                self.fill(0, DOS_FILLED_BYTES)?;
                self.copy(DOS_FILLED_BYTES, DOS_FILLED_BYTES + 4)
            }
            STRETCHES => self.read_stretches(),
            CHANGE_END => {
                let start = usize::from(self.byte()?);
                self.copy(start, size_bytes)
            }
            SAME_AGAIN => Ok(()),
            WHOLE_SECTOR => self.copy(0, size_bytes),
            _ => Err(Damage::Garbled),
        }
    }

    /// Reads literal and filled stretches in turn. An end of 0 is the sector's end, except that
    /// the first stretch may be empty.
    fn read_stretches(&mut self) -> Result<(), Damage> {
        let mut start = usize::from(self.byte()?);
        self.copy(0, start)?;
        let mut is_filled = true;
        while start < self.buffer.len() {
            let end = match self.byte()? {
                0 => self.buffer.len(),
                end => usize::from(end),
            };
            if is_filled {
                self.fill(start, end)?;
            } else {
                self.copy(start, end)?;
            }
            start = end;
            is_filled = !is_filled;
        }
        Ok(())
    }

    fn copy(&mut self, start: usize, end: usize) -> Result<(), Damage> {
        let bytes = self.take(end.saturating_sub(start))?;
        let stretch = self.buffer.get_mut(start..end).ok_or(Damage::Garbled)?;
        stretch.copy_from_slice(bytes);
        Ok(())
    }

    fn fill(&mut self, start: usize, end: usize) -> Result<(), Damage> {
        let byte = self.byte()?;
        let stretch = self.buffer.get_mut(start..end).ok_or(Damage::Garbled)?;
        stretch.fill(byte);
        Ok(())
    }

    fn store(&mut self, sector: usize) -> Result<(), Damage> {
        if !(1..=LAST_SECTOR).contains(&sector) {
            return Err(Damage::Garbled);
        }
        // The boot sectors of a double-density disk keep only their first half.
        let (start, end) = (
            self.geometry.offset(sector),
            self.geometry.offset(sector + 1),
        );
        self.image.resize(self.image.len().max(end), 0);
        self.image[start..end].copy_from_slice(&self.buffer[..end - start]);
        self.last_stored = sector;
        Ok(())
    }

    fn take(&mut self, count: usize) -> Result<&'a [u8], Damage> {
        self.rest.split_off(..count).ok_or(Damage::CutShort)
    }

    fn byte(&mut self) -> Result<u8, Damage> {
        Ok(self.take(1)?[0])
    }
}
