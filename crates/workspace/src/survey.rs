//! What a text holds if it is read as a workspace of some dialect, and how well that fits.

use std::collections::{HashMap, HashSet};

use retrologo_dialect::Dialect;
use retrologo_media::{TextError, read_text};

use super::translate::tally;

/// No more of a text than this is needed to tell whose it is.
const MOST_LINES_JUDGED: usize = 2000;
/// A definition that opens and closes in the dialect's words counts for this many primitives.
const DEFINITION_WEIGHT: usize = 3;
const SEPARATORS: &str = " []()+-*/=<>,";
/// The ids of the words that open a definition, in the front ends' tables.
const OPENING_IDS: [&str; 2] = ["to", "def"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Procedure {
    pub name: String,
    /// As they are written in its title.
    pub inputs: Vec<String>,
    /// Whether another procedure calls it. One that none calls is likely to start the program.
    pub is_called: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Survey {
    /// How much more of the text makes sense in the dialect than does not. 0 if it is not its own.
    pub fit: usize,
    pub procedures: Vec<Procedure>,
}

/// The different words of a text's code that a dialect knows, and those that nothing defines.
#[derive(Debug, Default)]
pub(super) struct Tally {
    pub known: HashSet<String>,
    pub unknown: HashSet<String>,
    /// Whether some value or call stands where the dialect has no use for it.
    pub has_leftovers: bool,
}

pub fn survey(dialect: &Dialect, bytes: &[u8]) -> Result<Survey, TextError> {
    let codes = read_text(bytes, dialect.charset)?.lines;
    let lines: Vec<String> = codes
        .iter()
        .map(|line| dialect.charset.decode(line))
        .collect();
    let outline = Outline::of(dialect, &lines);
    let judged = lines.len().min(MOST_LINES_JUDGED);
    let tally = if dialect.front_end.calls_words() {
        tally(dialect, codes[..judged].to_vec())
    } else {
        outline.tally(&lines[..judged])
    };
    let doubts = tally.unknown.len() + usize::from(tally.has_leftovers);
    let evidence =
        tally.known.len() + outline.whole_definitions.min(MOST_LINES_JUDGED) * DEFINITION_WEIGHT;
    let fit = evidence
        .saturating_sub(doubts)
        .max(outline.whole_definitions.min(1));
    Ok(Survey {
        fit,
        procedures: outline.procedures,
    })
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|character| SEPARATORS.contains(character))
        .filter(|word| !word.is_empty())
}

/// The definitions of a text, found from the words that start its lines, in either case.
struct Outline<'a> {
    ids: HashMap<String, &'a str>,
    procedures: Vec<Procedure>,
    whole_definitions: usize,
}

impl<'a> Outline<'a> {
    fn of(dialect: &'a Dialect, lines: &[String]) -> Self {
        let spelt = |id: &'a String| {
            dialect
                .spellings(id)
                .map(move |word| (word.to_uppercase(), id.as_str()))
        };
        let ids = dialect.words.keys().flat_map(spelt).collect();
        let mut outline = Self {
            ids,
            procedures: Vec::new(),
            whole_definitions: 0,
        };
        let mut called = HashSet::new();
        let mut open: Option<String> = None;
        for line in lines {
            match (words(line).next().and_then(|word| outline.id(word)), &open) {
                (Some(id), None) if OPENING_IDS.contains(&id) => open = outline.add_title(line),
                (Some("end"), Some(_)) => {
                    (open, outline.whole_definitions) = (None, outline.whole_definitions + 1)
                }
                (_, Some(own)) => called.extend(
                    words(line)
                        .map(str::to_uppercase)
                        .filter(|word| word != own),
                ),
                (_, None) => {}
            }
        }
        for procedure in &mut outline.procedures {
            procedure.is_called = called.contains(&procedure.name.to_uppercase());
        }
        outline
    }

    fn id(&self, word: &str) -> Option<&'a str> {
        self.ids.get(&word.to_uppercase()).copied()
    }

    /// Gives the procedure's name in capitals.
    fn add_title(&mut self, line: &str) -> Option<String> {
        let mut title = line
            .split([' ', '(', ')', ','])
            .filter(|word| !word.is_empty())
            .skip(1);
        let name = title.next()?.trim_start_matches('"');
        let inputs = title.map(str::to_owned).collect();
        self.procedures.push(Procedure {
            name: name.to_owned(),
            inputs,
            is_called: false,
        });
        Some(name.to_uppercase())
    }

    /// For a language of statements, each of which starts with a keyword or a procedure's name.
    fn tally(&self, lines: &[String]) -> Tally {
        let defined: HashSet<String> = self
            .procedures
            .iter()
            .map(|it| it.name.to_uppercase())
            .collect();
        let statements = lines
            .iter()
            .filter(|line| line.trim_start().starts_with(char::is_alphabetic));
        let first_words = statements
            .filter(|line| !line.contains(":="))
            .filter_map(|line| words(line).next());
        let undefined = first_words
            .map(str::to_uppercase)
            .filter(|word| !defined.contains(word));
        let (known, unknown) = undefined.partition(|word| self.id(word).is_some());
        Tally {
            known,
            unknown,
            has_leftovers: false,
        }
    }
}
