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
/// Each frame serves one turtle, in rotation.
const TURNS_IN_ROTATION: u64 = 4;

/// The shapes that the user has defined, what is on display, and whether the sprites are running.
#[derive(Clone, Debug)]
pub(super) struct Sprites {
    shapes: Vec<SpriteShape>,
    /// Each turtle as it was last drawn, which may be up to four frames ago.
    drawn: Vec<Option<DrawnSprite>>,
    running: bool,
    /// Whether memory is being collected, which stops the sprites for a while.
    paused: bool,
    /// The turtle that a command is acting on.
    held: Option<usize>,
}

/// What was put into the display's memory for one turtle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct DrawnSprite {
    corner: Point,
    shape: SpriteShape,
}

impl Sprites {
    pub fn new(spec: Option<&SpriteSpec>) -> Self {
        let count = spec.map_or(0, |spec| spec.shapes.into());
        Self {
            shapes: vec![SpriteShape::default(); count],
            drawn: vec![None; spec.map_or(0, |spec| spec.colours.len())],
            running: false,
            paused: false,
            held: None,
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

    /// Stops the sprites for as long as `paused` is true, whether or not they are running.
    pub fn pause_sprites(&mut self, paused: bool) {
        self.sprites.paused = paused;
    }

    /// Names the turtle that a command is acting on. It loses the moves that fall due meanwhile.
    pub fn hold_turtle(&mut self, number: Option<usize>) {
        self.sprites.held = number;
    }

    fn is_moving(&self, number: usize) -> bool {
        let sprites = &self.sprites;
        let is_free = sprites.running && !sprites.paused && sprites.held != Some(number);
        is_free && self.turtles[number].has_speed()
    }

    /// Returns the turtles that are moving by their speed.
    pub fn moving_turtles(&self) -> impl Iterator<Item = &Turtle> {
        let numbers = (0..self.turtles.len()).filter(|&number| self.is_moving(number));
        numbers.map(|number| &self.turtles[number])
    }

    /// Does one frame's work. The events come from the picture that has just been shown. The
    /// turtle whose turn it is is then drawn before it is moved, so it is shown one move behind.
    pub(super) fn run_sprites(&mut self) {
        if self.sprites.running && !self.sprites.paused {
            self.sample_events();
        }
        let number = (self.frame % TURNS_IN_ROTATION) as usize;
        if number >= self.sprites.drawn.len() {
            return;
        }
        self.draw_sprite(number);
        if self.is_moving(number) {
            self.move_by_speed(number);
        }
    }

    /// Draws the turtles that have no speed out of their turn, for a picture that is to be looked
    /// at before more frames pass.
    pub fn draw_still_sprites(&mut self) {
        for number in 0..self.sprites.drawn.len() {
            if !self.turtles[number].has_speed() {
                self.draw_sprite(number);
            }
        }
    }

    fn draw_sprite(&mut self, number: usize) {
        let sprite = self.sprite_of(&self.turtles[number]);
        if self.sprites.drawn[number] != sprite {
            self.sprites.drawn[number] = sprite;
            self.revision += 1;
        }
    }

    /// Returns what to draw for a turtle, or `None` if it is hidden or off the drawing.
    fn sprite_of(&self, turtle: &Turtle) -> Option<DrawnSprite> {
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
        Some(DrawnSprite { corner, shape })
    }

    /// Returns a turtle's sprite as it is displayed, if it is. A change of width shows at once.
    pub(super) fn placed_sprite(&self, number: usize) -> Option<PlacedSprite> {
        let DrawnSprite { corner, shape } = (*self.sprites.drawn.get(number)?)?;
        Some(PlacedSprite {
            corner,
            rows: shape.map(|row| widened(row, self.turtles[number].width)),
        })
    }

    /// Returns one row of the user's shapes, which lie one after another.
    pub(super) fn shape_row(&mut self, index: usize) -> &mut u8 {
        &mut self.sprites.shapes.as_flattened_mut()[index]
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
