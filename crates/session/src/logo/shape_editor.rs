//! The editor of a turtle's shape: a grid of cells that Space flips.

use retrologo_dialect::keys::Edit;
use retrologo_hardware::{Cell, Key, Tiles};
use retrologo_primitives::Runtime;

const COLUMNS: usize = 8;
/// A cell of the grid is two characters wide, and these stand for an unlit one in the
/// screen's text.
const UNLIT: [u8; 2] = *b"[]";

#[derive(Clone, Debug)]
pub(super) struct ShapeEditor {
    /// The rows from the top, each with its leftmost cell in the highest bit.
    rows: Vec<u8>,
    column: usize,
    row: usize,
}

impl ShapeEditor {
    pub fn new(rows: Vec<u8>) -> Self {
        Self {
            rows,
            column: 0,
            row: 0,
        }
    }

    pub fn rows(&self) -> &[u8] {
        &self.rows
    }

    /// Reads the keys that wait. Returns `true` if one has accepted the shape.
    pub fn take_keys(&mut self, runtime: &mut Runtime) -> bool {
        let height = self.rows.len().max(1);
        while let Some(stroke) = runtime.console.keys.pop_front() {
            let (keys, key) = (&runtime.dialect.keys, stroke.named());
            match keys.editor.get(&key).or(keys.line.get(&key)) {
                Some(Edit::Accept) => return true,
                Some(Edit::Left) => self.column = (self.column + COLUMNS - 1) % COLUMNS,
                Some(Edit::Right) => self.column = (self.column + 1) % COLUMNS,
                Some(Edit::Up) => self.row = (self.row + height - 1) % height,
                Some(Edit::Down) => self.row = (self.row + 1) % height,
                _ => {
                    if stroke.key == Key::Char(' ')
                        && let Some(bits) = self.rows.get_mut(self.row)
                    {
                        *bits ^= 0x80 >> self.column;
                    }
                }
            }
        }
        self.draw(runtime);
        false
    }

    fn draw(&self, runtime: &mut Runtime) {
        let machine = &mut runtime.machine;
        let left = machine
            .text()
            .columns()
            .saturating_sub(COLUMNS * UNLIT.len())
            / 2;
        for (row, bits) in self.rows.iter().enumerate() {
            for half in 0..COLUMNS * UNLIT.len() {
                let inverse = bits & (0x80 >> (half / UNLIT.len())) != 0;
                let code = if inverse {
                    b' '
                } else {
                    UNLIT[half % UNLIT.len()]
                };
                machine.set_cell(
                    left + half,
                    row,
                    Cell {
                        inverse,
                        ..machine.text().styled(code)
                    },
                );
            }
        }
        machine.show_tiles(Tiles {
            columns: left..left + COLUMNS * UNLIT.len(),
            rows: 0..self.rows.len(),
        });
        machine.set_cursor(left + self.column * UNLIT.len(), self.row);
        machine.show_cursor(true);
    }
}
