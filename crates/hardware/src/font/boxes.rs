//! Box-drawing and block characters, made by rule so that they join up at any cell size.

use super::{Font, Glyph};

/// Each character with the number of lines in its arms: up, down, left, right.
const BOXES: &str = "─0011 │1100 ┌0101 ┐0110 └1001 ┘1010 ├1101 ┤1110 ┬0111 ┴1011 ┼1111 \
    ═0022 ║2200 ╒0102 ╓0201 ╔0202 ╕0120 ╖0210 ╗0220 ╘1002 ╙2001 ╚2002 ╛1020 ╜2010 ╝2020 \
    ╞1102 ╟2201 ╠2202 ╡1120 ╢2210 ╣2220 ╤0122 ╥0211 ╦0222 ╧1022 ╨2011 ╩2022 ╪1122 ╫2211 ╬2222 \
    ━0011 ┃1100 ┏0101 ┓0110 ┗1001 ┛1010 ┣1101 ┫1110 ┳0111 ┻1011 ╋1111";
/// The quarters that U+2596 to U+259F fill. Bits 0 to 3 are the upper left, upper right, lower left
/// and lower right one.
const QUADRANTS: [u8; 10] = [4, 8, 1, 13, 9, 7, 11, 2, 6, 14];

pub(super) fn generate(font: &Font, character: char) -> Option<Glyph> {
    if let Some(arms) = BOXES
        .split_whitespace()
        .find_map(|entry| entry.strip_prefix(character))
    {
        let arms: [u8; 4] = arms.as_bytes().try_into().ok()?;
        return Some(joint(font, arms.map(|digit| digit - b'0')));
    }
    let is_block = block(font, character, 0, 0).is_some();
    if !is_block {
        return None;
    }
    Some(Glyph::from_fn(font.width, font.height, |x, y| {
        block(font, character, x, y) == Some(true)
    }))
}

/// Returns the sign for a character that the font cannot show.
pub(super) fn missing(font: &Font) -> Glyph {
    let (right, bottom) = (font.width.saturating_sub(2), font.height.saturating_sub(2));
    Glyph::from_fn(right + 1, bottom + 1, |x, y| {
        x > 0 && y > 0 && (x == 1 || x == right || y == 1 || y == bottom)
    })
}

/// Draws the lines that meet in a cell. A double line is a wide band with its middle carved out,
/// which makes its corners come right.
fn joint(font: &Font, arms: [u8; 4]) -> Glyph {
    let stroke = font.stroke as isize;
    let band = |x: usize, y: usize, lines: u8, margin: isize| {
        let x = x as isize - (font.width as isize - stroke) / 2;
        let y = y as isize - (font.height as isize - stroke) / 2;
        let (low, high) = (-margin, stroke + margin);
        let (upright, level) = ((low..high).contains(&x), (low..high).contains(&y));
        let reach = [
            upright && y < high,
            upright && y >= low,
            level && x < high,
            level && x >= low,
        ];
        arms.iter()
            .zip(reach)
            .any(|(&arm, inside)| arm == lines && inside)
    };
    Glyph::from_fn(font.width, font.height, |x, y| {
        band(x, y, 1, 0) || (band(x, y, 2, 1) && !band(x, y, 2, 0))
    })
}

/// Returns whether a pixel of a block character is lit, or `None` for any other character.
fn block(font: &Font, character: char, x: usize, y: usize) -> Option<bool> {
    let (across, down) = (x * 8 / font.width, y * 8 / font.height);
    let from = |first: char| character as usize - first as usize;
    Some(match character {
        '▀' => down < 4,
        '▁'..='█' => down + from('▁') >= 7,
        '▉'..='▏' => across + from('▉') < 7,
        '▐' => across >= 4,
        '░' => (x + 2 * y).is_multiple_of(4),
        '▒' => (x + y).is_multiple_of(2),
        '▓' => !(x + 2 * y).is_multiple_of(4),
        '▔' => down == 0,
        '▕' => across == 7,
        '▖'..='▟' => QUADRANTS[from('▖')] >> (across / 4 + down / 4 * 2) & 1 == 1,
        '\u{1fb82}' => down < 2,
        '\u{1fb87}' => across >= 6,
        '╱' => (across + down).abs_diff(7) < font.stroke,
        '╲' => across.abs_diff(down) < font.stroke,
        '◢' => across + down >= 7,
        '◣' => across <= down,
        '◤' => across + down <= 7,
        '◥' => across >= down,
        _ => return None,
    })
}
