//! The notices' texts, from the tables under `roms/interface/notices/`.

use std::collections::BTreeMap;
use std::sync::OnceLock;

pub(super) const ENGLISH: &str = "en";

/// Pairs each language's code with the text of its table.
macro_rules! sources {
    ($($code:literal),*) => {
        [$(($code, include_str!(concat!("../../../../roms/interface/notices/", $code, ".toml")))),*]
    };
}

/// English comes first, because it stands in for a language that has no table.
pub(super) const SOURCES: &[(&str, &str)] = &sources!["en", "fr", "da", "pt", "es"];

/// The texts of one language, by the names of the notices' variants.
pub(super) type Table = BTreeMap<String, String>;

/// Returns a language's table, which is parsed when it is first needed.
pub(super) fn table(language: &str) -> &'static Table {
    static TABLES: [OnceLock<Table>; SOURCES.len()] = [const { OnceLock::new() }; SOURCES.len()];
    let position = SOURCES.iter().position(|&(code, _)| code == language);
    let index = position.unwrap_or(0);
    let (_, source) = SOURCES[index];
    TABLES[index].get_or_init(|| toml::from_str(source).expect("the tests read every table"))
}
