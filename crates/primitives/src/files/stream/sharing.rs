//! An open file in a folder of the host, which other programs may change meanwhile.

use std::sync::Arc;

use retrologo_media::Notice;
use retrologo_vm::Fault;

use super::{Direction, Stream, native_form};
use crate::engine::Call;
use crate::files::medium::{DISK_FULL, read_fault, write_fault};
use crate::files::target::{DiskFile, FileTarget};

/// A file's other versions have the extensions `B01` up to this number.
const MOST_COPIES: usize = 99;

impl Stream {
    /// Saves from the next write what another program has done to the file. What it has added to
    /// the end joins the stream. After any other change, its version is kept under another name.
    pub(super) fn keep_outside_changes(&mut self, call: &mut Call<'_>) -> Result<(), Fault> {
        let FileTarget::File(file) = &self.target else {
            return Ok(());
        };
        // An image that has been changed elsewhere is backed up whole.
        if !call.is_in_folder(&self.target) {
            return Ok(());
        }
        let Ok(present) = call.drives.read(file.drive, &file.name) else {
            return Ok(());
        };
        match present.strip_prefix(&self.on_drive[..]) {
            Some([]) => return Ok(()),
            Some(added) => {
                let added = native_form(call, &self.target, added);
                self.append(&added);
            }
            None if present.is_empty() => {}
            None => keep_copy(call, file, &present)?,
        }
        self.on_drive = Arc::new(present);
        Ok(())
    }

    /// Adds bytes to the end. A program that was writing there goes on after them.
    fn append(&mut self, added: &[u8]) {
        let position = &mut self.positions[Direction::Write as usize];
        if *position == self.bytes.len() {
            *position += added.len();
        }
        Arc::make_mut(&mut self.bytes).extend_from_slice(added);
    }
}

fn keep_copy(call: &mut Call<'_>, file: &DiskFile, bytes: &[u8]) -> Result<(), Fault> {
    for number in 1..=MOST_COPIES {
        let name = file.name.with_extension(&format!("B{number:02}"));
        if !call.drives.has(file.drive, &name).map_err(read_fault)? {
            call.drives
                .write(file.drive, &name, bytes)
                .map_err(write_fault)?;
            let copy = name.to_string();
            call.drives
                .report(Notice::OpenFileChanged { copy }.about(&file.name));
            return Ok(());
        }
    }
    Err(DISK_FULL)
}
