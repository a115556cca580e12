//! The fences that Markdown puts around a program, and the prose outside them.

use retrologo_dialect::Dialect;
use retrologo_media::{DecodedText, Notice};

use super::changes::{Change, Changes};
use super::words::Words;

const FENCES: [&str; 2] = ["```", "~~~"];
/// A longer row of these marks is a writer's rule.
const LONGEST_FENCE: usize = 5;
/// A block with one of these labels holds no Logo.
const OTHER_LABELS: [&str; 9] = [
    "bash",
    "sh",
    "shell",
    "python",
    "javascript",
    "js",
    "html",
    "output",
    "toml",
];

/// Follows the lines of a text, to tell which of them are the program.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fences {
    /// Whether only the text between fences is the program.
    drops_outside: bool,
    is_present: bool,
    place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    Outside,
    InProgram,
    InOtherBlock,
}

impl Fences {
    pub fn of(words: &Words<'_>, text: &DecodedText) -> Self {
        let mut fences = Self {
            drops_outside: false,
            is_present: FENCES.iter().any(|fence| text.contains(fence)),
            place: Place::Outside,
        };
        if !fences.is_present {
            return fences;
        }
        let mut reader = fences;
        let mut has_program_inside = false;
        let mut has_end_outside = false;
        for line in text.lines() {
            if reader.dropped_as(&line).is_some() {
                continue;
            }
            let codes = words.dialect.charset.encode(line.trim());
            if reader.place == Place::Outside {
                let code = words.after_any_prompt(&codes);
                has_end_outside |= words.is_end(code) && !code.contains(&b' ');
            } else {
                has_program_inside |= words.starts_known(words.after_any_prompt(&codes));
            }
        }
        // A copy may have missed the opening fence, and then the program stands outside.
        let is_paired = reader.place == Place::Outside;
        let has_fence = text.lines().any(|line| label_of_fence(&line).is_some());
        fences.drops_outside = has_fence && !has_end_outside && (is_paired || has_program_inside);
        fences
    }

    /// Takes the next line, and returns why it is left out, if it is.
    pub fn dropped_as(&mut self, line: &str) -> Option<Change> {
        if !self.is_present {
            return None;
        }
        if let Some(label) = label_of_fence(line) {
            let is_other = |other: &&str| other.eq_ignore_ascii_case(label);
            self.place = match self.place {
                Place::Outside if OTHER_LABELS.iter().any(is_other) => Place::InOtherBlock,
                Place::Outside => Place::InProgram,
                Place::InProgram | Place::InOtherBlock => Place::Outside,
            };
            return Some(Change::Markup);
        }
        let is_dropped = match self.place {
            Place::Outside => self.drops_outside,
            Place::InProgram => false,
            Place::InOtherBlock => true,
        };
        is_dropped.then_some(Change::OtherText)
    }
}

/// Returns the word after a fence, which may be empty, or `None` if a line is no fence.
fn label_of_fence(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(['>', ' ']).trim_end();
    let label = line.trim_start_matches(['`', '~']);
    let is_fence = FENCES.iter().any(|fence| line.starts_with(fence))
        && line.len() - label.len() <= LONGEST_FENCE
        && !label.contains(['`', '~']);
    is_fence.then_some(label.trim())
}

/// Returns a whole program with empty lines in place of Markdown, and a notice of that. It returns
/// `None` if there is no Markdown.
pub fn without_fences(dialect: &Dialect, bytes: &[u8]) -> Option<(String, Vec<Notice>)> {
    let text = DecodedText::read(bytes, None).ok()?;
    let mut fences = Fences::of(&Words::new(dialect, &|_| false), &text);
    let mut changes = Changes::default();
    let mut program = String::new();
    for (line, number) in text.lines().zip(1..) {
        match fences.dropped_as(&line) {
            Some(_) if line.trim().is_empty() => {}
            Some(change) => changes.note(change, number),
            None => program.push_str(&line),
        }
        program.push('\n');
    }
    (!changes.is_empty()).then(|| (program, changes.notices()))
}
