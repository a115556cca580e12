//! The events that demons wait for: collisions of sprites, the controllers and the clock.

use super::Machine;
use super::sprites::PlacedSprite;
use crate::Stick;
use crate::canvas::Point;
use crate::spec::ScreenMode;

/// The number of events, which are numbered from 0.
pub const EVENT_COUNT: u8 = 24;

const FIRE_EVENT: u8 = 3;
const CLOCK_EVENT: u8 = 7;
const CLOCK_PERIOD_SAMPLES: u64 = 64;
/// This event never happens.
const NEVER_EVENT: u8 = 11;
const STICK_EVENT: u8 = 15;
/// This event happens whenever the last two turtles touch.
const ECHO_EVENT: u8 = 23;
const PENS: u8 = 3;

/// Returns the event of a turtle, 0 to 3, being over what a pen, 0 to 2, has drawn.
pub fn over_event(turtle: u8, pen: u8) -> u8 {
    4 * turtle + pen
}

/// Returns the event of two turtles, each 0 to 3, touching.
pub fn touching_event(one: u8, other: u8) -> u8 {
    match (one.min(other), one.max(other)) {
        (low, high) if low == high => NEVER_EVENT,
        (low, 3) => 16 + low,
        (low, high) => 18 + low + high,
    }
}

/// What the latest samples found. A set of events has event n in bit n.
#[derive(Clone, Debug, Default)]
pub(super) struct Events {
    happening: u32,
    /// The events that have turned true and have not been taken.
    pending: u32,
    /// The number of samples so far. The clock counts these, and so stops when sampling does.
    samples: u64,
    sampled_sticks: [Stick; 4],
    collisions: u32,
    /// The revision of the picture that `collisions` was found in.
    collisions_revision: Option<u64>,
}

impl Machine {
    /// Returns whether an event was true at the latest sample.
    pub fn is_event_happening(&self, event: u8) -> bool {
        event < EVENT_COUNT && self.events.happening >> event & 1 == 1
    }

    /// Takes the events that have turned true since the last call, with event n in bit n.
    pub fn take_pending_events(&mut self) -> u32 {
        std::mem::take(&mut self.events.pending)
    }

    pub(super) fn sample_events(&mut self) {
        if self.events.collisions_revision != Some(self.revision) {
            self.events.collisions = self.find_collisions();
            self.events.collisions_revision = Some(self.revision);
        }
        let sticks = self.controllers.sticks;
        let events = &mut self.events;
        events.samples += 1;
        let sample = events.collisions
            | u32::from(self.controllers.triggers.contains(&true)) << FIRE_EVENT
            | u32::from(events.samples.is_multiple_of(CLOCK_PERIOD_SAMPLES)) << CLOCK_EVENT
            | u32::from(sticks != events.sampled_sticks) << STICK_EVENT;
        events.pending |= sample & !events.happening;
        events.happening = sample;
        events.sampled_sticks = sticks;
    }

    /// Returns the events of turtles that are over a pen's line or touch each other.
    fn find_collisions(&self) -> u32 {
        let sprites: [_; 4] = std::array::from_fn(|number| self.placed_sprite(number));
        let mut events = 0;
        for (number, sprite) in (0..).zip(&sprites) {
            let Some(sprite) = sprite else { continue };
            events |= self.pens_under(*sprite) << over_event(number, 0);
            for (other_number, other) in (0..number).zip(&sprites) {
                if let Some(other) = other
                    && sprite.touches(other)
                {
                    events |= 1 << touching_event(number, other_number);
                }
            }
        }
        let echo = events >> touching_event(2, 3) & 1;
        events | echo << ECHO_EVENT
    }

    /// Returns a bit for each pen that has drawn under a sprite. The text of the split screen counts
    /// as the last pen, but the text screen counts as none.
    fn pens_under(&self, sprite: PlacedSprite) -> u32 {
        if self.mode == ScreenMode::Text {
            return 0;
        }
        let lines_in_row = self.drawing_scale()[1] as u32;
        let drawing_lines = self.visible_drawing_lines() as i64;
        let text_top = drawing_lines + self.spec.text.split_gap as i64;
        let text_lines = text_top..self.spec.screen.size[1] as i64;
        let value_under = |Point { x, y }| {
            if text_lines.contains(&y) {
                return PENS;
            }
            if y < 0 || y >= drawing_lines {
                return 0;
            }
            let y = (y as u32 / lines_in_row).into();
            self.canvas.value_at(Point { x, y }).min(PENS)
        };
        let values: u32 = sprite
            .pixels()
            .fold(0, |values, pixel| values | 1 << value_under(pixel));
        // Value 0 is the background, which is no pen.
        values >> 1
    }
}
