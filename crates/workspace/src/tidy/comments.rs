//! The comments and the continuation mark of later Logos.

use retrologo_media::NumberedLines;

use super::Tidier;
use super::changes::Change;
use super::words::{Definitions, first_word, spaced_words, trim, trim_end};

const SEMICOLON: &[u8] = b";";
/// The marks that writers borrow from other languages.
const BORROWED_MARKS: [&[u8]; 2] = [b"//", b"#"];
const CONTINUATION: u8 = b'~';

impl Tidier<'_> {
    /// Drops comments, and joins each line that ends in a continuation mark with the next.
    pub(super) fn drop_comments(&mut self, lines: NumberedLines) -> NumberedLines {
        let may_hold_answers = self.may_hold_answers(&lines);
        let mut tidied = NumberedLines::default();
        let mut definitions = Definitions::default();
        // It is set while a line goes on, and tells whether that was cut inside a quoted word.
        let mut continued: Option<bool> = None;
        let mut has_defined_semicolon = !self.words.is_own_procedure(SEMICOLON);
        for (index, line) in lines.iter().enumerate() {
            let is_defining = definitions.holds(&self.words, line.codes);
            has_defined_semicolon |=
                is_defining && spaced_words(line.codes).nth(1) == Some(SEMICOLON);
            let is_comment_row = trim(line.codes).starts_with(SEMICOLON);
            let is_answer = may_hold_answers
                && !is_defining
                && !is_comment_row
                && !self.words.starts_known(line.codes);
            let start = if is_comment_row && !is_defining && !has_defined_semicolon {
                Some(0)
            } else {
                self.comment_start(line.codes).filter(|_| !is_answer)
            };
            let mut code = line.codes;
            if let Some(start) = start {
                self.changes.note(Change::Comments, line.number);
                code = trim_end(&code[..start]);
                if code.is_empty() {
                    continue;
                }
            }
            // A web page may have put an empty line after every line.
            if line.is_blank() && continued.is_some() {
                continue;
            }
            let has_next = || {
                let mut rest = (index + 1..lines.len()).filter_map(|index| lines.get(index));
                let next = rest.find(|next| !next.is_blank());
                next.is_some_and(|next| !self.words.is_end(next.codes))
            };
            let mut goes_on = None;
            if let Some(before) = self.before_continuation(code).filter(|_| !is_answer) {
                let last = before
                    .rsplit(|&code| code == b' ')
                    .next()
                    .unwrap_or_default();
                if has_next() || last.is_empty() {
                    self.changes.note(Change::Joined, line.number);
                    goes_on = has_next().then_some(last.starts_with(b"\""));
                    code = trim_end(before);
                }
            } else if start.is_some() && trim_end(line.codes).ends_with(b" ~") && has_next() {
                self.changes.note(Change::Joined, line.number);
                goes_on = Some(false);
            }
            match continued.filter(|_| !self.words.is_end(code)) {
                Some(is_in_word) => {
                    if !(is_in_word && self.is_rest_of_word(code)) {
                        tidied.extend_last(b" ");
                    }
                    tidied.extend_last(trim(code));
                }
                None => tidied.push(line.number, code),
            }
            continued = goes_on;
        }
        tidied
    }

    fn is_rest_of_word(&self, line: &[u8]) -> bool {
        line.first().is_some_and(u8::is_ascii_alphabetic) && !self.words.is_known(first_word(line))
    }

    /// Returns a line without its last character, if that is a continuation mark.
    fn before_continuation<'l>(&self, line: &'l [u8]) -> Option<&'l [u8]> {
        let before = trim_end(line).strip_suffix(&[CONTINUATION])?;
        let is_data = before.last().is_some_and(|&code| {
            matches!(code, b'"' | b':' | CONTINUATION) || Some(code) == self.words.escape
        });
        (!is_data && !self.is_procedure(&[CONTINUATION])).then_some(before)
    }

    fn is_procedure(&self, word: &[u8]) -> bool {
        self.words.is_own_procedure(word) || self.words.is_in_workspace(word)
    }

    /// Returns where a line's comment starts. A mark inside a word, or inside a list that opens
    /// and closes on this line, is data.
    pub(super) fn comment_start(&self, line: &[u8]) -> Option<usize> {
        let mut marks = Vec::new();
        let mut open_lists = Vec::new();
        let mut word_start = 0;
        let mut is_first_in_word = true;
        let mut index = 0;
        while let Some(&code) = line.get(index) {
            match code {
                _ if Some(code) == self.words.escape => index += 1,
                b'[' => open_lists.push(index),
                b']' => {
                    let open = open_lists.pop().unwrap_or(index);
                    while marks.pop_if(|mark| *mark > open).is_some() {}
                }
                b';' if is_first_in_word => {
                    is_first_in_word = false;
                    if self.is_comment_semicolon(&line[word_start..index], &line[index..]) {
                        marks.push(index);
                    }
                }
                b'/' | b'#' if index == word_start && self.is_borrowed_mark(line, index) => {
                    marks.push(index);
                }
                _ => {}
            }
            index += 1;
            if b" []".contains(&code) {
                word_start = index;
                is_first_in_word = true;
            }
        }
        marks.first().copied()
    }

    /// Returns whether the semicolon at the start of `rest` opens a comment. `word` touches it.
    fn is_comment_semicolon(&self, word: &[u8], rest: &[u8]) -> bool {
        let mut parts = rest.split(|code| b" []".contains(code));
        let tail = parts.next().unwrap_or_default();
        if self.is_procedure(&[word, tail].concat()) && word.is_empty() {
            return false;
        }
        if word.is_empty() || word.ends_with(b")") {
            return true;
        }
        // It is inside the word unless that is complete without it.
        let is_complete = word.iter().all(|code| b"0123456789.-".contains(code))
            || (self.words.is_known(word) && !self.is_procedure(&[word, tail].concat()));
        !word.contains(&b'"') && (tail == SEMICOLON || is_complete)
    }

    fn is_borrowed_mark(&self, line: &[u8], index: usize) -> bool {
        let (before, rest) = line.split_at(index);
        let Some(&mark) = BORROWED_MARKS.iter().find(|mark| rest.starts_with(mark)) else {
            return false;
        };
        let mut parts = rest.split(|code| b" []".contains(code));
        if self.is_procedure(parts.next().unwrap_or_default()) {
            return false;
        }
        // In later Logos, `#` is also the count of a loop, which a command or an operator follows.
        let next = parts.find(|word| !word.is_empty()).unwrap_or_default();
        let is_prose = next.first().is_some_and(u8::is_ascii_alphabetic)
            && (before.ends_with(b"  ") || !self.words.is_known(next));
        mark != b"#" || trim_end(before).is_empty() || is_prose
    }
}
