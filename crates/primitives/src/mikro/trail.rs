//! The strokes of a picture, kept so that it can be drawn again or taken back.

use std::sync::Arc;

use retrologo_hardware::{Machine, Motion, Pen, Pixels};
use retrologo_number::Number;

/// Past this many strokes, the pixels are kept in their place.
const MOST_STROKES: usize = 1 << 17;
/// Snapshots share all but the last chunk.
const CHUNK_STROKES: usize = 1 << 9;

#[derive(Clone, Copy, Debug)]
pub(super) struct Stroke {
    pub ends: [[f64; 2]; 2],
    pub erases: bool,
}

impl Stroke {
    /// Leaves the turtle at its end.
    pub fn draw(self, machine: &mut Machine) {
        go_to(machine, self.ends[0], Pen::Up);
        go_to(machine, self.ends[1], if self.erases { Pen::Erase } else { Pen::Down });
    }
}

pub(super) fn go_to(machine: &mut Machine, place: [f64; 2], pen: Pen) {
    let [x, y] = place.map(Number::Double);
    // Only a fence refuses a move, and then it refused the stroke's first drawing too.
    let _ = machine.move_with(0, Motion::To(Some(&x), Some(&y)), pen);
}

/// Whether each pixel of the drawing is lit, in rows from the top.
pub(super) fn lit_pixels(machine: &Machine) -> Vec<bool> {
    match machine.drawing().pixels {
        Pixels::Indexed { values, .. } => values.into_iter().map(|value| value != 0).collect(),
        Pixels::TrueColour(colours) => colours.into_iter().map(|colour| colour != [0; 3]).collect(),
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Trail {
    /// What was drawn before the first stroke, if that is too much to keep as strokes.
    ground: Arc<[bool]>,
    full_chunks: Vec<Arc<[Stroke]>>,
    latest: Vec<Stroke>,
}

impl Trail {
    pub fn on(ground: Vec<bool>) -> Self {
        Self { ground: ground.into(), ..Self::default() }
    }

    #[inline]
    pub fn length(&self) -> usize {
        self.full_chunks.len() * CHUNK_STROKES + self.latest.len()
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.length() > MOST_STROKES
    }

    #[inline]
    pub fn push(&mut self, stroke: Stroke) {
        self.latest.push(stroke);
        if self.latest.len() == CHUNK_STROKES {
            self.full_chunks.push(self.latest.drain(..).collect());
        }
    }

    pub fn pop(&mut self) -> Option<Stroke> {
        if self.latest.is_empty() {
            self.latest = self.full_chunks.pop()?.to_vec();
        }
        self.latest.pop()
    }

    pub fn strokes(&self) -> impl Iterator<Item = Stroke> {
        self.full_chunks.iter().flat_map(|chunk| chunk.iter()).chain(&self.latest).copied()
    }

    /// Draws the whole picture afresh. The turtle is left anywhere.
    pub fn draw(&self, machine: &mut Machine) {
        machine.clear_drawing();
        let spec = machine.spec().clone();
        let (width, [left, top]) = (spec.drawing.size[0], spec.turtle.home.map(f64::from));
        for (index, _) in self.ground.iter().enumerate().filter(|&(_, &is_lit)| is_lit) {
            let place = [(index % width) as f64 - left, (top - (index / width) as f64) / spec.turtle.aspect];
            Stroke { ends: [place; 2], erases: false }.draw(machine);
        }
        self.strokes().for_each(|stroke| stroke.draw(machine));
    }
}
