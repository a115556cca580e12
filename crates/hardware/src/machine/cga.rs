//! The colour graphics adapter's memory, and the picture files that are a copy of it.

use super::Machine;
use crate::Cell;
use crate::memory::CGA_BYTES;
use crate::spec::ScreenMode;

/// Even rows are in the first bank and odd rows in the second.
const BANK_BYTES: usize = CGA_BYTES / 2;
const ROW_BYTES: usize = 80;
const ROWS_IN_BANK: usize = 100;
const SEGMENT: [u8; 2] = [0x00, 0xB8];
const GRAPHICS_MODE: u8 = 4;
const HEADER_BYTES: usize = 14;
const TEXT_BYTES: usize = 2000;
const FILE_BYTES: usize = HEADER_BYTES + CGA_BYTES + TEXT_BYTES;

/// Why some bytes cannot be shown as a picture.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum PictureFileError {
    #[error("the file does not start as a picture does")]
    NotAPicture,
    #[error("the picture ends after {found} bytes instead of {FILE_BYTES}")]
    Truncated { found: usize },
}

/// The byte of the drawing, in reading order, that an offset of the adapter's memory holds.
fn drawing_offset(offset: usize) -> Option<usize> {
    let (bank, row) = (offset / BANK_BYTES, offset % BANK_BYTES / ROW_BYTES);
    (row < ROWS_IN_BANK).then_some((2 * row + bank) * ROW_BYTES + offset % BANK_BYTES % ROW_BYTES)
}

impl Machine {
    pub(super) fn read_cga(&self, offset: usize) -> Option<u8> {
        match self.mode {
            ScreenMode::Text => self.text_cell(offset).map(|cell| pair(cell)[offset % 2]),
            _ => drawing_offset(offset).map(|at| self.packed_pixels(at)),
        }
    }

    pub(super) fn write_cga(&mut self, offset: usize, byte: u8) {
        if self.mode != ScreenMode::Text {
            drawing_offset(offset)
                .into_iter()
                .for_each(|at| self.set_packed_pixels(at, byte));
        } else if let Some(mut bytes) = self.text_cell(offset).map(pair) {
            bytes[offset % 2] = byte;
            self.set_text_pair(offset, bytes);
        }
    }

    fn text_cell(&self, offset: usize) -> Option<Cell> {
        self.text.cell(
            offset / 2 % self.text.columns(),
            offset / 2 / self.text.columns(),
        )
    }

    fn set_text_pair(&mut self, offset: usize, [code, attribute]: [u8; 2]) {
        let cell = Cell {
            code,
            inverse: false,
            ink: attribute & 0xF,
            paper: attribute >> 4,
        };
        self.set_cell(
            offset / 2 % self.text.columns(),
            offset / 2 / self.text.columns(),
            cell,
        );
    }

    /// The screen as a `.PIC` file: a header, the adapter's memory, and the text that is seen.
    pub fn picture_file(&self) -> Vec<u8> {
        let (full, top) = (self.mode == ScreenMode::Full, self.text.split_top());
        let (column, row) = if full { (0, top) } else { self.text.cursor };
        let [low, high] = ((2 * (row * self.text.columns() + column)) as u16).to_le_bytes();
        let mut file = SEGMENT.to_vec();
        file.extend([
            top as u8,
            0,
            row as u8,
            low,
            high,
            self.text.width() as u8,
            GRAPHICS_MODE,
        ]);
        file.extend([
            full.into(),
            self.colours.background,
            self.colours.pen_set,
            0,
            1,
        ]);
        file.extend(
            (0..CGA_BYTES).map(|at| drawing_offset(at).map_or(0, |at| self.packed_pixels(at))),
        );
        let seen = |offset| {
            self.text_cell(offset)
                .filter(|cell| !full && !cell.is_blank())
        };
        file.extend(
            (0..TEXT_BYTES)
                .step_by(2)
                .flat_map(|offset| seen(offset).map_or([0; 2], pair)),
        );
        file
    }

    /// Shows a `.PIC` file, or changes nothing if it is not one.
    pub fn load_picture_file(&mut self, file: &[u8]) -> Result<(), PictureFileError> {
        if !file.starts_with(&SEGMENT) {
            return Err(PictureFileError::NotAPicture);
        }
        let split = file
            .split_first_chunk::<HEADER_BYTES>()
            .filter(|_| file.len() >= FILE_BYTES);
        let (header, rest) = split.ok_or(PictureFileError::Truncated { found: file.len() })?;
        let [
            _,
            _,
            top,
            _,
            row,
            low,
            high,
            width,
            _,
            full,
            background,
            pen_set,
            ..,
        ] = *header;
        self.set_text_width(usize::from(width).min(self.spec.text.size[0]));
        self.set_screen_mode(if full == 1 {
            ScreenMode::Full
        } else {
            ScreenMode::Split
        });
        self.set_split_rows(self.text.rows().saturating_sub(top.into()));
        self.set_background(background);
        self.select_pen_set(pen_set);
        self.clear_text();
        let (pixels, text) = rest.split_at(CGA_BYTES);
        pixels
            .iter()
            .enumerate()
            .for_each(|(offset, &byte)| self.write_cga(offset, byte));
        for (offset, &bytes) in (0..TEXT_BYTES).step_by(2).zip(text.as_chunks::<2>().0) {
            if bytes[0] != 0 {
                self.set_text_pair(offset, bytes);
            }
        }
        let cell = usize::from(u16::from_le_bytes([low, high])) / 2;
        self.set_cursor(cell % self.text.columns(), row.into());
        Ok(())
    }
}

/// A cell as the adapter holds it: the character, then paper and ink.
fn pair(cell: Cell) -> [u8; 2] {
    let (ink, paper) = if cell.inverse {
        (cell.paper, cell.ink)
    } else {
        (cell.ink, cell.paper)
    };
    [cell.code, paper << 4 | ink & 0xF]
}
