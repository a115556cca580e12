//! A script in a file or a pipe, typed into a session.

mod reader;

use std::path::Path;

use anyhow::{Context, Result};
use retrologo_media::{Drives, Notice};
use retrologo_session::{SubmitError, Typing};

use self::reader::ScriptReader;
use super::line_source::{LineSource, Supply};
use crate::launch::Computer;
use crate::storage::read_file;

/// How many lines may wait for a busy machine before no more are fetched.
const MOST_LINES_AHEAD: usize = 10_000;
const STANDARD_INPUT: &str = "standard input";

pub(super) struct Script {
    name: String,
    reader: ScriptReader,
    typing: Typing,
    lines_typed: usize,
    /// The number of lines submitted since the machine last waited for one.
    lines_ahead: usize,
}

impl Script {
    /// Opens a script's file, or standard input if there is no path.
    pub fn open(path: Option<&Path>, names_keys: bool) -> Result<Self> {
        let (name, reader) = match path {
            Some(path) => (
                path.display().to_string(),
                ScriptReader::whole(read_file(path)?),
            ),
            None => (STANDARD_INPUT.to_owned(), ScriptReader::standard_input()),
        };
        Ok(Self {
            name,
            reader,
            typing: if names_keys {
                Typing::Keys
            } else {
                Typing::Lines
            },
            ..Self::empty()
        })
    }

    pub fn empty() -> Self {
        Self {
            name: String::new(),
            reader: ScriptReader::whole(Vec::new()),
            typing: Typing::Lines,
            lines_typed: 0,
            lines_ahead: 0,
        }
    }

    fn submit(&mut self, computer: &mut Computer, bytes: &[u8]) -> Result<()> {
        let submitted = match computer.session.submit(&self.name, bytes, self.typing) {
            Err(SubmitError::Keys { line, mistake }) => {
                return Err(mistake).context(format!(
                    "{}, line {}",
                    self.name,
                    self.lines_typed + line
                ));
            }
            outcome => outcome.with_context(|| self.name.clone())?,
        };
        self.lines_typed += submitted.lines;
        self.lines_ahead += submitted.lines;
        let missing = String::from_iter(submitted.missing_characters);
        if !missing.is_empty() {
            let notice = Notice::MissingCharacters {
                characters: missing,
            };
            computer.storage.report(notice.about(&self.name));
        }
        Ok(())
    }
}

/// Reads all of standard input, within the limit on a file's size.
pub fn read_standard_input() -> Result<Vec<u8>> {
    Ok(ScriptReader::standard_input()
        .rest()
        .context(STANDARD_INPUT)?
        .unwrap_or_default())
}

impl LineSource for Script {
    fn type_more(&mut self, computer: &mut Computer) -> Result<Supply> {
        self.lines_ahead = 0;
        // Only a prompt can use the first lines before the rest have come.
        let text = if computer.session.has_prompt() {
            self.reader.next_lines()
        } else {
            self.reader.rest()
        };
        let Some(text) = text.with_context(|| self.name.clone())? else {
            return Ok(Supply::Exhausted);
        };
        self.submit(computer, &text)?;
        Ok(Supply::Typed)
    }

    /// A line that opens with `{WAIT}` must reach a program that never waits for the keyboard.
    fn poll(&mut self, computer: &mut Computer) -> Result<()> {
        if self.typing == Typing::Keys
            && self.lines_ahead < MOST_LINES_AHEAD
            && computer.session.has_prompt()
            && let Some(text) = self
                .reader
                .ready_lines()
                .with_context(|| self.name.clone())?
        {
            self.submit(computer, &text)?;
        }
        Ok(())
    }
}
