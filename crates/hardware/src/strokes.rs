//! A record of the drawing as lines and triangles, for exporting it at any size.

use crate::Mark;
use crate::canvas::Brush;
use crate::shared_list::SharedList;

/// Past this number of entries, the pixels take less room than the strokes.
const MOST_ENTRIES: usize = 1 << 18;

/// A line, or two corners of a triangle. The third is in the next entry.
#[derive(Clone, Copy, Debug)]
struct Entry {
    points: [[f32; 2]; 2],
    /// The brush, which the first entry of a triangle lacks.
    brush: Option<Brush>,
}

/// The marks that have been made since the drawing was last cleared.
#[derive(Clone, Debug, Default)]
pub(crate) struct StrokeLog {
    /// Whether anyone has asked for a record.
    wanted: bool,
    /// Whether the marks still account for the whole drawing.
    complete: bool,
    entries: SharedList<Entry>,
    /// The number of times that a long record has been dropped.
    pub losses: u64,
}

impl StrokeLog {
    pub fn start(&mut self) {
        self.wanted = true;
        self.clear();
    }

    pub fn clear(&mut self) {
        self.abandon();
        self.complete = self.wanted;
    }

    /// Drops the record and stops recording until the drawing is next cleared. It is called when
    /// the drawing gets something that no mark can show.
    pub fn abandon(&mut self) {
        self.complete = false;
        self.losses += u64::from(self.entries.is_heavy());
        self.entries.clear();
    }

    pub fn abandon_if_heavy(&mut self) {
        if self.entries.is_heavy() {
            self.abandon();
        }
    }

    #[inline]
    pub fn is_recording(&self) -> bool {
        self.complete
    }

    /// Returns the marks in order, or `None` if they do not account for the whole drawing.
    pub fn marks(&self) -> Option<impl Iterator<Item = (Mark, Brush)>> {
        if !self.complete {
            return None;
        }
        let mut entries = self.entries.iter();
        Some(std::iter::from_fn(move || {
            let entry = entries.next()?;
            if let Some(brush) = entry.brush {
                return Some((Mark::Line(entry.points), brush));
            }
            let [first, second] = entry.points;
            let rest = entries.next()?;
            Some((Mark::Triangle([first, second, rest.points[0]]), rest.brush?))
        }))
    }

    pub fn line(&mut self, ends: [[f64; 2]; 2], brush: Brush) {
        self.push(ends, Some(brush));
    }

    pub fn triangle(&mut self, [first, second, third]: [[f64; 2]; 3], brush: Brush) {
        self.push([first, second], None);
        self.push([third; 2], Some(brush));
    }

    /// Records a line as one piece for each time that it crosses a drawing of this size.
    pub fn wrapped_line(&mut self, [from, to]: [[f64; 2]; 2], size: [f64; 2], brush: Brush) {
        let tile = |at: f64, axis: usize| ((at + 0.5) / size[axis]).floor();
        let point_at = |part: f64| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * part);
        let mut cuts = vec![0.0, 1.0];
        for axis in [0, 1] {
            let (start, end) = (from[axis], to[axis]);
            let edges = tile(start.min(end), axis) as i64 + 1..=tile(start.max(end), axis) as i64;
            cuts.extend(edges.map(|edge| (edge as f64 * size[axis] - 0.5 - start) / (end - start)));
        }
        cuts.sort_by(f64::total_cmp);
        for piece in cuts.windows(2) {
            let middle = point_at(f64::midpoint(piece[0], piece[1]));
            let wrap = |end: [f64; 2]| {
                [0, 1].map(|axis| end[axis] - tile(middle[axis], axis) * size[axis])
            };
            self.line([wrap(point_at(piece[0])), wrap(point_at(piece[1]))], brush);
        }
    }

    fn push(&mut self, points: [[f64; 2]; 2], brush: Option<Brush>) {
        let points = points.map(|point| point.map(|at| (at + 0.5) as f32));
        let finite = points.as_flattened().iter().all(|at| at.is_finite());
        let reversing = matches!(brush, Some(Brush::ExclusiveOr(_) | Brush::Toggle(_)));
        if !self.complete || !finite || reversing || self.entries.length() > MOST_ENTRIES {
            self.abandon();
            return;
        }
        self.entries.push(Entry { points, brush });
    }
}
