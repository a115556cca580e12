//! Tells a text that a machine saved, in which every character means what it meant there.
//!
//! A procedure may hold anything that looks like a comment or a continuation mark. So the layout
//! decides, which a machine keeps more strictly than any writer.

use retrologo_dialect::FrontEnd;
use retrologo_media::{CONTROL_Z, Charset, DecodedText, Encoding};
use retrologo_syntax::logo::Lexeme;

use super::words::{Words, first_word, indent, spaced_words};

/// No machine leaves more empty lines than this in a row.
const LONGEST_GAP: usize = 3;
/// The ids that restore a name, and the number of words and lists on such a line.
const RESTORING_LINES: [(&str, usize); 2] = [("make", 3), ("pprop", 4)];

pub(super) fn is_as_saved(words: &Words<'_>, text: &DecodedText, bytes: &[u8]) -> bool {
    let charset = words.dialect.charset;
    let lines = text.lines().map(|line| charset.encode(&line));
    let has_machines_ending = bytes.ends_with(&[CONTROL_Z])
        || matches!(
            text.encoding(),
            Encoding::Machine(Charset::Atascii | Charset::Thomson)
        );
    match words.dialect.front_end {
        FrontEnd::Logo => is_saved_workspace(words, lines, has_machines_ending),
        FrontEnd::Mikro => is_saved_statements(words, lines),
        FrontEnd::Mini => false,
    }
}

/// A workspace has whole lines without indentation, and a gap after every procedure. A file that
/// ends as a machine's does need not have the finer habits of this one.
fn is_saved_workspace(
    words: &Words<'_>,
    lines: impl Iterator<Item = Vec<u8>>,
    has_machines_ending: bool,
) -> bool {
    let habits = &words.dialect.listing;
    let is_strict = !has_machines_ending;
    let last_gap = 1 + usize::from(is_strict && habits.gap_before_variables);
    let mut is_open = false;
    let mut follows_procedure = false;
    let mut gap = 0;
    for line in lines {
        if line.is_empty() {
            gap += 1;
            if gap > LONGEST_GAP {
                return false;
            }
            continue;
        }
        let Some(items) = count_items(words, &line).filter(|_| indent(&line) == 0) else {
            return false;
        };
        let first = first_word(&line);
        if is_open {
            is_open = !words.dialect.spells("end", &line);
            follows_procedure = true;
        } else if words.dialect.spells("to", first) {
            let is_bare = spaced_words(&line).count() == 2;
            let lacks_space = is_bare && habits.space_after_bare_title && !line.ends_with(b" ");
            if (follows_procedure && gap == 0) || (is_strict && lacks_space) {
                return false;
            }
            is_open = true;
        } else {
            let is_alike =
                |&(id, count): &(&str, usize)| items == count && words.dialect.spells(id, first);
            let restores =
                RESTORING_LINES.iter().any(is_alike) || (!is_strict && words.is_spelling(first));
            if !restores || (follows_procedure && gap < last_gap) {
                return false;
            }
            follows_procedure = false;
        }
        gap = 0;
    }
    !is_open && (!follows_procedure || gap >= last_gap)
}

/// Counts the words and lists of a line, or returns `None` if its brackets do not pair.
fn count_items(words: &Words<'_>, line: &[u8]) -> Option<usize> {
    let mut depth = 0_usize;
    let mut count = 0;
    for token in words.lexicon.tokens(words.dialect.numbers, line) {
        count += usize::from(depth == 0 && token.lexeme != Lexeme::Sign);
        match token.lexeme {
            Lexeme::Open => depth += 1,
            Lexeme::Close => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    (depth == 0).then_some(count)
}

/// A file of statements has nothing but procedures, whose bodies are indented.
fn is_saved_statements(words: &Words<'_>, lines: impl Iterator<Item = Vec<u8>>) -> bool {
    let mut is_open = false;
    for line in lines {
        let is_in_place = match (is_open, indent(&line)) {
            (false, 0) => words.is_title(&line),
            (true, 0) => words.is_end(&line),
            (_, spaces) => is_open && spaces.is_multiple_of(2),
        };
        if !is_in_place {
            return false;
        }
        is_open = !is_open || indent(&line) > 0;
    }
    !is_open
}
