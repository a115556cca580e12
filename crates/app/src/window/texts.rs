//! The UI's own words, from the tables under `roms/interface/languages/`.

use std::collections::BTreeMap;

use retrologo_dialect::BuiltIn;
use retrologo_media::Notice;

const FOLDER: &str = "roms/interface/languages";
const FALLBACK: &str = "en";

/// Texts by `section.key`.
type Table = BTreeMap<String, String>;

#[derive(Debug)]
pub struct Texts {
    tables: BTreeMap<String, Table>,
    language: String,
}

impl Texts {
    pub fn new(built_in: &BuiltIn) -> Self {
        let read = |(name, bytes): (&str, &[u8])| {
            Some((name.strip_suffix(".toml")?.to_owned(), parse(bytes)?))
        };
        Self {
            tables: built_in.folder(FOLDER).filter_map(read).collect(),
            language: FALLBACK.to_owned(),
        }
    }

    /// Takes the first language that there is a table for, from locales such as `pt-BR` or `da_DK.UTF-8`.
    pub fn choose<'a>(&mut self, locales: impl IntoIterator<Item = &'a str>) {
        let mut codes = locales
            .into_iter()
            .filter_map(|locale| locale.split(['-', '_', '.']).next());
        self.language = codes
            .find(|&code| self.tables.contains_key(code))
            .unwrap_or(FALLBACK)
            .to_owned();
    }

    pub fn language(&self) -> &str {
        &self.language
    }

    pub fn languages(&self) -> impl Iterator<Item = &str> {
        self.tables.keys().map(String::as_str)
    }

    /// What a language calls itself.
    pub fn name_of<'a>(&'a self, language: &'a str) -> &'a str {
        self.find(language, "language.name").unwrap_or(language)
    }

    fn find(&self, language: &str, id: &str) -> Option<&str> {
        self.tables.get(language)?.get(id).map(String::as_str)
    }

    /// A text that no table has shows its id.
    pub fn get(&self, id: &str) -> String {
        self.find(&self.language, id)
            .or_else(|| self.find(FALLBACK, id))
            .unwrap_or(id)
            .to_owned()
    }

    /// A text with its `{fields}` filled in. Braces inside the values stay as they are.
    pub fn fill(&self, id: &str, fields: &[(&str, &str)]) -> String {
        let filled = |piece: &str| {
            let (name, rest) = piece.split_once('}')?;
            Some([fields.iter().find(|field| field.0 == name)?.1, rest].concat())
        };
        self.get(id)
            .split('{')
            .map(|piece| filled(piece).unwrap_or_else(|| piece.to_owned()))
            .collect()
    }

    /// Words a notice in the chosen language.
    pub fn of_notice(&self, notice: &Notice) -> String {
        notice.in_language(&self.language)
    }
}

fn parse(bytes: &[u8]) -> Option<Table> {
    let sections: BTreeMap<String, Table> = toml::from_slice(bytes).ok()?;
    let texts = sections.into_iter().flat_map(|(section, texts)| {
        texts
            .into_iter()
            .map(move |(key, text)| (format!("{section}.{key}"), text))
    });
    Some(texts.collect())
}
