//! A machine's drives, cassette and printer, made of the host's folders and files.

mod backup;
mod cassette;
mod folder;
mod folder_index;
mod image_file;
mod names;
mod printer;
mod rules;
mod unwritten;
mod volume;

use std::collections::BTreeMap;
use std::mem;
use std::sync::Arc;

use retrologo_media::{
    DriveError, Drives, FileDetails, FileEntry, FileName, Medium, Notice, PrintedPicture,
};

pub use self::image_file::{ImageFile, ensure_no_image};
pub use self::rules::DriveRules;

use self::cassette::Cassette;
use self::folder::FolderVolume;
use self::unwritten::{Destination, Unwritten};
use self::volume::Volume;
use crate::{Cause, HostFile, HostFolder, StorageError};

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
    rules: DriveRules,
    has_printed: bool,
    unwritten: Unwritten,
    reads: u64,
    writes: u64,
    notices: Vec<Notice>,
}

impl Storage {
    /// Puts `home` in the first drive, and nothing in the others.
    pub fn new(home: Arc<dyn HostFolder>) -> Self {
        Self::with_rules(home, DriveRules::default())
    }

    /// Does as [`Self::new`], for a machine that takes only some drives, images and names.
    pub fn with_rules(home: Arc<dyn HostFolder>, rules: DriveRules) -> Self {
        let first: Box<dyn Volume> = Box::new(FolderVolume::new(home.clone(), rules.alphabet));
        Self {
            volumes: BTreeMap::from([(0, first)]),
            cassette: None,
            home,
            rules,
            has_printed: false,
            unwritten: Unwritten::default(),
            reads: 0,
            writes: 0,
            notices: Vec::new(),
        }
    }

    /// Puts a folder in a drive. The folder in the first drive also receives what is printed.
    pub fn mount_folder(
        &mut self,
        drive: usize,
        folder: Arc<dyn HostFolder>,
    ) -> Result<(), StorageError> {
        self.ensure_drive(drive, &folder.location())?;
        if drive == 0 {
            self.home = folder.clone();
        }
        let volume = FolderVolume::new(folder, self.rules.alphabet);
        self.volumes.insert(drive, Box::new(volume));
        Ok(())
    }

    /// Refuses a drive that the machine has no name for.
    fn ensure_drive(&self, drive: usize, location: &str) -> Result<(), StorageError> {
        match self.rules.drive_count {
            Some(count) if drive >= count => {
                Err(StorageError::new(location, Cause::NoFreeDrive(count)))
            }
            _ => Ok(()),
        }
    }

    /// Puts an image in a drive, or in the cassette recorder if its files have no names. Another
    /// machine's image can only be read.
    pub fn mount_image(
        &mut self,
        drive: usize,
        file: Arc<dyn HostFile>,
    ) -> Result<Mounted, StorageError> {
        let (mut file, image) = ImageFile::open(file)?;
        if image.kind().has_names() {
            self.ensure_drive(drive, &file.location())?;
        }
        if !self.rules.takes(image.kind()) {
            file.mark_foreign();
            let cause = Cause::Foreign(image.kind());
            self.report(Notice::from(&cause).about(file.location()));
        }
        if let Some(choice) = file.choice_notice() {
            self.report(choice.about(file.location()));
        }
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

    /// Names the open files whose last bytes never reached their drives, if there are any. Ask it
    /// after the machine is switched off.
    pub fn take_loss(&mut self) -> Option<Notice> {
        self.unwritten.take_loss()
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

    fn details(&mut self, drive: usize) -> Result<BTreeMap<FileName, FileDetails>, DriveError> {
        let outcome = self.volume(drive)?.details();
        self.explain(outcome)
    }

    fn has(&mut self, drive: usize, name: &FileName) -> Result<bool, DriveError> {
        let outcome = self.volume(drive)?.has(name);
        self.explain(outcome)
    }

    fn name_at(&mut self, drive: usize, path: &str) -> Option<FileName> {
        self.volumes.get(&drive)?.name_at(path)
    }

    fn read(&mut self, drive: usize, name: &FileName) -> Result<Vec<u8>, DriveError> {
        let outcome = self.volume(drive)?.read(name);
        self.reads += u64::from(outcome.is_ok());
        self.explain(outcome)
    }

    fn write(&mut self, drive: usize, name: &FileName, bytes: &[u8]) -> Result<(), DriveError> {
        let outcome = self.volume(drive)?.write(name, bytes);
        let name = name.clone();
        self.unwritten
            .note_write(Destination::File { drive, name }, outcome.is_ok());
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
        self.reads += u64::from(outcome.is_ok());
        self.explain(outcome)
    }

    fn write_tape(&mut self, bytes: &[u8]) -> Result<(), DriveError> {
        let outcome = self.record_on_tape(bytes);
        self.unwritten
            .note_write(Destination::Cassette, outcome.is_ok());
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

    fn reads(&self) -> u64 {
        self.reads
    }

    fn notify(&mut self, text: String) {
        self.report(Notice::verbatim(text));
    }

    fn report(&mut self, notice: Notice) {
        self.unwritten.note_notice(&notice);
        // A repeat is told by its words, because one failure can come both as facts and as text.
        let last = self.notices.last().map(Notice::to_string);
        if last != Some(notice.to_string()) {
            self.notices.push(notice);
        }
    }
}
