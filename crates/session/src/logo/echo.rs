//! The line being typed, as it is shown wherever the cursor stood.

use retrologo_hardware::Machine;

use super::text::Text;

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
pub(super) struct Echo {
    start: ScreenCell,
    end: ScreenCell,
    cursor: ScreenCell,
}

impl Echo {
    /// Starts an empty line at the cursor.
    pub fn start(machine: &mut Machine) -> Self {
        machine.finish_scrolling();
        let here = ScreenCell::of_cursor(machine);
        Self {
            start: here,
            end: here,
            cursor: here,
        }
    }

    /// Returns whether the cursor is still where the line left it.
    pub fn is_undisturbed(self, machine: &Machine) -> bool {
        self.cursor == ScreenCell::of_cursor(machine)
    }

    pub fn go_to_end(self, machine: &mut Machine) {
        self.end.put_cursor(machine);
    }

    /// Takes the line off the screen, and leaves the cursor at its start.
    pub fn wipe(self, machine: &mut Machine) {
        let (start, _) = self.visible_start(machine);
        erase(machine, start, self.end);
        start.put_cursor(machine);
    }

    /// Returns the first cell that has not scrolled off the top, and the number that have.
    fn visible_start(self, machine: &Machine) -> (ScreenCell, usize) {
        let grid = machine.text();
        let columns = grid.text_columns();
        let top_row = grid.scroll_rows().start.min(grid.cursor().1);
        let top = top_row as u64 + machine.rows_scrolled();
        if top <= self.start.row {
            return (self.start, 0);
        }
        let in_first_row = columns.end.saturating_sub(self.start.column);
        let whole_rows = (top - self.start.row) as usize - 1;
        let start = ScreenCell {
            row: top,
            column: columns.start,
        };
        (start, in_first_row + whole_rows * columns.len())
    }

    /// Shows a text. With `has_cursor_cell`, a blank after it takes a cell like any character.
    pub fn draw(&mut self, machine: &mut Machine, text: &Text, has_cursor_cell: bool) {
        let columns = machine.text().text_columns();
        let (start, scrolled_off) = self.visible_start(machine);
        start.put_cursor(machine);
        let length = text.len() + usize::from(has_cursor_cell);
        let mut cursor = start;
        for index in scrolled_off.max(length.saturating_sub(LONGEST_ECHO))..length {
            if index == text.cursor() {
                cursor = ScreenCell::of_cursor(machine);
            }
            machine.put(text.get(index).unwrap_or(b' '));
        }
        let end = ScreenCell::of_cursor(machine);
        if text.cursor() == length {
            cursor = end;
        } else if cursor.column >= columns.end {
            cursor = ScreenCell {
                row: cursor.row + 1,
                column: columns.start,
            };
        }
        erase(machine, end, self.end);
        cursor.put_cursor(machine);
        self.end = end;
        self.cursor = ScreenCell::of_cursor(machine);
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
