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
use crate::keys::{Editing, Keys};
use crate::language::{Listing, Parsing, Reading, Rules};
use crate::message::fill_message;
use crate::peripherals::PeripheralRules;
use crate::timing::Timing;

/// The syntax that a system's programs are written in.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum FrontEnd {
    /// Words, lists and procedures with prefix inputs.
    Logo,
    /// Statements on 16-bit integers, one to a line.
    Mikro,
    /// Blocks between `BEGIN` and `END`, in a whole file.
    Mini,
}

impl FrontEnd {
    /// Whether `[words]` names primitives that are called with inputs. If not, it spells the
    /// keywords of a fixed grammar.
    pub fn calls_words(self) -> bool {
        self == Self::Logo
    }

    /// Whether it is given whole programs to run, and not lines at a prompt.
    pub fn takes_whole_programs(self) -> bool {
        self == Self::Mini
    }

    /// What is typed before a word, such as a file's name, that stands for itself.
    pub fn quote(self) -> &'static str {
        if self.calls_words() { "\"" } else { "" }
    }
}

/// How many inputs a primitive takes in this dialect, where that differs from the library.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Inputs {
    /// Without parentheses.
    pub usual: Option<u8>,
    pub least: Option<u8>,
    /// Inside parentheses.
    pub most: Option<u8>,
}

/// A language on a machine.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Dialect {
    /// The built-in system's name, or the path of the user's table.
    #[serde(skip)]
    pub name: String,
    /// The built-in systems that this is or extends, the nearest first.
    #[serde(skip)]
    pub lineage: Vec<String>,
    pub title: String,
    /// The two-letter code of the language that its users read.
    pub language: String,
    pub front_end: FrontEnd,
    pub charset: Charset,
    pub numbers: Model,
    pub machine: Arc<MachineSpec>,
    /// The spellings of each primitive or keyword, by its id.
    #[serde(default)]
    pub words: BTreeMap<String, Vec<String>>,
    /// More spellings. They come before `words`, and give way to a user's procedure.
    #[serde(default)]
    pub synonyms: BTreeMap<String, Vec<String>>,
    /// The ids in `words` that only have a spelling and cannot be run.
    #[serde(default)]
    pub keywords: Vec<String>,
    /// The library's primitive for an id, where it is not the one of that id.
    #[serde(default)]
    pub meanings: BTreeMap<String, String>,
    #[serde(default)]
    pub inputs: BTreeMap<String, Inputs>,
    #[serde(default)]
    pub messages: BTreeMap<String, String>,
    /// For a message that this dialect lacks, the one that it gives instead.
    #[serde(default)]
    pub same_message: BTreeMap<String, String>,
    /// The numbers that programs see for the errors.
    #[serde(default)]
    pub error_numbers: BTreeMap<String, u16>,
    #[serde(default)]
    pub reading: Reading,
    #[serde(default)]
    pub parsing: Parsing,
    #[serde(default)]
    pub rules: Rules,
    #[serde(default)]
    pub listing: Listing,
    #[serde(default)]
    pub editing: Editing,
    #[serde(default)]
    pub keys: Keys,
    /// Without this table, period memory is as large as large memory.
    pub memory: Option<NodeCosts>,
    #[serde(default)]
    pub timing: Timing,
    /// Microseconds that the original takes, by primitive or by kind of work.
    #[serde(default)]
    pub costs: BTreeMap<String, u32>,
    #[serde(default)]
    pub devices: DeviceRules,
    #[serde(default)]
    pub files: FileRules,
    // The reader fills these three from the table `[mikro]`.
    #[serde(skip)]
    pub statements: StatementRules,
    #[serde(skip)]
    pub command_line: CommandLineRules,
    #[serde(skip)]
    pub peripherals: PeripheralRules,
}

impl Dialect {
    /// Every spelling of an id, the one that messages and listings use first.
    pub fn spellings(&self, id: &str) -> impl Iterator<Item = &str> + use<'_> {
        [self.synonyms.get(id), self.words.get(id)]
            .into_iter()
            .flatten()
            .flatten()
            .map(String::as_str)
    }

    /// The first spelling of an id in the machine's code, or nothing if the dialect lacks it.
    pub fn spelling(&self, id: &str) -> Vec<u8> {
        self.charset
            .encode(self.spellings(id).next().unwrap_or_default())
    }

    /// Whether a word in the machine's code spells an id.
    pub fn spells(&self, id: &str, word: &[u8]) -> bool {
        self.spellings(id)
            .any(|spelling| self.charset.encode(spelling) == word)
    }

    /// The id of the library's primitive that an id of this dialect runs.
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
