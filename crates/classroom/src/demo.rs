//! The demos of `roms/demos/`: scenes that are typed into machines under a caption.

mod error;
mod montage;
mod player;
mod stage;
mod typist;

use std::collections::BTreeMap;

use retrologo_dialect::BuiltIn;
use retrologo_session::Speed;
use serde::{Deserialize, Deserializer};

pub use self::error::DemoError;
pub use self::player::{Player, PlayerOptions, Workspace};

/// The language of a title or a caption that has not been translated.
pub const FALLBACK_LANGUAGE: &str = "en";

/// The versions of one phrase, by two-letter language code.
#[derive(Clone, Debug, Deserialize)]
struct Phrase(BTreeMap<String, String>);

impl Phrase {
    fn in_language(&self, language: &str) -> &str {
        self.0
            .get(language)
            .or_else(|| self.0.get(FALLBACK_LANGUAGE))
            .map_or("", String::as_str)
    }

    /// Returns the length of the longest version, so that a demo keeps the same time in every language.
    fn longest_length(&self) -> usize {
        self.0
            .values()
            .map(|text| text.chars().count())
            .max()
            .unwrap_or_default()
    }
}

/// A demo as its file describes it. A [`Player`] plays it.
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
    /// The machines' speed, which lasts until another scene changes it.
    #[serde(default, deserialize_with = "deserialize_speed")]
    speed: Option<Speed>,
    /// Workspaces that are loaded silently, because they are too long to watch being typed.
    #[serde(default)]
    load: Vec<String>,
    #[serde(default, rename = "type")]
    typed: Vec<String>,
    /// The time for which the result stays on the screen.
    #[serde(default = "default_pause_seconds", rename = "pause-seconds")]
    pause_seconds: f64,
}

fn default_pause_seconds() -> f64 {
    3.0
}

fn deserialize_speed<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<Speed>, D::Error> {
    String::deserialize(deserializer)?
        .parse()
        .map(Some)
        .map_err(serde::de::Error::custom)
}

impl Demo {
    /// Returns the built-in demos, in the order of their names.
    pub fn all(built_in: &BuiltIn) -> Result<Vec<Self>, DemoError> {
        let mut demos = Vec::new();
        for (file, bytes) in built_in.folder("roms/demos") {
            if let Some(name) = file.strip_suffix(".toml") {
                demos.push(Self::read(name, bytes)?);
            }
        }
        Ok(demos)
    }

    fn read(name: &str, bytes: &[u8]) -> Result<Self, DemoError> {
        let name = name.to_owned();
        let demo: Self = toml::from_slice(bytes).map_err(|cause| DemoError::Malformed {
            name: name.clone(),
            cause: Box::new(cause),
        })?;
        if demo.systems.is_empty() || demo.scenes.is_empty() {
            return Err(DemoError::Empty { name });
        }
        Ok(Self { name, ..demo })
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
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_title_and_caption_is_translated() {
        let demos = Demo::all(&retrologo_assets::built_in()).unwrap();
        assert!(!demos.is_empty());
        for demo in demos {
            let captions = demo.scenes.iter().map(|scene| &scene.caption);
            for phrase in captions.chain([&demo.title]) {
                for language in ["fr", "da", "pt", "es"] {
                    assert_ne!(
                        phrase.in_language(language),
                        phrase.in_language("en"),
                        "{} in {language}",
                        demo.name
                    );
                }
            }
        }
    }
}
