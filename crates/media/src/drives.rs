//! What a machine sees of its disks, cassette and printer.

mod error;
mod memory;

use std::collections::BTreeMap;

pub use error::DriveError;
pub(crate) use error::{THE_DIRECTORY, THE_DISK};
pub use memory::MemoryDrives;

use crate::{FileName, Notice};

/// What is in a drive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// A folder of the host, whose files people also open with other programs.
    Folder,
    /// A disk or tape image, whose files should be what the original would have written.
    Image {
        /// How much of a file fits in one sector, cluster or block.
        block_bytes: usize,
    },
}

/// A line of a directory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileEntry {
    /// The name under which the machine sees the file.
    pub name: FileName,
    /// The size of the file. A damaged file has the size of what can be read.
    pub size_bytes: usize,
    /// Whether the file refuses to be changed or erased.
    pub locked: bool,
}

/// What a directory says of a file besides its [`FileEntry`].
///
/// By default a file is not hidden, and has the date of a PC whose clock nobody set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileDetails {
    /// The year, month and day of the last change.
    pub date: (u16, u8, u8),
    /// The hour and minute of the last change.
    pub time: (u8, u8),
    /// Whether the machine's own directory leaves the file out.
    pub is_hidden: bool,
}

impl Default for FileDetails {
    fn default() -> Self {
        Self {
            date: (1980, 1, 1),
            time: (0, 0),
            is_hidden: false,
        }
    }
}

/// A screen dump as a dot-matrix printer makes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrintedPicture {
    /// The number of dots in a row.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// Whether each dot is inked, row by row from the top.
    pub dots: Vec<bool>,
}

/// The storage and the printer of a machine. Drives are numbered from 0.
///
/// Files are read and written whole, and a write has reached its medium when it returns.
pub trait Drives {
    /// Returns whether a drive holds a folder or an image.
    fn medium(&self, drive: usize) -> Result<Medium, DriveError>;

    /// Returns the files in directory order.
    fn list(&mut self, drive: usize) -> Result<Vec<FileEntry>, DriveError>;

    /// Returns the details of the files that have any. The others have the default ones.
    fn details(&mut self, _drive: usize) -> Result<BTreeMap<FileName, FileDetails>, DriveError> {
        Ok(BTreeMap::new())
    }

    /// Returns whether [`Drives::list`] would have a file of this name.
    fn has(&mut self, drive: usize, name: &FileName) -> Result<bool, DriveError> {
        Ok(self.list(drive)?.iter().any(|entry| entry.name == *name))
    }

    /// Returns the name in [`Drives::list`] of the file that a disk knows by a path, such as
    /// `CLASS2/HOUSE.LF`. By default no disk has paths.
    fn name_at(&mut self, _drive: usize, _path: &str) -> Option<FileName> {
        None
    }

    /// Returns the bytes of a file.
    fn read(&mut self, drive: usize, name: &FileName) -> Result<Vec<u8>, DriveError>;

    /// Creates or replaces a file.
    fn write(&mut self, drive: usize, name: &FileName, bytes: &[u8]) -> Result<(), DriveError>;

    /// Removes a file.
    fn erase(&mut self, drive: usize, name: &FileName) -> Result<(), DriveError>;

    /// Returns the room left on an image. A folder gives `None`, and the machine then shows a
    /// figure of its own.
    fn free_bytes(&mut self, drive: usize) -> Result<Option<usize>, DriveError>;

    /// Reads the next file on the cassette of nameless files, starting over after the last. A tape
    /// whose files have names is mounted in a drive instead.
    fn read_tape(&mut self) -> Result<Vec<u8>, DriveError>;

    /// Records a file at the end of the cassette, and winds back to the start of that file.
    fn write_tape(&mut self, bytes: &[u8]) -> Result<(), DriveError>;

    /// Adds text, with `\n` ending its lines, to the printer's paper.
    fn print_text(&mut self, text: &str) -> Result<(), DriveError>;

    /// Prints a picture on a sheet of its own.
    fn print_picture(&mut self, picture: &PrintedPicture) -> Result<(), DriveError>;

    /// Returns a count that grows with each file that is read. Recovery tells by it a workspace
    /// that was only loaded from one that the user has worked on.
    #[doc(hidden)]
    fn reads(&self) -> u64 {
        0
    }

    /// Tells the user something for which the machine has no words of its own.
    ///
    /// Implement this to show notices. By default they go, in English, to the older `notify`.
    fn report(&mut self, notice: Notice) {
        self.notify(notice.to_string());
    }

    /// Takes the notices in English, for drives that were written before [`Drives::report`].
    #[doc(hidden)]
    fn notify(&mut self, _notice: String) {}
}
