//! One TOML file among those that a system's table is merged from.

use std::path::{Path, PathBuf};

use retrologo_media::read_unicode;
use toml::de::{DeTable, DeValue};
use toml::{Table, Value};

use super::sources::{SYSTEMS_FOLDER, Sources};
use crate::error::TableError;
use crate::nearest::unknown;

/// Where a table's file is.
#[derive(Clone, Debug)]
pub(super) enum Origin {
    BuiltIn { path: String, bytes: &'static [u8] },
    Host(PathBuf),
}

impl Origin {
    /// Finds the table that a name stands for. That is a built-in table in `folder`, or else a file
    /// beside `referrer`.
    pub fn find(
        name: &str,
        folder: &str,
        referrer: Option<&Path>,
        sources: Sources<'_>,
    ) -> Option<Self> {
        let path = format!("{folder}/{}.toml", name.to_lowercase());
        if let Some(bytes) = sources.built_in.file(&path) {
            return Some(Self::BuiltIn { path, bytes });
        }
        let path = referrer
            .and_then(Path::parent)
            .unwrap_or(Path::new(""))
            .join(name);
        let is_a_path = name.contains(['/', '\\', '.']) || (sources.read)(&path).is_ok();
        is_a_path.then_some(Self::Host(path))
    }
}

/// A parsed file. It keeps its text, so that a mistake can be given its line.
pub(super) struct Layer {
    origin: Origin,
    text: String,
    pub table: Table,
}

/// How far a file has a path of keys.
#[derive(Default)]
pub(super) struct Location {
    pub keys_found: usize,
    /// The offset in the text of the last key that was found.
    pub offset: usize,
}

fn read_text(path: &Path, sources: Sources<'_>) -> Result<String, TableError> {
    let unreadable = |cause: String| TableError::Unreadable {
        file: path.display().to_string(),
        cause,
    };
    let bytes = (sources.read)(path).map_err(|error| unreadable(error.to_string()))?;
    let text = read_unicode(&bytes).map_err(|error| unreadable(error.to_string()))?;
    Ok(text.lines.join("\n"))
}

impl Layer {
    pub fn read(origin: Origin, sources: Sources<'_>) -> Result<Self, TableError> {
        let text = match &origin {
            Origin::BuiltIn { bytes, .. } => String::from_utf8_lossy(bytes).into_owned(),
            Origin::Host(path) => read_text(path, sources)?,
        };
        let mut layer = Self {
            origin,
            text,
            table: Table::new(),
        };
        layer.table = layer
            .text
            .parse()
            .map_err(|error| layer.first_syntax_error(error))?;
        Ok(layer)
    }

    /// Returns the first syntax error in the file. An unclosed quote causes errors on later lines
    /// too, and the parser may have `reported` one of those.
    fn first_syntax_error(&self, reported: toml::de::Error) -> TableError {
        let start = |error: &toml::de::Error| error.span().map(|span| span.start);
        let (_, errors) = DeTable::parse_recoverable(&self.text);
        let first = errors
            .into_iter()
            .min_by_key(|error| start(error).unwrap_or(usize::MAX));
        let error = first.unwrap_or(reported);
        let offset = start(&error).unwrap_or(0);
        let before = self.text.get(..offset).unwrap_or_default();
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        let is_fence = self.text[line_start..].starts_with("```");
        let problem = if is_fence {
            "this is a Markdown fence; keep only the lines between the fences"
        } else {
            error.message()
        };
        self.mistake_at(offset, problem.to_owned())
    }

    pub fn is_built_in(&self) -> bool {
        matches!(self.origin, Origin::BuiltIn { .. })
    }

    /// Returns the name of the built-in system that this file is, if it is one.
    pub fn system(&self) -> Option<&str> {
        let Origin::BuiltIn { path, .. } = &self.origin else {
            return None;
        };
        let file = path.strip_prefix(SYSTEMS_FOLDER)?.strip_prefix('/')?;
        file.strip_suffix(".toml")
            .filter(|name| !name.contains('/'))
    }

    /// Finds the table that the value of a key names.
    pub fn find_named_table(
        &self,
        key: &str,
        value: &Value,
        folder: &str,
        sources: Sources<'_>,
    ) -> Result<Origin, TableError> {
        let name = value
            .as_str()
            .ok_or_else(|| self.mistake(&[key], format!("`{key}` must be a name in quotes")))?;
        let referrer = match &self.origin {
            Origin::Host(path) => Some(path.as_path()),
            Origin::BuiltIn { .. } => None,
        };
        Origin::find(name, folder, referrer, sources).ok_or_else(|| {
            let tables = sources
                .built_in
                .folder(folder)
                .filter_map(|(name, _)| name.strip_suffix(".toml"));
            self.mistake(&[key], unknown("table", name, tables))
        })
    }

    /// Returns the entries of one of the file's tables.
    pub fn section(&self, name: &str) -> impl Iterator<Item = (&str, &Value)> + use<'_> {
        let entries = self
            .table
            .get(name)
            .and_then(Value::as_table)
            .into_iter()
            .flatten();
        entries.map(|(key, value)| (key.as_str(), value))
    }

    /// Follows a path of keys as far as the file has them.
    pub fn locate(&self, path: &[&str]) -> Location {
        let mut location = Location::default();
        let Ok(document) = DeTable::parse(&self.text) else {
            return location;
        };
        let mut table = document.get_ref();
        for &name in path {
            let Some((key, value)) = table.iter().find(|(key, _)| key.get_ref() == name) else {
                break;
            };
            location.keys_found += 1;
            location.offset = key.span().start;
            let DeValue::Table(inner) = value.get_ref() else {
                break;
            };
            table = inner;
        }
        location
    }

    /// Makes the error for a problem at a path of keys in this file.
    pub fn mistake(&self, path: &[&str], problem: String) -> TableError {
        self.mistake_at(self.locate(path).offset, problem)
    }

    fn mistake_at(&self, offset: usize, problem: String) -> TableError {
        let file = match &self.origin {
            Origin::BuiltIn { path, .. } => path.clone(),
            Origin::Host(path) => path.display().to_string(),
        };
        let before = self.text.bytes().take(offset);
        let line = 1 + before.filter(|&byte| byte == b'\n').count();
        TableError::Mistake {
            file,
            line,
            problem,
        }
    }
}

/// Returns the strings in an array. Any other value has none.
pub(super) fn strings_in(array: &Value) -> impl Iterator<Item = &str> {
    let items = array.as_array().into_iter().flatten();
    items.filter_map(Value::as_str)
}
