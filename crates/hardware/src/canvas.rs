//! The drawing's pixels.

mod line;
mod regions;

use std::ops::Range;

pub(crate) use line::Line;

use crate::Rgb;
use crate::spec::{DrawingSpec, PixelKind};

/// The number of pixels in a row that share an ink and a paper.
pub(crate) const GROUP: usize = 8;

/// A pixel of the drawing or of the plane around it, with y downwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Point {
    pub x: i64,
    pub y: i64,
}

impl std::ops::Add for Point {
    type Output = Self;

    fn add(self, offset: Self) -> Self {
        Self {
            x: self.x + offset.x,
            y: self.y + offset.y,
        }
    }
}

/// A rectangle of pixels.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Area {
    pub columns: Range<i64>,
    pub rows: Range<i64>,
}

impl Area {
    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        self.columns.contains(&point.x) && self.rows.contains(&point.y)
    }
}

/// What plotting does to a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Brush {
    Value(u8),
    ExclusiveOr(u8),
    /// A brush that draws a value on the background, and clears any other pixel.
    Toggle(u8),
    /// A brush that sets or clears the pixel's bit, and gives its group both colours.
    Group {
        lit: bool,
        ink: u8,
        paper: u8,
    },
    /// A brush that clears the pixel's bit, and gives its group this paper.
    Paper(u8),
    /// A brush that sets the pixel's bit, and gives its group this ink.
    Ink(u8),
    Rgb(Rgb),
}

impl Brush {
    /// Returns the brush for a single point, which changes only one of its group's colours.
    pub fn for_point(self) -> Self {
        match self {
            Self::Group { lit: true, ink, .. } => Self::Ink(ink),
            Self::Group { paper, .. } => Self::Paper(paper),
            other => other,
        }
    }
}

/// The pixels of a drawing.
///
/// A pixel is a byte, or three for true colour. With groups of eight, the pixels are followed by
/// a byte for each group, with the ink in its high half.
#[derive(Clone, Debug)]
pub(crate) struct Canvas {
    kind: PixelKind,
    width: usize,
    height: usize,
    bytes: Box<[u8]>,
}

impl Canvas {
    pub fn new(spec: &DrawingSpec) -> Self {
        let [width, height] = spec.size;
        let length = match spec.pixels {
            PixelKind::Indexed => width * height,
            PixelKind::GroupsOfEight => width * height + width * height / GROUP,
            PixelKind::TrueColour => width * height * size_of::<Rgb>(),
        };
        Self {
            kind: spec.pixels,
            width,
            height,
            bytes: vec![0; length].into(),
        }
    }

    pub fn area(&self) -> Area {
        Area {
            columns: 0..self.width as i64,
            rows: 0..self.height as i64,
        }
    }

    /// Returns a pixel's index in reading order, or `None` if it is off the canvas.
    pub fn index(&self, point: Point) -> Option<usize> {
        self.area()
            .contains(point)
            .then(|| point.y as usize * self.width + point.x as usize)
    }

    /// Returns an indexed pixel's value, or the bit of a pixel in a group.
    pub fn value(&self, index: usize) -> u8 {
        self.bytes[index]
    }

    /// Returns the value at a point, which is 0 off the canvas.
    pub fn value_at(&self, point: Point) -> u8 {
        self.index(point).map_or(0, |index| self.value(index))
    }

    /// Returns the colour of a pixel in a group, or the colour that it would have with its bit
    /// flipped.
    #[inline]
    pub fn group_colour(&self, index: usize, flipped: bool) -> u8 {
        let colours = self.bytes[self.width * self.height + index / GROUP];
        if (self.bytes[index] != 0) != flipped {
            colours >> 4
        } else {
            colours & 0xF
        }
    }

    /// Returns the values from an index on.
    pub fn values_from(&self, index: usize) -> &[u8] {
        &self.bytes[index..self.width * self.height]
    }

    /// Returns the pixels in true colour.
    pub fn colours(&self) -> &[Rgb] {
        self.bytes.as_chunks().0
    }

    #[inline]
    pub fn painter(&mut self, brush: Brush) -> Painter<'_> {
        let (width, height) = (self.width, self.height);
        Painter {
            bytes: &mut self.bytes,
            width,
            height,
            brush,
        }
    }

    /// Changes the paper of the groups in some rows, and keeps their bits and their ink.
    pub fn set_paper(&mut self, rows: Range<usize>, paper: u8) {
        let groups_in_row = self.width / GROUP;
        let groups = &mut self.bytes[self.width * self.height..];
        let (start, end) = (rows.start * groups_in_row, rows.end * groups_in_row);
        for colours in groups.iter_mut().take(end).skip(start) {
            *colours = *colours & 0xF0 | paper;
        }
    }

    /// Moves rows of groups up by `distance`, losing the first and leaving the last as they were.
    pub fn shift_up(&mut self, rows: Range<usize>, distance: usize) {
        debug_assert_eq!(self.kind, PixelKind::GroupsOfEight);
        let (pixels, groups) = self.bytes.split_at_mut(self.width * self.height);
        for (plane, stride) in [(pixels, self.width), (groups, self.width / GROUP)] {
            plane.copy_within(
                (rows.start + distance) * stride..rows.end * stride,
                rows.start * stride,
            );
        }
    }
}

/// A canvas made ready for plotting with one brush.
pub(crate) struct Painter<'a> {
    bytes: &'a mut [u8],
    width: usize,
    height: usize,
    pub brush: Brush,
}

impl Painter<'_> {
    /// Plots a point, unless it is off the canvas.
    #[inline]
    pub fn plot(&mut self, point: Point) {
        if (point.x as u64) < self.width as u64 && (point.y as u64) < self.height as u64 {
            self.plot_index(point.y as usize * self.width + point.x as usize);
        }
    }

    #[inline(always)]
    pub fn plot_index(&mut self, index: usize) {
        let group = self.width * self.height + index / GROUP;
        match self.brush {
            Brush::Value(value) => self.bytes[index] = value,
            Brush::ExclusiveOr(value) => self.bytes[index] ^= value,
            Brush::Toggle(value) => {
                self.bytes[index] = if self.bytes[index] == 0 { value } else { 0 };
            }
            Brush::Group { lit, ink, paper } => {
                self.bytes[index] = lit.into();
                self.bytes[group] = ink << 4 | paper;
            }
            Brush::Paper(paper) => {
                self.bytes[index] = 0;
                self.bytes[group] = self.bytes[group] & 0xF0 | paper;
            }
            Brush::Ink(ink) => {
                self.bytes[index] = 1;
                self.bytes[group] = ink << 4 | self.bytes[group] & 0xF;
            }
            Brush::Rgb(rgb) => self.bytes.as_chunks_mut().0[index] = rgb,
        }
    }

    /// Plots whole rows, as far as the canvas has them.
    pub fn paint_rows(&mut self, rows: Range<usize>) {
        let [start, end] = [rows.start, rows.end].map(|row| row.min(self.height) * self.width);
        self.paint_run(start..end);
    }

    fn paint_run(&mut self, run: Range<usize>) {
        match self.brush {
            Brush::Value(value) => self.bytes[run].fill(value),
            Brush::Rgb(rgb) => self.bytes.as_chunks_mut().0[run].fill(rgb),
            Brush::Group { lit, ink, paper } => {
                let groups = &mut self.bytes[self.width * self.height..];
                groups[run.start / GROUP..run.end.div_ceil(GROUP)].fill(ink << 4 | paper);
                self.bytes[run].fill(lit.into());
            }
            _ => {
                for index in run {
                    self.plot_index(index);
                }
            }
        }
    }
}
