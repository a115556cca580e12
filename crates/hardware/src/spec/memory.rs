//! The memory map in a machine's table.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::KeyboardSpec;

/// The memory that programs can read and write.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields, default)]
pub struct MemorySpec {
    /// The size in bytes. Addresses wrap round at this size.
    pub size: u32,
    /// The processor. Without one, machine code cannot be run.
    pub processor: Option<Processor>,
    /// The character of each key, by the code that the keyboard sends.
    pub key_codes: String,
    /// The keys to press for all else. The default is `dialects/machines/defaults/keyboard.toml`.
    pub keyboard: KeyboardSpec,
    pub presets: Vec<Preset>,
    /// The first and last address of each run that cannot be written.
    pub read_only: Vec<[u32; 2]>,
    /// The first address of each live location, and of its mirrors.
    pub live: BTreeMap<Location, Vec<u32>>,
}

/// A processor that can be emulated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Processor {
    Mos6502,
}

/// Bytes that memory holds at power-on.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Preset {
    pub at: u32,
    pub bytes: Vec<u8>,
}

/// A run of addresses that is wired to the hardware.
///
/// Where two share an address, reading reaches the one listed first here and writing the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Location {
    /// The count of frames, in three bytes with the high one first.
    Clock,
    LeftMargin,
    RightMargin,
    CursorRow,
    CursorColumn,
    /// A byte that hides the cursor while it is not 0.
    CursorHidden,
    Paddles,
    /// A byte for each stick: up, down, left and right from bit 0, low when closed.
    Sticks,
    /// The contacts of `Sticks`, with two sticks to a byte.
    StickPorts,
    PaddleTriggers,
    Triggers,
    ConsoleKeys,
    /// The code of the next key that has not been read, or 255. Writing a code types that key.
    Key,
    /// A byte that is 64 while letters are typed as capitals, and 0 while they are not.
    Capitals,
    /// The rows of the user's shapes, one shape after another.
    Shapes,
    /// A byte for each turtle, which holds twice the number of the colour that it is shown in.
    TurtleColours,
    /// A byte for each pen, which holds twice the number of the colour that it is shown in.
    PenColours,
    /// Twice the number of the background's colour.
    Background,
    SpriteWidths,
    /// The sound chip's registers, which can only be written.
    Sound,
    Random,
    /// Half the number of the line that the beam is on.
    ScanLine,
    /// The drawing, four pixels to a byte.
    Drawing,
    /// The text, in the display chip's own character order.
    TextPage,
    /// The colour graphics adapter's 16 KiB.
    Cga,
}
