//! Accented letters, put together from a letter and a combining mark.

use unicode_normalization::char::{canonical_combining_class, decompose_canonical};

use super::{Font, Glyph};

/// Unicode's combining class of the marks that stand above a letter.
const ABOVE: u8 = 230;
/// A letter squeezed below this height cannot be read.
const LEAST_LETTER_ROWS: usize = 5;
const DOTLESS_I: char = '\u{131}';

pub(super) fn compose(font: &Font, character: char) -> Option<Glyph> {
    let mut parts = Vec::new();
    decompose_canonical(character, |part| parts.push(part));
    let &[letter, mark] = parts.as_slice() else {
        return None;
    };
    let above = canonical_combining_class(mark) == ABOVE;
    let letter = if letter == 'i' && above {
        DOTLESS_I
    } else {
        letter
    };
    let (letter, mark) = (*font.drawn.get(&letter)?, *font.drawn.get(&mark)?);
    if above {
        return with_mark_above(letter, mark);
    }
    Some(Glyph::from_fn(font.width, font.height, |x, y| {
        letter.is_lit(x, y) || mark.is_lit(x, y)
    }))
}

/// Puts the mark over the letter, with a blank row between them if there is room.
fn with_mark_above(mut letter: Glyph, mark: Glyph) -> Option<Glyph> {
    let mark_rows: Vec<u16> = mark.rows.into_iter().filter(|&row| row != 0).collect();
    let mut top = letter.rows.iter().position(|&row| row != 0)?;
    let bottom = letter.rows.iter().rposition(|&row| row != 0)?;
    // The letter makes room by losing the rows that are most like the ones above them.
    while top <= mark_rows.len() && bottom - top >= LEAST_LETTER_ROWS {
        let difference = |&y: &usize| (letter.rows[y] ^ letter.rows[y - 1]).count_ones();
        let spare = (top + 1..bottom).min_by_key(difference)?;
        letter.rows.copy_within(top..spare, top + 1);
        letter.rows[top] = 0;
        top += 1;
    }
    let start = top.saturating_sub(mark_rows.len() + 1);
    for (row, mark_row) in letter.rows[start..].iter_mut().zip(mark_rows) {
        *row |= mark_row;
    }
    Some(letter)
}
