//! Disk and tape images.
//!
//! An [`Image`] is opened from bytes, changed in memory and turned back into bytes. Each format
//! only knows where its files lie and how to add or remove one; what makes that safe is here.

mod atari_disk;
mod atari_tape;
mod blank;
mod container;
mod cpm;
mod damage;
mod detect;
mod error;
mod fat12;
mod foreign;
mod format;
mod kind;
mod names;
mod sparta;
mod surface;
mod thomson_disk;
mod thomson_label;
mod thomson_tape;

use std::collections::BTreeMap;
use std::collections::BTreeSet;
use std::sync::Arc;

pub use blank::Blank;
pub use container::{Archive, Member, unpack};
pub use damage::Damage;
pub use error::ImageError;
pub use kind::Kind;

use crate::{DriveError, FileDetails, FileEntry, FileName, MAX_FILE_BYTES, Notice};
use detect::{Reading, detect_format};
use format::{Directory, Format, MAKER_MARK, StoredFile};
use names::Names;
use surface::Surface;

/// As much of a file as can be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contents {
    /// The bytes from the start of the file up to any damage.
    pub bytes: Vec<u8>,
    /// Why the rest cannot be read.
    pub damage: Option<Damage>,
}

/// A file on an [`Image`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListedFile {
    /// Its folders or its CP/M user, and its name, such as `CLASS2/HOUSE.LF`. No two files of an
    /// image have the same path.
    pub path: String,
    /// The name that the machine knows it by, and that [`Image::read`] takes.
    pub name: FileName,
    /// The size of what can be read.
    pub size_bytes: usize,
    /// Why the rest cannot be read.
    pub damage: Option<Damage>,
}

/// A disk or a tape, held in memory.
///
/// ```
/// use retrologo_media::{Blank, FileName, Image};
///
/// let mut disk = Blank::named("atr").expect("it is a format").image();
/// let name = FileName::new("square.lgo")?;
/// disk.write(&name, b"REPEAT 4 [FD 50 RT 90]")?;
///
/// let reopened = Image::open(disk.bytes())?;
/// assert_eq!(reopened.kind().to_string(), "Atari disk");
/// assert_eq!(reopened.read(&name)?, b"REPEAT 4 [FD 50 RT 90]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Image {
    format: Arc<dyn Format>,
    surface: Surface,
    directory: Directory,
    /// The names of the directory's files, in the same order.
    names: Vec<Names>,
    container: Option<&'static str>,
    is_rearranged: bool,
}

impl Image {
    /// Unpacks an image and finds its format from its content.
    pub fn open(bytes: &[u8]) -> Result<Self, ImageError> {
        Ok(Self::assemble(container::open(bytes)?))
    }

    /// Refuses a file by its first 512 bytes, if they name a format that cannot be read. This
    /// gives the better reason for a file that is too large to open, as flux recordings are.
    pub fn check_start(bytes: &[u8]) -> Result<(), ImageError> {
        foreign::refuse_by_signature(bytes)
    }

    fn assemble(reading: Reading) -> Self {
        let directory = reading.format.directory(&reading.surface);
        Self {
            names: names::assign(reading.format.kind(), &directory.files),
            directory,
            format: reading.format,
            surface: reading.surface,
            container: reading.container,
            is_rearranged: reading.is_rearranged,
        }
    }

    /// Returns what sort of disk or tape it is.
    pub fn kind(&self) -> Kind {
        self.format.kind()
    }

    /// Returns the name of its file system, such as `FAT12`, or of its tape's format.
    pub fn file_system(&self) -> &'static str {
        self.format.file_system()
    }

    /// Returns why no file can be written to it or erased, if that is so.
    pub fn protection(&self) -> Option<Notice> {
        if let Some(container) = self.container {
            let container = container.to_owned();
            return Some(Notice::PackedImageReadOnly { container });
        }
        if self.is_rearranged {
            return Some(Notice::RawDumpReadOnly);
        }
        self.format.protection(&self.surface)
    }

    /// Returns the packing that it came in, such as `gzip`. A packed image is read-only.
    pub fn container(&self) -> Option<&'static str> {
        self.container
    }

    /// Returns whether it began as a [`Blank`], and so is not the dump of an old disk or tape.
    pub fn is_home_made(&self) -> bool {
        self.surface
            .get(self.format.mark_offset(), MAKER_MARK.len())
            == Ok(MAKER_MARK)
    }

    /// Returns the bytes of the unpacked image.
    pub fn bytes(&self) -> &[u8] {
        self.surface.bytes()
    }

    /// Returns the files in directory order, as the machine sees them. A damaged one has the size
    /// of what can be read.
    ///
    /// No two have the same name. A file that its own name would not reach, such as one of two
    /// `HOUSE.LF` in different folders, has another, such as `HOUSE2.LF`.
    pub fn list(&self) -> Vec<FileEntry> {
        let entry = |(file, names): (&StoredFile, &Names)| FileEntry {
            name: names.on_machine.clone(),
            size_bytes: file.size_bytes(),
            locked: file.locked,
        };
        self.named_files().map(entry).collect()
    }

    /// Returns the files of [`Image::list`] with their paths and their damage.
    pub fn files(&self) -> Vec<ListedFile> {
        let listed = |(file, names): (&StoredFile, &Names)| ListedFile {
            path: names.path.clone(),
            name: names.on_machine.clone(),
            size_bytes: file.size_bytes(),
            damage: file.damage,
        };
        self.named_files().map(listed).collect()
    }

    /// Returns the machine's name for the file that has a path. The path may be in either case,
    /// and have `/`, `\`, `>` or `:` between its parts.
    pub fn name_at(&self, path: &str) -> Option<FileName> {
        let path = names::tidy_path(path);
        let names = self.names.iter().find(|names| names.path == path)?;
        Some(names.on_machine.clone())
    }

    /// Returns each file's date, and whether it is hidden.
    pub fn details(&self) -> BTreeMap<FileName, FileDetails> {
        let files = self.directory.files.iter();
        files
            .map(|file| (file.name.clone(), file.details))
            .collect()
    }

    /// Returns one notice for each thing that cannot be read.
    pub fn damage_notices(&self) -> Vec<Notice> {
        let mut notices = Vec::new();
        if let Some(damage) = self.directory.damage {
            notices.push(damage.in_directory().into());
        }
        for (file, names) in self.named_files() {
            if let Some(damage) = file.damage {
                notices.push(damage.in_file(&names.path).into());
            }
        }
        notices
    }

    /// Returns [`Image::damage_notices`] in English.
    pub fn damage_report(&self) -> Vec<String> {
        self.damage_notices()
            .iter()
            .map(Notice::to_string)
            .collect()
    }

    /// Reads a file as far as it can be read.
    pub fn salvage(&self, name: &FileName) -> Result<Contents, DriveError> {
        let file = self.find(name).ok_or(DriveError::NotFound)?;
        Ok(Contents {
            bytes: file.read(&self.surface),
            damage: file.damage,
        })
    }

    /// Reads a file, and fails unless it is whole.
    pub fn read(&self, name: &FileName) -> Result<Vec<u8>, DriveError> {
        let Contents { bytes, damage } = self.salvage(name)?;
        match damage {
            Some(damage) => Err(damage.in_file(name)),
            None => Ok(bytes),
        }
    }

    /// Creates or replaces a file; on a tape without names, adds one. A failure changes nothing.
    ///
    /// New files go in the root folder and belong to user 0, so they replace no other's file.
    pub fn write(&mut self, name: &FileName, bytes: &[u8]) -> Result<(), DriveError> {
        let is_in_root = |file: &StoredFile| file.folder.is_empty();
        let is_replaced = self.kind().has_names() && self.find(name).is_some_and(is_in_root);
        let mut draft = if is_replaced {
            self.draft_without(name)?
        } else {
            self.draft()?
        };
        let free_blocks = draft.free_blocks().unwrap_or_default();
        draft
            .format
            .add(&mut draft.surface, name, bytes, &free_blocks)?;
        if draft.bytes().len() > MAX_FILE_BYTES {
            return Err(DriveError::Full);
        }
        self.adopt(draft)
    }

    /// Removes a file. A failure changes nothing.
    pub fn erase(&mut self, name: &FileName) -> Result<(), DriveError> {
        self.adopt(self.draft_without(name)?)
    }

    /// Returns a draft from which a file is gone.
    fn draft_without(&self, name: &FileName) -> Result<Self, DriveError> {
        let mut file = self.find(name).ok_or(DriveError::NotFound)?.clone();
        let mut draft = self.draft()?;
        if file.locked {
            return Err(DriveError::ReadOnly);
        }
        // On a damaged disk, a chain can run into another file, which must stay whole.
        draft
            .directory
            .files
            .retain(|other| other.entries != file.entries);
        let claimed = draft.claimed_blocks();
        file.blocks.retain(|block| !claimed.contains(block));
        draft.format.remove(&mut draft.surface, &file)?;
        Ok(Self::assemble(Reading::in_format(
            draft.format,
            draft.surface,
        )))
    }

    /// Replaces this image with a draft. Formats are recognised by their content, so a draft that
    /// hides its format or mimics another is refused.
    fn adopt(&mut self, draft: Self) -> Result<(), DriveError> {
        let kind = self.kind();
        let reopens = detect_format(&draft.surface).is_ok_and(|format| {
            format.kind() == kind && format.without_unused_sectors(&draft.surface).is_none()
        });
        if !reopens {
            let kind = Box::new(kind.into());
            let cause = Notice::WouldNotReopen { kind }.to_string();
            return Err(DriveError::Failed { cause });
        }
        *self = Self::assemble(Reading::in_format(draft.format, draft.surface));
        Ok(())
    }

    /// Returns how much of a file fits in one sector, cluster or block.
    pub fn block_bytes(&self) -> usize {
        self.format.block_bytes()
    }

    /// Returns the room left on a disk. A tape has no end, and gives `None`.
    pub fn free_bytes(&self) -> Option<usize> {
        Some(self.free_blocks()?.len() * self.block_bytes())
    }

    /// Returns the room that the machine's own catalogue shows, which may be less.
    pub fn shown_free_bytes(&self) -> Option<usize> {
        let counted = self
            .free_blocks()?
            .into_iter()
            .filter(|&block| self.format.is_counted(block));
        Some(counted.count() * self.block_bytes())
    }

    fn named_files(&self) -> impl Iterator<Item = (&StoredFile, &Names)> {
        self.directory.files.iter().zip(&self.names)
    }

    /// Finds a file by its name on the machine, or else by its own name in the root folder.
    fn find(&self, name: &FileName) -> Option<&StoredFile> {
        if let Some((file, _)) = self
            .named_files()
            .find(|(_, names)| names.on_machine == *name)
        {
            return Some(file);
        }
        let mut files = self.directory.files.iter();
        files.find(|file| file.folder.is_empty() && file.name == *name)
    }

    /// Returns a copy to change. It fails for a protected image, and for a damaged directory, which
    /// leaves it unknown which room is free.
    fn draft(&self) -> Result<Self, DriveError> {
        match (self.protection(), self.directory.damage) {
            (Some(_), _) => Err(DriveError::ReadOnly),
            (None, Some(damage)) => Err(damage.in_directory()),
            (None, None) => Ok(self.clone()),
        }
    }

    /// Returns the blocks that a new file may use. The disk's own map may be wrong, so a block that
    /// a file leads to is never free.
    fn free_blocks(&self) -> Option<Vec<usize>> {
        let mut free_blocks = self.format.free_blocks(&self.surface)?;
        let claimed = self.claimed_blocks();
        free_blocks.retain(|block| !claimed.contains(block));
        Some(free_blocks)
    }

    fn claimed_blocks(&self) -> BTreeSet<usize> {
        self.directory
            .files
            .iter()
            .flat_map(|file| &file.blocks)
            .copied()
            .collect()
    }
}
