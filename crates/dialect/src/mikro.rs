//! The limits, keys and peripherals of Mikro-Logo.

mod words;

use std::collections::{BTreeMap, HashMap};

use retrologo_hardware::Key;
use retrologo_hardware::peripherals::PortSpec;
use serde::Deserialize;

pub use self::words::{Command, Verb};
use crate::keys::Named;

/// The table `[mikro]`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct MikroRules {
    /// How many characters of a name count.
    pub name_length: usize,
    pub most_parameters: usize,
    /// The lines of a procedure, with its first and its last.
    pub procedure_lines: usize,
    /// How many different numbers period memory holds.
    pub most_numbers: Option<u32>,
    /// How many different global variables period memory holds.
    pub most_variables: Option<u32>,
    /// How deep calls may nest in period memory.
    pub deepest_call: Option<u32>,
    /// How many characters the keyboard puts in the command line.
    pub longest_line: usize,
    /// What the older version wrote for a statement, by its id.
    pub older_words: BTreeMap<Verb, String>,
    pub keys: HashMap<Named, KeyAction>,
    /// Keys that run a command at once.
    pub runs: HashMap<Named, Command>,
    /// Keys that only type a command and a blank.
    pub types: HashMap<Named, Command>,
    /// The answers that choose a printer.
    pub printers: Vec<u8>,
    pub plotter: DeviceFiles,
    pub floor_turtle: DeviceFiles,
    pub sound_port: Option<u16>,
    pub parallel_ports: Vec<PortSpec>,
    /// The pages of the summary.
    pub help: Vec<String>,
}

impl MikroRules {
    /// Whether the machine has keys A1 to A4, which a host's keyboard lacks.
    pub fn uses_auxiliary_keys(&self) -> bool {
        self.keys
            .keys()
            .any(|key| matches!(key.0, Key::Auxiliary(_)))
    }
}

/// What is asked when a plotter or a floor turtle is connected.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct DeviceFiles {
    /// The printers that it may stand in for, if not all.
    pub printers: Option<Vec<u8>>,
    /// The data files that are known without a disk.
    pub models: Vec<String>,
    /// The extension of its data files.
    pub extension: String,
}

/// What a key does on the command line and in the editor.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum KeyAction {
    Left,
    Right,
    /// On the command line, to its start.
    Up,
    /// On the command line, to its end.
    Down,
    InsertBlank,
    DeleteUnder,
    DeleteBefore,
    DeleteRest,
    DeleteLine,
    InsertLine,
    /// Leaves the editor and keeps its text.
    Accept,
    /// Brings back the last line of statements.
    Recall,
    /// Switches between drawing on and starting afresh with each line.
    SwitchClearing,
    /// Takes the plotter's pen to its corner.
    ParkPen,
}
