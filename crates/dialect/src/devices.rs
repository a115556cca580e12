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
    /// The number that a stick at rest gives. Up gives one more, and so on clockwise.
    pub stick_at_rest: i8,
    /// The codes that are obeyed instead of being shown.
    pub controls: Vec<ControlCode>,
    /// The names in a tune, with their semitones above the first note of the octave.
    pub notes: BTreeMap<String, i8>,
    /// The signs that may follow a note's name, with the semitones that each adds.
    pub accidentals: BTreeMap<String, i8>,
    /// The name of a silence in a tune.
    pub rest: String,
}

/// How a list of two numbers is checked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Pairs {
    /// A wrong length is blamed on the list, and a wrong item on that item.
    #[default]
    Exact,
    /// Further items are ignored, and a missing one is blamed as the empty list.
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
}
