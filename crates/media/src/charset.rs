//! The machines' character codes, and the way to Unicode and back.

mod look_alike;
mod tables;

use unicode_normalization::UnicodeNormalization;

pub(crate) use tables::windows_1252_char;

/// The code that ends a line in ATASCII.
pub(crate) const ATASCII_LINE_END: u8 = 0x9B;

/// The bit that turns an ATASCII character to inverse video.
const INVERSE_VIDEO: u8 = 0x80;

/// The code in which a machine holds its text, one byte to a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Deserialize, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Charset {
    /// The Atari's code, with its standard font.
    Atascii,
    /// The IBM PC's code.
    Cp437,
    /// The code of DOS in western Europe.
    Cp850,
    /// The code of DOS in Portugal.
    Cp860,
    /// ISO 646 as Regnecentralen used it, with letters in place of brackets and braces.
    #[serde(rename = "danish-7-bit")]
    Danish7Bit,
    /// Thomson Logo's code: ASCII, and thirteen accented letters at the very top.
    Thomson,
    /// ISO 8859-1.
    #[serde(rename = "latin-1")]
    Latin1,
}

impl Charset {
    /// Every character set, in the order of their declaration.
    pub const ALL: [Self; 7] = [
        Self::Atascii,
        Self::Cp437,
        Self::Cp850,
        Self::Cp860,
        Self::Danish7Bit,
        Self::Thomson,
        Self::Latin1,
    ];

    /// Returns the character that stands for a code in a Unicode file. No two codes share one.
    ///
    /// Control codes other than line ends become their symbols (`␇`), and codes that Unicode
    /// lacks, inverse video among them, become U+E000 plus the code.
    pub fn to_char(self, code: u8) -> char {
        tables::of(self).chars[usize::from(code)]
    }

    /// Returns the code that [`Self::to_char`] turns into this character.
    pub fn from_char(self, character: char) -> Option<u8> {
        // Most characters have their own number as their code, which saves the search.
        if let Ok(code) = u8::try_from(character)
            && self.to_char(code) == character
        {
            return Some(code);
        }
        tables::of(self).codes.get(&character).copied()
    }

    /// Returns the nearest codes that the machine has to a character: its own if possible, else a
    /// plain quote, dash or space, or the letter without its accent. An invisible character gives
    /// an empty list.
    pub fn look_alike(self, character: char) -> Option<Vec<u8>> {
        match self.exact_or_ascii(character) {
            Some(code) => Some(vec![code]),
            None => look_alike::find(self, character),
        }
    }

    /// Returns what each code looks like on the screen, for drawing a font. The upper half of
    /// ATASCII repeats the lower, to be drawn in inverse video; a code without a shape is a space.
    pub fn glyphs(self) -> [char; 256] {
        tables::of(self).glyphs
    }

    /// Returns the code of the Return key, which also ends a line in memory.
    pub fn line_end(self) -> u8 {
        match self {
            Self::Atascii => ATASCII_LINE_END,
            _ => b'\r',
        }
    }

    /// Turns machine text into Unicode, losing nothing.
    pub fn decode(self, codes: &[u8]) -> String {
        codes.iter().map(|&code| self.to_char(code)).collect()
    }

    /// Turns Unicode into machine text, with look-alikes where needed and `?` where there is none.
    pub fn encode(self, text: &str) -> Vec<u8> {
        self.encode_noting(text, |_, _| {})
    }

    /// Returns how a code appears in a plain transcript, which has no inverse video.
    pub fn printed(self, code: u8) -> char {
        if code == self.line_end() || self.to_char(code) == '\n' {
            '\n'
        } else {
            tables::of(self).glyphs[usize::from(code)]
        }
    }

    /// Encodes a text, and calls `on_replaced` for each character that became something else.
    pub(crate) fn encode_noting(
        self,
        text: &str,
        mut on_replaced: impl FnMut(char, &[u8]),
    ) -> Vec<u8> {
        let mut codes = Vec::with_capacity(text.len());
        let composed = (!text.is_ascii()).then(|| text.nfc().collect::<String>());
        for character in composed.as_deref().unwrap_or(text).chars() {
            if let Some(code) = self.exact_or_ascii(character) {
                codes.push(code);
            } else {
                let substitute = look_alike::find(self, character).unwrap_or_else(|| vec![b'?']);
                on_replaced(character, &substitute);
                codes.extend(substitute);
            }
        }
        codes
    }

    /// Printable ASCII keeps its code even where the machine shows another shape there: that is
    /// how a 7-bit file looks to a modern editor.
    fn exact_or_ascii(self, character: char) -> Option<u8> {
        self.from_char(character)
            .or_else(|| u8::try_from(character).ok().filter(u8::is_ascii_graphic))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_survives_the_way_through_unicode() {
        let codes: Vec<u8> = (0..=u8::MAX).collect();
        for charset in Charset::ALL {
            assert_eq!(
                charset.encode(&charset.decode(&codes)),
                codes,
                "{charset:?}"
            );
        }
    }

    #[test]
    fn national_letters_have_their_machine_codes() {
        assert_eq!(Charset::Danish7Bit.encode("højre ÆØÅ"), b"h|jre [\\]");
        assert_eq!(
            Charset::Thomson.encode("à l'été ô"),
            b"\xF8 l'\xF3t\xF3 \xFF"
        );
        assert_eq!(Charset::Cp860.encode("ação"), b"a\x87\x84o");
        assert_eq!(Charset::Atascii.encode("♥♦♠\n"), b"\x00\x60\x7B\x9B");
    }

    #[test]
    fn a_missing_character_becomes_its_look_alike_or_a_question_mark() {
        let typed = "“Éle\u{300}ve”\u{A0}– cœur…\u{200B}€中";
        assert_eq!(Charset::Atascii.encode(typed), b"\"Eleve\" - coeur...EUR?");
        assert_eq!(Charset::Cp437.encode("☺ã"), b"\x01a");
    }

    #[test]
    fn a_transcript_shows_inverse_video_plainly() {
        let printed = [0xC1, 0x80, 0x9B].map(|code| Charset::Atascii.printed(code));
        assert_eq!(printed, ['A', '♥', '\n']);
    }
}
