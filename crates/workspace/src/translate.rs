//! Turns a workspace from one dialect of the Logo family into another.
//!
//! Each line is parsed as its own dialect parses it, and is changed only where it must be: words,
//! escapes, spaces and parentheses. Whether a list is code or data can depend on a line further
//! on, which runs the variable that holds it, so the text is read until nothing new is learnt.

mod calls;
mod expressions;
mod line;
mod names;
mod roles;

use std::collections::{BTreeSet, HashMap, HashSet};

use retrologo_dialect::Dialect;
use retrologo_media::{Notice, TextError, read_text};
use retrologo_primitives::fold_lower_case;
use retrologo_syntax::logo::Lexicon;

use self::expressions::{DEEPEST_NESTING, Parser, TooDeep};
use self::line::{Length, Line};
use self::roles::ValueSource;
use crate::glossary::Glossary;
use crate::tally::Tally;

/// A list is followed through at most this number of variables and procedures on its way to being
/// run.
const MOST_PASSES: usize = 12;

/// A workspace in another dialect.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    /// The translated workspace, with `\n` after each line.
    pub text: String,
    /// What the user should check by hand.
    pub remarks: Vec<Remark>,
}

/// Something that could not simply be carried over.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Remark {
    /// The text had to be guessed at or changed as it was read.
    #[error("{0}")]
    Reading(String),
    /// The target lacks this primitive.
    #[error("{0} has no counterpart, and is left as it is")]
    NoCounterpart(String),
    /// The target lacks a primitive, and uses its spelling for another.
    #[error("{word} has no counterpart and means something else there, so it is written {written}")]
    FalseFriend {
        /// The word in the source.
        word: String,
        /// The unused name that stands for it in the translation.
        written: String,
    },
    /// The target's nearest primitive behaves differently.
    #[error("{word} became {written}, which does not do quite the same")]
    Differs {
        /// The word in the source.
        word: String,
        /// The word in the translation.
        written: String,
    },
    /// The target's primitive takes another number of inputs.
    #[error("{word} became {written}, which does not take {given} inputs")]
    OtherInputs {
        /// The word in the source.
        word: String,
        /// The word in the translation.
        written: String,
        /// The number of inputs that the call has.
        given: u32,
    },
    /// A procedure has the name of one of the target's primitives.
    #[error("the procedure {name} collides with a primitive, and is renamed {renamed}")]
    Collides {
        /// Its name in the source.
        name: String,
        /// Its name in the translation.
        renamed: String,
    },
    /// The source calls this undefined word, which is a primitive of the target.
    #[error("{0} is not defined here, and is a primitive there")]
    BecomesPrimitive(String),
    /// The target's machine lacks these characters.
    #[error("the machine lacks some characters: {0}")]
    MissingCharacters(String),
    /// The line with this number, counted from 1, is too long for the target's machine.
    #[error("line {0} has become longer than the machine lets one type")]
    LongLine(usize),
}

/// Why a workspace cannot be translated.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TranslateError {
    /// The dialect with this name has a grammar that the translator does not know.
    #[error("{0} is not of the Logo family, whose programs are words and lists")]
    OtherFamily(String),
    /// The bytes cannot be read as text.
    #[error(transparent)]
    Text(#[from] TextError),
    /// The line with this number, counted from 1, is nested too deeply.
    #[error("line {0} is nested deeper than the limit of {DEEPEST_NESTING}")]
    TooDeep(usize),
}

/// Translates a workspace, in any encoding, into UTF-8 text.
pub(crate) fn translate_text(
    from: &Dialect,
    to: &Dialect,
    bytes: &[u8],
) -> Result<Translation, TranslateError> {
    let text = read_text(bytes, from.charset)?;
    let (mut translator, source) = Translator::new(from, to, text.lines);
    let lines = translator.settle(&source)?;
    for notice in text.notices {
        translator
            .remarks
            .insert(Remark::Reading(notice.to_string()));
    }
    let mut text = String::new();
    for (line, number) in lines.iter().zip(1..) {
        text += &translator.write(line, number);
        text.push('\n');
    }
    let is_missing =
        |&character: &char| character != '\n' && to.charset.from_char(character).is_none();
    let missing: BTreeSet<char> = text.chars().filter(is_missing).collect();
    if !missing.is_empty() {
        translator
            .remarks
            .insert(Remark::MissingCharacters(String::from_iter(missing)));
    }
    Ok(Translation {
        text,
        remarks: translator.remarks.into_iter().collect(),
    })
}

/// Sorts the words of a text's code. A text that cannot be parsed has none.
pub(crate) fn tally(dialect: &Dialect, lines: Vec<Vec<u8>>) -> Tally {
    let (mut translator, source) = Translator::new(dialect, dialect, lines);
    match translator.settle(&source) {
        Ok(_) => translator.tally,
        Err(_) => Tally::default(),
    }
}

/// What is known of the whole text.
struct Translator<'a> {
    from: Glossary<'a>,
    to: Glossary<'a>,
    target_lexicon: Lexicon,
    /// The names of each procedure's inputs.
    procedures: HashMap<String, Vec<String>>,
    /// Every word of the text, so that a new name is really new.
    taken: HashSet<String>,
    /// The variables, inputs and outputs whose values are run somewhere.
    sources_of_code: HashSet<ValueSource>,
    remarks: BTreeSet<Remark>,
    tally: Tally,
}

impl<'a> Translator<'a> {
    fn new(from: &'a Dialect, to: &'a Dialect, mut codes: Vec<Vec<u8>>) -> (Self, Vec<Line>) {
        let is_folded = fold_lower_case(from, &mut codes);
        let lexicon = Lexicon::new(from);
        let mut lines: Vec<Line> = codes
            .iter()
            .map(|line| Line::read(from, &lexicon, line))
            .collect();
        let mut translator = Self {
            from: Glossary::new(from),
            to: Glossary::new(to),
            target_lexicon: Lexicon::new(to),
            procedures: HashMap::new(),
            taken: lines
                .iter()
                .flat_map(Line::words)
                .map(str::to_owned)
                .collect(),
            sources_of_code: HashSet::new(),
            remarks: BTreeSet::new(),
            tally: Tally::default(),
        };
        translator.procedures = lines
            .iter()
            .filter_map(|line| translator.title(line))
            .collect();
        if !translator.has_same_syntax() {
            for line in &mut lines {
                line.separate_words(|word| translator.escaped(word));
            }
        }
        if is_folded {
            translator
                .remarks
                .insert(Remark::Reading(Notice::ReadAsCapitals.to_string()));
        }
        (translator, lines)
    }

    /// Returns the name and the inputs, if a line opens a definition.
    fn title(&self, line: &Line) -> Option<(String, Vec<String>)> {
        if self.from.id(line.word(0)?) != Some("to") {
            return None;
        }
        let mut words = line
            .words()
            .skip(1)
            .map(|word| word.trim_start_matches([':', '"']).to_owned());
        Some((words.next()?, words.collect()))
    }

    fn is_end(&self, line: &Line) -> bool {
        let may_end = line.len() == 1 || !self.from.dialect.rules.end_stands_alone;
        may_end && line.word(0).and_then(|word| self.from.id(word)) == Some("end")
    }

    /// Goes through the text until a pass learns nothing, and returns that pass's lines.
    fn settle(&mut self, source: &[Line]) -> Result<Vec<Line>, TranslateError> {
        let knowledge =
            |translator: &Self| translator.sources_of_code.len() + translator.procedures.len();
        let first_remarks = self.remarks.clone();
        let mut lines = Vec::new();
        for _ in 0..MOST_PASSES {
            let before = knowledge(self);
            self.remarks = first_remarks.clone();
            self.tally = Tally::default();
            lines = source.to_vec();
            self.pass(&mut lines)?;
            if knowledge(self) == before {
                break;
            }
        }
        Ok(lines)
    }

    fn pass(&mut self, lines: &mut [Line]) -> Result<(), TranslateError> {
        let mut procedure = None;
        for (line, number) in lines.iter_mut().zip(1..) {
            if procedure.is_none()
                && let Some((name, _)) = self.title(line)
            {
                self.translate_title(line, &name);
                procedure = Some(name);
            } else if procedure.is_some() && self.is_end(line) {
                self.respell(line, 0, "end");
                procedure = None;
            } else {
                let parsed = Parser::new(self, line, procedure.as_deref()).statements();
                parsed.map_err(|TooDeep| TranslateError::TooDeep(number))?;
            }
        }
        Ok(())
    }

    fn translate_title(&mut self, line: &mut Line, name: &str) {
        self.respell(line, 0, "to");
        line.replace(1, &self.procedure_name(name));
        if !self.to.dialect.rules.inputs_need_colons {
            return;
        }
        for index in 2..line.len() {
            if let Some(input) = line.word(index) {
                let name = self.escaped(input.trim_start_matches([':', '"']));
                line.replace(index, &format!(":{name}"));
            }
        }
    }

    /// Writes a line out, with the shortest spellings if it has outgrown the machine.
    fn write(&mut self, line: &Line, number: usize) -> String {
        let limit = self.to.dialect.editing.longest_line;
        let longest = limit.map_or(usize::MAX, |length| length as usize);
        let fits = |text: &str| text.chars().count() <= longest.max(line.source_length());
        let text = line.write(Length::AsWritten);
        if fits(&text) {
            return text;
        }
        let short = line.write(Length::Short);
        if !fits(&short) {
            self.remarks.insert(Remark::LongLine(number));
        }
        short
    }

    /// Returns whether both dialects cut and group a line in the same way.
    fn has_same_syntax(&self) -> bool {
        let syntax = |dialect: &'a Dialect| {
            let (reading, parsing) = (&dialect.reading, &dialect.parsing);
            let cutting = (
                &reading.delimiters,
                reading.escape,
                reading.delimiter_after_quote,
                reading.sign,
            );
            let binding = (
                &parsing.precedence,
                parsing.negation_precedence,
                parsing.input_precedence,
            );
            (
                cutting,
                binding,
                &parsing.need_number_on_left,
                parsing.prefix_operators,
            )
        };
        syntax(self.from.dialect) == syntax(self.to.dialect)
    }
}
