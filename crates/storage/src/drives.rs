//! A machine's drives, cassette and printer, made of the host's folders and files.

mod backup;
mod cassette;
mod folder;
mod folder_index;
mod image_file;
mod printer;
mod volume;

use std::collections::BTreeMap;
use std::mem;
use std::sync::Arc;

use retrologo_media::{DriveError, Drives, FileEntry, FileName, Medium, Notice, PrintedPicture};

pub use self::image_file::ImageFile;

use self::cassette::Cassette;
use self::folder::FolderVolume;
use self::volume::Volume;
use crate::{HostFile, HostFolder, StorageError};

/// Where [`Storage::mount_image`] has put an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mounted {
    InDrive,
    /// The image is a tape whose files have no names, so the drive was left as it was.
    InCassetteRecorder,
}

/// Folders and images of the host, as the [`Drives`] of a machine.
#[derive(Debug)]
pub struct Storage {
    volumes: BTreeMap<usize, Box<dyn Volume>>,
    cassette: Option<Cassette>,
    /// The folder that receives the printer's files and the spare tape.
    home: Arc<dyn HostFolder>,
    has_printed: bool,
    writes: u64,
    notices: Vec<Notice>,
}

impl Storage {
    /// Puts `home` in the first drive, and nothing in the others.
    pub fn new(home: Arc<dyn HostFolder>) -> Self {
        let first: Box<dyn Volume> = Box::new(FolderVolume::new(home.clone()));
        Self {
            volumes: BTreeMap::from([(0, first)]),
            cassette: None,
            home,
            has_printed: false,
            writes: 0,
            notices: Vec::new(),
        }
    }

    /// Puts a folder in a drive. The folder in the first drive also receives what is printed.
    pub fn mount_folder(&mut self, drive: usize, folder: Arc<dyn HostFolder>) {
        if drive == 0 {
            self.home = folder.clone();
        }
        self.volumes
            .insert(drive, Box::new(FolderVolume::new(folder)));
    }

    /// Puts an image in a drive, or in the cassette recorder if its files have no names.
    pub fn mount_image(
        &mut self,
        drive: usize,
        file: Arc<dyn HostFile>,
    ) -> Result<Mounted, StorageError> {
        let (file, image) = ImageFile::open(file)?;
        for damage in image.damage_notices() {
            self.notices.push(damage.about(file.location()));
        }
        if !image.kind().has_names() {
            self.cassette = Some(Cassette::new(file));
            return Ok(Mounted::InCassetteRecorder);
        }
        self.volumes.insert(drive, Box::new(file));
        Ok(Mounted::InDrive)
    }

    /// Returns what the host calls the folder or image in a drive.
    pub fn location(&self, drive: usize) -> Option<String> {
        self.volumes.get(&drive).map(|volume| volume.location())
    }

    /// Returns a count that grows with each change to a drive, the cassette or the printer's paper.
    pub fn writes(&self) -> u64 {
        self.writes
    }

    /// Returns what has come up since the last call: backups, damage, and where printing went.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        mem::take(&mut self.notices)
    }

    /// Saves a plotter's or a floor turtle's sheet beside the printer's files. A notice says where.
    pub fn keep_sheet(&mut self, name: &str, bytes: &[u8]) -> Result<(), StorageError> {
        let path = printer::keep_sheet(&*self.home, name, bytes)?;
        self.report(Notice::SheetSaved { path });
        Ok(())
    }

    fn volume(&mut self, drive: usize) -> Result<&mut Box<dyn Volume>, DriveError> {
        self.volumes.get_mut(&drive).ok_or(DriveError::NoDisk)
    }

    /// Returns the mounted tape, mounting the spare one if there is none.
    fn cassette(&mut self) -> Result<&mut Cassette, StorageError> {
        let cassette = match self.cassette.take() {
            Some(cassette) => cassette,
            None => {
                let spare = Cassette::open_spare(&*self.home)?;
                let path = spare.location();
                self.report(Notice::TapeInRecorder { path });
                spare
            }
        };
        Ok(self.cassette.insert(cassette))
    }

    fn record_on_tape(&mut self, bytes: &[u8]) -> Result<Option<Notice>, StorageError> {
        if self.cassette.is_none() {
            Cassette::create_spare(&*self.home)?;
        }
        self.cassette()?.record(bytes)
    }

    /// Turns a failure into the machine's error. The machine has only a few words for all that can
    /// go wrong, so the real cause becomes a notice.
    fn explain<T>(&mut self, outcome: Result<T, StorageError>) -> Result<T, DriveError> {
        let error = match outcome {
            Ok(value) => return Ok(value),
            Err(error) => error,
        };
        let drive_error = error.to_drive_error();
        if drive_error != DriveError::NotFound {
            self.report(Notice::from(&error));
        }
        Err(drive_error)
    }

    /// Counts a change that succeeded, and passes on the notice of its backup.
    fn finish_change(
        &mut self,
        outcome: Result<Option<Notice>, StorageError>,
    ) -> Result<(), DriveError> {
        if let Some(backup) = self.explain(outcome)? {
            self.report(backup);
        }
        self.writes += 1;
        Ok(())
    }
}

impl Drives for Storage {
    fn medium(&self, drive: usize) -> Result<Medium, DriveError> {
        let volume = self.volumes.get(&drive).ok_or(DriveError::NoDisk)?;
        Ok(volume.medium())
    }

    fn list(&mut self, drive: usize) -> Result<Vec<FileEntry>, DriveError> {
        let outcome = self.volume(drive)?.list();
        self.explain(outcome)
    }

    fn has(&mut self, drive: usize, name: &FileName) -> Result<bool, DriveError> {
        let outcome = self.volume(drive)?.has(name);
        self.explain(outcome)
    }

    fn read(&mut self, drive: usize, name: &FileName) -> Result<Vec<u8>, DriveError> {
        let outcome = self.volume(drive)?.read(name);
        self.explain(outcome)
    }

    fn write(&mut self, drive: usize, name: &FileName, bytes: &[u8]) -> Result<(), DriveError> {
        let outcome = self.volume(drive)?.write(name, bytes);
        self.finish_change(outcome)
    }

    fn erase(&mut self, drive: usize, name: &FileName) -> Result<(), DriveError> {
        let outcome = self.volume(drive)?.erase(name);
        self.finish_change(outcome)
    }

    fn free_bytes(&mut self, drive: usize) -> Result<Option<usize>, DriveError> {
        let outcome = self.volume(drive)?.free_bytes();
        self.explain(outcome)
    }

    fn read_tape(&mut self) -> Result<Vec<u8>, DriveError> {
        let outcome = self.cassette().and_then(Cassette::play_next);
        self.explain(outcome)
    }

    fn write_tape(&mut self, bytes: &[u8]) -> Result<(), DriveError> {
        let outcome = self.record_on_tape(bytes);
        self.finish_change(outcome)
    }

    fn print_text(&mut self, text: &str) -> Result<(), DriveError> {
        let outcome = printer::print_text(&*self.home, text);
        let path = self.explain(outcome)?;
        self.writes += 1;
        if !self.has_printed {
            self.has_printed = true;
            self.report(Notice::PrinterPaper { path });
        }
        Ok(())
    }

    fn print_picture(&mut self, picture: &PrintedPicture) -> Result<(), DriveError> {
        let outcome = printer::print_picture(&*self.home, picture);
        let path = self.explain(outcome)?;
        self.writes += 1;
        self.report(Notice::PicturePrinted { path });
        Ok(())
    }

    fn notify(&mut self, text: String) {
        self.report(Notice::verbatim(text));
    }

    fn report(&mut self, notice: Notice) {
        // A repeat is told by its words, because one failure can come both as facts and as text.
        let last = self.notices.last().map(Notice::to_string);
        if last != Some(notice.to_string()) {
            self.notices.push(notice);
        }
    }
}
