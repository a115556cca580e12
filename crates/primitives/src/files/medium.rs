//! Whole files, on their way between the machine and a drive, the cassette or the printer.

use retrologo_dialect::Cost;
use retrologo_media::{DriveError, Medium, Notice, TextLayout, read_text, unpack};
use retrologo_vm::{Fault, Message};

use super::place::{BAD_NAME, DiskFile, NOT_A_DISK, NOT_READABLE, Place};
use crate::engine::Call;

pub(super) const NOT_FOUND: Fault = Fault::new(Message::FileNotFound);
pub(super) const DISK_FULL: Fault = Fault::new(Message::DiskFull);
pub(super) const READ_ERROR: Fault = Fault::new(Message::ReadError);
const WRITE_ERROR: Fault = Fault::new(Message::WriteError);

/// At full speed, a visit to the host's disk takes about as long as this many calls.
const ACCESS_UNITS: usize = 20_000;

/// The machine's word for a failure while reading.
pub(super) fn read_fault(error: DriveError) -> Fault {
    fault_of(&error).unwrap_or(READ_ERROR)
}

/// The machine's word for a failure while writing or erasing.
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
    /// Open files are written out first, so that what is read next is up to date.
    pub(super) fn begin_access(&mut self) {
        super::flush(self);
        self.charge_original(Cost::DiskAccess, 1);
        self.charge_host(ACCESS_UNITS);
    }

    pub(super) fn is_in_folder(&self, place: &Place) -> bool {
        matches!(place, Place::File(file) if self.drives.medium(file.drive) == Ok(Medium::Folder))
    }

    pub(super) fn layout_of(&self, place: &Place) -> TextLayout {
        let rules = &self.dialect().files;
        if self.is_in_folder(place) {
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
    pub(super) fn check_may_save(&mut self, place: &Place) -> Result<(), Fault> {
        match place {
            Place::File(file) if self.dialect().files.keeps_old_files && self.exists(file)? => {
                Err(Fault::new(Message::FileExists))
            }
            Place::File(_) => self.check_closed(place),
            _ => Ok(()),
        }
    }

    pub(super) fn read_bytes(&mut self, place: &Place) -> Result<Vec<u8>, Fault> {
        self.begin_access();
        match place {
            Place::File(file) => self.drives.read(file.drive, &file.name).map_err(read_fault),
            Place::Cassette => self.drives.read_tape().map_err(read_fault),
            Place::Printer => Err(NOT_READABLE),
            Place::Screen => Err(NOT_A_DISK),
        }
    }

    pub(super) fn write_bytes(&mut self, place: &Place, bytes: &[u8]) -> Result<(), Fault> {
        match place {
            Place::File(file) => self
                .drives
                .write(file.drive, &file.name, bytes)
                .map_err(write_fault),
            Place::Cassette => self.drives.write_tape(bytes).map_err(write_fault),
            Place::Printer | Place::Screen => Err(NOT_A_DISK),
        }
    }

    /// The lines of a text file, however it was saved.
    pub(super) fn read_lines(&mut self, place: &Place) -> Result<Vec<Vec<u8>>, Fault> {
        let bytes = self.read_bytes(place)?;
        self.lines_in(place, &bytes)
    }

    pub(super) fn lines_in(&mut self, place: &Place, bytes: &[u8]) -> Result<Vec<Vec<u8>>, Fault> {
        let unpacked = unpack(bytes).map_err(|error| self.unreadable(place, error.into()))?;
        let text = read_text(&unpacked, self.dialect().charset)
            .map_err(|error| self.unreadable(place, error.into()))?;
        for notice in text.notices {
            self.report_about(place, notice);
        }
        Ok(text.lines)
    }

    /// Saves text that has the machine's line ends, in the layout that suits the place.
    pub(super) fn write_text(&mut self, place: &Place, text: &[u8]) -> Result<(), Fault> {
        self.begin_access();
        if *place == Place::Printer {
            return self.print_on_paper(text);
        }
        let mut lines = self.lines_of(text);
        lines.pop_if(|line| line.is_empty());
        self.write_bytes(
            place,
            &self.layout_of(place).write(&lines, self.dialect().charset),
        )
    }

    /// Lines as one text, with the machine's line end after each.
    pub(super) fn text_of_lines(&self, lines: &[Vec<u8>]) -> Vec<u8> {
        let line_end = [self.dialect().charset.line_end()];
        lines
            .iter()
            .flat_map(|line| line.iter().chain(&line_end))
            .copied()
            .collect()
    }

    /// Tells the user why a file cannot be read, and returns the machine's own error for that.
    pub(super) fn unreadable(&mut self, place: &Place, cause: Notice) -> Fault {
        self.report_about(place, cause);
        READ_ERROR
    }

    /// Gives the user a notice, with the file's name before it if it has one.
    pub(super) fn report_about(&mut self, place: &Place, notice: Notice) {
        self.drives.report(match place {
            Place::File(file) => notice.about(&file.name),
            _ => notice,
        });
    }
}
