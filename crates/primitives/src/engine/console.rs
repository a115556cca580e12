//! The keyboard and the text screen, as programs use them.

use std::collections::VecDeque;

use retrologo_dialect::keys::Named;
use retrologo_dialect::{Cost, Dialect};
use retrologo_hardware::Key;
use retrologo_syntax::logo::{Style, write_value};
use retrologo_vm::{Fault, Message, Value};

use super::Engine;
use crate::call::{Call, Flow};
use crate::{devices, files};

/// At full speed, showing a character takes about as long as this many calls.
const CHARACTER_UNITS: usize = 4;

/// A key that waits to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keystroke {
    pub key: Key,
    /// Whether a person pressed it. Scripts and pasted text do not click, and are never refused.
    pub is_live: bool,
}

/// What a program waits for the user to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    /// Press a key.
    Key,
    /// Type a line, which goes to [`Console::line`].
    Line,
    /// Edit this text. The outcome goes to [`Console::edited`].
    Text(Vec<u8>),
    /// Edit these rows of a shape, likewise.
    Shape(Vec<u8>),
}

/// What an editor was left with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edited {
    pub content: Vec<u8>,
    pub is_accepted: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Console {
    pub keys: VecDeque<Keystroke>,
    pub request: Option<Request>,
    pub line: Option<Vec<u8>>,
    pub edited: Option<Edited>,
    /// Whether letters arrive from the keyboard as capitals.
    pub capitals: bool,
    /// What has been printed, as logical lines without banner, prompts or echo.
    pub transcript: String,
    /// Whether the transcript's last line has no end yet.
    is_mid_line: bool,
    /// How many errors have been reported.
    pub errors: u64,
    /// The unknown word of the last error, until the next line is typed.
    pub unknown_word: Option<Vec<u8>>,
    /// The rest of a key that programs read as several codes.
    pub(crate) codes: VecDeque<u8>,
    /// Text on its way to the screen, each code with whether it belongs in the transcript. It
    /// arrives as fuel allows, so a long listing scrolls by at the original's pace.
    unshown: VecDeque<(u8, bool)>,
}

impl Console {
    pub(super) fn new(dialect: &Dialect) -> Self {
        Self {
            capitals: dialect.editing.capitals,
            ..Self::default()
        }
    }

    #[inline]
    pub(super) fn has_unshown_text(&self) -> bool {
        !self.unshown.is_empty()
    }

    /// Forgets what a program was being given and what was still to be shown.
    pub fn discard(&mut self) {
        self.codes.clear();
        self.unshown.clear();
        (self.line, self.edited) = (None, None);
    }

    /// Adds a whole line to the transcript.
    pub fn transcribe_line(&mut self, line: &str) {
        line.chars()
            .chain(['\n'])
            .for_each(|character| self.transcribe(character));
    }

    fn transcribe(&mut self, character: char) {
        self.is_mid_line = character != '\n';
        self.transcript.push(character);
    }

    /// Ends the transcript's last line if it is open, as the user's Return does on the screen.
    pub fn end_transcript_line(&mut self) {
        if self.is_mid_line {
            self.transcribe('\n');
        }
    }
}

impl Engine {
    /// Puts text on the screen only, as for a prompt or a banner.
    pub fn show_only(&mut self, text: &[u8]) {
        self.console
            .unshown
            .extend(text.iter().map(|&code| (code, false)));
    }

    pub(super) fn show_text(&mut self) {
        let charset = self.dialect.charset;
        while self.meter.fuel > 0
            && let Some((code, is_output)) = self.console.unshown.pop_front()
        {
            let scrolled = self.machine.rows_scrolled();
            if devices::show_character(self, code) && is_output {
                self.console.transcribe(if code == charset.line_end() {
                    '\n'
                } else {
                    charset.printed(code)
                });
            }
            self.charge_original(Cost::ShownCharacter, 1);
            self.charge_host(CHARACTER_UNITS);
            self.charge(
                Cost::Scroll,
                (self.machine.rows_scrolled() - scrolled) as usize,
            );
        }
    }

    /// A value as text.
    pub fn text_of(&self, value: Value, style: Style<'_>) -> Result<Vec<u8>, Fault> {
        let mut text = Vec::new();
        write_value(&self.vm, value, style, &mut text)?;
        Ok(text)
    }

    /// The codes that a key types, or that a program reads for it.
    pub fn codes_of(&self, key: Key) -> Vec<u8> {
        let (keys, charset) = (&self.dialect.keys, self.dialect.charset);
        match (
            keys.types.get(&Named(key)),
            keys.codes.get(&Named(key)),
            key,
        ) {
            (Some(&character), ..) | (_, None, Key::Char(character)) => charset
                .look_alike(character)
                .unwrap_or_else(|| b"?".to_vec()),
            (_, Some(codes), _) => codes.clone(),
            (_, _, Key::Return) => vec![charset.line_end()],
            (_, _, Key::Control(letter @ 'A'..='Z')) => vec![letter as u8 - b'A' + 1],
            _ => Vec::new(),
        }
    }

    /// Whether a program could read a key now.
    pub fn has_key(&mut self) -> bool {
        while self.console.codes.is_empty()
            && let Some(stroke) = self.console.keys.pop_front()
        {
            if !self.codes_of(stroke.key).is_empty() {
                self.console.keys.push_front(stroke);
                return true;
            }
        }
        !self.console.codes.is_empty()
    }

    /// The code of the next key, if one has been pressed.
    pub fn take_key_code(&mut self) -> Option<u8> {
        if self.has_key() && self.console.codes.is_empty() {
            let key = self.console.keys.pop_front()?.key;
            self.console.codes = self.codes_of(key).into();
        }
        self.console.codes.pop_front()
    }

    /// Ends a primitive that must wait for the user.
    pub fn ask(&mut self, request: Request) -> Result<Flow, Fault> {
        self.console.request = Some(request);
        Ok(Flow::Wait)
    }
}

impl Call<'_> {
    /// Prints as `PRINT` does: on the screen, or wherever the program has sent its output.
    pub fn write(&mut self, text: &[u8]) -> Result<(), Fault> {
        if files::divert_output(self, text)? {
            Ok(())
        } else {
            self.show(text)
        }
    }

    /// Prints on the screen, and wherever the screen is being copied to.
    pub fn show(&mut self, text: &[u8]) -> Result<(), Fault> {
        self.console
            .unshown
            .extend(text.iter().map(|&code| (code, true)));
        files::copy_screen(self, text)
    }

    /// Shows a message of the dialect's table on a line.
    pub fn announce(&mut self, message: Message, fields: &[(&str, &[u8])]) -> Result<(), Fault> {
        let mut text = self.dialect.message(message, fields);
        text.push(self.dialect.charset.line_end());
        self.show(&text)
    }

    /// The line that the user has typed. If there is none yet, it is asked for.
    pub(crate) fn typed_line(&mut self) -> Result<Option<Vec<u8>>, Fault> {
        let Some(mut line) = self.console.line.take() else {
            self.console.request = Some(Request::Line);
            return Ok(None);
        };
        self.console.end_transcript_line();
        line.push(self.dialect.charset.line_end());
        files::copy_screen(self, &line)?;
        line.pop();
        Ok(Some(line))
    }
}
