//! A person at a terminal.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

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

const HISTORY_NAME: &str = "history.txt";
const EDITOR_HINT: &str =
    "the editor is open; name its keys in braces, as in {DOWN}, {CTRL-Q} or {ESC}";

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// A prompt with history, at which Ctrl-C is the break key.
pub(super) struct Prompt {
    editor: DefaultEditor,
    history: Option<PathBuf>,
    /// Whether braces name keys everywhere, and not only in the editor.
    names_keys: bool,
}

impl Prompt {
    pub fn open(names_keys: bool) -> Result<Self> {
        ctrlc::set_handler(|| IS_INTERRUPTED.store(true, Ordering::Relaxed))
            .context("cannot catch Ctrl-C")?;
        let mut editor = DefaultEditor::new().context("cannot use the terminal")?;
        let history = usual_folder().map(|folder| folder.with_file_name(HISTORY_NAME));
        // The prompt works as well without its history.
        if let Some(path) = &history {
            if let Some(folder) = path.parent() {
                let _ = std::fs::create_dir_all(folder);
            }
            let _ = editor.load_history(path);
        }
        notice("Ctrl-C is the break key, and Ctrl-D leaves");
        Ok(Self {
            editor,
            history,
            names_keys,
        })
    }

    fn remember(&mut self, line: &str) {
        let is_new = self.editor.add_history_entry(line).unwrap_or(false);
        if is_new && let Some(path) = &self.history {
            let _ = self.editor.append_history(path);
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
        let text = match self.editor.readline(&session.text_before_cursor()) {
            Err(ReadlineError::Eof) => return Ok(Supply::Exhausted),
            Err(ReadlineError::Interrupted) => {
                session.press(Key::Break);
                return Ok(Supply::Typed);
            }
            text => text.context("cannot read from the terminal")?,
        };
        self.remember(&text);
        IS_INTERRUPTED.store(false, Ordering::Relaxed);
        if (self.names_keys || is_editing) && text.contains('{') {
            type_keys(session, &text);
        } else {
            paste_line(session, &text);
        }
        Ok(Supply::Typed)
    }

    fn poll(&mut self, computer: &mut Computer) -> Result<()> {
        if IS_INTERRUPTED.swap(false, Ordering::Relaxed) {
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
    let missing = String::from_iter(session.paste(&format!("{text}\n")));
    if !missing.is_empty() {
        notice(format_args!(
            "this machine lacks some characters: {missing}"
        ));
    }
}
