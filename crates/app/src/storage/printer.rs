//! The printer: a text file that grows, and a PNG file for each picture.

use std::fs::OpenOptions;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use retrologo_export::printed_png;
use retrologo_media::{DriveError, MAX_FILE_BYTES, PrintedPicture};

use super::host_file::{
    Cause, StorageError, at, ensure_plain_or_absent, ensure_writable, is_plain_file, read_file,
    write_file,
};
use super::make_folder;

const PAPER_NAME: &str = "printer.txt";
/// A program that prints for ever runs out of paper instead of filling the host's disk.
const MAX_SHEETS: usize = 999;

/// Returns the path of the paper.
pub(super) fn print_text(folder: &Path, text: &str) -> Result<PathBuf, StorageError> {
    make_folder(folder)?;
    let path = folder.join(PAPER_NAME);
    ensure_plain_or_absent(&path)?;
    at(&path, || {
        ensure_writable(&path)?;
        let mut paper = OpenOptions::new().append(true).create(true).open(&path)?;
        if paper.metadata()?.len() > MAX_FILE_BYTES as u64 {
            return Err(Cause::TooLarge);
        }
        Ok(paper.write_all(text.as_bytes())?)
    })?;
    Ok(path)
}

/// Returns the path of the new sheet.
pub(super) fn print_picture(
    folder: &Path,
    picture: &PrintedPicture,
) -> Result<PathBuf, StorageError> {
    make_folder(folder)?;
    let mut sheets = (1..=MAX_SHEETS).map(|number| folder.join(format!("print{number:03}.png")));
    let path = sheets.find(|path| path.symlink_metadata().is_err());
    let path = path.ok_or_else(|| StorageError::new(folder, DriveError::Full))?;
    let file =
        printed_png(picture).map_err(|error| StorageError::new(&path, io::Error::other(error)))?;
    write_file(&path, &file)?;
    Ok(path)
}

/// Returns the sheet's path. It gets a number where a different sheet has its name.
pub(super) fn keep_sheet(folder: &Path, name: &str, bytes: &[u8]) -> Result<PathBuf, StorageError> {
    make_folder(folder)?;
    let numbered = (2..=MAX_SHEETS).map(|number| name.replacen('.', &format!(".{number}."), 1));
    let mut paths = std::iter::once(name.to_owned())
        .chain(numbered)
        .map(|name| folder.join(name));
    let is_free = |path: &PathBuf| {
        path.symlink_metadata().is_err()
            || is_plain_file(path) && read_file(path).is_ok_and(|old| old == bytes)
    };
    let path = paths
        .find(is_free)
        .ok_or_else(|| StorageError::new(folder, DriveError::Full))?;
    write_file(&path, bytes)?;
    Ok(path)
}
