//! What a machine has built in: its glyphs, and its turtle facing every way.

use std::sync::OnceLock;

use crate::canvas::Point;
use crate::spec::{Figure, MachineSpec, SpecError};
use crate::turtle_picture::TurtlePicture;
use crate::{Font, FontError, Glyph};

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

/// A function that finds a file under `roms/`.
pub type Roms<'a, 'rom> = &'a dyn Fn(&str) -> Option<&'rom [u8]>;

/// The pictures that a machine has built in.
#[derive(Debug)]
pub(crate) struct Art {
    pub cell_width: usize,
    pub cell_height: usize,
    /// The glyph of each of the machine's codes.
    pub glyphs: Vec<Glyph>,
    turtle: Option<TurtlePicture>,
    /// The width of a pixel of the turtle's picture, divided by its height.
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
        let [columns, rows] = spec.text.size;
        let [screen_width, screen_height] = spec.screen.size;
        if columns * width > screen_width || rows * height > screen_height {
            return Err(MachineError::FontTooLarge);
        }
        let glyph = |code: u8| match spec.text.inverse_from {
            Some(first) if code >= first => {
                let plain = font.glyph(characters[usize::from(code - first)]);
                Glyph::from_fn(width, height, |x, y| !plain.is_lit(x, y))
            }
            _ => font.glyph(characters[usize::from(code)]),
        };
        let glyphs = (0..=u8::MAX).map(glyph).collect();
        let turtle = match &spec.turtle.picture {
            Some(file) => Some(load_turtle(file, rom)?),
            None => None,
        };
        Ok(Self {
            cell_width: width,
            cell_height: height,
            glyphs,
            turtle,
            turtle_stretch: if spec.turtle.figure == Figure::Sprite {
                2.0
            } else {
                1.0
            },
            turned: vec![OnceLock::new(); usize::from(spec.turtle.turns).max(1)],
        })
    }

    /// Returns the turtle's picture that is nearest to a direction in degrees clockwise from up.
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

fn read_rom(key: &'static str, file: &str, rom: Roms) -> Result<String, MachineError> {
    let bytes = rom(file).ok_or_else(|| MachineError::MissingRom {
        key,
        file: file.to_owned(),
    })?;
    Ok(String::from_utf8_lossy(bytes).into_owned())
}

fn load_font(files: &[String], rom: Roms) -> Result<Font, MachineError> {
    let load = |file: &String| {
        let text = read_rom("text.fonts", file, rom)?;
        Font::parse(&text).map_err(|cause| MachineError::BadFont {
            file: file.clone(),
            cause,
        })
    };
    let mut font = load(&files[0])?;
    for file in &files[1..] {
        font = font.with_fallback(load(file)?);
    }
    Ok(font)
}

fn load_turtle(file: &str, rom: Roms) -> Result<TurtlePicture, MachineError> {
    let text = read_rom("turtle.picture", file, rom)?;
    TurtlePicture::parse(&text).ok_or_else(|| MachineError::BadPicture {
        file: file.to_owned(),
    })
}
