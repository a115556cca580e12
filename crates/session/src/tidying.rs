//! Text that a person wrote on the host, on its way into a machine.

use std::collections::BTreeSet;

use retrologo_media::{DecodedText, Notice, Text, foreign_file};
use retrologo_primitives::{FolderText, Runtime};
use retrologo_workspace::{Purpose, Tidied, tidy};

use crate::submission::LoadError;
use crate::type_ahead::missing_characters;

/// Refuses a file of another kind, such as rich text, by its name.
pub(crate) fn check_plain(bytes: &[u8]) -> Result<(), LoadError> {
    match foreign_file(bytes) {
        Some(kind) => Err(LoadError::Unusable(kind.to_string())),
        None => Ok(()),
    }
}

/// Tidies a text for a machine, whose procedures count as known words.
pub(crate) fn tidy_for(
    runtime: &Runtime,
    bytes: &[u8],
    purpose: Purpose,
) -> Result<Tidied, LoadError> {
    check_plain(bytes)?;
    let symbols = &runtime.vm.symbols;
    let is_defined = |name: &[u8]| {
        let symbol = symbols.find(name);
        symbol.is_some_and(|symbol| symbols.procedure(symbol).is_some())
    };
    Ok(tidy(&runtime.dialect, bytes, purpose, &is_defined)?)
}

/// Reads a file of a host's folder for the machine's own commands.
pub(crate) fn read_from_folder(
    runtime: &Runtime,
    bytes: &[u8],
    usage: FolderText,
) -> Result<Text, Notice> {
    let purpose = match usage {
        FolderText::Program => Purpose::Loading,
        FolderText::Draft => Purpose::AsWritten,
    };
    let mut tidied = tidy_for(runtime, bytes, purpose).map_err(|error| Notice::from(&error))?;
    // The command tells of an empty file itself, as it does for one on a disk.
    tidied.notices.retain(|notice| *notice != Notice::EmptyFile);
    Ok(Text {
        lines: tidied.lines.to_vecs(),
        notices: tidied.notices,
    })
}

/// Tidies a script's file. As with all typing, only characters without a look-alike are told of.
pub(crate) fn tidy_script(runtime: &Runtime, bytes: &[u8]) -> Result<TidyScript, LoadError> {
    let mut script = TidyScript::of(runtime, tidy_for(runtime, bytes, Purpose::Typing)?);
    script.notices.retain(|notice| {
        !matches!(
            notice,
            Notice::GuessedEncoding { .. } | Notice::ReplacedCharacters { .. }
        )
    });
    let charset = runtime.dialect.charset;
    let mut missing = BTreeSet::new();
    for line in DecodedText::read(bytes, Some(charset))?.lines() {
        if !line.is_ascii() {
            missing.extend(missing_characters(charset, &line));
        }
    }
    if !missing.is_empty() {
        let characters = String::from_iter(missing);
        script
            .notices
            .push(Notice::MissingCharacters { characters });
    }
    Ok(script)
}

/// A script or a paste, ready to be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TidyScript {
    /// Its lines, with `\n` after each.
    pub text: String,
    /// What was tidied, and what else the user should know.
    pub notices: Vec<Notice>,
}

impl TidyScript {
    pub(crate) fn of(runtime: &Runtime, tidied: Tidied) -> Self {
        let charset = runtime.dialect.charset;
        let mut text = String::new();
        for line in tidied.lines.iter() {
            text.extend(line.codes.iter().map(|&code| charset.to_char(code)));
            text.push('\n');
        }
        Self {
            text,
            notices: tidied.notices,
        }
    }
}
