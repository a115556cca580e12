//! Turns a workspace from one dialect of the Logo family into another.
//!
//! Each line is parsed as its own dialect parses it, and is changed only where it must be: words,
//! escapes, spaces and parentheses. Whether a list is code or data can depend on a line further
//! on, which runs the variable that holds it, so the text is read until nothing new is learnt. A parsed
//! line is large, so only one is held at a time.

mod calls;
mod expressions;
mod line;
mod names;
mod roles;

use std::collections::{BTreeSet, HashMap, HashSet};

use retrologo_dialect::Dialect;
use retrologo_media::{NumberedLine, NumberedLines, TextError};
use retrologo_syntax::logo::Lexicon;

use self::expressions::{DEEPEST_NESTING, Parser, TooDeep};
use self::line::{Length, Line};
use self::roles::ValueSource;
pub(crate) use self::roles::{Role, role_of_input};
use crate::glossary::Glossary;
use crate::language::language_of;
use crate::tally::Tally;
use crate::tidy::{Purpose, tidy};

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
    purpose: Purpose,
) -> Result<Translation, TranslateError> {
    language_of(from).check_translatable(from)?;
    language_of(to).check_translatable(to)?;
    let source = tidy(from, bytes, purpose, &|_| false)?;
    let mut translator = Translator::new(from, to, &source.lines);
    let text = translator.settle(&source.lines)?;
    for notice in source.notices {
        translator
            .remarks
            .insert(Remark::Reading(notice.to_string()));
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
pub(crate) fn tally(dialect: &Dialect, lines: &NumberedLines) -> Tally {
    let mut translator = Translator::new(dialect, dialect, lines);
    match translator.settle(lines) {
        Ok(_) => translator.tally,
        Err(_) => Tally::default(),
    }
}

/// What is known of the whole text.
struct Translator<'a> {
    from: Glossary<'a>,
    to: Glossary<'a>,
    source_lexicon: Lexicon,
    target_lexicon: Lexicon,
    /// The names of each procedure's inputs.
    procedures: HashMap<String, Vec<String>>,
    /// Every word of the text, so that a new name is really new.
    taken: HashSet<String>,
    /// The new names that have been found for words which the other dialect uses itself.
    free_names: HashMap<String, String>,
    /// The variables, inputs and outputs whose values are run somewhere.
    sources_of_code: HashSet<ValueSource>,
    remarks: BTreeSet<Remark>,
    tally: Tally,
}

impl<'a> Translator<'a> {
    fn new(from: &'a Dialect, to: &'a Dialect, source: &NumberedLines) -> Self {
        let mut translator = Self {
            from: Glossary::new(from),
            to: Glossary::new(to),
            source_lexicon: Lexicon::new(from),
            target_lexicon: Lexicon::new(to),
            procedures: HashMap::new(),
            taken: HashSet::new(),
            free_names: HashMap::new(),
            sources_of_code: HashSet::new(),
            remarks: BTreeSet::new(),
            tally: Tally::default(),
        };
        for line in source.iter() {
            let line = Line::read(from, &translator.source_lexicon, line.codes);
            translator.taken.extend(line.words().map(str::to_owned));
            translator.procedures.extend(translator.title(&line));
        }
        translator
    }

    fn read(&self, source: NumberedLine<'_>) -> Line {
        let mut line = Line::read(self.from.dialect, &self.source_lexicon, source.codes);
        if !self.has_same_syntax() {
            line.separate_words(|word| self.escaped(word));
        }
        line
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

    /// Goes through the text until a pass learns nothing, and returns what that pass wrote.
    fn settle(&mut self, source: &NumberedLines) -> Result<String, TranslateError> {
        let knowledge =
            |translator: &Self| translator.sources_of_code.len() + translator.procedures.len();
        let mut text = String::new();
        for _ in 0..MOST_PASSES {
            let before = knowledge(self);
            self.remarks.clear();
            self.tally = Tally::default();
            text.clear();
            self.pass(source, &mut text)?;
            if knowledge(self) == before {
                break;
            }
        }
        Ok(text)
    }

    fn pass(&mut self, source: &NumberedLines, text: &mut String) -> Result<(), TranslateError> {
        let mut procedure = None;
        for source_line in source.iter() {
            let number = source_line.number;
            let mut line = self.read(source_line);
            if procedure.is_none()
                && let Some((name, _)) = self.title(&line)
            {
                self.translate_title(&mut line, &name);
                procedure = Some(name);
            } else if procedure.is_some() && self.is_end(&line) {
                self.respell(&mut line, 0, "end");
                procedure = None;
            } else {
                let parsed = Parser::new(self, &mut line, procedure.as_deref()).statements();
                parsed.map_err(|TooDeep| TranslateError::TooDeep(number))?;
            }
            text.push_str(&self.write(&line, number));
            text.push('\n');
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
                &parsing.right_precedence,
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
