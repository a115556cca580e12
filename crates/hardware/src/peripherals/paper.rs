//! The paper under a plotter or a floor turtle. Positions are in turtle steps, with y upwards.

use super::{PICTURE_WIDTH, blank_picture, paint_disc};
use crate::canvas::{Area, Line, Point};
use crate::shared_list::SharedList;
use crate::{Picture, Rgb};

/// A sheet takes this many lines, so that an endless program cannot use up the host's memory.
const MOST_LINES: usize = 1 << 17;

/// With the picture's width, this gives the proportions of an A4 sheet.
const PICTURE_HEIGHT: usize = 340;
const MARGIN_PIXELS: f64 = 12.0;
const INK: Rgb = [0x18, 0x20, 0x50];
const PEN: Rgb = [0xD0, 0x30, 0x20];

/// A device that draws on paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DrawingDevice {
    /// A plotter, whose pen stops at the edge of the paper.
    Plotter,
    /// A turtle on wheels, which has the whole floor.
    FloorTurtle,
}

#[derive(Clone, Debug)]
pub(super) struct Paper {
    device: DrawingDevice,
    /// The lower left corner and the upper right one.
    bounds: [[f64; 2]; 2],
    pen: [f64; 2],
    lines: SharedList<[[f32; 2]; 2]>,
}

impl Paper {
    pub fn new(device: DrawingDevice, reach: [f64; 2], pen: [f64; 2]) -> Self {
        let bounds = [reach.map(|steps| -steps), reach];
        let mut paper = Self {
            device,
            bounds,
            pen,
            lines: SharedList::default(),
        };
        paper.travel([pen; 2], false);
        paper
    }

    pub fn device(&self) -> DrawingDevice {
        self.device
    }

    pub fn bounds(&self) -> [[f64; 2]; 2] {
        self.bounds
    }

    pub fn size(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.bounds[1][axis] - self.bounds[0][axis])
    }

    pub fn is_blank(&self) -> bool {
        self.lines.length() == 0
    }

    pub fn is_full(&self) -> bool {
        self.lines.length() >= MOST_LINES
    }

    pub fn lines(&self) -> impl Iterator<Item = [[f64; 2]; 2]> {
        self.lines
            .iter()
            .map(|ends| ends.map(|end| end.map(f64::from)))
    }

    pub fn park(&mut self) {
        self.pen = self.bounds[0];
    }

    /// Moves the pen along a line, and draws it if `draws` is true and the paper is not full.
    pub fn travel(&mut self, ends: [[f64; 2]; 2], draws: bool) {
        let line = match self.device {
            DrawingDevice::Plotter => self.clipped(ends),
            DrawingDevice::FloorTurtle => {
                for end in ends {
                    self.extend_bounds_to(end);
                }
                Some(ends)
            }
        };
        let [low, high] = self.bounds;
        self.pen = [0, 1].map(|axis| ends[1][axis].clamp(low[axis], high[axis]));
        if draws
            && !self.is_full()
            && let Some(line) = line
        {
            self.lines.push(line.map(|end| end.map(|at| at as f32)));
        }
    }

    fn extend_bounds_to(&mut self, point: [f64; 2]) {
        self.bounds[0] = [0, 1].map(|axis| self.bounds[0][axis].min(point[axis]));
        self.bounds[1] = [0, 1].map(|axis| self.bounds[1][axis].max(point[axis]));
    }

    /// Returns the part of a line that is on the sheet.
    fn clipped(&self, [from, to]: [[f64; 2]; 2]) -> Option<[[f64; 2]; 2]> {
        let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
        for axis in [0, 1] {
            let [low, high] = self.bounds.map(|corner| corner[axis]);
            let run = to[axis] - from[axis];
            if run != 0.0 {
                let [first, second] = [low, high].map(|edge| (edge - from[axis]) / run);
                enters = enters.max(first.min(second));
                leaves = leaves.min(first.max(second));
            } else if !(low..=high).contains(&from[axis]) {
                return None;
            }
        }
        let at = |part: f64| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * part);
        (enters <= leaves).then(|| [at(enters), at(leaves)])
    }

    /// Returns the whole sheet, with a mark where the pen is.
    pub fn picture(&self) -> Picture {
        let (background, pen_radius) = match self.device {
            DrawingDevice::Plotter => ([0xFA, 0xF8, 0xF0], 3),
            DrawingDevice::FloorTurtle => ([0xD8, 0xBC, 0x8C], 7),
        };
        let mut picture = blank_picture(PICTURE_HEIGHT, background);
        let room = [PICTURE_WIDTH as f64, PICTURE_HEIGHT as f64];
        let size = self.size();
        let [wide, high] = [0, 1].map(|axis| (room[axis] - 2.0 * MARGIN_PIXELS) / size[axis]);
        let centre = [0, 1].map(|axis| f64::midpoint(self.bounds[0][axis], self.bounds[1][axis]));
        let pixel = |[x, y]: [f64; 2]| Point {
            x: (room[0] / 2.0 + (x - centre[0]) * wide.min(high)).round() as i64,
            y: (room[1] / 2.0 - (y - centre[1]) * wide.min(high)).round() as i64,
        };
        let area = Area {
            columns: 0..PICTURE_WIDTH as i64,
            rows: 0..PICTURE_HEIGHT as i64,
        };
        for [from, to] in self.lines() {
            for Point { x, y } in Line::symmetric(pixel(from), pixel(to)).points_within(&area) {
                picture.pixels[y as usize * PICTURE_WIDTH + x as usize] = INK;
            }
        }
        let Point { x, y } = pixel(self.pen);
        paint_disc(&mut picture, [x, y], pen_radius, PEN);
        picture
    }
}
