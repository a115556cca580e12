//! What the window remembers from one start to the next.

use std::path::{Path, PathBuf};

use directories::ProjectDirs;
use retrologo_hardware::Monitor;
use retrologo_session::Speed;
use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use super::audio::FULL_VOLUME;
use crate::storage::{read_file, write_file};

const VERSION: i64 = 1;
const MONITORS: [(Monitor, &str); 3] = [
    (Monitor::Colour, "colour"),
    (Monitor::Green, "green"),
    (Monitor::Amber, "amber"),
];

pub fn name_of_monitor(monitor: Monitor) -> &'static str {
    MONITORS
        .iter()
        .find(|known| known.0 == monitor)
        .map_or("", |known| known.1)
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Settings {
    version: i64,
    speed: String,
    pub volume: u8,
    pub full_screen: bool,
    pub scan_lines: bool,
    /// Without it, each machine has its usual monitor.
    monitor: Option<String>,
    /// Without it, the UI follows the locale.
    pub language: Option<String>,
    /// Whether the arrows also type while a program runs, besides moving the stick.
    pub arrows_type: bool,
    /// Where the file chooser was last used.
    pub folder: Option<PathBuf>,
    /// Keys of a later version, which are written back as they came.
    #[serde(flatten)]
    unknown: Table,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
            speed: Speed::PERIOD.to_string(),
            volume: FULL_VOLUME,
            full_screen: false,
            scan_lines: false,
            monitor: None,
            language: None,
            arrows_type: true,
            folder: None,
            unknown: Table::new(),
        }
    }
}

impl Settings {
    pub fn usual_file() -> Option<PathBuf> {
        Some(
            ProjectDirs::from("", "", "retrologo")?
                .config_dir()
                .join("settings.toml"),
        )
    }

    /// Takes each line that makes sense, and the default for the rest.
    pub fn read(file: &Path) -> Self {
        let bytes = read_file(file).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        let by_line = || {
            text.lines()
                .filter_map(|line| line.parse::<Table>().ok())
                .flatten()
                .collect()
        };
        let table: Table = text.parse().unwrap_or_else(|_| by_line());
        let is_sound =
            |entry: &(String, Value)| Table::from_iter([entry.clone()]).try_into::<Self>().is_ok();
        let settings: Self = table
            .into_iter()
            .filter(is_sound)
            .collect::<Table>()
            .try_into()
            .unwrap_or_default();
        Self {
            volume: settings.volume.min(FULL_VOLUME),
            ..settings
        }
    }

    pub fn write(&self, file: &Path) -> anyhow::Result<()> {
        // TOML cannot hold a path that is not Unicode.
        let folder = self
            .folder
            .clone()
            .filter(|folder| folder.to_str().is_some());
        let text = toml::to_string(&Self {
            folder,
            ..self.clone()
        })?;
        file.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        Ok(write_file(file, text.as_bytes())?)
    }

    pub fn speed(&self) -> Speed {
        self.speed.parse().unwrap_or_default()
    }

    pub fn set_speed(&mut self, speed: Speed) {
        self.speed = speed.to_string();
    }

    pub fn monitor(&self) -> Option<Monitor> {
        MONITORS
            .iter()
            .find(|known| Some(known.1) == self.monitor.as_deref())
            .map(|known| known.0)
    }

    pub fn set_monitor(&mut self, monitor: Option<Monitor>) {
        self.monitor = monitor.map(|monitor| name_of_monitor(monitor).to_owned());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn settings_come_back_with_any_folder_name_and_a_later_versions_keys() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("new/settings.toml");
        let unknown = Table::from_iter([("later".to_owned(), Value::from(3))]);
        let mut settings = Settings {
            folder: Some("Élèves 4ème/Søren".into()),
            unknown,
            ..Settings::default()
        };
        settings.set_speed(Speed::Max);
        settings.set_monitor(Some(Monitor::Amber));
        settings.write(&file).unwrap();
        assert_eq!(Settings::read(&file), settings);
    }

    #[test]
    fn a_damaged_file_gives_what_is_sound_in_it() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(
            &file,
            b"volume = 200\nfull-screen = 'x'\n\xff\0[[\nscan-lines = true\nspe",
        )
        .unwrap();
        assert_eq!(
            Settings::read(file.path()),
            Settings {
                scan_lines: true,
                ..Settings::default()
            }
        );
    }
}
