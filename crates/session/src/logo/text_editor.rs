//! The full-screen editor.

use std::ops::Range;

use retrologo_dialect::keys::{Edit, Named};
use retrologo_hardware::Cell;
use retrologo_primitives::Runtime;
use retrologo_vm::Message;

use super::buffer::Buffer;

#[derive(Clone, Debug)]
pub(super) struct TextEditor {
    buffer: Buffer,
    /// The first row of the folded text that is on the screen.
    top: usize,
    follows_prefix: bool,
    is_drawn: bool,
}

/// One row of the screen.
struct Row {
    span: Range<usize>,
    /// Whether its line goes on in the next row.
    continues: bool,
}

impl TextEditor {
    pub fn new(runtime: &Runtime, text: Vec<u8>) -> Self {
        let limit = runtime.period_limit(runtime.dialect.editing.longest_text);
        let dialect = &runtime.dialect;
        let title = text
            .split(|&code| code == dialect.charset.line_end())
            .next()
            .unwrap_or_default();
        let is_title = title
            .split(|&code| code == b' ')
            .next()
            .is_some_and(|word| dialect.spells("to", word));
        let cursor = if is_title && dialect.editing.starts_after_title {
            title.len()
        } else {
            0
        };
        let mut buffer = Buffer::new(text, dialect.charset.line_end(), limit);
        buffer.cursor = cursor;
        Self {
            buffer,
            top: 0,
            follows_prefix: false,
            is_drawn: false,
        }
    }

    pub fn text(&self) -> &[u8] {
        &self.buffer.text
    }

    /// Reads the keys that wait. Returns `true` if one has accepted the text.
    pub fn take_keys(&mut self, runtime: &mut Runtime, clipboard: &mut Vec<u8>) -> bool {
        while let Some(stroke) = runtime.console.keys.pop_front() {
            self.is_drawn = false;
            let (keys, key) = (&runtime.dialect.keys, Named(stroke.key));
            let prefixed = if self.follows_prefix {
                keys.after_prefix.get(&key)
            } else {
                None
            };
            let edit = prefixed
                .or(keys.editor.get(&key))
                .or(keys.line.get(&key))
                .copied();
            self.follows_prefix = edit == Some(Edit::Prefix);
            match edit {
                Some(Edit::Accept) => return true,
                Some(Edit::Prefix) => {}
                Some(edit) => self.buffer.edit(runtime, edit, clipboard),
                None => self.buffer.type_key(runtime, stroke),
            }
        }
        if !self.is_drawn {
            self.is_drawn = true;
            self.draw(runtime);
        }
        false
    }

    /// Folds the text into rows. A full row ends its line only where the cursor has room after it.
    fn rows(&self, line_end: u8, width: usize, has_margin: bool) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut start = 0;
        for line in self.buffer.text.split(|&code| code == line_end) {
            let end = start + line.len();
            while end - start >= width + usize::from(has_margin) {
                rows.push(Row {
                    span: start..start + width,
                    continues: true,
                });
                start += width;
            }
            rows.push(Row {
                span: start..end,
                continues: false,
            });
            start = end + 1;
        }
        rows
    }

    fn draw(&mut self, runtime: &mut Runtime) {
        let height = draw_title(runtime);
        let grid = runtime.machine.text();
        let (columns, sign) = (grid.text_columns(), grid.continuation());
        let rows = self.rows(
            runtime.dialect.charset.line_end(),
            columns.len(),
            sign.is_some(),
        );
        let cursor_row = rows
            .iter()
            .rposition(|row| row.span.start <= self.buffer.cursor)
            .unwrap_or(0);
        self.top = self
            .top
            .clamp((cursor_row + 1).saturating_sub(height), cursor_row);
        for screen_row in 0..height {
            let row = rows.get(self.top + screen_row);
            let text = row.map_or(&[][..], |row| &self.buffer.text[row.span.clone()]);
            let continues = row.is_some_and(|row| row.continues);
            let mark = if continues { sign } else { None };
            let codes = text
                .iter()
                .copied()
                .chain(mark)
                .chain(std::iter::repeat(b' '));
            for (column, code) in (columns.start..runtime.machine.text().columns()).zip(codes) {
                update_cell(
                    runtime,
                    column,
                    screen_row,
                    runtime.machine.text().styled(code),
                );
            }
        }
        runtime.machine.set_cursor(
            columns.start + self.buffer.cursor - rows[cursor_row].span.start,
            cursor_row - self.top,
        );
        runtime.machine.show_cursor(true);
    }
}

fn update_cell(runtime: &mut Runtime, column: usize, row: usize, cell: Cell) {
    if runtime.machine.text().cell(column, row) != Some(cell) {
        runtime.machine.set_cell(column, row, cell);
    }
}

/// Draws the bar at the bottom, if the dialect has one. Returns the number of rows above it.
fn draw_title(runtime: &mut Runtime) -> usize {
    let (columns, rows) = (
        runtime.machine.text().columns(),
        runtime.machine.text().rows(),
    );
    if runtime.dialect.template(Message::EditorTitle).is_none() || rows < 2 {
        return rows;
    }
    let title = runtime.dialect.message(Message::EditorTitle, &[]);
    let left = runtime.machine.text().text_columns().start;
    let margin = std::iter::repeat_n(
        b' ',
        (columns.saturating_sub(title.len()) / 2).saturating_sub(left),
    );
    for (column, code) in (left..columns).zip(margin.chain(title).chain(std::iter::repeat(b' '))) {
        update_cell(
            runtime,
            column,
            rows - 1,
            Cell {
                inverse: true,
                ..runtime.machine.text().styled(code)
            },
        );
    }
    rows - 1
}
