//! The definitions in a text, found from the words that start its lines, in either letter case.

use std::collections::{HashMap, HashSet};

use retrologo_dialect::Dialect;
use retrologo_media::NumberedLines;

use crate::tally::Tally;

const SEPARATORS: &str = " []()+-*/=<>,";
/// The ids of the words that open a definition, in the front ends' tables.
const OPENING_IDS: [&str; 2] = ["to", "def"];

/// A procedure that a text defines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Procedure {
    /// Its name, as it is written in its title.
    pub name: String,
    /// Its inputs, as they are written in its title.
    pub inputs: Vec<String>,
    /// Whether another procedure calls it. One that none calls is likely to start the program.
    pub is_called: bool,
}

pub(crate) struct Outline<'a> {
    dialect: &'a Dialect,
    /// The id of each of the dialect's spellings, in capitals.
    ids: HashMap<String, &'a str>,
    pub procedures: Vec<Procedure>,
    /// The number of definitions that both open and close in the dialect's words.
    pub whole_definitions: usize,
}

impl<'a> Outline<'a> {
    /// Reads lines that are in the machine's own code.
    pub fn read(dialect: &'a Dialect, lines: &NumberedLines) -> Self {
        let mut ids = HashMap::new();
        for id in dialect.words.keys() {
            for spelling in dialect.spellings(id) {
                ids.insert(spelling.to_uppercase(), id.as_str());
            }
        }
        let mut outline = Self {
            dialect,
            ids,
            procedures: Vec::new(),
            whole_definitions: 0,
        };
        outline.find_procedures(lines);
        outline
    }

    fn find_procedures(&mut self, lines: &NumberedLines) {
        let mut called = HashSet::new();
        let mut open_name: Option<String> = None;
        for line in lines.iter() {
            let line = self.dialect.charset.decode(line.codes);
            let first_id = words(&line).next().and_then(|word| self.id(word));
            match (first_id, &open_name) {
                (Some(id), None) if OPENING_IDS.contains(&id) => {
                    if let Some(procedure) = read_title(&line) {
                        open_name = Some(procedure.name.to_uppercase());
                        self.procedures.push(procedure);
                    }
                }
                (Some("end"), Some(_)) => {
                    open_name = None;
                    self.whole_definitions += 1;
                }
                (_, Some(own_name)) => {
                    let names = words(&line).map(str::to_uppercase);
                    called.extend(names.filter(|name| name != own_name));
                }
                (_, None) => {}
            }
        }
        for procedure in &mut self.procedures {
            procedure.is_called = called.contains(&procedure.name.to_uppercase());
        }
    }

    fn id(&self, word: &str) -> Option<&'a str> {
        self.ids.get(&word.to_uppercase()).copied()
    }

    /// Tallies statements, each of which starts with a keyword or a procedure's name.
    pub fn tally_statements(&self, lines: &NumberedLines) -> Tally {
        let defined: HashSet<String> = self
            .procedures
            .iter()
            .map(|procedure| procedure.name.to_uppercase())
            .collect();
        let mut tally = Tally::default();
        for line in lines.iter() {
            let line = self.dialect.charset.decode(line.codes);
            let is_assignment = line.contains(":=");
            if is_assignment || !line.trim_start().starts_with(char::is_alphabetic) {
                continue;
            }
            let Some(word) = words(&line).next().map(str::to_uppercase) else {
                continue;
            };
            if defined.contains(&word) {
                continue;
            }
            if self.id(&word).is_some() {
                tally.known.insert(word);
            } else {
                tally.unknown.insert(word);
            }
        }
        tally
    }
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|character| SEPARATORS.contains(character))
        .filter(|word| !word.is_empty())
}

fn read_title(line: &str) -> Option<Procedure> {
    let mut words = line
        .split([' ', '(', ')', ','])
        .filter(|word| !word.is_empty());
    let name = words.nth(1)?.trim_start_matches('"');
    Some(Procedure {
        name: name.to_owned(),
        inputs: words.map(str::to_owned).collect(),
        is_called: false,
    })
}
