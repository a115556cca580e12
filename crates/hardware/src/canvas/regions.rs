//! Solid areas: triangles and flood fills.

use super::{Painter, Point};

impl Painter<'_> {
    /// Paints the part of a triangle that is on the canvas, and counts the pixels.
    #[inline]
    pub fn triangle(&mut self, corners: [Point; 3]) -> u32 {
        let [a, b, c] = corners;
        let adjacent = |p: Point, q: Point| (p.x - q.x).abs() <= 1 && (p.y - q.y).abs() <= 1;
        // Deep in a fractal nearly every triangle is this small.
        if adjacent(a, b) && adjacent(b, c) && adjacent(a, c) {
            for corner in corners {
                self.plot(corner);
            }
            return 1;
        }
        self.scan_triangle(corners)
    }

    fn scan_triangle(&mut self, mut corners: [Point; 3]) -> u32 {
        corners.sort_unstable_by_key(|corner| corner.y);
        let [top, middle, bottom] = corners;
        let mut painted = 0;
        for y in top.y.max(0)..=bottom.y.min(self.height as i64 - 1) {
            let (mut left, mut right) = (i64::MAX, i64::MIN);
            for (from, to) in [(top, bottom), (top, middle), (middle, bottom)] {
                if let Some((start, end)) = edge_in_row(from, to, y) {
                    left = left.min(start);
                    right = right.max(end);
                }
            }
            let (left, right) = (left.max(0), right.min(self.width as i64 - 1));
            if left <= right {
                let row = y as usize * self.width;
                self.paint_run(row + left as usize..row + right as usize + 1);
                painted += (right - left + 1) as u32;
            }
        }
        painted
    }

    /// Paints the connected pixels that hold the same as the first, and counts them.
    ///
    /// Pixels connect only by their sides, so the paint does not slip through a slanted line.
    pub fn flood(&mut self, start: usize, wraps: bool) -> u32 {
        let (width, count) = (self.width, self.width * self.height);
        let old = self.bytes[start];
        let mut paintable: Vec<bool> = self.bytes[..count]
            .iter()
            .map(|&value| value == old)
            .collect();
        let mut waiting = vec![start];
        let mut painted = 0;
        paintable[start] = false;
        while let Some(index) = waiting.pop() {
            self.plot_index(index);
            painted += 1;
            let x = index % width;
            let neighbours = [
                if x > 0 {
                    Some(index - 1)
                } else {
                    wraps.then(|| index + width - 1)
                },
                if x + 1 < width {
                    Some(index + 1)
                } else {
                    wraps.then(|| index - x)
                },
                if index >= width {
                    Some(index - width)
                } else {
                    wraps.then(|| count - width + x)
                },
                if index + width < count {
                    Some(index + width)
                } else {
                    wraps.then_some(x)
                },
            ];
            for next in neighbours.into_iter().flatten() {
                if paintable[next] {
                    paintable[next] = false;
                    waiting.push(next);
                }
            }
        }
        painted
    }
}

/// Returns the first and last column in which an edge, given from its top, crosses a row.
fn edge_in_row(from: Point, to: Point, y: i64) -> Option<(i64, i64)> {
    if y < from.y || y > to.y {
        return None;
    }
    let (dx, dy) = (to.x - from.x, to.y - from.y);
    if dy == 0 {
        return Some((from.x.min(to.x), from.x.max(to.x)));
    }
    let x = from.x + ((y - from.y) * dx + dy / 2).div_euclid(dy);
    Some((x, x))
}
