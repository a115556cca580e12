//! Straight lines. The machines differ only in when the shorter axis takes its steps.

use super::{Area, Brush, Painter, Point};

/// The pixels from one point to another, both included.
///
/// After `i` steps along the longer axis, it has gone `(i × shorter + bias) div longer` along the
/// other, so any part of it can be found without walking there. Coordinates stay below 2³⁰.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    from: Point,
    /// One step along the longer axis.
    major: Point,
    /// One step along the shorter axis.
    minor: Point,
    longer: i64,
    shorter: i64,
    bias: i64,
}

impl Line {
    /// Makes a line whose bias is worked out by `bias`, from the longer extent and the step along
    /// it.
    #[inline]
    pub fn new(from: Point, to: Point, bias: impl FnOnce(i64, Point) -> i64) -> Self {
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let across = Point {
            x: if dx < 0 { -1 } else { 1 },
            y: 0,
        };
        let down = Point {
            x: 0,
            y: if dy < 0 { -1 } else { 1 },
        };
        let (major, minor) = if dx.abs() >= dy.abs() {
            (across, down)
        } else {
            (down, across)
        };
        let (longer, shorter) = (dx.abs().max(dy.abs()), dx.abs().min(dy.abs()));
        let bias = bias(longer, major).min(longer - 1).max(0);
        Self {
            from,
            major,
            minor,
            longer,
            shorter,
            bias,
        }
    }

    /// Returns a line that has the same pixels whichever end it starts from.
    #[inline]
    pub fn symmetric(from: Point, to: Point) -> Self {
        Self::new(from, to, |longer, step| {
            (longer - i64::from(step.x + step.y < 0)) / 2
        })
    }

    /// Returns every pixel in order.
    pub fn points(self) -> impl Iterator<Item = Point> {
        self.walk(0, self.longer)
    }

    /// Visits the index of every pixel, on a canvas that holds the whole line.
    #[inline(always)]
    fn each_index(self, width: usize, mut visit: impl FnMut(usize)) {
        let offset = |point: Point| point.y * width as i64 + point.x;
        let mut index = offset(self.from);
        let (along, aside) = (offset(self.major), offset(self.minor));
        let mut rest = self.bias;
        for _ in 0..self.longer + 1 {
            visit(index as usize);
            rest += self.shorter;
            let carries = rest >= self.longer;
            rest -= if carries { self.longer } else { 0 };
            index += along + if carries { aside } else { 0 };
        }
    }

    /// Returns the pixels inside an area, in a time bounded by the area's size.
    #[inline]
    pub fn points_within(self, area: &Area) -> impl Iterator<Item = Point> {
        let (start, range) = if self.major.x == 0 {
            (self.from.y, &area.rows)
        } else {
            (self.from.x, &area.columns)
        };
        let (first, last) = if self.major.x + self.major.y > 0 {
            (range.start - start, range.end - 1 - start)
        } else {
            (start - (range.end - 1), start - range.start)
        };
        self.walk(first.max(0), last.min(self.longer))
            .filter(|&point| area.contains(point))
    }

    #[inline]
    fn walk(self, first: i64, last: i64) -> impl Iterator<Item = Point> {
        let (mut aside, mut rest) = (0, self.bias);
        if first > 0 && first <= last {
            let reached = first * self.shorter + self.bias;
            aside = reached / self.longer;
            rest = reached % self.longer;
        }
        (first..last + 1).map(move |along| {
            let point = Point {
                x: self.from.x + along * self.major.x + aside * self.minor.x,
                y: self.from.y + along * self.major.y + aside * self.minor.y,
            };
            rest += self.shorter;
            if rest >= self.longer {
                rest -= self.longer;
                aside += 1;
            }
            point
        })
    }
}

impl Painter<'_> {
    /// Plots a line whose ends are both on the canvas, as most are, and counts the pixels.
    #[inline(always)]
    pub fn whole_line(&mut self, line: Line) -> u32 {
        let width = self.width;
        // The usual brushes are matched once, and not at every pixel.
        match self.brush {
            Brush::Value(value) => line.each_index(width, |index| self.bytes[index] = value),
            Brush::Rgb(rgb) => {
                let pixels = self.bytes.as_chunks_mut().0;
                line.each_index(width, |index| pixels[index] = rgb);
            }
            _ => line.each_index(
                width,
                #[inline(always)]
                |index| self.plot_index(index),
            ),
        }
        line.longer as u32 + 1
    }

    /// Plots the part of a line that is inside an area, and counts the pixels.
    #[inline(never)]
    pub fn clipped_line(&mut self, line: Line, area: &Area) -> u32 {
        let mut count = 0;
        for point in line.points_within(area) {
            self.plot(point);
            count += 1;
        }
        count
    }

    /// Plots a line that comes in again at the opposite edge, and counts the pixels.
    #[inline(never)]
    pub fn wrapped_line(&mut self, line: Line) -> u32 {
        let (width, height) = (self.width as i64, self.height as i64);
        // The test spares most pixels a division.
        let wrap = |at: i64, size: i64| {
            if (0..size).contains(&at) {
                at
            } else {
                at.rem_euclid(size)
            }
        };
        let mut count = 0;
        for Point { x, y } in line.points() {
            self.plot(Point {
                x: wrap(x, width),
                y: wrap(y, height),
            });
            count += 1;
        }
        count
    }
}
