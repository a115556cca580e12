//! The table `[mikro]`, which holds rules of three kinds.

use std::collections::{BTreeMap, HashMap};

use retrologo_hardware::peripherals::PortSpec;
use retrologo_syntax::mikro::{Command, StatementRules, Verb};
use serde::Deserialize;

use crate::command_line::{CommandLineRules, KeyAction};
use crate::dialect::Dialect;
use crate::keys::Named;
use crate::peripherals::{DeviceFiles, PeripheralRules};

/// The table's key in a dialect.
pub(super) const KEY: &str = "mikro";

/// The table as it is written. Its keys are described where [`Self::move_into`] puts them.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub(super) struct MikroRules {
    name_length: usize,
    most_parameters: usize,
    procedure_lines: usize,
    most_numbers: Option<u32>,
    most_variables: Option<u32>,
    deepest_call: Option<u32>,
    longest_line: usize,
    older_words: BTreeMap<Verb, String>,
    keys: HashMap<Named, KeyAction>,
    runs: HashMap<Named, Command>,
    types: HashMap<Named, Command>,
    printers: Vec<u8>,
    plotter: DeviceFiles,
    floor_turtle: DeviceFiles,
    sound_port: Option<u16>,
    parallel_ports: Vec<PortSpec>,
    help: Vec<String>,
}

impl MikroRules {
    /// Sorts the rules into a dialect by the behaviour that they describe.
    pub fn move_into(self, dialect: &mut Dialect) {
        dialect.statements = StatementRules {
            name_length: self.name_length,
            most_parameters: self.most_parameters,
            procedure_lines: self.procedure_lines,
            most_numbers: self.most_numbers,
            most_variables: self.most_variables,
            deepest_call: self.deepest_call,
            older_words: self.older_words,
        };
        dialect.command_line = CommandLineRules {
            longest_line: self.longest_line,
            keys: self.keys,
            runs: self.runs,
            types: self.types,
            help: self.help,
        };
        dialect.peripherals = PeripheralRules {
            printers: self.printers,
            plotter: self.plotter,
            floor_turtle: self.floor_turtle,
            sound_port: self.sound_port,
            parallel_ports: self.parallel_ports,
        };
    }
}
