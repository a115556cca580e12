//! A file that is read or written a piece at a time.

mod sharing;

use std::sync::Arc;

use retrologo_media::{CONTROL_Z, Charset, MAX_FILE_BYTES, Notice, TextLayout, read_text};
use retrologo_vm::{Fault, Message};

use super::medium::DISK_FULL;
use super::target::FileTarget;
use crate::engine::Call;

/// Which of a stream's two positions is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Read,
    Write,
}

/// An open file. It is held whole, as the original's disk would hold it, and written back whole.
#[derive(Clone, Debug)]
pub(super) struct Stream {
    target: FileTarget,
    /// The name as the program gave it.
    spelling: Vec<u8>,
    layout: TextLayout,
    charset: Charset,
    /// The contents, which are shared with snapshots until they change.
    bytes: Arc<Vec<u8>>,
    /// The positions for reading and for writing, by [`Direction`].
    positions: [usize; 2],
    is_changed: bool,
    /// What the drive held when the file was last read or written.
    on_drive: Arc<Vec<u8>>,
    /// Why the last flush failed. The program hears of it when it next writes.
    failure: Option<Fault>,
}

impl Stream {
    /// Makes a stream of some bytes. Reading starts at the beginning, and writing at the end.
    pub fn new(call: &Call<'_>, target: FileTarget, spelling: Vec<u8>, bytes: Vec<u8>) -> Self {
        let layout = call.dialect().files.image_layout;
        let padding = bytes
            .iter()
            .rev()
            .take_while(|&&byte| Some(byte) == layout.end_mark())
            .count();
        Self {
            target,
            spelling,
            layout,
            charset: call.dialect().charset,
            positions: [0, bytes.len() - padding],
            bytes: Arc::new(bytes),
            is_changed: false,
            on_drive: Arc::default(),
            failure: None,
        }
    }

    /// Opens a file that exists. Text from a folder takes the form that it would have on a disk.
    pub fn of_existing(
        call: &mut Call<'_>,
        target: FileTarget,
        spelling: Vec<u8>,
    ) -> Result<Self, Fault> {
        let bytes = call.read_bytes(&target)?;
        let native = native_form(call, &target, &bytes);
        Ok(Self {
            on_drive: Arc::new(bytes),
            ..Self::new(call, target, spelling, native)
        })
    }

    pub fn target(&self) -> &FileTarget {
        &self.target
    }

    pub fn spelling(&self) -> &[u8] {
        &self.spelling
    }

    pub fn size_bytes(&self) -> usize {
        self.bytes.len()
    }

    pub fn position(&self, direction: Direction) -> usize {
        self.positions[direction as usize]
    }

    /// Moves to a position, which must be inside the file or at its end.
    pub fn seek(&mut self, direction: Direction, position: usize) -> Result<(), Fault> {
        if position > self.bytes.len() {
            return Err(Fault::new(Message::PositionOutOfRange));
        }
        self.positions[direction as usize] = position;
        Ok(())
    }

    pub fn is_at_end(&self, direction: Direction) -> bool {
        self.bytes
            .get(self.position(direction))
            .is_none_or(|&byte| self.is_end_mark(byte))
    }

    fn is_end_mark(&self, byte: u8) -> bool {
        byte == CONTROL_Z && self.layout.end_mark() == Some(CONTROL_Z)
    }

    /// Reads up to `count` bytes, or nothing at the end of the file.
    pub fn read_characters(&mut self, count: usize) -> Option<Vec<u8>> {
        if self.is_at_end(Direction::Read) {
            return None;
        }
        Some(self.take_while(count, |_| true))
    }

    /// Reads `count` characters, of which a line end is one. Past the end there are only line ends.
    pub fn read_exactly(&mut self, count: usize) -> Vec<u8> {
        let mut text = Vec::new();
        while text.len() < count
            && let [code] = self.take_while(1, |_| true)[..]
        {
            text.push(code);
            if let [first, second] = *self.layout.line_end()
                && code == first
            {
                self.take_while(1, |byte| byte == second);
            }
        }
        text.resize(count, self.charset.line_end());
        text
    }

    /// Reads a line without its end, or nothing at the end of the file.
    pub fn read_line(&mut self) -> Option<Vec<u8>> {
        if self.is_at_end(Direction::Read) {
            return None;
        }
        let line_end = self.layout.line_end();
        let line = self.take_while(usize::MAX, |byte| !line_end.contains(&byte));
        // Either half of CR LF ends a line by itself too.
        for &end in line_end {
            self.take_while(1, |byte| byte == end);
        }
        Some(line)
    }

    fn take_while(&mut self, most: usize, is_wanted: impl Fn(u8) -> bool) -> Vec<u8> {
        let rest = self.bytes[self.position(Direction::Read)..]
            .iter()
            .copied()
            .take(most);
        let taken: Vec<u8> = rest
            .take_while(|&byte| is_wanted(byte) && !self.is_end_mark(byte))
            .collect();
        self.positions[Direction::Read as usize] += taken.len();
        taken
    }

    /// Writes text that has the machine's line ends, over whatever is there.
    pub fn write(&mut self, text: &[u8]) -> Result<(), Fault> {
        if let Some(fault) = self.failure.take() {
            return Err(fault);
        }
        let lines: Vec<&[u8]> = text
            .split(|&code| code == self.charset.line_end())
            .collect();
        let text = lines.join(self.layout.line_end());
        let start = self.position(Direction::Write);
        let end = start + text.len();
        if end > MAX_FILE_BYTES {
            return Err(DISK_FULL);
        }
        let bytes = Arc::make_mut(&mut self.bytes);
        bytes.resize(end.max(bytes.len()), 0);
        bytes[start..end].copy_from_slice(&text);
        self.positions[Direction::Write as usize] = end;
        self.is_changed = true;
        Ok(())
    }

    /// Writes the file to its drive. A cassette cannot be rewritten, so its file waits until it is
    /// closed.
    pub fn flush(&mut self, call: &mut Call<'_>) {
        if self.target == FileTarget::Cassette || self.failure.is_some() {
            return;
        }
        if let Err(fault) = self.store(call) {
            self.failure = Some(fault);
            // The program may never write again, and then nobody else would say so.
            call.report_about(&self.target, Notice::WriteNotTaken);
        }
    }

    pub fn close(mut self, call: &mut Call<'_>) -> Result<(), Fault> {
        self.store(call)
    }

    fn store(&mut self, call: &mut Call<'_>) -> Result<(), Fault> {
        if !self.is_changed {
            return Ok(());
        }
        self.keep_outside_changes(call)?;
        let stored = match call.layout_of(&self.target) {
            TextLayout::Utf8 => self.charset.decode(&self.bytes).into_bytes(),
            _ => self.bytes.to_vec(),
        };
        call.write_bytes(&self.target, &stored)?;
        self.on_drive = Arc::new(stored);
        self.is_changed = false;
        Ok(())
    }
}

/// Returns a file's bytes in the form that they would have on the machine's own disk.
fn native_form(call: &Call<'_>, target: &FileTarget, bytes: &[u8]) -> Vec<u8> {
    if call.layout_of(target) != TextLayout::Utf8 {
        return bytes.to_vec();
    }
    let Ok(text) = read_text(bytes, call.dialect().charset) else {
        return bytes.to_vec();
    };
    let line_end = call.dialect().files.image_layout.line_end();
    let mut native = text.lines.join(line_end);
    let is_open_ended = bytes.last().is_none_or(|last| matches!(last, b' '..=b'~'));
    if !is_open_ended {
        native.extend(line_end);
    }
    native
}
