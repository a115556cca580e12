//! The text that waits to be typed into a machine.

use std::collections::BTreeSet;

use retrologo_media::{Charset, Encoding, Notice, TextError, read_unicode, to_unicode};
use retrologo_primitives::Engine;
use retrologo_workspace::Purpose;

use crate::script::{Cue, Event, Script};
use crate::submission::{LoadError, Submission, SubmitError, Submitted, Typing};
use crate::tidying::{TidyScript, tidy_for};

#[derive(Clone, Debug, Default)]
pub(crate) struct TypeAhead {
    pub script: Script,
    /// Pasted text, which goes before the script and is dropped by the break key.
    pub pasted: Script,
}

impl TypeAhead {
    pub fn is_empty(&self) -> bool {
        self.script.is_empty() && self.pasted.is_empty()
    }

    /// Returns the next event that is due on a cue.
    pub fn take(&mut self, cue: Cue) -> Option<Event> {
        self.pasted.take(cue).or_else(|| self.script.take(cue))
    }

    pub fn add(
        &mut self,
        engine: &Engine,
        submission: Submission<'_>,
    ) -> Result<Submitted, SubmitError> {
        if submission.typing == Typing::Paste {
            return Ok(self.paste(engine, &String::from_utf8_lossy(submission.bytes)));
        }
        let charset = engine.dialect().charset;
        let lines = decode_script(submission.bytes, charset).map_err(LoadError::Text)?;
        let mut missing = missing_characters(charset, &lines.concat());
        if submission.typing == Typing::Keys {
            for (text, line) in lines.iter().zip(1..) {
                self.script
                    .add_keys(text)
                    .map_err(|mistake| SubmitError::Keys { line, mistake })?;
            }
            missing.retain(|character| !matches!(character, '{' | '}'));
        } else {
            for text in &lines {
                self.script.add_line(text);
            }
        }
        Ok(Submitted {
            lines: lines.len(),
            missing_characters: missing,
            notices: Vec::new(),
        })
    }

    /// Adds pasted text, tidied if it is a listing that needs it.
    pub fn paste(&mut self, engine: &Engine, pasted: &str) -> Submitted {
        let mut text = pasted.to_owned();
        let mut notices = Vec::new();
        if let Ok(tidied) = tidy_for(engine.runtime(), pasted.as_bytes(), Purpose::Typing) {
            // The missing characters are told apart, and capitals are what the keyboard types.
            let is_news =
                |notice: &&Notice| matches!(notice, Notice::Tidied { .. } | Notice::AtLine { .. });
            notices = tidied.notices.iter().filter(is_news).cloned().collect();
            if tidied.is_changed {
                // The last line waits for Return as it would have, unless a fence closes it.
                let is_ended = pasted.ends_with(['\n', '\r', '`']);
                text = TidyScript::of(engine.runtime(), tidied).text;
                if !is_ended {
                    text.pop();
                }
            }
        }
        let missing = self.type_text(engine, &text);
        let is_changed = text != pasted;
        Submitted {
            lines: text.lines().count(),
            missing_characters: if is_changed {
                missing_characters(engine.dialect().charset, &pasted.replace(['\r', '\t'], " "))
            } else {
                missing
            },
            notices,
        }
    }

    /// Adds text as the keyboard would type it, and returns the characters that the machine lacks.
    pub fn type_text(&mut self, engine: &Engine, text: &str) -> Vec<char> {
        let charset = engine.dialect().charset;
        let mut text = text
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .replace('\t', " ");
        if engine.console().capitals && !text.chars().any(char::is_uppercase) {
            text = text
                .chars()
                .map(|letter| capital(charset, letter))
                .collect();
        }
        for line in text.split_inclusive('\n') {
            match line.strip_suffix('\n') {
                Some(line) => self.pasted.add_line(line),
                None => self.pasted.add_text(line),
            }
        }
        missing_characters(charset, &text)
    }
}

/// Returns a letter's capital, unless the machine has only the small letter.
pub(crate) fn capital(charset: Charset, letter: char) -> char {
    let has = |character| charset.from_char(character).is_some();
    let mut capitals = letter.to_uppercase();
    match (capitals.next(), capitals.next()) {
        (Some(capital), None) if has(capital) || !has(letter) => capital,
        _ => letter,
    }
}

pub(crate) fn missing_characters(charset: Charset, text: &str) -> Vec<char> {
    let is_missing =
        |&character: &char| character != '\n' && charset.look_alike(character).is_none();
    let missing: BTreeSet<char> = text.chars().filter(is_missing).collect();
    missing.into_iter().collect()
}

/// Reads a script's lines. Where the encoding has to be guessed, the machine's own is preferred.
fn decode_script(bytes: &[u8], charset: Charset) -> Result<Vec<String>, TextError> {
    let text = read_unicode(bytes)?;
    Ok(match text.encoding {
        Encoding::Ascii | Encoding::Utf8 | Encoding::Utf16 => text.lines,
        _ => read_unicode(to_unicode(bytes, charset)?.as_bytes())?.lines,
    })
}
