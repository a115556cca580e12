//! A machine as its table describes it. Pairs are `[across, down]`.

mod keyboard;
mod memory;
mod turtle;
mod validate;

use serde::Deserialize;

pub use keyboard::{KeyName, KeyPress, KeyboardSpec};
pub use memory::{Location, MemorySpec, Preset, Processor};
pub use turtle::{Edge, Figure, GeometryKind, Halves, Reverse, SpriteSpec, TurtleSpec};
pub use validate::SpecError;

use crate::Rgb;
use crate::sound::SoundSpec;

/// Everything that tells one machine's hardware from another's.
///
/// Only `title` and `frame_rate` are a supported interface. The other fields may change.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct MachineSpec {
    /// The machine's name, as it is shown to people.
    pub title: String,
    #[doc(hidden)]
    pub year: u16,
    /// The number of frames in a second.
    pub frame_rate: f64,
    /// The monitors that it was used with, the usual one first.
    #[doc(hidden)]
    pub monitors: Vec<Monitor>,
    #[doc(hidden)]
    pub screen: ScreenSpec,
    #[doc(hidden)]
    pub colours: ColourSpec,
    #[doc(hidden)]
    pub text: TextSpec,
    #[doc(hidden)]
    pub drawing: DrawingSpec,
    #[doc(hidden)]
    pub turtle: TurtleSpec,
    #[doc(hidden)]
    pub sprites: Option<SpriteSpec>,
    #[serde(default)]
    #[doc(hidden)]
    pub controllers: ControllerSpec,
    #[serde(default)]
    #[doc(hidden)]
    pub memory: MemorySpec,
    #[serde(default)]
    #[doc(hidden)]
    pub sound: SoundSpec,
}

/// A kind of picture tube.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Monitor {
    Colour,
    Green,
    Amber,
}

/// What the screen shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ScreenMode {
    #[default]
    Text,
    /// The drawing, with some rows of text.
    Split,
    /// The drawing alone.
    Full,
}

/// The size and shape of the screen.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct ScreenSpec {
    /// The size in pixels, without the border.
    pub size: [usize; 2],
    /// The border's thickness in pixels, on each side.
    pub border: [usize; 2],
    /// A pixel's height divided by its width.
    pub pixel_aspect: f64,
    /// What the screen shows at power-on.
    #[serde(default)]
    pub start: ScreenMode,
}

/// A colour written as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct HexColour(pub Rgb);

impl TryFrom<String> for HexColour {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        parse_colour(&text)
            .map(Self)
            .ok_or_else(|| format!("{text} is not a colour such as #ffb000"))
    }
}

fn parse_colour(text: &str) -> Option<Rgb> {
    let digits = text.strip_prefix('#')?;
    // The parser of integers would accept a sign.
    if digits.len() != 6 || digits.starts_with('+') {
        return None;
    }
    let [_, rgb @ ..] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some(rgb)
}

/// The machine's colours, which are numbered by their order in the palette.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct ColourSpec {
    pub palette: Vec<HexColour>,
    pub background: u8,
    /// The border's colour. Without one, the border follows the background.
    pub border: Option<u8>,
    /// The sets of colours for the pixel values from 1 up. If there is no set, a pixel's value is
    /// its colour.
    #[serde(default)]
    pub pens: Vec<Vec<u8>>,
    /// The number of the set that is in use at power-on.
    #[serde(default)]
    pub pen_set: u8,
    /// The number of shades of each hue in the palette. If it is given, text takes the shade of the
    /// background's hue that stands out most.
    pub luminances: Option<u8>,
}

/// The text screen.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct TextSpec {
    /// The size in cells.
    pub size: [usize; 2],
    /// The columns of a second, text-only mode with narrower pixels.
    pub wide_columns: Option<usize>,
    /// The fonts' files under `roms/`. The first sets the size of a cell, and the others fill its
    /// gaps.
    pub fonts: Vec<String>,
    /// Unused columns on the left and on the right.
    #[serde(default)]
    pub margins: [usize; 2],
    /// The sign that takes the last column of a row whose line goes on below.
    pub continuation: Option<char>,
    /// Codes from this one up show the lower codes in inverse video.
    pub inverse_from: Option<u8>,
    #[serde(default = "first_pen")]
    pub ink: u8,
    #[serde(default)]
    pub paper: u8,
    #[serde(default)]
    pub cursor: CursorShape,
    /// The number of frames for which the cursor stays on, and then off. A steady cursor has 0.
    #[serde(default)]
    pub cursor_blink_frames: u16,
    /// The same while the drawing is up, if it differs.
    pub drawing_cursor_blink_frames: Option<u16>,
    /// Papers from this number up are the lower colours, with ink that blinks.
    pub blinking_from: Option<u8>,
    /// Whether the continuation sign is written as soon as a row is full. Otherwise it waits for
    /// another character.
    #[serde(default)]
    pub continues_at_once: bool,
    /// Whether ending a line blanks the rest of its row.
    #[serde(default)]
    pub line_end_blanks: bool,
    /// Whether the page scrolls only when something is printed below its last row.
    #[serde(default)]
    pub scrolling_waits: bool,
    pub layer: TextLayer,
    /// The rows of text in the split screen.
    pub split_rows: usize,
    /// Blank scan lines between the drawing and separate text.
    #[serde(default)]
    pub split_gap: usize,
    /// Whether going from the text screen to the drawing loses the text.
    #[serde(default)]
    pub split_clears: bool,
    /// Rows of overlaid text that hide the drawing even where they are blank.
    #[serde(default)]
    pub opaque_rows: Vec<usize>,
}

fn first_pen() -> u8 {
    1
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CursorShape {
    #[default]
    Block,
    Underline,
}

/// How text shares the screen with the drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum TextLayer {
    /// The text is one page that scrolls as a whole. The split screen shows its last rows below the
    /// drawing.
    Separate,
    /// Characters lie over the drawing, in its colours, and leave it unharmed.
    Overlay,
    /// The text is one page that scrolls as a whole. The split screen combines its last rows with
    /// the drawing by exclusive or. What is written above them also stays on the drawing.
    ExclusiveOr,
    /// Characters are drawn into the drawing's own pixels.
    Bitmap,
}

/// The bitmap that turtles draw on.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct DrawingSpec {
    /// The size in the drawing's own pixels, each of which covers a whole number of the screen's.
    pub size: [usize; 2],
    #[serde(default)]
    pub pixels: PixelKind,
}

/// What a pixel of the drawing holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PixelKind {
    /// A pen's value, or 0 for the background.
    #[default]
    Indexed,
    /// One bit. Eight pixels in a row share an ink and a paper colour.
    GroupsOfEight,
    TrueColour,
}

/// The controllers that the machine has.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields, default)]
pub struct ControllerSpec {
    pub sticks: u8,
    pub paddles: u8,
    /// The position of a paddle that is turned all the way.
    pub paddle_maximum: u8,
    pub light_pen: bool,
}
