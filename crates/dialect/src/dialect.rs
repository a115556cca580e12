//! A system's tables, merged into one description.

use std::collections::BTreeMap;
use std::sync::Arc;

use retrologo_hardware::MachineSpec;
use retrologo_media::Charset;
use retrologo_number::Model;
use retrologo_syntax::SyntaxTables;
use retrologo_syntax::mikro::StatementRules;
use retrologo_vm::{Message, NodeCosts};
use serde::Deserialize;

use crate::command_line::CommandLineRules;
use crate::cost::Cost;
use crate::devices::DeviceRules;
use crate::files::FileRules;
use crate::front_end::FrontEnd;
use crate::keys::{Editing, Keys};
use crate::language::{Listing, Parsing, Reading, Rules};
use crate::message::fill_message;
use crate::peripherals::PeripheralRules;
use crate::timing::Timing;

/// How many inputs a primitive takes in this dialect, where that differs from the library.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Inputs {
    /// The number that it takes without parentheses.
    pub usual: Option<u8>,
    /// The fewest that it takes.
    pub least: Option<u8>,
    /// The most that it takes inside parentheses.
    pub most: Option<u8>,
}

/// A system: a language on a machine, as its merged tables describe it.
///
/// The fields that are documented here stay from release to release, and of `machine` its
/// `frame_rate`. All else is internal to retrologo and may change.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Dialect {
    /// The built-in system's name, or the path of the user's table.
    #[serde(skip)]
    pub name: String,
    /// The built-in systems that this is or extends, the nearest first.
    #[serde(skip)]
    #[doc(hidden)]
    pub lineage: Vec<String>,
    /// The system's name as it is shown to users.
    pub title: String,
    /// The two-letter code of the language that its users read.
    pub language: String,
    #[doc(hidden)]
    pub front_end: FrontEnd,
    #[doc(hidden)]
    pub charset: Charset,
    #[doc(hidden)]
    pub numbers: Model,
    /// The machine. Its `frame_rate` is the number of frames in a second of the machine's time.
    pub machine: Arc<MachineSpec>,
    /// The spellings of each primitive or keyword, by its id.
    #[serde(default)]
    #[doc(hidden)]
    pub words: BTreeMap<String, Vec<String>>,
    /// Further spellings, which are shown before those in `words` and give way to a user's
    /// procedure.
    #[serde(default)]
    #[doc(hidden)]
    pub synonyms: BTreeMap<String, Vec<String>>,
    /// The ids in `words` that only have a spelling and cannot be run.
    #[serde(default)]
    #[doc(hidden)]
    pub keywords: Vec<String>,
    /// The library's primitive that an id runs, where that primitive has another id.
    #[serde(default)]
    #[doc(hidden)]
    pub meanings: BTreeMap<String, String>,
    #[serde(default)]
    #[doc(hidden)]
    pub inputs: BTreeMap<String, Inputs>,
    #[serde(default)]
    #[doc(hidden)]
    pub messages: BTreeMap<String, String>,
    /// The message that this dialect gives in place of each one that it lacks.
    #[serde(default)]
    #[doc(hidden)]
    pub same_message: BTreeMap<String, String>,
    /// The numbers that programs see for the errors.
    #[serde(default)]
    #[doc(hidden)]
    pub error_numbers: BTreeMap<String, u16>,
    #[serde(default)]
    #[doc(hidden)]
    pub reading: Reading,
    #[serde(default)]
    #[doc(hidden)]
    pub parsing: Parsing,
    #[serde(default)]
    #[doc(hidden)]
    pub rules: Rules,
    #[serde(default)]
    #[doc(hidden)]
    pub listing: Listing,
    #[serde(default)]
    #[doc(hidden)]
    pub editing: Editing,
    #[serde(default)]
    #[doc(hidden)]
    pub keys: Keys,
    /// The size of period memory. Without this table, it is as large as large memory.
    #[doc(hidden)]
    pub memory: Option<NodeCosts>,
    #[serde(default)]
    #[doc(hidden)]
    pub timing: Timing,
    /// The microseconds that the original takes, by primitive or by kind of work.
    #[serde(default)]
    #[doc(hidden)]
    pub costs: BTreeMap<String, u32>,
    #[serde(default)]
    #[doc(hidden)]
    pub devices: DeviceRules,
    #[serde(default)]
    #[doc(hidden)]
    pub files: FileRules,
    // The reader fills these three from the table `[mikro]`.
    #[serde(skip)]
    #[doc(hidden)]
    pub statements: StatementRules,
    #[serde(skip)]
    #[doc(hidden)]
    pub command_line: CommandLineRules,
    #[serde(skip)]
    #[doc(hidden)]
    pub peripherals: PeripheralRules,
}

#[doc(hidden)]
impl Dialect {
    /// Returns every spelling of an id, starting with the one that messages and listings use.
    pub fn spellings(&self, id: &str) -> impl Iterator<Item = &str> + use<'_> {
        let synonyms = self.synonyms.get(id).into_iter().flatten();
        let words = self.words.get(id).into_iter().flatten();
        synonyms.chain(words).map(String::as_str)
    }

    /// Returns the first spelling of an id in the machine's code. It is empty if the dialect has
    /// none.
    pub fn spelling(&self, id: &str) -> Vec<u8> {
        self.charset
            .encode(self.spellings(id).next().unwrap_or_default())
    }

    /// Whether a word in the machine's code spells an id.
    pub fn spells(&self, id: &str, word: &[u8]) -> bool {
        self.spellings(id)
            .any(|spelling| self.charset.encode(spelling) == word)
    }

    /// Returns the id of the library's primitive that an id of this dialect runs.
    pub fn meaning<'a>(&'a self, id: &'a str) -> &'a str {
        self.meanings.get(id).map_or(id, String::as_str)
    }

    /// Returns the id under which this dialect's table has a message's text.
    pub fn message_id(&self, message: Message) -> &str {
        let id = message.id();
        if self.messages.contains_key(id) {
            return id;
        }
        self.same_message.get(id).map_or(id, String::as_str)
    }

    /// Returns a message's text with its `{fields}` unfilled.
    pub fn template(&self, message: Message) -> Option<&str> {
        let template = self.messages.get(self.message_id(message))?;
        Some(template)
    }

    /// Returns the text that a message has of its own for when a procedure is running.
    pub fn template_in_procedure(&self, message: Message) -> Option<&str> {
        let id = format!("{}-in", self.message_id(message));
        let stand_in = || self.messages.get(self.same_message.get(&id)?);
        self.messages.get(&id).or_else(stand_in).map(String::as_str)
    }

    /// Returns a message in the machine's code. A message that the table lacks shows its id.
    pub fn message(&self, message: Message, fields: &[(&str, &[u8])]) -> Vec<u8> {
        let template = self.template(message).unwrap_or(message.id());
        fill_message(template, self.charset, fields)
    }

    /// Returns the microseconds that the original takes for some work, if the table says.
    pub fn price(&self, cost: Cost) -> Option<u32> {
        self.costs.get(cost.id()).copied()
    }
}

#[doc(hidden)]
impl SyntaxTables for Dialect {
    fn spellings_of(&self, id: &str) -> Vec<&str> {
        self.spellings(id).collect()
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        self.charset.encode(text)
    }

    fn code_of(&self, character: char) -> Option<u8> {
        self.charset.from_char(character)
    }

    fn reading_rules(&self) -> &Reading {
        &self.reading
    }

    fn statement_rules(&self) -> &StatementRules {
        &self.statements
    }
}
