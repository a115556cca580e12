//! The UI's text.

use std::collections::HashMap;

use retrologo_dialect::BuiltIn;
use retrologo_hardware::Font;

use super::{Canvas, Colour, Cover, Mix};
use crate::window::area::{Area, Size};

const FONTS: [&str; 3] = [
    "interface/signs-9x14.txt",
    "fonts/thin-9x14.txt",
    "fonts/symbols-8x8.txt",
];
const GLYPH_SIZE: Size = (9, 14);
/// Text is as large as leaves room for this many columns and rows.
const LEAST_GRID: Size = (63, 30);

/// A size of text, in halves of the font's own size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lettering(usize);

impl Lettering {
    const SMALLEST: usize = 2;

    pub fn for_window((width, height): Size) -> Self {
        let halves = (2 * width / (LEAST_GRID.0 * GLYPH_SIZE.0))
            .min(2 * height / (LEAST_GRID.1 * GLYPH_SIZE.1));
        Self(halves.max(Self::SMALLEST))
    }

    pub fn smaller(self) -> Self {
        Self((self.0 * 3 / 4).max(Self::SMALLEST))
    }

    pub fn larger(self) -> Self {
        Self(self.0 * 3 / 2)
    }

    pub fn cell(self) -> Size {
        (
            (GLYPH_SIZE.0 * self.0).div_ceil(2),
            GLYPH_SIZE.1 * self.0 / 2,
        )
    }

    pub fn line_height(self) -> usize {
        self.cell().1 * 9 / 7
    }

    pub fn columns(self, width: usize) -> usize {
        width / self.cell().0
    }

    pub fn width_of(self, text: &str) -> usize {
        text.chars().count() * self.cell().0
    }
}

/// The font, with each glyph kept at the sizes it has been written in.
pub struct Letters {
    font: Font,
    /// How much of each pixel of a cell is ink, in rows from the top.
    scaled: HashMap<(char, Lettering), Vec<u8>>,
}

impl Letters {
    pub fn new(built_in: &BuiltIn) -> Self {
        let read = |path| Font::parse(std::str::from_utf8(built_in.rom(path)?).ok()?).ok();
        let font = FONTS
            .into_iter()
            .filter_map(read)
            .reduce(Font::with_fallback);
        Self {
            font: font.expect("the frame's font is built in"),
            scaled: HashMap::new(),
        }
    }

    fn ink(&mut self, character: char, lettering: Lettering) -> &[u8] {
        self.scaled
            .entry((character, lettering))
            .or_insert_with(|| {
                let glyph = self.font.glyph(plain(character));
                let cover = |pixel| Cover::of(pixel, lettering.0, 2);
                let ink = |x, y| {
                    cover(y).mix(|row| {
                        cover(x).mix(|column| 0xff * u32::from(glyph.is_lit(column, row)))
                    })
                };
                let (width, height) = lettering.cell();
                (0..width * height)
                    .map(|index| ink(index % width, index / width) as u8)
                    .collect()
            })
    }

    /// Writes a text into an area, touching only the part `clip` of it.
    pub fn write(
        &mut self,
        canvas: &mut Canvas,
        [mut area, clip]: [Area; 2],
        text: &str,
        lettering: Lettering,
        colour: Colour,
    ) {
        let width = lettering.cell().0;
        for character in text.chars() {
            let cell = area.cut_left(width);
            let seen = cell.overlap(clip);
            if seen.is_empty() || character == ' ' {
                continue;
            }
            let ink = self.ink(character, lettering);
            for y in seen.top..seen.bottom() {
                let shares = &ink[(y - cell.top) * width + seen.left - cell.left..];
                for (pixel, &share) in canvas
                    .row_mut(seen, y)
                    .iter_mut()
                    .zip(shares)
                    .filter(|(_, share)| **share > 0)
                {
                    let weight = u32::from(share) + 1;
                    let paper =
                        Mix::default().plus(Colour::from_ne_bytes(*pixel), Mix::WHOLE - weight);
                    *pixel = paper.plus(colour, weight).colour().to_ne_bytes();
                }
            }
        }
    }
}

/// A typewriter's sign for a printer's.
fn plain(character: char) -> char {
    match character {
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        '–' | '—' | '−' => '-',
        other => other,
    }
}
