//! What one move of a turtle draws, and how the drawing's edge changes it.

use retrologo_number::{Decimal, Number};

use crate::canvas::{Area, Brush, Canvas, Line, Point};
use crate::spec::Edge;
use crate::strokes::StrokeLog;
use crate::turtle::Geometry;
use crate::{Motion, Refusal};

/// All that a move needs besides the turtle's pose.
pub(super) struct PenContext<'a> {
    pub canvas: &'a mut Canvas,
    pub strokes: &'a mut StrokeLog,
    /// The area in which lines are drawn when they do not wrap.
    pub reach: &'a Area,
    pub edge: Edge,
    /// The brush of the line, which is `None` while the pen is up.
    pub brush: Option<Brush>,
    /// The centre and the brush of the fan of triangles, while the turtle paints one.
    pub fan: Option<(Point, Brush)>,
}

/// Returns the position that a move aims for.
#[inline(always)]
pub(super) fn target_of<G: Geometry>(pose: &G, motion: Motion) -> Result<G::Position, Refusal> {
    const ZERO: &Number = &Number::Decimal(Decimal {
        coefficient: 0,
        exponent: 0,
    });
    match motion {
        Motion::Forward(steps) | Motion::Back(steps) => {
            pose.position_ahead(steps, matches!(motion, Motion::Back(_)))
        }
        Motion::To(x, y) => pose.position_at(x, y),
        Motion::Home => pose.position_at(Some(ZERO), Some(ZERO)),
    }
}

impl PenContext<'_> {
    /// Moves a pose, and returns the number of pixels that the move drew.
    #[inline(always)]
    pub fn travel<G: Geometry>(&mut self, pose: &mut G, motion: Motion) -> Result<u32, Refusal> {
        let target = target_of(pose, motion)?;
        let start = pose.position();
        let (Some(from), Some(to)) = (pose.pixel(start), pose.pixel(target)) else {
            pose.set_position(target);
            return Ok(0);
        };
        let crosses_edge = self.edge != Edge::Window && !pose.is_inside(target, to);
        if crosses_edge && self.edge == Edge::Fence {
            self.run_into_fence(pose, target, G::line(from, to));
            return Err(Refusal::OutOfBounds);
        }
        if self.strokes.is_recording() {
            self.record([start, target].map(|end| pose.exact_pixel(end)), from);
        }
        let end = if crosses_edge {
            pose.wrapped(target, to)
        } else {
            target
        };
        pose.set_position(end);
        Ok(self.paint::<G>(from, to))
    }

    /// Returns the fan, unless a move from this pixel starts at its centre and so has no triangle.
    #[inline(always)]
    fn fan_from(&self, from: Point) -> Option<(Point, Brush)> {
        self.fan.filter(|&(centre, _)| centre != from)
    }

    /// Paints a move's triangle and its line, and returns the number of pixels.
    #[inline]
    fn paint<G: Geometry>(&mut self, from: Point, to: Point) -> u32 {
        let fan = self.fan_from(from);
        let Some(first_brush) = fan.map(|(_, brush)| brush).or(self.brush) else {
            return 0;
        };
        let mut painter = self.canvas.painter(first_brush);
        let filled = match fan {
            Some((centre, _)) => painter.triangle([centre, from, to]),
            None => 0,
        };
        let Some(brush) = self.brush else {
            return filled;
        };
        painter.brush = brush;
        let line = G::line(from, to);
        let stroked = if self.reach.contains(from) && self.reach.contains(to) {
            painter.whole_line(line)
        } else if self.edge == Edge::Wrap {
            painter.wrapped_line(line)
        } else {
            painter.clipped_line(line, self.reach)
        };
        filled + stroked
    }

    /// Moves and draws as far as the fence, if the geometry lets a turtle stop there.
    #[cold]
    fn run_into_fence<G: Geometry>(&mut self, pose: &mut G, target: G::Position, line: Line) {
        let last_drawn = self.brush.and(line.points_within(self.reach).last());
        let Some(stop) = pose.stopped_short_of(target, last_drawn) else {
            return;
        };
        if let (Some(brush), Some(end)) = (self.brush, last_drawn) {
            self.canvas.painter(brush).clipped_line(line, self.reach);
            let start = pose.exact_pixel(pose.position());
            self.strokes
                .line([start, [end.x as f64, end.y as f64]], brush);
        }
        pose.set_position(stop);
    }

    /// Adds a move to the record of strokes.
    #[inline(never)]
    fn record(&mut self, ends: [[f64; 2]; 2], from: Point) {
        if let Some((centre, brush)) = self.fan_from(from) {
            let centre = [centre.x as f64, centre.y as f64];
            self.strokes.triangle([centre, ends[0], ends[1]], brush);
        }
        let Some(brush) = self.brush else { return };
        if self.edge == Edge::Wrap {
            let Area { columns, rows } = self.canvas.area();
            let size = [columns.end as f64, rows.end as f64];
            self.strokes.wrapped_line(ends, size, brush);
        } else {
            self.strokes.line(ends, brush);
        }
    }

    /// Plots a position's pixel, and returns the position once it has been wrapped, if need be.
    pub fn dot<G: Geometry>(
        &mut self,
        pose: &G,
        mut position: G::Position,
    ) -> Result<G::Position, Refusal> {
        let pixel = pose.pixel(position).ok_or(Refusal::BadNumber)?;
        if !pose.is_inside(position, pixel) {
            match self.edge {
                Edge::Wrap => position = pose.wrapped(position, pixel),
                Edge::Fence => return Err(Refusal::OutOfBounds),
                Edge::Window => {}
            }
        }
        self.brush = self.brush.map(Brush::for_point);
        if self.strokes.is_recording() {
            self.record([pose.exact_pixel(position); 2], pixel);
        }
        self.paint::<G>(pixel, pixel);
        Ok(position)
    }
}
