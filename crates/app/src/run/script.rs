//! A script in a file or a pipe, typed into a session.

mod feed;

use std::path::Path;

use anyhow::{Context, Result};
use retrologo_media::{Charset, Drives, Encoding, read_unicode, to_unicode};

use self::feed::Feed;
use super::Typist;
use crate::launch::Computer;
use crate::storage::read_file;

/// How many lines may wait for a busy machine before no more are fetched.
const MOST_LINES_AHEAD: usize = 10_000;
const STANDARD_INPUT: &str = "standard input";

pub(super) struct Script {
    name: String,
    feed: Feed,
    names_keys: bool,
    lines_typed: usize,
    lines_ahead: usize,
}

impl Script {
    /// Without a path, the script is standard input.
    pub fn open(path: Option<&Path>, names_keys: bool) -> Result<Self> {
        let (name, feed) = match path {
            Some(path) => (path.display().to_string(), Feed::whole(read_file(path)?)),
            None => (STANDARD_INPUT.to_owned(), Feed::standard_input()),
        };
        Ok(Self {
            name,
            feed,
            names_keys,
            ..Self::empty()
        })
    }

    pub fn empty() -> Self {
        Self {
            name: String::new(),
            feed: Feed::whole(Vec::new()),
            names_keys: false,
            lines_typed: 0,
            lines_ahead: 0,
        }
    }

    fn type_text(&mut self, computer: &mut Computer, bytes: &[u8]) -> Result<()> {
        let session = &mut computer.session;
        let lines = decode(bytes, session.dialect().charset).with_context(|| self.name.clone())?;
        for line in &lines {
            self.lines_typed += 1;
            match self.names_keys {
                true => session
                    .type_keys(line)
                    .with_context(|| format!("{}, line {}", self.name, self.lines_typed))?,
                false => session.type_line(line),
            }
        }
        self.lines_ahead += lines.len();
        let missing = session.missing_characters(&lines.concat());
        let missing: String = missing
            .into_iter()
            .filter(|&it| !(self.names_keys && "{}".contains(it)))
            .collect();
        if !missing.is_empty() {
            computer.storage.notify(format!(
                "{}: this machine lacks some characters: {missing}",
                self.name
            ));
        }
        Ok(())
    }
}

/// All of standard input, within the limit on a file's size.
pub fn read_standard_input() -> Result<Vec<u8>> {
    Ok(Feed::standard_input()
        .rest()
        .context(STANDARD_INPUT)?
        .unwrap_or_default())
}

/// Where the encoding has to be guessed, the machine's own code is the likeliest.
fn decode(bytes: &[u8], charset: Charset) -> Result<Vec<String>> {
    let text = read_unicode(bytes)?;
    Ok(match text.encoding {
        Encoding::Ascii | Encoding::Utf8 | Encoding::Utf16 => text.lines,
        _ => read_unicode(to_unicode(bytes, charset)?.as_bytes())?.lines,
    })
}

impl Typist for Script {
    fn type_more(&mut self, computer: &mut Computer) -> Result<bool> {
        self.lines_ahead = 0;
        let is_program = computer.session.takes_whole_programs();
        let text = if is_program {
            self.feed.rest()
        } else {
            self.feed.next_lines()
        };
        let Some(text) = text.with_context(|| self.name.clone())? else {
            return Ok(false);
        };
        if is_program {
            computer.load_bytes(&self.name, &text)?
        } else {
            self.type_text(computer, &text)?
        }
        Ok(true)
    }

    /// A line that opens with `{WAIT}` must reach a program that never waits for the keyboard.
    fn watch(&mut self, computer: &mut Computer) -> Result<()> {
        if self.names_keys
            && self.lines_ahead < MOST_LINES_AHEAD
            && !computer.session.takes_whole_programs()
            && let Some(text) = self.feed.ready_lines().with_context(|| self.name.clone())?
        {
            self.type_text(computer, &text)?;
        }
        Ok(())
    }
}
