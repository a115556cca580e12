//! The demos of `roms/demos/`: scenes that are typed into machines under a caption.

mod command;
mod player;
mod sheet;
mod stage;
mod typist;

use std::collections::BTreeMap;

use anyhow::{Context, ensure};
use retrologo_dialect::BuiltIn;
use retrologo_session::Speed;
use serde::{Deserialize, Deserializer};

pub use self::command::{Arguments, run};
pub use self::player::Player;

const FALLBACK_LANGUAGE: &str = "en";

/// One phrase, by two-letter language code.
#[derive(Clone, Debug, Deserialize)]
struct Phrase(BTreeMap<String, String>);

impl Phrase {
    fn in_language(&self, language: &str) -> &str {
        self.0
            .get(language)
            .or_else(|| self.0.get(FALLBACK_LANGUAGE))
            .map_or("", String::as_str)
    }

    /// The length of the longest version, so that a demo keeps the same time in every language.
    fn characters(&self) -> usize {
        self.0
            .values()
            .map(|text| text.chars().count())
            .max()
            .unwrap_or_default()
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Demo {
    #[serde(skip)]
    name: String,
    title: Phrase,
    systems: Vec<String>,
    /// Room is kept beside the screen for a plotter or lamps.
    #[serde(default, rename = "shows-peripherals")]
    shows_peripherals: bool,
    scenes: Vec<Scene>,
}

/// A caption, and what happens under it. Texts are listed in the order of the demo's systems.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Scene {
    caption: Phrase,
    /// Lasts until another scene changes it.
    #[serde(default, deserialize_with = "speed")]
    speed: Option<Speed>,
    /// Workspaces that are loaded silently, being too long to watch being typed.
    #[serde(default)]
    load: Vec<String>,
    #[serde(default, rename = "type")]
    typed: Vec<String>,
    /// How long the result is left to be looked at.
    #[serde(default = "usual_pause", rename = "pause-seconds")]
    pause_seconds: f64,
}

fn usual_pause() -> f64 {
    3.0
}

fn speed<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Speed>, D::Error> {
    String::deserialize(deserializer)?
        .parse()
        .map(Some)
        .map_err(serde::de::Error::custom)
}

impl Demo {
    /// Every demo, in the order of their names.
    pub fn all(built_in: &BuiltIn) -> anyhow::Result<Vec<Self>> {
        (built_in.folder("roms/demos"))
            .filter_map(|(file, bytes)| Some((file.strip_suffix(".toml")?, bytes)))
            .map(|(name, bytes)| {
                Self::read(name, bytes).with_context(|| format!("the demo {name} is damaged"))
            })
            .collect()
    }

    fn read(name: &str, bytes: &[u8]) -> anyhow::Result<Self> {
        let demo: Self = toml::from_slice(bytes)?;
        ensure!(
            !demo.systems.is_empty() && !demo.scenes.is_empty(),
            "it needs a system and a scene"
        );
        Ok(Self {
            name: name.to_owned(),
            ..demo
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn title(&self, language: &str) -> &str {
        self.title.in_language(language)
    }

    pub fn systems(&self) -> &[String] {
        &self.systems
    }

    /// The captions of the scenes, in order.
    pub fn captions<'a>(&'a self, language: &'a str) -> impl Iterator<Item = &'a str> {
        self.scenes
            .iter()
            .map(move |scene| scene.caption.in_language(language))
    }
}
