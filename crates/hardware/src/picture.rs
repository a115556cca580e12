//! Pictures that leave the machine: the screen as shown, and the drawing alone.

#![warn(missing_docs)]

/// A colour as its red, green and blue, each from 0 to 255.
pub type Rgb = [u8; 3];

/// The whole screen, border included, in the machine's own pixels.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    /// The number of pixels in a row.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// A pixel's height divided by its width, on the machine's monitor.
    pub pixel_aspect: f64,
    /// The `width * height` pixels, in rows from the top and in each row from the left.
    pub pixels: Vec<Rgb>,
}

/// The drawing without turtles or text, at its native size.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    /// The number of pixels in a row.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// A pixel's height divided by its width, on the machine's monitor.
    pub pixel_aspect: f64,
    /// The `width * height` pixels.
    pub pixels: Pixels,
}

/// The pixels of a [`Drawing`], in rows from the top and in each row from the left.
#[derive(Clone, Debug, PartialEq)]
pub enum Pixels {
    /// The pixels of a machine that has a palette.
    Indexed {
        /// Each pixel's index in `palette`. The background has index 0.
        values: Vec<u8>,
        /// The colour in which each value is shown.
        palette: Vec<Rgb>,
    },
    /// The colour of each pixel, on a machine that can draw in any colour.
    TrueColour(Vec<Rgb>),
}

/// A shape that a turtle has drawn.
///
/// Each point is `[x, y]` in the pixels of the [`Drawing`], from its top left corner, so the centre
/// of the first pixel is `[0.5, 0.5]`. A mark may reach past the drawing's edges.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    /// A line between two points, one pixel wide. It is a dot if the points are the same.
    Line([[f32; 2]; 2]),
    /// A filled triangle, given by its corners.
    Triangle([[f32; 2]; 3]),
}

/// A part of a drawing that can be exported at any size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    /// The shape that was drawn.
    pub mark: Mark,
    /// The colour that the shape has now. A program may have recoloured its pen since drawing it.
    pub colour: Rgb,
}
