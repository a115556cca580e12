//! `retrologo help`.

use anyhow::Context;
use retrologo_classroom::help::{Entry, Help, INDENT};
use retrologo_dialect::{BuiltIn, Dialect};

use crate::launch::read_dialect;
use crate::report::print;

const PAGE_COLUMNS: usize = 80;
/// A longer usage pushes its summary along, so that one long line does not widen the whole list.
const USAGE_COLUMNS: usize = 30;

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// A system's name, or the path of a dialect's table
    system: String,
    /// A word in any of its spellings; without one, all the words are listed
    #[arg(allow_hyphen_values = true)]
    word: Option<String>,
}

/// Prints one word's page, or the list of all words.
pub fn run(arguments: &Arguments, built_in: &BuiltIn) -> anyhow::Result<()> {
    let dialect = &read_dialect(built_in, &arguments.system)?;
    let help = Help::new(dialect, built_in)?;
    let lines = match &arguments.word {
        Some(word) => {
            let page = help.page(find(&help, word, dialect)?);
            page.iter().flat_map(|line| folded(line)).collect()
        }
        None => index(&help, &dialect.title),
    };
    print(lines.join("\n") + "\n")?;
    Ok(())
}

fn find<'a>(help: &'a Help, word: &str, dialect: &Dialect) -> anyhow::Result<&'a Entry> {
    help.find(word).with_context(|| {
        let nearest = help.nearest(word).unwrap_or_default();
        format!(
            "{} has no word {word}; the nearest is {nearest}",
            dialect.name
        )
    })
}

fn index(help: &Help, title: &str) -> Vec<String> {
    let line = |entry: &Entry| {
        let others = entry.spellings.get(1..).unwrap_or_default().join(", ");
        let others = if others.is_empty() {
            others
        } else {
            format!(" ({others})")
        };
        format!(
            "  {:USAGE_COLUMNS$}  {}{others}",
            entry.usage,
            entry.summary()
        )
    };
    let mut lines = vec![title.to_owned()];
    for family in help.families() {
        lines.extend([String::new(), family.title.clone()]);
        lines.extend(family.entries.iter().map(line));
    }
    lines
}

/// Folds prose between words. An example is left whole, so that it can be copied.
fn folded(line: &str) -> Vec<String> {
    if line.starts_with(INDENT) {
        return vec![line.to_owned()];
    }
    let mut rows: Vec<String> = Vec::new();
    for word in line.split(' ') {
        match rows.last_mut() {
            Some(row) if row.chars().count() + word.chars().count() < PAGE_COLUMNS => {
                row.extend([" ", word])
            }
            _ => rows.push(word.to_owned()),
        }
    }
    rows
}
