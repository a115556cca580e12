//! What the window remembers from one start to the next, and the format of that.

use std::io;

use retrologo_hardware::Monitor;
use retrologo_media::{MAX_FILE_BYTES, read_unicode};
use retrologo_session::Speed;
use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use crate::{Cause, PendingWrite, Store};

/// The highest [`Settings::volume`].
pub const FULL_VOLUME: u8 = 10;

const FILE_NAME: &str = "settings.toml";
/// The keys whose values are names, which may be written in any case.
const NAMED_CHOICES: [&str; 3] = ["speed", "monitor", "language"];
const VERSION: i64 = 1;
const MONITORS: [Monitor; 3] = [Monitor::Colour, Monitor::Green, Monitor::Amber];

/// Returns the name that a monitor has in the settings file.
pub fn name_of_monitor(monitor: Monitor) -> &'static str {
    match monitor {
        Monitor::Colour => "colour",
        Monitor::Green => "green",
        Monitor::Amber => "amber",
    }
}

/// The user's choices. The file is TOML, with a key for each field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Settings {
    version: i64,
    speed: String,
    /// The loudness, from 0 to [`FULL_VOLUME`].
    pub volume: u8,
    pub full_screen: bool,
    pub scan_lines: bool,
    monitor: Option<String>,
    /// The language of the UI. Without one, the UI follows the locale.
    pub language: Option<String>,
    /// Whether the arrows also type while a program runs, besides moving the stick.
    pub arrows_type: bool,
    /// The location of the folder where the file chooser was last used.
    pub folder: Option<String>,
    /// The keys of a later version, which are written back as they came.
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
    /// Reads the settings. Whatever is missing or makes no sense gets its default.
    pub fn load(store: &dyn Store) -> Self {
        let bytes = store.read(FILE_NAME, MAX_FILE_BYTES).unwrap_or_default();
        let text = match read_unicode(&bytes) {
            Ok(text) => text.lines.join("\n"),
            Err(_) => String::from_utf8_lossy(&bytes).into_owned(),
        };
        let mut table = in_usual_spelling(parse_leniently(&text));
        table.retain(|key, value| is_valid_entry(key, value));
        let mut settings: Self = table.try_into().unwrap_or_default();
        settings.volume = settings.volume.min(FULL_VOLUME);
        settings
    }

    /// Starts to write the settings.
    pub fn save(&self, store: &dyn Store) -> Box<dyn PendingWrite> {
        let settings = self.clone();
        store.write(FILE_NAME, Box::new(move || settings.to_bytes()))
    }

    fn to_bytes(&self) -> Result<Vec<u8>, Cause> {
        let text = toml::to_string(self).map_err(io::Error::other)?;
        Ok(text.into_bytes())
    }

    pub fn speed(&self) -> Speed {
        self.speed.parse().unwrap_or_default()
    }

    pub fn set_speed(&mut self, speed: Speed) {
        self.speed = speed.to_string();
    }

    /// Returns the chosen monitor. Without one, each machine has its usual monitor.
    pub fn monitor(&self) -> Option<Monitor> {
        let name = self.monitor.as_deref()?;
        MONITORS
            .into_iter()
            .find(|&monitor| name_of_monitor(monitor) == name)
    }

    pub fn set_monitor(&mut self, monitor: Option<Monitor>) {
        self.monitor = monitor.map(|monitor| name_of_monitor(monitor).to_owned());
    }
}

/// Parses the whole text, or else each line that can be parsed alone.
fn parse_leniently(text: &str) -> Table {
    if let Ok(table) = text.parse() {
        return table;
    }
    let mut table = Table::new();
    for line in text.lines() {
        if let Ok(entries) = line.parse::<Table>() {
            table.extend(entries);
        } else if let Some((key, value)) = line.split_once('=') {
            table.extend(entry_by_hand(key, value));
        }
    }
    table
}

/// Reads an entry whose value has curly quotes or none, or is a truth value in capitals.
fn entry_by_hand(key: &str, value: &str) -> Option<(String, Value)> {
    let key = usual_key(key.trim());
    let value = value.trim().trim_matches(['"', '\'', '“', '”', '‘', '’']);
    let value = if NAMED_CHOICES.contains(&key.as_str()) {
        value.into()
    } else {
        Value::Boolean(value.to_lowercase().parse().ok()?)
    };
    Some((key, value))
}

fn usual_key(key: &str) -> String {
    key.to_lowercase().replace('_', "-")
}

/// Puts the known keys, and the names that they choose, in small letters.
fn in_usual_spelling(table: Table) -> Table {
    let mut usual = Table::new();
    for (key, value) in table {
        let known_key = usual_key(&key);
        // No setting takes a table, so only an unknown key accepts one.
        if is_valid_entry(&known_key, &Table::new().into()) {
            usual.insert(key, value);
            continue;
        }
        let value = match value.as_str() {
            Some(name) if NAMED_CHOICES.contains(&known_key.as_str()) => {
                name.trim().trim_end_matches('.').to_lowercase().into()
            }
            // A number or a truth value may have been put in quotes.
            Some(text) if !is_valid_entry(&known_key, &value) => {
                text.trim().to_lowercase().parse().unwrap_or(value)
            }
            _ => value,
        };
        usual.insert(known_key, value);
    }
    usual
}

/// Returns true unless the key is a known one and the value has the wrong type for it.
fn is_valid_entry(key: &str, value: &Value) -> bool {
    let alone = Table::from_iter([(key.to_owned(), value.clone())]);
    alone.try_into::<Settings>().is_ok()
}
