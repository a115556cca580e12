//! The line being typed, echoed wherever the cursor stands.

use retrologo_dialect::keys::{Edit, Named};
use retrologo_hardware::{Key, Machine};
use retrologo_primitives::Runtime;

use super::buffer::Buffer;

/// Of a longer line, only the end is echoed: the rest would scroll away unseen.
const LONGEST_ECHO: usize = 4096;

/// A cell of the screen, with its row counted from power-on so that scrolling does not move it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct ScreenCell {
    row: u64,
    column: usize,
}

impl ScreenCell {
    fn of_cursor(machine: &Machine) -> Self {
        let (column, row) = machine.text().cursor();
        Self {
            row: row as u64 + machine.rows_scrolled(),
            column,
        }
    }

    fn screen_row(self, machine: &Machine) -> usize {
        self.row.saturating_sub(machine.rows_scrolled()) as usize
    }

    fn put_cursor(self, machine: &mut Machine) {
        machine.set_cursor(self.column, self.screen_row(machine));
    }
}

/// Where the line is on the screen.
#[derive(Clone, Copy, Debug)]
struct Echo {
    start: ScreenCell,
    end: ScreenCell,
    cursor: ScreenCell,
}

#[derive(Clone, Debug, Default)]
pub(super) struct LineEditor {
    buffer: Option<Buffer>,
    echo: Option<Echo>,
    /// The last line that was entered, if nothing has been cut since.
    last_line: Vec<u8>,
}

impl LineEditor {
    /// Reads the keys that wait, up to a Return, and returns the line if that came.
    pub fn take_keys(&mut self, runtime: &mut Runtime, clipboard: &mut Vec<u8>) -> Option<Vec<u8>> {
        let limit = runtime.period_limit(runtime.dialect.editing.longest_line);
        let mut buffer = self
            .buffer
            .take()
            .unwrap_or_else(|| Buffer::new(Vec::new(), runtime.dialect.charset.line_end(), limit));
        // A demon may have printed, and then the line starts again after that.
        self.echo = self
            .echo
            .filter(|echo| echo.cursor == ScreenCell::of_cursor(&runtime.machine));
        let mut is_changed = self.echo.is_none() && !buffer.text.is_empty();
        let mut is_entered = false;
        while !is_entered && let Some(stroke) = runtime.console.keys.pop_front() {
            is_changed = true;
            match runtime.dialect.keys.line.get(&Named(stroke.key)).copied() {
                Some(Edit::Paste) if !self.last_line.is_empty() => {
                    buffer.edit(runtime, Edit::Paste, &mut self.last_line)
                }
                Some(edit) => {
                    let before = clipboard.clone();
                    buffer.edit(runtime, edit, clipboard);
                    if *clipboard != before {
                        self.last_line.clear();
                    }
                }
                None if stroke.key == Key::Return => is_entered = true,
                None => buffer.type_key(runtime, stroke),
            }
        }
        if is_entered {
            buffer.cursor = buffer.text.len();
        }
        if is_changed {
            self.draw(&mut runtime.machine, &buffer);
        }
        if !is_entered {
            self.buffer = Some(buffer);
            return None;
        }
        runtime.machine.new_line();
        self.echo = None;
        if !buffer.text.is_empty() {
            self.last_line.clone_from(&buffer.text);
        }
        Some(buffer.text)
    }

    /// Drops the line, and leaves the cursor where a message can follow it.
    pub fn abandon(&mut self, runtime: &mut Runtime) {
        if let Some(echo) = self
            .echo
            .take()
            .filter(|echo| echo.cursor == ScreenCell::of_cursor(&runtime.machine))
        {
            echo.end.put_cursor(&mut runtime.machine);
        }
        if self.buffer.take().is_some() {
            runtime.machine.new_line();
        }
    }

    fn draw(&mut self, machine: &mut Machine, buffer: &Buffer) {
        let columns = machine.text().text_columns();
        let origin = self
            .echo
            .map_or(ScreenCell::of_cursor(machine), |echo| echo.start);
        let grid = machine.text();
        let top_row = grid.scroll_rows().start.min(grid.cursor().1);
        let top = top_row as u64 + machine.rows_scrolled();
        // The start of a long line may have scrolled off the top, and is not drawn again.
        let (start, scrolled_off) = match top.checked_sub(origin.row) {
            Some(rows @ 1..) => {
                let first_row = columns.end.saturating_sub(origin.column);
                (
                    ScreenCell {
                        row: top,
                        column: columns.start,
                    },
                    first_row + (rows as usize - 1) * columns.len(),
                )
            }
            _ => (origin, 0),
        };
        start.put_cursor(machine);
        let mut cursor = start;
        let skipped = scrolled_off.max(buffer.text.len().saturating_sub(LONGEST_ECHO));
        for (index, &code) in buffer.text.iter().enumerate().skip(skipped) {
            if index == buffer.cursor {
                cursor = ScreenCell::of_cursor(machine);
            }
            machine.put(code);
        }
        let end = ScreenCell::of_cursor(machine);
        if buffer.cursor == buffer.text.len() {
            cursor = end;
        } else if cursor.column >= columns.end {
            cursor = ScreenCell {
                row: cursor.row + 1,
                column: columns.start,
            };
        }
        erase(machine, end, self.echo.map_or(end, |echo| echo.end));
        cursor.put_cursor(machine);
        self.echo = Some(Echo {
            start: origin,
            end,
            cursor: ScreenCell::of_cursor(machine),
        });
    }
}

fn erase(machine: &mut Machine, mut from: ScreenCell, to: ScreenCell) {
    let blank = machine.text().styled(b' ');
    while from < to {
        machine.set_cell(from.column, from.screen_row(machine), blank);
        from.column += 1;
        if from.column >= machine.text().columns() {
            from = ScreenCell {
                row: from.row + 1,
                column: machine.text().text_columns().start,
            };
        }
    }
}
