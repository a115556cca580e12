//! Fonts, read from text art.
//!
//! A file gives `size WIDTH HEIGHT`, perhaps `stroke THICKNESS`, and then bands of glyphs: a line
//! starting with `=` that names them (as themselves or as `U+0301`), and one line of `.` and `#`
//! for each of their rows. Lines starting with `;` are comments.

mod accents;
mod boxes;

use std::collections::BTreeMap;

/// The most pixels that a glyph has in either direction.
pub const MAX_GLYPH_SIZE: usize = 16;

/// The picture of one character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Glyph {
    /// The rows from the top, each with its leftmost pixel in bit 0.
    rows: [u16; MAX_GLYPH_SIZE],
}

impl Glyph {
    /// Returns whether a pixel, counted from the top left, is ink.
    pub fn is_lit(&self, x: usize, y: usize) -> bool {
        x < MAX_GLYPH_SIZE && self.rows.get(y).is_some_and(|row| row >> x & 1 == 1)
    }

    pub(crate) fn from_fn(width: usize, height: usize, lit: impl Fn(usize, usize) -> bool) -> Self {
        let mut glyph = Self::default();
        for (y, row) in glyph.rows.iter_mut().enumerate().take(height) {
            *row = (0..width)
                .filter(|&x| lit(x, y))
                .fold(0, |row, x| row | 1 << x);
        }
        glyph
    }

    /// Returns the positions of the ink.
    pub(crate) fn lit_pixels(self) -> impl Iterator<Item = (usize, usize)> {
        (0..MAX_GLYPH_SIZE)
            .filter(move |&y| self.rows[y] != 0)
            .flat_map(|y| (0..MAX_GLYPH_SIZE).map(move |x| (x, y)))
            .filter(move |&(x, y)| self.is_lit(x, y))
    }
}

/// What is wrong with a font's text.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {expected} is expected")]
pub struct FontError {
    line: usize,
    expected: &'static str,
}

/// Glyphs of one size, by Unicode character.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Font {
    width: usize,
    height: usize,
    stroke: usize,
    drawn: BTreeMap<char, Glyph>,
}

const SIZE_LINE: &str = "`size WIDTH HEIGHT`, each from 1 to 16,";
const ART_LINE: &str = "a row of . and # for each glyph named";

impl Font {
    pub fn parse(text: &str) -> Result<Self, FontError> {
        let mut lines = (1..)
            .zip(text.trim_start_matches('\u{feff}').lines().map(str::trim))
            .filter(|(_, text)| !text.is_empty() && !text.starts_with(';'));
        let (line, header) = lines.next().unwrap_or((1, ""));
        let Some(&[width, height]) = parse_sizes(header, "size").as_deref() else {
            return Err(FontError {
                line,
                expected: SIZE_LINE,
            });
        };
        let mut font = Self {
            width,
            height,
            stroke: 1,
            drawn: BTreeMap::new(),
        };
        while let Some((line, text)) = lines.next() {
            if let Some(&[stroke]) = parse_sizes(text, "stroke").as_deref() {
                font.stroke = stroke;
                continue;
            }
            let names = band_names(text).ok_or(FontError {
                line,
                expected: "= and the characters of a band",
            })?;
            for y in 0..height {
                let (line, art) = lines.next().unwrap_or((line, ""));
                font.read_row(&names, y, art).ok_or(FontError {
                    line,
                    expected: ART_LINE,
                })?;
            }
        }
        Ok(font)
    }

    /// Reads row `y` of each glyph of a band, or returns `None` if the line is not such a row.
    fn read_row(&mut self, names: &[char], y: usize, art: &str) -> Option<()> {
        let mut pieces = art.split_whitespace();
        for &name in names {
            let piece = pieces.next().filter(|piece| piece.len() == self.width)?;
            self.drawn.entry(name).or_default().rows[y] = parse_row(piece)?;
        }
        pieces.next().is_none().then_some(())
    }

    /// Takes from another font the glyphs that this one lacks.
    #[must_use]
    pub fn with_fallback(mut self, other: Self) -> Self {
        for (character, glyph) in other.drawn {
            let cropped = Glyph::from_fn(self.width, self.height, |x, y| glyph.is_lit(x, y));
            self.drawn.entry(character).or_insert(cropped);
        }
        self
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    /// Returns the picture of a character, or a hollow box if the font cannot show it.
    pub fn glyph(&self, character: char) -> Glyph {
        self.find(character).unwrap_or_else(|| boxes::missing(self))
    }

    /// Returns the picture of a character, if it is drawn or can be made by rule.
    pub fn find(&self, character: char) -> Option<Glyph> {
        if character.is_whitespace() || character.is_control() {
            return Some(Glyph::default());
        }
        (self.drawn.get(&character).copied())
            .or_else(|| accents::compose(self, character))
            .or_else(|| boxes::generate(self, character))
    }
}

/// Reads a row of `.` and `#` as bits, with the leftmost pixel in bit 0.
fn parse_row(art: &str) -> Option<u16> {
    let mut row = 0;
    for (x, pixel) in art.bytes().enumerate() {
        match pixel {
            b'.' => {}
            b'#' => row |= 1 << x,
            _ => return None,
        }
    }
    Some(row)
}

/// Reads the sizes that follow a keyword.
fn parse_sizes(line: &str, keyword: &str) -> Option<Vec<usize>> {
    let words = line.strip_prefix(keyword)?.split_whitespace();
    words
        .map(|word| {
            word.parse()
                .ok()
                .filter(|size| (1..=MAX_GLYPH_SIZE).contains(size))
        })
        .collect()
}

fn band_names(line: &str) -> Option<Vec<char>> {
    let name = |word: &str| match word.strip_prefix("U+") {
        Some(hex) => char::from_u32(u32::from_str_radix(hex, 16).ok()?),
        None => word.parse().ok(),
    };
    line.strip_prefix('=')?
        .split_whitespace()
        .map(name)
        .collect()
}
