//! The rules of a command line that is apart from the printed text and has commands of its own.

use std::collections::HashMap;

use retrologo_hardware::Key;
use retrologo_syntax::mikro::Command;
use serde::Deserialize;

use crate::keys::Named;

/// The length, keys and help of a command line. They are empty where there is only a prompt.
#[derive(Clone, Debug, Default)]
pub struct CommandLineRules {
    /// How many characters the keyboard puts in the command line.
    pub longest_line: usize,
    /// The keys that edit the command line and the editor's text.
    pub keys: HashMap<Named, KeyAction>,
    /// The keys that run a command at once.
    pub runs: HashMap<Named, Command>,
    /// The keys that only type a command and a blank.
    pub types: HashMap<Named, Command>,
    /// The pages that the help command shows.
    pub help: Vec<String>,
}

impl CommandLineRules {
    /// Whether the machine has keys A1 to A4, which a host's keyboard lacks.
    pub fn uses_auxiliary_keys(&self) -> bool {
        self.keys
            .keys()
            .any(|key| matches!(key.plain(), Key::Auxiliary(_)))
    }
}

/// What a key does on the command line and in the editor.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum KeyAction {
    Left,
    Right,
    /// Moves up a line, or to the start of the command line.
    Up,
    /// Moves down a line, or to the end of the command line.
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
