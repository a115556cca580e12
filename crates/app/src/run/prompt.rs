//! A person at a terminal.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result};
use retrologo_export::screen_text;
use retrologo_hardware::Key;
use retrologo_session::Session;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::Typist;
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
            let _ = (
                path.parent().map(std::fs::create_dir_all),
                editor.load_history(path),
            );
        }
        notice("Ctrl-C is the break key, and Ctrl-D leaves");
        Ok(Self {
            editor,
            history,
            names_keys,
        })
    }

    fn remember(&mut self, line: &str) {
        if let (Ok(true), Some(path)) = (self.editor.add_history_entry(line), &self.history) {
            let _ = self.editor.append_history(path);
        }
    }
}

/// What stands before the machine's cursor: its prompt, or a program's question.
fn machine_prompt(session: &Session) -> String {
    let (grid, charset) = (session.machine().text(), session.dialect().charset);
    let (cursor, row) = grid.cursor();
    let cells = (grid.text_columns().start..cursor).filter_map(|column| grid.cell(column, row));
    cells.map(|cell| charset.printed(cell.code)).collect()
}

impl Typist for Prompt {
    fn type_more(&mut self, computer: &mut Computer) -> Result<bool> {
        let session = &mut computer.session;
        let is_editing = session.work().editor.is_some();
        if is_editing {
            print(screen_text(session).trim_end().to_owned() + "\n")?;
            notice(EDITOR_HINT);
        }
        let text = match self.editor.readline(&machine_prompt(session)) {
            Err(ReadlineError::Eof) => return Ok(false),
            Err(ReadlineError::Interrupted) => {
                session.press(Key::Break);
                return Ok(true);
            }
            text => text.context("cannot read from the terminal")?,
        };
        self.remember(&text);
        IS_INTERRUPTED.store(false, Ordering::Relaxed);
        if (self.names_keys || is_editing) && text.contains('{') {
            text.lines()
                .try_for_each(|line| session.type_keys(line))
                .unwrap_or_else(notice);
        } else if let missing @ [_, ..] = &session.paste(&(text + "\n"))[..] {
            notice(format_args!(
                "this machine lacks some characters: {}",
                String::from_iter(missing)
            ));
        }
        Ok(true)
    }

    fn watch(&mut self, computer: &mut Computer) -> Result<()> {
        if IS_INTERRUPTED.swap(false, Ordering::Relaxed) {
            computer.session.press(Key::Break);
        }
        Ok(())
    }

    fn is_person(&self) -> bool {
        true
    }
}
