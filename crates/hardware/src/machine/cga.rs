//! The colour graphics adapter's memory.

use super::Machine;
use crate::Cell;
use crate::address_space::CGA_BYTES;
use crate::spec::ScreenMode;

/// Even rows are in the first bank and odd rows in the second.
const BANK_BYTES: usize = CGA_BYTES / 2;
const ROW_BYTES: usize = 80;
const ROWS_IN_BANK: usize = 100;
/// Returns the byte of the drawing, in reading order, that an offset of the adapter's memory holds.
fn drawing_offset(offset: usize) -> Option<usize> {
    let (bank, row) = (offset / BANK_BYTES, offset % BANK_BYTES / ROW_BYTES);
    (row < ROWS_IN_BANK).then_some((2 * row + bank) * ROW_BYTES + offset % BANK_BYTES % ROW_BYTES)
}

impl Machine {
    pub(super) fn read_cga(&self, offset: usize) -> Option<u8> {
        if self.mode == ScreenMode::Text {
            let cell = self.text_cell(offset)?;
            Some(cell_bytes(cell)[offset % 2])
        } else {
            self.read_cga_graphics(offset)
        }
    }

    /// Reads a byte as the graphics mode has it, whatever the screen shows.
    pub(super) fn read_cga_graphics(&self, offset: usize) -> Option<u8> {
        Some(self.packed_pixels(drawing_offset(offset)?))
    }

    pub(super) fn write_cga(&mut self, offset: usize, byte: u8) {
        if self.mode == ScreenMode::Text {
            if let Some(cell) = self.text_cell(offset) {
                let mut bytes = cell_bytes(cell);
                bytes[offset % 2] = byte;
                self.set_cell_bytes(offset, bytes);
            }
        } else if let Some(in_drawing) = drawing_offset(offset) {
            self.set_packed_pixels(in_drawing, byte);
        }
    }

    /// Returns the cell that an offset belongs to. Each cell takes two bytes.
    pub(super) fn text_cell(&self, offset: usize) -> Option<Cell> {
        let (column, row) = self.text.column_and_row(offset / 2);
        self.text.cell(column, row)
    }

    pub(super) fn set_cell_bytes(&mut self, offset: usize, [code, attribute]: [u8; 2]) {
        let cell = Cell {
            code,
            inverse: false,
            ink: attribute & 0xF,
            paper: attribute >> 4,
        };
        let (column, row) = self.text.column_and_row(offset / 2);
        self.set_cell(column, row, cell);
    }
}

/// Returns a cell as the adapter holds it: the character, then paper and ink.
pub(super) fn cell_bytes(cell: Cell) -> [u8; 2] {
    let (ink, paper) = if cell.inverse {
        (cell.paper, cell.ink)
    } else {
        (cell.ink, cell.paper)
    };
    [cell.code, paper << 4 | ink & 0xF]
}
