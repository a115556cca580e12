//! A turtle: where it is, what it draws with and what it looks like.

mod base100;
mod byte_fractions;
mod fixed_point;
mod geometry;
mod real;

use retrologo_number::Number;
use retrologo_number::base100::Base100;

pub(crate) use geometry::{Field, Geometry};

use crate::Rgb;
use crate::canvas::Point;
use crate::spec::{GeometryKind, MachineSpec};

/// Speed counts the steps in 60 frames. A turtle moves every fourth frame, so 15 times in all.
const MOVES_PER_SPEED_UNIT: Base100 = Base100::new(15, 0);

/// What a turtle leaves behind it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pen {
    Down,
    Up,
    Erase,
    Reverse,
}

/// Why a turtle did not do as it was told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the machine's arithmetic cannot take that number")]
    BadNumber,
    #[error("the turtle would pass the fence, or the end of its arithmetic")]
    OutOfBounds,
}

/// A way to move, in turtle steps.
#[derive(Clone, Copy, Debug)]
pub enum Motion<'a> {
    /// A move along the heading.
    Forward(&'a Number),
    /// A move against the heading.
    Back(&'a Number),
    /// A move to an x and a y. A coordinate that is missing stays as it is.
    To(Option<&'a Number>, Option<&'a Number>),
    /// A move to the origin, after which the heading and the speed are 0.
    Home,
}

/// A position and heading in one of the geometries.
#[derive(Clone, Debug)]
pub(crate) enum Pose {
    Base100(base100::Pose),
    FixedPoint(fixed_point::Pose),
    ByteFractions(byte_fractions::Pose),
    Real(real::Pose),
}

/// Evaluates an expression with the pose as its own type, so that moves are compiled for each.
macro_rules! with_geometry {
    ($pose:expr, $geometry:ident => $body:expr) => {
        match $pose {
            $crate::turtle::Pose::Base100($geometry) => $body,
            $crate::turtle::Pose::FixedPoint($geometry) => $body,
            $crate::turtle::Pose::ByteFractions($geometry) => $body,
            $crate::turtle::Pose::Real($geometry) => $body,
        }
    };
}
pub(crate) use with_geometry;

/// One turtle. Moves that draw are methods of its [`Machine`](crate::Machine).
#[derive(Clone, Debug)]
pub struct Turtle {
    pub(crate) pose: Pose,
    pub(crate) pen: Pen,
    pub(crate) pen_colour: i16,
    /// The last pen colour that was not negative.
    pub(crate) last_ink: u8,
    pub(crate) pen_rgb: Rgb,
    pub(crate) fan_centre: Option<Point>,
    pub(crate) steps_per_move: Base100,
    colour: u8,
    /// The colour that its sprite is shown in. It differs from `colour` after a deposit.
    pub(crate) shown_colour: u8,
    /// How many pixels of the drawing a bit of its sprite covers.
    pub(crate) width: u8,
    shown: bool,
    shape: Option<u8>,
}

impl Turtle {
    pub(crate) fn new(spec: &MachineSpec, colour: u8, pen_rgb: Rgb) -> Self {
        let field = Field::new(spec);
        let turtle = &spec.turtle;
        let pose = match turtle.geometry {
            GeometryKind::Base100 => Pose::Base100(base100::Pose::new(field, turtle.aspect)),
            GeometryKind::FixedPoint => {
                Pose::FixedPoint(fixed_point::Pose::new(field, turtle.aspect))
            }
            GeometryKind::ByteFractions => Pose::ByteFractions(byte_fractions::Pose::new(field)),
            GeometryKind::Real => Pose::Real(real::Pose::new(field, turtle.aspect, turtle.halves)),
        };
        Self {
            pose,
            pen: Pen::Down,
            pen_colour: turtle.pen_colour.into(),
            last_ink: turtle.pen_colour,
            pen_rgb,
            fan_centre: None,
            steps_per_move: Base100::ZERO,
            colour,
            shown_colour: colour,
            width: 1,
            shown: turtle.shown,
            shape: None,
        }
    }

    /// Returns the turtle's x and y, with the digits that the machine reports.
    pub fn position(&self) -> [Number; 2] {
        with_geometry!(&self.pose, pose => pose.coordinates(pose.position()))
    }

    /// Returns the turtle's x and y as doubles.
    #[inline]
    pub fn position_f64(&self) -> [f64; 2] {
        match &self.pose {
            Pose::Real(pose) => pose.position(),
            _ => self.position().map(|coordinate| coordinate.to_f64()),
        }
    }

    pub fn heading(&self) -> Number {
        with_geometry!(&self.pose, pose => pose.heading())
    }

    /// Turns clockwise.
    #[inline]
    pub fn right(&mut self, degrees: &Number) -> Result<(), Refusal> {
        with_geometry!(&mut self.pose, pose => pose.turn(degrees, true))
    }

    #[inline]
    pub fn left(&mut self, degrees: &Number) -> Result<(), Refusal> {
        with_geometry!(&mut self.pose, pose => pose.turn(degrees, false))
    }

    pub fn set_heading(&mut self, degrees: &Number) -> Result<(), Refusal> {
        with_geometry!(&mut self.pose, pose => pose.set_heading(degrees))
    }

    /// Puts the turtle at the origin with heading 0 and speed 0, without drawing.
    pub fn reset_pose(&mut self) {
        with_geometry!(&mut self.pose, pose => pose.reset());
        self.steps_per_move = Base100::ZERO;
    }

    /// Returns the length of a step upwards, divided by that of a step across.
    pub fn aspect(&self) -> Number {
        with_geometry!(&self.pose, pose => pose.aspect())
    }

    /// Changes the aspect, where the geometry allows it, and keeps the turtle on its pixel.
    pub fn set_aspect(&mut self, aspect: &Number) -> Result<(), Refusal> {
        with_geometry!(&mut self.pose, pose => pose.set_aspect(aspect))
    }

    /// Returns the percentages by which moves forward and back are stretched, across and up.
    pub fn scale(&self) -> [u8; 2] {
        match &self.pose {
            Pose::ByteFractions(pose) => pose.scale,
            _ => byte_fractions::UNSCALED,
        }
    }

    /// Sets the percentages of [`Self::scale`], if the geometry has a scale.
    pub fn set_scale(&mut self, percentages: [u8; 2]) {
        if let Pose::ByteFractions(pose) = &mut self.pose {
            pose.scale = percentages;
        }
    }

    pub fn pen(&self) -> Pen {
        self.pen
    }

    pub fn set_pen(&mut self, pen: Pen) {
        self.pen = pen;
    }

    pub fn pen_colour(&self) -> i16 {
        self.pen_colour
    }

    /// Sets the pixel value that the pen writes. With groups of eight it is a colour, and −n clears
    /// bits on paper of colour n − 1.
    pub fn set_pen_colour(&mut self, colour: i16) {
        self.pen_colour = colour;
        self.last_ink = u8::try_from(colour).unwrap_or(self.last_ink);
    }

    /// Sets the pen's colour for a true-colour drawing.
    pub fn set_pen_rgb(&mut self, rgb: Rgb) {
        self.pen_rgb = rgb;
    }

    /// Starts a fan. Until it ends, each move also paints the triangle that it makes with the
    /// present position, whatever the pen.
    pub fn start_fan(&mut self) {
        self.fan_centre = self.pixel();
    }

    pub fn end_fan(&mut self) {
        self.fan_centre = None;
    }

    pub fn is_shown(&self) -> bool {
        self.shown
    }

    pub fn show(&mut self, shown: bool) {
        self.shown = shown;
    }

    /// Returns the turtle's shape, or `None` while it has its own turning picture.
    pub fn shape(&self) -> Option<u8> {
        self.shape
    }

    /// Sets the shape: the number of a sprite shape or, on a machine without sprites, a character's
    /// code.
    pub fn set_shape(&mut self, shape: Option<u8>) {
        self.shape = shape;
    }

    /// Returns the colour that was last set for the turtle's sprite.
    pub fn colour(&self) -> u8 {
        self.colour
    }

    pub fn set_colour(&mut self, colour: u8) {
        self.colour = colour;
        self.shown_colour = colour;
    }

    /// Returns the steps that the turtle takes in 60 frames. Storing the speed may have lost its
    /// last digits.
    pub fn speed(&self) -> Number {
        (self.steps_per_move * MOVES_PER_SPEED_UNIT).into()
    }

    pub fn set_speed(&mut self, speed: &Number) {
        self.steps_per_move = Base100::from(speed) / MOVES_PER_SPEED_UNIT;
    }

    /// Returns whether the turtle faces between the axes.
    pub fn is_slanted(&self) -> bool {
        let degrees = self.heading().to_integer();
        degrees.is_none_or(|degrees| degrees % 90 != 0)
    }

    /// Returns the sum of the decimal digits in one step across and one step down, in a geometry
    /// that multiplies by them digit by digit.
    pub fn stride_digit_sum(&self) -> usize {
        match &self.pose {
            Pose::Base100(pose) => pose.stride.map(Base100::digit_sum).iter().sum(),
            _ => 0,
        }
    }

    pub(crate) fn has_speed(&self) -> bool {
        !self.steps_per_move.is_zero()
    }

    pub(crate) fn pixel(&self) -> Option<Point> {
        with_geometry!(&self.pose, pose => pose.pixel(pose.position()))
    }

    /// Returns the position in pixels, before rounding.
    pub(crate) fn exact_pixel(&self) -> [f64; 2] {
        with_geometry!(&self.pose, pose => pose.exact_pixel(pose.position()))
    }

    /// Returns the direction in degrees clockwise from straight up.
    pub(crate) fn bearing(&self) -> f64 {
        with_geometry!(&self.pose, pose => pose.bearing())
    }
}
