//! Turtles as hardware sprites: their shapes and their motion.

use super::Machine;
use crate::Turtle;

use crate::canvas::Point;
use crate::spec::SpriteSpec;

/// The rows of a sprite from the top, each with its leftmost pixel in the high bit.
pub type SpriteShape = [u8; SPRITE_ROWS];

const SPRITE_ROWS: usize = 16;
/// The bit and the row of a sprite that lie just after its turtle's position.
const PIVOT: Point = Point { x: 3, y: 8 };
/// Each frame moves one turtle, in rotation.
const TURNS_IN_ROTATION: u64 = 4;
/// The shapes that the user has defined, and whether the sprites are running.
#[derive(Clone, Debug)]
pub(super) struct Sprites {
    shapes: Vec<SpriteShape>,
    running: bool,
}

impl Sprites {
    pub fn new(spec: Option<&SpriteSpec>) -> Self {
        let count = spec.map_or(0, |spec| spec.shapes.into());
        Self {
            shapes: vec![SpriteShape::default(); count],
            running: false,
        }
    }
}

/// A sprite as it is displayed.
#[derive(Clone, Copy)]
pub(super) struct PlacedSprite {
    /// The top left corner, in columns of the drawing and lines of the screen.
    corner: Point,
    /// The rows from the top, each with its leftmost pixel in the low bit.
    rows: [u32; SPRITE_ROWS],
}

impl PlacedSprite {
    /// Returns the lit pixels, as columns of the drawing and lines of the screen.
    pub fn pixels(self) -> impl Iterator<Item = Point> {
        (0..).zip(self.rows).flat_map(move |(y, row)| {
            let lit = (0..u32::BITS - row.leading_zeros()).filter(move |x| row >> x & 1 == 1);
            lit.map(move |x| self.corner + Point { x: x.into(), y })
        })
    }

    pub fn touches(&self, other: &Self) -> bool {
        let (left, right) = if self.corner.x <= other.corner.x {
            (self, other)
        } else {
            (other, self)
        };
        let across = right.corner.x - left.corner.x;
        let down = right.corner.y - left.corner.y;
        // This gives the left sprite's pixels that lie on a row of the right one.
        let beside = |y: i64| {
            let row = left.rows.get(usize::try_from(y + down).ok()?)?;
            row.checked_shr(across as u32)
        };
        (0..)
            .zip(right.rows)
            .any(|(y, row)| beside(y).is_some_and(|bits| bits & row != 0))
    }
}

impl Machine {
    /// Returns one of the shapes that the user defines, which are numbered from 1.
    pub fn sprite_shape(&self, number: u8) -> Option<SpriteShape> {
        let index = usize::from(number).checked_sub(1)?;
        self.sprites.shapes.get(index).copied()
    }

    /// Redefines one of the user's shapes, if there is one with that number.
    pub fn set_sprite_shape(&mut self, number: u8, shape: SpriteShape) {
        let index = usize::from(number).checked_sub(1);
        if let Some(slot) = index.and_then(|index| self.sprites.shapes.get_mut(index)) {
            *slot = shape;
            self.revision += 1;
        }
    }

    /// Starts or stops the sprites, which are stopped at power-on. Only while they run do turtles
    /// move by their speed and events get sampled.
    pub fn set_sprites_running(&mut self, running: bool) {
        self.sprites.running = running;
    }

    /// Returns the number of turtles that are moving by their speed.
    pub fn moving_turtles(&self) -> usize {
        if !self.sprites.running {
            return 0;
        }
        self.turtles
            .iter()
            .filter(|turtle| turtle.has_speed())
            .count()
    }

    /// Does one frame's work: moves the turtle whose turn it is, and samples the events.
    pub(super) fn run_sprites(&mut self) {
        if !self.sprites.running {
            return;
        }
        let number = (self.frame % TURNS_IN_ROTATION) as usize;
        if self.turtles.get(number).is_some_and(Turtle::has_speed) {
            self.move_by_speed(number);
        }
        self.sample_events();
    }

    /// Returns a turtle's sprite, or `None` if the turtle is absent, hidden or off the drawing.
    pub(super) fn placed_sprite(&self, number: usize) -> Option<PlacedSprite> {
        let turtle = self.turtles.get(number)?;
        if !turtle.is_shown() {
            return None;
        }
        let pixel = turtle.pixel()?;
        if !self.canvas.area().contains(pixel) {
            return None;
        }
        let shape = match turtle.shape() {
            Some(shape) => self.sprite_shape(shape)?,
            None => shape_of(self.art.turtle(turtle.bearing())),
        };
        let line = pixel.y * self.drawing_scale()[1] as i64 + 1;
        let corner = Point {
            x: pixel.x - PIVOT.x,
            y: line - PIVOT.y,
        };
        Some(PlacedSprite {
            corner,
            rows: shape.map(|row| widened(row, turtle.width)),
        })
    }
}

/// Returns the shape with these pixels, which are offsets from the turtle's position.
fn shape_of(offsets: &[Point]) -> SpriteShape {
    let mut shape = SpriteShape::default();
    for &offset in offsets {
        let Point { x, y } = offset + PIVOT;
        if (0..8).contains(&x) && (0..SPRITE_ROWS as i64).contains(&y) {
            shape[y as usize] |= 0x80 >> x;
        }
    }
    shape
}

/// Repeats each bit of a row `width` times, and moves the leftmost pixel to the low bit.
fn widened(row: u8, width: u8) -> u32 {
    let lit_pixel = (1 << width) - 1;
    let mut wide = 0;
    for bit in 0..8 {
        wide <<= width;
        if row >> bit & 1 == 1 {
            wide |= lit_pixel;
        }
    }
    wide
}
