//! One TOML file.

use std::path::{Path, PathBuf};

use retrologo_media::read_unicode;
use toml::de::{DeTable, DeValue};
use toml::{Table, Value};

use super::{Sources, TableError};
use crate::nearest::unknown;

#[derive(Clone, Debug)]
pub(super) enum Origin {
    BuiltIn { path: String, bytes: &'static [u8] },
    Host(PathBuf),
}

impl Origin {
    /// What a name stands for: a built-in table of a folder, or else a file beside `referrer`.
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

pub(super) struct Layer {
    origin: Origin,
    text: String,
    pub table: Table,
}

impl Layer {
    pub fn read(origin: Origin, sources: Sources<'_>) -> Result<Self, TableError> {
        let text = match &origin {
            Origin::BuiltIn { bytes, .. } => String::from_utf8_lossy(bytes).into_owned(),
            Origin::Host(path) => {
                let unreadable = |cause: String| TableError::Unreadable {
                    file: path.display().to_string(),
                    cause,
                };
                let bytes = (sources.read)(path).map_err(|error| unreadable(error.to_string()))?;
                read_unicode(&bytes)
                    .map_err(|error| unreadable(error.to_string()))?
                    .lines
                    .join("\n")
            }
        };
        let mut layer = Self {
            origin,
            text,
            table: Table::new(),
        };
        layer.table = layer.text.parse().map_err(|error: toml::de::Error| {
            // An unclosed quote causes errors on later lines too, and one of those may be reported.
            let start =
                |error: &toml::de::Error| error.span().map_or(usize::MAX, |span| span.start);
            let error = DeTable::parse_recoverable(&layer.text)
                .1
                .into_iter()
                .min_by_key(start)
                .unwrap_or(error);
            layer.mistake_at(
                error.span().map_or(0, |span| span.start),
                error.message().to_owned(),
            )
        })?;
        Ok(layer)
    }

    pub fn is_built_in(&self) -> bool {
        matches!(self.origin, Origin::BuiltIn { .. })
    }

    /// The name of the built-in system that this is.
    pub fn system(&self) -> Option<&str> {
        let Origin::BuiltIn { path, .. } = &self.origin else {
            return None;
        };
        path.strip_prefix("dialects/")?
            .strip_suffix(".toml")
            .filter(|name| !name.contains('/'))
    }

    /// The table that the value of a key names.
    pub fn referent(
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

    /// The entries of one of the file's tables.
    pub fn section(&self, name: &str) -> impl Iterator<Item = (&str, &Value)> + use<'_> {
        let entries = self
            .table
            .get(name)
            .and_then(Value::as_table)
            .into_iter()
            .flatten();
        entries.map(|(key, value)| (key.as_str(), value))
    }

    /// How many keys of a path the file has, and where the last of them stands.
    pub fn locate(&self, path: &[&str]) -> (usize, usize) {
        let Ok(document) = DeTable::parse(&self.text) else {
            return (0, 0);
        };
        let mut table = Some(document.get_ref());
        let mut found = (0, 0);
        for &name in path {
            let Some((key, value)) = table
                .into_iter()
                .flatten()
                .find(|(key, _)| key.get_ref() == name)
            else {
                break;
            };
            found = (found.0 + 1, key.span().start);
            table = match value.get_ref() {
                DeValue::Table(inner) => Some(inner),
                _ => None,
            };
        }
        found
    }

    pub fn mistake(&self, path: &[&str], problem: String) -> TableError {
        self.mistake_at(self.locate(path).1, problem)
    }

    fn mistake_at(&self, offset: usize, problem: String) -> TableError {
        let file = match &self.origin {
            Origin::BuiltIn { path, .. } => path.clone(),
            Origin::Host(path) => path.display().to_string(),
        };
        let line = 1 + self
            .text
            .bytes()
            .take(offset)
            .filter(|&byte| byte == b'\n')
            .count();
        TableError::Mistake {
            file,
            line,
            problem,
        }
    }
}
