//! The page on which one procedure is written.

use retrologo_dialect::command_line::KeyAction;
use retrologo_hardware::Key;
use retrologo_primitives::devices::is_escape;
use retrologo_primitives::devices::panel::{message, write_row};
use retrologo_primitives::devices::picture;
use retrologo_primitives::devices::top_line::middle_rows;
use retrologo_primitives::{Keystroke, Runtime};
use retrologo_syntax::mikro::{Procedure, Verb, Words};
use retrologo_vm::Message;

use super::field::{Field, action_of};
use super::{AWAITS_KEYBOARD, Mode, ShellState, Turn, decode_lines, report};

/// The messages on the rows under the page.
const FOOTER: [Message; 2] = [Message::EditorEnd, Message::EditorKeys];

/// An empty page has no more lines than this, however many a table allows a procedure.
const LONGEST_PAGE: usize = 65_536;

#[derive(Clone, Debug)]
pub(super) struct Editor {
    /// The page has as many lines as a procedure may have, or more for a longer one from a file.
    lines: Vec<Vec<u8>>,
    row: usize,
    column: usize,
    /// The first line that is seen.
    top: usize,
}

/// The page starts with the heading's keyword, and a reader who copies a procedure types it again.
fn drop_doubled_keyword(heading: &mut String, words: &Words) {
    let is_keyword = |word: &str| words.spells(Verb::Begin.id(), &word.to_lowercase());
    let parts: Vec<&str> = heading.split_whitespace().collect();
    if parts.len() > 2 && is_keyword(parts[0]) && is_keyword(parts[1]) {
        *heading = parts[1..].join(" ");
    }
}

impl Editor {
    /// Opens with the cursor in a column of the first line.
    pub fn open(runtime: &mut Runtime, text: &[String], column: usize) -> Self {
        picture::cover(runtime);
        let mut lines: Vec<Vec<u8>> = text
            .iter()
            .map(|line| runtime.dialect.charset.encode(line))
            .collect();
        let allowed = runtime.dialect.statements.procedure_lines;
        lines.resize(allowed.clamp(1, LONGEST_PAGE).max(lines.len()), Vec::new());
        Self {
            lines,
            row: 0,
            column,
            top: 0,
        }
    }

    pub fn text(&self, runtime: &Runtime) -> Vec<String> {
        decode_lines(runtime, &self.lines)
    }

    pub fn resume(&mut self, state: &mut ShellState, runtime: &mut Runtime) -> Turn {
        while let Some(stroke) = runtime.console.keys.pop_front() {
            let is_last_return = stroke.key == Key::Return && self.row + 1 == self.lines.len();
            let accepts =
                is_last_return || action_of(runtime, stroke.key) == Some(KeyAction::Accept);
            if is_escape(runtime, stroke.key) || (accepts && self.store(state, runtime)) {
                report::show(runtime, &[]);
                picture::uncover(runtime);
                return Turn::Over(Mode::Prompt);
            }
            self.take_key(runtime, stroke);
        }
        self.show(runtime);
        AWAITS_KEYBOARD
    }

    /// Stores the text, even if it will not compile. Returns `false` if it is not a procedure.
    fn store(&self, state: &mut ShellState, runtime: &mut Runtime) -> bool {
        let mut text = self.text(runtime);
        if let Some(heading) = text.first_mut() {
            drop_doubled_keyword(heading, state.program.words());
        }
        let notice = match Procedure::new(&text, state.program.words()) {
            None => Message::BadHeading,
            Some(procedure) if procedure.lines().len() > self.lines.len() => Message::TooManyLines,
            Some(procedure) => {
                state.program.define(vec![procedure]);
                state.is_stale = true;
                return true;
            }
        };
        let notice = message(runtime, notice, &[]);
        report::announce(runtime, &[notice]);
        false
    }

    fn line_end(&self) -> usize {
        self.lines[self.row].len()
    }

    fn start_next_line(&mut self) {
        self.row += 1;
        self.column = 0;
    }

    fn is_last_line_blank(&self) -> bool {
        self.lines
            .last()
            .is_some_and(|last| last.trim_ascii().is_empty())
    }

    fn take_key(&mut self, runtime: &Runtime, stroke: Keystroke) {
        let (has_above, has_below) = (self.row > 0, self.row + 1 < self.lines.len());
        match action_of(runtime, stroke.key) {
            Some(KeyAction::Left) if self.column > 0 => self.column -= 1,
            Some(KeyAction::Left) if has_above => {
                self.row -= 1;
                self.column = self.line_end();
            }
            Some(KeyAction::Right) if self.column < self.line_end() => self.column += 1,
            Some(KeyAction::Right) if has_below => self.start_next_line(),
            None if stroke.key == Key::Return && has_below => self.start_next_line(),
            Some(KeyAction::Up) if has_above => self.row -= 1,
            Some(KeyAction::Down) if has_below => self.row += 1,
            Some(KeyAction::DeleteLine) => {
                self.lines[self.row].clear();
                self.lines[self.row..].rotate_left(1);
            }
            Some(KeyAction::InsertLine) if self.is_last_line_blank() => {
                self.lines[self.row..].rotate_right(1);
                self.lines[self.row].clear();
                self.column = 0;
            }
            _ => {
                let mut field = Field {
                    codes: std::mem::take(&mut self.lines[self.row]),
                    cursor: self.column,
                };
                field.change(runtime, stroke, runtime.machine.text().columns());
                self.lines[self.row] = field.codes;
                self.column = field.cursor;
            }
        }
    }

    fn show(&mut self, runtime: &mut Runtime) {
        let rows = middle_rows(runtime);
        let height = rows
            .len()
            .saturating_sub(FOOTER.len())
            .min(self.lines.len())
            .max(1);
        self.top = self
            .top
            .clamp((self.row + 1).saturating_sub(height), self.row);
        for (row, index) in rows.clone().zip(self.top..self.top + height) {
            if index == self.row {
                Field {
                    codes: self.lines[index].clone(),
                    cursor: self.column,
                }
                .show(runtime, (0, row));
            } else {
                write_row(&mut runtime.machine, (0, row), &self.lines[index]);
            }
        }
        for (row, id) in rows.skip(height).zip(FOOTER) {
            write_row(
                &mut runtime.machine,
                (0, row),
                &runtime.dialect.message(id, &[]),
            );
        }
    }
}
