//! Instructions that are laid out over several lines.

use retrologo_media::NumberedLines;
use retrologo_syntax::logo::Lexeme;

use super::Tidier;
use super::changes::Change;
use super::words::{Definitions, indent, spaced_words, trim, trim_end};

/// A line that starts with one of these is no instruction of its own.
const STARTS_OF_INPUTS: &[u8] = b":\"0123456789+-*/=<>";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Opening {
    Bracket,
    Parenthesis,
}

impl Tidier<'_> {
    pub(super) fn join_lines(&mut self, lines: NumberedLines) -> NumberedLines {
        let reaches = self.reaches(&lines);
        let may_hold_answers = self.may_hold_answers(&lines);
        let mut tidied = NumberedLines::default();
        let mut definitions = Definitions::default();
        let mut last_joined = 0;
        // The number and the indentation of the last line, if that may have more inputs to come.
        let mut instruction: Option<(usize, usize)> = None;
        for (index, line) in lines.iter().enumerate() {
            let is_inside = index > 0 && index <= last_joined;
            last_joined = last_joined.max(reaches[index] as usize);
            let code = trim(line.codes);
            let is_defining = !is_inside && definitions.holds(&self.words, code);
            let is_input = match (code.first(), instruction) {
                _ if may_hold_answers && !is_defining => false,
                (Some(b'['), Some(_)) => true,
                (Some(first), Some((_, spaces))) => {
                    STARTS_OF_INPUTS.contains(first) && indent(line.codes) > spaces
                }
                _ => false,
            };
            if is_inside || is_input {
                let number = instruction.map_or(line.number, |(number, _)| number);
                self.changes.note(Change::Joined, number);
                let joined = tidied.iter().next_back().map(|line| line.codes);
                let follows_opening = joined.is_some_and(|codes| codes.ends_with(b"["));
                let follows_space = joined.is_some_and(|codes| codes.ends_with(b" "));
                if !follows_opening && !follows_space && !code.is_empty() && code[0] != b']' {
                    tidied.extend_last(b" ");
                }
                tidied.extend_last(trim_end(code));
                continue;
            }
            tidied.push(line.number, line.codes);
            let is_heading = self.words.is_title(code) || self.words.is_end(code);
            let is_instruction = !code.is_empty() && (!is_heading || last_joined > index);
            instruction = is_instruction.then_some((line.number, indent(line.codes)));
        }
        tidied
    }

    /// Returns, for each line, the index of the last one that closes something which it opens.
    ///
    /// What is still open at the end of a definition reaches nowhere. The machines close a list at
    /// the end of its line, and old listings rely on that.
    fn reaches(&self, lines: &NumberedLines) -> Vec<u32> {
        let mut reaches = vec![0; lines.len()];
        let mut open: Vec<(Opening, u32)> = Vec::new();
        for (line, index) in lines.iter().zip(0_u32..) {
            if self.words.is_end(line.codes) && spaced_words(line.codes).count() == 1 {
                open.clear();
            }
            if !line.codes.iter().any(|code| b"[]()".contains(code)) {
                continue;
            }
            for token in self
                .words
                .lexicon
                .tokens(self.words.dialect.numbers, line.codes)
            {
                let is_in_list = matches!(open.last(), Some((Opening::Bracket, _)));
                let closed = match (token.lexeme, &line.codes[token.span]) {
                    (Lexeme::Open, _) => {
                        open.push((Opening::Bracket, index));
                        None
                    }
                    (_, b"(") if !is_in_list => {
                        open.push((Opening::Parenthesis, index));
                        None
                    }
                    (Lexeme::Close, _) if is_in_list => open.pop(),
                    (_, b")") if !is_in_list => open.pop(),
                    _ => None,
                };
                if let Some((_, start)) = closed {
                    reaches[start as usize] = index;
                }
            }
        }
        reaches
    }
}
