//! Pictures that leave the machine: the screen as shown, and the drawing alone.

/// Red, green and blue.
pub type Rgb = [u8; 3];

/// The whole screen, border included, in the machine's own pixels.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    pub width: usize,
    pub height: usize,
    /// A pixel's height divided by its width, on the machine's monitor.
    pub pixel_aspect: f64,
    /// Rows from the top.
    pub pixels: Vec<Rgb>,
}

/// The drawing without turtles or text, at its native size.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    pub width: usize,
    pub height: usize,
    /// A pixel's height divided by its width, on the machine's monitor.
    pub pixel_aspect: f64,
    pub pixels: Pixels,
}

/// The pixels of a drawing, in rows from the top.
#[derive(Clone, Debug, PartialEq)]
pub enum Pixels {
    /// Pixel values, with 0 the background, and the colour that each is shown in.
    Indexed {
        values: Vec<u8>,
        palette: Vec<Rgb>,
    },
    TrueColour(Vec<Rgb>),
}
