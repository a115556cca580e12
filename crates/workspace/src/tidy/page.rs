//! Takes a listing off the page or the screen that it was copied from.
//!
//! This step works in Unicode, since it must see characters that the machine may lack.

use std::borrow::Cow;

use retrologo_dialect::FrontEnd;
use retrologo_media::{DecodedText, Encoder, NumberedLines};

use super::Tidier;
use super::changes::Change;
use super::fences::Fences;
use super::words::{first_word, spaced_words};

/// The signs that books and screens put where a line goes on below, besides the machine's own.
const ARROWS: [char; 9] = ['→', '⇒', '➔', '➜', '⟶', '⇨', '↵', '↩', '␚'];
/// A copy may lack the prompt and the margin, and so be this much narrower than the screen.
const COLUMNS_SHORT: usize = 5;
/// More empty lines in a row than this show nothing more, and would only take time.
const LONGEST_GAP: usize = 1000;
/// What the source of a web page has in place of some characters.
const ENTITIES: [(&str, &str); 6] = [
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&quot;", "\""),
    ("&#39;", "'"),
    ("&nbsp;", " "),
    ("&amp;", "&"),
];

/// A terminal changes its colour at this, some numbers and an `m`.
const COLOUR_CODE_START: &str = "\x1B[";

/// A line of the page, with its number there.
type Row<'t> = (usize, Cow<'t, str>);

impl Tidier<'_> {
    /// Returns the program's lines, of which each is whole again where a screen broke it.
    pub(super) fn read_page(&mut self, text: &DecodedText, encoder: &mut Encoder) -> NumberedLines {
        let fences = Fences::of(&self.words, text);
        let program = || {
            let mut fences = fences;
            text.lines()
                .filter(move |line| fences.dropped_as(line).is_none() && !line.trim().is_empty())
        };
        let is_logo = self.words.dialect.front_end == FrontEnd::Logo;
        let has_numbers = is_logo && self.is_numbered(program());
        let margin = if has_numbers { 0 } else { margin_of(program()) };

        let mut lines = NumberedLines::default();
        let mut reader = fences;
        let mut gap = 0;
        // A row is held back until the next one shows whether it goes on there.
        let mut held: Option<Row<'_>> = None;
        let mut is_continued = false;
        for (mut row, number) in text.lines().zip(1..) {
            let is_blank = row.trim().is_empty();
            if let Some(change) = reader.dropped_as(&row) {
                if !is_blank {
                    self.changes.note(change, number);
                }
                continue;
            }
            gap = if is_blank { gap + 1 } else { 0 };
            if gap > LONGEST_GAP {
                continue;
            }
            if is_logo {
                row = self.without_markup((number, row), has_numbers);
            }
            let Some((held_number, held_row)) = held.replace((number, row)) else {
                continue;
            };
            let next = held.as_ref().map_or("", |(_, row)| row);
            let broken = self.before_break(&held_row, next).filter(|_| is_logo);
            let mut kept = broken.unwrap_or(&held_row);
            if is_continued {
                kept = self.after_margin(kept, margin);
            }
            add(&mut lines, held_number, &encoder.encode(kept), is_continued);
            is_continued = broken.is_some();
            if is_continued {
                self.changes.note(Change::Joined, held_number);
            }
        }
        if let Some((number, row)) = held {
            let kept = if is_continued {
                self.after_margin(&row, margin)
            } else {
                &row
            };
            add(&mut lines, number, &encoder.encode(kept), is_continued);
        }
        lines
    }

    /// Returns whether every row starts with a rising number, and some row with Logo after that.
    fn is_numbered<'t>(&self, rows: impl Iterator<Item = Cow<'t, str>>) -> bool {
        let mut last = None;
        let mut count = 0;
        let mut has_logo = false;
        for row in rows {
            let Some((number, rest)) = split_number(&row).filter(|it| Some(it.0) > last) else {
                return false;
            };
            last = Some(number);
            count += 1;
            has_logo = has_logo || self.words.starts_known(&self.codes_of(rest));
        }
        has_logo && count > 1
    }

    fn without_markup<'t>(
        &mut self,
        (number, mut row): Row<'t>,
        has_numbers: bool,
    ) -> Cow<'t, str> {
        if row.contains(COLOUR_CODE_START) {
            self.changes.note(Change::Markup, number);
            row = without_colour_codes(&row).into();
        }
        if has_numbers && let Some((_, rest)) = split_number(&row) {
            self.changes.note(Change::LineNumbers, number);
            row = rest.to_owned().into();
        }
        let quoted = row
            .trim()
            .strip_prefix('`')
            .and_then(|it| it.strip_suffix('`'));
        if let Some(code) = quoted {
            self.changes.note(Change::Markup, number);
            row = code.trim_matches('`').to_owned().into();
        }
        if row.contains('&') {
            for (entity, character) in ENTITIES {
                if row.contains(entity) {
                    self.changes.note(Change::Markup, number);
                    row = row.replace(entity, character).into();
                }
            }
        }
        row
    }

    fn codes_of(&self, text: &str) -> Vec<u8> {
        self.words.dialect.charset.encode(text)
    }

    /// Returns a row without its mark, if a screen broke its line there and `next` has the rest.
    fn before_break<'r>(&self, row: &'r str, next: &str) -> Option<&'r str> {
        let row = row.trim_end();
        let mark = row.chars().next_back()?;
        let own_mark = self.words.dialect.machine.text.continuation;
        let is_arrow = ARROWS.contains(&mark) || Some(mark) == own_mark;
        if !(is_arrow || mark == '!') || !self.reaches_edge(row) || next.trim().is_empty() {
            return None;
        }
        let before = &row[..row.len() - mark.len_utf8()];
        let (codes, next) = (self.codes_of(before), self.codes_of(next));
        let is_next_end = self.words.is_end(self.words.after_any_prompt(&next));
        if is_next_end && spaced_words(self.words.after_any_prompt(&next)).count() == 1 {
            return None;
        }
        (is_arrow || !self.is_exclamation(&codes, &next)).then_some(before)
    }

    fn reaches_edge(&self, row: &str) -> bool {
        let screen = &self.words.dialect.machine.text;
        let margins: usize = screen.margins.iter().sum();
        let lengths = [row, row.trim_start()].map(|row| row.chars().count());
        [Some(screen.size[0]), screen.wide_columns]
            .into_iter()
            .flatten()
            .map(|columns| columns.saturating_sub(margins + COLUMNS_SHORT)..=columns + 1)
            .any(|edge| lengths.iter().any(|length| edge.contains(length)))
    }

    /// Returns whether a `!` after some text is the writer's own: it ends a comment, or a quoted
    /// word before a new command.
    fn is_exclamation(&self, before: &[u8], next: &[u8]) -> bool {
        if self.comment_start(before).is_some() && !before.contains(&b'[') {
            return true;
        }
        let last = before.rsplit(|&code| code == b' ').next();
        let count = |bracket: u8| before.iter().filter(|&&code| code == bracket).count();
        let next = self.words.after_any_prompt(next);
        let is_whole_line = count(b'[') <= count(b']') && self.words.starts_known(next);
        is_whole_line && last.is_some_and(|word| word.starts_with(b"\""))
    }

    /// Returns a row that continues a line, without the spaces that only place it on the page.
    fn after_margin<'r>(&self, row: &'r str, margin: usize) -> &'r str {
        let text = row.trim_start_matches(' ');
        let spaces = (row.len() - text.len()).saturating_sub(margin);
        let codes = self.codes_of(text);
        let is_rest_of_word =
            text.starts_with(char::is_alphabetic) && !self.words.is_known(first_word(&codes));
        // One space is the line's own. More are a book's indentation, which may hide one.
        let is_spaced = spaces == 1 || (spaces > 1 && !is_rest_of_word);
        &row[row.len() - text.len() - usize::from(is_spaced)..]
    }
}

fn add(lines: &mut NumberedLines, number: usize, codes: &[u8], is_continued: bool) {
    if is_continued {
        lines.extend_last(codes);
    } else {
        lines.push(number, codes);
    }
}

fn without_colour_codes(row: &str) -> String {
    let mut pieces = row.split(COLOUR_CODE_START);
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|it: char| it.is_ascii_digit() || it == ';');
        plain.push_str(rest.strip_prefix(['m', 'K']).unwrap_or(rest));
    }
    plain
}

/// Returns the number of spaces that all rows start with.
fn margin_of<'t>(rows: impl Iterator<Item = Cow<'t, str>>) -> usize {
    let mut margin = usize::MAX;
    for row in rows {
        margin = margin.min(row.len() - row.trim_start_matches(' ').len());
        if margin == 0 {
            break;
        }
    }
    margin
}

/// Splits a row into the number in its margin and the rest.
fn split_number(row: &str) -> Option<(u32, &str)> {
    let row = row.trim_start();
    let rest = row.trim_start_matches(|character: char| character.is_ascii_digit());
    let number = row[..row.len() - rest.len()].parse().ok()?;
    let rest = rest.strip_prefix(['.', ':', ')', '|']).unwrap_or(rest);
    if rest.is_empty() {
        return Some((number, rest));
    }
    Some((number, rest.strip_prefix(' ')?))
}
