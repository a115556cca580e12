//! The printer: a text file that grows, and a file for each picture or sheet.
//!
//! Each function returns the location of the file that it has written.

use std::io;

use retrologo_export::printed_png;
use retrologo_media::{DriveError, MAX_FILE_BYTES, PrintedPicture};

use crate::files::ensure_plain_or_absent;
use crate::{Cause, HostFile, HostFolder, Presence, StorageError};

const PAPER_NAME: &str = "printer.txt";
/// A program that prints for ever runs out of paper instead of filling the host's disk.
const MAX_SHEETS: usize = 999;

/// Returns whether a host's file is named as the paper or a printed picture is.
pub(super) fn is_output(host_name: &str) -> bool {
    let number = host_name
        .strip_prefix("print")
        .and_then(|rest| rest.strip_suffix(".png"));
    let is_number = |text: &str| text.len() == 3 && text.bytes().all(|code| code.is_ascii_digit());
    host_name == PAPER_NAME || number.is_some_and(is_number)
}

/// Adds text to the paper.
pub(super) fn print_text(folder: &dyn HostFolder, text: &str) -> Result<String, StorageError> {
    folder.create()?;
    let paper = folder.file(PAPER_NAME);
    ensure_plain_or_absent(&*paper)?;
    paper.ensure_writable()?;
    if let Some(info) = paper.info()
        && info.size_bytes > MAX_FILE_BYTES
    {
        return Err(StorageError::new(paper.location(), Cause::TooLarge));
    }
    paper.append(text.as_bytes())?;
    Ok(paper.location())
}

/// Writes a picture as a PNG file, under the first number that is free.
pub(super) fn print_picture(
    folder: &dyn HostFolder,
    picture: &PrintedPicture,
) -> Result<String, StorageError> {
    folder.create()?;
    for number in 1..=MAX_SHEETS {
        let sheet = folder.file(&format!("print{number:03}.png"));
        if sheet.presence() == Presence::Absent {
            let bytes = printed_png(picture)
                .map_err(|error| StorageError::new(sheet.location(), io::Error::other(error)))?;
            sheet.write(&bytes)?;
            return Ok(sheet.location());
        }
    }
    Err(StorageError::new(folder.location(), DriveError::Full))
}

/// Writes a finished sheet. Its name gets a number if a different sheet already has that name.
pub(super) fn keep_sheet(
    folder: &dyn HostFolder,
    name: &str,
    bytes: &[u8],
) -> Result<String, StorageError> {
    folder.create()?;
    for number in 1..=MAX_SHEETS {
        let sheet = match number {
            1 => folder.file(name),
            _ => folder.file(&name.replacen('.', &format!(".{number}."), 1)),
        };
        if is_absent_or_holds(&*sheet, bytes) {
            sheet.write(bytes)?;
            return Ok(sheet.location());
        }
    }
    Err(StorageError::new(folder.location(), DriveError::Full))
}

fn is_absent_or_holds(file: &dyn HostFile, bytes: &[u8]) -> bool {
    match file.presence() {
        Presence::Absent => true,
        Presence::PlainFile => file.read().is_ok_and(|old| old == bytes),
        Presence::Other => false,
    }
}
