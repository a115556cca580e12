//! A script in a file or a pipe, typed into a session.

mod reader;

use std::path::Path;

use anyhow::{Context, Result};
use retrologo_media::{Drives, Notice};
use retrologo_session::{SubmitError, Typing};

use self::reader::ScriptReader;
use super::line_source::{LineSource, Supply};
use crate::launch::{Computer, read_listing_or_image};

/// How many lines may wait for a busy machine before no more are fetched.
const MOST_LINES_AHEAD: usize = 10_000;
const STANDARD_INPUT: &str = "standard input";

pub(super) struct Script {
    name: String,
    reader: ScriptReader,
    /// A file that is yet to be tidied. That waits until the workspaces have been loaded.
    untidy_file: Option<Vec<u8>>,
    typing: Typing,
    lines_typed: usize,
    /// The number of lines submitted since the machine last waited for one.
    lines_ahead: usize,
}

impl Script {
    /// Opens a script's file, or standard input if there is no path.
    pub fn open(path: Option<&Path>, names_keys: bool) -> Result<Self> {
        let mut script = Self::empty();
        if names_keys {
            script.typing = Typing::Keys;
        }
        let Some(path) = path else {
            script.name = STANDARD_INPUT.to_owned();
            script.reader = ScriptReader::standard_input();
            return Ok(script);
        };
        script.name = path.display().to_string();
        let bytes = read_listing_or_image(path)?;
        // A script that names keys is a record of keystrokes, and no listing.
        if names_keys {
            script.reader = ScriptReader::whole(bytes);
        } else {
            script.untidy_file = Some(bytes);
        }
        Ok(script)
    }

    pub fn empty() -> Self {
        Self {
            name: String::new(),
            reader: ScriptReader::whole(Vec::new()),
            untidy_file: None,
            typing: Typing::Lines,
            lines_typed: 0,
            lines_ahead: 0,
        }
    }

    fn tidy(&mut self, computer: &mut Computer, bytes: &[u8]) -> Result<()> {
        let script = computer.session.tidy_script(bytes);
        let script = script.with_context(|| self.name.clone())?;
        for notice in script.notices {
            computer.storage.report(notice.about(&self.name));
        }
        self.reader = ScriptReader::in_pieces(script.text);
        Ok(())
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
        if let Some(bytes) = self.untidy_file.take() {
            if !computer.session.has_prompt() && !bytes.is_empty() {
                computer.load_bytes(&self.name, &bytes)?;
                return Ok(Supply::Typed);
            }
            self.tidy(computer, &bytes)?;
        }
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
