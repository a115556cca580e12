//! How Thomson tapes and disks name and label a file.

use crate::file_name::PaddedName;
use crate::{Charset, DriveError, FileName};

const BASIC_PROGRAM: u8 = 0;
const MACHINE_CODE: u8 = 2;
const TEXT: u8 = 3;
const BINARY_MODE: u8 = 0x00;
const TEXT_MODE: u8 = 0xFF;

/// Returns a name for a Thomson tape or disk.
pub(super) fn padded_name(name: &FileName) -> Result<PaddedName, DriveError> {
    name.padded(Charset::Thomson, |code| matches!(code, b' '..=b'~'))
}

/// Returns the two bytes that label a file. Logo's own files are text of kind 3.
pub(super) fn kind_and_mode(name: &FileName, bytes: &[u8]) -> (u8, u8) {
    match name.extension() {
        "BIN" => (MACHINE_CODE, BINARY_MODE),
        "BAS" if bytes.contains(&0) => (BASIC_PROGRAM, BINARY_MODE),
        "BAS" => (BASIC_PROGRAM, TEXT_MODE),
        _ => (TEXT, TEXT_MODE),
    }
}
