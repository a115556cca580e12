//! The files of `roms/help/`: examples for each language of Logo, and texts for each human one.

use std::collections::BTreeMap;
use std::sync::Arc;

use anyhow::Context;
use retrologo_dialect::{BuiltIn, Dialect};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::launch::read_dialect;

type Phrases = BTreeMap<String, String>;

/// `examples/SYSTEM.toml`, written in that system's spellings.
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

/// `LANGUAGE.toml`. In a text, an id in braces stands for that word's spelling.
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
    /// The texts are in the dialect's language if there are any, or else in its nearest ancestor's.
    pub fn find(dialect: &Dialect, built_in: &BuiltIn) -> anyhow::Result<Self> {
        let no_help = || {
            format!(
                "there is no help for {}, which extends no built-in system",
                dialect.name
            )
        };
        let ancestor = |name: &String| read_dialect(built_in, name);
        let (base, examples) = (dialect.lineage.iter())
            .find_map(|name| Some((name, read(built_in, &format!("examples/{name}"))?)))
            .with_context(no_help)?;
        let inherited = dialect
            .lineage
            .iter()
            .filter_map(|name| Some(ancestor(name).ok()?.language.clone()));
        let texts = (std::iter::once(dialect.language.clone()).chain(inherited))
            .filter_map(|language| read::<Texts>(built_in, &language))
            .find(|texts| {
                texts
                    .as_ref()
                    .map_or(true, |texts| texts.systems.contains_key(base))
            })
            .with_context(no_help)?;
        Ok(Self {
            base: ancestor(base)?,
            examples: examples?,
            texts: texts?,
        })
    }

    pub fn title(&self, family: &str) -> anyhow::Result<&str> {
        let title = self.texts.families.get(family).map(String::as_str);
        title.with_context(|| format!("the help has no title for {family}"))
    }

    pub fn text(&self, word: &Word) -> Option<&str> {
        let own = self.texts.systems.get(&self.base.name)?.get(&word.id);
        own.or_else(|| {
            self.texts
                .common
                .get(word.like.as_ref().unwrap_or(&word.id))
        })
        .map(String::as_str)
    }
}

fn read<T: DeserializeOwned>(built_in: &BuiltIn, name: &str) -> Option<anyhow::Result<T>> {
    let path = format!("help/{name}.toml");
    Some(toml::from_slice(built_in.rom(&path)?).with_context(|| format!("roms/{path} is damaged")))
}
