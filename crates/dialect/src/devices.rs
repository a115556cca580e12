//! How the turtle, screen, sound and controller primitives behave.

use std::collections::BTreeMap;

use serde::Deserialize;

/// The table `[devices]`.
///
/// A *reset* clears the drawing and the demons, and sends every turtle home.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct DeviceRules {
    /// Whether asking about the turtle brings up the drawing, as commanding it does.
    pub operations_show_drawing: bool,
    /// Whether changing the background brings up the drawing.
    pub background_shows_drawing: bool,
    /// Whether graphics start with a reset. Until then, the keys that switch screens do nothing.
    pub starting_resets: bool,
    /// Whether a turtle command brings up the drawing even if it refuses its inputs.
    pub refusals_show_drawing: bool,
    /// Whether a turtle command brings back the screen last used for drawing, and not always the
    /// split one.
    pub resumes_last_screen: bool,
    /// Whether the keys that switch screens only change what is shown. They then leave the cursor
    /// alone, and do nothing until the drawing has been up.
    pub screen_keys_only_show: bool,
    /// Whether clearing the drawing clears the rows of text too. Clearing the screen then also
    /// restores their usual number.
    pub cleaning_clears_text: bool,
    /// Whether clearing the text screen ends graphics.
    pub clearing_text_ends_graphics: bool,
    /// Whether choosing an edge or an aspect causes a reset.
    pub edges_reset: bool,
    /// Whether clearing the screen also restores the pen, the colours and the turtle's visibility.
    pub clearing_restores_pen: bool,
    /// Whether turtle commands in the editor's text are skipped.
    pub editor_skips_turtle: bool,
    /// Whether colour numbers wrap round past the last, and a negative pen colour erases.
    pub colours_wrap: bool,
    /// Whether a position on the text screen is written with its row first.
    pub cursor_row_first: bool,
    pub pairs: Pairs,
    /// The size from which a coordinate is refused before the next one is looked at.
    pub coordinate_limit: Option<f64>,
    /// Whether a word that reads as a number is refused in the lists of `SETCURSOR`, `PUTSH` and
    /// `TELL`. Given to `TELL` alone, it leaves the first turtle to answer operations.
    pub needs_true_numbers: bool,
    /// The number that a stick at rest gives. Up gives one more, and so on clockwise.
    pub stick_at_rest: i8,
    /// The codes that are obeyed instead of being shown.
    pub controls: Vec<ControlCode>,
    /// The codes that are neither obeyed nor shown.
    pub silent_codes: Vec<u8>,
    /// The codes that are printed as other codes.
    pub repeated_codes: Option<RepeatedCodes>,
    /// The letters that may follow [`ControlAction::Accent`], each with its combining accent.
    pub accents: BTreeMap<char, char>,
    /// The names in a tune, with their semitones above the first note of the octave.
    pub notes: BTreeMap<String, i8>,
    /// The signs that may follow a note's name, with the semitones that each adds.
    pub accidentals: BTreeMap<String, i8>,
    /// The name of a silence in a tune.
    pub rest: String,
    /// Whether a tune is read two letters at a time as it is played, so that a mistake comes after
    /// the notes before it, and only what is left is blamed.
    pub tunes_are_read_in_pairs: bool,
}

/// How a list of two numbers is checked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Pairs {
    /// A wrong length is blamed on the list, and a wrong item on that item.
    #[default]
    Exact,
    /// Items are taken in order and without their `"` or `:`. A missing one is blamed as the empty
    /// list, and further ones are ignored except in a position of the cursor.
    Loose,
    /// More pairs may follow, and any mistake is blamed on the list from that pair on.
    Chained,
}

/// A code that does something when it is printed.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ControlCode {
    pub code: u8,
    pub does: ControlAction,
}

/// The codes from `first` to `last`, which are printed as those from `like` on.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RepeatedCodes {
    pub first: u8,
    pub last: u8,
    pub like: u8,
}

/// What printing a control code does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ControlAction {
    Beep,
    Left,
    Right,
    Up,
    Down,
    Clear,
    ClearRestOfRow,
    /// Goes to the top left of the rows of text.
    Home,
    ShowCursor,
    HideCursor,
    /// Makes one letter of the next two codes: an accent's name, and the letter.
    Accent,
    /// Takes the next code as a colour or a size of letters, as Videotex does.
    Style,
    /// Takes the next two codes as a row plus 64 and a column plus 65, as Videotex does.
    Position,
}
