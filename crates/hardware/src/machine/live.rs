//! Reading and writing memory, some of which is the hardware itself.

use super::Machine;
use crate::address_space::{NO_KEY, PIXELS_PER_BYTE};
use crate::canvas::Brush;
use crate::spec::{Location, PixelKind};
use crate::{Key, Stick};

const INVERSE_BIT: u8 = 0x80;
const CAPITALS_BIT: u8 = 0x40;
/// The display chip keeps the four runs of 32 characters in an order of its own. These tables give
/// the run that each run becomes, on the way to the chip and back.
const RUNS_TO_DISPLAY: [u8; 4] = [2, 0, 1, 3];
const RUNS_FROM_DISPLAY: [u8; 4] = [1, 2, 0, 3];
/// The width of a sprite's pixels, by the two low bits of its register.
const SPRITE_WIDTHS: [u8; 4] = [1, 2, 1, 4];
/// The number of pairs of scan lines in a second, under either television standard.
const LINE_PAIRS_PER_SECOND: f64 = 7800.0;

impl Machine {
    /// Reads a byte. Addresses wrap round at the memory's size.
    pub fn peek(&mut self, address: u32) -> u8 {
        let wired = self.memory.wiring(address).next();
        if let Some((location, offset)) = wired
            && let Some(byte) = self.read_live(location, offset)
        {
            return byte;
        }
        self.memory.read(address)
    }

    /// Writes a byte. Addresses wrap round at the memory's size.
    pub fn poke(&mut self, address: u32, byte: u8) {
        let at = address % self.spec.memory.size.max(1);
        let mut read_only = self.spec.memory.read_only.iter();
        if !read_only.any(|&[first, last]| (first..=last).contains(&at)) {
            self.memory.write(address, byte);
        }
        let wired = self.memory.wiring(address).last();
        if let Some((location, offset)) = wired {
            self.write_live(location, offset, byte);
        }
    }

    /// Leaves a key's code where programs look for the next key.
    pub fn note_key(&mut self, key: Key) {
        let spec = &self.spec.memory;
        if let Some(code) = spec.keyboard.code(key, &spec.key_codes) {
            self.memory.key_code = code;
        }
    }

    /// Shows the state of the keyboard in memory, before a program looks there.
    pub fn show_keyboard(&mut self, unread: Option<Key>, capitals: bool) {
        self.memory.key_code = NO_KEY;
        self.memory.is_key_deposited = false;
        self.memory.capitals = capitals;
        if let Some(key) = unread {
            self.note_key(key);
        }
    }

    /// Returns whether a program has replaced the unread key since [`Self::show_keyboard`].
    pub fn is_key_deposited(&self) -> bool {
        self.memory.is_key_deposited
    }

    /// Returns the key whose code is in memory, if there is one.
    pub fn key_in_memory(&self) -> Option<Key> {
        let spec = &self.spec.memory;
        spec.keyboard.key(self.memory.key_code, &spec.key_codes)
    }

    /// Returns whether memory says that letters are typed as capitals.
    pub fn capitals_in_memory(&self) -> bool {
        self.memory.capitals
    }

    fn clock(&self) -> [u8; 4] {
        (self.frame as u32)
            .wrapping_add(self.memory.clock_offset)
            .to_be_bytes()
    }

    /// Returns the byte that the hardware gives, or `None` where plain memory answers.
    fn read_live(&mut self, location: Location, offset: usize) -> Option<u8> {
        let controllers = &self.controllers;
        Some(match location {
            Location::Clock => self.clock()[offset + 1],
            Location::LeftMargin => self.text.text_columns.start as u8,
            Location::RightMargin => (self.text.text_columns.start + self.text.width()) as u8,
            Location::CursorRow => self.text.cursor.1 as u8,
            Location::CursorColumn => self.text.cursor.0 as u8,
            Location::Paddles => self.spec.controllers.paddle_maximum - controllers.paddle(offset),
            Location::Sticks => contacts(controllers.stick(offset)),
            Location::StickPorts => {
                contacts(controllers.stick(2 * offset))
                    | contacts(controllers.stick(2 * offset + 1)) << 4
            }
            Location::PaddleTriggers => u8::from(!controllers.is_paddle_pressed(offset)),
            Location::Triggers => u8::from(!controllers.is_firing(offset)),
            Location::ConsoleKeys => {
                low_when_closed((0..3).map(|key| controllers.is_console_key_down(key)))
            }
            Location::Key => self.memory.key_code,
            Location::Capitals => u8::from(self.memory.capitals) * CAPITALS_BIT,
            Location::Shapes => *self.shape_row(offset),
            Location::TurtleColours => self.turtles[offset].shown_colour << 1,
            Location::PenColours => self.colours.shown_pens[offset] << 1,
            Location::Background => self.colours.background << 1,
            Location::Random => self.memory.random(),
            // The beam is not emulated, but code that waits for a line must see it come.
            Location::ScanLine => {
                let pairs = (LINE_PAIRS_PER_SECOND / self.spec.frame_rate) as u16;
                (u16::from(self.memory.random()) % pairs) as u8
            }
            Location::Drawing => self.packed_pixels(offset),
            Location::TextPage => {
                let (column, row) = self.text.column_and_row(offset);
                let cell = self.text.cell(column, row)?;
                let inverse = if cell.inverse { INVERSE_BIT } else { 0 };
                reordered(cell.code, RUNS_TO_DISPLAY) ^ inverse
            }
            Location::Cga => self.read_cga(offset)?,
            Location::CursorHidden | Location::SpriteWidths | Location::Sound => return None,
        })
    }

    fn write_live(&mut self, location: Location, offset: usize, byte: u8) {
        let number = usize::from(byte);
        let columns = self.text.text_columns();
        match location {
            Location::Clock => {
                let mut clock = self.clock();
                clock[offset + 1] = byte;
                self.memory.clock_offset =
                    u32::from_be_bytes(clock).wrapping_sub(self.frame as u32);
            }
            Location::LeftMargin => self.set_margins(number, columns.end),
            Location::RightMargin => {
                let sign_width = self.text.width() - columns.len();
                self.set_margins(columns.start, number.saturating_sub(sign_width));
            }
            Location::CursorRow => self.set_cursor(self.text.cursor.0, number),
            Location::CursorColumn => self.set_cursor(number, self.text.cursor.1),
            Location::CursorHidden => {
                self.text.cursor_suppressed = byte != 0;
                self.revision += 1;
            }
            Location::Key => {
                self.memory.key_code = byte;
                self.memory.is_key_deposited = true;
            }
            Location::Capitals => self.memory.capitals = byte != 0,
            Location::Shapes => *self.shape_row(offset) = byte,
            Location::TurtleColours => self.turtle_mut(offset).shown_colour = byte >> 1,
            Location::PenColours => {
                self.colours.shown_pens[offset] = self.spec.colours.wrapped(byte >> 1);
                self.revision += 1;
            }
            Location::Background => self.set_background(byte >> 1),
            Location::SpriteWidths => self.turtle_mut(offset).width = SPRITE_WIDTHS[number % 4],
            Location::Sound => self.sound.write_register(offset as u8, byte),
            Location::Drawing => self.set_packed_pixels(offset, byte),
            Location::TextPage => {
                let (column, row) = self.text.column_and_row(offset);
                let cell = self.text.styled(reordered(byte, RUNS_FROM_DISPLAY));
                self.set_cell(column, row, cell);
            }
            Location::Cga => self.write_cga(offset, byte),
            Location::Paddles
            | Location::Sticks
            | Location::StickPorts
            | Location::PaddleTriggers
            | Location::Triggers
            | Location::ConsoleKeys
            | Location::Random
            | Location::ScanLine => {}
        }
    }

    /// Returns the indices of the pixels in one byte of the drawing. There are none if the drawing
    /// has no such byte.
    fn packed_indices(&self, offset: usize) -> std::ops::Range<usize> {
        let [width, height] = self.spec.drawing.size;
        let (start, end) = (offset * PIXELS_PER_BYTE, (offset + 1) * PIXELS_PER_BYTE);
        let packable = self.spec.drawing.pixels == PixelKind::Indexed && end <= width * height;
        if packable { start..end } else { start..start }
    }

    /// Returns four pixels of two bits each, with the leftmost in the high bits.
    pub(super) fn packed_pixels(&self, offset: usize) -> u8 {
        self.packed_indices(offset)
            .fold(0, |byte, index| byte << 2 | self.canvas.value(index) & 3)
    }

    pub(super) fn set_packed_pixels(&mut self, offset: usize, byte: u8) {
        for (index, shift) in self.packed_indices(offset).zip([6, 4, 2, 0]) {
            let value = (byte >> shift & 3).min(self.highest_value());
            self.canvas.painter(Brush::Value(value)).plot_index(index);
        }
        self.strokes.abandon();
        self.revision += 1;
    }
}

/// Returns a bit for each switch, from bit 0, which is 0 if the switch is closed.
fn low_when_closed(switches: impl DoubleEndedIterator<Item = bool>) -> u8 {
    switches
        .rev()
        .fold(0, |bits, closed| bits << 1 | u8::from(!closed))
}

fn contacts(stick: Stick) -> u8 {
    low_when_closed([stick.up, stick.down, stick.left, stick.right].into_iter())
}

/// Moves a code to another run of 32 characters.
fn reordered(code: u8, runs: [u8; 4]) -> u8 {
    code & 0x9F | runs[usize::from(code >> 5 & 3)] << 5
}
