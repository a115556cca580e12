//! Lays out screens and text in one picture of square pixels.

use retrologo_hardware::{Font, Picture, Rgb};

const PAPER: Rgb = [24, 26, 33];
const INK: Rgb = [226, 228, 235];
const MARGIN: usize = 8;
const TILE_WIDTH: usize = 464;
const TILE_HEIGHT: usize = 348;
const TILES_ACROSS: usize = 4;
const SIDE_WIDTH: usize = 400;
const PROGRAM_COLUMNS: usize = 46;
const LINE_GAP: usize = 3;
/// A shrunken pixel is sampled twice along each side, so that thin lines survive.
const SAMPLE_OFFSETS: [f64; 2] = [0.25, 0.75];

/// A rectangle of a montage, in pixels.
#[derive(Clone, Copy)]
struct Area {
    left: usize,
    top: usize,
    width: usize,
    height: usize,
}

/// A picture in which screens and text are being laid out.
pub struct Montage<'a> {
    picture: &'a mut Picture,
    font: &'a Font,
}

impl<'a> Montage<'a> {
    fn blank(picture: &'a mut Picture, font: &'a Font, width: usize, height: usize) -> Self {
        picture.width = width;
        picture.height = height;
        picture.pixel_aspect = 1.0;
        picture.pixels.clear();
        picture.pixels.resize(width * height, PAPER);
        Self { picture, font }
    }

    /// Makes room for a number of tiles. Those that are on the picture already stay there.
    pub fn for_tiles(picture: &'a mut Picture, font: &'a Font, tiles: usize) -> Self {
        if !picture.pixels.is_empty() {
            return Self { picture, font };
        }
        let width = tiles.min(TILES_ACROSS) * (TILE_WIDTH + MARGIN) + MARGIN;
        let height = tiles.div_ceil(TILES_ACROSS) * tile_pitch(font) + MARGIN;
        Self::blank(picture, font, width, height)
    }

    /// Puts a screen into its tile, in its true proportions, above a label.
    pub fn draw_tile(&mut self, index: usize, screen: &Picture, label: &str) {
        let left = MARGIN + index % TILES_ACROSS * (TILE_WIDTH + MARGIN);
        let top = MARGIN + index / TILES_ACROSS * tile_pitch(self.font);
        let rows = self.picture.pixels.chunks_mut(self.picture.width);
        for row in rows.skip(top).take(TILE_HEIGHT) {
            row[left..left + TILE_WIDTH].copy_from_slice(&[PAPER; TILE_WIDTH]);
        }
        self.fit(
            screen,
            Area {
                left,
                top,
                width: TILE_WIDTH,
                height: TILE_HEIGHT,
            },
        );
        let label_width = label.chars().count() * self.font.width();
        self.write(
            label,
            left + TILE_WIDTH.saturating_sub(label_width) / 2,
            top + TILE_HEIGHT + MARGIN,
        );
    }

    /// Makes a picture of the last lines of a program, with a screen of square pixels on their right.
    pub fn write_beside(picture: &'a mut Picture, font: &'a Font, program: &str, screen: &Picture) {
        let left = PROGRAM_COLUMNS * font.width() + 2 * MARGIN;
        let mut montage = Self::blank(picture, font, left + screen.width, screen.height);
        let rows = montage.picture.pixels.chunks_mut(left + screen.width);
        for (row, source) in rows.zip(screen.pixels.chunks(screen.width)) {
            row[left..].copy_from_slice(source);
        }
        let pitch = font.height() + LINE_GAP;
        let visible = screen.height.saturating_sub(MARGIN) / pitch;
        let hidden = program.lines().count().saturating_sub(visible);
        for (row, line) in program.lines().skip(hidden).enumerate() {
            montage.write(line, MARGIN, MARGIN + row * pitch);
        }
    }

    /// Makes a picture of a screen, with room on its right for what is attached to the machine.
    pub fn attach_beside(
        picture: &'a mut Picture,
        font: &'a Font,
        screen: &Picture,
        side: Option<&Picture>,
    ) {
        let width = screen.width;
        let height = (screen.height as f64 * screen.pixel_aspect).ceil() as usize;
        let mut montage = Self::blank(picture, font, width + SIDE_WIDTH + 2 * MARGIN, height);
        montage.stretch(
            screen,
            Area {
                left: 0,
                top: 0,
                width,
                height,
            },
        );
        if let Some(side) = side {
            montage.fit(
                side,
                Area {
                    left: width + MARGIN,
                    top: 0,
                    width: SIDE_WIDTH,
                    height,
                },
            );
        }
    }

    /// Centres a screen in an area, as large as its true proportions allow.
    fn fit(&mut self, screen: &Picture, room: Area) {
        let true_height = screen.height as f64 * screen.pixel_aspect;
        let scale = (room.width as f64 / screen.width as f64).min(room.height as f64 / true_height);
        let width = (screen.width as f64 * scale) as usize;
        let height = (true_height * scale) as usize;
        let left = room.left + (room.width - width) / 2;
        let top = room.top + (room.height - height) / 2;
        self.stretch(
            screen,
            Area {
                left,
                top,
                width,
                height,
            },
        );
    }

    fn stretch(&mut self, screen: &Picture, area: Area) {
        let samples = |from: usize, to: usize| {
            (0..to).map(move |at| {
                SAMPLE_OFFSETS
                    .map(|offset| ((at as f64 + offset) * from as f64 / to as f64) as usize)
            })
        };
        let columns: Vec<[usize; 2]> = samples(screen.width, area.width).collect();
        for (y, rows) in samples(screen.height, area.height).enumerate() {
            let [upper, lower] = rows.map(|row| &screen.pixels[row * screen.width..]);
            let start = (area.top + y) * self.picture.width + area.left;
            for (pixel, &[left, right]) in self.picture.pixels[start..].iter_mut().zip(&columns) {
                *pixel = mixed(
                    mixed(upper[left], upper[right]),
                    mixed(lower[left], lower[right]),
                );
            }
        }
    }

    fn write(&mut self, text: &str, left: usize, top: usize) {
        let width = self.font.width();
        let height = self.font.height();
        let room = self.picture.width.saturating_sub(left) / width;
        for (column, character) in text.chars().take(room).enumerate() {
            let glyph = self.font.glyph(character);
            for y in 0..height {
                let start = (top + y) * self.picture.width + left + column * width;
                for x in 0..width {
                    if glyph.is_lit(x, y) {
                        self.picture.pixels[start + x] = INK;
                    }
                }
            }
        }
    }
}

/// Returns the distance from the top of one row of tiles to the top of the next.
fn tile_pitch(font: &Font) -> usize {
    TILE_HEIGHT + font.height() + 3 * MARGIN
}

fn mixed(one: Rgb, other: Rgb) -> Rgb {
    [
        one[0].midpoint(other[0]),
        one[1].midpoint(other[1]),
        one[2].midpoint(other[2]),
    ]
}
