//! The full-screen editor's page, as it is shown.

use retrologo_hardware::{Cell, Machine};
use retrologo_primitives::Runtime;
use retrologo_vm::Message;

use super::folding::Folding;

/// The room that the editor has for text.
#[derive(Clone, Copy, Debug)]
pub(super) struct PageSize {
    pub width: usize,
    pub height: usize,
    /// The code that follows a full row.
    sign: Option<u8>,
}

impl PageSize {
    pub fn new(runtime: &Runtime) -> Self {
        let (dialect, grid) = (&runtime.dialect, runtime.machine.text());
        let own_sign = dialect.editing.continuation;
        let sign = own_sign
            .and_then(|sign| dialect.charset.from_char(sign))
            .or(grid.continuation());
        let has_title = dialect.template(Message::EditorTitle).is_some() && grid.rows() > 1;
        Self {
            width: (grid.width() - usize::from(sign.is_some())).max(1),
            height: grid.rows() - usize::from(has_title),
            sign,
        }
    }
}

/// Shows the rows from `top` on, and the title below them.
pub(super) fn draw_page(runtime: &mut Runtime, size: PageSize, folding: Folding<'_>, top: usize) {
    let mut rows = folding.rows_from(top);
    for screen_row in 0..size.height {
        let mut codes = Vec::new();
        if let Some(row) = rows.next() {
            codes.extend(folding.text.codes(row..folding.end(row)));
            codes.extend(size.sign.filter(|_| folding.is_full(row)));
        }
        draw_row(&mut runtime.machine, screen_row, &codes, false);
    }
    if size.height < runtime.machine.text().rows() {
        let title = title_bar(runtime);
        draw_row(&mut runtime.machine, size.height, &title, true);
    }
}

fn title_bar(runtime: &Runtime) -> Vec<u8> {
    let grid = runtime.machine.text();
    let title = runtime.dialect.message(Message::EditorTitle, &[]);
    let column = match runtime.dialect.editing.wide_title_column {
        Some(column) if runtime.machine.is_text_wide() => column.into(),
        _ => grid.columns().saturating_sub(title.len()) / 2,
    };
    let mut bar = vec![b' '; column.saturating_sub(grid.text_columns().start)];
    bar.extend(title);
    bar
}

/// Fills a row of the screen with some codes and then blanks.
fn draw_row(machine: &mut Machine, row: usize, codes: &[u8], inverse: bool) {
    let columns = machine.text().text_columns().start..machine.text().columns();
    for (index, column) in columns.enumerate() {
        let code = codes.get(index).copied().unwrap_or(b' ');
        let cell = Cell {
            inverse,
            ..machine.text().styled(code)
        };
        if machine.text().cell(column, row) != Some(cell) {
            machine.set_cell(column, row, cell);
        }
    }
}
