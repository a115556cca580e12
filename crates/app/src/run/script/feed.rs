//! The bytes of a script, in pieces that end with a line.

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;
use std::{mem, thread};

use anyhow::{Result, ensure};
use retrologo_media::{MAX_FILE_BYTES, TextError};

const CHUNK_BYTES: usize = 1 << 16;
/// The first piece is this long if it can be, so that the encoding is told from all of a script.
const FIRST_PIECE_BYTES: usize = 1 << 20;
/// A writer that is silent for this long is taken to wait for the answer to its first lines.
/// One that is not gets the same run every time, however its writes are timed.
const WRITERS_PAUSE: Duration = Duration::from_millis(100);
/// A text in UTF-16 cannot be cut at a byte that looks like a line end.
const UTF16_MARKS: [&[u8]; 2] = [b"\xFF\xFE", b"\xFE\xFF"];

pub(super) struct Feed {
    /// Is dropped at the end of the input.
    source: Option<Receiver<io::Result<Vec<u8>>>>,
    unread: Vec<u8>,
    /// No line can be taken from this much of `unread`.
    searched_bytes: usize,
    has_started: bool,
    /// The last piece ended with CR, to which an LF may belong.
    follows_return: bool,
}

impl Feed {
    pub fn whole(bytes: Vec<u8>) -> Self {
        Self {
            source: None,
            unread: bytes,
            searched_bytes: 0,
            has_started: false,
            follows_return: false,
        }
    }

    pub fn standard_input() -> Self {
        let (sender, receiver) = sync_channel(1);
        thread::spawn(move || pass_on(io::stdin(), &sender));
        Self {
            source: Some(receiver),
            ..Self::whole(Vec::new())
        }
    }

    /// Waits for at least one line, or for the end.
    pub fn next_lines(&mut self) -> Result<Option<Vec<u8>>> {
        if !mem::replace(&mut self.has_started, true) {
            self.receive(Duration::MAX)?;
            while self.unread.len() < FIRST_PIECE_BYTES && self.receive(WRITERS_PAUSE)? {}
        }
        loop {
            let lines = self.take_lines();
            if lines.is_some() || self.source.is_none() {
                return Ok(lines);
            }
            self.receive(Duration::MAX)?;
        }
    }

    /// The lines that have come, without waiting for any but the first.
    pub fn ready_lines(&mut self) -> Result<Option<Vec<u8>>> {
        if !self.has_started {
            return self.next_lines();
        }
        let has_changed = self.receive(Duration::ZERO)? || self.source.is_none();
        Ok(has_changed.then(|| self.take_lines()).flatten())
    }

    /// Waits for the end.
    pub fn rest(&mut self) -> Result<Option<Vec<u8>>> {
        while self.receive(Duration::MAX)? {}
        Ok(self.take_lines())
    }

    /// Tells whether anything came.
    fn receive(&mut self, patience: Duration) -> Result<bool> {
        let Some(source) = &self.source else {
            return Ok(false);
        };
        match source.recv_timeout(patience) {
            Ok(chunk) => {
                self.unread.extend(chunk?);
                ensure!(self.unread.len() <= MAX_FILE_BYTES, TextError::TooLarge);
                return Ok(true);
            }
            Err(RecvTimeoutError::Disconnected) => self.source = None,
            Err(RecvTimeoutError::Timeout) => {}
        }
        Ok(false)
    }

    fn take_lines(&mut self) -> Option<Vec<u8>> {
        if !self.unread.is_empty() && mem::take(&mut self.follows_return) && self.unread[0] == b'\n'
        {
            self.unread.remove(0);
        }
        let length = if self.source.is_some() {
            self.whole_lines_bytes()
        } else {
            self.unread.len()
        };
        let lines: Vec<u8> = self.unread.drain(..length).collect();
        self.searched_bytes = self.unread.len();
        self.follows_return = *lines.last()? == b'\r';
        Some(lines)
    }

    fn whole_lines_bytes(&self) -> usize {
        // A long line comes in many chunks, and is not searched again for each.
        let is_ended = |end: &u8| self.unread[self.searched_bytes..].contains(end);
        if !b"\r\n".iter().any(is_ended) {
            return 0;
        }
        let is_wide = UTF16_MARKS.iter().any(|mark| self.unread.starts_with(mark))
            || self.unread.contains(&0);
        let last_end = self.unread.iter().rposition(|byte| b"\r\n".contains(byte));
        last_end.filter(|_| !is_wide).map_or(0, |end| end + 1)
    }
}

fn pass_on(mut input: impl Read, sender: &SyncSender<io::Result<Vec<u8>>>) {
    let mut chunk = vec![0; CHUNK_BYTES];
    loop {
        match input.read(&mut chunk) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Ok(0) => return,
            outcome => {
                if sender
                    .send(outcome.map(|length| chunk[..length].to_vec()))
                    .is_err()
                {
                    return;
                }
            }
        }
    }
}
