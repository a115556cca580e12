//! `.PIC` files, which hold a header, the colour graphics adapter's memory and the visible text.

use super::Machine;
use super::cga::cell_bytes;
use crate::address_space::CGA_BYTES;
use crate::spec::ScreenMode;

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

/// The state of the screen, as the start of a file gives it.
struct Header {
    /// The first row of text in the split screen.
    split_top: u8,
    cursor_row: u8,
    /// The cursor's offset in the adapter's memory.
    cursor_offset: u16,
    text_width: u8,
    is_full_screen: bool,
    background: u8,
    pen_set: u8,
}

impl Header {
    fn parse(bytes: &[u8]) -> Self {
        Self {
            split_top: bytes[2],
            cursor_row: bytes[4],
            cursor_offset: u16::from_le_bytes([bytes[5], bytes[6]]),
            text_width: bytes[7],
            is_full_screen: bytes[9] == 1,
            background: bytes[10],
            pen_set: bytes[11],
        }
    }

    fn to_bytes(&self) -> [u8; HEADER_BYTES] {
        let [offset_low, offset_high] = self.cursor_offset.to_le_bytes();
        [
            SEGMENT[0],
            SEGMENT[1],
            self.split_top,
            0,
            self.cursor_row,
            offset_low,
            offset_high,
            self.text_width,
            GRAPHICS_MODE,
            self.is_full_screen.into(),
            self.background,
            self.pen_set,
            0,
            1,
        ]
    }
}

impl Machine {
    fn picture_header(&self) -> Header {
        let is_full_screen = self.mode == ScreenMode::Full;
        let split_top = self.text.split_top();
        let (column, row) = if is_full_screen {
            (0, split_top)
        } else {
            self.text.cursor
        };
        Header {
            split_top: split_top as u8,
            cursor_row: row as u8,
            cursor_offset: (2 * (row * self.text.columns() + column)) as u16,
            text_width: self.text.width() as u8,
            is_full_screen,
            background: self.colours.background,
            pen_set: self.colours.pen_set,
        }
    }

    /// Returns the screen as a `.PIC` file.
    pub fn picture_file(&self) -> Vec<u8> {
        let header = self.picture_header();
        let mut file = header.to_bytes().to_vec();
        for offset in 0..CGA_BYTES {
            file.push(self.read_cga_graphics(offset).unwrap_or(0));
        }
        for offset in (0..TEXT_BYTES).step_by(2) {
            let (column, row) = self.text.column_and_row(offset / 2);
            let bytes = match self.visible_cell(column, row) {
                Some(cell) if !header.is_full_screen && !cell.is_blank() => cell_bytes(cell),
                _ => [0; 2],
            };
            file.extend(bytes);
        }
        file
    }

    /// Shows a `.PIC` file, or changes nothing if it is not one.
    pub fn load_picture_file(&mut self, file: &[u8]) -> Result<(), PictureFileError> {
        if !file.starts_with(&SEGMENT) {
            return Err(PictureFileError::NotAPicture);
        }
        if file.len() < FILE_BYTES {
            return Err(PictureFileError::Truncated { found: file.len() });
        }
        let header = Header::parse(&file[..HEADER_BYTES]);
        let (pixels, text) = file[HEADER_BYTES..].split_at(CGA_BYTES);

        let mode = if header.is_full_screen {
            ScreenMode::Full
        } else {
            ScreenMode::Split
        };
        self.set_text_width(usize::from(header.text_width).min(self.spec.text.size[0]));
        self.set_screen_mode(mode);
        self.set_split_rows(self.text.rows().saturating_sub(header.split_top.into()));
        self.set_background(header.background);
        self.select_pen_set(header.pen_set);
        self.clear_text();
        self.text.clear_inscribed();

        for (offset, &byte) in pixels.iter().enumerate() {
            self.write_cga(offset, byte);
        }
        for (offset, &bytes) in (0..TEXT_BYTES).step_by(2).zip(text.as_chunks::<2>().0) {
            if bytes[0] != 0 {
                self.set_cell_bytes(offset, bytes);
            }
        }
        let (column, _) = self
            .text
            .column_and_row(usize::from(header.cursor_offset) / 2);
        self.set_cursor(column, header.cursor_row.into());
        Ok(())
    }
}
