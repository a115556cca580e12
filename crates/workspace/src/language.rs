//! What each front end's kind of text allows.

use retrologo_dialect::{Dialect, FrontEnd};
use retrologo_media::NumberedLines;
use retrologo_syntax::logo::Lexicon;

use crate::outline::{Outline, Procedure};
use crate::tally::Tally;
use crate::tidy::Purpose;
use crate::translate::{self, TranslateError, Translation};

/// The operations on text that depend on its grammar. The defaults suit a language of statements
/// that are typed at a prompt.
pub(crate) trait Language {
    /// Sorts the words in the code of `lines`, which are in the machine's own code.
    fn tally(&self, _dialect: &Dialect, outline: &Outline<'_>, lines: &NumberedLines) -> Tally {
        outline.tally_statements(lines)
    }

    /// Returns the line that a user types to run a procedure, if there is anywhere to type it.
    fn starting_line(&self, procedure: &Procedure) -> Option<String> {
        let mut words = vec![procedure.name.as_str()];
        words.extend(procedure.inputs.iter().map(String::as_str));
        Some(words.join(" "))
    }

    /// Returns a word, such as a file's name, as it is typed to stand for itself.
    fn quoted(&self, _dialect: &Dialect, word: &str) -> String {
        word.to_owned()
    }

    /// Refuses a dialect that the translator cannot read or write.
    fn check_translatable(&self, dialect: &Dialect) -> Result<(), TranslateError> {
        Err(TranslateError::OtherFamily(dialect.name.clone()))
    }
}

/// Translates a workspace, in any encoding, into UTF-8 text in another dialect.
///
/// Both dialects must be of the Logo family. The text is tidied first, as for loading. The crate's
/// documentation has an example.
pub fn translate(
    from: &Dialect,
    to: &Dialect,
    bytes: &[u8],
) -> Result<Translation, TranslateError> {
    translate::translate_text(from, to, bytes, Purpose::Loading)
}

/// Translates as [`translate`] does, but tidies nothing.
pub fn translate_as_written(
    from: &Dialect,
    to: &Dialect,
    bytes: &[u8],
) -> Result<Translation, TranslateError> {
    translate::translate_text(from, to, bytes, Purpose::AsWritten)
}

pub(crate) fn language_of(dialect: &Dialect) -> &'static dyn Language {
    match dialect.front_end {
        FrontEnd::Logo => &WordsAndLists,
        FrontEnd::Mikro => &Statements,
        FrontEnd::Mini => &Blocks,
    }
}

/// Calls with prefix inputs, in which a list can be code or data.
struct WordsAndLists;

impl Language for WordsAndLists {
    fn tally(&self, dialect: &Dialect, _outline: &Outline<'_>, lines: &NumberedLines) -> Tally {
        translate::tally(dialect, lines)
    }

    fn quoted(&self, dialect: &Dialect, word: &str) -> String {
        let escaped = Lexicon::new(dialect).escaped(&dialect.charset.encode(word));
        format!("\"{}", dialect.charset.decode(&escaped))
    }

    fn check_translatable(&self, _dialect: &Dialect) -> Result<(), TranslateError> {
        Ok(())
    }
}

/// One statement to a line.
struct Statements;

impl Language for Statements {}

/// Statements in blocks, in a file that starts itself.
struct Blocks;

impl Language for Blocks {
    fn starting_line(&self, _procedure: &Procedure) -> Option<String> {
        None
    }
}
