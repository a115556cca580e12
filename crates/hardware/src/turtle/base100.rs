//! A turtle that keeps its pixel as two base-100 numbers, with y downwards.

use std::sync::{Arc, LazyLock};

use retrologo_number::Number;
use retrologo_number::base100::Base100;

use super::{Field, Geometry, Refusal};
use crate::canvas::{Line, Point};

const STEPS_PER_PIXEL: Base100 = Base100::new(2, 0);
const RIGHT_ANGLE: Base100 = Base100::new(90, 0);

type Pair = [Base100; 2];

/// The polynomials are slow, so whole headings are worked out once.
static WHOLE_DIRECTIONS: LazyLock<Vec<Pair>> = LazyLock::new(|| {
    (0..360)
        .map(|degrees| direction(Base100::from(degrees)))
        .collect()
});

fn direction(heading: Base100) -> Pair {
    [(RIGHT_ANGLE - heading).raw_cosine(), -heading.raw_cosine()]
}

/// Returns the pixels covered by one step in a direction.
fn stride([across, down]: Pair, aspect: Base100) -> Pair {
    [across / STEPS_PER_PIXEL, aspect * down / STEPS_PER_PIXEL]
}

/// Returns each whole heading as a number, with its stride.
fn whole_strides(aspect: Base100) -> Arc<[(Base100, Pair)]> {
    let entry = |(degrees, &direction): (i64, &Pair)| (degrees.into(), stride(direction, aspect));
    (0..).zip(WHOLE_DIRECTIONS.iter()).map(entry).collect()
}

/// Refuses an input or a pixel's coordinate of 10,000 or more in size.
#[inline]
fn limited(value: Base100) -> Result<Base100, Refusal> {
    if value.has_four_digits_at_most() {
        Ok(value)
    } else {
        Err(Refusal::BadNumber)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Pose {
    field: Field,
    aspect: Base100,
    whole_strides: Arc<[(Base100, Pair)]>,
    position: Pair,
    heading: Base100,
    /// The heading when it is whole, which lets a whole turn skip the arithmetic.
    whole_heading: Option<i64>,
    pub(super) stride: Pair,
}

impl Pose {
    pub fn new(field: Field, aspect: f64) -> Self {
        let aspect = Base100::new((aspect * 1e8).round() as i64, -8);
        let whole_strides = whole_strides(aspect);
        let (_, stride) = whole_strides[0];
        Self {
            field,
            aspect,
            whole_strides,
            position: Self::home(field),
            heading: Base100::ZERO,
            whole_heading: Some(0),
            stride,
        }
    }

    fn home(field: Field) -> Pair {
        [field.home.x, field.home.y].map(Base100::from)
    }

    fn face(&mut self, degrees: Base100) {
        self.heading = degrees.normalised_angle();
        self.whole_heading = None;
        match Number::from(self.heading).to_integer() {
            Some(whole @ 0..360) => self.face_whole(whole),
            _ => self.stride = stride(direction(self.heading), self.aspect),
        }
    }

    #[inline]
    fn face_whole(&mut self, degrees: i64) {
        self.whole_heading = Some(degrees);
        let (heading, stride) = self.whole_strides[degrees as usize];
        self.heading = heading;
        self.stride = stride;
    }
}

impl Geometry for Pose {
    type Position = Pair;

    fn position(&self) -> Pair {
        self.position
    }

    fn set_position(&mut self, position: Pair) {
        self.position = position;
    }

    fn reset(&mut self) {
        self.position = Self::home(self.field);
        self.face_whole(0);
    }

    #[inline(always)]
    fn position_ahead(&self, steps: &Number, backwards: bool) -> Result<Pair, Refusal> {
        let steps = limited(steps.into())?;
        let steps = if backwards { -steps } else { steps };
        let [x, y] = self.position;
        let [across, down] = self.stride;
        Ok([limited(x + across * steps)?, limited(y + down * steps)?])
    }

    fn position_at(&self, x: Option<&Number>, y: Option<&Number>) -> Result<Pair, Refusal> {
        let [mut column, mut row] = self.position;
        let [home_x, home_y] = Self::home(self.field);
        if let Some(x) = x {
            column = limited(x.into())? / STEPS_PER_PIXEL + home_x;
        }
        if let Some(y) = y {
            row = -(self.aspect * limited(y.into())? / STEPS_PER_PIXEL) + home_y;
        }
        Ok([limited(column)?, limited(row)?])
    }

    fn coordinates(&self, [column, row]: Pair) -> [Number; 2] {
        let [home_x, home_y] = Self::home(self.field);
        let y = (-(row - home_y) * STEPS_PER_PIXEL)
            .checked_div(self.aspect)
            .unwrap_or_default();
        [((column - home_x) * STEPS_PER_PIXEL).into(), y.into()]
    }

    #[inline]
    fn pixel(&self, [column, row]: Pair) -> Option<Point> {
        Some(Point {
            x: column.pixel().into(),
            y: row.pixel().into(),
        })
    }

    fn exact_pixel(&self, position: Pair) -> [f64; 2] {
        // These pixels are found by rounding down, so their centres lie at the halves.
        position.map(|coordinate| coordinate.to_f64() - 0.5)
    }

    #[inline]
    fn line(from: Point, to: Point) -> Line {
        Line::new(from, to, |longer, step| {
            (longer - i64::from(step.x + step.y > 0)) / 2
        })
    }

    fn is_inside(&self, _: Pair, pixel: Point) -> bool {
        self.field.contains(pixel)
    }

    /// Crosses one edge at a time, since each sum may lose digits.
    fn wrapped(&self, [column, row]: Pair, pixel: Point) -> Pair {
        let wrap = |mut coordinate: Base100, tiles: i64, size: i64| {
            let shift = Base100::from(size * tiles.signum());
            for _ in 0..tiles.abs() {
                coordinate = coordinate - shift;
            }
            coordinate
        };
        let (tile, size) = (self.field.tile(pixel), self.field.size);
        [wrap(column, tile.x, size.x), wrap(row, tile.y, size.y)]
    }

    fn heading(&self) -> Number {
        self.heading.into()
    }

    fn set_heading(&mut self, degrees: &Number) -> Result<(), Refusal> {
        self.face(limited(degrees.into())?);
        Ok(())
    }

    #[inline]
    fn turn(&mut self, degrees: &Number, clockwise: bool) -> Result<(), Refusal> {
        if let (Some(heading), Some(whole @ -9999..=9999)) =
            (self.whole_heading, degrees.to_integer())
        {
            let change = if clockwise { whole } else { -whole };
            self.face_whole((heading + change).rem_euclid(360));
        } else {
            let degrees = limited(degrees.into())?;
            let change = if clockwise { degrees } else { -degrees };
            self.face(self.heading + change);
        }
        Ok(())
    }

    fn aspect(&self) -> Number {
        self.aspect.into()
    }

    fn set_aspect(&mut self, aspect: &Number) -> Result<(), Refusal> {
        self.aspect = aspect.into();
        self.whole_strides = whole_strides(self.aspect);
        self.face(self.heading);
        Ok(())
    }
}
