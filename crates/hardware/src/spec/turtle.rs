//! The turtle's and the sprites' part of a machine's table.

use serde::Deserialize;

/// How the turtle moves and looks.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct TurtleSpec {
    pub geometry: GeometryKind,
    /// The pixel of the origin.
    pub home: [u16; 2],
    /// The length of a step upwards divided by that of a step across, in pixels.
    #[serde(default = "square")]
    pub aspect: f64,
    /// How real geometry rounds a position that is half way between two pixels.
    #[serde(default)]
    pub halves: Halves,
    /// The number of steps from the origin within which lines are drawn. Without it, they are drawn
    /// over the whole drawing.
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
    /// Whether the figure stands on the position rounded down, and not on the pen's pixel.
    #[serde(default)]
    pub figure_rounds_down: bool,
    /// The file under `roms/` that shows the turtle facing up.
    pub picture: Option<String>,
    /// The number of directions in which that picture can face.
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
    /// Positions are pixels in base-100 floating point, with two steps to a pixel.
    #[serde(rename = "base-100")]
    Base100,
    /// Positions are steps with 16 bits of fraction.
    FixedPoint,
    /// Positions are 256ths of a pixel, and headings are tenths of a degree.
    ByteFractions,
    /// Positions are doubles. Heading 0 points right, and headings grow anticlockwise.
    Real,
}

/// The way in which a half is rounded.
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
    /// The pen clears a pixel that is set, and draws on one that is clear.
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
    /// The turtle's picture, in the pen's colour.
    Overlay,
    /// The turtle's picture, in the pen's colour. It shows the background where it crosses a line.
    Inverted,
    /// The turtle's picture, combined with the drawing by exclusive or in the pen's colour.
    ExclusiveOr,
    /// An arrow of lines, with its tip on the position.
    Outline,
}

/// The sprites that show the turtles.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct SpriteSpec {
    /// The colour of each turtle at power-on. There are as many turtles as colours.
    pub colours: Vec<u8>,
    /// How many shapes the user can define.
    pub shapes: u8,
}
