//! Turns a listing, as people write and copy it, into the lines that its machine can read.
//!
//! Each step takes lines and gives lines, which keep the numbers that they had in the file. The
//! words, the prompts, the escape and the width of the screen all come from the dialect's table.

mod changes;
mod code;
mod comments;
mod definitions;
mod fences;
mod joining;
mod later_words;
mod letter_case;
mod page;
mod prompts;
mod saved;
mod statements;
mod words;

use retrologo_dialect::{Dialect, FrontEnd};
use retrologo_media::{DecodedText, Encoder, Notice, NumberedLines, TextError};

use self::changes::Changes;
pub use self::fences::without_fences;
use self::words::Words;

/// What a text is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// Its lines are all Logo, and are run without the keyboard.
    Loading,
    /// Its lines are typed, so some may be answers to a program's questions.
    Typing,
    /// It is to stay as it is, except that a text in small letters is read as capitals.
    AsWritten,
}

/// A text as its machine can read it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tidied {
    /// The lines, in the machine's code.
    pub lines: NumberedLines,
    /// All that the user should know: the guesses and replacements first, and then the rest.
    pub notices: Vec<Notice>,
    /// Whether the lines differ from the text in more than the characters that the machine lacks.
    pub is_changed: bool,
}

/// Reads a text file of the host, in any encoding. What a machine saved is left as it is.
///
/// `is_defined` tells whether the machine already has a procedure of some name.
pub fn tidy(
    dialect: &Dialect,
    bytes: &[u8],
    purpose: Purpose,
    is_defined: &dyn Fn(&[u8]) -> bool,
) -> Result<Tidied, TextError> {
    let text = DecodedText::read(bytes, Some(dialect.charset))?;
    let mut encoder = Encoder::new(dialect.charset);
    let mut tidier = Tidier {
        words: Words::new(dialect, is_defined),
        purpose,
        changes: Changes::default(),
        remarks: Vec::new(),
    };
    let is_saved = saved::is_as_saved(&tidier.words, &text, bytes);
    let lines = if is_saved || purpose == Purpose::AsWritten {
        let mut lines = NumberedLines::default();
        for (line, number) in text.lines().zip(1..) {
            lines.push(number, &encoder.encode(&line));
        }
        if !is_saved && dialect.front_end == FrontEnd::Logo {
            lines = tidier.fold_small_text(lines);
        }
        lines
    } else {
        let lines = tidier.read_page(&text, &mut encoder);
        match dialect.front_end {
            FrontEnd::Logo => tidier.tidy_words_and_lists(lines),
            FrontEnd::Mikro => tidier.tidy_statements(lines),
            FrontEnd::Mini => lines,
        }
    };
    let mut notices = encoder.notices(text.encoding());
    if purpose == Purpose::Loading && text.lines().next().is_none() {
        notices.push(Notice::EmptyFile);
    }
    notices.extend(tidier.changes.notices());
    notices.extend(tidier.remarks);
    Ok(Tidied {
        lines,
        notices,
        is_changed: !tidier.changes.is_empty(),
    })
}

/// What is known of a text, and what has been done to it. Each step adds its methods.
struct Tidier<'a> {
    words: Words<'a>,
    purpose: Purpose,
    changes: Changes,
    /// What the user should know of the lines that were left as they are.
    remarks: Vec<Notice>,
}

impl Tidier<'_> {
    fn tidy_words_and_lists(&mut self, mut lines: NumberedLines) -> NumberedLines {
        self.words.learn_titles(&lines);
        if self.purpose == Purpose::Typing && !self.is_listing(&lines) {
            return lines;
        }
        lines = self.drop_prompts(lines);
        lines = self.drop_comments(lines);
        lines = self.join_lines(lines);
        lines = self.split_definitions(lines);
        self.words.learn_titles(&lines);
        lines = self.fold_small_text(lines);
        lines = self.fold_code(lines);
        self.name_later_words(&lines);
        lines
    }

    /// Returns whether any line looks like Logo. A text without one is meant for a program.
    fn is_listing(&self, lines: &NumberedLines) -> bool {
        lines.iter().any(|line| {
            let code = self.words.after_any_prompt(line.codes);
            self.words.starts_known(code) || code.starts_with(b";")
        })
    }

    /// Returns whether a line outside a definition may be an answer to a program, and no Logo.
    fn may_hold_answers(&self, lines: &NumberedLines) -> bool {
        let reads = |codes: &[u8]| {
            let mut words = codes.split(|code| b" []()".contains(code));
            words.any(|word| self.words.reads_keyboard(word))
        };
        self.purpose == Purpose::Typing && lines.iter().any(|line| reads(line.codes))
    }
}
