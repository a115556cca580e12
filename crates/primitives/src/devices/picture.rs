//! A picture whose strokes are remembered, so that it can be covered, drawn again or taken back.

mod arrow;
pub(super) mod statements;
mod trail;

use retrologo_hardware::{Pen, Turtle};
use retrologo_media::{Drives, PrintedPicture};

pub use self::arrow::switch_arrow;
use self::arrow::{Arrow, update_arrow};
use self::trail::{Stroke, Trail, lit_pixels};
use super::{peripherals, top_line};
use crate::engine::Runtime;

/// At full speed, clearing the drawing takes about as long as this number of calls.
const CLEARING_UNITS: usize = 300;

/// A way of clearing the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clearing {
    /// The turtle stays where it is.
    Clean,
    /// The turtle goes home.
    Restart,
}

/// How a line has cleared the picture.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clearings {
    pub latest: Option<Clearing>,
    /// The number of the last statement that cleared it and stands in the line itself.
    pub typed: Option<usize>,
}

/// A moment that the picture can be taken back to.
#[derive(Clone, Debug)]
pub struct Bookmark {
    generation: u64,
    strokes: usize,
    turtle: Turtle,
}

/// The strokes since a [`Bookmark`] have been dropped, so they cannot be taken back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StrokesForgotten;

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    trail: Trail,
    /// The number of times that the trail's strokes have been dropped.
    generation: u64,
    /// The number of those times at which they were many.
    heavy_losses: u64,
    /// The point at which the last stroke ended.
    last_point: [f64; 2],
    clearings: Clearings,
    /// Whether the screen shows something other than the trail would draw.
    differs_from_screen: bool,
    /// Whether text has taken the picture's place.
    is_covered: bool,
    arrow: Arrow,
}

impl State {
    fn replace_trail(&mut self, trail: Trail) {
        if self.trail.strokes.is_heavy() {
            self.heavy_losses += 1;
        }
        self.trail = trail;
        self.generation += 1;
    }

    /// Returns a count that grows whenever a long trail is dropped.
    pub fn heavy_losses(&self) -> u64 {
        self.heavy_losses
    }
}

#[inline]
pub(super) fn turtle_point(runtime: &Runtime) -> [f64; 2] {
    runtime.machine.turtle(0).position_f64()
}

/// Returns the turtle's x, y and heading as programs see them.
pub fn whole_pose(runtime: &Runtime) -> [i32; 3] {
    let [x, y] = turtle_point(runtime);
    let heading = runtime.machine.turtle(0).heading().to_f64();
    [x, y, heading].map(|part| i32::from(part.round() as i64 as i16))
}

/// Notes where the turtle is now, and returns the ends of its way there.
#[inline]
fn follow_turtle(runtime: &mut Runtime) -> [[f64; 2]; 2] {
    let ends = [runtime.devices.picture.last_point, turtle_point(runtime)];
    runtime.devices.picture.last_point = ends[1];
    ends
}

/// Notes that the turtle has been put somewhere without a stroke.
fn follow_jump(runtime: &mut Runtime) {
    let ends = follow_turtle(runtime);
    runtime.devices.peripherals.travel(ends, false);
    update_arrow(runtime);
}

/// Replaces the trail's strokes with their pixels.
#[cold]
fn flatten(runtime: &mut Runtime) {
    let trail = Trail::from_pixels(&whole_picture(runtime));
    runtime.devices.picture.replace_trail(trail);
}

/// Keeps the picture as pixels alone, if its trail is long.
pub(super) fn shed_strokes(runtime: &mut Runtime) {
    if runtime.devices.picture.trail.strokes.is_heavy() {
        flatten(runtime);
    }
}

/// Returns the pixels of all that has been drawn, whatever the screen shows.
fn whole_picture(runtime: &Runtime) -> Vec<bool> {
    let picture = &runtime.devices.picture;
    if !picture.differs_from_screen {
        return lit_pixels(&runtime.machine);
    }
    let mut machine = runtime.machine.clone();
    picture.trail.draw(&mut machine);
    lit_pixels(&machine)
}

/// Wipes the picture for good. What is on paper stays.
pub fn clear(runtime: &mut Runtime, clearing: Clearing) {
    runtime.machine.clear_drawing();
    runtime.charge_host(CLEARING_UNITS);
    runtime.machine.turtle_mut(0).set_pen(Pen::Down);
    let picture = &mut runtime.devices.picture;
    picture.replace_trail(Trail::default());
    picture.differs_from_screen = false;
    if clearing == Clearing::Restart {
        picture.arrow.is_passing = false;
        runtime.machine.turtle_mut(0).reset_pose();
        follow_jump(runtime);
    }
}

/// Returns how statements have cleared the picture since the last call.
pub fn take_clearings(runtime: &mut Runtime) -> Clearings {
    std::mem::take(&mut runtime.devices.picture.clearings)
}

/// Takes the picture off the screen to make room for text, and remembers it.
pub fn cover(runtime: &mut Runtime) {
    runtime.machine.clear_drawing();
    clear_text(runtime);
    runtime.devices.picture.is_covered = true;
    runtime.devices.picture.differs_from_screen = true;
    update_arrow(runtime);
}

/// Takes text off the drawing area, if there is any.
pub fn uncover(runtime: &mut Runtime) {
    if runtime.devices.picture.is_covered {
        runtime.devices.picture.is_covered = false;
        clear_text(runtime);
        update_arrow(runtime);
    }
}

fn clear_text(runtime: &mut Runtime) {
    let rows = top_line::middle_rows(runtime);
    runtime.machine.clear_rows(rows);
}

/// Draws the picture again on the screen, and on the paper of whatever is connected.
pub fn redraw(runtime: &mut Runtime, drives: &mut dyn Drives) {
    uncover(runtime);
    let trail = runtime.devices.picture.trail.clone();
    let turtle = runtime.machine.turtle(0).clone();
    trail.draw(&mut runtime.machine);
    for stroke in trail.strokes.iter() {
        if let Some(notice) = peripherals::repeat_on_paper(runtime, stroke.ends, !stroke.erases) {
            drives.report(notice);
        }
    }
    *runtime.machine.turtle_mut(0) = turtle;
    runtime.devices.picture.differs_from_screen = false;
    follow_jump(runtime);
}

/// Returns the present moment, for [`undo`].
pub fn bookmark(runtime: &Runtime) -> Bookmark {
    let picture = &runtime.devices.picture;
    Bookmark {
        generation: picture.generation,
        strokes: picture.trail.strokes.length(),
        turtle: runtime.machine.turtle(0).clone(),
    }
}

/// Erases what has been drawn since a moment, draws what has been erased, and puts the turtle back.
pub fn undo(runtime: &mut Runtime, bookmark: &Bookmark) -> Result<(), StrokesForgotten> {
    if bookmark.generation != runtime.devices.picture.generation {
        return Err(StrokesForgotten);
    }
    uncover(runtime);
    let picture = &mut runtime.devices.picture;
    while picture.trail.strokes.length() > bookmark.strokes
        && let Some(stroke) = picture.trail.strokes.pop()
    {
        let opposite = Stroke {
            erases: !stroke.erases,
            ..stroke
        };
        opposite.draw(&mut runtime.machine);
    }
    picture.differs_from_screen = true;
    picture.arrow.is_passing = false;
    *runtime.machine.turtle_mut(0) = bookmark.turtle.clone();
    follow_jump(runtime);
    Ok(())
}

/// Returns the picture in a printer's square dots.
pub fn printed(runtime: &Runtime) -> PrintedPicture {
    let spec = &runtime.dialect.machine;
    let [width, rows] = spec.drawing.size;
    let height = (rows as f64 * spec.screen.pixel_aspect).round() as usize;
    let pixels = whole_picture(runtime);
    let mut dots = Vec::with_capacity(width * height);
    for row in 0..height {
        let start = row * rows / height * width;
        dots.extend_from_slice(&pixels[start..start + width]);
    }
    PrintedPicture {
        width,
        height,
        dots,
    }
}
