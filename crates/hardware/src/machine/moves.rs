//! Moving turtles, and keeping them within the drawing's edges.

use retrologo_number::Number;

use super::Machine;
use super::pen_context::{PenContext, target_of};
use crate::canvas::{Area, Point};
use crate::spec::{Edge, GeometryKind};
use crate::turtle::{Geometry, with_geometry};
use crate::{Motion, Pen, Refusal, Turtle};

impl Machine {
    pub fn turtle_count(&self) -> usize {
        self.turtles.len()
    }

    /// Returns a turtle. In every method, a turtle's number must be below [`Self::turtle_count`].
    #[inline]
    pub fn turtle(&self, number: usize) -> &Turtle {
        &self.turtles[number]
    }

    #[inline]
    pub fn turtle_mut(&mut self, number: usize) -> &mut Turtle {
        self.revision += 1;
        &mut self.turtles[number]
    }

    /// Moves a turtle, and returns the number of pixels that it drew.
    #[inline]
    pub fn move_turtle(&mut self, number: usize, motion: Motion) -> Result<u32, Refusal> {
        self.move_with(number, motion, self.turtles[number].pen)
    }

    /// Moves a turtle as if it held another pen.
    pub fn move_with(&mut self, number: usize, motion: Motion, pen: Pen) -> Result<u32, Refusal> {
        let (turtle, mut context) = self.pen_context(number, pen);
        let drawn = with_geometry!(&mut turtle.pose, pose => context.travel(pose, motion))?;
        if matches!(motion, Motion::Home) {
            turtle.reset_pose();
        }
        Ok(drawn)
    }

    /// Returns the number of pixels that a move would pass over, whether or not it drew them.
    pub fn pixels_passed(&self, number: usize, motion: Motion) -> u32 {
        with_geometry!(&self.turtles[number].pose, pose => {
            let to = target_of(pose, motion).ok().and_then(|target| pose.pixel(target));
            let (Some(from), Some(to)) = (pose.pixel(pose.position()), to) else {
                return 0;
            };
            let longer = to.x.abs_diff(from.x).max(to.y.abs_diff(from.y));
            longer.try_into().unwrap_or(u32::MAX)
        })
    }

    /// Plots one pixel with the turtle's pen, even if that is up, and leaves the turtle alone.
    pub fn dot(&mut self, number: usize, x: &Number, y: &Number) -> Result<(), Refusal> {
        let (turtle, mut context) = self.pen_context(number, self.lowered_pen(number));
        with_geometry!(&turtle.pose, pose => {
            let position = pose.position_at(Some(x), Some(y))?;
            context.dot(pose, position)?;
        });
        Ok(())
    }

    /// Returns whether a position, in turtle steps, is on the drawing.
    pub fn is_on_drawing(&self, x: &Number, y: &Number) -> bool {
        with_geometry!(&self.turtles[0].pose, pose => {
            let Ok(position) = pose.position_at(Some(x), Some(y)) else {
                return false;
            };
            pose.pixel(position).is_some_and(|pixel| pose.is_inside(position, pixel))
        })
    }

    /// Moves a turtle by its speed, leaving a dot rather than a line.
    pub(super) fn move_by_speed(&mut self, number: usize) {
        let (turtle, mut context) = self.pen_context(number, self.turtles[number].pen);
        let steps = Number::from(turtle.steps_per_move);
        with_geometry!(&mut turtle.pose, pose => {
            if let Ok(target) = pose.position_ahead(&steps, false)
                && let Ok(position) = context.dot(pose, target)
            {
                pose.set_position(position);
            }
        });
    }

    /// Repaints the connected area that has the value under a turtle, and counts its pixels.
    pub fn fill(&mut self, number: usize) -> u32 {
        let turtle = &self.turtles[number];
        let pen = if turtle.pen == Pen::Reverse {
            Pen::Down
        } else {
            turtle.pen
        };
        let Some(pixel) = turtle.pixel() else {
            return 0;
        };
        let start = self.canvas.index(self.wrapped_pixel(pixel));
        let (Some(start), Some(brush)) = (start, self.brush(number, pen)) else {
            return 0;
        };
        self.strokes.abandon();
        self.revision += 1;
        self.canvas
            .painter(brush)
            .flood(start, self.edge == Edge::Wrap)
    }

    /// Returns the pixel brought in from beyond the edges if the drawing wraps, and otherwise the
    /// pixel itself.
    pub(super) fn wrapped_pixel(&self, pixel: Point) -> Point {
        if self.edge != Edge::Wrap {
            return pixel;
        }
        let Area { columns, rows } = self.canvas.area();
        Point {
            x: pixel.x.rem_euclid(columns.end),
            y: pixel.y.rem_euclid(rows.end),
        }
    }

    pub fn edge(&self) -> Edge {
        self.edge
    }

    /// Sets what happens at the edge. Wrapping brings turtles in from outside, and a fence is
    /// refused while a turtle is outside.
    ///
    /// Real coordinates have no limit and so cannot wrap: such a line might never end.
    pub fn set_edge(&mut self, edge: Edge) -> Result<(), Refusal> {
        if edge == Edge::Wrap && self.spec.turtle.geometry == GeometryKind::Real {
            return Err(Refusal::OutOfBounds);
        }
        for turtle in &mut self.turtles {
            let Some(pixel) = turtle.pixel() else {
                continue;
            };
            with_geometry!(&mut turtle.pose, pose => {
                if pose.is_inside(pose.position(), pixel) {
                    continue;
                }
                match edge {
                    Edge::Wrap => pose.set_position(pose.wrapped(pose.position(), pixel)),
                    Edge::Fence => return Err(Refusal::OutOfBounds),
                    Edge::Window => {}
                }
            });
        }
        self.edge = edge;
        self.revision += 1;
        Ok(())
    }

    #[inline(always)]
    fn pen_context(&mut self, number: usize, pen: Pen) -> (&mut Turtle, PenContext<'_>) {
        let brush = self.brush(number, pen);
        let fan = match self.turtles[number].fan_centre {
            Some(centre) => self.brush(number, Pen::Down).map(|brush| (centre, brush)),
            None => None,
        };
        self.revision += 1;
        let context = PenContext {
            canvas: &mut self.canvas,
            strokes: &mut self.strokes,
            reach: &self.reach,
            edge: self.edge,
            brush,
            fan,
        };
        (&mut self.turtles[number], context)
    }
}
