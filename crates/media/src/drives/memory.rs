//! Drives that live in memory.

use super::{DriveError, Drives, FileEntry, Medium, PrintedPicture};
use crate::{FileName, MAX_FILE_BYTES, Notice};

type Files = Vec<(FileName, Vec<u8>)>;

/// Drives that keep their files in memory, and behave as folders do. By default there is one drive,
/// and it is empty.
///
/// ```
/// use retrologo_media::{DriveError, Drives, FileName, MemoryDrives};
///
/// let mut drives = MemoryDrives::default();
/// let name = FileName::new("square.lgo")?;
/// drives.write(0, &name, b"REPEAT 4 [FD 50 RT 90]")?;
/// assert_eq!(drives.list(0)?[0].name.to_string(), "SQUARE.LGO");
/// assert_eq!(drives.read(1, &name), Err(DriveError::NoDisk));
/// # Ok::<(), DriveError>(())
/// ```
#[derive(Clone, Debug)]
pub struct MemoryDrives {
    drives: Vec<Files>,
    read_only: bool,
    tape: Vec<Vec<u8>>,
    tape_position: usize,
    printed_text: String,
    printed_pictures: Vec<PrintedPicture>,
    notices: Vec<Notice>,
    english_notices: Vec<String>,
}

impl Default for MemoryDrives {
    fn default() -> Self {
        Self::new(1)
    }
}

impl MemoryDrives {
    /// Makes this number of empty, writable drives.
    pub fn new(drive_count: usize) -> Self {
        Self {
            drives: vec![Files::new(); drive_count],
            read_only: false,
            tape: Vec::new(),
            tape_position: 0,
            printed_text: String::new(),
            printed_pictures: Vec::new(),
            notices: Vec::new(),
            english_notices: Vec::new(),
        }
    }

    /// Makes every drive refuse changes from now on.
    pub fn write_protect(&mut self) {
        self.read_only = true;
    }

    /// Returns all the text that has been sent to the printer.
    pub fn printed_text(&self) -> &str {
        &self.printed_text
    }

    /// Returns all the pictures that have been sent to the printer.
    pub fn printed_pictures(&self) -> &[PrintedPicture] {
        &self.printed_pictures
    }

    /// Returns all that the user has been told, in English.
    pub fn notices(&self) -> &[String] {
        &self.english_notices
    }

    /// Returns all that the user has been told, as notices that can be matched and translated.
    pub fn reported(&self) -> &[Notice] {
        &self.notices
    }

    fn files(&self, drive: usize) -> Result<&Files, DriveError> {
        self.drives.get(drive).ok_or(DriveError::NoDisk)
    }

    fn writable_files(&mut self, drive: usize) -> Result<&mut Files, DriveError> {
        let files = self.drives.get_mut(drive).ok_or(DriveError::NoDisk)?;
        if self.read_only {
            return Err(DriveError::ReadOnly);
        }
        Ok(files)
    }
}

fn index_of(files: &Files, name: &FileName) -> Result<usize, DriveError> {
    let position = files.iter().position(|(other, _)| other == name);
    position.ok_or(DriveError::NotFound)
}

impl Drives for MemoryDrives {
    fn medium(&self, drive: usize) -> Result<Medium, DriveError> {
        self.files(drive).map(|_| Medium::Folder)
    }

    fn list(&mut self, drive: usize) -> Result<Vec<FileEntry>, DriveError> {
        let entries = self.files(drive)?.iter().map(|(name, bytes)| FileEntry {
            name: name.clone(),
            size_bytes: bytes.len(),
            locked: self.read_only,
        });
        Ok(entries.collect())
    }

    fn read(&mut self, drive: usize, name: &FileName) -> Result<Vec<u8>, DriveError> {
        let files = self.files(drive)?;
        Ok(files[index_of(files, name)?].1.clone())
    }

    fn write(&mut self, drive: usize, name: &FileName, bytes: &[u8]) -> Result<(), DriveError> {
        let files = self.writable_files(drive)?;
        if bytes.len() > MAX_FILE_BYTES {
            return Err(DriveError::Full);
        }
        match index_of(files, name) {
            Ok(index) => files[index].1 = bytes.to_vec(),
            Err(_) => files.push((name.clone(), bytes.to_vec())),
        }
        Ok(())
    }

    fn erase(&mut self, drive: usize, name: &FileName) -> Result<(), DriveError> {
        let files = self.writable_files(drive)?;
        files.remove(index_of(files, name)?);
        Ok(())
    }

    fn free_bytes(&mut self, drive: usize) -> Result<Option<usize>, DriveError> {
        self.files(drive).map(|_| None)
    }

    fn read_tape(&mut self) -> Result<Vec<u8>, DriveError> {
        let file = self.tape.get(self.tape_position);
        let bytes = file.ok_or(DriveError::NotFound)?.clone();
        self.tape_position = (self.tape_position + 1) % self.tape.len();
        Ok(bytes)
    }

    fn write_tape(&mut self, bytes: &[u8]) -> Result<(), DriveError> {
        self.tape_position = self.tape.len();
        self.tape.push(bytes.to_vec());
        Ok(())
    }

    fn print_text(&mut self, text: &str) -> Result<(), DriveError> {
        self.printed_text.push_str(text);
        Ok(())
    }

    fn print_picture(&mut self, picture: &PrintedPicture) -> Result<(), DriveError> {
        self.printed_pictures.push(picture.clone());
        Ok(())
    }

    fn report(&mut self, notice: Notice) {
        self.english_notices.push(notice.to_string());
        self.notices.push(notice);
    }

    fn notify(&mut self, notice: String) {
        self.report(Notice::Verbatim { text: notice });
    }
}
