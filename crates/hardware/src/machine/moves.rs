//! Turtles on the move, and what they draw.

use retrologo_number::{Decimal, Number};

use super::Machine;
use crate::canvas::{Area, Brush, Canvas, Line, Point};
use crate::spec::{Edge, GeometryKind, PixelKind, Reverse, TurtleSpec};
use crate::strokes::StrokeLog;
use crate::turtle::{Geometry, with_geometry};
use crate::{Motion, Pen, Refusal, Stroke, Turtle};

/// The part of the drawing that lines reach.
pub(super) fn field(spec: &TurtleSpec, whole: Area) -> Area {
    let Some([across, up]) = spec.reach else {
        return whole;
    };
    let ([x, y], across) = (spec.home.map(i64::from), i64::from(across));
    let up = (f64::from(up) * spec.aspect).round() as i64;
    Area {
        columns: (x - across).max(0)..(x + across + 1).min(whole.columns.end),
        rows: (y - up).max(0)..(y + up + 1).min(whole.rows.end),
    }
}

/// All that a move needs besides the turtle's pose.
struct Sheet<'a> {
    canvas: &'a mut Canvas,
    strokes: &'a mut StrokeLog,
    field: &'a Area,
    edge: Edge,
    /// `None` with the pen up.
    brush: Option<Brush>,
    fan: Option<(Point, Brush)>,
}

impl Sheet<'_> {
    #[inline(always)]
    fn travel<G: Geometry>(&mut self, pose: &mut G, motion: Motion) -> Result<u32, Refusal> {
        const ZERO: &Number = &Number::Decimal(Decimal {
            coefficient: 0,
            exponent: 0,
        });
        let target = match motion {
            Motion::Forward(steps) | Motion::Back(steps) => {
                pose.ahead(steps, matches!(motion, Motion::Back(_)))
            }
            Motion::To(x, y) => pose.locate(x, y),
            Motion::Home => pose.locate(Some(ZERO), Some(ZERO)),
        }?;
        let start = pose.position();
        let (Some(from), Some(to)) = (pose.pixel(start), pose.pixel(target)) else {
            pose.settle(target);
            return Ok(0);
        };
        let leaves = self.edge != Edge::Window && !pose.is_inside(target, to);
        if leaves && self.edge == Edge::Fence {
            self.run_into_fence(pose, G::line(from, to));
            return Err(Refusal::OutOfBounds);
        }
        if self.strokes.is_recording() {
            self.record([start, target].map(|end| pose.exact_pixel(end)), from);
        }
        pose.settle(if leaves {
            pose.folded(target, to)
        } else {
            target
        });
        Ok(self.paint::<G>(from, to))
    }

    #[inline]
    fn paint<G: Geometry>(&mut self, from: Point, to: Point) -> u32 {
        let fan = self.fan.filter(|&(centre, _)| centre != from);
        let Some(first) = fan.map(|(_, brush)| brush).or(self.brush) else {
            return 0;
        };
        let mut painter = self.canvas.painter(first);
        let filled = fan.map_or(0, |(centre, _)| painter.triangle([centre, from, to]));
        let Some(brush) = self.brush else {
            return filled;
        };
        painter.brush = brush;
        let line = G::line(from, to);
        let stroked = match self.edge {
            _ if self.field.contains(from) && self.field.contains(to) => painter.whole_line(line),
            Edge::Wrap => painter.wrapped_line(line),
            _ => painter.clipped_line(line, self.field),
        };
        filled + stroked
    }

    #[cold]
    fn run_into_fence<G: Geometry>(&mut self, pose: &mut G, line: Line) {
        let stop = line
            .points_within(self.field)
            .last()
            .and_then(|last| pose.stopped_at(last));
        if let (Some(stop), Some(brush)) = (stop, self.brush) {
            self.canvas.painter(brush).clipped_line(line, self.field);
            self.strokes.line(
                [pose.position(), stop].map(|end| pose.exact_pixel(end)),
                brush,
            );
            pose.settle(stop);
        }
    }

    #[inline(never)]
    fn record(&mut self, ends: [[f64; 2]; 2], from: Point) {
        if let Some((centre, brush)) = self.fan.filter(|&(centre, _)| centre != from) {
            self.strokes.triangle(
                [[centre.x as f64, centre.y as f64], ends[0], ends[1]],
                brush,
            );
        }
        let Some(brush) = self.brush else { return };
        if self.edge == Edge::Wrap {
            let Area { columns, rows } = self.canvas.area();
            self.strokes
                .wrapped_line(ends, [columns.end as f64, rows.end as f64], brush);
        } else {
            self.strokes.line(ends, brush);
        }
    }

    /// Plots a position's pixel, and gives the position that it has once the edge is applied.
    fn dot<G: Geometry>(&mut self, pose: &G, mut at: G::Position) -> Result<G::Position, Refusal> {
        let pixel = pose.pixel(at).ok_or(Refusal::BadNumber)?;
        match self.edge {
            _ if pose.is_inside(at, pixel) => {}
            Edge::Wrap => at = pose.folded(at, pixel),
            Edge::Fence => return Err(Refusal::OutOfBounds),
            Edge::Window => {}
        }
        if self.strokes.is_recording() {
            self.record([pose.exact_pixel(at); 2], pixel);
        }
        self.paint::<G>(pixel, pixel);
        Ok(at)
    }
}

impl Machine {
    pub fn turtle_count(&self) -> usize {
        self.turtles.len()
    }

    /// Here and elsewhere, a turtle's number must be below [`Self::turtle_count`].
    #[inline]
    pub fn turtle(&self, number: usize) -> &Turtle {
        &self.turtles[number]
    }

    #[inline]
    pub fn turtle_mut(&mut self, number: usize) -> &mut Turtle {
        self.revision += 1;
        &mut self.turtles[number]
    }

    /// Moves a turtle, and counts the pixels that it drew.
    #[inline]
    pub fn move_turtle(&mut self, number: usize, motion: Motion) -> Result<u32, Refusal> {
        self.move_with(number, motion, self.turtles[number].pen)
    }

    /// Moves a turtle as if it held another pen.
    pub fn move_with(&mut self, number: usize, motion: Motion, pen: Pen) -> Result<u32, Refusal> {
        let (turtle, mut sheet) = self.sheet(number, pen);
        let drawn = with_geometry!(&mut turtle.pose, pose => sheet.travel(pose, motion))?;
        if matches!(motion, Motion::Home) {
            turtle.reset_pose();
        }
        Ok(drawn)
    }

    /// Plots one pixel with the turtle's pen, even if that is up, and leaves the turtle alone.
    pub fn dot(&mut self, number: usize, x: &Number, y: &Number) -> Result<(), Refusal> {
        let (turtle, mut sheet) = self.sheet(number, self.lowered_pen(number));
        with_geometry!(&turtle.pose, pose => sheet.dot(pose, pose.locate(Some(x), Some(y))?).map(drop))
    }

    /// Whether a place is on the drawing.
    pub fn is_on_drawing(&self, x: &Number, y: &Number) -> bool {
        with_geometry!(&self.turtles[0].pose, pose => {
            let inside = |at| pose.pixel(at).is_some_and(|pixel| pose.is_inside(at, pixel));
            pose.locate(Some(x), Some(y)).is_ok_and(inside)
        })
    }

    /// Moves a turtle by its speed, leaving a dot rather than a line.
    pub(super) fn drift(&mut self, number: usize) {
        let (turtle, mut sheet) = self.sheet(number, self.turtles[number].pen);
        let steps = Number::from(turtle.steps_per_move);
        with_geometry!(&mut turtle.pose, pose => {
            if let Ok(position) = pose.ahead(&steps, false).and_then(|at| sheet.dot(pose, at)) {
                pose.settle(position);
            }
        });
    }

    /// Repaints the connected area that has the value under a turtle, and counts its pixels.
    pub fn fill(&mut self, number: usize) -> u32 {
        let (turtle, wraps) = (&self.turtles[number], self.edge == Edge::Wrap);
        let pen = if turtle.pen == Pen::Reverse {
            Pen::Down
        } else {
            turtle.pen
        };
        let start = turtle
            .pixel()
            .and_then(|pixel| self.canvas.index(self.landed(pixel)));
        let (Some(start), Some(brush)) = (start, self.brush(number, pen)) else {
            return 0;
        };
        self.strokes.abandon();
        self.revision += 1;
        self.canvas.painter(brush).flood(start, wraps)
    }

    /// The pixel as it appears on a drawing that may wrap.
    pub(super) fn landed(&self, pixel: Point) -> Point {
        let Area { columns, rows } = self.canvas.area();
        let wrapped = Point {
            x: pixel.x.rem_euclid(columns.end),
            y: pixel.y.rem_euclid(rows.end),
        };
        if self.edge == Edge::Wrap {
            wrapped
        } else {
            pixel
        }
    }

    pub fn edge(&self) -> Edge {
        self.edge
    }

    /// Wrapping brings turtles in from outside; a fence is refused while one is out there.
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
            with_geometry!(&mut turtle.pose, pose => match edge {
                _ if pose.is_inside(pose.position(), pixel) => {}
                Edge::Wrap => pose.settle(pose.folded(pose.position(), pixel)),
                Edge::Fence => return Err(Refusal::OutOfBounds),
                Edge::Window => {}
            });
        }
        self.edge = edge;
        self.revision += 1;
        Ok(())
    }

    /// Starts to record the drawing as strokes. It should be empty.
    pub fn record_strokes(&mut self) {
        self.strokes.start();
    }

    /// Grows whenever a long record of strokes is dropped.
    pub fn lost_strokes(&self) -> u64 {
        self.strokes.losses
    }

    /// Drops the record of strokes if it is long. The pixels stay.
    pub fn shed_strokes(&mut self) {
        self.strokes.abandon_if_heavy();
    }

    /// The drawing as strokes on its background, unless they were not recorded or cannot show it:
    /// after a fill, a stamp or a reversing pen, or when there are too many.
    pub fn strokes(&self) -> Option<Vec<Stroke>> {
        let colour = |brush| match brush {
            Brush::Value(value) | Brush::ExclusiveOr(value) | Brush::Toggle(value) => {
                self.value_rgb(value)
            }
            Brush::Group { ink: colour, .. } | Brush::Paper(colour) => {
                self.spec.colours.rgb(colour)
            }
            Brush::Rgb(rgb) => rgb,
        };
        Some(
            self.strokes
                .marks()?
                .map(|(mark, brush)| Stroke {
                    mark,
                    colour: colour(brush),
                })
                .collect(),
        )
    }

    #[inline(always)]
    fn sheet(&mut self, number: usize, pen: Pen) -> (&mut Turtle, Sheet<'_>) {
        let brush = self.brush(number, pen);
        let centre = self.turtles[number].fan_centre;
        let fan = centre.and_then(|centre| Some((centre, self.brush(number, Pen::Down)?)));
        self.revision += 1;
        let Self {
            turtles,
            canvas,
            strokes,
            field,
            edge,
            ..
        } = self;
        (
            &mut turtles[number],
            Sheet {
                canvas,
                strokes,
                field,
                edge: *edge,
                brush,
                fan,
            },
        )
    }

    pub(super) fn lowered_pen(&self, number: usize) -> Pen {
        let pen = self.turtles[number].pen;
        if pen == Pen::Up { Pen::Down } else { pen }
    }

    /// The pixel value, or with groups of eight the colour, that a turtle's pen stands for.
    #[inline]
    pub(super) fn pen_ink(&self, number: usize) -> u8 {
        let colour = self.turtles[number].pen_colour;
        let ink = if colour < 0 { !colour } else { colour };
        ink.min(self.highest_value().into()) as u8
    }

    #[inline(always)]
    pub(super) fn brush(&self, number: usize, pen: Pen) -> Option<Brush> {
        let (turtle, ink) = (&self.turtles[number], self.pen_ink(number));
        Some(match (pen, self.spec.drawing.pixels) {
            (Pen::Up, _) => return None,
            (Pen::Erase, _) => self.eraser(),
            (_, PixelKind::TrueColour) => Brush::Rgb(turtle.pen_rgb),
            (_, PixelKind::GroupsOfEight) if turtle.pen_colour < 0 => Brush::Paper(ink),
            (_, PixelKind::GroupsOfEight) => Brush::Group {
                lit: true,
                ink,
                paper: self.colours.background,
            },
            (Pen::Down, PixelKind::Indexed) => Brush::Value(ink),
            (Pen::Reverse, PixelKind::Indexed) => match self.spec.turtle.reverse {
                Reverse::Toggle => Brush::Toggle(ink),
                Reverse::ExclusiveOr => Brush::ExclusiveOr(ink),
            },
        })
    }
}
