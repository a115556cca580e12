//! The text of a program.

use retrologo_media::{Notice, read_unicode};
use retrologo_syntax::mini::Position;

use crate::submission::LoadError;

/// The limit leaves room for a generated program, and bounds the memory that its code takes.
const MOST_BYTES: usize = 6 << 20;
/// An excerpt shows at most this number of characters before its position.
const MOST_BEFORE: usize = 100;
/// It shows at most this number in all.
const MOST_SHOWN: usize = 160;
const CUT_MARK: &str = "...";
/// This byte is the Atari's line end, and a letter in other encodings.
const DOUBTFUL_LINE_END: u8 = 0x9B;

#[derive(Clone, Debug, Default)]
pub(super) struct Source {
    name: String,
    /// The program, with `\n` between its lines and a space for each tab.
    text: String,
}

/// A line, or the part of a long one that is around a position.
#[derive(Clone, Debug)]
pub(super) struct Excerpt {
    pub text: String,
    /// How many of its characters are before the position.
    pub column: usize,
}

impl Source {
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self, LoadError> {
        if bytes.len() > MOST_BYTES {
            let limit_mib = MOST_BYTES >> 20;
            return Err(LoadError::Unusable(
                Notice::TooLarge { limit_mib }.to_string(),
            ));
        }
        Ok(Self {
            name: name.to_owned(),
            text: read_unicode(&clean_comments(bytes))?.lines.join("\n"),
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn excerpt(&self, at: Position) -> Excerpt {
        let line = self
            .text
            .split('\n')
            .nth(at.line as usize)
            .unwrap_or_default();
        let skipped = (at.column as usize).saturating_sub(MOST_BEFORE);
        let visible = |character: char| {
            if character.is_control() {
                '?'
            } else {
                character
            }
        };
        let mut characters = line.chars().skip(skipped).map(visible);
        let shown: String = characters.by_ref().take(MOST_SHOWN).collect();
        let [before, after] = [skipped > 0, characters.next().is_some()]
            .map(|is_cut| if is_cut { CUT_MARK } else { "" });
        Excerpt {
            text: [before, &shown, after].concat(),
            column: at.column as usize - skipped + before.len(),
        }
    }
}

/// A comment may hold any bytes. This blanks those that would end the text or make it seem binary.
fn clean_comments(bytes: &[u8]) -> Vec<u8> {
    let is_utf8 = str::from_utf8(bytes).is_ok();
    let needs_blanking = |byte: u8| {
        byte.is_ascii_control() && !byte.is_ascii_whitespace()
            || byte == DOUBTFUL_LINE_END && !is_utf8
    };
    let find = |text: &[u8], mark: &[u8; 2]| text.windows(mark.len()).position(|pair| pair == mark);
    let mut cleaned = bytes.to_vec();
    let mut rest = &mut cleaned[..];
    while let Some(start) = find(rest, b"(*") {
        let inside = &mut rest[start + 2..];
        let length = find(inside, b"*)").unwrap_or(inside.len());
        let (comment, after) = inside.split_at_mut(length);
        for byte in comment {
            if needs_blanking(*byte) {
                *byte = b' ';
            }
        }
        rest = after;
    }
    cleaned
}
