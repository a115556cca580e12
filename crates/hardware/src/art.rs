//! What a machine has built in: its glyphs, and its turtle facing every way.

use std::sync::OnceLock;

use crate::canvas::Point;
use crate::spec::{Figure, MachineSpec, SpecError};
use crate::{Font, FontError, Glyph};

const MOST_PICTURE_PIXELS: usize = 32;
/// Each pixel of a turned picture is judged at this many points in each direction.
const SAMPLES: u32 = 4;

/// Why a machine cannot be built from its table.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum MachineError {
    #[error(transparent)]
    Spec(#[from] SpecError),
    #[error("{key} names {file}, which is not among the built-in files")]
    MissingRom { key: &'static str, file: String },
    #[error("{file} is not a font: {cause}")]
    BadFont { file: String, cause: FontError },
    #[error("{file} is not a turtle's picture: it needs a size, a pivot, and rows of . and #")]
    BadPicture { file: String },
    #[error("text.fonts has cells too large for text.size to fit in screen.size")]
    FontTooLarge,
}

/// Finds a file under `roms/`.
pub type Roms<'a, 'rom> = &'a dyn Fn(&str) -> Option<&'rom [u8]>;

#[derive(Debug)]
pub(crate) struct Art {
    pub cell_width: usize,
    pub cell_height: usize,
    /// By the machine's code.
    pub glyphs: Vec<Glyph>,
    turtle: Option<Upright>,
    /// How many times as wide as high a pixel of that picture is.
    turtle_stretch: f64,
    /// For each direction that it has faced, the turtle's pixels as offsets from its position.
    turned: Vec<OnceLock<Vec<Point>>>,
}

impl Art {
    pub fn new(
        spec: &MachineSpec,
        characters: &[char; 256],
        rom: Roms,
    ) -> Result<Self, MachineError> {
        let font = load_font(&spec.text.fonts, rom)?;
        let (width, height) = (font.width(), font.height());
        let ([columns, rows], [screen_width, screen_height]) = (spec.text.size, spec.screen.size);
        if columns * width > screen_width || rows * height > screen_height {
            return Err(MachineError::FontTooLarge);
        }
        let glyph = |code: u8| match spec
            .text
            .inverse_from
            .and_then(|first| code.checked_sub(first))
        {
            Some(plain) => {
                let plain = font.glyph(characters[usize::from(plain)]);
                Glyph::from_fn(width, height, |x, y| !plain.is_lit(x, y))
            }
            None => font.glyph(characters[usize::from(code)]),
        };
        let glyphs = (0..=u8::MAX).map(glyph).collect();
        Ok(Self {
            cell_width: width,
            cell_height: height,
            glyphs,
            turtle: spec
                .turtle
                .picture
                .as_ref()
                .map(|file| load_turtle(file, rom))
                .transpose()?,
            turtle_stretch: if spec.turtle.figure == Figure::Sprite {
                2.0
            } else {
                1.0
            },
            turned: vec![OnceLock::new(); usize::from(spec.turtle.turns).max(1)],
        })
    }

    /// The turtle's picture that is nearest to a direction in degrees clockwise from up.
    pub fn turtle(&self, bearing: f64) -> &[Point] {
        let Some(upright) = &self.turtle else {
            return &[];
        };
        let turns = self.turned.len();
        let turn = (bearing * turns as f64 / 360.0 + 0.5) as usize % turns;
        self.turned[turn]
            .get_or_init(|| upright.turned(turn as f64 * 360.0 / turns as f64, self.turtle_stretch))
    }
}

fn read(key: &'static str, file: &str, rom: Roms) -> Result<String, MachineError> {
    let bytes = rom(file).ok_or_else(|| MachineError::MissingRom {
        key,
        file: file.to_owned(),
    })?;
    Ok(String::from_utf8_lossy(bytes).into_owned())
}

fn load_font(files: &[String], rom: Roms) -> Result<Font, MachineError> {
    let load = |file: &String| {
        let text = read("text.fonts", file, rom)?;
        Font::parse(&text).map_err(|cause| MachineError::BadFont {
            file: file.clone(),
            cause,
        })
    };
    files[1..].iter().try_fold(load(&files[0])?, |font, file| {
        Ok(font.with_fallback(load(file)?))
    })
}

fn load_turtle(file: &str, rom: Roms) -> Result<Upright, MachineError> {
    let text = read("turtle.picture", file, rom)?;
    Upright::parse(&text).ok_or_else(|| MachineError::BadPicture {
        file: file.to_owned(),
    })
}

/// A picture of the turtle facing up.
#[derive(Debug)]
struct Upright {
    pivot: [f64; 2],
    rows: Vec<Vec<bool>>,
}

impl Upright {
    fn parse(text: &str) -> Option<Self> {
        let mut lines = text
            .lines()
            .map(str::trim)
            .filter(|line| !line.starts_with(';'));
        let mut pair = |keyword: &str| -> Option<[f64; 2]> {
            let (first, second) = lines
                .next()?
                .strip_prefix(keyword)?
                .trim()
                .split_once(' ')?;
            let pair = [first.parse().ok()?, second.trim().parse().ok()?];
            pair.iter()
                .all(|at| (0.0..=MOST_PICTURE_PIXELS as f64).contains(at))
                .then_some(pair)
        };
        let ([width, height], pivot) = (pair("size")?, pair("pivot")?);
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

    /// The pixels that the picture covers by half or more, as offsets from the pivot's pixel.
    fn turned(&self, degrees: f64, stretch: f64) -> Vec<Point> {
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
        let reach = self
            .rows
            .iter()
            .map(Vec::len)
            .fold(self.rows.len(), usize::max) as i64
            + 1;
        let square = (-reach..=reach).flat_map(|y| (-reach..=reach).map(move |x| Point { x, y }));
        square.filter(is_covered).collect()
    }
}
