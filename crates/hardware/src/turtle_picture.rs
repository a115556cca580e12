//! The turtle's picture: read from text art, and turned to face any direction.

use crate::canvas::Point;

const MOST_PICTURE_PIXELS: usize = 32;
/// Each pixel of a turned picture is judged at this many points in each direction.
const SAMPLES: u32 = 4;

/// A picture of the turtle facing up.
#[derive(Debug)]
pub(crate) struct TurtlePicture {
    pivot: [f64; 2],
    rows: Vec<Vec<bool>>,
}

impl TurtlePicture {
    pub fn parse(text: &str) -> Option<Self> {
        let mut lines = text
            .lines()
            .map(str::trim)
            .filter(|line| !line.starts_with(';'));
        let [width, height] = parse_pair(lines.next()?, "size")?;
        let pivot = parse_pair(lines.next()?, "pivot")?;
        let rows: Vec<Vec<bool>> = lines
            .map(|row| row.chars().map(|c| c == '#').collect())
            .collect();
        let fits = rows.len() as f64 == height && rows.iter().all(|row| row.len() as f64 == width);
        fits.then_some(Self { pivot, rows })
    }

    fn is_lit(&self, x: f64, y: f64) -> bool {
        let pixel = || self.rows.get(y as usize)?.get(x as usize);
        x >= 0.0 && y >= 0.0 && pixel() == Some(&true)
    }

    /// Returns the pixels that the picture covers by half or more, as offsets from the pivot's
    /// pixel.
    pub fn turned(&self, degrees: f64, stretch: f64) -> Vec<Point> {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        let [pivot_x, pivot_y] = self.pivot;
        let is_covered = |offset: &Point| {
            let within = |sample: u32| (f64::from(sample) + 0.5) / f64::from(SAMPLES);
            let hits = (0..SAMPLES * SAMPLES).filter(|sample| {
                let x = (offset.x as f64 + within(sample % SAMPLES) - pivot_x.fract()) * stretch;
                let y = offset.y as f64 + within(sample / SAMPLES) - pivot_y.fract();
                let (x, y) = (x * cosine + y * sine, y * cosine - x * sine);
                self.is_lit(pivot_x + x / stretch, pivot_y + y)
            });
            hits.count() as u32 * 2 >= SAMPLES * SAMPLES
        };
        let width = self.rows.first().map_or(0, Vec::len);
        let reach = width.max(self.rows.len()) as i64 + 1;
        let square = (-reach..=reach).flat_map(|y| (-reach..=reach).map(move |x| Point { x, y }));
        square.filter(is_covered).collect()
    }
}

/// Reads a line of a keyword and two numbers, such as `size 8 16`.
fn parse_pair(line: &str, keyword: &str) -> Option<[f64; 2]> {
    let (first, second) = line.strip_prefix(keyword)?.trim().split_once(' ')?;
    let pair = [first.parse().ok()?, second.trim().parse().ok()?];
    let allowed = 0.0..=MOST_PICTURE_PIXELS as f64;
    pair.iter()
        .all(|number| allowed.contains(number))
        .then_some(pair)
}
