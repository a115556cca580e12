//! The bytes of a script, in pieces that end with a line.

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use retrologo_media::{MAX_FILE_BYTES, TextError};

use crate::signals;

const CHUNK_BYTES: usize = 1 << 16;
/// The first piece is this long if it can be, so that the encoding is told from all of a script.
const FIRST_PIECE_BYTES: usize = 1 << 20;
/// A writer that is silent for this long is taken to wait for the answer to its first lines.
/// One that is not gets the same run every time, however its writes are timed.
const WRITERS_PAUSE: Duration = Duration::from_millis(100);
/// A text in UTF-16 cannot be cut at a byte that looks like a line end.
const UTF16_MARKS: [&[u8]; 2] = [b"\xFF\xFE", b"\xFE\xFF"];

pub(super) struct ScriptReader {
    /// The chunks from the thread that reads. It is `None` once the input has ended.
    source: Option<Receiver<io::Result<Vec<u8>>>>,
    unread: Vec<u8>,
    /// The number of bytes at the start of `unread` that are known to give no line.
    searched_bytes: usize,
    /// The pieces of a text that are yet to be given, the last first.
    pieces: Vec<Vec<u8>>,
    has_started: bool,
    /// Whether the last piece ended with CR, to which an LF may belong.
    follows_return: bool,
}

impl ScriptReader {
    pub fn whole(bytes: Vec<u8>) -> Self {
        Self {
            source: None,
            unread: bytes,
            searched_bytes: 0,
            pieces: Vec::new(),
            has_started: false,
            follows_return: false,
        }
    }

    /// Gives a text a little at a time, since a line that waits to be typed takes much memory.
    pub fn in_pieces(text: String) -> Self {
        let mut pieces: Vec<Vec<u8>> = Vec::new();
        for line in text.split_inclusive('\n') {
            match pieces.last_mut() {
                Some(piece) if piece.len() < CHUNK_BYTES => piece.extend(line.bytes()),
                _ => pieces.push(line.into()),
            }
        }
        pieces.reverse();
        Self {
            pieces,
            ..Self::whole(Vec::new())
        }
    }

    pub fn standard_input() -> Self {
        let (sender, receiver) = sync_channel(1);
        thread::spawn(move || send_chunks(io::stdin(), &sender));
        Self {
            source: Some(receiver),
            ..Self::whole(Vec::new())
        }
    }

    /// Waits for at least one line, or for the end.
    pub fn next_lines(&mut self) -> Result<Option<Vec<u8>>> {
        if let Some(piece) = self.pieces.pop() {
            return Ok(Some(piece));
        }
        if !self.has_started {
            self.has_started = true;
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

    /// Returns the lines that have come, without waiting for any but the first.
    pub fn ready_lines(&mut self) -> Result<Option<Vec<u8>>> {
        if !self.has_started {
            return self.next_lines();
        }
        let has_changed = self.receive(Duration::ZERO)? || self.source.is_none();
        if !has_changed {
            return Ok(None);
        }
        Ok(self.take_lines())
    }

    /// Waits for the end, and returns all that is unread.
    pub fn rest(&mut self) -> Result<Option<Vec<u8>>> {
        while self.receive(Duration::MAX)? {}
        Ok(self.take_lines())
    }

    /// Waits for a chunk. Returns `false` if none came in time, or the input has ended.
    fn receive(&mut self, timeout: Duration) -> Result<bool> {
        let Some(source) = &self.source else {
            return Ok(false);
        };
        let started = Instant::now();
        let mut received = source.recv_timeout(timeout.min(signals::POLL_INTERVAL));
        while matches!(received, Err(RecvTimeoutError::Timeout)) && started.elapsed() < timeout {
            if signals::is_stop_asked() {
                self.source = None;
                self.unread.clear();
                return Ok(false);
            }
            received = source.recv_timeout(signals::POLL_INTERVAL);
        }
        match received {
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
        if self.follows_return
            && let Some(&first) = self.unread.first()
        {
            self.follows_return = false;
            if first == b'\n' {
                self.unread.remove(0);
            }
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
        if is_wide {
            return 0;
        }
        let last_end = self.unread.iter().rposition(|byte| b"\r\n".contains(byte));
        last_end.map_or(0, |end| end + 1)
    }
}

fn send_chunks(mut input: impl Read, sender: &SyncSender<io::Result<Vec<u8>>>) {
    let mut chunk = vec![0; CHUNK_BYTES];
    loop {
        match input.read(&mut chunk) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Ok(0) => return,
            outcome => {
                let bytes = outcome.map(|length| chunk[..length].to_vec());
                if sender.send(bytes).is_err() {
                    return;
                }
            }
        }
    }
}
