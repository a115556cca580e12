//! Small letters, which later Logos read as capitals and the machines do not.

use std::collections::HashSet;

use retrologo_media::NumberedLines;

use super::changes::Change;
use super::code::{Use, is_prose, visit_code};
use super::words::{Definitions, first_word};
use super::{Purpose, Tidier};

impl Tidier<'_> {
    /// Turns a text that is written in small letters throughout to capitals, with what it prints.
    ///
    /// The words that define things decide. In a text without any, and in one that is typed, the
    /// words that start its lines do.
    pub(super) fn fold_small_text(&mut self, lines: NumberedLines) -> NumberedLines {
        let words = &self.words;
        let defines = |word: &[u8]| {
            let is_make = words.primitive(word).is_some_and(|it| it.meaning == "make");
            is_make || words.is_end(word) || words.is_title(&[word, b" A"].concat())
        };
        let by_definitions = match self.purpose {
            Purpose::Typing => None,
            _ => self.starts_in_small_letters(&lines, &defines),
        };
        let is_small = by_definitions.or_else(|| self.starts_in_small_letters(&lines, &|_| true));
        if is_small != Some(true) {
            return lines;
        }
        self.changes.note(Change::AllInCapitals, 1);
        let mut folded = NumberedLines::default();
        for line in lines.iter() {
            folded.push(line.number, &self.words.in_capitals(line.codes));
        }
        folded
    }

    /// Returns whether every line that starts with a known word that `counts` has small letters in
    /// that word, or `None` if there is no such line.
    fn starts_in_small_letters(
        &self,
        lines: &NumberedLines,
        counts: &dyn Fn(&[u8]) -> bool,
    ) -> Option<bool> {
        let is_taken =
            |word: &[u8]| self.words.is_spelling(word) || self.words.is_in_workspace(word);
        let mut verdict = None;
        for line in lines.iter() {
            let word = first_word(line.codes);
            if word.is_empty() || !counts(word) {
                continue;
            }
            if is_taken(word) {
                return Some(false);
            }
            if is_taken(&self.words.key(word)) {
                verdict = Some(true);
            }
        }
        verdict
    }

    /// Turns the code of a text in mixed case to capitals, and leaves its data. A text that runs as
    /// it stands, and has needed no other tidying, keeps the case of its names.
    pub(super) fn fold_code(&mut self, lines: NumberedLines) -> NumberedLines {
        if lines
            .iter()
            .all(|line| self.words.key(line.codes) == line.codes)
        {
            return lines;
        }
        let may_hold_answers = self.may_hold_answers(&lines);
        if self.changes.is_empty() && !self.has_wrong_case(&lines, may_hold_answers) {
            return lines;
        }
        let mut folded = NumberedLines::default();
        let mut definitions = Definitions::default();
        for line in lines.iter() {
            let mut codes = line.codes.to_vec();
            if self.is_code(line.codes, &mut definitions, may_hold_answers) {
                visit_code(&self.words, line.codes, &mut |usage, span| {
                    let word = self.folded(usage, &line.codes[span.clone()]);
                    codes[span].copy_from_slice(&word);
                });
            }
            if codes != line.codes {
                self.changes.note(Change::CodeInCapitals, line.number);
            }
            folded.push(line.number, &codes);
        }
        folded
    }

    /// Takes the next line of a text, and returns whether it is surely meant to be run.
    pub(super) fn is_code(
        &self,
        line: &[u8],
        definitions: &mut Definitions,
        may_hold_answers: bool,
    ) -> bool {
        if definitions.holds(&self.words, line) {
            return true;
        }
        let first = first_word(line);
        if may_hold_answers && self.words.primitive(first).is_some() {
            return self.words.is_spelling(first);
        }
        if may_hold_answers {
            return self.words.starts_known(line);
        }
        !is_prose(&self.words, line)
    }

    fn folded(&self, usage: Use, word: &[u8]) -> Vec<u8> {
        let words = &self.words;
        let is_procedure = matches!(usage, Use::Call | Use::Procedure);
        if is_procedure && (words.needs_its_case(word) || words.is_spelling(word)) {
            return word.to_vec();
        }
        // A primitive's name has no accents on a machine whose capitals have none.
        let key = words.key(word);
        if is_procedure && words.is_spelling(&key) {
            return key;
        }
        words.in_capitals(word)
    }

    /// Returns whether some word would be found only in another case.
    fn has_wrong_case(&self, lines: &NumberedLines, may_hold_answers: bool) -> bool {
        let words = &self.words;
        let mut has_wrong_call = false;
        let mut variables = HashSet::new();
        let mut names = HashSet::new();
        let mut definitions = Definitions::default();
        for line in lines.iter() {
            if !self.is_code(line.codes, &mut definitions, may_hold_answers) {
                continue;
            }
            visit_code(words, line.codes, &mut |usage, span| {
                let word = &line.codes[span];
                match usage {
                    Use::Call => {
                        let is_found = words.is_spelling(word)
                            || words.is_own_procedure(word)
                            || words.is_in_workspace(word);
                        has_wrong_call |= !is_found && words.is_known(word);
                    }
                    Use::Variable => {
                        variables.insert(word);
                    }
                    Use::Name => {
                        names.insert(word);
                    }
                    Use::Procedure | Use::Truth => {}
                }
            });
        }
        let keys: HashSet<Vec<u8>> = names.iter().map(|name| words.key(name)).collect();
        let mut unnamed = variables.difference(&names);
        has_wrong_call || unnamed.any(|variable| keys.contains(&words.key(variable)))
    }
}
