//! Text that a top level puts in places of its own choosing, as it has no scrolling console.

use retrologo_hardware::Machine;
use retrologo_vm::Message;

use crate::engine::Runtime;

/// Returns a message of the dialect's table, with only such characters as the machine has.
pub fn message(runtime: &Runtime, message: Message, fields: &[(&str, &str)]) -> String {
    let charset = runtime.dialect.charset;
    let encoded: Vec<_> = fields
        .iter()
        .map(|&(field, text)| (field, charset.encode(text)))
        .collect();
    let fields: Vec<_> = encoded
        .iter()
        .map(|(field, codes)| (*field, &codes[..]))
        .collect();
    charset.decode(&runtime.dialect.message(message, &fields))
}

/// Shows codes from a column on, and blanks the rest of the row.
pub fn write_row(machine: &mut Machine, (column, row): (usize, usize), codes: &[u8]) {
    let padded = codes.iter().copied().chain(std::iter::repeat(b' '));
    for (column, code) in (column..machine.text().columns()).zip(padded) {
        machine.set_cell(column, row, machine.text().styled(code));
    }
}
