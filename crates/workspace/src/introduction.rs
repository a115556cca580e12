//! What a file holds, and how to start it.

use std::fmt;

use retrologo_dialect::Dialect;
use retrologo_dialect::files::Device;
use retrologo_media::{FileName, Kind};

use crate::language::language_of;
use crate::outline::Procedure;

/// A printed introduction names at most this number of contents, and of lines.
const MOST_NAMED: usize = 24;

/// What a file holds, and how to start it. It displays as a sentence that follows the file's name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Introduction {
    /// A volume's files, or a workspace's procedures with those first that no other calls.
    pub contents: Vec<String>,
    /// Any one of these loads a workspace, or starts a program once its inputs are filled in.
    pub lines_to_type: Vec<String>,
}

impl Introduction {
    pub(crate) fn of_procedures(dialect: &Dialect, mut procedures: Vec<Procedure>) -> Self {
        procedures.sort_by_key(|procedure| (procedure.is_called, !procedure.inputs.is_empty()));
        let language = language_of(dialect);
        let mut introduction = Self::default();
        for procedure in procedures {
            if !procedure.is_called {
                introduction
                    .lines_to_type
                    .extend(language.starting_line(&procedure));
            }
            introduction.contents.push(procedure.name);
        }
        introduction
    }
}

/// Returns the line that loads a file of the first drive, or the next one on a tape without names.
pub(crate) fn load_line(dialect: &Dialect, kind: Option<Kind>, name: &FileName) -> Option<String> {
    let rules = &dialect.files;
    let load = dialect.spellings("load").next()?;
    let quoted = |word: String| language_of(dialect).quoted(dialect, &word);
    if kind.is_some_and(|kind| !kind.has_names()) {
        let (cassette, _) = rules
            .devices
            .iter()
            .find(|&(_, &device)| device == Device::Cassette)?;
        return Some(format!("{load} {}", quoted(format!("{cassette}:"))));
    }
    let prefix = if rules.disk_prefix.is_empty() {
        String::new()
    } else {
        format!("{}:", rules.disk_prefix)
    };
    let mut full_name = name.to_string();
    // Without its dot, a name that has no extension would be given the usual one.
    let has_no_extension = name.extension().is_empty() && !full_name.ends_with('.');
    if has_no_extension && !rules.workspace_extension.is_empty() {
        full_name.push('.');
    }
    let name = match full_name.split_once('.') {
        Some((stem, extension)) if extension.eq_ignore_ascii_case(&rules.workspace_extension) => {
            stem
        }
        _ => &full_name,
    };
    Some(format!("{load} {}", quoted(format!("{prefix}{name}"))))
}

impl fmt::Display for Introduction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.contents.as_slice() {
            [] => write!(formatter, "holds no procedures or files")?,
            contents => write!(formatter, "holds {}", join_first(contents, ", "))?,
        }
        match self.lines_to_type.as_slice() {
            [] => Ok(()),
            [line] => write!(formatter, "\nTo start, type: {line}"),
            lines => write!(
                formatter,
                "\nTo start, type one of:\n  {}",
                join_first(lines, "\n  ")
            ),
        }
    }
}

/// Joins the first items, and counts the rest.
fn join_first(items: &[String], separator: &str) -> String {
    if items.len() <= MOST_NAMED {
        return items.join(separator);
    }
    let (named, rest) = items.split_at(MOST_NAMED);
    format!(
        "{}{separator}and {} more",
        named.join(separator),
        rest.len()
    )
}
