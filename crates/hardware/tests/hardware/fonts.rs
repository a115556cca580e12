//! Reading fonts, and the glyphs that are made by rule.

use retrologo_hardware::Font;

use crate::rig::ROMS;

fn art(font: &Font, character: char) -> Vec<String> {
    let glyph = font.glyph(character);
    let row = |y| {
        (0..font.width())
            .map(|x| if glyph.is_lit(x, y) { '#' } else { '.' })
            .collect()
    };
    (0..font.height()).map(row).collect()
}

#[test]
fn every_text_font_tells_all_the_languages_letters_apart() {
    let letters = "àâçéèêëîïôùûüáãíóõúñäöåæøßÀÂÇÉÈÊËÎÏÔÙÛÜÁÃÍÓÕÚÑÄÖÅÆØ¿¡§→";
    for (name, text) in ROMS
        .iter()
        .filter(|(name, _)| name.contains("fonts/") && !name.contains("symbols"))
    {
        let font = Font::parse(text).unwrap();
        let mut seen = Vec::new();
        for character in (' '..='~').chain(letters.chars()) {
            let glyph = font
                .find(character)
                .unwrap_or_else(|| panic!("{name} lacks {character}"));
            // A low cell has no room for an accent over a full capital.
            if character.is_ascii() || !character.is_uppercase() {
                assert!(
                    !seen.contains(&glyph),
                    "{character} looks like another in {name}"
                );
            }
            seen.push(glyph);
        }
    }
}

#[test]
fn a_capital_is_squeezed_to_make_room_for_its_accent() {
    let text =
        "size 3 7\n= E U+0301\n### ..#\n#.. ...\n#.. ...\n##. ...\n#.. ...\n#.. ...\n### ...";
    assert_eq!(
        art(&Font::parse(text).unwrap(), 'É'),
        ["..#", "...", "###", "#..", "##.", "#..", "###"]
    );
}

#[test]
fn double_lines_turn_their_corners_without_crossing() {
    let font = Font::parse("size 5 5").unwrap();
    assert_eq!(
        art(&font, '╔'),
        [".....", ".####", ".#...", ".#.##", ".#.#."]
    );
}

#[test]
fn a_mistake_in_a_font_is_reported_with_its_line() {
    let error = Font::parse("size 2 2\n= A\n##\n#x").unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 4: a row of . and # for each glyph named is expected"
    );
}
