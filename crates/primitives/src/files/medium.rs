//! Whole files, on their way between the machine and a drive, the cassette or the printer.

use retrologo_dialect::Cost;
use retrologo_media::{DriveError, Medium, Notice, TextLayout, read_text, unpack};
use retrologo_vm::{Fault, Message};

use super::target::{BAD_NAME, DiskFile, FileTarget, NOT_A_DISK, NOT_READABLE};
use crate::engine::Call;

pub(super) const NOT_FOUND: Fault = Fault::new(Message::FileNotFound);
pub(super) const DISK_FULL: Fault = Fault::new(Message::DiskFull);
pub(super) const READ_ERROR: Fault = Fault::new(Message::ReadError);
const WRITE_ERROR: Fault = Fault::new(Message::WriteError);

/// At full speed, a visit to the host's disk takes about as long as this number of calls.
const ACCESS_UNITS: usize = 20_000;

/// Returns the machine's error for a failure while reading.
pub(super) fn read_fault(error: DriveError) -> Fault {
    fault_of(&error).unwrap_or(READ_ERROR)
}

/// Returns the machine's error for a failure while writing or erasing.
pub(super) fn write_fault(error: DriveError) -> Fault {
    fault_of(&error).unwrap_or(WRITE_ERROR)
}

fn fault_of(error: &DriveError) -> Option<Fault> {
    match error {
        DriveError::NoDisk => Some(Fault::new(Message::NoDisk)),
        DriveError::NotFound => Some(NOT_FOUND),
        DriveError::Full => Some(DISK_FULL),
        DriveError::ReadOnly => Some(Fault::new(Message::WriteProtected)),
        DriveError::BadName => Some(BAD_NAME),
        DriveError::Damaged { .. } | DriveError::Failed { .. } => None,
    }
}

impl Call<'_> {
    /// Takes the time of a visit to a drive. Open files are written out first, so that what is read
    /// next is up to date.
    pub(super) fn begin_access(&mut self) {
        super::flush(self);
        self.charge_original(Cost::DiskAccess, 1);
        self.charge_host(ACCESS_UNITS);
    }

    pub(super) fn is_in_folder(&self, target: &FileTarget) -> bool {
        matches!(target, FileTarget::File(file) if self.drives.medium(file.drive) == Ok(Medium::Folder))
    }

    pub(super) fn layout_of(&self, target: &FileTarget) -> TextLayout {
        let rules = &self.dialect().files;
        if self.is_in_folder(target) {
            rules.folder_layout
        } else {
            rules.image_layout
        }
    }

    pub(super) fn exists(&mut self, file: &DiskFile) -> Result<bool, Fault> {
        self.begin_access();
        self.drives.has(file.drive, &file.name).map_err(read_fault)
    }

    /// Fails if saving would replace a file in a dialect that never does, or one that is open,
    /// whose next flush would wipe what was saved.
    pub(super) fn check_may_save(&mut self, target: &FileTarget) -> Result<(), Fault> {
        let FileTarget::File(file) = target else {
            return Ok(());
        };
        self.check_closed(target)?;
        if self.dialect().files.keeps_old_files && self.exists(file)? {
            return Err(Fault::new(Message::FileExists));
        }
        Ok(())
    }

    pub(super) fn read_bytes(&mut self, target: &FileTarget) -> Result<Vec<u8>, Fault> {
        self.begin_access();
        match target {
            FileTarget::File(file) => self.drives.read(file.drive, &file.name).map_err(read_fault),
            FileTarget::Cassette => self.drives.read_tape().map_err(read_fault),
            FileTarget::Printer => Err(NOT_READABLE),
            FileTarget::Screen => Err(NOT_A_DISK),
        }
    }

    pub(super) fn write_bytes(&mut self, target: &FileTarget, bytes: &[u8]) -> Result<(), Fault> {
        match target {
            FileTarget::File(file) => {
                self.drives
                    .write(file.drive, &file.name, bytes)
                    .map_err(write_fault)?;
                self.files_mut().directory_order.add(file);
                Ok(())
            }
            FileTarget::Cassette => self.drives.write_tape(bytes).map_err(write_fault),
            FileTarget::Printer | FileTarget::Screen => Err(NOT_A_DISK),
        }
    }

    /// Returns the lines of a text file, however it was saved.
    pub(super) fn read_lines(&mut self, target: &FileTarget) -> Result<Vec<Vec<u8>>, Fault> {
        let bytes = self.read_bytes(target)?;
        self.lines_in(target, &bytes)
    }

    pub(super) fn lines_in(
        &mut self,
        target: &FileTarget,
        bytes: &[u8],
    ) -> Result<Vec<Vec<u8>>, Fault> {
        let unpacked = unpack(bytes).map_err(|error| self.unreadable(target, error.into()))?;
        let text = read_text(&unpacked, self.dialect().charset)
            .map_err(|error| self.unreadable(target, error.into()))?;
        for notice in text.notices {
            self.report_about(target, notice);
        }
        Ok(text.lines)
    }

    /// Saves text that has the machine's line ends, in the layout that suits the target.
    pub(super) fn write_text(&mut self, target: &FileTarget, text: &[u8]) -> Result<(), Fault> {
        self.begin_access();
        if *target == FileTarget::Printer {
            return self.print_on_paper(text);
        }
        let mut lines = self.lines_of(text);
        lines.pop_if(|line| line.is_empty());
        let bytes = self.layout_of(target).write(&lines, self.dialect().charset);
        self.write_bytes(target, &bytes)
    }

    /// Joins lines into one text, with the machine's line end after each.
    pub(super) fn text_of_lines(&self, lines: &[Vec<u8>]) -> Vec<u8> {
        let line_end = [self.dialect().charset.line_end()];
        lines
            .iter()
            .flat_map(|line| line.iter().chain(&line_end))
            .copied()
            .collect()
    }

    /// Tells the user why a file cannot be read, and returns the machine's own error for that.
    pub(super) fn unreadable(&mut self, target: &FileTarget, cause: Notice) -> Fault {
        self.report_about(target, cause);
        READ_ERROR
    }

    /// Gives the user a notice, with the file's name before it if it has one.
    pub(super) fn report_about(&mut self, target: &FileTarget, notice: Notice) {
        self.drives.report(match target {
            FileTarget::File(file) => notice.about(&file.name),
            _ => notice,
        });
    }
}
