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
use retrologo_media::{TextError, read_text};
use retrologo_primitives::{FOLDED_NOTICE, fold_lower_case};
use retrologo_syntax::logo::Lexicon;

use self::expressions::{DEEPEST_NESTING, Parser, TooDeep};
use self::line::{Length, Line};
use self::roles::Holder;
use super::glossary::Glossary;
use super::survey::Tally;

/// A list is followed through this many variables and procedures on its way to being run.
const MOST_PASSES: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    pub text: String,
    pub remarks: Vec<Remark>,
}

/// Something that could not simply be carried over.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Remark {
    #[error("{0}")]
    Reading(String),
    #[error("{0} has no counterpart, and is left as it is")]
    NoCounterpart(String),
    #[error("{word} has no counterpart and means something else there, so it is written {written}")]
    FalseFriend { word: String, written: String },
    #[error("{word} became {written}, which does not do quite the same")]
    Differs { word: String, written: String },
    #[error("{word} became {written}, which does not take {given} inputs")]
    OtherInputs {
        word: String,
        written: String,
        given: u32,
    },
    #[error("the procedure {name} collides with a primitive, and is renamed {renamed}")]
    Collides { name: String, renamed: String },
    #[error("{0} is not defined here, and is a primitive there")]
    BecomesPrimitive(String),
    #[error("the machine lacks some characters: {0}")]
    MissingCharacters(String),
    #[error("line {0} has become longer than the machine lets one type")]
    LongLine(usize),
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TranslateError {
    #[error("{0} is not of the Logo family, whose programs are words and lists")]
    OtherFamily(String),
    #[error(transparent)]
    Text(#[from] TextError),
    #[error("line {0} is nested deeper than the limit of {DEEPEST_NESTING}")]
    TooDeep(usize),
}

/// Translates a workspace, in any encoding, into UTF-8 text.
pub fn translate(
    from: &Dialect,
    to: &Dialect,
    bytes: &[u8],
) -> Result<Translation, TranslateError> {
    if let Some(other) = [from, to]
        .into_iter()
        .find(|dialect| !dialect.front_end.calls_words())
    {
        return Err(TranslateError::OtherFamily(other.name.clone()));
    }
    let text = read_text(bytes, from.charset)?;
    let (mut translator, source) = Translator::new(from, to, text.lines);
    let lines = translator.settle(&source)?;
    translator
        .remarks
        .extend(text.notices.into_iter().map(Remark::Reading));
    let text: String = lines
        .iter()
        .zip(1..)
        .map(|(line, number)| translator.write(line, number) + "\n")
        .collect();
    let lacks = |&character: &char| character != '\n' && to.charset.from_char(character).is_none();
    let missing = String::from_iter(text.chars().filter(lacks).collect::<BTreeSet<char>>());
    translator
        .remarks
        .extend((!missing.is_empty()).then_some(Remark::MissingCharacters(missing)));
    Ok(Translation {
        text,
        remarks: translator.remarks.into_iter().collect(),
    })
}

/// The words of a text's code. A text that cannot be parsed has none.
pub(super) fn tally(dialect: &Dialect, lines: Vec<Vec<u8>>) -> Tally {
    let (mut translator, source) = Translator::new(dialect, dialect, lines);
    translator
        .settle(&source)
        .map(|_| translator.tally)
        .unwrap_or_default()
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
    holders_of_code: HashSet<Holder>,
    remarks: BTreeSet<Remark>,
    tally: Tally,
}

impl<'a> Translator<'a> {
    fn new(from: &'a Dialect, to: &'a Dialect, mut codes: Vec<Vec<u8>>) -> (Self, Vec<Line>) {
        let is_folded = fold_lower_case(from, &mut codes);
        let lexicon = Lexicon::new(from);
        let lines: Vec<Line> = codes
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
            holders_of_code: HashSet::new(),
            remarks: BTreeSet::new(),
            tally: Tally::default(),
        };
        translator.procedures = lines
            .iter()
            .filter_map(|line| translator.title(line))
            .collect();
        let lines = lines
            .into_iter()
            .map(|line| line.for_target(&translator))
            .collect();
        let folded = Remark::Reading(FOLDED_NOTICE.to_owned());
        translator.remarks.extend(is_folded.then_some(folded));
        (translator, lines)
    }

    /// The name and the inputs, if a line opens a definition.
    fn title(&self, line: &Line) -> Option<(String, Vec<String>)> {
        (self.from.id(line.word(0)?) == Some("to")).then_some(())?;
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

    /// Goes through the text until a pass learns nothing, and gives that pass's lines.
    fn settle(&mut self, source: &[Line]) -> Result<Vec<Line>, TranslateError> {
        let knowledge =
            |translator: &Self| translator.holders_of_code.len() + translator.procedures.len();
        let first_remarks = self.remarks.clone();
        let mut lines = Vec::new();
        for _ in 0..MOST_PASSES {
            let before = knowledge(self);
            (self.remarks, self.tally, lines) =
                (first_remarks.clone(), Tally::default(), source.to_vec());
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
            if let Some((name, _)) = self.title(line).filter(|_| procedure.is_none()) {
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
        for index in 2..line.len() {
            if let Some(input) = line
                .word(index)
                .filter(|_| self.to.dialect.rules.inputs_need_colons)
            {
                line.replace(
                    index,
                    &format!(":{}", self.escaped(input.trim_start_matches([':', '"']))),
                );
            }
        }
    }

    /// A line that has outgrown the machine gets the shortest spellings.
    fn write(&mut self, line: &Line, number: usize) -> String {
        let longest = self
            .to
            .dialect
            .editing
            .longest_line
            .map_or(usize::MAX, |length| length as usize);
        let fits = |text: &String| text.chars().count() <= longest.max(line.source_length());
        let text = Some(line.write(Length::AsWritten))
            .filter(fits)
            .unwrap_or_else(|| line.write(Length::Short));
        self.remarks
            .extend((!fits(&text)).then_some(Remark::LongLine(number)));
        text
    }

    /// Whether both dialects cut and group a line in the same way.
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
