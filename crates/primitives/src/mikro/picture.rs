//! The picture and its arrow, and the plotter or floor turtle that repeats it.
//!
//! The library's primitives move the turtle, and those here follow it to note each stroke.

use retrologo_hardware::peripherals::Drawer;
use retrologo_hardware::{Pen, Turtle};
use retrologo_media::{Notice, PrintedPicture};
use retrologo_vm::Fault;

use super::sixteen_bit_inputs;
use super::trail::{Stroke, Trail, go_to, lit_pixels};
use crate::call::{Call, Flow};
use crate::devices::motion;
use crate::engine::Engine;
use crate::library::{Function, Primitive};

/// At full speed, clearing the drawing takes about as long as this many calls.
const CLEARING_UNITS: usize = 300;
/// The same for a long stroke.
const STROKE_UNITS: usize = 50;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("move-to", 2, move_to),
    Primitive::command("followed-forward", 1, |call| travel(call, motion::forward))
        .priced_as("forward"),
    Primitive::command("followed-back", 1, |call| travel(call, motion::back)).priced_as("back"),
    Primitive::command("followed-setx", 1, |call| travel(call, motion::setx)).priced_as("setx"),
    Primitive::command("followed-sety", 1, |call| travel(call, motion::sety)).priced_as("sety"),
    Primitive::command("followed-home", 0, |call| travel(call, motion::home)).priced_as("home"),
    Primitive::command("followed-right", 1, |call| turn(call, motion::right)).priced_as("right"),
    Primitive::command("followed-left", 1, |call| turn(call, motion::left)).priced_as("left"),
    Primitive::command("followed-setheading", 1, |call| {
        turn(call, motion::setheading)
    })
    .priced_as("setheading"),
    Primitive::command("show-arrow", 0, |call| set_passing_arrow(call, true)),
    Primitive::command("remove-arrow", 0, |call| set_passing_arrow(call, false)),
    Primitive::command("clean-picture", 0, |call| {
        clear_by_statement(call, Clearing::Clean)
    }),
    Primitive::command("restart-picture", 0, |call| {
        clear_by_statement(call, Clearing::Restart)
    }),
    Primitive::number("whole-xcor", 0, |call| call.give(whole_pose(call)[0])),
    Primitive::number("whole-ycor", 0, |call| call.give(whole_pose(call)[1])),
    Primitive::number("whole-heading", 0, |call| call.give(whole_pose(call)[2])),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clearing {
    /// Leaves the turtle where it is.
    Clean,
    /// Takes it home too.
    Restart,
}

/// How a line has cleared the picture.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clearings {
    pub latest: Option<Clearing>,
    /// The number of the last statement of the line itself that did.
    pub typed: Option<usize>,
}

/// A moment that the picture can be taken back to.
#[derive(Clone, Debug)]
pub struct Bookmark {
    generation: u64,
    strokes: usize,
    turtle: Turtle,
}

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    trail: Trail,
    /// Grows whenever the trail's strokes are dropped.
    generation: u64,
    /// How often those were many.
    losses: u64,
    /// Where the last stroke ended.
    place: [f64; 2],
    clearings: Clearings,
    /// Whether the screen shows something else than the trail would draw.
    differs: bool,
    is_covered: bool,
    has_lasting_arrow: bool,
    has_passing_arrow: bool,
}

impl State {
    fn replace_trail(&mut self, trail: Trail) {
        self.losses += u64::from(std::mem::replace(&mut self.trail, trail).strokes.is_heavy());
        self.generation += 1;
    }
}

#[inline]
fn place(engine: &Engine) -> [f64; 2] {
    engine.machine.turtle(0).place()
}

/// The turtle's x, y and heading as programs see them.
pub fn whole_pose(engine: &Engine) -> [i32; 3] {
    let [x, y] = place(engine);
    [x, y, engine.machine.turtle(0).heading().to_f64()]
        .map(|part| i32::from(part.round() as i64 as i16))
}

#[inline]
fn travel(call: &mut Call<'_>, motion: Function) -> Result<Flow, Fault> {
    motion(call)?;
    follow_move(call)
}

#[inline]
fn turn(call: &mut Call<'_>, motion: Function) -> Result<Flow, Fault> {
    motion(call)?;
    set_passing_arrow(call, false)
}

fn move_to(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (target, pen) = (
        sixteen_bit_inputs(call)?.map(f64::from),
        call.machine.turtle(0).pen(),
    );
    go_to(&mut call.machine, target, pen);
    call.charge_host(STROKE_UNITS);
    follow_move(call)
}

fn follow_move(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (to, pen) = (place(call), call.machine.turtle(0).pen());
    let picture = &mut call.mikro.picture;
    let ends = [std::mem::replace(&mut picture.place, to), to];
    if pen != Pen::Up {
        picture.trail.strokes.push(Stroke {
            ends,
            erases: pen == Pen::Erase,
        });
        if picture.trail.is_full() {
            flatten(call);
        }
    }
    repeat_on_paper(call, ends, pen == Pen::Down);
    set_passing_arrow(call, false)
}

fn repeat_on_paper(call: &mut Call<'_>, ends: [[f64; 2]; 2], draws: bool) {
    if call.mikro.peripherals.travel(ends, draws) {
        call.drives.report(Notice::SheetFull);
    }
}

#[cold]
fn flatten(engine: &mut Engine) {
    let ground = whole_picture(engine);
    engine.mikro.picture.replace_trail(Trail::on(&ground));
}

/// Grows whenever a long trail is dropped.
pub(crate) fn lost_strokes(engine: &Engine) -> u64 {
    engine.mikro.picture.losses
}

/// Keeps the picture as pixels alone, if its trail is long.
pub(crate) fn shed_strokes(engine: &mut Engine) {
    if engine.mikro.picture.trail.strokes.is_heavy() {
        flatten(engine);
    }
}

/// The pixels of all that has been drawn, whatever the screen shows.
fn whole_picture(engine: &Engine) -> Vec<bool> {
    if !engine.mikro.picture.differs {
        return lit_pixels(&engine.machine);
    }
    let mut machine = engine.machine.clone();
    engine.mikro.picture.trail.draw(&mut machine);
    lit_pixels(&machine)
}

fn set_passing_arrow(engine: &mut Engine, is_shown: bool) -> Result<Flow, Fault> {
    if std::mem::replace(&mut engine.mikro.picture.has_passing_arrow, is_shown) != is_shown {
        show_arrow(engine);
    }
    Ok(Flow::DONE)
}

fn show_arrow(engine: &mut Engine) {
    let State {
        is_covered,
        has_lasting_arrow,
        has_passing_arrow,
        ..
    } = engine.mikro.picture;
    engine
        .machine
        .turtle_mut(0)
        .show(!is_covered && (has_lasting_arrow || has_passing_arrow));
}

/// Switches the arrow that stays when the turtle moves.
pub fn switch_arrow(engine: &mut Engine) {
    engine.mikro.picture.has_lasting_arrow ^= true;
    show_arrow(engine);
}

fn clear_by_statement(call: &mut Call<'_>, clearing: Clearing) -> Result<Flow, Fault> {
    clear(call, clearing);
    let typed =
        (call.vm.depth() == 1).then(|| call.vm.note_at(call.vm.position()).statement as usize);
    let clearings = &mut call.mikro.picture.clearings;
    *clearings = Clearings {
        latest: Some(clearing),
        typed: typed.or(clearings.typed),
    };
    Ok(Flow::DONE)
}

/// Wipes the picture for good. Paper stays as it is.
pub fn clear(engine: &mut Engine, clearing: Clearing) {
    engine.machine.clear_drawing();
    engine.charge_host(CLEARING_UNITS);
    engine.machine.turtle_mut(0).set_pen(Pen::Down);
    let picture = &mut engine.mikro.picture;
    picture.replace_trail(Trail::default());
    picture.differs = false;
    if clearing == Clearing::Restart {
        picture.has_passing_arrow = false;
        engine.machine.turtle_mut(0).reset_pose();
        follow_jump(engine);
    }
}

/// Notes that the turtle has been put somewhere without a stroke.
fn follow_jump(engine: &mut Engine) {
    let to = place(engine);
    let from = std::mem::replace(&mut engine.mikro.picture.place, to);
    engine.mikro.peripherals.travel([from, to], false);
    show_arrow(engine);
}

/// How the picture has been cleared by statements since the last call.
pub fn take_clearings(engine: &mut Engine) -> Clearings {
    std::mem::take(&mut engine.mikro.picture.clearings)
}

/// Takes the picture off the screen to make room for text, and remembers it.
pub fn cover(engine: &mut Engine) {
    engine.machine.clear_drawing();
    clear_text(engine);
    (
        engine.mikro.picture.is_covered,
        engine.mikro.picture.differs,
    ) = (true, true);
    show_arrow(engine);
}

/// Takes text off the drawing area, if there is any.
pub fn uncover(engine: &mut Engine) {
    if std::mem::take(&mut engine.mikro.picture.is_covered) {
        clear_text(engine);
        show_arrow(engine);
    }
}

fn clear_text(engine: &mut Engine) {
    let rows = super::terminal::middle_rows(engine);
    engine.machine.clear_rows(rows);
}

/// Draws the picture again on the screen, and on the paper of whatever is connected.
pub fn redraw(call: &mut Call<'_>) {
    uncover(call);
    let (trail, turtle) = (
        call.mikro.picture.trail.clone(),
        call.machine.turtle(0).clone(),
    );
    trail.draw(&mut call.machine);
    trail
        .strokes
        .iter()
        .for_each(|stroke| repeat_on_paper(call, stroke.ends, !stroke.erases));
    *call.machine.turtle_mut(0) = turtle;
    call.mikro.picture.differs = false;
    follow_jump(call);
}

pub fn bookmark(engine: &Engine) -> Bookmark {
    let State {
        generation, trail, ..
    } = &engine.mikro.picture;
    Bookmark {
        generation: *generation,
        strokes: trail.strokes.length(),
        turtle: engine.machine.turtle(0).clone(),
    }
}

/// Erases what has been drawn since a moment, draws what has been erased, and puts the turtle back.
/// Tells whether those strokes were still known.
pub fn undo(engine: &mut Engine, bookmark: &Bookmark) -> bool {
    if bookmark.generation != engine.mikro.picture.generation {
        return false;
    }
    uncover(engine);
    let picture = &mut engine.mikro.picture;
    while picture.trail.strokes.length() > bookmark.strokes
        && let Some(stroke) = picture.trail.strokes.pop()
    {
        Stroke {
            erases: !stroke.erases,
            ..stroke
        }
        .draw(&mut engine.machine);
    }
    (picture.differs, picture.has_passing_arrow) = (true, false);
    *engine.machine.turtle_mut(0) = bookmark.turtle.clone();
    follow_jump(engine);
    true
}

/// The picture in a printer's square dots.
pub fn printed(engine: &Engine) -> PrintedPicture {
    let ([width, rows], lit) = (engine.dialect.machine.drawing.size, whole_picture(engine));
    let height = (rows as f64 * engine.dialect.machine.screen.pixel_aspect).round() as usize;
    let dots = (0..height)
        .flat_map(|row| &lit[row * rows / height * width..][..width])
        .copied()
        .collect();
    PrintedPicture {
        width,
        height,
        dots,
    }
}

/// Connects a plotter or a floor turtle, with a fresh sheet as large as the drawing area.
pub fn connect(engine: &mut Engine, drawer: Drawer) {
    let turtle = &engine.dialect.machine.turtle;
    let (reach, pen) = (
        turtle
            .reach
            .unwrap_or(turtle.home)
            .map(|steps| f64::from(steps.max(1))),
        place(engine),
    );
    engine.mikro.peripherals.connect(drawer, reach, pen);
}
