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
    /// Drops empty lines and adds a missing last one. There is none without a heading with a name.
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
            let closes = matches!(verb, Some(Verb::Else | Verb::EndIf | Verb::EndRepeat));
            depth = depth.saturating_sub(closes.into());
            text.push(INDENT.repeat(1 + depth.min(DEEPEST_INDENT)) + line);
            depth += usize::from(matches!(verb, Some(Verb::If | Verb::Else | Verb::Repeat)));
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

    /// All its lines, of which there are at least two.
    pub fn lines(&self) -> &[String] {
        &self.lines
    }
}

/// The procedures in a file's lines, with those of the older version converted, and how many lines
/// belong to none.
///
/// A procedure reaches to the last closing line before the next heading, so that one which was
/// saved with a closing line too many comes back whole.
pub fn read_procedures(lines: &[String], words: &Words) -> (Vec<Procedure>, usize) {
    let closes = |line: &String| words.spells(Verb::End.id(), line.trim());
    let mut parts: Vec<Vec<String>> = Vec::new();
    let (mut is_older, mut is_open) = (false, false);
    for line in lines.iter().filter(|line| !line.trim().is_empty()) {
        // In today's procedures, the older version's heading word may be a name.
        let begins_older = (is_older || !is_open) && older_verb(line, words) == Some(Verb::Begin);
        if begins_older || words.verb(line) == Some(Verb::Begin) || parts.is_empty() {
            parts.push(Vec::new());
            is_older = begins_older;
        }
        let line = match older_verb(line, words).filter(|_| is_older) {
            Some(verb) => format!("{} {}", words.spelling(verb.id()), split_first_word(line).1),
            None => line.clone(),
        };
        is_open = (is_open || words.verb(&line) == Some(Verb::Begin)) && !closes(&line);
        parts
            .last_mut()
            .into_iter()
            .for_each(|part| part.push(line.clone()));
    }
    let (mut procedures, mut skipped) = (Vec::new(), 0);
    for part in parts {
        let length = part
            .iter()
            .rposition(closes)
            .map_or(part.len(), |last| last + 1);
        let procedure = Procedure::new(&part[..length], words);
        skipped += part.len() - procedure.as_ref().map_or(0, |_| length);
        procedures.extend(procedure);
    }
    (procedures, skipped)
}

fn older_verb(line: &str, words: &Words) -> Option<Verb> {
    let (word, rest) = split_first_word(line);
    let mut older = words
        .dialect
        .statement_rules()
        .older_words
        .iter()
        .filter(|_| !starts_assigning(rest));
    older
        .find(|(_, spelling)| **spelling == word.to_lowercase())
        .map(|(&verb, _)| verb)
}
