//! Rectangles of the window's pixels.

/// A width and a height in pixels.
pub type Size = (usize, usize);
/// Pixels from the left and from the top.
pub type Spot = (usize, usize);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub left: usize,
    pub top: usize,
    pub width: usize,
    pub height: usize,
}

impl Area {
    pub fn of_size((width, height): Size) -> Self {
        Self {
            left: 0,
            top: 0,
            width,
            height,
        }
    }

    fn between(left: usize, top: usize, right: usize, bottom: usize) -> Self {
        Self {
            left,
            top,
            width: right.saturating_sub(left),
            height: bottom.saturating_sub(top),
        }
    }

    pub fn right(self) -> usize {
        self.left + self.width
    }

    pub fn bottom(self) -> usize {
        self.top + self.height
    }

    pub fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }

    pub fn contains(self, (x, y): Spot) -> bool {
        (self.left..self.right()).contains(&x) && (self.top..self.bottom()).contains(&y)
    }

    pub fn overlap(self, other: Self) -> Self {
        let (right, bottom) = (
            self.right().min(other.right()),
            self.bottom().min(other.bottom()),
        );
        Self::between(
            self.left.max(other.left),
            self.top.max(other.top),
            right,
            bottom,
        )
    }

    /// The smallest area that holds both.
    pub fn union(self, other: Self) -> Self {
        let (right, bottom) = (
            self.right().max(other.right()),
            self.bottom().max(other.bottom()),
        );
        Self::between(
            self.left.min(other.left),
            self.top.min(other.top),
            right,
            bottom,
        )
    }

    /// What is left inside margins.
    pub fn inset(self, across: usize, down: usize) -> Self {
        self.centred((
            self.width.saturating_sub(2 * across),
            self.height.saturating_sub(2 * down),
        ))
    }

    /// An area of at most this size in the middle.
    pub fn centred(self, (width, height): Size) -> Self {
        let (width, height) = (width.min(self.width), height.min(self.height));
        Self {
            left: self.left + (self.width - width) / 2,
            top: self.top + (self.height - height) / 2,
            width,
            height,
        }
    }

    /// The largest area in the middle whose width is `shape` times its height.
    pub fn fitted(self, shape: f64) -> Self {
        self.centred((
            (self.height as f64 * shape).round() as usize,
            (self.width as f64 / shape).round() as usize,
        ))
    }

    /// Cuts a strip off the top, and gives it.
    pub fn cut_top(&mut self, height: usize) -> Self {
        let strip = Self {
            height: height.min(self.height),
            ..*self
        };
        (self.top, self.height) = (strip.bottom(), self.height - strip.height);
        strip
    }

    pub fn cut_bottom(&mut self, height: usize) -> Self {
        let rest = self.cut_top(self.height.saturating_sub(height));
        std::mem::replace(self, rest)
    }

    pub fn cut_left(&mut self, width: usize) -> Self {
        let strip = Self {
            width: width.min(self.width),
            ..*self
        };
        (self.left, self.width) = (strip.right(), self.width - strip.width);
        strip
    }

    pub fn cut_right(&mut self, width: usize) -> Self {
        let rest = self.cut_left(self.width.saturating_sub(width));
        std::mem::replace(self, rest)
    }

    /// Equal cells in rows of `columns`, with a short last row in the middle.
    pub fn grid(self, count: usize, columns: usize) -> impl Iterator<Item = Self> {
        let (width, height) = (
            self.width / columns,
            self.height / count.div_ceil(columns).max(1),
        );
        (0..count).map(move |index| {
            let (row, column) = (index / columns, index % columns);
            let indent = columns.saturating_sub(count - row * columns) * width / 2;
            Self {
                left: self.left + indent + column * width,
                top: self.top + row * height,
                width,
                height,
            }
        })
    }
}
