//! Help for every word of a dialect, from the tables in `roms/help/`.

mod error;
mod tables;
mod wording;

use retrologo_dialect::{BuiltIn, Dialect, nearest};

pub use self::error::HelpError;
use self::tables::{Headings, Sources, Word};
use self::wording::Wording;

/// The start of each line of an example, and of what it prints, in [`Help::page`].
pub const INDENT: &str = "    ";

/// All that is said about one word, in the dialect's own spellings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub id: String,
    pub spellings: Vec<String>,
    /// The word with its inputs named.
    pub usage: String,
    pub text: String,
    /// Lines to type, which may name keys in braces, or a whole program.
    pub example: Vec<String>,
    /// What the example's last line prints, where that is always the same.
    pub prints: Vec<String>,
}

impl Entry {
    /// Returns the first sentence of the text.
    pub fn summary(&self) -> &str {
        self.text
            .split_inclusive(". ")
            .next()
            .unwrap_or_default()
            .trim_end()
    }
}

/// Words that belong together, such as the turtle's.
#[derive(Clone, Debug)]
pub struct Family {
    pub title: String,
    pub entries: Vec<Entry>,
}

/// The help for every word of one dialect.
#[derive(Clone, Debug)]
pub struct Help {
    families: Vec<Family>,
    headings: Headings,
}

impl Help {
    /// Puts a dialect's help together.
    ///
    /// A user's table gets the help of the system that it extends, with its own spellings.
    pub fn new(dialect: &Dialect, built_in: &BuiltIn) -> Result<Self, HelpError> {
        Self::in_language(dialect, built_in, &dialect.language)
    }

    /// Puts a dialect's help together in a language, if there are texts for the system in it.
    pub fn in_language(
        dialect: &Dialect,
        built_in: &BuiltIn,
        language: &str,
    ) -> Result<Self, HelpError> {
        let sources = Sources::find(dialect, built_in, language)?;
        let wording = Wording::new(&sources.base, dialect);
        let mut families = Vec::new();
        for family in &sources.examples.families {
            let title = sources.title(&family.id)?.to_owned();
            let mut entries = Vec::new();
            for word in &family.words {
                if dialect.spellings(&word.id).next().is_some() {
                    entries.push(entry(word, &sources, &wording)?);
                }
            }
            families.push(Family { title, entries });
        }
        Ok(Self {
            families,
            headings: sources.texts.headings,
        })
    }

    pub fn families(&self) -> &[Family] {
        &self.families
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.families.iter().flat_map(|family| &family.entries)
    }

    /// Finds the entry of a spelling in any letter case or, failing that, of an id.
    pub fn find(&self, word: &str) -> Option<&Entry> {
        let word = word.trim().to_lowercase();
        let is_spelt = |entry: &&Entry| {
            entry
                .spellings
                .iter()
                .any(|spelling| spelling.to_lowercase() == word)
        };
        self.entries()
            .find(is_spelt)
            .or_else(|| self.entries().find(|entry| entry.id == word))
    }

    /// Returns the spelling that is most like a word.
    pub fn nearest(&self, word: &str) -> Option<&str> {
        nearest(
            word,
            self.entries()
                .flat_map(|entry| &entry.spellings)
                .map(String::as_str),
        )
    }

    /// Returns an entry as lines that are not yet folded to a width.
    pub fn page(&self, entry: &Entry) -> Vec<String> {
        let mut lines = vec![entry.usage.clone()];
        if let [_, others @ ..] = &entry.spellings[..]
            && !others.is_empty()
        {
            lines.push(format!("{} {}", self.headings.also, others.join(", ")));
        }
        lines.extend([String::new(), entry.text.clone()]);
        for (heading, block) in [
            (&self.headings.example, &entry.example),
            (&self.headings.prints, &entry.prints),
        ] {
            if !block.is_empty() {
                lines.extend([String::new(), heading.clone()]);
                lines.extend(block.iter().map(|line| format!("{INDENT}{line}")));
            }
        }
        lines
    }
}

fn entry(word: &Word, sources: &Sources, wording: &Wording<'_>) -> Result<Entry, HelpError> {
    let text = sources.text(word)?;
    let respelt = |lines: &[String]| lines.iter().map(|line| wording.respelt(line)).collect();
    Ok(Entry {
        id: word.id.clone(),
        spellings: wording.spellings(&word.id),
        usage: wording.usage(&word.id, &word.inputs, &sources.texts.inputs),
        text: wording.filled(text),
        example: respelt(&word.example),
        prints: respelt(&word.prints),
    })
}
