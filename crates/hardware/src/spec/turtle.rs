//! The turtle's and the sprites' part of a machine's table.

use serde::Deserialize;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct TurtleSpec {
    pub geometry: GeometryKind,
    /// The pixel of the origin.
    pub home: [u16; 2],
    /// The length in pixels of a step upwards, beside one across.
    #[serde(default = "square")]
    pub aspect: f64,
    /// For real geometry: how a position half way between two pixels is rounded.
    #[serde(default)]
    pub halves: Halves,
    /// How many steps from the origin lines are still drawn, if not over the whole drawing.
    pub reach: Option<[u16; 2]>,
    #[serde(default)]
    pub edge: Edge,
    #[serde(default = "super::first_pen")]
    pub pen_colour: u8,
    #[serde(default)]
    pub reverse: Reverse,
    #[serde(default = "yes")]
    pub shown: bool,
    pub figure: Figure,
    /// The file under `roms/` that shows the turtle facing up.
    pub picture: Option<String>,
    /// In how many directions that picture can face.
    #[serde(default = "every_degree")]
    pub turns: u16,
}

fn square() -> f64 {
    1.0
}

fn yes() -> bool {
    true
}

fn every_degree() -> u16 {
    360
}

/// The arithmetic that moves a turtle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum GeometryKind {
    /// Pixels as base-100 floating point, two steps to a pixel.
    #[serde(rename = "base-100")]
    Base100,
    /// Steps with 16 bits of fraction.
    FixedPoint,
    /// 256ths of a pixel, and headings in tenths of a degree.
    ByteFractions,
    /// Doubles. Heading 0 points right, and headings grow anticlockwise.
    Real,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Halves {
    #[default]
    AwayFromZero,
    Down,
}

/// What happens when the turtle reaches the side of the drawing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Edge {
    Wrap,
    #[default]
    Window,
    Fence,
}

/// What a reversing pen does to a pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reverse {
    /// Clears one that is set, and draws on one that is clear.
    #[default]
    Toggle,
    ExclusiveOr,
}

/// How the turtle is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Figure {
    /// A hardware sprite in a colour of its own.
    Sprite,
    /// Its picture, in the pen's colour.
    Overlay,
    /// Its picture, in the pen's colour, but leaving the background where it crosses a line.
    Inverted,
    /// An arrow of lines, with its tip on the position.
    Outline,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct SpriteSpec {
    /// The first colour of each turtle, which also gives their number.
    pub colours: Vec<u8>,
    /// How many shapes the user can define.
    pub shapes: u8,
}
