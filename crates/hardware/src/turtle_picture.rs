//! The turtle's picture: read from text art, and turned to face any direction.

use crate::canvas::Point;

const MOST_PICTURE_PIXELS: usize = 32;
/// Each pixel of a turned picture is judged at this many points in each direction.
const SAMPLES: u32 = 4;

type Rows = Vec<Vec<bool>>;

/// Pictures of the turtle at evenly spaced headings, clockwise from the one that faces up.
#[derive(Debug)]
pub(crate) struct TurtlePicture {
    pivot: [f64; 2],
    pictures: Vec<Rows>,
}

impl TurtlePicture {
    /// Reads a size, a pivot and the pictures, which may stand side by side with spaces between.
    pub fn parse(text: &str) -> Option<Self> {
        let mut lines = text
            .lines()
            .map(str::trim)
            .filter(|line| !line.starts_with(';'));
        let [width, height] = parse_pair(lines.next()?, "size")?;
        let pivot = parse_pair(lines.next()?, "pivot")?;
        let lines: Vec<&str> = lines.collect();
        let mut pictures: Vec<Rows> = Vec::new();
        for band in lines.chunks((height as usize).max(1)) {
            let first = pictures.len();
            pictures.resize(first + band[0].split_whitespace().count(), Rows::new());
            for line in band {
                for (index, row) in line.split_whitespace().enumerate() {
                    let row = row.chars().map(|pixel| pixel == '#').collect();
                    pictures.get_mut(first + index)?.push(row);
                }
            }
        }
        let fits = |rows: &Rows| {
            rows.len() as f64 == height && rows.iter().all(|row| row.len() as f64 == width)
        };
        let is_whole = !pictures.is_empty() && pictures.iter().all(fits);
        is_whole.then_some(Self { pivot, pictures })
    }

    /// Returns the pixels that the turtle covers at a heading, as offsets from the pivot's pixel.
    /// They are those of the nearest picture, turned by what is left of the angle.
    pub fn turned(&self, degrees: f64, stretch: f64) -> Vec<Point> {
        let spacing = 360.0 / self.pictures.len() as f64;
        let nearest = (degrees / spacing).round();
        let index = nearest as usize % self.pictures.len();
        let rest = match self.pictures.len() {
            1 => degrees,
            _ => degrees - nearest * spacing,
        };
        self.covered(&self.pictures[index], rest, stretch)
    }

    /// Returns the pixels that a turned picture covers by half or more.
    fn covered(&self, rows: &Rows, degrees: f64, stretch: f64) -> Vec<Point> {
        let is_lit = |x: f64, y: f64| {
            let pixel = || rows.get(y as usize)?.get(x as usize);
            x >= 0.0 && y >= 0.0 && pixel() == Some(&true)
        };
        let (sine, cosine) = degrees.to_radians().sin_cos();
        let [pivot_x, pivot_y] = self.pivot;
        let is_covered = |offset: &Point| {
            let within = |sample: u32| (f64::from(sample) + 0.5) / f64::from(SAMPLES);
            let hits = (0..SAMPLES * SAMPLES).filter(|sample| {
                let x = (offset.x as f64 + within(sample % SAMPLES) - pivot_x.fract()) * stretch;
                let y = offset.y as f64 + within(sample / SAMPLES) - pivot_y.fract();
                let (x, y) = (x * cosine + y * sine, y * cosine - x * sine);
                is_lit(pivot_x + x / stretch, pivot_y + y)
            });
            hits.count() as u32 * 2 >= SAMPLES * SAMPLES
        };
        let width = rows.first().map_or(0, Vec::len);
        let reach = width.max(rows.len()) as i64 + 1;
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
