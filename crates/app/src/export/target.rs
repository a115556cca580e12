//! Where an output goes, told by what its path leads to and not by how that is spelt.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use same_file::Handle;

use crate::storage::{
    check_writable, ensure_no_image, folder_of, follow_links, is_input, write_from,
};

const NAMES_OF_OUTPUT: [&str; 4] = ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];
const NAMES_OF_ERROR: [&str; 3] = ["/dev/stderr", "/dev/fd/2", "/proc/self/fd/2"];

/// What a path leads to. Two paths that lead to one file give equal targets.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Target {
    StandardOutput,
    StandardError,
    File(Handle),
    /// A file that does not exist yet has this path, without links.
    NewFile(PathBuf),
    /// A device, a pipe or a folder. Writing to it replaces nothing.
    Other,
}

impl Target {
    /// Returns the target of an output. If the shell has led a standard stream into its file, that
    /// is written through the stream, which keeps what is there.
    pub fn of_output(path: &Path) -> Self {
        let is_named = |names: &[&str]| names.iter().any(|name| path == Path::new(name));
        if is_named(&NAMES_OF_OUTPUT) {
            return Self::StandardOutput;
        }
        if is_named(&NAMES_OF_ERROR) {
            return Self::StandardError;
        }
        let target = Self::of_file(path);
        if target.is_stream(Handle::stdout()) {
            Self::StandardOutput
        } else if target.is_stream(Handle::stderr()) {
            Self::StandardError
        } else {
            target
        }
    }

    pub fn of_file(path: &Path) -> Self {
        match fs::metadata(path) {
            // Opening a pipe could wait for ever.
            Ok(metadata) if !metadata.is_file() => return Self::Other,
            Ok(_) => {
                if let Ok(handle) = Handle::from_path(path) {
                    return Self::File(handle);
                }
            }
            Err(_) => {}
        }
        let path = follow_links(path);
        match (folder_of(&path).canonicalize(), path.file_name()) {
            (Ok(folder), Some(name)) => Self::NewFile(folder.join(name)),
            _ => Self::NewFile(path),
        }
    }

    /// Returns whether writing to both would spoil one of them.
    pub fn collides_with(&self, other: &Self) -> bool {
        *self != Self::Other && self == other
    }

    /// Returns whether this is the file that a standard stream has been led to or from.
    pub fn is_stream(&self, stream: io::Result<Handle>) -> bool {
        matches!((self, stream), (Self::File(file), Ok(stream)) if *file == stream)
    }
}

/// Refuses a path that cannot or must not be written.
pub(super) fn check(path: &Path) -> Result<()> {
    if !matches!(
        Target::of_output(path),
        Target::StandardOutput | Target::StandardError
    ) {
        ensure_no_image(path)?;
        ensure_no_input(path)?;
        check_writable(path)?;
    }
    Ok(())
}

fn ensure_no_input(path: &Path) -> Result<()> {
    ensure!(
        !is_input(path),
        "{}: an output cannot replace a file that this session reads",
        path.display()
    );
    Ok(())
}

pub(super) fn write(path: &Path, content: impl Read) -> Result<()> {
    match Target::of_output(path) {
        Target::StandardOutput => {
            pour(content, io::stdout().lock()).context("cannot write to standard output")
        }
        Target::StandardError => {
            pour(content, io::stderr().lock()).context("cannot write to standard error")
        }
        _ => {
            // The program may have read the file since the outputs were checked.
            ensure_no_input(path)?;
            Ok(write_from(path, content)?)
        }
    }
}

/// Copies to a stream. It is no error if nothing reads that any more.
fn pour(mut content: impl Read, mut stream: impl Write) -> io::Result<()> {
    match io::copy(&mut content, &mut stream).and_then(|_| stream.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// Opens a nameless file in which a recording waits. It lies beside the output, because the folder
/// for temporary files is often small, or in memory.
pub(super) fn new_spool(path: &Path) -> io::Result<File> {
    match Target::of_output(path) {
        Target::File(_) | Target::NewFile(_) => {
            tempfile::tempfile_in(folder_of(&follow_links(path)))
        }
        _ => tempfile::tempfile(),
    }
}
