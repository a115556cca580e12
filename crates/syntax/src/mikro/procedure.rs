//! Procedures as text.

use std::sync::Arc;

use super::keywords::Verb;

use super::words::{Words, split_first_word, starts_assigning};

const INDENT: &str = "  ";
/// Blocks that lie deeper than this would leave no room on the screen, and are indented no further.
const DEEPEST_INDENT: usize = 24;

/// A heading, statements and a closing line, indented but not yet checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Procedure {
    name: String,
    lines: Arc<[String]>,
}

impl Procedure {
    /// Indents a procedure's lines, drops the empty ones and adds a missing closing line. Returns
    /// `None` unless they start with a heading that has a name.
    pub fn new(lines: &[String], words: &Words) -> Option<Self> {
        let mut lines = lines
            .iter()
            .map(|line| line.trim())
            .filter(|line| !line.is_empty());
        let heading = lines
            .next()
            .filter(|heading| words.verb(heading) == Some(Verb::Begin))?;
        let name = words.name(heading.split_whitespace().nth(1)?);
        let mut body: Vec<&str> = lines.collect();
        let end = body.pop_if(|line| words.spells(Verb::End.id(), line));
        let mut text = vec![heading.to_owned()];
        let mut depth = 0_usize;
        for line in body {
            let verb = words.verb(line);
            if let Some(Verb::Else | Verb::EndIf | Verb::EndRepeat) = verb {
                depth = depth.saturating_sub(1);
            }
            text.push(INDENT.repeat(1 + depth.min(DEEPEST_INDENT)) + line);
            if let Some(Verb::If | Verb::Else | Verb::Repeat) = verb {
                depth += 1;
            }
        }
        text.push(end.unwrap_or(words.spelling(Verb::End.id())).to_owned());
        Some(Self {
            name,
            lines: text.into(),
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn heading(&self) -> &str {
        &self.lines[0]
    }

    /// Counts the words of the heading after the verb and the name.
    pub(super) fn parameter_count(&self) -> usize {
        self.heading().split_whitespace().skip(2).count()
    }

    /// Returns all its lines, of which there are at least two.
    pub fn lines(&self) -> &[String] {
        &self.lines
    }
}

/// Returns the procedures in a file's lines, and the number of lines that belong to none. Those of
/// the language's older version are converted.
///
/// A procedure reaches to the last closing line before the next heading, so that one which was
/// saved with a closing line too many comes back whole.
pub fn read_procedures(lines: &[String], words: &Words) -> (Vec<Procedure>, usize) {
    let mut procedures = Vec::new();
    let mut skipped = 0;
    for part in split_at_headings(lines, words) {
        let last = part.iter().rposition(|line| is_closing_line(line, words));
        let length = last.map_or(part.len(), |last| last + 1);
        match Procedure::new(&part[..length], words) {
            Some(procedure) => {
                procedures.push(procedure);
                skipped += part.len() - length;
            }
            None => skipped += part.len(),
        }
    }
    (procedures, skipped)
}

/// Cuts a file's lines into parts before each heading, and converts those of the older version.
fn split_at_headings(lines: &[String], words: &Words) -> Vec<Vec<String>> {
    let mut parts: Vec<Vec<String>> = Vec::new();
    let mut is_older = false;
    let mut is_open = false;
    for line in lines.iter().filter(|line| !line.trim().is_empty()) {
        let older = older_verb(line, words);
        // In today's procedures, the older version's heading word may be a name.
        let begins_older = (is_older || !is_open) && older == Some(Verb::Begin);
        if begins_older || words.verb(line) == Some(Verb::Begin) || parts.is_empty() {
            parts.push(Vec::new());
            is_older = begins_older;
        }
        let line = match older {
            Some(verb) if is_older => {
                format!("{} {}", words.spelling(verb.id()), split_first_word(line).1)
            }
            _ => line.clone(),
        };
        if is_closing_line(&line, words) {
            is_open = false;
        } else if words.verb(&line) == Some(Verb::Begin) {
            is_open = true;
        }
        if let Some(part) = parts.last_mut() {
            part.push(line);
        }
    }
    parts
}

fn is_closing_line(line: &str, words: &Words) -> bool {
    words.spells(Verb::End.id(), line.trim())
}

/// Returns the verb that a line starts with in the older version's words.
fn older_verb(line: &str, words: &Words) -> Option<Verb> {
    let (word, rest) = split_first_word(line);
    if starts_assigning(rest) {
        return None;
    }
    let word = word.to_lowercase();
    let older_words = &words.tables.statement_rules().older_words;
    let (&verb, _) = older_words
        .iter()
        .find(|(_, spelling)| **spelling == word)?;
    Some(verb)
}
