//! The keyboard and the text screen, as programs use them.

use std::collections::VecDeque;

use retrologo_dialect::Dialect;
use retrologo_dialect::keys::Named;
use retrologo_hardware::{ExtraKey, Key};
use retrologo_vm::{Fault, Message};

use super::{Call, Flow, Runtime};
use crate::devices::{self, Shown};
use crate::files;

/// At full speed, showing a character takes about as long as this number of calls.
const CHARACTER_UNITS: usize = 4;

/// A key that waits to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keystroke {
    pub key: Key,
    /// The extra key that `key` stands for, if the machine tells the two apart.
    pub extra: Option<ExtraKey>,
    /// Whether a person pressed it. Scripts and pasted text do not click, and their lines may have
    /// any length.
    pub is_live: bool,
}

impl Keystroke {
    /// Returns the key as the tables name it.
    pub fn named(self) -> Named {
        self.extra.map_or(Named::Key(self.key), Named::Extra)
    }
}

/// What a program waits for the user to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ConsoleRequest {
    /// The user must press a key.
    Key,
    /// The user must type a line, which goes to [`Console::line`].
    Line,
    /// The user must edit this text. The outcome goes to [`Console::edited`].
    Text(Vec<u8>),
    /// The user must edit these rows of a shape. The outcome goes to [`Console::edited`].
    Shape(Vec<u8>),
}

/// What an editor was left with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edited {
    pub content: Vec<u8>,
    /// Whether the user finished the editing, and did not abandon it.
    pub is_accepted: bool,
}

/// What passes between a program and the shell that has the keyboard.
#[derive(Clone, Debug, Default)]
pub struct Console {
    /// The keys that have been pressed and not yet read.
    pub keys: VecDeque<Keystroke>,
    /// What the program is waiting for.
    pub request: Option<ConsoleRequest>,
    /// The line that the user has typed, until the program takes it.
    pub line: Option<Vec<u8>>,
    /// The outcome of an editor, until the program takes it.
    pub edited: Option<Edited>,
    /// Whether letters arrive from the keyboard as capitals.
    pub capitals: bool,
    /// Whether typed lines are kept off the screen.
    pub hides_echo: bool,
    /// Whether a line or a text has met the original's limit, since the shell last looked.
    pub has_refused_for_length: bool,
    /// What has been printed, as logical lines without banner, prompts or echo.
    pub transcript: String,
    /// The number of errors that have been reported.
    pub errors: u64,
    /// The unknown word of the last error, until the next line is typed.
    pub unknown_word: Option<Vec<u8>>,
    /// Whether the transcript's last line has no end yet.
    is_mid_line: bool,
    /// The codes of keys that have been taken from `keys`, and that no program has read yet.
    codes: VecDeque<u8>,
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
        self.line = None;
        self.edited = None;
    }

    /// Adds a whole line to the transcript.
    pub fn transcribe_line(&mut self, line: &str) {
        self.transcript.push_str(line);
        self.transcribe('\n');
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

impl Runtime {
    /// Puts text on the screen and not in the transcript, as for a prompt or a banner.
    pub(super) fn show_only(&mut self, text: &[u8]) {
        self.console
            .unshown
            .extend(text.iter().map(|&code| (code, false)));
    }

    /// Shows as much of the text that is on its way to the screen as there is fuel for.
    pub(super) fn show_waiting_text(&mut self) {
        let charset = self.dialect.charset;
        while self.has_fuel() {
            let Some((code, is_output)) = self.console.unshown.pop_front() else {
                return;
            };
            let scrolled = self.machine.rows_scrolled();
            let shown = devices::show_character(self, code);
            if is_output && let Shown::AsText(code) = shown {
                let is_line_end = code == charset.line_end();
                let character = if is_line_end {
                    '\n'
                } else {
                    charset.printed(code)
                };
                self.console.transcribe(character);
            }
            self.charge_host(CHARACTER_UNITS);
            let rows = self.machine.rows_scrolled() - scrolled;
            self.charge_showing(rows as usize);
        }
    }

    /// Returns the codes that a key types, or that a program reads for it.
    pub fn codes_of(&self, key: Key) -> Vec<u8> {
        let charset = self.dialect.charset;
        let typed = |character| {
            charset
                .look_alike(character)
                .unwrap_or_else(|| b"?".to_vec())
        };
        if let Some(&character) = self.dialect.keys.types.get(&Named::Key(key)) {
            return typed(character);
        }
        if let Some(codes) = self.dialect.keys.codes.get(&Named::Key(key)) {
            return codes.clone();
        }
        match key {
            Key::Char(character) => typed(character),
            Key::Return => vec![charset.line_end()],
            Key::Control(letter @ 'A'..='Z') => vec![letter as u8 - b'A' + 1],
            _ => Vec::new(),
        }
    }

    fn codes_of_stroke(&self, stroke: Keystroke) -> Vec<u8> {
        let own = stroke
            .extra
            .and_then(|extra| self.dialect.keys.codes.get(&Named::Extra(extra)));
        own.cloned().unwrap_or_else(|| self.codes_of(stroke.key))
    }

    /// Returns whether a program could read a key now. Keys that have no code are dropped.
    pub(crate) fn has_key(&mut self) -> bool {
        if !self.console.codes.is_empty() {
            return true;
        }
        while let Some(stroke) = self.console.keys.front() {
            if !self.codes_of_stroke(*stroke).is_empty() {
                return true;
            }
            self.console.keys.pop_front();
        }
        false
    }

    /// Takes `count` codes from the keyboard, or none if fewer have been typed.
    pub(crate) fn take_key_codes(&mut self, count: usize) -> Option<Vec<u8>> {
        while self.console.codes.len() < count {
            let stroke = self.console.keys.pop_front()?;
            let codes = self.codes_of_stroke(stroke);
            self.console.codes.extend(codes);
        }
        Some(self.console.codes.drain(..count).collect())
    }
}

impl Call<'_> {
    /// Ends a primitive that must wait for the user. It is called again afterwards.
    pub fn ask(&mut self, request: ConsoleRequest) -> Result<Flow, Fault> {
        self.console_mut().request = Some(request);
        Ok(Flow::Wait)
    }

    /// Prints on the screen, and wherever the screen is being copied to.
    pub fn show(&mut self, text: &[u8]) -> Result<(), Fault> {
        self.console_mut()
            .unshown
            .extend(text.iter().map(|&code| (code, true)));
        files::copy_screen(self, text)
    }

    pub(super) fn show_line(&mut self, mut line: Vec<u8>) -> Result<(), Fault> {
        line.push(self.dialect().charset.line_end());
        self.show(&line)
    }

    /// Shows a message of the dialect's table on a line.
    pub fn announce(&mut self, message: Message, fields: &[(&str, &[u8])]) -> Result<(), Fault> {
        self.show_line(self.dialect().message(message, fields))
    }

    /// Returns the line that the user has typed. If there is none yet, it asks for one.
    pub fn typed_line(&mut self) -> Result<Option<Vec<u8>>, Fault> {
        let is_off_screen = self.is_prompt_off_screen();
        let console = self.console_mut();
        console.hides_echo = is_off_screen;
        let Some(mut line) = console.line.take() else {
            console.request = Some(ConsoleRequest::Line);
            return Ok(None);
        };
        console.end_transcript_line();
        self.runtime_mut().charge_line(&line);
        line.push(self.dialect().charset.line_end());
        if is_off_screen {
            self.write(&line)?;
        } else {
            files::copy_screen(self, &line)?;
        }
        line.pop();
        Ok(Some(line))
    }
}
