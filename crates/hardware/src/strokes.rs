//! A record of the drawing as lines and triangles, for exporting it at any size.

use crate::Mark;
use crate::canvas::Brush;
use crate::shared_list::SharedList;

/// Past this many entries, the pixels are the smaller picture.
const MOST_ENTRIES: usize = 1 << 18;

/// A line, or two corners of a triangle. The third is in the next entry.
#[derive(Clone, Copy, Debug)]
struct Entry {
    points: [[f32; 2]; 2],
    /// The first entry of a triangle has none.
    brush: Option<Brush>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct StrokeLog {
    wanted: bool,
    /// Whether the marks still account for the whole drawing.
    complete: bool,
    entries: SharedList<Entry>,
    /// How often it has dropped many entries.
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

    /// Gives up until the drawing is next cleared, because it holds something that is no mark.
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

    pub fn marks(&self) -> Option<impl Iterator<Item = (Mark, Brush)>> {
        let mut entries = self.entries.iter();
        let next = move || match entries.next()? {
            Entry {
                points,
                brush: Some(brush),
            } => Some((Mark::Line(points), brush)),
            Entry {
                points: [first, second],
                brush: None,
            } => {
                let rest = entries.next()?;
                Some((Mark::Triangle([first, second, rest.points[0]]), rest.brush?))
            }
        };
        self.complete.then(|| std::iter::from_fn(next))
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
        let at = |part: f64| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * part);
        let mut cuts = vec![0.0, 1.0];
        for axis in [0, 1] {
            let (start, end) = (from[axis], to[axis]);
            let edges = tile(start.min(end), axis) as i64 + 1..=tile(start.max(end), axis) as i64;
            cuts.extend(edges.map(|edge| (edge as f64 * size[axis] - 0.5 - start) / (end - start)));
        }
        cuts.sort_by(f64::total_cmp);
        for piece in cuts.windows(2) {
            let middle = at(f64::midpoint(piece[0], piece[1]));
            let fold = |end: [f64; 2]| {
                [0, 1].map(|axis| end[axis] - tile(middle[axis], axis) * size[axis])
            };
            self.line([fold(at(piece[0])), fold(at(piece[1]))], brush);
        }
    }

    fn push(&mut self, points: [[f64; 2]; 2], brush: Option<Brush>) {
        let points = points.map(|point| point.map(|at| (at + 0.5) as f32));
        let finite = points.as_flattened().iter().all(|at| at.is_finite());
        let reversing = matches!(brush, Some(Brush::ExclusiveOr(_) | Brush::Toggle(_)));
        if !self.complete || !finite || reversing || self.entries.length() > MOST_ENTRIES {
            return self.abandon();
        }
        self.entries.push(Entry { points, brush });
    }
}
