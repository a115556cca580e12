//! The files of `roms/help/`: examples for each language of Logo, and texts for each human one.

use std::collections::BTreeMap;
use std::sync::Arc;

use retrologo_dialect::{BuiltIn, Dialect};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::HelpError;
use crate::built_in_dialect;

type Phrases = BTreeMap<String, String>;

/// The file `examples/SYSTEM.toml`, which is written in that system's spellings.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Examples {
    pub families: Vec<WordFamily>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WordFamily {
    pub id: String,
    pub words: Vec<Word>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Word {
    pub id: String,
    /// The id of a common text that fits, where it is not this word's own.
    like: Option<String>,
    /// The names of the inputs. They follow the word, unless an `@` stands for it.
    #[serde(default)]
    pub inputs: String,
    pub example: Vec<String>,
    #[serde(default)]
    pub prints: Vec<String>,
}

/// The file `LANGUAGE.toml`. In a text, an id in braces stands for that word's spelling.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Texts {
    pub headings: Headings,
    families: Phrases,
    #[serde(default)]
    pub inputs: Phrases,
    /// The texts that are true of every system that this file serves.
    #[serde(default)]
    common: Phrases,
    /// The other texts, by the system whose examples they go with.
    systems: BTreeMap<String, Phrases>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Headings {
    pub also: String,
    pub example: String,
    pub prints: String,
}

/// The tables that serve one dialect.
pub struct Sources {
    /// The system in whose spellings the examples are written.
    pub base: Arc<Dialect>,
    pub examples: Examples,
    pub texts: Texts,
}

impl Sources {
    pub fn find(dialect: &Dialect, built_in: &BuiltIn, language: &str) -> Result<Self, HelpError> {
        for base in &dialect.lineage {
            let Some(examples) = read(built_in, &format!("examples/{base}"))? else {
                continue;
            };
            let Some(texts) = find_texts(dialect, base, built_in, language)? else {
                break;
            };
            let base = built_in_dialect(built_in, base)?;
            return Ok(Self {
                base,
                examples,
                texts,
            });
        }
        Err(HelpError::NoHelp {
            system: dialect.name.clone(),
        })
    }

    pub fn title(&self, family: &str) -> Result<&str, HelpError> {
        match self.texts.families.get(family) {
            Some(title) => Ok(title),
            None => Err(HelpError::NoTitle {
                family: family.to_owned(),
            }),
        }
    }

    /// Returns the base system's own text for a word, or else the common one.
    pub fn text(&self, word: &Word) -> Result<&str, HelpError> {
        let own_texts = self.texts.systems.get(&self.base.name);
        let own = own_texts.and_then(|texts| texts.get(&word.id));
        let common_id = word.like.as_ref().unwrap_or(&word.id);
        match own.or(self.texts.common.get(common_id)) {
            Some(text) => Ok(text),
            None => Err(HelpError::NoText {
                word: word.id.clone(),
            }),
        }
    }
}

/// Finds the texts for the system `base` in the wanted language, or else in the dialect's or its
/// nearest ancestor's.
fn find_texts(
    dialect: &Dialect,
    base: &str,
    built_in: &BuiltIn,
    wanted: &str,
) -> Result<Option<Texts>, HelpError> {
    let ancestors = dialect
        .lineage
        .iter()
        .filter_map(|name| built_in_dialect(built_in, name).ok());
    let inherited = ancestors.map(|ancestor| ancestor.language.clone());
    for language in [wanted.to_owned(), dialect.language.clone()]
        .into_iter()
        .chain(inherited)
    {
        if let Some(texts) = read::<Texts>(built_in, &language)?
            && texts.systems.contains_key(base)
        {
            return Ok(Some(texts));
        }
    }
    Ok(None)
}

/// Reads a file of `roms/help/`, if there is one of that name.
fn read<T: DeserializeOwned>(built_in: &BuiltIn, name: &str) -> Result<Option<T>, HelpError> {
    let file = format!("help/{name}.toml");
    let Some(bytes) = built_in.rom(&file) else {
        return Ok(None);
    };
    match toml::from_slice(bytes) {
        Ok(table) => Ok(Some(table)),
        Err(cause) => Err(HelpError::Malformed {
            file,
            cause: Box::new(cause),
        }),
    }
}
