//! Turtles as hardware sprites: their shapes, their motion, and the events that they cause.

use super::Machine;
use crate::Stick;
use crate::canvas::Point;
use crate::spec::{ScreenMode, SpriteSpec};

/// Rows from the top, with the leftmost pixel in the high bit.
pub type SpriteShape = [u8; SPRITE_ROWS];

/// Events are numbered from 0 up to this.
pub const EVENT_COUNT: u8 = 24;

const SPRITE_ROWS: usize = 16;
/// The bit and the row of a sprite that lie just after its turtle's position.
const PIVOT: Point = Point { x: 3, y: 8 };
/// Each frame moves one turtle, in rotation.
const TURNS_IN_ROTATION: u64 = 4;
const FIRE_EVENT: u8 = 3;
const CLOCK_EVENT: u8 = 7;
const CLOCK_PERIOD_FRAMES: u64 = 64;
const NEVER_EVENT: u8 = 11;
const STICK_EVENT: u8 = 15;
/// Fires along with the event of the last two turtles touching.
const ECHO_EVENT: u8 = 23;
const PENS: u8 = 3;

/// The event of a turtle, 0 to 3, being over what a pen, 0 to 2, has drawn.
pub fn over_event(turtle: u8, pen: u8) -> u8 {
    4 * turtle + pen
}

/// The event of two turtles, each 0 to 3, touching.
pub fn touching_event(one: u8, other: u8) -> u8 {
    match (one.min(other), one.max(other)) {
        (low, high) if low == high => NEVER_EVENT,
        (low, 3) => 16 + low,
        (low, high) => 18 + low + high,
    }
}

/// Sets of events have one bit for each number.
#[derive(Clone, Debug, Default)]
pub(super) struct Sprites {
    shapes: Vec<SpriteShape>,
    running: bool,
    happening: u32,
    pending: u32,
    sticks_seen: [Stick; 4],
    contacts: u32,
    /// The picture that `contacts` was found in.
    contacts_revision: Option<u64>,
}

impl Sprites {
    pub fn new(spec: Option<&SpriteSpec>) -> Self {
        let count = spec.map_or(0, |spec| spec.shapes.into());
        Self {
            shapes: vec![SpriteShape::default(); count],
            ..Self::default()
        }
    }
}

/// A sprite as it is displayed.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    /// In columns of the drawing and lines of the screen.
    corner: Point,
    /// The leftmost pixel is in the low bit.
    rows: [u32; SPRITE_ROWS],
}

impl Placed {
    /// The lit pixels, as columns of the drawing and lines of the screen.
    pub fn pixels(self) -> impl Iterator<Item = Point> {
        (0..).zip(self.rows).flat_map(move |(y, row)| {
            let lit = (0..u32::BITS - row.leading_zeros()).filter(move |x| row >> x & 1 == 1);
            lit.map(move |x| self.corner + Point { x: x.into(), y })
        })
    }

    fn touches(&self, other: &Self) -> bool {
        let (left, right) = if self.corner.x <= other.corner.x {
            (self, other)
        } else {
            (other, self)
        };
        let (across, down) = (
            right.corner.x - left.corner.x,
            right.corner.y - left.corner.y,
        );
        let beside = |y: i64| {
            left.rows
                .get(usize::try_from(y + down).ok()?)?
                .checked_shr(across as u32)
        };
        (0..)
            .zip(right.rows)
            .any(|(y, row)| beside(y).is_some_and(|bits| bits & row != 0))
    }
}

impl Machine {
    /// One of the shapes that the user defines, which are numbered from 1.
    pub fn sprite_shape(&self, number: u8) -> Option<SpriteShape> {
        self.sprites
            .shapes
            .get(usize::from(number).checked_sub(1)?)
            .copied()
    }

    /// Does nothing if there is no such shape.
    pub fn set_sprite_shape(&mut self, number: u8, shape: SpriteShape) {
        let index = usize::from(number).checked_sub(1);
        if let Some(slot) = index.and_then(|index| self.sprites.shapes.get_mut(index)) {
            *slot = shape;
            self.revision += 1;
        }
    }

    /// Turtles move by their speed, and events are sampled, only while the sprites run. At
    /// power-on they do not.
    pub fn set_sprites_running(&mut self, running: bool) {
        self.sprites.running = running;
    }

    /// How many turtles the passing frames are moving.
    pub fn moving_turtles(&self) -> usize {
        self.turtles
            .iter()
            .filter(|turtle| self.sprites.running && !turtle.steps_per_move.is_zero())
            .count()
    }

    /// Whether an event was true at the latest sample.
    pub fn is_event_happening(&self, event: u8) -> bool {
        event < EVENT_COUNT && self.sprites.happening >> event & 1 == 1
    }

    /// The events that have turned true since they were last taken, event n in bit n.
    pub fn take_pending_events(&mut self) -> u32 {
        std::mem::take(&mut self.sprites.pending)
    }

    pub(super) fn run_sprites(&mut self) {
        if !self.sprites.running {
            return;
        }
        let served = (self.frame % TURNS_IN_ROTATION) as usize;
        if self
            .turtles
            .get(served)
            .is_some_and(|turtle| !turtle.steps_per_move.is_zero())
        {
            self.drift(served);
        }
        if self.sprites.contacts_revision != Some(self.revision) {
            self.sprites.contacts = self.contacts();
            self.sprites.contacts_revision = Some(self.revision);
        }
        let (sprites, sticks) = (&mut self.sprites, self.controllers.sticks);
        let sample = sprites.contacts
            | u32::from(self.controllers.triggers.contains(&true)) << FIRE_EVENT
            | u32::from(self.frame.is_multiple_of(CLOCK_PERIOD_FRAMES)) << CLOCK_EVENT
            | u32::from(sticks != sprites.sticks_seen) << STICK_EVENT;
        sprites.pending |= sample & !sprites.happening;
        (sprites.happening, sprites.sticks_seen) = (sample, sticks);
    }

    fn contacts(&self) -> u32 {
        if self.mode == ScreenMode::Text {
            return 0;
        }
        let placed: [Option<Placed>; 4] = std::array::from_fn(|number| self.placed_sprite(number));
        let shown = || {
            (0..)
                .zip(&placed)
                .filter_map(|(number, sprite)| Some((number, sprite.as_ref()?)))
        };
        let mut events = 0;
        for (number, sprite) in shown() {
            events |= self.pens_under(*sprite) << over_event(number, 0);
            for (other, _) in shown().filter(|&(other, its)| other < number && sprite.touches(its))
            {
                events |= 1 << touching_event(number, other);
            }
        }
        events | (events >> touching_event(2, 3) & 1) << ECHO_EVENT
    }

    /// One bit for each pen. The text of the split screen counts as the last.
    fn pens_under(&self, sprite: Placed) -> u32 {
        let (lines_in_row, lines_drawn) = (
            self.drawing_scale()[1] as u32,
            self.seen_drawing_lines() as i64,
        );
        let text_lines =
            lines_drawn + self.spec.text.split_gap as i64..self.spec.screen.size[1] as i64;
        let value = |Point { x, y }| match y {
            _ if text_lines.contains(&y) => PENS,
            _ if y < 0 || y >= lines_drawn => 0,
            _ => self
                .canvas
                .value_at(Point {
                    x,
                    y: (y as u32 / lines_in_row).into(),
                })
                .min(PENS),
        };
        sprite
            .pixels()
            .fold(0, |values, pixel| values | 1 << value(pixel))
            >> 1
    }

    pub(super) fn placed_sprite(&self, number: usize) -> Option<Placed> {
        let turtle = self
            .turtles
            .get(number)
            .filter(|turtle| turtle.is_shown())?;
        let at = turtle
            .pixel()
            .filter(|&pixel| self.canvas.area().contains(pixel))?;
        let shape = match turtle.shape() {
            Some(shape) => self.sprite_shape(shape)?,
            None => packed(self.art.turtle(turtle.bearing())),
        };
        let line = at.y * self.drawing_scale()[1] as i64 + 1;
        let corner = Point {
            x: at.x - PIVOT.x,
            y: line - PIVOT.y,
        };
        Some(Placed {
            corner,
            rows: shape.map(|row| widened(row, turtle.width)),
        })
    }
}

fn packed(offsets: &[Point]) -> SpriteShape {
    let mut shape = SpriteShape::default();
    for &offset in offsets {
        if let Point {
            x: x @ 0..8,
            y: y @ 0..16,
        } = offset + PIVOT
        {
            shape[y as usize] |= 0x80 >> x;
        }
    }
    shape
}

fn widened(row: u8, width: u8) -> u32 {
    let bit = (1 << width) - 1;
    (0..8).fold(0, |wide, x| {
        wide << width | if row >> x & 1 == 1 { bit } else { 0 }
    })
}
