//! retrologo's own words at the terminal: output, notices and the exit status.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use anyhow::{Context, Result};

/// How a command ended. Its number is the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    LogoError = 1,
    /// The usage was wrong, or a file cannot be used.
    Unusable = 2,
    /// `--frames` ended the run in the middle of a line.
    CutShort = 3,
    /// A signal ended the run. The process ends by that signal, once all is written.
    Stopped = 130,
}

impl Status {
    /// Returns the exit status of a run, given its error count.
    pub fn of_run(errors: u64, is_cut_short: bool) -> Self {
        if is_cut_short {
            Self::CutShort
        } else if errors > 0 {
            Self::LogoError
        } else {
            Self::Success
        }
    }
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub fn notice(text: impl Display) {
    let _ = writeln!(io::stderr(), "retrologo: {text}");
}

/// What became of text that was printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delivery {
    Written,
    /// The pipe has been closed at its other end, as `head` does when it has read enough.
    NoReader,
}

/// Writes to standard output. It is no error if nothing reads that any more.
pub fn print(text: impl AsRef<[u8]>) -> Result<Delivery> {
    let mut output = io::stdout().lock();
    let written = output.write_all(text.as_ref());
    match written.and_then(|()| output.flush()) {
        Ok(()) => Ok(Delivery::Written),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(Delivery::NoReader),
        Err(error) => Err(error).context("cannot write to standard output"),
    }
}

/// Writes what a machine has printed. It goes aside, to standard error, if a picture or a sound has
/// standard output.
pub fn print_machine_text(text: &str, is_aside: bool) -> Result<Delivery> {
    if !is_aside {
        return print(text);
    }
    let _ = io::stderr().write_all(text.as_bytes());
    Ok(Delivery::Written)
}

/// Asks on standard error, and returns the answer unless the input has ended.
pub fn ask(question: &str) -> Option<String> {
    let _ = write!(io::stderr(), "retrologo: {question} ");
    let mut answer = String::new();
    let length = io::stdin().read_line(&mut answer).ok()?;
    (length > 0).then(|| answer.trim().to_owned())
}
