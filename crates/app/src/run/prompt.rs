//! A person at a terminal.

use std::path::PathBuf;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;

use anyhow::{Context, Result};
use retrologo_export::screen_text;
use retrologo_hardware::Key;
use retrologo_session::Session;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::line_source::{LineSource, Supply};
use crate::launch::Computer;
use crate::recovery::usual_folder;
use crate::report::{notice, print};
use crate::signals;
use crate::storage::create_private_folder;

const HISTORY_NAME: &str = "history.txt";
const EDITOR_HINT: &str =
    "the editor is open; name its keys in braces, as in {DOWN}, {CTRL-Q} or {ESC}";

/// A prompt with history, at which Ctrl-C is the break key.
pub(super) struct Prompt {
    /// The line editor. It stays with its thread if a signal ends the session while that reads.
    editor: Option<DefaultEditor>,
    history: Option<PathBuf>,
    /// Whether braces name keys everywhere, and not only in the editor.
    names_keys: bool,
}

impl Prompt {
    pub fn open(names_keys: bool) -> Result<Self> {
        let mut editor = DefaultEditor::new().context("cannot use the terminal")?;
        let history = usual_folder().map(|folder| folder.with_file_name(HISTORY_NAME));
        // The prompt works as well without its history.
        if let Some(path) = &history {
            if let Some(folder) = path.parent() {
                let _ = create_private_folder(folder);
            }
            let _ = editor.load_history(path);
        }
        notice("Ctrl-C is the break key, and Ctrl-D leaves");
        Ok(Self {
            editor: Some(editor),
            history,
            names_keys,
        })
    }

    /// Reads a line. Nothing interrupts the line editor, so it runs on a thread of its own.
    fn read_line(&mut self, prompt: String) -> Result<String, ReadlineError> {
        let mut editor = self.editor.take().ok_or(ReadlineError::Eof)?;
        let (sender, receiver) = channel();
        thread::spawn(move || {
            let line = editor.readline(&prompt);
            let _ = sender.send((editor, line));
        });
        while !signals::is_stop_asked() {
            match receiver.recv_timeout(signals::POLL_INTERVAL) {
                Ok((editor, line)) => {
                    self.editor = Some(editor);
                    return line;
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        Err(ReadlineError::Eof)
    }

    fn remember(&mut self, line: &str) {
        let Some(editor) = &mut self.editor else {
            return;
        };
        let is_new = editor.add_history_entry(line).unwrap_or(false);
        if is_new && let Some(path) = &self.history {
            let _ = editor.append_history(path);
        }
    }
}

impl LineSource for Prompt {
    fn type_more(&mut self, computer: &mut Computer) -> Result<Supply> {
        let session = &mut computer.session;
        let is_editing = session.work().editor.is_some();
        if is_editing {
            print(screen_text(session).trim_end().to_owned() + "\n")?;
            notice(EDITOR_HINT);
        }
        let text = match self.read_line(session.text_before_cursor()) {
            Err(ReadlineError::Eof) => return Ok(Supply::Exhausted),
            Err(ReadlineError::Interrupted) => {
                session.press(Key::Break);
                return Ok(Supply::Typed);
            }
            text => text.context("cannot read from the terminal")?,
        };
        self.remember(&text);
        signals::take_break();
        if (self.names_keys || is_editing) && text.contains('{') {
            type_keys(session, &text);
        } else {
            paste_line(session, &text);
        }
        Ok(Supply::Typed)
    }

    fn poll(&mut self, computer: &mut Computer) -> Result<()> {
        if signals::take_break() {
            computer.session.press(Key::Break);
        }
        Ok(())
    }

    fn is_person(&self) -> bool {
        true
    }
}

/// Types lines that name keys in braces, up to the first with a mistake.
fn type_keys(session: &mut Session, text: &str) {
    for line in text.lines() {
        if let Err(mistake) = session.type_keys(line) {
            notice(mistake);
            break;
        }
    }
}

fn paste_line(session: &mut Session, text: &str) {
    let missing = String::from_iter(session.type_text(&format!("{text}\n")));
    if !missing.is_empty() {
        notice(format_args!(
            "this machine lacks some characters: {missing}"
        ));
    }
}
