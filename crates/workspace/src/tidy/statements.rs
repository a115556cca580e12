//! Listings in a language of statements, where a semicolon separates two of them.

use retrologo_media::NumberedLines;

use super::changes::Change;
use super::words::{after, first_word, spaced_words, trim, trim_end};
use super::{Purpose, Tidier};

const COMMENT_MARKS: [&[u8]; 3] = [b";", b"//", b"#"];

impl Tidier<'_> {
    pub(super) fn tidy_statements(&mut self, lines: NumberedLines) -> NumberedLines {
        self.words.learn_titles(&lines);
        let mut tidied = NumberedLines::default();
        for line in lines.iter() {
            let mut code = line.codes;
            if let Some(rest) = after(code, &self.words.prompts[0]) {
                self.changes.note(Change::Prompts, line.number);
                code = rest;
            }
            if self.is_comment_row(code) {
                self.changes.note(Change::Comments, line.number);
            } else if self.purpose == Purpose::Loading && self.is_whole_definition(code) {
                self.changes.note(Change::Split, line.number);
                for statement in code.split(|&code| code == b';') {
                    tidied.push(line.number, trim_end(trim(statement)));
                }
            } else {
                tidied.push(line.number, code);
            }
        }
        tidied
    }

    fn is_comment_row(&self, line: &[u8]) -> bool {
        let Some(rest) = COMMENT_MARKS.iter().find_map(|mark| after(line, mark)) else {
            return false;
        };
        let is_assignment = rest.windows(2).any(|pair| pair == b":=");
        let is_statement = is_assignment || self.words.is_known(first_word(rest));
        !(trim(line).starts_with(b";") && is_statement)
    }

    fn is_whole_definition(&self, line: &[u8]) -> bool {
        let last = line.rsplit(|&code| code == b';').next().unwrap_or_default();
        self.words.is_title(line) && self.words.is_end(last) && spaced_words(last).count() == 1
    }
}
