//! The host's side of a machine's drives, cassette and printer.

mod backup;
mod folder;
mod folder_index;
mod host_file;
mod image_file;
mod printer;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs, mem};

use directories::{ProjectDirs, UserDirs};
use retrologo_media::{Blank, DriveError, Drives, FileEntry, FileName, Medium, PrintedPicture};

pub use host_file::{Cause, StorageError, check_writable, read_file, write_file, write_from};
pub use image_file::ImageFile;

use folder::Folder;

const PRODUCT_FOLDER: &str = "retrologo";
/// Where files go that are saved to the cassette while no tape is mounted.
const SPARE_TAPE_NAME: &str = "cassette.cas";
const SPARE_TAPE_FORMAT: &str = "cas";

/// The folder in a system's first drive when nothing else is mounted: among the user's documents
/// where there are such, else with the program's data. It is made when it is first written to.
pub fn default_folder(system: &str) -> PathBuf {
    let documents = UserDirs::new().and_then(|it| Some(it.document_dir()?.join(PRODUCT_FOLDER)));
    let data = || {
        Some(
            ProjectDirs::from("", "", PRODUCT_FOLDER)?
                .data_dir()
                .join("drives"),
        )
    };
    let base = documents
        .or_else(data)
        .unwrap_or_else(|| env::temp_dir().join(PRODUCT_FOLDER));
    base.join(Path::new(system).file_stem().unwrap_or_default())
}

/// What a drive can hold. No content is cached, so changes by other programs are seen and kept.
trait Volume: std::fmt::Debug + Send {
    fn path(&self) -> &Path;
    fn medium(&self) -> Medium;
    fn list(&self) -> Result<Vec<FileEntry>, StorageError>;
    fn has(&mut self, name: &FileName) -> Result<bool, StorageError> {
        Ok(self.list()?.iter().any(|entry| entry.name == *name))
    }
    fn read(&mut self, name: &FileName) -> Result<Vec<u8>, StorageError>;
    /// Returns the path of a backup, if one was made.
    fn write(&mut self, name: &FileName, bytes: &[u8]) -> Result<Option<PathBuf>, StorageError>;
    /// Returns the path of a backup, if one was made.
    fn erase(&mut self, name: &FileName) -> Result<Option<PathBuf>, StorageError>;
    fn free_bytes(&self) -> Result<Option<usize>, StorageError>;
}

/// Folders and images of the host, as the [`Drives`] of a machine.
#[derive(Debug)]
pub struct Storage {
    volumes: BTreeMap<usize, Box<dyn Volume>>,
    tape: Option<ImageFile>,
    tape_position: usize,
    /// Holds the printer's files and the spare tape.
    home: PathBuf,
    has_printed: bool,
    writes: u64,
    notices: Vec<String>,
}

impl Storage {
    /// Has `home`, which need not exist yet, in the first drive, and nothing in the others.
    pub fn new(home: PathBuf) -> Self {
        let first: Box<dyn Volume> = Box::new(Folder::new(home.clone()));
        Self {
            volumes: BTreeMap::from([(0, first)]),
            tape: None,
            tape_position: 0,
            home,
            has_printed: false,
            writes: 0,
            notices: Vec::new(),
        }
    }

    /// Puts a folder or an image in a drive. A tape without names goes in the cassette recorder
    /// instead, and a folder in the first drive also receives what is printed.
    pub fn mount(&mut self, drive: usize, path: &Path) -> Result<(), StorageError> {
        if path.is_dir() {
            if drive == 0 {
                self.home = path.to_owned();
            }
            self.volumes
                .insert(drive, Box::new(Folder::new(path.to_owned())));
            return Ok(());
        }
        let (file, image) = ImageFile::open(path)?;
        let damage = image.damage_report().into_iter();
        self.notices
            .extend(damage.map(|it| format!("{}: {it}", path.display())));
        if image.kind().has_names() {
            self.volumes.insert(drive, Box::new(file));
        } else {
            (self.tape, self.tape_position) = (Some(file), 0);
        }
        Ok(())
    }

    /// The folder or image in a drive.
    pub fn path(&self, drive: usize) -> Option<&Path> {
        self.volumes.get(&drive).map(|volume| volume.path())
    }

    /// Grows with each change to a drive, the cassette or the printer's paper.
    pub fn writes(&self) -> u64 {
        self.writes
    }

    /// What the user should be told, since the last call: backups, damage, where printing went.
    pub fn take_notices(&mut self) -> Vec<String> {
        mem::take(&mut self.notices)
    }

    /// Saves a plotter's or a floor turtle's sheet beside the printer's files, and tells where.
    pub fn keep_sheet(&mut self, name: &str, bytes: &[u8]) -> Result<(), StorageError> {
        let path = printer::keep_sheet(&self.home, name, bytes)?;
        self.notify(format!("the sheet is saved as {}", path.display()));
        Ok(())
    }

    fn volume(&mut self, drive: usize) -> Result<&mut Box<dyn Volume>, DriveError> {
        self.volumes.get_mut(&drive).ok_or(DriveError::NoDisk)
    }

    /// The machine has a few words for all that can go wrong, so the real cause is a notice.
    fn explain<T>(&mut self, outcome: Result<T, StorageError>) -> Result<T, DriveError> {
        outcome.map_err(|error| {
            let plain = error.to_drive_error();
            if plain != DriveError::NotFound {
                self.notify(error.to_string());
            }
            plain
        })
    }

    fn report_change(
        &mut self,
        outcome: Result<Option<PathBuf>, StorageError>,
    ) -> Result<(), DriveError> {
        if let Some(backup) = self.explain(outcome)? {
            self.notify(backup_notice(&backup));
        }
        self.writes += 1;
        Ok(())
    }

    /// The mounted tape, or else the spare one, which is made if it is `wanted_for_writing`.
    fn tape(&mut self, wanted_for_writing: bool) -> Result<&mut ImageFile, StorageError> {
        if let Some(tape) = self.tape.take() {
            return Ok(self.tape.insert(tape));
        }
        let path = self.home.join(SPARE_TAPE_NAME);
        host_file::ensure_plain_or_absent(&path)?;
        let blank =
            Blank::named(SPARE_TAPE_FORMAT).filter(|_| wanted_for_writing && !path.exists());
        if let Some(blank) = blank {
            make_folder(&self.home)?;
            write_file(&path, blank.image().bytes())?;
        }
        let (tape, _) = ImageFile::open(&path)?;
        self.notify(format!(
            "the tape in the cassette recorder is {}",
            path.display()
        ));
        Ok(self.tape.insert(tape))
    }

    fn next_on_tape(&mut self) -> Result<Vec<u8>, StorageError> {
        let position = self.tape_position;
        let tape = self.tape(false)?;
        let files = tape.list()?;
        let file = files.get(position % files.len().max(1));
        let file = file.ok_or_else(|| StorageError::new(tape.path(), DriveError::NotFound))?;
        let outcome = tape.read(&file.name);
        self.tape_position = (position + 1) % files.len();
        outcome
    }

    fn record_on_tape(&mut self, bytes: &[u8]) -> Result<Option<PathBuf>, StorageError> {
        let tape = self.tape(true)?;
        let position = tape.list()?.len();
        let backup = tape.write(&FileName::from_host(&(position + 1).to_string()), bytes)?;
        self.tape_position = position;
        Ok(backup)
    }
}

/// Tells the user of a backup.
pub(crate) fn backup_notice(backup: &Path) -> String {
    format!(
        "the image as it was before this change is kept in {}",
        backup.display()
    )
}

fn make_folder(path: &Path) -> Result<(), StorageError> {
    fs::create_dir_all(path).map_err(|error| StorageError::new(path, error))
}

impl Drives for Storage {
    fn medium(&self, drive: usize) -> Result<Medium, DriveError> {
        self.volumes
            .get(&drive)
            .map(|volume| volume.medium())
            .ok_or(DriveError::NoDisk)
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
        self.report_change(outcome)
    }

    fn erase(&mut self, drive: usize, name: &FileName) -> Result<(), DriveError> {
        let outcome = self.volume(drive)?.erase(name);
        self.report_change(outcome)
    }

    fn free_bytes(&mut self, drive: usize) -> Result<Option<usize>, DriveError> {
        let outcome = self.volume(drive)?.free_bytes();
        self.explain(outcome)
    }

    fn read_tape(&mut self) -> Result<Vec<u8>, DriveError> {
        let outcome = self.next_on_tape();
        self.explain(outcome)
    }

    fn write_tape(&mut self, bytes: &[u8]) -> Result<(), DriveError> {
        let outcome = self.record_on_tape(bytes);
        self.report_change(outcome)
    }

    fn print_text(&mut self, text: &str) -> Result<(), DriveError> {
        let path = self.explain(printer::print_text(&self.home, text))?;
        self.writes += 1;
        if !mem::replace(&mut self.has_printed, true) {
            self.notify(format!("the printer's paper is {}", path.display()));
        }
        Ok(())
    }

    fn print_picture(&mut self, picture: &PrintedPicture) -> Result<(), DriveError> {
        let path = self.explain(printer::print_picture(&self.home, picture))?;
        self.writes += 1;
        self.notify(format!("the printed picture is {}", path.display()));
        Ok(())
    }

    fn notify(&mut self, notice: String) {
        if self.notices.last() != Some(&notice) {
            self.notices.push(notice);
        }
    }
}
